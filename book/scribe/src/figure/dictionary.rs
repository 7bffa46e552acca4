//! The dictionary of stages 1 and 2: names on the left, records on the right.

use super::Probe;
use super::svg::{Drawing, ROW, widest};
use anyhow::Result;
use transforth_common::Entry;

/// Draws the words that `source` defines, and the built-in words that those call.
pub fn records(probe: &mut Probe, source: &str, with_values: bool) -> Result<Drawing> {
    let built_in = probe.stage.words().len();
    probe.ask(source)?;
    let all = probe.stage.words();
    let is_called = |word: &Entry| {
        all[built_in..]
            .iter()
            .any(|caller| caller.contents.contains(&format!("Call({})", word.address)))
    };
    let words =
        Vec::from_iter(all.iter().filter(|word| word.address >= built_in || is_called(word)));

    let name_width = widest(words.iter().map(|word| word.name.as_str())).max(56);
    let definition_width = widest(words.iter().map(|word| word.contents.as_str())).max(96);
    let left = name_width + 150;
    let columns =
        [("index", 52), ("name", name_width), ("definition", definition_width), ("value", 56)];
    let mut drawing = Drawing::default();
    let top = |row: usize| (row as i32 + 1) * (ROW + 6);

    let mut x = left;
    for (column, (heading, width)) in
        columns.into_iter().take(3 + usize::from(with_values)).enumerate()
    {
        drawing.label((x, 4), width, heading, "faint");
        for (row, word) in words.iter().enumerate() {
            let text = match column {
                0 => word.address.to_string(),
                1 => word.name.clone(),
                2 => word.contents.clone(),
                _ => probe.number(&format!("{} @", word.address))?.to_string(),
            };
            drawing.cell(
                (x, top(row)),
                width,
                &text,
                if word.address < built_in { "" } else { "tint" },
            );
        }
        x += width;
    }

    drawing.label((0, 4), name_width + 80, "names", "faint");
    for (row, word) in words.iter().enumerate() {
        let namesakes = Vec::from_iter(
            (0..words.len()).filter(|&r| words[r].name.eq_ignore_ascii_case(&word.name)),
        );
        if let (Some(&winner), true) = (namesakes.last(), namesakes[0] == row) {
            let indexes = Vec::from_iter(namesakes.iter().map(|&r| words[r].address));
            drawing.cell((0, top(row)), name_width, &word.name.to_ascii_uppercase(), "");
            drawing.cell((name_width, top(row)), 80, &format!("{indexes:?}"), "");
            drawing.arrow(
                (name_width + 80, top(row) + ROW / 2),
                (35, 0),
                (-35, 0),
                (left, top(winner) + ROW / 2),
            );
        }
    }
    Ok(drawing)
}
