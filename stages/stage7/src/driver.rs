//! Decides what runs threaded and what is compiled, and throws code away when it goes stale.

use crate::compiler::{Decoder, Entry, Special};
use crate::native::{Code, Compiled};
use cranelift_codegen::isa::OwnedTargetIsa;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::rc::Rc;
use transforth_common::{Result, Stage};
use transforth_stage4::Guard;
use transforth_stage4::layout::{CELL, FENCE, LATEST};
use transforth_stage6::inside::{Machine, Op};

/// A script that takes fewer steps than this never wakes the compiler.
const WARM_UP: u32 = 2_000_000;
/// How many steps the interpreter takes before we look where it is.
const SLICE: u32 = 500;
/// A word or a loop is compiled once it has taken about this many threaded steps, which is
/// about as long as it takes to compile one.
const HOT: u32 = 200_000;
/// A step that we watch takes as long as this many that we do not.
const WATCHED: u32 = 10;

pub struct Driver {
    host: fn() -> Result<OwnedTargetIsa, String>,
    /// An error means that we have given up on machine code.
    code: RefCell<Option<Result<Rc<Code>, String>>>,
    warming: Cell<u32>,
    is_eager: Cell<bool>,
    special: Cell<Option<Special>>,
    heat: RefCell<FxHashMap<Entry, u32>>,
    /// The cells whose change has cost us our code once, and more than once.
    changed: RefCell<HashSet<i64>>,
    restless: RefCell<HashSet<i64>>,
}

impl Driver {
    pub fn new(host: fn() -> Result<OwnedTargetIsa, String>) -> Self {
        let (code, is_eager, special, heat, changed, restless) = Default::default();
        Self { host, code, warming: Cell::new(WARM_UP), is_eager, special, heat, changed, restless }
    }

    /// From now on, each of the user's threads is compiled before it first runs.
    pub fn be_eager(&self) {
        self.is_eager.set(true);
        self.warming.set(0);
    }

    /// The inner interpreter of this stage. It returns when the word `HALT` runs.
    pub fn run(&self, machine: &mut Machine) -> Result {
        while !machine.is_halted {
            if self.warming.get() > 0 {
                let steps = machine.run_for(SLICE)?;
                self.warming.update(|left| left.saturating_sub(steps));
                continue;
            }
            let Some(entry) = self.next_entry(machine)? else { continue };
            self.discard_if_stale(machine);
            match self.hot_code(entry, machine) {
                Some(code) if code.run(entry, machine, self)? && !machine.is_halted => {
                    _ = machine.run_for(1)?
                }
                Some(_) => {}
                None => _ = machine.run_for(if self.is_eager.get() { 1 } else { SLICE })?,
            }
        }
        Ok(())
    }

    /// Takes single steps until a call is next, or a loop has just gone round.
    fn next_entry(&self, machine: &mut Machine) -> Result<Option<Entry>> {
        while !machine.is_halted {
            let forth = &mut machine.system.forth;
            let (ip, token) = (forth.ip, forth.pending.or(forth.memory.fetch(forth.ip).ok()));
            let op = token.and_then(|token| Op::of(forth.memory.fetch(token).ok()?));
            if let (Some(token), Some(Op::Docol | Op::Dodoes)) = (token, op) {
                forth.ip += if forth.pending.replace(token).is_none() { CELL } else { 0 };
                return Ok(Some(Entry::Word(token)));
            }
            machine.run_for(1)?;
            let is_branch =
                matches!(op, Some(Op::Branch | Op::ZeroBranch | Op::Loop | Op::PlusLoop));
            if is_branch && machine.system.forth.ip <= ip {
                return Ok(Some(Entry::Thread(machine.system.forth.ip)));
            }
        }
        Ok(None)
    }

    fn hot_code(&self, entry: Entry, machine: &mut Machine) -> Option<Rc<Code>> {
        let (Entry::Word(address) | Entry::Thread(address)) = entry;
        let is_built_in =
            || machine.system.forth.memory.fetch(FENCE).is_ok_and(|fence| address < fence);
        if self.is_eager.get() && is_built_in() {
            return None;
        }
        let code = self.resolve(entry, machine).and_then(|_| self.code().ok());
        if code.is_none() {
            self.warm(entry, SLICE);
        }
        code
    }

