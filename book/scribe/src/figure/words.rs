//! Bars: one word down to its primitives, each stage's share of Rust, and each one's speed.

use super::Probe;
use super::svg::{Drawing, Point, ROW, width_of};
use crate::speed;
use anyhow::Result;
use std::collections::HashMap;
use transforth::{LADDER, Rung};

/// Draws a word above the words that it calls, and so on down.
pub fn tree(probe: &mut Probe, name: &str) -> Result<Drawing> {
    let mut drawing = Drawing::default();
    branch(probe, &mut drawing, name, (0, 0))?;
    Ok(drawing)
}

/// Returns the width that the word took.
fn branch(probe: &mut Probe, drawing: &mut Drawing, word: &str, (x, y): Point) -> Result<i32> {
    let is_number = word.parse::<i64>().is_ok();
    let seen = if is_number { String::new() } else { probe.ask(&format!("SEE {word}"))? };
    let (mut width, mut class) = (0, if is_number { "" } else { "warm" });
    if let [":", _, parts @ .., ";"] = &Vec::from_iter(seen.split_whitespace())[..] {
        class = "tint";
        for part in parts {
            width += branch(probe, drawing, part, (x + width, y + ROW + 4))?;
        }
    }
    width = width.max(width_of(word).max(56) + 4);
    drawing.cell((x, y), width - 4, word, class);
    Ok(width)
}

/// Draws a bar a stage: its words in Rust, then its words in Forth.
pub fn origins(last: &Rung) -> Drawing {
    let counts =
        Vec::from_iter(LADDER.iter().filter(|rung| rung.number <= last.number).map(|rung| {
            let words = (rung.boot)().words().into_iter();
            let found = HashMap::<_, _>::from_iter(
                words.map(|word| (word.name.to_ascii_uppercase(), word.is_primitive)),
            );
            let rust = found.values().filter(|&&is_primitive| is_primitive).count() as i32;
            (rung.name, rust, found.len() as i32 - rust)
        }));
    let most = counts.iter().map(|(_, rust, forth)| rust + forth).max().unwrap_or(1);
    let mut drawing = Drawing::default();
    drawing.cell((596, -ROW - 8), 64, "Rust", "warm");
    drawing.cell((668, -ROW - 8), 64, "Forth", "tint");
    for (y, (name, rust, forth)) in (0..).step_by(ROW as usize + 8).zip(counts) {
        let (rust_width, forth_width) = (rust * 660 / most, forth * 660 / most);
        drawing.label((0, y), 64, name, "");
        drawing.cell((72, y), rust_width, &rust.to_string(), "warm");
        drawing.cell((72 + rust_width, y), forth_width, &forth.to_string(), "tint");
    }
    drawing
}

/// Draws a bar an engine. Each doubling of the speed adds the same length.
pub fn speed(last: &Rung) -> Result<Drawing> {
    let (_, engines) = speed::results()?;
    let mut bars =
        Vec::from_iter(engines.iter().filter_map(|engine| Some((&engine.name, engine.speed?))));
    bars.retain(|(name, _)| Rung::named(name).ok().is_none_or(|rung| rung.number <= last.number));
    bars.sort_by(|a, b| a.1.total_cmp(&b.1));
    let slowest = bars.first().map_or(1.0, |bar| bar.1);
    let mut drawing = Drawing::default();
    for (y, (name, speed)) in (0..).step_by(ROW as usize + 8).zip(bars) {
        let class = if name.starts_with("stage") { "warm" } else { "tint" };
        let width = 70 + ((speed / slowest).log2() * 50.0) as i32;
        drawing.label((0, y), 112, name, "");
        drawing.cell((120, y), width, &speed::figure(speed), class);
    }
    Ok(drawing)
}
