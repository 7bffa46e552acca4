//! Ways to look inside: `SEE`, `--trace`, and the list of words that the REPL and the book use.

use crate::Forth;
use crate::word::{Item, Word};
use transforth_common::{Entry, Result};

impl Forth {
    pub fn see(&mut self) -> Result {
        let index = self.named_word()?;
        let word = self.dictionary.get(index)?;
        let text = if self.is_primitive(index, word) {
            format!("{} is a primitive", word.name)
        } else if word.definition.is_empty() {
            format!("{} has an empty definition", word.name)
        } else {
            let items = Vec::from_iter(word.definition.iter().map(|&item| self.show(item)));
            let flag = if word.immediate { " IMMEDIATE" } else { "" };
            format!(": {} {} ;{flag}", word.name, items.join(" "))
        };
        self.io.print(text + "\n")
    }

    /// Reports a finished item to a host that wants it. A built-in word counts as one step.
    pub fn trace(&mut self, item: Item) -> Result {
        let caller = self.calls.last();
        let in_prelude = caller.is_some_and(|call| self.dictionary.is_built_in(call.word));
        if in_prelude || !self.io.host.is_tracing() {
            return Ok(());
        }
        let word = self.show(item);
        self.io.host.trace(self.calls.len(), &word, self.stack.cells())
    }

    pub fn entries(&self) -> Vec<Entry> {
        let entry = |(address, word): (usize, &Word)| Entry {
            name: word.name.clone(),
            address,
            is_primitive: self.is_primitive(address, word),
            contents: format!("{:?}", word.definition),
        };
        self.dictionary.words().iter().enumerate().map(entry).collect()
    }

    fn is_primitive(&self, index: usize, word: &Word) -> bool {
        self.dictionary.is_built_in(index) && word.definition.is_empty()
    }

    fn show(&self, item: Item) -> String {
        match item {
            Item::Push(number) => number.to_string(),
            Item::Call(index) => self.dictionary.get(index).map_or("?", |word| &word.name).into(),
        }
    }
}
