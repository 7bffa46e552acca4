//! The real book builds, and a book that lies does not.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};
use std::{fs, path::Path};
use tempfile::TempDir;

fn book() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_book"));
    command.arg("--static");
    command
}

#[track_caller]
fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// A book of one page, and the command that builds it.
fn booklet(page: &str) -> (TempDir, Command) {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("src")).unwrap();
    fs::write(path("src/SUMMARY.md"), "[Page](page.md)").unwrap();
    fs::write(path("src/page.md"), page).unwrap();
    let mut command = book();
    command.arg("--source").arg(folder.path()).arg("--out").arg(path("site"));
    (folder, command)
}

#[test]
fn the_book_is_true_and_searchable() {
    let site = tempfile::tempdir().unwrap();
    succeed(book().arg("--out").arg(site.path()));
    let mut files = fs::read_dir(site.path()).unwrap().map(|file| file.unwrap().file_name());
    assert!(files.any(|name| name.to_string_lossy().starts_with("searchindex")));
}

#[test]
fn the_solutions_in_rust_pass_their_cases() {
    assert!(succeed(book().arg("solutions")).contains("passed"));
}

#[test]
fn every_topic_is_listed_in_its_chapter() {
    for topic in transforth::topics() {
        let chapter = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(topic.chapter.file);
        assert!(fs::read_to_string(chapter).unwrap().contains("```gained"), "{}", topic.name);
    }
}

#[test]
fn a_page_that_lies_does_not_build() {
    for (page, complaint) in [
        ("\n```forth stage1\n> 2 2 + .\n5 ok\n```", "page.md:2: wrong transcript"),
        ("```console\n$ transforth run 1 -e '1 .'\n2\n```", "wrong transcript"),
        ("```console\n$ transforth run 1 -e '1 .'\n1\n...\n```", "wrong transcript"),
        ("```listing stages/stage1/src/word.rs\nfn gone\n```", "matches 0 lines"),
        ("```listing stages/gone.rs\n```", "cannot read"),
        ("{{#include gone.rs}}", "use a `listing` block"),
        ("```rust\nfn unchecked() {}\n```", "nothing would check"),
        ("```figure stack stage1 Caption\n+\n```", "stack underflow"),
        ("```exercise 1\ncase \"F .\" \"1 \"\n---\n: F 2 ;\n---\nNo.\n```", "with the solution"),
        ("```exercise 1\ncase \"1 .\" \"1 \"\n---\n: F ;\n---\nNo.\n```", "pass without"),
        ("```exercise 1\ncase \"F\" \"\"\n---\n@ src/lib.rs\n gone\n---\nNo.\n```", "does not fit"),
        ("[a link](gone.md)", "dead link to gone.html"),
        ("[a link](page.md#gone)", "dead link to page.html#gone"),
        ("![a picture](https://example.invalid/a.png)", "loads https://example.invalid"),
        ("See `stages/gone.rs`.", "there is no `stages/gone.rs`"),
        ("See `long_gone`.", "have no `long_gone`"),
    ] {
        let (_folder, mut command) = booklet(page);
        let output = command.output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && error.contains(complaint), "{page}\n{error}");
    }
}

#[test]
fn output_stays_text() {
    let (folder, mut command) = booklet("```forth stage3\n> .\" <b>&\"\n<b>& ok\n```");
    succeed(&mut command);
    let page = fs::read_to_string(folder.path().join("site/page.html")).unwrap();
    assert!(page.contains("&lt;b&gt;&amp; ok") && !page.contains("<b>&"));
}

#[test]
fn a_folder_of_other_files_is_not_built_over() {
    let (folder, mut command) = booklet("Hello.");
    fs::create_dir(folder.path().join("site")).unwrap();
    fs::write(folder.path().join("site/mine.txt"), "kept").unwrap();
    assert!(!command.output().unwrap().status.success());
    assert_eq!(fs::read_to_string(folder.path().join("site/mine.txt")).unwrap(), "kept");
}

#[test]
fn serve_gives_the_book_and_nothing_beside_it() {
    let (_folder, mut command) = booklet("Hello, reader.");
    let mut server = command.args(["serve", "--port", "0"]).stdout(Stdio::piped()).spawn().unwrap();
    let banner = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let address = banner.split('/').nth(2).unwrap();
    let get = |path: &str| {
        let (mut stream, mut response) = (TcpStream::connect(address).unwrap(), String::new());
        write!(stream, "GET {path} HTTP/1.0\r\n\r\n").unwrap();
        stream.read_to_string(&mut response).unwrap();
        response
    };
    let (page, outside) = (get("/"), get("/../src/page.md"));
    server.kill().and_then(|()| server.wait()).unwrap();
    assert!(address.starts_with("127.0.0.1:"));
    assert!(page.contains("Hello, reader."));
    assert!(outside.contains(" 404 "));
}
