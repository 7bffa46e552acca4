//! Several stacks at once, after each word of a run.

use super::svg::Drawing;
use super::{Probe, grid};
use anyhow::{Result, ensure};

/// Draws the last line of `source`, with the data stack and the panels whose titles begin so.
pub fn frames(start: impl Fn() -> Result<Probe>, titles: &[&str], source: &str) -> Result<Drawing> {
    let mut frames = Vec::new();
    for count in 1.. {
        let mut probe = start()?;
        let line = probe.prepare(source)?;
        let Some((word, ..)) = probe.trace(line, count)?.into_iter().nth(count - 1) else { break };
        ensure!(count < 30, "too many steps to draw");
        let mut stacks = vec![Vec::from_iter(probe.stage.stack().iter().map(i64::to_string))];
        for title in titles {
            let rows = probe.panel(title).into_iter().rev();
            // A call is known by its name, and a return address by the word that it is in.
            let width = if *title == "Calls" { 2 } else { 3 };
            let label = |row: Vec<String>| row.into_iter().take(width).rfind(|it| !it.is_empty());
            stacks.push(rows.filter_map(label).collect());
        }
        frames.push((word, stacks));
    }

    let depth =
        |n: usize| frames.iter().map(|(_, stacks)| stacks[n].len()).max().unwrap_or(0).max(1);
    let mut text = String::new();
    for (n, title) in ["data"].iter().chain(titles).enumerate() {
        let noun = if title.ends_with('s') { "" } else { " stack" };
        text += &format!("|~{}{noun}{}|", title.to_lowercase(), "|<<".repeat(depth(n) - 1));
    }
    for (row, (word, stacks)) in frames.iter().enumerate() {
        text += &format!("\n{word}");
        for (n, stack) in stacks.iter().enumerate() {
            let old = |at: usize| frames.get(row.wrapping_sub(1)).and_then(|(_, it)| it[n].get(at));
            for at in 0..=depth(n) {
                let style = if old(at) == stack.get(at) { ' ' } else { '*' };
                text += &stack.get(at).map_or("|".into(), |cell| format!("|{style}{cell}"));
            }
        }
    }
    grid::draw(&text)
}
