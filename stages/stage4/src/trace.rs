//! `--trace`. Nothing in a threaded machine says that a word has finished, so we watch for it.

use crate::Forth;
use crate::inner::{DOCOL, DODOES};
use crate::memory::FENCE;
use crate::primitives::{EXIT, LIT};
use transforth_common::Result;

#[derive(Default)]
pub struct Trace {
    /// The traced words that have begun and not finished, outermost first.
    calls: Vec<Call>,
    /// Whether the pending token comes from an outer interpreter.
    is_typed: bool,
}

struct Call {
    token: i64,
    /// The height of the return stack when the word began.
    height: usize,
    /// Where the calling thread goes on, if that is a user's thread.
    caller: Option<i64>,
}

impl Forth {
    /// `EXECUTE` for an outer interpreter: the word appears in the trace.
    pub fn execute_traced(&mut self) -> Result {
        self.trace_next_word();
        self.stack.pop().and_then(|token| self.execute(token))
    }

    pub(crate) fn trace_next_word(&mut self) {
        self.trace.is_typed = self.io.host.is_tracing();
    }

    /// Puts in the trace the number that was just pushed.
    pub fn trace_number(&mut self) -> Result {
        if self.io.host.is_tracing() { self.report(LIT) } else { Ok(()) }
    }

    pub(crate) fn traced_next(&mut self) -> Result {
        Self::traced(self, |forth| forth, Self::next)
    }

    /// Has a machine that is built on this one take a step, and reports what has finished.
    pub fn traced<M>(
        machine: &mut M,
        forth: fn(&mut M) -> &mut Self,
        next: fn(&mut M) -> Result,
    ) -> Result {
        let Self { memory, pending, ip, returns, trace, .. } = forth(machine);
        let fence = memory.fetch(FENCE)?;
        let from_user = pending.is_none() && *ip >= fence;
        let is_traced = std::mem::take(&mut trace.is_typed) || from_user;
        let (height, caller) = (returns.cells().len(), from_user.then(|| ip.wrapping_add(8)));
        next(machine)?;
        let token = forth(machine).word;
        // `EXECUTE` or a deferred word counts as one with the word that it hands over to.
        while is_traced && forth(machine).pending.is_some() {
            forth(machine).io.host.step()?;
            next(machine)?;
        }
        forth(machine).follow(Call { token, height, caller }, is_traced, fence)
    }

    fn follow(&mut self, call: Call, is_traced: bool, fence: i64) -> Result {
        if is_traced && matches!(self.memory.fetch(self.word), Ok(DOCOL | DODOES)) {
            self.trace.calls.push(call);
        } else if is_traced && call.token != EXIT {
            self.report(call.token)?;
        }
        while self.word == EXIT
            && self.trace.calls.iter().rev().take(2).any(|call| self.is_over(call, fence))
            && let Some(call) = self.trace.calls.pop()
        {
            self.report(call.token)?;
        }
        Ok(())
    }

    /// A built-in word such as `(DO)` changes the return stack's height, in passing or for good.
    fn is_over(&self, call: &Call, fence: i64) -> bool {
        let is_low = self.returns.cells().len() <= call.height;
        match call.caller {
            Some(caller) if call.token < fence => self.ip == caller || is_low && self.ip >= fence,
            _ => is_low,
        }
    }

    fn report(&mut self, token: i64) -> Result {
        let word = match token {
            LIT => self.stack.peek(0)?.to_string(),
            _ => self.name(token).unwrap_or_else(|_| token.to_string()),
        };
        self.io.host.trace(self.trace.calls.len(), &word, self.stack.cells())
    }
}
