//! One moment of a run, as `script/view.js` takes it: a sentence, marks, some code and the panels.

use super::Stepper;
use super::definition::Definition;
use super::names::Names;
use super::plan::{Point, Step};
use super::sentence::Change;
use super::whereabouts::Ending;
use crate::session::Span;
use crate::watch::Count;
use serde_json::{Value, json};
use transforth_common::Panel;

impl Stepper {
    pub(super) fn show_still(&self, point: Point, sentence: &str) -> Result<Value, String> {
        let (sight, answers) = self.look(point)?;
        let panels = panels(&Names { sight: &sight, open: None });
        Ok(json!({ "sentence": sentence, "answers": answers, "panels": panels, "earlier": panels }))
    }

    pub(super) fn show(&self, step: &Step) -> Result<Value, String> {
        let previous = self.plan.before(step);
        let (before, earlier) = self.look(match step.point {
            Point::At(count) if step.name.is_empty() => {
                Point::At(Count { ticks: count.ticks - 1, ..count })
            }
            _ => previous.map_or(Point::Start, |previous| previous.point),
        })?;
        let (after, answers) = self.look(step.point)?;
        let line = self.plan.words[step.word].line().saturating_sub(self.program.before.len());
        let [earlier, now] =
            [&earlier, &answers].map(|all| all.get(line).map_or("", |it| &it.output));

        let sibling = previous.filter(|previous| previous.depth == step.depth);
        let ending = self.ending(step, &after)?;
        let within = match ending {
            Some(Ending::Fault(culprit)) => culprit,
            _ => self.within(step, sibling.and(Some(&before)), &after),
        };
        let was_open = step.word.checked_sub(1).and_then(|word| self.ledger.after(word));
        let was_open = was_open.filter(|_| before.is_defining);
        let open = if step.depth == 0 { self.ledger.after(step.word) } else { was_open };
        let change = Change {
            step,
            before: Names { sight: &before, open: was_open },
            after: Names { sight: &after, open },
            printed: now.strip_prefix(earlier).unwrap_or_default(),
            within,
            ending,
            is_exact: self.is_exact(step, previous, after.design),
            follows_sibling: sibling.is_some(),
            was_compiling: was_open
                .is_some_and(|open| !self.plan.is_in_brackets(open.opener..step.word)),
        };
        let [word, caller] = self.marks(&change);
        Ok(json!({
            "sentence": change.sentence(),
            "answers": answers,
            "word": word,
            "caller": caller,
            "code": code(&change),
            "panels": panels(&change.after),
            "earlier": panels(&change.before),
        }))
    }

    /// In the source: the word of the step, and the typed word that has led to it.
    fn marks(&self, &Change { step, within, .. }: &Change) -> [Option<Span>; 2] {
        let span = |word: usize| Span::of(&self.plan.words[word].place);
        match within.and_then(|(definition, index)| span(definition.slots[index].word)) {
            None if step.depth == 0 => [span(step.word), None],
            inner => [inner, span(step.word)],
        }
    }
}

/// The code that is running, or else that which is being compiled.
fn code(Change { step, before, after, within, .. }: &Change) -> Option<Value> {
    if step.name.is_empty() {
        return before.sight.rows("Bytecode").first().map(|row| bytecode(row));
    } else if let &Some((definition, index)) = within {
        return Some(strip(definition, |it| it == index));
    }
    after.open.map(|open| strip(open, |it| open.has_changed(it, before.open)))
}

fn panels(names: &Names) -> Value {
    let panel = |Panel { title, columns, rows, .. }| json!({ "title": title, "columns": columns, "rows": rows });
    names.panels().into_iter().map(panel).collect()
}

fn strip(definition: &Definition, is_marked: impl Fn(usize) -> bool) -> Value {
    let cells = definition.slots.iter().enumerate().map(|(index, slot)| {
        let place = definition.place(slot.item.key);
        json!({ "text": definition.text(index), "place": place, "isMarked": is_marked(index) })
    });
    json!({ "title": format!("The code of {}", definition.name), "cells": Vec::from_iter(cells) })
}

fn bytecode(row: &[String]) -> Value {
    let cells =
        [(1, ""), (2, &row[0]), (3, "")].into_iter().filter(|&(n, _)| !row[n].trim().is_empty());
    let cells = cells
        .map(|(n, place)| json!({ "text": row[n].trim(), "place": place, "isMarked": n == 2 }));
    json!({ "title": "Bytecode", "cells": Vec::from_iter(cells) })
}
