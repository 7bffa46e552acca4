//! A grid that a Forth program describes: it prints a line a row, with `|` between the cells.

use super::Probe;
use super::svg::{Drawing, ROW, width_of};
use anyhow::Result;

/// The first cell of a row is its label. A cell that starts with `*` is marked, one that starts
/// with `~` is a remark, and an empty one is left out.
pub fn grid(probe: &mut Probe, source: &str) -> Result<Drawing> {
    let output = probe.ask(source)?;
    let rows = Vec::from_iter(output.lines().map(|line| Vec::from_iter(line.split('|'))));
    let text = |cell: &str| cell.strip_prefix(['*', '~']).unwrap_or(cell).trim().to_owned();

    let (mut drawing, mut x) = (Drawing::default(), 0);
    for column in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        let cells = Vec::from_iter(rows.iter().map(|row| row.get(column).copied().unwrap_or("")));
        let width = cells.iter().map(|cell| width_of(&text(cell))).fold(24, i32::max);
        for (y, cell) in (0..).step_by(ROW as usize).zip(cells) {
            match cell.chars().next() {
                None => {}
                Some(_) if column == 0 => drawing.label((x, y), width, &text(cell), "defined"),
                Some('~') => drawing.label((x, y), width, &text(cell), "faint"),
                Some('*') => drawing.cell((x, y), width, &text(cell), "warm"),
                Some(_) => drawing.cell((x, y), width, &text(cell), "tint"),
            }
        }
        x += width;
    }
    Ok(drawing)
}
