//! The ops that decide what runs next: the kinds of word, branches and loops.

use super::values::Item::{self, Number, Place, Test};
use super::{Compiler, DATA, I64, IntCC, RETURNS, Step};
use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::Opcode::{Bxor, Iadd, Isub};
use transforth_stage6::seam::Op;
use transforth_stage6::seam::layout::{BODY, CELL, DOER, FENCE};

impl Compiler<'_> {
    pub fn colon(&mut self, token: i64) -> Step {
        let thread = token + BODY;
        if self.is_worth_inlining(thread) { self.enter(thread) } else { self.call(Number(token)) }
    }

    pub fn does(&mut self, token: i64) -> Step {
        let Some(thread) = self.decoder.cell(token + DOER) else {
            return self.give_up("its DOES> action keeps changing");
        };
        if !self.is_worth_inlining(thread) {
            return self.call(Number(token));
        }
        self.push_body(token)?;
        self.enter(thread)
    }

    /// A built-in word cannot be set again. A user's is made to be, so we look each time.
    pub fn deferred(&mut self, token: i64) -> Step {
        let is_built_in = self.decoder.memory.fetch(FENCE).is_ok_and(|fence| token < fence);
        let doer = token + DOER;
        let action = if is_built_in { self.constant(doer) } else { self.fetch(I64, Number(doer)) };
        let is_set = self.cell(action);
        self.require(is_set);
        self.execute(action)
    }

    pub fn execute(&mut self, token: Item) -> Step {
        match token.known() {
            Some(token) if self.decoder.op(token).is_some() => self.now.pending = Some(token),
            _ => self.call(token)?,
        }
        Ok(())
    }

    pub fn constant(&mut self, address: i64) -> Item {
        self.decoder.cell(address).map_or_else(|| self.fetch(I64, Number(address)), Number)
    }

    /// A branch's operand. To go back costs fuel for the words in between.
    pub fn target(&mut self) -> Step<i64> {
        let target = self.operand()?;
        let bytes = self.now.ip.known().unwrap_or(0).saturating_sub(target);
        if bytes > 0 {
            self.burn((bytes / CELL).clamp(1, 1000));
        }
        Ok(target)
    }

    /// `0BRANCH`
    pub fn decide(&mut self) -> Step {
        let (target, flag) = (self.target()?, self.pop(DATA));
        if !self.choose_between(flag, self.now.ip.known().unwrap_or(0), target)? {
            self.branch_unless(flag, target);
        }
        Ok(())
    }

    /// `LOOP-BRANCH`
    pub fn count(&mut self) -> Step {
        let (target, [limit, index]) = (self.target()?, self.take(RETURNS));
        let next = self.calculate(Iadd, index, Number(1));
        let is_done = self.compare(IntCC::Equal, next, limit);
        self.repeat_unless(Test(is_done), [limit, next], target)
    }

    /// `+LOOP-BRANCH`
    pub fn count_by(&mut self) -> Step {
        let (target, step, [limit, index]) = (self.target()?, self.pop(DATA), self.take(RETURNS));
        // With the limit moved to the lowest number, to cross it is to overflow.
        let moved = self.calculate(Bxor, limit, Number(i64::MIN));
        let distance = self.calculate(Isub, index, moved);
        let (next, [distance, by]) =
            (self.calculate(Iadd, index, step), [distance, step].map(|it| self.cell(it)));
        let (_, is_done) = self.code.ins().sadd_overflow(distance, by);
        self.repeat_unless(Test(is_done), [limit, next], target)
    }

    fn repeat_unless(&mut self, is_done: Item, counters: [Item; 2], target: i64) -> Step {
        counters.into_iter().try_for_each(|item| self.push(RETURNS, item))?;
        self.branch_unless(is_done, target);
        Ok(())
    }

    /// `?DUP` is a branch. An `IF` after it is the same branch, and the two paths need not meet.
    pub fn maybe_dup(&mut self, token: i64) -> Step {
        let Place(here) = self.now.ip else { return self.delegate(token) };
        let (item, next) = (*self.slot(DATA, 0), self.decoder.token(here));
        let is_tested = next.and_then(|token| self.decoder.op(token)) == Some(Op::ZeroBranch);
        *self.slot(DATA, 0) = Number(0);
        self.fork(item, here);
        *self.slot(DATA, 0) = item;
        if is_tested {
            self.now.ip = Place(here + 2 * CELL);
            return Ok(());
        }
        self.expect_join(here);
        self.push(DATA, item)
    }

    /// `?ABORT ( flag addr u -- )`, which nearly always does nothing.
    pub fn abort(&mut self) -> Step {
        let [flag, _, _] = self.take(DATA);
        let is_well = self.compare(IntCC::Equal, flag, Number(0));
        self.require(is_well);
        Ok(())
    }
}
