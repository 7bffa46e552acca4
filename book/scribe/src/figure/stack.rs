//! The stack after each word of a line.

use super::Probe;
use super::svg::{Drawing, ROW, width_of};
use anyhow::Result;

/// Draws the last line of `source`. The lines before it only prepare.
pub fn steps(probe: &mut Probe, source: &str) -> Result<Drawing> {
    let line = probe.prepare(source)?;
    let mut before = probe.stage.stack().to_vec();
    let steps = probe.trace(line, usize::MAX)?;

    let (mut drawing, mut x) = (Drawing::default(), 0);
    for (word, _, stack) in steps.into_iter().filter(|(_, depth, _)| *depth == 0) {
        let width = stack
            .iter()
            .map(|cell| width_of(&cell.to_string()))
            .fold(width_of(&word).max(44), i32::max);
        drawing.label((x, 6), width, &word, "defined");
        for (height, cell) in stack.iter().enumerate() {
            let class = if before.get(height) == Some(cell) { "" } else { "warm" };
            drawing.cell((x, -ROW * (height as i32 + 1)), width, &cell.to_string(), class);
        }
        (x, before) = (x + width + 16, stack);
    }
    Ok(drawing)
}
