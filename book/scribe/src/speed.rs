//! The benchmark's saved results, as a table and as a chart.

use crate::files::{checkout, escape, read};
use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// The engine that the others are measured against.
const PEER: &str = "gforth-fast";

pub struct Engine {
    pub name: String,
    version: String,
    /// Milliseconds for a round of each kernel that it can run.
    rounds: Vec<Option<f64>>,
    start_up: Option<f64>,
    /// The geometric mean of its speed over the peer's.
    pub speed: Option<f64>,
}

/// The kernels' names, and the engines.
pub fn results() -> Result<(Vec<String>, Vec<Engine>)> {
    let saved: Value = serde_json::from_str(&read(&checkout().join("book/speed.json"))?)?;
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let rounds = |engine: &Value| Vec::from_iter(list(&engine["rounds"]).iter().map(Value::as_f64));
    let engines = list(&saved["engines"]);
    let peer = engines.iter().find(|engine| engine["name"] == PEER).context("no peer was timed")?;

    let engine = |engine: &Value| {
        let pairs = rounds(engine).into_iter().zip(rounds(peer));
        let logs = Vec::from_iter(pairs.filter_map(|(own, peer)| Some((peer? / own?).ln())));
        let speed =
            (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp());
        let (name, version) = (text(&engine["name"]), text(&engine["version"]));
        Engine {
            name,
            version,
            rounds: rounds(engine),
            start_up: engine["start_up"].as_f64(),
            speed,
        }
    };
    Ok((list(&saved["kernels"]).iter().map(text).collect(), engines.iter().map(engine).collect()))
}

/// Three digits that count.
pub fn figure(number: f64) -> String {
    format!("{number:.*}", (2.0 - number.log10().floor()).clamp(0.0, 3.0) as usize)
}

/// `speed`: every time, and the versions.
pub fn table() -> Result<String> {
    let (kernels, engines) = results()?;
    let mut markdown = format!("| | {} | Speed | Start-up |\n", kernels.join(" | "));
    markdown += &format!("|---|{}\n", "--:|".repeat(kernels.len() + 2));
    for Engine { name, rounds, start_up, speed, .. } in &engines {
        let cells =
            rounds.iter().chain([speed, start_up]).map(|n| n.map(figure).unwrap_or_default());
        markdown += &format!("| {name} | {} |\n", Vec::from_iter(cells).join(" | "));
    }
    let version = |engine: &Engine| format!("<code>{}</code>", escape(&engine.version));
    let mut versions = Vec::from_iter(engines.iter().map(version));
    versions.dedup();
    Ok(format!("{markdown}<p>The versions were\n{}.</p>\n", versions.join(",\n")))
}

/// `loading`: the milliseconds that a small file and a large one take.
pub fn loading() -> Result<String> {
    let rows: Vec<(String, f64, f64)> =
        serde_json::from_str(&read(&checkout().join("book/load.json"))?)?;
    let row = |(name, small, large): &(String, f64, f64)| {
        format!("| {name} | {} | {} | {:.1} |\n", figure(*small), figure(*large), large / small)
    };
    Ok(format!(
        "| | 2,000 | 20,000 | Ratio |\n|---|--:|--:|--:|\n{}",
        String::from_iter(rows.iter().map(row))
    ))
}

/// `ordinary [PROGRAM…]`: the other benchmark, or some of it, with stage 7's speed over that of the
/// peer and of stage 6.
pub fn ordinary(wanted: &[&str]) -> Result<String> {
    let mut rows: Vec<(String, String, [f64; 3])> =
        serde_json::from_str(&read(&checkout().join("book/ordinary.json"))?)?;
    rows.retain(|(_, word, _)| wanted.is_empty() || wanted.contains(&word.as_str()));
    ensure!(rows.len() >= wanted.len(), "the benchmark has not all of {wanted:?}");
    let mut markdown =
        format!("| File | Program | {PEER} | stage6 | stage7 | Over {PEER} | Over stage6 |\n");
    markdown += "|---|---|--:|--:|--:|--:|--:|\n";
    let mut logs = [0.0; 2];
    for (file, word, [peer, six, seven]) in &rows {
        let ratios = [peer / seven, six / seven];
        logs = [0, 1].map(|n| logs[n] + ratios[n].ln());
        let [peer, six, seven] = [*peer, *six, *seven].map(figure);
        markdown += &format!(
            "| {file} | `{word}` | {peer} | {six} | {seven} | {:.2} | {:.2} |\n",
            ratios[0], ratios[1]
        );
    }
    if !wanted.is_empty() {
        return Ok(markdown);
    }
    let [peer, six] = logs.map(|sum| (sum / rows.len() as f64).exp());
    Ok(markdown + &format!("| | Geometric mean | | | | **{peer:.2}** | **{six:.2}** |\n"))
}
