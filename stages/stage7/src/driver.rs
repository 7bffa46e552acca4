//! The inner interpreter of this stage. It runs threaded, looks now and then where it is, and goes
//! into machine code where there is some and that is worth the crossing.

use crate::compiler::Entry;
use crate::native::Runtime;
use crate::supply::Supply;
use std::cell::{Cell, RefCell};
use transforth_common::Result;
use transforth_stage6::seam::{Machine, Op, Position, layout::CELL};

/// A script that takes fewer steps than this never wakes the compiler.
const WARM_UP: u32 = 200_000;
/// How many steps the interpreter takes before we look where it is.
const SLICE: u32 = 4000;
/// What we take or reckon on, where a whole slice would be too many.
const FEW: u32 = 60;
/// To go into machine code and come back takes as long as this many steps.
const TOLL: u32 = 20;
/// The same for a call from there to a word that has no code.
const CALL_TOLL: u32 = 120;
/// The most that machine code can save up for tolls.
const MOST_CREDIT: i64 = 100_000;
/// This many threaded steps pay off one of debt.
const REPAYMENT: u32 = 32;

/// No shallow program returns from this many words in a row.
const MANY_EXITS: u32 = 8;

pub struct Driver {
    pub supply: RefCell<Supply>,
    /// What is left of the slice. One goes on from line to line, and after a fault.
    to_go: Cell<u32>,
    slices: Cell<u32>,
    /// The steps that machine code has taken, less the tolls. In debt, we stay threaded.
    credit: Cell<i64>,
}

impl Default for Driver {
    fn default() -> Self {
        Self {
            supply: RefCell::default(),
            to_go: WARM_UP.into(),
            slices: 0.into(),
            credit: 0.into(),
        }
    }
}

impl Driver {
    /// Returns when the word `HALT` runs, or at a fault.
    fn run(&self, machine: &mut Machine) -> Result {
        while !machine.is_halted {
            if self.to_go.get() > 0 {
                let steps = machine.run_for(self.to_go.get().min(self.slice()))?;
                self.to_go.update(|to_go| if self.is_eager() { 0 } else { to_go - steps });
                continue;
            }
            let Some(entry) = next_entry(machine)? else { continue };
            self.supply.borrow_mut().discard_stale(machine)?;
            let code = self.has_code(entry, SLICE, machine).then(|| self.supply.borrow().code());
            match code.flatten().filter(|_| self.is_solvent()) {
                Some(code) if code.run(entry, machine, self)? => {
                    _ = machine.run_for(FEW.min(self.slice()))?
                }
                // It has returned to a place that has no code.
                Some(_) => _ = self.has_code(Entry::Thread(machine.position().ip), FEW, machine),
                None => self.begin_slice(),
            }
        }
        Ok(())
    }

    /// At a fault we do not learn how many steps were taken, and a slice must end all the same.
    pub fn resume(&self, machine: &mut Machine) -> Result {
        self.run(machine).inspect_err(|_| self.to_go.update(|steps| steps.saturating_sub(FEW)))
    }

    fn is_eager(&self) -> bool {
        self.supply.borrow().is_eager
    }

    /// Slices of one length could keep in step with a loop, and always end at the same word of it.
    fn slice(&self) -> u32 {
        if self.is_eager() { 1 } else { SLICE - 15 + self.slices.get() % 31 }
    }

    fn begin_slice(&self) {
        self.slices.update(|count| count.wrapping_add(1));
        let steps = self.slice();
        self.to_go.set(steps);
        self.supply.borrow_mut().pass(steps, false);
        self.earn(steps / REPAYMENT, 0);
    }

    fn has_code(&self, entry: Entry, steps: u32, machine: &mut Machine) -> bool {
        let is_left_alone = self.is_eager() && entry.is_built_in(machine);
        !is_left_alone && self.supply.borrow_mut().ask(entry, steps, machine)
    }

    fn earn(&self, steps: u32, toll: u32) {
        self.credit.update(|credit| MOST_CREDIT.min(credit + i64::from(steps) - i64::from(toll)));
    }

    fn is_solvent(&self) -> bool {
        self.credit.get() >= 0 || self.is_eager()
    }
}

impl Runtime for Driver {
    /// The context's `pending` could not tell of a token that is 0, and no word has that one.
    fn prepare(&self, token: i64, machine: &mut Machine) -> bool {
        token != 0 && self.supply.borrow_mut().ask(Entry::Word(token), FEW, machine)
    }

    /// The word must get back to its caller soon, and change nothing that was compiled.
    fn perform(&self, token: i64, machine: &mut Machine) -> Result<bool> {
        let back = machine.position();
        let steps = machine.perform_whole(token, SLICE)?;
        if steps > 0 {
            self.supply.borrow_mut().warm(Entry::Word(token), steps);
            self.earn(0, CALL_TOLL);
            machine.host().steps(steps.into())?;
        }
        let is_back = machine.position() == back && !machine.is_halted;
        Ok(is_back && machine.memory().rewritten.is_none() && self.is_solvent())
    }

    fn ran(&self, steps: u32, is_over: bool) {
        self.supply.borrow_mut().pass(steps.saturating_sub(TOLL), true);
        self.earn(steps, if is_over { TOLL } else { 0 });
    }
}

/// Takes single steps until a call is next, a loop has just gone round, or many words have returned,
/// as they do on the way out of a deep recursion.
fn next_entry(machine: &mut Machine) -> Result<Option<Entry>> {
    let mut exits = 0;
    while !machine.is_halted {
        let Position { ip, pending } = machine.position();
        let token = pending.or(machine.fetch(ip).ok());
        let op = token.and_then(|token| Op::of(machine.fetch(token).ok()?));
        if let Some(Op::Docol | Op::Dodoes) = op {
            let ip = if pending.is_none() { ip + CELL } else { ip };
            machine.go_to(Position { ip, pending: token });
            return Ok(token.map(Entry::Word));
        }
        machine.run_for(1)?;
        exits += u32::from(op == Some(Op::Exit));
        let is_branch = matches!(op, Some(Op::Branch | Op::ZeroBranch | Op::Loop | Op::PlusLoop));
        if is_branch && machine.position().ip <= ip || exits == MANY_EXITS {
            return Ok(Some(Entry::Thread(machine.position().ip)));
        }
    }
    Ok(None)
}
