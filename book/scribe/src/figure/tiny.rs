//! A word of the tiny Forth, byte by byte.

use super::Probe;
use super::svg::{Drawing, ROW};
use anyhow::Result;

const BYTE: i32 = 36;

/// Draws the bytes that `source` lays down, which must be one word.
pub fn header(probe: &mut Probe, source: &str) -> Result<Drawing> {
    let first = probe.number("HERE")?;
    probe.ask(source)?;
    let length = (probe.number("HERE")? - first) as i32;
    let fields = [("length", 1), ("name", 3), ("link", 2), ("code", 2), ("body", length - 8)];

    let (mut drawing, mut start) = (Drawing::default(), 0);
    for (class, (name, size)) in ["warm", "tint"].into_iter().cycle().zip(fields) {
        drawing.label((start * BYTE, 0), size * BYTE, name, "faint");
        for offset in start..start + size {
            let byte = probe.number(&format!("{} C@", first + i64::from(offset)))? as u8;
            drawing.cell((offset * BYTE, ROW), BYTE, &format!("{byte:02X}"), class);
            if name == "name" {
                drawing.label(
                    (offset * BYTE, 2 * ROW),
                    BYTE,
                    &char::from(byte).to_string(),
                    "defined",
                );
            }
        }
        start += size;
    }
    Ok(drawing)
}
