//! A dictionary saved as bytes. Addresses are offsets, so it works wherever it is loaded.

use super::Machine;
use transforth_common::{Error, Result};
use transforth_stage4::Forth;
use transforth_stage4::layout::{BOTTOM, DP};
use transforth_stage5::System;

/// The bytes above stage 5's memory that `AREA` shares out.
const SPARE: usize = 23 << 20;

/// The words and variables that Rust must know, in the order of `hooks.fth`.
#[derive(Clone, Copy, Default)]
pub struct Hooks {
    pub main: i64,
    pub idle: i64,
    pub handler: i64,
    pub throw: i64,
    pub at_exit: i64,
    pub make_closure: i64,
    pub order: i64,
    pub wordlists: i64,
    /// Where the index of names lies, and how many bytes it has.
    pub index: [i64; 2],
}

const HOOKS: usize = 10;

impl Hooks {
    pub fn from_cells(cells: &[i64]) -> Option<Self> {
        let [main, idle, handler, throw, at_exit, make_closure, order, wordlists, index @ ..] =
            <[i64; HOOKS]>::try_from(cells).ok()?;
        Some(Self { main, idle, handler, throw, at_exit, make_closure, order, wordlists, index })
    }

    /// An image is the hooks, the index, and memory as far as `HERE` without the zeros at its end.
    #[allow(dead_code, reason = "only the build script saves")]
    pub fn save(self, forth: &Forth) -> Result<Vec<u8>> {
        let Self { main, idle, handler, throw, at_exit, make_closure, order, wordlists, .. } = self;
        let [at, size] = self.index;
        let hooks = [main, idle, handler, throw, at_exit, make_closure, order, wordlists, at, size];
        let dictionary = forth.memory.read(BOTTOM, forth.memory.fetch(DP)? - BOTTOM)?;
        let used = dictionary.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        let (index, dictionary) = (forth.memory.read(at, size)?, &dictionary[..used]);
        Ok([hooks.map(i64::to_le_bytes).as_flattened(), index, dictionary].concat())
    }
}

impl Machine {
    pub(crate) fn load(image: &[u8]) -> Result<Self> {
        let (hooks, rest) = image.split_at(8 * HOOKS);
        let cells = Vec::from_iter(hooks.as_chunks().0.iter().copied().map(i64::from_le_bytes));
        let hooks = Hooks::from_cells(&cells).ok_or(Error::Damaged)?;
        let (index, dictionary) = rest.split_at(hooks.index[1] as usize);
        let mut system = System::from_image(dictionary, SPARE, hooks.main, hooks.idle)?;
        system.forth.memory.store_bytes(hooks.index[0], index)?;
        system.forth.memory.disturbed = index.is_empty();
        Ok(Self::new(system, hooks))
    }
}
