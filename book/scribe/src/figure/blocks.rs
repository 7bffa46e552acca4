//! The blocks of a function of stage 7, and the jumps between them.

use super::svg::{Drawing, ROW, widest};
use crate::native;
use anyhow::{Context, Result};

const PITCH: i32 = ROW + 16;
const COLD_WIDTH: i32 = 112;

struct Block<'a> {
    name: &'a str,
    /// With its parameters.
    title: String,
    targets: Vec<&'a str>,
}

/// Each note is `blockN => NOTE`. Cold blocks stand beside the first block that leads to them.
pub fn draw(instructions: &str, notes: &str) -> Result<Drawing> {
    let text = native::blocks(instructions, false);
    let (usual, mut cold_rows) = (parse(&text), Vec::<(&str, i32)>::new());
    let (mut drawing, width) = (Drawing::default(), widest(usual.iter().map(|it| &*it.title)));
    let row_of = |name: &str| usual.iter().position(|it| it.name == name).map(|n| n as i32);
    let left = width + 50;
    for (row, block) in (0..).zip(&usual) {
        let (y, is_join) = (row * PITCH, block.title.contains('('));
        drawing.cell((0, y), width, &block.title, if is_join { "warm" } else { "tint" });
        for &target in &block.targets {
            match row_of(target) {
                Some(next) if next == row + 1 => {
                    drawing.arrow((width / 2, y + ROW), (0, 1), (0, -1), (width / 2, y + PITCH));
                }
                Some(other) => {
                    let bend = (-22 - 9 * (other - row).abs().min(8), 0);
                    drawing.arrow((0, y + 19), bend, bend, (0, other * PITCH + 8));
                }
                None => {
                    let known = cold_rows.iter().find(|it| it.0 == target).map(|it| it.1);
                    if known.is_none() {
                        cold_rows.push((target, row));
                        drawing.cell((left, y), COLD_WIDTH, &format!("{target} cold"), "dashed");
                    }
                    let to = (left, known.unwrap_or(row) * PITCH + ROW / 2);
                    drawing.arrow((width, y + ROW / 2), (30, 0), (-30, 0), to);
                }
            }
        }
    }
    for line in notes.lines() {
        let note = line.split_once(" => ").and_then(|(name, note)| Some((row_of(name)?, note)));
        let (row, note) =
            note.with_context(|| format!("no block for `{line}`:\n{instructions}"))?;
        drawing.text((left + COLD_WIDTH + 14, row * PITCH), note, "faint start");
    }
    Ok(drawing)
}

fn parse(text: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::<Block>::new();
    for line in text.lines() {
        let words = line.split(|c: char| !c.is_ascii_alphanumeric());
        let mut names = words.filter(|word| word.starts_with("block"));
        if line.starts_with("block") {
            let name = names.next().unwrap_or_default();
            // The first block's parameters are the function's, and always the same.
            let title = if blocks.is_empty() { name } else { line.trim_end_matches(':') };
            blocks.push(Block { name, title: title.replace(": i64", ""), targets: Vec::new() });
        } else if let Some(block) = blocks.last_mut() {
            block.targets.extend(names);
        }
    }
    blocks
}
