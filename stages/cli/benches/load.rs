//! How the time to load a file grows with its size: `cargo bench --bench load`.
//!
//! Add `-- --save` to put the results into the book.

use serde_json::json;
use std::time::{Duration, Instant};
use transforth::{LADDER, Rung};
use transforth_common::{Recorder, Source};

/// The best of 7 loads of `count` definitions, each calling the last. Booting is not timed.
fn load_time(rung: &Rung, count: usize) -> Duration {
    let lines = (1..count).map(|n| format!(": W{n} ( n -- n ) W{} {n} + ;\n", n - 1));
    let text = format!(": W0 ;\n{}", String::from_iter(lines));
    let time = |_| {
        let (mut stage, source) = ((rung.boot)(), Source::text("load", text.clone()));
        stage.io().host = Box::new(Recorder::new(u64::MAX));
        let start = Instant::now();
        stage.run(source).expect("the definitions load");
        start.elapsed()
    };
    (0..7).map(time).min().unwrap_or_default()
}

fn main() {
    println!("ms         2,000    20,000  ratio");
    let mut rows = Vec::new();
    for rung in LADDER {
        let [small, large] =
            [2_000, 20_000].map(|count| load_time(rung, count).as_micros() as f64 / 1e3);
        println!("{:<6} {small:>9.1} {large:>9.1} {:>6.1}", rung.name, large / small);
        rows.push(json!([rung.name, small, large]).to_string());
    }
    if std::env::args().any(|argument| argument == "--save") {
        let (path, rows) =
            (concat!(env!("CARGO_MANIFEST_DIR"), "/book/load.json"), rows.join(",\n"));
        std::fs::write(path, format!("[\n{rows}\n]\n")).expect("the book can be written to");
    }
}
