//! Which word of the source compiled each item. No stage keeps that, so we give the source to a
//! machine a word at a time, and see what each adds.

use super::Program;
use super::plan::{Plan, Step};
use super::sight::{Design, Item, Key, Sight};
use crate::session::{Limit, Line, Session};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone)]
pub struct Slot {
    pub item: Item,
    /// The index of the word that compiled it.
    pub word: usize,
    /// Whether it is a branch's target, and is still to be filled.
    pub is_hole: bool,
}

#[derive(Clone, Default)]
pub struct Definition {
    pub name: String,
    /// The index of the word that began it.
    pub opener: usize,
    /// Where its thread begins, if it has one.
    pub start: Option<i64>,
    pub slots: Vec<Slot>,
}

/// For each word that began a definition or was read inside one, that definition afterwards.
#[derive(Default)]
pub struct Ledger(BTreeMap<usize, Definition>);

impl Ledger {
    pub fn of(program: &Program, plan: &Plan) -> Result<Self, String> {
        let mut session = Session::start(&program.stage, &program.given)?;
        let (mut ledger, mut open) = (Self::default(), None);
        // What has been cut short may never end.
        let finished = &plan.words[..plan.words.len().saturating_sub(plan.is_cut.into())];
        let mut words = finished.iter().enumerate().peekable();
        for (number, line) in program.all_lines().enumerate() {
            let Some((_, first)) = words.peek() else { break };
            let piece = |text: Option<&str>| Line {
                text: text.unwrap_or_default().to_owned(),
                limit: line.limit.or(Some(Limit::Stopped)),
            };
            // A comment, for one, may have come on from the line before.
            if session.stage.is_reading() {
                let end =
                    if first.line() == number { first.place.span.start } else { line.text.len() };
                session.feed(&piece(line.text.get(..end)));
            }
            while let Some((index, word)) = words.next_if(|(_, word)| word.line() <= number) {
                let text = &word.place.line.text;
                let piece = piece(text.get(word.place.span.start..word.end.unwrap_or(text.len())));
                let has_failed = session.feed(&piece).fault.is_some();
                if !has_failed && (open.is_some() || session.stage.is_defining()) {
                    let sight = Sight::of(&session, &program.stage);
                    let draft =
                        open.get_or_insert_with(|| Draft::begin(&sight, index, &piece.text));
                    ledger.0.insert(index, draft.update(&sight, index));
                }
                open = open.filter(|_| session.stage.is_defining());
            }
        }
        Ok(ledger)
    }

    /// The definition that a word has worked on, as it left it.
    pub fn after(&self, word: usize) -> Option<&Definition> {
        self.0.get(&word)
    }

    /// The definition that had this item when a word was read, or ended just before it.
    pub fn owner(&self, key: Key, word: usize) -> Option<&Definition> {
        let fits = |it: Key| if key.list.is_some() { it.list == key.list } else { it == key };
        self.find(word, |definition| definition.slots.iter().any(|slot| fits(slot.item.key)))
    }

    /// Where a step is on stage 1 or 2. With no branches, that is a matter of counting.
    pub fn count_to(&self, step: &Step, plan: &Plan) -> Option<(&Definition, usize)> {
        let earlier = plan.split(step.number).0;
        let position = |depth: usize| {
            let since_call = earlier.iter().rev().take_while(|it| it.depth >= depth);
            since_call.filter(|it| it.depth == depth).count()
        };
        let name = plan.words[step.word].text();
        let before = step.word.checked_sub(1)?;
        let is_open =
            |it: &Definition| self.after(step.word).is_some_and(|now| now.opener == it.opener);
        let mut running =
            self.find(before, |it| it.name.eq_ignore_ascii_case(name) && !is_open(it))?;
        for depth in 1..step.depth {
            let list = running.slots.get(position(depth))?.item.address;
            running = self.owner(Key { list, at: 0 }, before)?;
        }
        Some((running, position(step.depth)))
    }

    fn find(&self, word: usize, is_it: impl Fn(&Definition) -> bool) -> Option<&Definition> {
        self.0.range(..=word).rev().map(|(_, definition)| definition).find(|it| is_it(it))
    }
}

/// A definition that is open, and the items that are not its own.
struct Draft(Definition, BTreeSet<Key>);

impl Draft {
    fn begin(sight: &Sight, opener: usize, piece: &str) -> Self {
        let others = BTreeSet::from_iter(sight.items().iter().map(|item| item.key));
        let start = match sight.design {
            Design::Threads { cell, .. } => others.last().map(|key| key.at + cell),
            _ => None,
        };
        let name = piece.split_whitespace().take(2).last().unwrap_or_default().to_owned();
        Self(Definition { name, opener, start, slots: Vec::new() }, others)
    }

    fn update(&mut self, sight: &Sight, word: usize) -> Definition {
        let Self(definition, others) = self;
        for item in sight.items().into_iter().filter(|item| !others.contains(&item.key)) {
            match definition.slots.iter_mut().find(|slot| slot.item.key == item.key) {
                Some(slot) => slot.item = item,
                None => definition.slots.push(Slot { item, word, is_hole: false }),
            }
        }
        for index in 1..definition.slots.len() {
            let address = definition.slots[index].item.address;
            definition.slots[index].is_hole = definition.is_target(index)
                && address.is_some_and(|address| sight.stack.contains(&address));
        }
        definition.clone()
    }
}

impl Definition {
    /// Whether a slot says where the branch before it leads.
    pub fn is_target(&self, index: usize) -> bool {
        let branch = index.checked_sub(1).map(|before| self.slots[before].item.text.as_str());
        branch.is_some_and(|name| name.ends_with("BRANCH"))
    }

    /// What a slot holds, with a target as a place.
    pub fn text(&self, index: usize) -> String {
        let Slot { item, is_hole, .. } = &self.slots[index];
        match item.text.parse() {
            _ if *is_hole => "hole".to_owned(),
            Ok(at) if self.is_target(index) && at >= self.start.unwrap_or(0) => {
                format!("to {}", self.place(Key { at, ..item.key }))
            }
            Ok(cell) if index > 0 && self.slots[index - 1].item.text != "LIT" => {
                letters(cell).filter(|_| self.start.is_some()).unwrap_or(item.text.clone())
            }
            _ => item.text.clone(),
        }
    }

    /// A position in a list, or a distance from the start of the thread.
    pub fn place(&self, key: Key) -> String {
        self.start.map_or(key.at.to_string(), |start| format!("+{}", key.at - start))
    }

    /// The slot that has run, from where the machine was to go on before it and after it.
    pub fn slot_of(&self, name: &str, from: Option<Key>, to: Key) -> Option<usize> {
        let is_it = |&index: &usize| {
            let texts = self.slots[index..].iter().map(|slot| slot.item.text.as_str());
            texts.take(2).find(|&text| text != "LIT").is_some_and(|text| text == name)
        };
        let from = self.slots.iter().position(|slot| Some(slot.item.key) == from);
        let end = self.slots.iter().rposition(|it| it.item.key.list == to.list && it.item.key < to);
        let adjacent = end.into_iter().flat_map(|end| end.saturating_sub(1)..=end);
        from.into_iter().chain(adjacent).chain(0..self.slots.len()).find(is_it)
    }
}

/// A cell of a string that lies in a thread.
fn letters(cell: i64) -> Option<String> {
    let bytes = cell.to_le_bytes();
    let text = str::from_utf8(&bytes).ok()?.trim_end_matches('\0');
    (text.len() > 2 && !text.contains(char::is_control)).then(|| format!("{text:?}"))
}
