//! The REPL on a real terminal, driven through tmux.

mod support;

use std::process::Command;
use std::time::Duration;
use support::{Folder, TRANSFORTH};

/// A tmux server of our own, with one stage in it.
struct Terminal(Folder);

impl Terminal {
    fn start(environment: &str, stage: &str) -> Self {
        let terminal = Self(Folder::new());
        let script =
            r#"trap : INT; unset NO_COLOR; env "$1" "$2" run "$3"; echo "status $?"; sleep 60"#;
        terminal.tmux(&[
            "new-session",
            "-d",
            "sh",
            "-c",
            script,
            "sh",
            environment,
            TRANSFORTH,
            stage,
        ]);
        terminal.expect("Ctrl-D leaves.\n>");
        terminal
    }

    fn tmux(&self, arguments: &[&str]) -> String {
        let mut tmux = Command::new("tmux");
        let output =
            tmux.arg("-S").arg(self.0.0.path().join("socket")).args(arguments).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    }

    /// Types `keys`, then waits until the screen ends with `text`.
    #[track_caller]
    fn send(&self, keys: &[&str], text: &str) {
        self.tmux(&[&["send-keys"], keys].concat());
        self.expect(text);
    }

    #[track_caller]
    fn expect(&self, text: &str) {
        let screen = || self.tmux(&["capture-pane", "-p"]);
        let appeared = (0..400).any(|_| {
            std::thread::sleep(Duration::from_millis(50));
            screen().trim_end().ends_with(text)
        });
        assert!(appeared, "no {text:?} at the end of:\n{}", screen());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.tmux(&["kill-server"]);
    }
}

#[test]
#[ignore = "needs tmux"]
fn it_edits_remembers_and_completes() {
    for stage in support::stages() {
        let terminal = Terminal::start("A=1", stage);
        terminal.send(&[": DOUBLE", "Enter"], "> : DOUBLE\n...");
        terminal.send(&["2 * ; 21", "Enter"], "ok [21]\n>");
        terminal.send(&["dou", "Tab", "Enter"], "> DOUBLE\nok [42]\n>");
        terminal.send(&["Up", "Home", "1+ ", "Enter"], "> 1+ DOUBLE\nok [86]\n>");
        terminal.send(&["C-d"], "status 0");
    }
}

#[test]
#[ignore = "needs tmux"]
fn ctrl_c_stops_a_word_and_keeps_the_dictionary() {
    for stage in support::binaries().skip(2) {
        let terminal = Terminal::start("A=1", stage);
        terminal
            .send(&[": KEPT 7 ; : SPIN .\" spinning\" BEGIN AGAIN ; SPIN", "Enter"], "\nspinning");
        terminal.send(&["C-c"], "^^^^\n>");
        terminal.send(&[": OPEN", "Enter"], "...");
        terminal.send(&["C-c"], "dropped the unfinished input\n>");
        terminal.send(&["KEPT .", "Enter"], "7 ok\n>");
    }
}

#[test]
#[ignore = "needs tmux"]
fn key_needs_no_enter_and_yields_to_ctrl_c() {
    for stage in support::stages().skip(3) {
        let terminal = Terminal::start("A=1", stage);
        terminal.send(&[": F BEGIN 63 EMIT KEY . AGAIN ; F", "Enter"], "\n?");
        terminal.send(&["a"], "?97 ?");
        terminal.send(&["C-c"], "^\n>");
    }
}

#[test]
#[ignore = "needs tmux"]
fn a_game_can_poll_for_keys_and_still_be_stopped() {
    let terminal = Terminal::start("A=1", "6");
    let game = ": F .( go) CR BEGIN KEY? UNTIL EKEY K-LEFT = . CR 7 . BEGIN AGAIN ; F";
    terminal.send(&[game, "Enter"], "\ngo");
    terminal.send(&["Left"], "\n-1\n7");
    terminal.send(&["C-c"], "^\n>");
    terminal.send(&["8 . 100000 MS", "Enter"], "\n8");
    terminal.send(&["C-c"], "^^\n>");
}

#[test]
#[ignore = "needs tmux"]
fn accept_takes_a_line_that_can_be_edited_and_yields_to_ctrl_c() {
    let terminal = Terminal::start("A=1", "6");
    terminal.send(&["63 EMIT PAD 9 ACCEPT PAD SWAP TYPE", "Enter"], "\n?");
    terminal.send(&["ab", "BSpace", "c", "Enter"], "?ac\nac ok\n>");
    terminal.send(&["63 EMIT PAD 9 ACCEPT", "Enter"], "\n?");
    terminal.send(&["x", "C-c"], "^^\n>");
}

#[test]
#[ignore = "needs tmux"]
fn the_game_of_the_book_can_be_played() {
    let terminal = Terminal::start("A=1", "6");
    let game = concat!("INCLUDE ", env!("CARGO_MANIFEST_DIR"), "/book/programs/snake.fth PLAY");
    terminal.send(&[game, "Enter"], "score 0");
    terminal.send(&["Up"], "Game over\nok\n>");
}

#[test]
#[ignore = "needs tmux"]
fn errors_are_coloured_unless_no_color_is_set() {
    for (environment, is_coloured) in [("A=1", true), ("NO_COLOR=1", false)] {
        let terminal = Terminal::start(environment, "1");
        terminal.send(&["+", "Enter"], "^\n>");
        assert_eq!(terminal.tmux(&["capture-pane", "-p", "-e"]).contains('\x1b'), is_coloured);
    }
}