    pub fn warm(&self, entry: Entry, steps: u32) {
        let mut heat = self.heat.borrow_mut();
        let heat = heat.entry(entry).or_default();
        *heat = heat.saturating_add(steps);
    }

    /// Runs a word for compiled code, and returns whether it got back to its caller soon enough.
    pub fn perform(&self, token: i64, machine: &mut Machine) -> Result<bool> {
        let (back, mut steps) = (machine.system.forth.ip, 0);
        let is_back = |machine: &Machine| {
            machine.system.forth.ip == back && machine.system.forth.pending.is_none()
        };
        machine.perform(token)?;
        while !is_back(machine) && !machine.is_halted && steps < 4 * SLICE {
            steps += machine.run_for(1)?;
        }
        if steps > 0 {
            self.warm(Entry::Word(token), steps * WATCHED);
        }
        Ok(is_back(machine) && !machine.is_halted)
    }

    /// The address of an entry's code, which is made now if it has become hot.
    pub fn resolve(&self, entry: Entry, machine: &mut Machine) -> Option<usize> {
        match &*self.code.borrow() {
            Some(Ok(code)) if let Some(address) = code.find(entry) => return Some(address),
            Some(Err(_)) => return None,
            _ => {}
        }
        if self.heat.borrow().get(&entry).is_none_or(|&heat| heat < HOT) && !self.is_eager.get() {
            return None;
        }
        let compiled = self.compile(entry, machine, false).inspect_err(|why| {
            let notice = format!("note: running threaded, because {why}\n");
            machine.io().host.write_error(notice.as_bytes()).ok();
            self.code.replace(Some(Err(why.clone())));
        });
        Some(compiled.ok()?.address)
    }

    pub fn compile(
        &self,
        entry: Entry,
        machine: &mut Machine,
        wants_listings: bool,
    ) -> Result<Compiled, String> {
        let special = self.special(machine);
        let memory = &mut machine.system.forth.memory;
        let decoder = Decoder { memory, restless: &self.restless.borrow(), relied_on: Vec::new() };
        let compiled = self.code()?.compile(entry, decoder, special, wants_listings)?;
        for &address in &compiled.report.relied_on {
            memory.guard(address, CELL, Guard::Compiled).map_err(|error| error.to_string())?;
        }
        Ok(compiled)
    }

    fn code(&self) -> Result<Rc<Code>, String> {
        self.code
            .borrow_mut()
            .get_or_insert_with(|| (self.host)().and_then(Code::new).map(Rc::new))
            .clone()
    }

    /// We do not know which function relied on a cell that has been written to, so all must go.
    fn discard_if_stale(&self, machine: &mut Machine) {
        let memory = &mut machine.system.forth.memory;
        let Some(address) = memory.rewritten.take() else { return };
        for cell in [address, address & -CELL] {
            if self.changed.borrow().contains(&cell) {
                self.restless.borrow_mut().insert(cell);
            }
        }
        self.changed.borrow_mut().extend([address, address & -CELL]);
        memory.lift(Guard::Compiled);
        memory.disturbed = true;
        self.heat.borrow_mut().clear();
        self.code.borrow_mut().take_if(|code| code.is_ok());
    }

    /// Found once, among the built-in words, which cannot change.
    fn special(&self, machine: &Machine) -> Special {
        let forth = &machine.system.forth;
        let oldest = |name: &str| {
            let tokens = forth.tokens(forth.memory.fetch(LATEST).unwrap_or(0));
            tokens
                .filter(|&token| forth.name(token).is_ok_and(|own| own == name))
                .last()
                .unwrap_or(0)
        };
        let special = self
            .special
            .get()
            .unwrap_or_else(|| Special { roll: oldest("ROLL"), abort: oldest("?ABORT") });
        self.special.set(Some(special));
        special
    }
}
