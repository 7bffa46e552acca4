//! The record that everything in this Forth is made of.

use crate::Forth;
use std::rc::Rc;
use transforth_common::Result;

/// What a word does when it runs.
pub type Code = Rc<dyn Fn(&mut Forth) -> Result>;

pub struct Word {
    pub name: String,
    pub code: Code,
    /// What stood between `:` and `;`. A primitive has nothing here.
    pub definition: Vec<Item>,
    /// Whether the word runs even while a definition is being compiled.
    pub immediate: bool,
}

/// One step of a definition.
#[derive(Clone, Copy, Debug)]
pub enum Item {
    /// Run the word at this index of the dictionary.
    Call(usize),
    Push(i64),
}

impl Word {
    pub fn new(name: &str, code: Code) -> Self {
        Self { name: name.to_owned(), code, definition: Vec::new(), immediate: false }
    }
}
