//! Programs that do more than add up numbers, beside gforth-fast: `cargo bench --bench ordinary`.
//!
//! Add `-- --save` to put the results into the book.

use indicatif::ProgressBar;
use serde_json::json;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// Each file of `ordinary/`, and the words in it that are programs.
const FAMILIES: [(&str, &str); 8] = [
    ("heap", "CHURN TREES GROW MIXES"),
    ("control", "CAUGHT ABORTS DISPATCH DEEP"),
    ("strings", "MOVES CMOVES FILLS BLANKS COMPARES SEARCHES"),
    ("output", "EMITS TYPES NUMBERS COLUMNS"),
    ("files", "WRITES READS COPIES"),
    ("numbers", "SCALES POWERS DOUBLES SIGNS ROUNDS WAVES"),
    ("compiler", "PARSES EVALUATES MARKERS"),
    ("short", "NOTHING BRIEF TABLE LOADS"),
];
const TRANSFORTH: &str = env!("CARGO_BIN_EXE_transforth");
/// gforth needs a larger return stack for `DEEP`.
const ENGINES: [&[&str]; 3] =
    [&["gforth-fast", "-r", "4M"], &[TRANSFORTH, "run", "6"], &[TRANSFORTH, "run", "7"]];
/// A race has at least so many tries, and goes on for at least so long.
const TRIES: usize = 5;
const LONG_ENOUGH: Duration = Duration::from_secs(3);

/// The milliseconds of a whole process, and what it printed.
fn time(engine: &[&str], file: &Path, word: &str) -> (f64, Vec<u8>) {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let output = folder.path().join("output");
    let mut command = Command::new(engine[0]);
    command.args(&engine[1..]).arg(file).args(["-e", &format!("{word} BYE")]);
    command.current_dir(&folder).stdin(Stdio::null()).stderr(Stdio::null());
    command.stdout(File::create(&output).expect("the folder can be written to"));
    let start = Instant::now();
    let status = command.status().unwrap_or_else(|error| panic!("{}: {error}", engine[0]));
    let took = start.elapsed();
    assert!(status.success(), "{command:?}");
    (took.as_secs_f64() * 1000.0, fs::read(output).expect("the output is there"))
}

/// The best time of each engine. They take turns, so that all meet the same noise.
fn race(file: &Path, word: &str) -> [f64; 3] {
    let start = Instant::now();
    let tries = (0..).take_while(|&done| done < TRIES || start.elapsed() < LONG_ENOUGH);
    tries.fold([f64::INFINITY; 3], |best, _| {
        let runs = ENGINES.map(|engine| time(engine, file, word));
        assert!(runs.iter().all(|(_, printed)| *printed == runs[0].1), "{word} differs");
        std::array::from_fn(|n| best[n].min((runs[n].0 * 10.0).round() / 10.0))
    })
}

fn main() {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR"));
    let programs =
        FAMILIES.iter().flat_map(|(file, words)| words.split(' ').map(move |it| (file, it)));
    let programs = Vec::from_iter(programs);
    let (progress, mut rows) = (ProgressBar::new(programs.len() as u64), Vec::new());
    println!("ms         gforth-fast  stage6  stage7");
    for (family, word) in progress.wrap_iter(programs.into_iter()) {
        let file = checkout.join(format!("stages/cli/benches/ordinary/{family}.fth"));
        let times @ [peer, six, seven] = race(&file, word);
        progress.suspend(|| println!("{word:<10} {peer:>11} {six:>7} {seven:>7}"));
        rows.push(json!([family, word, times]).to_string());
    }
    progress.finish_and_clear();
    if std::env::args().any(|argument| argument == "--save") {
        let text = format!("[\n{}\n]\n", rows.join(",\n"));
        fs::write(checkout.join("book/ordinary.json"), text).expect("the book can be written to");
    }
}
