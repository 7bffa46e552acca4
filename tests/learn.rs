//! `transforth learn` and `transforth new`, with our stages in the place of the reader's Forth.

mod support;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};
use std::fs::{self, File};
use std::process::Child;
use support::{Folder, Run, TRANSFORTH, eventually, transforth};

/// Settings that run a stage, after the Forth in `mine.fth`.
fn settings(stage: &str) -> String {
    format!("version = 1\nrun = [{}, 'run', '{stage}', 'mine.fth', '{{}}']\n", json!(TRANSFORTH))
}

fn reader(stage: &str, forth: &str) -> Folder {
    Folder::new().with("transforth.toml", settings(stage)).with("mine.fth", forth)
}

/// Stage 6, except that it does `instead` with a source that has `text` in it.
fn learn_except(text: &str, instead: &str, options: &[&str]) -> Run {
    let forth = format!(
        ":NONAME S\" {{}}\" SLURP-FILE S\" {text}\" SEARCH NIP NIP IF {instead} BYE THEN ; EXECUTE"
    );
    transforth(&[&["learn"], options, &["--", TRANSFORTH, "run", "6", "-e", &forth, "{}"]].concat())
}

fn column(run: &Run, field: &str) -> Vec<Value> {
    run.json()["chapters"].as_array().unwrap().iter().map(|it| it[field].clone()).collect()
}

#[test]
fn stage_6_finishes_the_course() {
    let run = transforth(&["learn", "--json", "--", TRANSFORTH, "run", "6"]);
    assert_eq!((run.status, &run.json()["next"]), (0, &json!(null)));
    assert_eq!(column(&run, "passed"), column(&run, "cases"));
}

#[test]
fn stage_3_finishes_part_one() {
    let run = transforth(&["learn", "--json", "--", TRANSFORTH, "run", "3"]);
    assert_eq!((run.status, run.unfinished(1)), (1, vec![]));
    assert_eq!(run.json()["next"]["chapter"], "Core");
}

#[test]
fn the_next_step_has_its_words_its_case_and_a_link() {
    let folder = reader("1", "");
    let Run { status, out, .. } = folder.run(&["learn"]);
    let (bars, step) = out.split_once("Next, in \"Variables without memory\"").expect(&out);
    assert_eq!((status, bars.matches('/').count(), bars.matches(" -/").count()), (1, 21, 17));
    assert!(bars.contains("   0/"), "a Forth with no variables earns no case about them: {bars}");
    for text in ["VARIABLE  ( \"name\" -- )", "\"VARIABLE X 42 X ! X ?\"", "variables.md#your-turn"]
    {
        assert!(step.contains(text), "{text}: {step}");
    }
    assert_eq!(step.matches("FAIL").count(), 1);

    let check = ["check", "--json", "--chapter", "4", "--", TRANSFORTH, "run", "1"];
    let first = |mut failure: Value| (failure["source"].take(), failure["line"].take());
    let next = folder.run(&["learn", "--json"]).json()["next"].take();
    assert_eq!(first(next), first(folder.run(&check).json()["failures"][0].take()));
}

#[test]
fn the_place_where_the_outputs_part_is_marked() {
    let out = learn_except("4 5 6", ".\" 6 4 5 \"", &[]).out;
    let lines = "  actual    \"6 4 5 \"\n               ^ expected \"5 \" here, and got \"4 \"\n";
    assert!(out.contains(lines), "{out}");
}

#[test]
fn nothing_runs_past_the_first_unfinished_chapter_unless_all_is_asked_for() {
    let folder = reader("1", ": NAND 0 ;");
    let (some, all) = (folder.run(&["learn", "--json"]), folder.run(&["learn", "--all", "--json"]));
    assert_eq!(column(&some, "not_run")[1..], column(&some, "cases")[1..]);
    assert!(column(&all, "not_run").iter().all(|count| count == 0));
    assert_eq!(column(&all, "passed")[1], column(&all, "cases")[1]);
    assert_eq!(some.json()["next"]["source"], all.json()["next"]["source"]);
}

#[test]
fn one_chapter_can_be_run_by_itself() {
    let folder = reader("1", ": NAND 0 ;");
    let run = folder.run(&["learn", "--chapter", "definitions", "--json"]);
    assert_eq!((run.status, run.unfinished(1).len()), (0, 7));
    assert_eq!(column(&run, "not_run")[0], column(&run, "cases")[0]);
    folder.run(&["learn"]);
    let Run { status, out, .. } = folder.run(&["learn", "--chapter", "5"]);
    assert_eq!((status, out.matches(['█', '░']).count()), (1, 24), "one bar: {out}");
    assert!(folder.run(&["learn"]).out.starts_with("Still fails: \"12 10 NAND .\""));
    folder.run(&["learn", "--chapter", "threads"]).assert_fails(2, "1 to 21: words");
}

