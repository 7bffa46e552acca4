//! The machine of stages 4 and 5: headers byte by byte, threads step by step, and streams.

use super::svg::{Drawing, ROW, widest};
use super::{Probe, Slot};
use anyhow::{Context, Result};
use transforth_common::{Source, Stage};
use transforth_stage4::{Forth, LIBRARY};

/// Draws the cells that `source` adds to the dictionary, each as eight bytes and a meaning.
pub fn headers(probe: &mut Probe, source: &str) -> Result<Drawing> {
    let first = probe.number("HERE")?;
    probe.ask(source)?;
    let (end, words) = (probe.number("HERE")?, probe.stage.words());
    let named = |token: i64| words.iter().find(|word| word.address as i64 == token);
    let top = |address: i64| ((address - first) / 8) as i32 * ROW;

    let mut drawing = Drawing::default();
    for address in (first..end).step_by(8) {
        let cell = probe.number(&format!("{address} @"))?;
        let tokens = words.iter().map(|word| word.address as i64).filter(|&token| token >= first);
        let offset =
            tokens.map(|token| address - token).rfind(|&offset| offset >= -32).unwrap_or(-32);
        let text = String::from_utf8_lossy(&cell.to_le_bytes()).trim_end_matches('\0').to_owned();
        let (field, meaning, class) = match offset {
            ..-24 => ("text", format!("{text:?}"), ""),
            -24 => (
                "link",
                named(cell + 24).map_or("a hidden word".into(), |word| format!("to {}", word.name)),
                "tint",
            ),
            -16 => ("name", format!("{cell:X}"), "tint"),
            -8 => ("flags", format!("{:X}, length {}", cell & 0xFF, cell >> 8), "tint"),
            0 => ("code", code_name(probe, cell)?, "warm"),
            8 => ("doer", format!("{cell:X}"), "tint"),
            _ => (if offset == 16 { "body" } else { "" }, body_cell(probe, cell, first)?, ""),
        };
        let y = top(address);
        drawing.label((0, y), 56, field, "defined");
        drawing.label((56, y), 56, &format!("{address:X}"), "faint");
        for (x, byte) in (112..).step_by(28).zip(cell.to_le_bytes()) {
            drawing.cell((x, y), 28, &format!("{byte:02X}"), class);
        }
        drawing.cell((344, y), 128, &meaning, "");
        if (first..end).contains(&cell) {
            let reach = 30 + (y - top(cell)).abs() / 4;
            drawing.arrow((472, y + 17), (reach, 0), (reach, 0), (472, top(cell) + 9));
        }
    }
    Ok(drawing)
}

/// The thread of the newest word.
pub fn slots(probe: &mut Probe) -> Result<Vec<Slot>> {
    let (body, end) = (probe.number("LATESTXT >BODY")?, probe.number("HERE")?);
    let slot = |address| {
        let cell = probe.number(&format!("{address} @"))?;
        Ok(Slot { text: body_cell(probe, cell, body)?, address, position: address })
    };
    (body..end).step_by(8).map(slot).collect()
}

fn code_name(probe: &mut Probe, code: i64) -> Result<String> {
    let kinds = ["^DOCOL", "^DOVAR", "^DOCON", "^DODOES", "^DODEFER"];
    let kind = kinds.into_iter().find(|kind| probe.number(kind).is_ok_and(|value| value == code));
    Ok(kind.context("the word is of no known kind")?.to_owned())
}

/// A token as the name of its word, even a hidden one. Anything else is letters or a number.
fn body_cell(probe: &mut Probe, cell: i64, first: i64) -> Result<String> {
    let is_token =
        (0x1000..first * 2).contains(&cell) && probe.number(&format!("{cell} @"))? >> 16 == 0xC0DE;
    let text = String::from_utf8_lossy(&cell.to_le_bytes()).trim_end_matches('\0').to_owned();
    match text.len() > 2 && text.chars().all(|c| c.is_ascii_alphabetic()) {
        _ if is_token => string_at(probe, &format!("{cell} >NAME @")),
        true => Ok(format!("{text:?}")),
        false => Ok(cell.to_string()),
    }
}

