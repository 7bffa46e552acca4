//! An `IF` whose arms only calculate need not branch. We work out both, and choose the results.
//!
//! That is a little more work, but the processor has nothing to guess, and so cannot guess wrong.

use super::{Compiler, DATA, Item, State, Step};
use transforth_stage6::seam::{Op, Op::*, layout::CELL};

/// The ops that are quick, and touch nothing but the data stack.
#[rustfmt::skip]
const HARMLESS: &[Op] = &[
    Lit, Docon, Drop, Dup, Swap, Over, Nip, Add, Subtract, Multiply, Negate, Increment, Decrement,
    Double, Halve, And, Or, Xor, Invert, LeftShift, RightShift,
];
const MOST_CELLS: i64 = 6;

impl Compiler<'_> {
    /// For a `0BRANCH` that goes on `here` or at `target`. Returns whether it has compiled both arms.
    pub fn choose_between(&mut self, flag: Item, here: i64, target: i64) -> Step<bool> {
        let middle = self.end_of_arm(here, target);
        let end = match self.decoder.peek(middle) {
            _ if middle == target => target,
            Some(Branch) if middle + 2 * CELL == target => {
                self.decoder.glance(middle + CELL).unwrap_or(0)
            }
            _ => return Ok(false),
        };
        if flag.known().is_some() || self.end_of_arm(target, end) != end {
            return Ok(false);
        }
        let start = self.now.clone();
        let ends = self.arm(here, middle)?;
        self.now = start.clone();
        self.arm(target, end)?;
        let (ours, theirs) = (&self.now.stacks[DATA], &ends.stacks[DATA]);
        if (ours.depth, ours.top()) != (theirs.depth, theirs.top()) {
            self.now = start;
            return Ok(false);
        }
        // The code relies on the `ELSE` too.
        if middle != target {
            self.decoder.token(middle).and_then(|token| self.decoder.op(token));
            self.decoder.cell(middle + CELL);
        }
        let test = self.condition(flag);
        for (n, &yes) in ends.stacks[DATA].items.iter().enumerate() {
            let no = self.now.stacks[DATA].items[n];
            self.now.stacks[DATA].items[n] =
                if yes == no { no } else { self.choose(test, yes, no) };
        }
        Ok(true)
    }

    /// Where a run of harmless ops ends, at `limit` if not before.
    fn end_of_arm(&self, start: i64, limit: i64) -> i64 {
        let mut address = start;
        while address < limit.min(start.saturating_add(MOST_CELLS * CELL))
            && let Some(op) = self.decoder.peek(address).filter(|op| HARMLESS.contains(op))
        {
            address += if op == Lit { 2 * CELL } else { CELL };
        }
        address
    }

    fn arm(&mut self, start: i64, end: i64) -> Step<State> {
        self.now.ip = Item::Place(start);
        while self.now.ip != Item::Place(end) {
            let token = self.operand()?;
            let op = self.decoder.op(token).expect("it has been looked at");
            self.word(op, token)?;
        }
        Ok(self.now.clone())
    }
}
