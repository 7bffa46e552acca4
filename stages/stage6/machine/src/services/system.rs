//! Errors, ending, odds and ends of the stacks, and words that a host has defined.

use super::{Machine, Table};
use std::cell::RefCell;
use std::rc::Rc;
use transforth_common::{Error, Result};

/// What a word that was defined from Rust does.
pub type Closure = Rc<RefCell<dyn FnMut(&mut Machine) -> Result>>;

pub const WORDS: Table = &[
    ("UNCAUGHT", Machine::uncaught),
    ("FPICK", |m| m.pop().and_then(|n| m.floats.push(m.floats.peek(n)?))),
    ("COPY-STACK", copy_stack),
    ("(BYE)", |m| m.pop().and_then(|n| Err(if n == 0 { Error::Bye } else { Error::Exit(n) }))),
    ("CLOSURE", |m| {
        let number = m.pop()?;
        let closure = usize::try_from(number).ok().and_then(|n| m.closures.get(n).cloned());
        closure.ok_or(Error::InvalidToken(number))?.borrow_mut()(m)
    }),
];

/// `( base -- addr )`. Lays the cells that are nearest the top where they would lie if the stack
/// grew down from `base`.
fn copy_stack(m: &mut Machine) -> Result {
    const MOST: usize = 4096;
    let top = m.pop()?.wrapping_sub(8 * m.data().cells().len() as i64);
    let cells = m.data().cells().iter().rev().take(MOST);
    let bytes = Vec::from_iter(cells.flat_map(|cell| cell.to_le_bytes()));
    m.memory().store_bytes(top, &bytes).and_then(|()| m.push(top))
}

impl Machine {
    /// Makes a word that runs a closure.
    pub fn define(
        &mut self,
        name: &str,
        action: impl FnMut(&mut Self) -> Result + 'static,
    ) -> Result {
        self.push(self.closures.len() as i64)?;
        self.closures.push(Rc::new(RefCell::new(action)));
        self.push_text(name).and_then(|()| self.call("MAKE-CLOSURE"))
    }
}
