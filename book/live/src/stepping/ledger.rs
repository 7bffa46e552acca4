//! Which word of the source compiled each item. No stage keeps that, so we give the source to a
//! machine a word at a time, and see what each adds.

use super::Program;
use super::definition::{Definition, Slot};
use super::plan::{Plan, Step};
use super::sight::{Design, Key, Sight};
use crate::session::{Limit, Line, Session};
use std::collections::{BTreeMap, BTreeSet};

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
        ledger.find_late_holes();
        Ok(ledger)
    }

    /// The hole of a `LEAVE` is not on the stack. We know it by its being changed later.
    fn find_late_holes(&mut self) {
        let mut finished = Definition::default();
        for definition in self.0.values_mut().rev() {
            if definition.opener != finished.opener || finished.slots.is_empty() {
                finished = definition.clone();
            }
            for (index, (slot, last)) in
                definition.slots.iter_mut().zip(&finished.slots).enumerate()
            {
                slot.is_hole |= finished.is_target(index) && slot.item.text != last.item.text;
            }
        }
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
        let mut running = self.named(name, step.word)?;
        for depth in 1..step.depth {
            let list = running.slots.get(position(depth))?.item.address;
            running = self.owner(Key { list, at: 0 }, step.word)?;
        }
        Some((running, position(step.depth)))
    }

    /// The definition that a name stood for when a word was read. That is never the open one.
    pub fn named(&self, name: &str, word: usize) -> Option<&Definition> {
        let open = self.after(word).map(|open| open.opener);
        self.find(word, |it| it.name.eq_ignore_ascii_case(name) && Some(it.opener) != open)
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
