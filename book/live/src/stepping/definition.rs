//! A definition of the reader's, as a row of slots that each know where in the source they came from.

use super::sight::{Item, Key};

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

impl Definition {
    /// Whether a slot says where the branch before it leads.
    pub fn is_target(&self, index: usize) -> bool {
        let branch = index.checked_sub(1).map(|before| self.slots[before].item.text.as_str());
        branch.is_some_and(|name| name.ends_with("BRANCH"))
    }

    /// Whether a slot is new, or reads otherwise than it did.
    pub fn has_changed(&self, index: usize, old: Option<&Self>) -> bool {
        old.is_none_or(|old| index >= old.slots.len() || old.text(index) != self.text(index))
    }

    /// What a slot holds, with a target as a place.
    pub fn text(&self, index: usize) -> String {
        let Slot { item, is_hole, .. } = &self.slots[index];
        match item.text.parse() {
            _ if *is_hole => "hole".to_owned(),
            Ok(at) if self.is_target(index) && at >= self.start.unwrap_or(0) => {
                format!("to {}", self.place(Key { at, ..item.key }))
            }
            Ok(cell) if self.is_string(index) => letters(cell),
            _ => item.text.clone(),
        }
    }

    /// Whether a slot is part of a string, which comes after a word such as `(.")` and a length.
    fn is_string(&self, index: usize) -> bool {
        let at = self.slots[index].item.key.at;
        self.slots.windows(3).any(|three| {
            let (length, start) = (three[1].item.text.parse().unwrap_or(0), three[2].item.key.at);
            three[0].item.text.ends_with("\")") && (0..length).contains(&(at - start))
        })
    }

    /// A position in a list, or a distance from the start of the thread.
    pub fn place(&self, key: Key) -> String {
        self.start.map_or(key.at.to_string(), |start| format!("+{}", key.at - start))
    }

    /// The slot that has run, from where the machine was to go on before it and after it.
    pub fn slot_of(&self, name: &str, from: Option<Key>, to: Key) -> Option<usize> {
        let is_it = |&index: &usize| {
            // A literal is traced as a number, even if it is a token, and so shown as a name.
            let is_token = |text: &str| text.parse::<i64>().is_err() && name.parse::<i64>().is_ok();
            match &self.slots[index..] {
                [lit, value, ..] if lit.item.text == "LIT" => {
                    value.item.text == name || is_token(&value.item.text)
                }
                slots => slots[0].item.text == name,
            }
        };
        let from = self.slots.iter().position(|slot| Some(slot.item.key) == from);
        let end = self.slots.iter().rposition(|it| it.item.key.list == to.list && it.item.key < to);
        let adjacent = end.into_iter().flat_map(|end| end.saturating_sub(1)..=end);
        from.into_iter().chain(adjacent).chain(0..self.slots.len()).find(is_it)
    }
}

fn letters(cell: i64) -> String {
    format!("{:?}", String::from_utf8_lossy(&cell.to_le_bytes()).trim_end_matches('\0'))
}
