//! The site: it builds, its links lead somewhere, and it is served.

use std::fs;
use std::io::{BufRead, BufReader, Lines, Read, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStdout, Command, Stdio};
use tempfile::TempDir;

fn book() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_book"));
    command.arg("--static");
    command
}

#[track_caller]
fn succeed(command: &mut Command) {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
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

struct Server {
    process: Child,
    news: Lines<BufReader<ChildStdout>>,
    address: String,
}

impl Server {
    fn start(mut command: Command) -> Self {
        let command = command.args(["serve", "--port", "0"]).stdout(Stdio::piped());
        let mut process = command.spawn().unwrap();
        let mut news = BufReader::new(process.stdout.take().unwrap()).lines();
        let address = news.next().unwrap().unwrap().split('/').nth(2).unwrap().to_owned();
        Self { process, news, address }
    }

    fn get(&self, path: &str) -> String {
        let (mut stream, mut response) =
            (TcpStream::connect(&self.address).unwrap(), String::new());
        write!(stream, "GET {path} HTTP/1.0\r\n\r\n").unwrap();
        stream.read_to_string(&mut response).unwrap();
        response
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

#[test]
fn the_book_builds_and_is_searchable() {
    let site = tempfile::tempdir().unwrap();
    succeed(book().arg("--out").arg(site.path()));
    let mut files = fs::read_dir(site.path()).unwrap().map(|file| file.unwrap().file_name());
    assert!(files.any(|name| name.to_string_lossy().starts_with("searchindex")));

    // A file's page has all of it, as text, and that of a file that no chapter shows is there too.
    for path in ["stages/stage4/forth/header.fth", "stages/stage7/src/shelf.rs"] {
        let page = site.path().join(format!("source/{}.html", path.replace('/', "-")));
        let page = fs::read_to_string(page).unwrap();
        let pieces = page.split("<code class=\"language-").skip(1);
        let shown = String::from_iter(pieces.map(|piece| piece.split(['<', '>']).nth(1).unwrap()));
        let signs = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
        let shown = signs.iter().fold(shown, |text, (name, sign)| text.replace(name, sign));
        let source = fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR")));
        assert_eq!(shown, source.unwrap().replace("\r\n", "\n"));
    }
}

#[test]
fn a_link_must_lead_somewhere_and_nothing_is_loaded_from_elsewhere() {
    for (page, complaint) in [
        ("[a link](gone.md)", "dead link to gone.html"),
        ("[a link](page.md#gone)", "dead link to page.html#gone"),
        ("![a figure](figures/gone.svg)", "dead link to figures/gone.svg"),
        ("![a picture](https://example.invalid/a.png)", "loads https://example.invalid"),
    ] {
        let (_folder, mut command) = booklet(page);
        let output = command.output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(!output.status.success() && error.contains(complaint), "{page}\n{error}");
    }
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
    let (_folder, command) = booklet("Hello, reader.");
    let server = Server::start(command);
    assert!(server.address.starts_with("127.0.0.1:"));
    assert!(server.get("/").contains("Hello, reader."));
    assert!(server.get("/page.html?search=x").contains("Hello, reader."));
    assert!(server.get("/../src/page.md").contains(" 404 "));
}

#[test]
fn serve_builds_again_when_a_chapter_is_saved() {
    let (folder, command) = booklet("Hello, reader.");
    let mut server = Server::start(command);
    let edition = server.get("/edition");
    fs::write(folder.path().join("saved"), "Hello again.").unwrap();
    fs::rename(folder.path().join("saved"), folder.path().join("src/page.md")).unwrap();
    assert!(server.news.next().unwrap().unwrap().contains("built again"));
    assert!(server.get("/page.html").contains("Hello again."));
    assert_ne!(server.get("/edition"), edition);
}
