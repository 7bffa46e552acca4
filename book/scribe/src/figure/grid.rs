//! A grid that is described by text: a line a row, with `|` between the cells.
//!
//! The first cell of a row is its label. Of the others, an empty one is left out, and `<<` widens
//! the one before. A cell that starts with `*` is marked, with `_` is not shaded, and with `~` is a
//! remark. One that ends with `{a}` is named, and `{>a}` draws an arrow to the nearest of that name;
//! `{^a}` does so from the top or the bottom. An empty line leaves a gap, and after a line of `---`
//! the columns are measured afresh.

use super::svg::{Drawing, ROW, width_of};
use anyhow::{Context, Result};

const GAP: i32 = 26;

struct Cell<'a> {
    text: &'a str,
    /// The character that it began with, if that has a meaning.
    style: Option<char>,
    tags: Vec<&'a str>,
    /// Its first column, and the one after its last.
    columns: (usize, usize),
    /// A remark beside some boxes, which begins at the left and may run on.
    is_aside: bool,
    x: i32,
    y: i32,
    width: i32,
}

pub fn draw(description: &str) -> Result<Drawing> {
    let (mut drawing, mut cells, mut y) = (Drawing::default(), Vec::new(), 0);
    for table in description.split("\n---\n") {
        let first = cells.len();
        for line in table.lines() {
            let (label, rest) = line.split_once('|').unwrap_or((line, ""));
            drawing.text((-10, y), label.trim(), "defined end");
            cells.extend(row(rest, y));
            y += if line.trim().is_empty() { GAP } else { ROW };
        }
        place(&mut cells[first..]);
        y += GAP;
    }
    for cell in &cells {
        let Cell { text, x, y, width, .. } = *cell;
        match cell.style {
            _ if cell.is_aside => drawing.text((x + 10, y), text, "faint start"),
            Some('~') => drawing.label((x, y), width, text, "faint"),
            Some('*') => drawing.cell((x, y), width, text, "warm"),
            Some(_) => drawing.cell((x, y), width, text, ""),
            None => drawing.cell((x, y), width, text, "tint"),
        }
    }
    for from in &cells {
        for tag in from.tags.iter().filter(|tag| tag.starts_with(['>', '^'])) {
            let named = cells.iter().filter(|cell| cell.tags.contains(&&tag[1..]));
            let to = named.min_by_key(|cell| (cell.y - from.y).abs());
            let to = to.with_context(|| format!("no cell is named {{{}}}", &tag[1..]))?;
            arrow(&mut drawing, from, to, tag.starts_with('^'), &cells);
        }
    }
    Ok(drawing)
}

fn row(line: &str, y: i32) -> Vec<Cell<'_>> {
    let mut cells = Vec::<Cell>::new();
    for (column, text) in line.split('|').enumerate().filter(|(_, text)| !text.is_empty()) {
        if let (Some(last), "<<") = (cells.last_mut(), text) {
            last.columns.1 = column + 1;
            continue;
        }
        let style = text.chars().next().filter(|c| "*_~".contains(*c));
        let (mut text, mut tags) = (text[usize::from(style.is_some())..].trim(), Vec::new());
        while let Some((rest, tag)) = text.strip_suffix('}').and_then(|it| it.rsplit_once('{'))
            && !tag.contains(' ')
        {
            tags.push(tag);
            text = rest.trim_end();
        }
        let columns = (column, column + 1);
        cells.push(Cell { text, style, tags, columns, is_aside: false, x: 0, y, width: 0 });
    }
    let has_boxes = cells.iter().any(|cell| cell.style != Some('~'));
    if let Some(last) = cells.last_mut() {
        last.is_aside = has_boxes && last.style == Some('~') && last.tags.is_empty();
    }
    cells
}

/// Makes each column as wide as it must be. One that is empty leaves room for an arrow.
fn place(cells: &mut [Cell]) {
    let count = cells.iter().map(|cell| cell.columns.1).max().unwrap_or(0);
    let is_used =
        |column| cells.iter().any(|cell| (cell.columns.0..cell.columns.1).contains(&column));
    let mut widths = Vec::from_iter((0..count).map(|column| if is_used(column) { 24 } else { 44 }));
    let mut narrowest_first = Vec::from_iter(cells.iter().filter(|cell| !cell.is_aside));
    narrowest_first.sort_by_key(|cell| cell.columns.1 - cell.columns.0);
    for Cell { text, columns: (first, end), .. } in narrowest_first {
        let lack = (width_of(text) - widths[*first..*end].iter().sum::<i32>()).max(0);
        let share = (lack as usize).div_ceil(end - first) as i32;
        widths[*first..*end].iter_mut().for_each(|width| *width += share);
    }
    for cell in cells {
        let (first, end) = cell.columns;
        (cell.x, cell.width) = (widths[..first].iter().sum(), widths[first..end].iter().sum());
    }
}

fn arrow(drawing: &mut Drawing, from: &Cell, to: &Cell, is_upright: bool, cells: &[Cell]) {
    let middle = |cell: &Cell| cell.x + cell.width / 2;
    let (way, rise) = ((middle(to) - middle(from)).signum(), (to.y - from.y).signum());
    let side = |cell: &Cell, way: i32| (middle(cell) + way * cell.width / 2, cell.y + ROW / 2);
    let end = |cell: &Cell, rise: i32| (middle(cell), cell.y + ROW / 2 + rise * ROW / 2);
    let (start, finish) = (side(from, way), side(to, -way));
    let between = start.0.min(finish.0)..start.0.max(finish.0);
    let is_blocked = between.is_empty()
        || cells.iter().any(|cell| cell.y == from.y && between.contains(&middle(cell)));
    if rise == 0 && (is_upright || is_blocked) {
        let bend = (0, -22 - (middle(to) - middle(from)).abs().min(400) / 40);
        drawing.arrow(end(from, -1), bend, bend, end(to, -1));
    } else if is_upright {
        drawing.arrow(end(from, rise), (0, 14 * rise), (0, -22 * rise), end(to, -rise));
    } else if from.columns.1 == to.columns.1 {
        let bend = (24 + (to.y - from.y).abs() / 5, 0);
        let [start, finish] = [side(from, 1), side(to, 1)];
        drawing.arrow((start.0, start.1 + 4 * rise), bend, bend, (finish.0, finish.1 - 4 * rise));
    } else {
        drawing.arrow(start, (22 * way, 0), (-26 * way, 0), finish);
    }
}
