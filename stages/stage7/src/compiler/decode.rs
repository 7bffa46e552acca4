//! Reading threads. Whatever is read here gets built into the machine code, so we note each cell.

use rustc_hash::FxHashSet;
use transforth_common::limits::DICTIONARY_BYTES;
use transforth_stage6::seam::{Function, Memory, Op, layout::CELL};

#[derive(Clone)]
pub struct Decoder<'a> {
    pub memory: &'a Memory,
    /// Every cell that begins below this address has guards.
    pub guarded: i64,
    /// Cells that the program keeps changing.
    pub restless: &'a FxHashSet<i64>,
    /// A store into any of these makes the code wrong.
    pub relied_on: Vec<i64>,
}

impl<'a> Decoder<'a> {
    pub fn new(memory: &'a mut Memory, restless: &'a FxHashSet<i64>) -> Self {
        let (bytes, guards) = memory.unchecked();
        let guarded = bytes.len().min(guards.len()) as i64 - CELL;
        Self { memory, guarded, restless, relied_on: Vec::new() }
    }

    /// Reads a cell only to choose between two ways that are both right.
    pub fn glance(&self, address: i64) -> Option<i64> {
        let is_steady =
            address < DICTIONARY_BYTES as i64 - CELL && !self.restless.contains(&address);
        self.memory.fetch(address).ok().filter(|_| is_steady)
    }

    pub fn cell(&mut self, address: i64) -> Option<i64> {
        self.glance(address).inspect(|_| self.relied_on.push(address))
    }

    /// The op of a token, which is `Slow` for any other primitive.
    pub fn op(&mut self, token: i64) -> Option<Op> {
        self.glance_at_op(token).inspect(|_| self.relied_on.push(token))
    }

    /// For a token whose op has been asked for.
    pub fn function(&self, token: i64) -> Option<&'static Function> {
        self.glance(token).and_then(Function::of)
    }

    pub fn glance_at_op(&self, token: i64) -> Option<Op> {
        self.glance(token).and_then(Op::of)
    }

    /// Glances at the op of the token at a place in a thread.
    pub fn peek(&self, address: i64) -> Option<Op> {
        self.glance_at_op(self.glance(address)?)
    }

    /// Whether the words just before an address are a `REPEAT`.
    pub fn follows_loop(&self, address: i64) -> bool {
        let [branch, operand] = [2, 1].map(|cells| address.wrapping_sub(cells * CELL));
        self.peek(branch) == Some(Op::Branch) && self.glance(operand).is_some_and(|to| to < branch)
    }

    /// The token at a place in a thread, unless what is there is no word.
    pub fn token(&mut self, address: i64) -> Option<i64> {
        self.peek(address)?;
        self.cell(address)
    }

    /// Looks over a thread up to the first `EXIT` that no branch jumps over, if that comes soon.
    /// Returns whether it has branches.
    pub fn outline(&self, start: i64, most_cells: i64) -> Option<bool> {
        let (mut address, mut furthest, mut has_branches) = (start, start, false);
        while address < start.saturating_add(most_cells * CELL) {
            match self.glance_at_op(self.glance(address)?) {
                Some(Op::Exit) if address >= furthest => return Some(has_branches),
                Some(Op::Branch | Op::ZeroBranch | Op::Loop | Op::PlusLoop) => {
                    address += CELL;
                    (furthest, has_branches) = (furthest.max(self.glance(address)?), true);
                }
                Some(Op::Lit | Op::Flit) => address += CELL,
                _ => {}
            }
            address += CELL;
        }
        None
    }
}
