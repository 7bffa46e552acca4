//! One picture of the machine, with its parts always in the same places. Each stage is caught at the
//! same moment of the same program.

use super::svg::{Drawing, Point, ROW};
use super::{Probe, threaded};
use anyhow::{Context, Result};
use transforth::Rung;

const TITLES: [&str; 9] = [
    "input",
    "outer interpreter",
    "inner interpreter",
    "data",
    "names",
    "code",
    "data stack",
    "other stacks",
    "calls",
];

/// What each part is made of, from some stage on. A `+` means that Forth can read or change it.
const PARTS: [&[(u32, &str)]; 9] = [
    &[(1, "a line, in Rust"), (5, "+a stream"), (6, "+a line, from a stream")],
    &[(1, "a loop of Rust"), (5, "+a Forth word")],
    &[
        (1, "a loop over the notes"),
        (4, "NEXT, in a loop"),
        (6, "NEXT, in every op"),
        (7, "ops, or machine code"),
    ],
    &[(2, "+a slot in each record"), (3, "+int cells"), (4, "+bytes"), (6, "+bytes, and a heap")],
    &[
        (1, "a map to indexes"),
        (3, "a map to addresses"),
        (4, "+a list of headers"),
        (6, "+headers, in wordlists"),
    ],
    &[
        (1, "a Vec in each record"),
        (3, "+list cells, to append to"),
        (4, "+threads"),
        (7, "+threads, with guards"),
    ],
    &[(1, "+cells"), (7, "+cells, or registers")],
    &[(3, "+the return stack"), (4, ""), (6, "+floats and locals")],
    &[(1, "notes, in a Vec"), (4, "+the return stack")],
];

const SIZE: Point = (216, 3 * ROW - 6);
const PITCH: Point = (SIZE.0 + 40, SIZE.1 + 34);

pub fn draw(rung: &Rung) -> Result<Drawing> {
    let (facts, mut drawing) = (facts(rung)?, Drawing::default());
    let corner = |part: usize| (part as i32 % 3 * PITCH.0, part as i32 / 3 * PITCH.1);
    if rung.number >= 3 {
        // In stage 3 the names lie outside it.
        let spans = if rung.number == 3 { vec![(3, 0), (5, 0)] } else { vec![(3, 2)] };
        for (part, more) in spans {
            let (x, y) = corner(part);
            drawing.frame((x - 8, y - 8), (more * PITCH.0 + SIZE.0 + 16, SIZE.1 + 16), "dashed");
            drawing.text((x - 8, y - 32), "in memory", "faint start");
        }
    }
    for (part, history) in PARTS.into_iter().enumerate() {
        let latest = history.iter().rfind(|(first, _)| *first <= rung.number);
        let Some(&(first, made_of)) = latest.filter(|(_, it)| !it.is_empty()) else { continue };
        let shade = if made_of.starts_with('+') { "tint" } else { "" };
        let rim = if first == rung.number && first > 1 { " new" } else { "" };
        let (x, y) = corner(part);
        drawing.frame((x, y), SIZE, &format!("{shade}{rim}"));
        drawing.label((x, y), SIZE.0, TITLES[part], "defined");
        drawing.label((x, y + 21), SIZE.0, made_of.trim_start_matches('+'), "faint");
        drawing.label((x, y + 43), SIZE.0, &facts[part], "");
    }
    let to_data = (rung.number > 1).then_some((4, 3));
    for (from, to) in [(0, 1), (1, 2), (1, 4), (4, 5), (2, 5), (8, 5)].into_iter().chain(to_data) {
        let ((x0, y0), (x1, y1)) = (corner(from), corner(to));
        let (dx, dy) = ((x1 - x0).signum(), (y1 - y0).signum());
        let edge = |x: i32, y: i32, way: i32| {
            (x + SIZE.0 / 2 * (1 + way * dx), y + SIZE.1 / 2 * (1 + way * dy))
        };
        drawing.arrow(edge(x0, y0, 1), (dx, dy), (-dx, -dy), edge(x1, y1, -1));
    }
    let y = 3 * PITCH.1 - 22;
    drawing.cell((0, y), 200, "within Forth's reach", "tint");
    drawing.cell((212, y), 120, "only Rust's", "");
    if rung.number > 1 {
        drawing.cell((344, y), 180, "new in this stage", "new");
    }
    Ok(drawing)
}

/// What each part holds when `TWICE` has pushed its 2.
fn facts(rung: &Rung) -> Result<[String; 9]> {
    let mut probe = Probe::of(rung);
    let data = match rung.number {
        1 => String::new(),
        _ => {
            probe.ask("VARIABLE X  42 X !")?;
            format!("{} at {}", probe.number("X @")?, probe.number("X")?)
        }
    };
    probe.ask(": TWICE 2 * ;")?;
    let word = probe.stage.words().pop().context("there is no word")?;
    let code = match rung.number {
        ..=3 => word.contents,
        _ => Vec::from_iter(threaded::slots(&mut probe)?.into_iter().map(|it| it.text)).join(" "),
    };
    let line = "21 TWICE .";
    let (_, depth, _) = probe.trace(line, 2)?.pop().context("nothing ran")?;
    let calls = match rung.number {
        ..=3 => format!("{depth} note, for TWICE"),
        _ => format!("{} deep", probe.panel("Return stack").len()),
    };
    let registers = probe.panel("Registers");
    let ip = registers.first().map(|row| format!("ip is {}", row[2]));
    let stack = Vec::from_iter(probe.stage.stack().iter().map(i64::to_string)).join(" ");
    let name = format!("{} → {}", word.name, word.address);
    let (outer, inner) = (format!("has read {}", word.name), ip.unwrap_or("runs * next".into()));
    Ok([line.into(), outer, inner, data, name, code, stack, "empty".into(), calls])
}
