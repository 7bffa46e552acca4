//! How the time to load a file grows with its size: `cargo bench --bench load`.

use std::time::{Duration, Instant};
use transforth::{LADDER, Rung};
use transforth_common::{Recorder, Source};

/// The best of 15 loads of `count` definitions, each calling the last. Booting is not timed.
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
    (0..15).map(time).min().unwrap_or_default()
}

fn main() {
    println!("stage   start-up    2,000    20,000  ratio");
    for rung in LADDER {
        // Only a process's first boot builds the system. Later ones may be copies.
        let start = Instant::now();
        drop((rung.boot)());
        print!("{:<6} {:>9.1?}", rung.name, start.elapsed());
        let (small, large) = (load_time(rung, 2_000), load_time(rung, 20_000));
        println!(" {small:>8.1?} {large:>9.1?} {:>6.1}", large.div_duration_f64(small));
    }
}
