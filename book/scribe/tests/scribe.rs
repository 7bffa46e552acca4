//! The real book is true, and one that lies is caught.

use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// What the scribe prints, or else its complaint.
fn scribe(task: &str, book: Option<&Path>) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_scribe")).arg(task).args(book).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

/// A book of one page.
struct Booklet(TempDir);

impl Booklet {
    fn new(page: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("src")).unwrap();
        fs::write(folder.path().join("src/page.md"), page).unwrap();
        Self(folder)
    }

    fn run(&self, task: &str) -> Result<String, String> {
        scribe(task, Some(self.0.path()))
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join("src").join(file)).unwrap()
    }
}

fn exercise(heading: &str, cases: &str, solution: &str) -> String {
    format!(
        "<!-- exercise {heading} -->\n```cases\n{cases}\n```\n\
         <details><summary>Solution</summary>\n\n```forth\n{solution}\n```\n\n</details>\n"
    )
}

#[test]
fn the_book_says_what_the_code_does() {
    scribe("check", None).unwrap_or_else(|complaint| panic!("{complaint}"));
}

#[test]
fn the_solutions_in_rust_pass_their_cases() {
    assert!(scribe("solutions", None).unwrap().contains("passed"));
}

#[test]
fn every_topic_is_listed_in_its_chapter() {
    for topic in transforth::topics() {
        let chapter = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src").join(topic.chapter.file);
        assert!(fs::read_to_string(chapter).unwrap().contains("<!-- gained -->"), "{}", topic.name);
    }
}

#[test]
fn a_stale_part_fails_with_a_diff_until_it_is_blessed() {
    let listing = "<!-- listing stages/stage2/src/word.rs: type Value -->\n";
    let console = "<!-- console -->\n```console\n$ cargo quick run 1 -e '1 .'\n";
    for (part, diff) in [
        ("<!-- transcript 1 -->\n```transcript\n> 2 2 + .\n5 ok\n```\n", "-5 ok\n"),
        ("<!-- transcript 1 predict -->\n```transcript\n> 2 2 + .\n```\n", "+4 ok\n"),
        (&format!("{console}2\n```\n"), "-2\n+1\n"),
        (&format!("{console}1\n...\n```\n"), "-...\n"),
        (listing, "+pub type Value"),
        (&format!("{listing}```rust\nfn old() {{\n\n}}\n```\n"), "-fn old"),
        ("<!-- limits -->\n| What |\n|---|\n", "+| Cells on the data stack"),
        ("<!-- figure stack 1\n6 7\n-->\n![Two.](figures/two.svg)\n", "+<svg "),
    ] {
        let booklet = Booklet::new(&format!("Before.\n\n{part}\nAfter.\n"));
        let complaint = booklet.run("check").unwrap_err();
        assert!(complaint.contains(diff) && complaint.contains("book bless"), "{complaint}");
        assert!(booklet.run("bless").unwrap().contains("rewrote"));
        booklet.run("check").unwrap();
        let page = booklet.read("page.md");
        assert!(page.starts_with("Before.\n\n<!-- ") && page.ends_with("\n\nAfter.\n"), "{page}");
    }
}

#[test]
fn a_figure_must_be_fresh_and_shown() {
    let booklet = Booklet::new("<!-- figure stack 1\n6 7\n-->\n![Two.](figures/two.svg)\n");
    booklet.run("bless").unwrap();
    let (figures, drawn) = (booklet.0.path().join("src/figures"), booklet.read("figures/two.svg"));
    fs::write(figures.join("two.svg"), drawn.replace(">7<", ">8<")).unwrap();
    assert!(booklet.run("check").unwrap_err().contains(">8<"));
    fs::write(figures.join("old.svg"), drawn).unwrap();
    assert!(booklet.run("check").unwrap_err().contains("no chapter shows"));
}