/// The string, ended by a 0 byte, whose address `source` leaves.
fn string_at(probe: &mut Probe, source: &str) -> Result<String> {
    let bytes = (probe.number(source)?..).map(|address| probe.number(&format!("{address} C@")));
    let bytes = bytes.take_while(|byte| !matches!(byte, Ok(0))).map(|byte| Ok(byte? as u8));
    Ok(String::from_utf8(bytes.collect::<Result<_>>()?)?)
}

/// Draws the machine after each `NEXT`, while it runs the last word that `source` defines.
pub fn steps(source: &str) -> Result<Drawing> {
    let mut forth = Forth::with_kernel(0);
    forth.load_prelude(LIBRARY);
    let built_in = forth.words().len();
    forth.run(Source::text("figure", source))?;
    let words = forth.words().split_off(built_in);
    let place = |address: i64| {
        let word = words.iter().rfind(|word| (word.address as i64) < address);
        word.map_or("halt".to_owned(), |word| {
            format!("{}+{}", word.name, address - word.address as i64 - 16)
        })
    };
    let list = |items: Vec<String>| items.join("  ");

    let mut token = words.last().context("there is no word to run")?.address as i64;
    let mut rows = vec![["runs", "ip", "return stack", "data stack"].map(String::from)];
    forth.start(token);
    while rows.len() == 1 || !forth.returns.cells().is_empty() {
        anyhow::ensure!(rows.len() < 40, "too many steps to draw");
        forth.next()?;
        let returns = list(forth.returns.cells().iter().map(|&address| place(address)).collect());
        let stack = list(forth.stack.cells().iter().map(i64::to_string).collect());
        rows.push([forth.name(token)?, place(forth.ip), returns, stack]);
        token = forth.memory.fetch(forth.ip)?;
    }

    let (mut drawing, mut x) = (Drawing::default(), 0);
    for column in 0..4 {
        let width = widest(rows.iter().map(|row| row[column].as_str()));
        drawing.label((x, 0), width, &rows[0][column], "faint");
        for (y, pair) in (ROW..).step_by(ROW as usize).zip(rows.windows(2)) {
            let has_changed = column > 1 && pair[0][column] != pair[1][column];
            let class = if column == 0 {
                "tint"
            } else if has_changed {
                "warm"
            } else {
                ""
            };
            drawing.cell((x, y), width, &pair[1][column], class);
        }
        x += width;
    }
    Ok(drawing)
}

/// Draws a file stream as it stands when `source` copies it to `SNAPSHOT`.
pub fn streams(probe: &mut Probe, source: &str) -> Result<Drawing> {
    probe.ask("CREATE SNAPSHOT /TEXTFILE ALLOT : SNAP 'INSTREAM @ SNAPSHOT /TEXTFILE MOVE ;")?;
    probe.ask(source)?;
    let fields = [
        ">FORWARD",
        ">CURRENT@",
        ">EOS",
        ">INFILE",
        ">INFILE-NAME",
        ">CURRENT",
        ">LINE#",
        ">CALLER",
    ];
    let mut drawing = Drawing::default();
    for (y, field) in (0..).step_by(ROW as usize).zip(fields) {
        let contents = format!("SNAPSHOT {field} @");
        let is_token = probe.number(&format!("0 {field} /STREAM <"))? != 0;
        let text = match field {
            _ if is_token => format!("' {}", string_at(probe, &format!("{contents} >NAME @"))?),
            ">INFILE-NAME" => format!("→ {:?}", string_at(probe, &contents)?),
            ">CURRENT" => format!("{:?}", probe.ask(&format!("{contents} EMIT"))?.remove(0)),
            _ => probe.number(&contents)?.to_string(),
        };
        drawing.cell((140, y), 160, &text, if is_token { "warm" } else { "tint" });
        drawing.label((300, y), 120, field, "faint");
    }
    drawing.cell((0, 0), 96, "'INSTREAM", "");
    drawing.arrow((96, ROW / 2), (8, 0), (-8, 0), (140, ROW / 2));
    Ok(drawing)
}
