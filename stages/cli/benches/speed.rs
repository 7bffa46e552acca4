//! What each stage's design costs, beside other Forths and C: `cargo bench --bench speed`.
//!
//! Add `-- --save` to put the results into the book.

use indicatif::ProgressBar;
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use transforth::LADDER;

const KERNELS: [&str; 6] = ["calls", "loops", "sieve", "sort", "matrix", "floats"];
const GFORTHS: [&str; 3] = ["gforth-itc", "gforth", "gforth-fast"];

/// Each kernel defines `ROUND`, which one process runs this many times.
const ROUNDS: u32 = 60;
/// For the stages that would otherwise take minutes.
const FEW_ROUNDS: u32 = 2;
const TRIES: usize = 5;

/// The command for so many rounds of a kernel.
type Launcher = dyn Fn(&str, u32) -> Command;

/// Something that runs a kernel.
struct Engine {
    name: String,
    version: String,
    rounds: u32,
    command: Box<Launcher>,
}

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn kernels() -> PathBuf {
    checkout().join("stages/cli/benches/kernels")
}

fn forth(name: &str, version: String, rounds: u32, words: Vec<String>) -> Engine {
    let command = move |kernel: &str, rounds| {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).arg(kernels().join(format!("{kernel}.fth")));
        command.args(["-e", &format!(": GO 0 {rounds} 0 DO DROP ROUND LOOP . ; GO BYE")]);
        command
    };
    Engine { name: name.to_owned(), version, rounds, command: Box::new(command) }
}

/// The first line that a program prints about itself, if it is installed.
fn version(program: &str) -> Option<String> {
    let output = Command::new(program).arg("--version").output().ok()?;
    let text = String::from_utf8([output.stdout, output.stderr].concat()).ok()?;
    Some(text.lines().next()?.to_owned())
}

fn c() -> Option<Engine> {
    let binary = Path::new(env!("CARGO_TARGET_TMPDIR")).join("kernels");
    let mut cc = Command::new("cc");
    cc.arg("-O2")
        .arg("-o")
        .arg(&binary)
        .arg(kernels().join("kernels.c"))
        .status()
        .ok()?
        .success()
        .then_some(())?;
    let command = move |kernel: &str, rounds: u32| {
        let mut command = Command::new(&binary);
        command.args([kernel, &rounds.to_string()]);
        command
    };
    Some(Engine {
        name: "C -O2".into(),
        version: version("cc")?,
        rounds: ROUNDS,
        command: Box::new(command),
    })
}

fn engines() -> Vec<Engine> {
    let stages = LADDER.iter().map(|rung| {
        let words = [env!("CARGO_BIN_EXE_transforth"), "run", rung.name].map(String::from);
        let rounds = if rung.number < 6 { FEW_ROUNDS } else { ROUNDS };
        forth(rung.name, version("rustc").unwrap_or_default(), rounds, words.into())
    });
    let peers = GFORTHS
        .iter()
        .filter_map(|&name| Some(forth(name, version(name)?, ROUNDS, vec![name.into()])));
    stages.chain(peers).chain(c()).collect()
}

/// The milliseconds of a whole process, and what it printed; or `None` if it lacks some word.
fn time(mut command: Command) -> Option<(f64, String)> {
    let start = Instant::now();
    let output = command.output().ok()?;
    let (took, error) = (start.elapsed(), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success() || error.contains("unknown word"), "{command:?}: {error}");
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    output.status.success().then_some((took.as_secs_f64() * 1000.0, printed))
}

/// The best time of each engine, for each round. They take turns, so that all meet the same noise.
fn race(engines: &[Engine], kernel: &str, progress: &ProgressBar) -> Vec<Option<f64>> {
    let (mut best, mut answer) = (vec![None::<f64>; engines.len()], None);
    for _ in 0..TRIES {
        for (engine, best) in progress.wrap_iter(engines.iter()).zip(&mut best) {
            let Some((took, printed)) = time((engine.command)(kernel, engine.rounds)) else {
                continue;
            };
            assert_eq!(
                &printed,
                answer.get_or_insert(printed.clone()),
                "{} on {kernel}",
                engine.name
            );
            let each = took / f64::from(engine.rounds);
            *best = Some(best.map_or(each, |best| best.min(each)));
        }
    }
    best
}

fn start_up(engine: &Engine) -> Option<f64> {
    let empty = || {
        let full = (engine.command)("", 0);
        let mut command = Command::new(full.get_program());
        command.args(full.get_args().take_while(|word| !word.to_string_lossy().ends_with(".fth")));
        command.args(["-e", "BYE"]);
        time(command)
    };
    let is_forth = !engine.name.starts_with('C');
    (0..30).filter(|_| is_forth).filter_map(|_| Some(empty()?.0)).reduce(f64::min)
}

fn main() {
    let engines = engines();
    let progress = ProgressBar::new((KERNELS.len() * TRIES * engines.len()) as u64);
    let times = KERNELS.map(|kernel| race(&engines, kernel, &progress));
    progress.finish_and_clear();

    let round = |time: Option<f64>| time.map(|time| (time * 1000.0).round() / 1000.0);
    let show =
        |time: Option<f64>| time.map_or(format!("{:>9}", "-"), |time| format!("{time:>9.2}"));
    println!("ms a round  {}  start-up", KERNELS.map(|kernel| format!("{kernel:>9}")).concat());
    let mut rows = Vec::<Value>::new();
    for (n, engine) in engines.iter().enumerate() {
        let (own, start_up) = (times.each_ref().map(|times| times[n]), start_up(engine));
        println!("{:<12}{} {}", engine.name, own.map(show).concat(), show(start_up));
        let Engine { name, version, .. } = engine;
        rows.push(json!({ "name": name, "version": version, "rounds": own.map(round), "start_up": round(start_up) }));
    }
    if std::env::args().any(|argument| argument == "--save") {
        let rows = Vec::from_iter(rows.iter().map(Value::to_string)).join(",\n");
        let text = format!("{{\"kernels\":{},\"engines\":[\n{rows}\n]}}\n", json!(KERNELS));
        fs::write(checkout().join("book/speed.json"), text).expect("the book can be written to");
    }
}