#[test]
fn what_cannot_be_made_true_is_refused_and_left_as_it_is() {
    let first = exercise("1", r#"case "F ." "1 ""#, ": F 1 ;");
    let steps = |cases, solution| format!("{first}\n{}", exercise("1 continue", cases, solution));
    for (page, complaint) in [
        ("\n<!-- listing stages/stage1/src/word.rs: fn gone -->\n", "page.md:2: the anchor"),
        ("<!-- listing stages/gone.rs -->\n", "cannot read"),
        ("<!-- figure sketch\n\n<!-- limits -->\n", "a comment is never closed"),
        ("<!-- lasting stages/gone.rs -->\n", "no such part"),
        ("<!-- limits -->\nProse.\n", "a blank line must come"),
        ("<!-- limits -->\n```text\n\nProse.\n", "never closed"),
        ("<!-- transcript 1 -->\n", "needs another fenced block"),
        ("{{#include gone.rs}}", "use a `listing`"),
        ("```rust\nfn unchecked() {}\n```", "nothing would check"),
        ("<!-- figure stack 1: + -->\n![Sum.](figures/sum.svg)\n", "stack underflow"),
        ("<!-- figure stack 1: 1 -->\n", "a figure needs a line"),
        ("<!-- figure stack 1: 1 -->\n![One.](figures/one.svg\nProse.\n", "never closed"),
        ("Prose.\n\nA <b title='two\nlines'>tag</b>.\n", "page.md:3: wrapping this would change"),
        (&exercise("1", r#"case "F ." "1 ""#, ": F 2 ;"), "with the solution"),
        (&exercise("1", r#"case "1 ." "1 ""#, ": F ;"), "pass without"),
        (&exercise("1 rust", r#"case "F" """#, "@@ stages/stage1/src/lib.rs @@\n gone"), "not fit"),
        ("<!-- figure sketch: a|b -->\n![Two.](figures/two.svg)\n", "call it a sketch"),
        ("<!-- figure sketch: a|b{>c} -->\n![A sketch.](figures/b.svg)\n", "no cell is named"),
        ("<!-- files stages/stage2 -->\n| src/word.rs | The record. |\n", "src/inner.rs"),
        ("<!-- files stages/stage2 -->\n| src/word.rs | |\n", "needs a sentence"),
        ("<!-- files stages/stage2 -->\n| src/gone.rs | Gone. |\n", "there is no stages/stage2"),
        ("<!-- files stages/stage1 whole -->\n", "the listings show 0%"),
        (&steps(r#"case "F ." "1 ""#, ": G ;"), "pass without"),
        (&steps(r#"case "G ." "2 ""#, ": G 2 ; : F 3 ;"), r#""F ." gives"#),
        ("See `stages/gone.rs`.", "there is no `stages/gone.rs`"),
        ("See `long_gone`.", "have no `long_gone`"),
    ] {
        let booklet = Booklet::new(page);
        let error = booklet.run("bless").unwrap_err();
        assert!(error.contains(complaint), "{page}\n{error}");
        assert_eq!(booklet.read("page.md"), page);
    }
}

#[test]
fn a_chapter_of_the_course_must_end_with_its_words_and_its_command() {
    let page =
        "# Variables without memory\n\n## Your turn\n\n<!-- words variables -->\n\n<!-- turn -->\n";
    let bless = |page: &str| {
        let booklet = Booklet::new("");
        fs::write(booklet.0.path().join("src/variables.md"), page).unwrap();
        booklet.run("bless").map(|_| booklet.read("variables.md"))
    };
    let blessed = bless(page).unwrap();
    assert!(blessed.contains("| `+!` |") && blessed.contains("--chapter variables"), "{blessed}");
    for (old, new, complaint) in [
        ("without memory", "at last", "`learn` calls this"),
        ("<!-- turn -->", "<!-- turn -->\n\n## More", "the last section must be"),
        ("<!-- turn -->", "", "needs a `turn`"),
        ("words variables", "words stack", "needs <!-- words variables -->"),
    ] {
        let error = bless(&page.replace(old, new)).unwrap_err();
        assert!(error.contains(complaint), "{error}");
    }
}

#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn a_note_stands_beside_its_instruction_or_is_refused() {
    let page = |note| format!("<!-- native 7 ir\n: F DUP * ; SEE-NATIVE F\n{note} => here\n-->\n");
    let noted = blessed(&page("imul"));
    assert!(noted.lines().any(|line| line.contains("= imul") && line.ends_with("; here")));
    assert!(Booklet::new(&page("sdiv")).run("bless").unwrap_err().contains("no line is left"));
}

#[test]
fn output_stays_text() {
    let booklet = Booklet::new(
        "<!-- transcript 3 -->\n```transcript\n> .\" ```\" CR .\" <b>\"\n```\n\n\
         <!-- figure stack 1\n: <b> ;\n<b>\n-->\n![A word.](figures/word.svg)\n",
    );
    booklet.run("bless").unwrap();
    booklet.run("check").unwrap();
    assert!(booklet.read("page.md").contains("\n```\n<b> ok\n````\n"));
    assert!(booklet.read("figures/word.svg").contains("&lt;b&gt;"));
}

/// What `bless` makes of a page. `check` must refuse the page if that differs, and accept that.
#[track_caller]
fn blessed(page: &str) -> String {
    let booklet = Booklet::new(page);
    let was_accepted = booklet.run("check").is_ok();
    booklet.run("bless").unwrap();
    booklet.run("check").unwrap();
    let blessed = booklet.read("page.md");
    assert_eq!(was_accepted, blessed == page, "{page}");
    blessed
}

#[test]
fn prose_is_filled_to_a_hundred_characters() {
    for (lead, margin) in [("", ""), ("- ", "  "), ("10. ", "    "), ("> ", "> "), ("> - ", ">   ")]
    {
        let long = "é".repeat(96 - lead.len());
        assert_eq!(
            blessed(&format!("{lead}{long}\n{margin}one a\n{margin}\\* two\n")),
            format!("{lead}{long} one\n{margin}a \\* two\n")
        );
    }
    let hidden = |prose| format!("<details><summary>Why</summary>\n\n{prose}\n\n</details>\n");
    assert_eq!(blessed(&hidden("\\* One \n`two\nthree`.")), hidden("\\* One `two three`."));
    assert_eq!(blessed("- a\n  b\n  - c\n    d\n- e\n"), "- a b\n  - c d\n- e\n");
}

#[test]
fn a_line_never_ends_where_that_would_change_the_page() {
    let long = "x".repeat(97);
    let markers = ["-", "+", "*", "1.", "12)", "#", ">", "<div>", "|", "=", ":", "~~~"];
    let marked = markers.map(|marker| format!("a {marker} b"));
    let whole = ["`a b`", "[a](<b c> 'd e')", "a  b", "a\\ b", "a<b class='c d'>"];
    let pieces = Vec::from_iter(marked.iter().map(String::as_str).chain(whole));
    let page = |gap| String::from_iter(pieces.iter().map(|it| format!("{long}{gap}{it}\n\n")));
    assert_eq!(blessed(&page(" ")), page("\n"));
}

#[test]
fn what_is_not_prose_is_not_wrapped() {
    let long = "word ".repeat(30) + "end";
    let page = format!(
        "# {long}\n\n```text\n{long}\n```\n\n| A |\n|---|\n| {long} |\n\n<p>{long}</p>\n\n\
         Hard  \nbreaks\\\nstay, *even  \nhere*.\n"
    );
    assert_eq!(blessed(&page), page);
}

#[test]
fn a_caption_is_wrapped_like_other_prose() {
    let caption = "word ".repeat(30) + "end";
    let page = blessed(&format!("<!-- figure stack 1: 6 7 -->\n![{caption}](figures/two.svg)\n"));
    assert!(page.lines().all(|line| line.len() <= 100), "{page}");
    assert!(page.contains(".svg)\n<br><sup "), "{page}");
    assert_eq!(page.replace('\n', " ").matches(&caption).count(), 2);
}

#[test]
fn a_long_case_is_folded_and_loses_nothing() {
    let topic = transforth::topics().iter().find(|topic| topic.name == "interpreter").unwrap();
    let chapter = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src").join(topic.chapter.file);
    let page = fs::read_to_string(chapter).unwrap();
    let words = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
    let unfolded = words(&page);
    for case in &topic.cases {
        assert!(unfolded.contains(&words(&case.place.line.text)), "{}", case.place);
        assert!(page.contains(&case.expected.to_string()), "{}", case.place);
    }
    assert!(topic.cases.iter().any(|case| !page.contains(&case.place.line.text)));
}
