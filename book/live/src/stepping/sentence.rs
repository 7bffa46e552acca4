//! What a step has done, in one sentence, from the machine before it and after it.

use super::ledger::Definition;
use super::names::Names;
use super::plan::{Point, Step};
use super::sight::{Design, Sight, hex};

/// More of anything than this is left to the panels.
const MOST_SHOWN: usize = 6;

pub struct Change<'a> {
    pub step: &'a Step,
    pub before: Names<'a>,
    pub after: Names<'a>,
    pub printed: &'a str,
    /// The definition that the step has run in, and its slot there.
    pub within: Option<(&'a Definition, usize)>,
    /// Whether it is the end of a word whose own steps have been shown.
    pub is_return: bool,
    /// Whether the interpreter was compiling when it read the word.
    pub was_compiling: bool,
}

impl Change<'_> {
    pub fn sentence(&self) -> String {
        let Step { name, error, point, depth, .. } = self.step;
        if name.is_empty() {
            return instruction(self.before.sight, self.after.sight);
        } else if let Some(error) = error {
            return format!("`{name}` fails: {error}.");
        }
        let compiling = self.compiling();
        let is_plain = compiling.is_empty();
        let [taken, left] = self.stack();
        let mut clauses = Vec::from_iter(taken.into_iter().chain(compiling).chain(left));
        clauses.extend(self.jump());
        clauses.extend(self.memory().filter(|_| is_plain));
        clauses.extend(self.printing());
        let and = if is_plain && clauses.len() < 3 { " and " } else { ", and " };
        let deeds = list(&clauses, and).unwrap_or("changes nothing that is shown here".to_owned());
        let has_run = matches!(point, Point::At(_));
        let subject = match self.within {
            _ if self.is_return => format!("`{name}` returns: in all, it"),
            Some((definition, _)) => format!("In `{}`, `{name}`", definition.name),
            None if *depth == 0 && has_run && self.was_compiling => {
                format!("`{name}` is immediate, so it runs now: it")
            }
            None => format!("`{name}`"),
        };
        format!("{subject} {deeds}.")
    }

    fn compiling(&self) -> Vec<String> {
        let Some(now) = self.after.open.filter(|_| self.step.depth == 0) else { return Vec::new() };
        let (name, word) = (&now.name, self.step.word);
        let old =
            self.before.open.filter(|it| it.opener == now.opener).map_or(&[][..], |it| &it.slots);
        let show = |index: usize| match now.slots[index].is_hole {
            true => "a hole for its target".to_owned(),
            false => format!("`{}`", now.text(index)),
        };
        let added = Vec::from_iter((old.len()..now.slots.len()).map(show));
        let is_filled = |&index: &usize| {
            let (old, new) = (&old[index], &now.slots[index]);
            now.is_target(index) && (old.item.text != new.item.text || old.is_hole && !new.is_hole)
        };
        let filled = (0..old.len()).filter(is_filled).map(|index| {
            let place = now.place(now.slots[index].item.key);
            format!("fills the hole at {place}, so that its branch leads {}", now.text(index))
        });

        let mut clauses = Vec::from_iter((now.opener == word).then(|| format!("begins `{name}`")));
        let is_itself =
            now.slots.last().is_some_and(|it| it.item.text.eq_ignore_ascii_case(&self.step.name));
        let is_compiled = is_itself && matches!(self.step.point, Point::After(_));
        clauses.extend(list(&added, " and ").map(|all| match added.len() {
            1 if is_compiled => format!("does not run: it is compiled into `{name}`"),
            _ if is_compiled => format!("does not run: it is compiled into `{name}`, as {all}"),
            count if count > MOST_SHOWN => format!("compiles {count} cells"),
            _ => format!("compiles {all}"),
        }));
        clauses.extend(filled);
        clauses.extend((!self.after.sight.is_defining).then(|| format!("ends `{name}`")));
        clauses
    }

    /// What it has taken, and what it has left.
    fn stack(&self) -> [Option<String>; 2] {
        let (before, after) = (&self.before.sight.stack, &self.after.sight.stack);
        let kept = before.iter().zip(after).take_while(|(old, new)| old == new).count();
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

    fn jump(&self) -> Option<String> {
        let (definition, index) = self.within?;
        let target = definition.slots.get(index + 1).filter(|_| definition.is_target(index + 1))?;
        let next = self.after.sight.next()?;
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
        Some(format!("writes to `{}`", self.after.of(address).unwrap_or(row[0].clone())))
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

/// An instruction of `tiny`.
fn instruction(before: &Sight, after: &Sight) -> String {
    let top =
        |sight: &Sight, n: usize| sight.rows("Machine stack").get(n).map(|row| row[1].clone());
    let [a, b, result] =
        [top(before, 1), top(before, 0), top(after, 0)].map(Option::unwrap_or_default);
    let bytecode =
        |sight: &Sight, n: usize| sight.rows("Bytecode").first().map(|row| row[n].clone());
    let [text, pc] = [bytecode(before, 2), bytecode(after, 0)].map(Option::unwrap_or_default);
    let deed = match text.chars().next().unwrap_or_default() {
        'a'..='z' => format!("pushes the address of register {text}, which is {result}"),
        '@' => format!("fetches {result} from address {b}"),
        '!' => format!("stores {a} at address {b}"),
        '+' => format!("adds {a} and {b}, and leaves {result}"),
        '-' => format!("takes {b} from {a}, and leaves {result}"),
        '<' => format!("doubles {b}, and leaves {result}"),
        '>' => format!("halves {b}, and leaves {result}"),
        '?' => format!("compares two numbers, and of its three addresses goes on at {pc}"),
        ':' => "is a label, and does nothing".to_owned(),
        '$' => format!("pushes the address of that label, which is {result}"),
        '.' => format!("prints the byte {b}"),
        ',' if top(after, 0).is_none() => "waits for the next line".to_owned(),
        ',' => format!("reads the byte {result}"),
        _ => "returns to Rust".to_owned(),
    };
    format!("The instruction `{text}` {deed}.")
}
