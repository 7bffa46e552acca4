//! The stack after each word of a line.

use super::Probe;
use super::svg::{Drawing, ROW, width_of};
use anyhow::{Context, Result};
use std::sync::mpsc::{self, Sender};
use transforth_common::Host;

struct Tracer(Sender<(String, Vec<i64>)>);

impl Host for Tracer {
    fn write(&mut self, _: &[u8]) -> transforth_common::Result {
        Ok(())
    }

    fn is_tracing(&self) -> bool {
        true
    }

    fn trace(&mut self, depth: usize, word: &str, stack: &[i64]) -> transforth_common::Result {
        if depth == 0 {
            self.0.send((word.to_owned(), stack.to_vec())).expect("the figure is listening");
        }
        Ok(())
    }
}

/// Draws the last line of `source`. The lines before it only prepare.
pub fn steps(probe: &mut Probe, source: &str) -> Result<Drawing> {
    let line = source.lines().next_back().context("there is no line to draw")?;
    probe.ask(source.trim_end().strip_suffix(line).unwrap_or_default())?;
    let mut before = probe.stage.stack().to_vec();
    let (sender, steps) = mpsc::channel();
    probe.stage.io().host = Box::new(Tracer(sender));
    probe.ask(line)?;

    let (mut drawing, mut x) = (Drawing::default(), 0);
    for (word, stack) in steps.try_iter() {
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
