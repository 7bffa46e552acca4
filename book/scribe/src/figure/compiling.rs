//! A definition as it grows, with what waits on the stack meanwhile.

use super::svg::Drawing;
use super::{Probe, Slot, grid, memory, threaded};
use anyhow::{Context, Result};

/// Draws the definition on the last line of `source`, at each `|` in it and at its end. The lines
/// before it only prepare.
pub fn frames(probe: &mut Probe, stage: u32, source: &str) -> Result<Drawing> {
    let line = probe.prepare(source)?;
    let (mut rows, mut before) = (Vec::new(), Vec::new());
    let is_still = !line.contains('|');
    for piece in line.split('|') {
        probe.feed(piece)?;
        let stack = probe.stage.stack().to_vec();
        let slots = match stage {
            1 | 2 => items(probe)?,
            3 => memory::slots(probe)?,
            _ => threaded::slots(probe)?,
        };
        let is_target = |n: usize| n > 0 && slots[n - 1].text.ends_with("BRANCH");
        let target = |n: usize| slots[n].text.parse::<i64>().ok().filter(|_| is_target(n));
        let is_hole = |n: usize| is_target(n) && stack.contains(&slots[n].address);
        let mut cells = Vec::from_iter(slots.iter().enumerate().map(|(n, slot)| {
            let is_new = if is_still { is_target(n) } else { before.get(n) != Some(slot) };
            let leads = target(n).filter(|&to| !is_hole(n) && (to > 0 || stage == 3));
            let arrow = leads.map(|to| format!("{{^{}-{to}}}", rows.len())).unwrap_or_default();
            let style = if is_new { '*' } else { ' ' };
            // Stage 3's hole is not in its list, so nothing else says where it is.
            let at = (stage == 3 && is_hole(n)).then(|| format!(" at {}", slot.address));
            let text = slot.text.clone() + &at.unwrap_or_default();
            format!("{style}{text}{{{}-{}}}{arrow}", rows.len(), slot.position)
        }));
        let step = if stage == 3 { 1 } else { 8 };
        let end = slots.last().map_or(0, |slot| slot.position + step);
        if (0..slots.len()).any(|n| target(n) == Some(end)) {
            let name = if is_still { "end" } else { "next" };
            cells.push(format!("~{name}{{{}-{end}}}", rows.len()));
        }
        let waiting = Vec::from_iter(stack.iter().map(i64::to_string)).join(" ");
        cells.extend((!waiting.is_empty()).then(|| format!("~stack: {waiting}")));
        let label = piece.split_whitespace().next_back().filter(|_| !is_still).unwrap_or_default();
        rows.push(format!("{label}|{}", cells.join("|")));
        before = slots;
    }
    let is_numbered = stage == 3 || rows.iter().any(|row| row.contains("{^"));
    let numbers = String::from_iter(before.iter().map(|slot| format!("|~{}", slot.position)));
    let gap = if rows.iter().any(|row| row.contains("{^")) { "\n\n" } else { "\n" };
    grid::draw(&format!("{}\n{}", rows.join(gap), if is_numbered { &numbers } else { "" }))
}

fn items(probe: &mut Probe) -> Result<Vec<Slot>> {
    let newest = probe.stage.words().pop().context("there is no word")?;
    let items = newest.contents.trim_matches(['[', ']']).split(", ").filter(|it| !it.is_empty());
    let slot = |(text, position): (&str, i64)| Slot { text: text.into(), address: -1, position };
    Ok(items.zip(0..).map(slot).collect())
}
