//! Figures. Each runs the Forth in its comment on a real stage, and draws what it finds there,
//! unless it is a sketch.

mod blocks;
mod compiling;
mod crates;
mod dictionary;
mod film;
mod grid;
mod machine;
mod memory;
mod probe;
mod stack;
mod svg;
mod threaded;
mod tiny;
mod words;

use crate::part::Part;
use crate::{Texts, native, read};
use anyhow::{Context, Result, bail, ensure};
use probe::Probe;
use std::path::Path;

/// `figure KIND STAGE [FILE]`, and after it `![CAPTION](figures/NAME.svg)`.
pub fn write(part: &Part, page: &Path, texts: &mut Texts) -> Result<String> {
    let lines = part.body.lines().take_while(|line| !line.starts_with('<'));
    let image = Vec::from_iter(lines).join(" ");
    let inside = image.strip_prefix("![").and_then(|rest| rest.strip_suffix(".svg)"));
    let (caption, name) = inside
        .and_then(|inside| inside.rsplit_once("]("))
        .context("a figure needs a line such as `![The caption.](figures/name.svg)` after it")?;
    let is_honest = !part.has("sketch") || caption.contains("sketch");
    ensure!(is_honest, "no stage draws this figure, so its caption must call it a sketch");
    let path = page.with_file_name(format!("{name}.svg"));
    let can_draw = native::CAN_CHECK || !part.has("blocks");
    let picture = if can_draw { draw(part)?.finish() } else { read(&path)? };
    if texts.insert(path, picture).is_some() {
        bail!("another figure is called {name}.svg");
    }
    Ok(format!("{image}\n<br><sup class=\"caption\">{caption}</sup>\n"))
}

fn draw(part: &Part) -> Result<svg::Drawing> {
    if part.has("sketch") {
        return grid::draw(&part.input);
    }
    let (rung, input) = (part.stage(1)?, &part.input);
    let start = || {
        let mut probe = Probe::of(rung);
        probe.ask(&part.given()?).map(|_| probe)
    };
    let mut probe = start()?;
    match part.argument(0)? {
        "stack" => stack::steps(&mut probe, input),
        "dictionary" => dictionary::records(&mut probe, input, false),
        "values" => dictionary::records(&mut probe, input, true),
        "memory" => memory::cells(&mut probe, input),
        "header" => threaded::headers(&mut probe, input),
        "steps" => threaded::steps(input),
        "stream" => threaded::streams(&mut probe, input),
        "tiny-header" => tiny::header(&mut probe, input),
        "rows" => grid::draw(&probe.ask(input)?),
        "compiling" => compiling::frames(&mut probe, rung.number, input),
        "film" => film::frames(start, &part.arguments[2..], input),
        "blocks" => {
            let (source, notes) = input.split_once('\n').unwrap_or((input, ""));
            blocks::draw(&native::listings(part, 1, source)?[0], notes)
        }
        "machine" => machine::draw(rung),
        "speed" => words::speed(rung),
        "tree" => words::tree(&mut probe, input.trim()),
        "origins" => Ok(words::origins(rung)),
        "crates" => crates::towers(),
        other => bail!("there is no `{other}` figure"),
    }
}

/// One cell of a definition.
#[derive(Clone, PartialEq)]
struct Slot {
    text: String,
    /// Where it lies, which is how a hole is known on the stack.
    address: i64,
    /// What a branch to it must say.
    position: i64,
}

/// The numbers in a text such as `list [1002, 1000]`.
fn numbers(text: &str) -> Vec<i64> {
    text.split(|c: char| !c.is_ascii_digit() && c != '-').filter_map(|n| n.parse().ok()).collect()
}
