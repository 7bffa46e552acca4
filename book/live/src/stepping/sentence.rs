//! What a step has done, in one sentence, from the machine before it and after it.

use super::instruction;
use super::names::Names;
use super::plan::{Point, Step};
use super::sight::{Design, hex};
use super::whereabouts::{Ending, Spot};
use transforth_common::glossary;

/// More of anything than this is left to the panels.
const MOST_SHOWN: usize = 6;

pub struct Change<'a> {
    pub step: &'a Step,
    pub before: Names<'a>,
    pub after: Names<'a>,
    pub printed: &'a str,
    /// Where the step has run.
    pub within: Option<Spot<'a>>,
    /// None, unless it is the end of a word whose own steps have been shown.
    pub ending: Option<Ending<'a>>,
    /// Whether `before` is the machine just as the step found it, with nothing done in between.
    pub is_exact: bool,
    /// Whether the step before it was in the same call.
    pub follows_sibling: bool,
    /// Whether the interpreter was compiling when it read the word.
    pub was_compiling: bool,
}

impl Change<'_> {
    pub fn sentence(&self) -> String {
        let Step { name, error, .. } = self.step;
        if name.is_empty() {
            return instruction::sentence(self.before.sight, self.after.sight);
        } else if let Some(error) = error {
            return match self.within {
                Some((it, index)) => {
                    format!("In `{}`, `{}` fails: {error}.", it.name, it.text(index))
                }
                None => format!("`{name}` fails: {error}."),
            };
        }
        let compiling = self.compiling();
        let is_plain = compiling.is_empty();
        let [taken, left] = if self.is_exact { self.stack() } else { [None, Some(self.top())] };
        let mut clauses = Vec::from_iter(taken.into_iter().chain(compiling).chain(left));
        clauses.extend(self.jump());
        clauses.extend(self.other_stacks());
        clauses.extend(self.memory().filter(|_| is_plain));
        clauses.extend(self.printing());
        let and =
            if is_plain && clauses.len() < 3 && self.jump().is_none() { " and " } else { ", and " };
        let deeds = list(&clauses, and).unwrap_or("leaves the data stack as it was".to_owned());
        format!("{} {deeds}.", self.subject())
    }

    /// The sentence as far as its verb.
    fn subject(&self) -> String {
        let Step { name, point, depth, .. } = self.step;
        let is_immediate = *depth == 0 && matches!(point, Point::At(_)) && self.was_compiling;
        match (self.ending, self.within) {
            (Some(Ending::Fault(_)), Some((it, index))) => {
                format!(
                    "In `{}`, `{}` fails, and `{name}` catches the fault: in all, it",
                    it.name,
                    it.text(index)
                )
            }
            (Some(_), _) if is_immediate => {
                format!("`{name}` is immediate, so it has run: in all, it")
            }
            (Some(Ending::Exit((it, index))), _) => {
                let place = it.place(it.slots[index].item.key);
                format!("`{name}` returns early, by the `EXIT` at {place}: in all, it")
            }
            (Some(_), _) => format!("`{name}` returns: in all, it"),
            _ if is_immediate => format!("`{name}` is immediate, so it runs now: it"),
            (_, Some((it, index))) => {
                // The trace gives a literal as its number, which says little if it is a token.
                let is_token = it.text(index) == "LIT"
                    && it.slots.get(index + 1).is_some_and(|value| value.item.text != *name);
                let name = if is_token { "LIT" } else { name };
                let opening = if self.follows_sibling { "In" } else { "A call begins, and in" };
                format!("{opening} `{}`, `{name}`", it.name)
            }
            (_, None) => format!("`{name}`"),
        }
    }

    fn compiling(&self) -> Vec<String> {
        let Some(now) = self.after.open.filter(|_| self.step.depth == 0) else { return Vec::new() };
        let (name, word) = (&now.name, self.step.word);
        let old =
            self.before.open.filter(|it| it.opener == now.opener).map_or(&[][..], |it| &it.slots);
        let show = |index: usize| match now.slots[index].is_hole {
            true => "a hole for its target".to_owned(),
            false if now.is_target(index) => format!("a target that leads {}", now.text(index)),
            false => format!("`{}`", now.text(index)),
        };
        let added = Vec::from_iter((old.len()..now.slots.len()).map(show));
        let is_filled =
            |&index: &usize| now.is_target(index) && now.has_changed(index, self.before.open);
        let filled = (0..old.len()).filter(is_filled).map(|index| {
            let place = now.place(now.slots[index].item.key);
            format!("fills the hole at {place}, so that its branch leads {}", now.text(index))
        });

        let mut clauses = Vec::from_iter((now.opener == word).then(|| format!("begins `{name}`")));
        // Of a long name, `tiny` keeps only the start and the length.
        let is_itself = now.slots.last().is_some_and(|slot| {
            let (shown, typed) = (slot.item.text.bytes(), self.step.name.bytes());
            shown.len() == typed.len()
                && shown.zip(typed).all(|(a, b)| a == b'_' || a.eq_ignore_ascii_case(&b))
        });
        let is_compiled = is_itself && matches!(self.step.point, Point::After(_));
        clauses.extend(list(&added, " and ").map(|all| match added.len() {
            1 if is_compiled => format!("does not run: it is compiled into `{name}`"),
            _ if is_compiled => format!("does not run: it is compiled into `{name}`, as {all}"),
            count if count > MOST_SHOWN => format!("compiles {count} cells"),
            _ => format!("compiles {all}"),
        }));
        clauses.extend(filled);
        clauses.extend((self.step.name == "[").then(|| "stops compiling".to_owned()));
        clauses.extend((self.step.name == "]").then(|| "goes back to compiling".to_owned()));
        clauses.extend((!self.after.sight.is_defining).then(|| format!("ends `{name}`")));
        clauses
    }

    /// What it has taken, and what it has left.
    fn stack(&self) -> [Option<String>; 2] {
        let (before, after) = (&self.before.sight.stack, &self.after.sight.stack);
        let kept = before.iter().zip(after).take_while(|(old, new)| old == new).count();
        // A result may happen to equal the argument whose place it takes.
        let effect = self.effect().and_then(|[takes, leaves]| {
            before.len().checked_sub(takes).filter(|below| below + leaves == after.len())
        });
        let kept = effect.map_or(kept, |below| below.min(kept));
        let clause = |verb: &str, names: &Names, cells: &[i64]| match cells.len() {
            0 => None,
            count if count > MOST_SHOWN => Some(format!("{verb} {count} cells")),
            _ => {
                let cells = Vec::from_iter(cells.iter().map(|&cell| names.beside(cell)));
                Some(format!("{verb} `{}`", cells.join(" ")))
            }
        };
        [
            clause("takes", &self.before, &before[kept..]),
            clause("leaves", &self.after, &after[kept..]),
        ]
    }

    /// How many cells the glossary says that the word takes and leaves, if that is fixed.
    fn effect(&self) -> Option<[usize; 2]> {
        let name = &self.step.name;
        let is_own =
            self.before.sight.own_words().iter().any(|it| it.name.eq_ignore_ascii_case(name));
        let runs = matches!(self.step.point, Point::At(_)) && !is_own && !self.was_compiling;
        let effect = glossary::find(name).filter(|_| runs)?.effect;
        let is_fixed = !["...", "|", ":"].iter().any(|sign| effect.contains(sign));
        let (takes, leaves) =
            effect.trim_matches(['(', ')']).split_once("--").filter(|_| is_fixed)?;
        Some(
            [takes, leaves]
                .map(|side| side.split_whitespace().filter(|it| !it.starts_with('"')).count()),
        )
    }

    fn top(&self) -> String {
        match self.after.sight.stack.last() {
            Some(&top) => format!("runs, and `{}` is then on top", self.after.beside(top)),
            None => "runs, and the data stack is then empty".to_owned(),
        }
    }

    fn other_stacks(&self) -> Option<String> {
        let (before, after) = (self.before.sight, self.after.sight);
        // A call changes the return stack too, where that holds return addresses.
        let is_own_doing =
            self.follows_sibling && self.step.depth > 0 || after.design == Design::Lists;
        let stacks = [("Float stack", "float"), ("Locals", "locals"), ("Return stack", "return")];
        let mut stacks = stacks.into_iter().take(if is_own_doing { 3 } else { 2 });
        let (_, name) = stacks.find(|(title, _)| before.rows(title) != after.rows(title))?;
        Some(match after.rows("Float stack").first().filter(|_| name == "float") {
            Some(top) => format!("leaves `{}` on top of the float stack", top[1]),
            None => format!("changes the {name} stack"),
        })
    }

    fn jump(&self) -> Option<String> {
        let (definition, index) = self.within.filter(|_| self.ending.is_none())?;
        let (following, next) = (definition.slots.get(index + 1), self.after.sight.next()?);
        let goes_on = following.is_some_and(|slot| slot.item.key == next);
        match definition.text(index).as_str() {
            "EXIT" => return Some("jumps to the end of the list".to_owned()),
            "THROW" if !goes_on => return Some("jumps back to the newest `CATCH`".to_owned()),
            _ => {}
        }
        let target = following.filter(|_| definition.is_target(index + 1))?;
        Some(match target.item.text.parse() == Ok(next.at) {
            true => format!("jumps to {}", definition.place(next)),
            false => "does not jump".to_owned(),
        })
    }

    fn memory(&self) -> Option<String> {
        let (before, after) = (self.before.sight, self.after.sight);
        if let Some(word) = after.words.last().filter(|_| after.words.len() > before.words.len()) {
            return Some(format!("defines `{}`", word.name));
        }
        let (title, column) =
            if after.design == Design::Records { ("Records", 2) } else { ("Memory", 1) };
        let old = |row: &[String]| before.rows(title).iter().find(|old| old[0] == row[0]);
        let Some(row) = after
            .rows(title)
            .iter()
            .find(|row| old(row).is_some_and(|old| old[column] != row[column]))
        else {
            let has_grown = after.rows(title).last().is_some_and(|row| old(row).is_none());
            return has_grown.then(|| "adds to memory".to_owned());
        };
        let is_hex = matches!(after.design, Design::Threads { .. });
        let address = if is_hex { hex(&row[0]) } else { row[0].parse().ok() }?;
        let place = self.after.of(address).unwrap_or(address.to_string());
        Some(match place.rsplit_once(" of ") {
            Some((_, name)) => format!("writes to the header of `{name}`"),
            None => format!("writes to `{place}`"),
        })
    }

    fn printing(&self) -> Option<String> {
        match self.printed.trim() {
            "" => (!self.printed.is_empty()).then(|| "prints white space".to_owned()),
            text if text.len() > 40 || text.contains(['\n', '`']) => Some("prints".to_owned()),
            text => Some(format!("prints `{text}`")),
        }
    }
}

fn list(items: &[String], and: &str) -> Option<String> {
    Some(match items.split_last()? {
        (only, []) => only.clone(),
        (last, others) => format!("{}{and}{last}", others.join(", ")),
    })
}
