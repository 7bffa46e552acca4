//! Runs the built `transforth` command as a user would.
#![allow(dead_code, reason = "each test file uses its own part of this")]

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const TRANSFORTH: &str = env!("CARGO_BIN_EXE_transforth");

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn ok(out: &str) -> Self {
        Self { status: 0, out: out.into(), err: String::new() }
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).expect(&self.err)
    }

    /// The chapters of one part in which `learn --json` has found a case that does not pass.
    pub fn unfinished(&self, part: u32) -> Vec<String> {
        let mut chapters = self.json()["chapters"].as_array().unwrap().clone();
        chapters.retain(|it| it["part"] == part);
        assert!(!chapters.is_empty(), "{self:?}");
        chapters.retain(|it| it["passed"] != it["cases"]);
        chapters.iter().map(|it| it["chapter"].as_str().unwrap().to_owned()).collect()
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, complaint: &str) {
        assert!(self.status == status && self.err.contains(complaint), "{complaint}? {self:#?}");
    }
}

/// An empty folder to work in, away from the checkout.
pub struct Folder(pub tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(TRANSFORTH);
        command.args(arguments).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &[&str]) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        // A program that stops early does not read it all.
        child.stdin.take().unwrap().write_all(input.as_ref()).ok();
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let status = output.status.code().expect("an exit status, and not a signal");
        Run { status, out: text(&output.stdout), err: text(&output.stderr) }
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.pipe("", arguments)
    }
}

pub fn transforth(arguments: &[&str]) -> Run {
    Folder::new().run(arguments)
}

pub fn with_cases(text: &str) -> Folder {
    Folder::new().with("my.cases", text)
}

/// Waits for something that another process will do.
#[track_caller]
pub fn eventually(what: &str, mut has_happened: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !has_happened() {
        assert!(Instant::now() < deadline, "still waiting: {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// The ladder and `tiny`.
pub fn binaries() -> impl Iterator<Item = &'static str> {
    transforth::Rung::all().map(|rung| rung.name)
}

pub fn stages() -> impl Iterator<Item = &'static str> {
    transforth::LADDER.iter().map(|rung| rung.name)
}
