//! Forth and `.cases` files mean the same however they were saved.

mod support;

use pretty_assertions::assert_eq;
use support::{Folder, Run, binaries};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect()
}

/// `text` as people save it. Each `~` stands for a blank between words.
fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let blank = |blank: &str| text.replace('~', blank);
    let clean = blank(" ");
    let windows = clean.replace('\n', "\r\n");
    vec![
        ("clean", clean.clone().into()),
        ("UTF-8 with a mark", format!("\u{FEFF}{clean}").into()),
        ("UTF-16 LE", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&clean, u16::to_be_bytes)),
        ("Latin-1", blank("\u{A0}").chars().map(|c| u8::try_from(c).unwrap()).collect()),
        ("CRLF", windows.clone().into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("tabs", blank("\t").into()),
        ("form feeds", blank("\x0C").replace('\n', "\n\x0C").into()),
        ("no-break spaces", blank("\u{A0}").into()),
        ("Ctrl-Z", format!("{windows}\x1A").into()),
        ("Ctrl-Z on the last line", format!("{}\x1A", clean.trim_end()).into()),
        ("no final newline", clean.trim_end().into()),
        ("#!", format!("#!/usr/bin/env stage3\n{clean}").into()),
        ("#! after a mark", format!("\u{FEFF}#!/usr/bin/env stage3\n{clean}").into()),
    ]
}

#[test]
fn forth_runs_the_same() {
    for (how, bytes) in savings("\\~größer\n:~größe~(~a\nb )~6~;\n\ngröße~7~*~.\n") {
        let folder = Folder::new().with("saved.fth", &bytes);
        for stage in binaries() {
            let run = folder.run(&["run", stage, "saved.fth", "-e", "größe ."]);
            assert_eq!(run, Run::ok("42 6 "), "{how}");
            assert_eq!(folder.pipe(&bytes, &["run", stage]), Run::ok("42 "), "{how}");
        }
    }
}

#[test]
fn cases_check_the_same() {
    let text =
        "//~é\nstage~1\n\ncase~\"195 EMIT 169 EMIT\"~\"é\"\ncase~\"+\"~fails~\"under\"~only~1-3\n";
    for (how, bytes) in savings(text) {
        let run =
            Folder::new().with("saved.cases", bytes).run(&["check", "--stage", "2", "saved.cases"]);
        assert_eq!(run, Run::ok("stage2: 2 passed, 0 failed, 0 skipped\n"), "{how}");
    }
}

#[test]
fn errors_count_lines_the_same() {
    for (how, bytes) in savings("1\n\n2~OOPS\n") {
        let line = if how.starts_with("#!") { 4 } else { 3 };
        let run = Folder::new().with("saved.fth", bytes).run(&["run", "1", "saved.fth"]);
        run.assert_fails(1, &format!("saved.fth:{line}:"));
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let pipe = |bytes: &[u8]| Folder::new().pipe(bytes, &["run", "3"]);
    pipe(b"4\x002\x00 \x00.\x00").assert_fails(1, "UTF-16 with a byte-order mark");
    pipe(b".\x93 Hi\x94").assert_fails(1, "a curly quote (U+201C)");
}