#[test]
fn check_does_not_pass_our_stage_off_as_the_readers() {
    let folder = reader("1", "");
    let run = folder.run(&["check", "--chapter", "1"]);
    assert!(run.out.starts_with("stage7: ") && run.err.contains("this was our stage7"), "{run:?}");
    let run = folder.run(&["check", "--chapter", "1", "--", TRANSFORTH, "run", "1"]);
    assert!(run.out.starts_with("your Forth: ") && run.err.is_empty(), "{run:?}");
}

#[test]
fn a_forth_that_cannot_start_is_not_told_to_add_words() {
    let out = reader("1", "OOPS").run(&["learn"]).out;
    assert!(out.contains("Does it start at all?") && !out.contains("Words to add"), "{out}");
}

#[test]
fn a_program_that_only_fails_or_prints_nothing_earns_nothing() {
    for forth in ["OOPS", "BYE"] {
        let run = reader("1", forth).run(&["learn", "--all", "--json"]);
        assert_eq!((run.status, column(&run, "passed")), (1, vec![json!(0); 21]), "{forth}");
    }
}

#[test]
fn the_last_failure_is_answered_first() {
    let folder = reader("1", ": NAND 0 ;");
    assert!(folder.run(&["learn"]).out.starts_with("Part one"));
    assert!(folder.run(&["learn"]).out.starts_with("Still fails: \"12 10 NAND .\"\n"));
    let folder = folder.with("mine.fth", ": DEPTH 9 ;");
    assert!(folder.run(&["learn"]).out.starts_with("Now passes: \"12 10 NAND .\"\n"));
    let folder = folder.with(".transforth-last.json", "{ spoilt");
    assert!(folder.run(&["learn"]).out.starts_with("Part one"));
}

#[test]
fn a_hint_names_the_mistake_that_the_output_shows() {
    for (text, output, mistake) in [
        ("807 1 + .", "9223372036854775808 ", Some("Wrapping")),
        ("3037000501 *", "-9223372030635300864 ", Some("Wrapping")),
        ("-17 5 /MOD", "-3 -2 ", Some("Floored division")),
        ("OLD . N .", "2 2 ", Some("Late binding")),
        ("8 8 = .", "1 ", Some("True is -1")),
        ("19 23 + .", "42  ok", Some("Standard output")),
        ("3 CELLS .", "3 ", Some("Your addresses count cells")),
        ("-7 1 2 */", "-3 -3 -1 ", Some("Floored division")),
        ("-17 5 /MOD", "5 5 ", None),
        ("OLD . N .", "1 1 ", None),
    ] {
        let json = learn_except(text, &format!(".\" {output}\""), &["--hint", "--json"]).json();
        assert_eq!(json["next"]["actual"]["output"], output);
        let named = json["mistakes"].as_array().unwrap().iter().map(|it| it.as_str().unwrap());
        let names = Vec::from_iter(named.map(|it| mistake.filter(|name| it.starts_with(name))));
        assert_eq!(names, Vec::from_iter(mistake.map(Some)), "{json:#}");
    }
    let wrong = ".\" -3 -2 \"";
    assert!(!learn_except("-17 5", wrong, &[]).out.contains("Floored"));
    let out = learn_except("-17 5", wrong, &["--hint"]).out;
    assert!(out.contains("Floored") && out.contains("/MOD            [3 -4]"), "{out}");
}

#[test]
fn one_hang_ends_the_run() {
    let run = learn_except("", "BEGIN AGAIN", &["--all", "--json", "--timeout", "0.2"]);
    assert_eq!(run.json()["next"]["actual"]["error"], "still running after 200ms");
    assert_eq!(column(&run, "not_run")[1..], column(&run, "cases")[1..]);
}

#[test]
fn the_settings_are_found_from_a_folder_inside() {
    let text = settings("1") + "book = 'http://127.0.0.1:3000/'";
    let folder = reader("1", ": . ;").with("transforth.toml", text).with("src/empty", "");
    let output = folder.command(&["learn"]).current_dir(folder.0.path().join("src")).output();
    let out = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(out.contains("http://127.0.0.1:3000/words.html#your-numbers"), "{out}");
}

#[test]
fn what_cannot_be_run_is_said_with_status_2() {
    transforth(&["learn"]).assert_fails(2, "there is no transforth.toml here");
    let failing = format!("run = ['x']\nbuild = [{}, 'run', '1', '-e', 'OOPS']", json!(TRANSFORTH));
    for (text, complaint) in [
        ("", "must say what to run"),
        ("run = './mine'", "transforth.toml:1: `run` must be a list of strings"),
        ("run = ['x']\nrnu = 1", "transforth.toml:2: \"rnu\" is none of"),
        ("run = [“x”]", "a curly quote"),
        ("run =\u{A0}['x']", "a no-break space"),
        ("run = ['x'", "transforth.toml:1:"),
        ("new = 1\nversion = 2", "reads only `version = 1`"),
        ("run = ['x']\ntimeout = -1", "a number of seconds"),
        (&failing, "unknown word `OOPS`"),
        (&failing, "the build failed, with exit status 1"),
    ] {
        Folder::new().with("transforth.toml", text).run(&["learn"]).assert_fails(2, complaint);
    }
}

