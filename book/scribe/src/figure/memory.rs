//! The memory of stage 3, read with its own `DUMP`.

use super::svg::{Drawing, ROW, widest, width_of};
use super::{Probe, Slot, numbers};
use anyhow::{Context, Result};

struct Cell {
    address: i64,
    name: String,
    contents: String,
}

impl Cell {
    fn at(probe: &mut Probe, address: i64) -> Result<Self> {
        let line = probe.aside(&format!("{address} 1 DUMP"))?;
        let kind =
            [" int ", " list ", " callable "].iter().filter_map(|kind| line.find(kind)).min();
        let (head, contents) = line.split_at(kind.context("DUMP shows no kind of cell")?);
        let name = head.split_whitespace().nth(1).unwrap_or_default().to_owned();
        Ok(Self { address, name, contents: contents.trim().to_owned() })
    }

    fn class(&self) -> &'static str {
        match self.contents.split(' ').next() {
            Some("list") => "tint",
            Some("callable") => "warm",
            _ => "",
        }
    }

    /// The cell as it was written in the source.
    fn word(&self) -> &str {
        let unnamed = self.contents.split_once(' ').map_or("", |(_, rest)| rest);
        if self.name.is_empty() { unnamed } else { &self.name }
    }
}

/// Draws the cells that `source` takes, and the built-in cells that its lists name.
pub fn cells(probe: &mut Probe, source: &str) -> Result<Drawing> {
    let first = probe.number("HERE")?;
    probe.ask(source)?;
    let end = probe.number("HERE")?;
    let mut cells: Vec<Cell> =
        (first..end).map(|address| Cell::at(probe, address)).collect::<Result<_>>()?;
    let lists = cells.iter().filter(|cell| cell.contents.starts_with("list"));
    for address in Vec::from_iter(lists.flat_map(|cell| numbers(&cell.contents))) {
        if cells.iter().all(|cell| cell.address != address) {
            let mut built_in = Cell::at(probe, address)?;
            if built_in.contents.starts_with("list") {
                built_in.contents = "list […]".to_owned();
            }
            cells.push(built_in);
        }
    }
    cells.sort_by_key(|cell| cell.address);

    let name_width = widest(cells.iter().map(|cell| cell.name.as_str()));
    let width = widest(cells.iter().map(|cell| cell.contents.as_str())).max(130);
    let left = name_width + 84;
    let top = |row: usize| row as i32 * ROW + if cells[row].address >= first { 14 } else { 0 };
    let mut drawing = Drawing::default();
    for (row, cell) in cells.iter().enumerate() {
        let middle = top(row) + ROW / 2;
        drawing.label((left - 48, top(row)), 48, &cell.address.to_string(), "faint");
        drawing.cell((left, top(row)), width, &cell.contents, cell.class());
        if !cell.name.is_empty() {
            drawing.label(
                (name_width - width_of(&cell.name), top(row)),
                width_of(&cell.name),
                &cell.name,
                "defined",
            );
            drawing.arrow((name_width, middle), (8, 0), (-8, 0), (left - 50, middle));
        }
        // A number that is the address of one of the new cells is drawn as a pointer.
        for target in
            numbers(&cell.contents).into_iter().filter(|number| (first..end).contains(number))
        {
            let target = cells.iter().position(|cell| cell.address == target).unwrap_or(row);
            let reach = 26 + 13 * row.abs_diff(target) as i32;
            let (from, to) =
                ((left + width, middle + 5), (left + width, top(target) + ROW / 2 - 5));
            drawing.arrow(from, (reach, 0), (reach, 0), to);
        }
    }
    Ok(drawing)
}

/// The list of the newest word.
pub fn slots(probe: &mut Probe) -> Result<Vec<Slot>> {
    let latest = probe.number("LATESTXT")?;
    let addresses = numbers(&Cell::at(probe, latest)?.contents);
    let slot = |(address, position)| {
        Ok(Slot { text: Cell::at(probe, address)?.word().into(), address, position })
    };
    addresses.into_iter().zip(0..).map(slot).collect()
}
