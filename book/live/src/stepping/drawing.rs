//! The parts of a moment, as `script/view.js` takes them.

use super::definition::Definition;
use super::names::Names;
use serde_json::{Value, json};
use transforth_common::Panel;

pub fn panels(names: &Names) -> Value {
    let panel = |Panel { title, columns, rows, .. }| json!({ "title": title, "columns": columns, "rows": rows });
    names.panels().into_iter().map(panel).collect()
}

pub fn strip(definition: &Definition, is_marked: impl Fn(usize) -> bool) -> Value {
    let cells = definition.slots.iter().enumerate().map(|(index, slot)| {
        let place = definition.place(slot.item.key);
        json!({ "text": definition.text(index), "place": place, "isMarked": is_marked(index) })
    });
    json!({ "title": format!("The code of {}", definition.name), "cells": Vec::from_iter(cells) })
}

pub fn bytecode(row: &[String]) -> Value {
    let cells =
        [(1, ""), (2, &row[0]), (3, "")].into_iter().filter(|&(n, _)| !row[n].trim().is_empty());
    let cells = cells
        .map(|(n, place)| json!({ "text": row[n].trim(), "place": place, "isMarked": n == 2 }));
    json!({ "title": "Bytecode", "cells": Vec::from_iter(cells) })
}