#[test]
fn a_readers_forth_that_is_missing_cannot_be_run() {
    transforth(&["learn", "--", "./absent"]).assert_fails(2, "cannot run ./absent");
    let folder = Folder::new().with("transforth.toml", "build = ['./make']\nrun = ['x']");
    folder.run(&["learn"]).assert_fails(2, "cannot run ./make");
}

/// `learn --watch`, which ends when the test does, however that goes.
struct Watching {
    process: Child,
    logs: Folder,
    rounds: usize,
}

impl Watching {
    fn start(folder: &Folder) -> Self {
        let logs = Folder::new();
        let log = File::create(logs.0.path().join("log")).unwrap();
        let mut command = folder.command(&["learn", "--watch"]);
        let process = command.stdout(log.try_clone().unwrap()).stderr(log).spawn().unwrap();
        Self { process, logs, rounds: 0 }
    }

    /// What it prints in its next round.
    fn round(&mut self) -> String {
        let rounds = || Vec::from_iter(self.logs.read("log").split("Ctrl-C").map(str::to_owned));
        eventually("the end of a round", || rounds().len() > self.rounds + 1);
        let round = rounds().swap_remove(self.rounds);
        self.rounds += 1;
        round
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

#[test]
fn watching_runs_again_on_a_save_and_outlives_bad_settings() {
    let mut folder = reader("1", ": + 0 ;");
    let mut watching = Watching::start(&folder);
    assert!(watching.round().contains("source    \"19 23 + .\""));
    for (name, text, answer) in [
        ("mine.fth", ": NAND 0 ;".to_owned(), "Now passes: \"19 23 + .\""),
        ("transforth.toml", "run = 5".to_owned(), "must be a list"),
        ("transforth.toml", settings("1"), "Still fails: \"12 10 NAND .\""),
    ] {
        folder = folder.with(name, text);
        let round = watching.round();
        assert!(round.contains(answer), "{round}");
    }
}

#[test]
fn a_slow_forth_gets_its_next_step_early_even_after_a_slip() {
    let run = [TRANSFORTH, "run", "6", "mine.fth", "-e", "S\" {}\" DAWDLE", "{}"];
    let dawdle = ": DAWDLE SLURP-FILE NIP 4 = IF 300 MS THEN ;  : VARIABLE ;";
    let folder = reader("6", dawdle).with("transforth.toml", format!("run = {}", json!(run)));
    let mut watching = Watching::start(&folder);
    assert!(watching.round().contains("Next, in \"Variables"));
    let folder = folder.with("mine.fth", "OOPS");
    assert!(watching.round().contains("Does it start at all?"));

    // It is slow on `7 .`, and wrong in chapter 3, which only the run from the beginning finds.
    let _folder = folder.with("mine.fth", format!("{dawdle} : CUBE ;"));
    let round = watching.round();
    let (early, late) = round.split_once("Part one").unwrap();
    assert!(
        early.contains("Now passes: \"7 .\"") && early.contains("Next, in \"Variables"),
        "{round}"
    );
    assert!(late.contains("source    \"-3 CUBE .\""), "{round}");
}

#[test]
fn a_starter_comes_with_its_settings_and_the_preludes() {
    for (language, source) in
        [("rust", "src/main.rs"), ("python", "forth.py"), ("javascript", "forth.js")]
    {
        let folder = Folder::new().with("my forth/notes.txt", "mine");
        assert_eq!(folder.run(&["new", "my forth", "--language", language]).status, 0);
        assert!(folder.read(&format!("my forth/{source}")).lines().count() < 100);
        assert!(folder.read("my forth/transforth.toml").contains("\nversion = 1\n"));
        assert!(folder.read("my forth/prelude/stack.fth").contains(": DUP"));
        assert_eq!(folder.read("my forth/notes.txt"), "mine");
    }
    transforth(&["new", "mine", "--language", "cobol"]).assert_fails(2, "rust, python, javascript");
}

#[test]
fn a_starter_writes_nothing_if_anything_is_in_its_way() {
    for name in ["mine/forth.py", "mine/prelude/logic.fth", "mine/prelude", "mine"] {
        let folder = Folder::new().with(name, "mine");
        folder.run(&["new", "mine", "--language", "python"]).assert_fails(2, "exists already");
        assert_eq!(folder.read(name), "mine");
        assert!(fs::read_dir(folder.0.path().join("mine")).map_or(1, Iterator::count) == 1);
    }
}
