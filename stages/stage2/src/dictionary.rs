//! The words in the order of their definition, and a map that finds them by name.

use crate::word::{Item, Word};
use indexmap::IndexMap;
use transforth_common::{Error, Result, limits};

#[derive(Default)]
pub struct Dictionary {
    words: Vec<Word>,
    /// Each name, in capitals, with the index of every word that has it. The last one wins.
    names: IndexMap<String, Vec<usize>>,
    /// Whether the newest word is still waiting for its `;`, and so is not in `names` yet.
    open: bool,
    /// The words below this index are built in.
    fence: usize,
    /// The words and their items, counted together against a limit.
    size: usize,
}

impl Dictionary {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.names.get(&name.to_ascii_uppercase())?.last().copied()
    }

    pub fn get(&self, index: usize) -> Result<&Word> {
        self.words.get(index).ok_or(Error::InvalidAddress(index as i64))
    }

    /// Adds a word that cannot be found until it is revealed.
    pub fn begin(&mut self, word: Word) -> Result {
        if self.open {
            return Err(Error::StillDefining);
        }
        self.words.push(word);
        self.open = true;
        self.grow()
    }

    pub fn reveal(&mut self) {
        if let Some(word) = self.words.last().filter(|_| self.open) {
            let indexes = self.names.entry(word.name.to_ascii_uppercase()).or_default();
            indexes.push(self.words.len() - 1);
        }
        self.open = false;
    }

    /// The newest word, unless it is built in.
    pub fn newest(&mut self) -> Result<&mut Word> {
        self.words[self.fence..].last_mut().ok_or(Error::NoWord)
    }

    pub fn compile(&mut self, item: Item) -> Result {
        self.newest()?.definition.push(item);
        self.grow()
    }

    fn grow(&mut self) -> Result {
        self.size += 1;
        if self.size > limits::MEMORY_ITEMS { Err(Error::OutOfMemory) } else { Ok(()) }
    }

    /// Removes a word and every later one, since any of those might call it.
    pub fn forget(&mut self, index: usize) -> Result {
        if self.open {
            return Err(Error::StillDefining);
        } else if self.is_built_in(index) {
            return Err(Error::BuiltIn(self.get(index)?.name.clone()));
        }
        while self.words.len() > index {
            self.remove_newest();
        }
        Ok(())
    }

    /// Removes a word that will never get its `;`.
    pub fn abandon(&mut self) {
        if self.open {
            self.reveal();
            self.remove_newest();
        }
    }

    fn remove_newest(&mut self) {
        let Some(word) = self.words.pop() else { return };
        self.size -= 1 + word.definition.len();
        let indexes = &mut self.names[&word.name.to_ascii_uppercase()];
        indexes.pop();
        if indexes.is_empty() {
            // This word brought the name in, and all later names have gone, so it is the last.
            self.names.pop();
        }
    }

    /// Declares every word so far to be built in.
    pub fn seal(&mut self) {
        self.fence = self.words.len();
    }

    pub fn is_built_in(&self, index: usize) -> bool {
        index < self.fence
    }

    pub fn is_open(&self) -> bool {
        self.open
    }

    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// The index that the next word will have.
    pub fn next_index(&self) -> usize {
        self.words.len()
    }

    /// The name of each word that can be found, the newest name first.
    pub fn names(&self) -> Vec<&str> {
        let winners = self.names.values().rev().filter_map(|indexes| indexes.last());
        winners.map(|&index| self.words[index].name.as_str()).collect()
    }
}
