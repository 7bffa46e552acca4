//! Decides what is worth compiling, orders it, and takes it off the shelf when it has gone stale.

use crate::compiler::{Decoder, Entry, Report, Shape};
use crate::jit::{Excused, Need};
use crate::native::Code;
use crate::trust::Trust;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use transforth_common::Result;
use transforth_stage6::seam::Machine;

/// A word or a loop is compiled once it has taken about this many threaded steps.
const HOT: u32 = 20_000;
/// The same for a built-in word, while the program may only be loading.
const HOT_IF_LOADING: u32 = 4_000_000;
/// Forth's interpreter gains only once all of it has code, so we save up twice what that costs.
const RICH: i64 = 30_000 * PRICE;
/// After this many threaded steps all heat is halved, so that a word is not hot for being old.
const COOLING: u32 = 20_000_000;
/// We order no more while the second thread has this many instructions to get through.
const BACKLOG: usize = 600;
/// If nothing that is on order has come after this many threaded steps, we wait for it.
const PATIENCE: u32 = 4_000_000;
/// To compile one instruction costs the program about this many steps, even with a second thread.
const PRICE: i64 = 500;
/// The compiler may spend what machine code has saved, and one of so many threaded steps.
const TITHE: u32 = 8;
/// Enough for the first loop or two, which soon pay for the rest.
const OVERDRAFT: i64 = 400 * PRICE;

#[derive(Default)]
pub struct Supply {
    /// An error means that we have given up on machine code.
    pub code: Option<Excused<Rc<Code>>>,
    /// Whether each of the user's threads is compiled before it first runs.
    pub is_eager: bool,
    heat: FxHashMap<Entry, u32>,
    since_cooling: u32,
    since_delivery: u32,
    /// What the compiler may still spend, in steps.
    funds: i64,
    /// The number of each shape that we have met.
    shapes: FxHashMap<Shape, usize>,
    trust: Trust,
}

impl Supply {
    pub fn code(&self) -> Option<Rc<Code>> {
        self.code.clone()?.ok()
    }

    /// Returns whether the entry has code now. If not, it is about to take so many threaded steps.
    pub fn ask(&mut self, entry: Entry, steps: u32, machine: &mut Machine) -> bool {
        let has_code = self.has(entry);
        if has_code || matches!(self.code, Some(Err(_))) {
            return has_code;
        }
        self.provide(entry, steps, machine).unwrap_or_else(|why| {
            let notice = format!("note: running threaded, because {why}\n");
            machine.host().write_error(notice.as_bytes()).ok();
            self.code = Some(Err(why));
            false
        })
    }

    fn has(&self, entry: Entry) -> bool {
        matches!(&self.code, Some(Ok(code)) if code.shelf.borrow().find(entry).is_some())
    }

    /// A word that has a shape uses the function of that shape, and adds to its heat.
    fn provide(&mut self, entry: Entry, steps: u32, machine: &mut Machine) -> Excused<bool> {
        let (heat, is_built_in) = (self.warm(entry, steps), entry.is_built_in(machine));
        let mut decoder = Decoder::new(machine.memory(), &self.trust.restless);
        let shape = match entry {
            Entry::Word(token) if !is_built_in && (heat > 0 || self.is_eager) => {
                decoder.shape(token)
            }
            _ => None,
        };
        let relied_on = decoder.relied_on;
        let wanted = shape.as_ref().map_or(entry, |shape| self.number(shape));

        let heat = if wanted == entry { heat } else { heat.max(self.warm(wanted, steps)) };
        if self.is_due(heat, is_built_in)
            && let Some(need) = self.need(wanted)
        {
            self.since_delivery = 0;
            self.order(wanted, shape.as_ref(), machine, need)?;
        }
        let Some(code) = self.code() else { return Ok(false) };
        let waits = self.is_eager || self.since_delivery > PATIENCE;
        let has_come = code.shelf.borrow_mut().collect(waits)?.is_some();
        if has_come || code.shelf.borrow().backlog == 0 {
            self.since_delivery = 0;
        }
        if wanted != entry && code.shelf.borrow_mut().share(entry, wanted) {
            self.trust.rely(entry, &relied_on, machine.memory()).map_err(|it| it.to_string())?;
        }
        Ok(self.has(entry))
    }

    fn is_due(&self, heat: u32, is_built_in: bool) -> bool {
        let may_be_loading = is_built_in && self.code.is_none() && self.funds < RICH;
        let is_hot = heat >= if may_be_loading { HOT_IF_LOADING } else { HOT };
        is_hot && self.funds >= -OVERDRAFT || self.is_eager
    }

    /// `None` if this is no time to order it.
    fn need(&self, entry: Entry) -> Option<Need> {
        let Some(code) = self.code() else { return Some(Need::Now) };
        let shelf = code.shelf.borrow();
        match shelf.is_crowded() && !self.is_eager {
            _ if shelf.is_made_or_ordered(entry) => None,
            true => (shelf.backlog < 4 * BACKLOG).then_some(Need::Later),
            false => (shelf.backlog < BACKLOG).then_some(Need::Now),
        }
    }

    fn number(&mut self, shape: &Shape) -> Entry {
        let (known, next) = (self.shapes.get(shape).copied(), self.shapes.len());
        Entry::Shape(known.unwrap_or_else(|| *self.shapes.entry(shape.clone()).or_insert(next)))
    }

    /// The program has taken so many more steps, in machine code or threaded.
    pub fn pass(&mut self, steps: u32, is_native: bool) {
        self.funds += i64::from(if is_native { steps } else { steps / TITHE });
        let threaded = if is_native { 0 } else { steps };
        self.since_delivery = self.since_delivery.saturating_add(threaded);
        self.since_cooling += threaded;
        if self.since_cooling > COOLING {
            self.since_cooling = 0;
            self.heat.values_mut().for_each(|heat| *heat /= 2);
            self.heat.retain(|_, heat| *heat > 0);
        }
    }

    /// Returns the heat that the entry had before.
    pub fn warm(&mut self, entry: Entry, steps: u32) -> u32 {
        let heat = self.heat.entry(entry).or_default();
        std::mem::replace(heat, heat.saturating_add(steps))
    }

    pub fn order(
        &mut self,
        entry: Entry,
        shape: Option<&Shape>,
        machine: &mut Machine,
        need: Need,
    ) -> Excused<Report> {
        let (memory, restless) = (machine.memory(), &self.trust.restless);
        let first = || Code::new(Decoder::new(memory, restless)).map(Rc::new);
        let code = self.code.get_or_insert_with(first).clone()?;
        let report =
            code.shelf.borrow_mut().order(entry, shape, Decoder::new(memory, restless), need);
        self.funds -= PRICE * report.size as i64;
        self.trust.rely(entry, &report.relied_on, memory).map_err(|error| error.to_string())?;
        Ok(report)
    }

    pub fn discard_stale(&mut self, machine: &mut Machine) -> Result {
        if let Some(gone) = machine.cut_back {
            self.heat.retain(|it, _| it.address().is_none_or(|address| address < gone));
        } else if machine.memory().rewritten.is_none() {
            return Ok(());
        }
        let (stale, Some(code)) = (self.trust.review(machine)?, self.code()) else { return Ok(()) };
        for entry in stale {
            self.heat.remove(&entry);
            code.shelf.borrow_mut().forget(entry);
        }
        if code.shelf.borrow().is_mostly_waste() {
            self.code = None;
        }
        Ok(())
    }
}
