//! Running machine code, and being called by it. This is the only `unsafe` module.
//!
//! It is sound if two things hold. The code from `compiler/` touches only the [`Context`], the
//! shelf's table, and the stacks and memory within the bounds that the context gives. And those
//! bounds are true whenever the code runs: we note them before we jump to it, and whatever Rust it
//! calls looks at them afterwards, and stops it if they have changed.
#![expect(unsafe_code, reason = "Rust cannot check code that is made while it runs")]

use crate::compiler::{Decoder, Entry};
use crate::context::{Context, PROMISED, STOPPED};
use crate::jit::{Excused, Jit, Need};
use crate::shelf::Shelf;
use std::cell::{Cell, RefCell, UnsafeCell};
use std::mem::transmute;
use std::ptr;
use transforth_common::{Result, limits::STACK_CELLS};
use transforth_stage6::seam::{Machine, Position};

/// How many steps the code takes before it lets the host have its say.
const TANK: i64 = 1 << 23;
/// How much of Rust's stack the code's own calls may take.
const NATIVE_STACK: usize = 256 << 10;

/// What running code needs of whoever runs it.
pub trait Runtime {
    /// The code is about to call a word. Returns whether that has been compiled, perhaps just now.
    fn prepare(&self, token: i64, machine: &mut Machine) -> bool;
    /// Runs a word threaded, and returns whether the code can go on after it.
    fn perform(&self, token: i64, machine: &mut Machine) -> Result<bool>;
    /// The code has taken about so many more steps.
    fn ran(&self, steps: u32, is_over: bool);
}

/// Functions that may call each other.
pub struct Code {
    pub shelf: RefCell<Shelf>,
    context: UnsafeCell<Context>,
    is_running: Cell<bool>,
}

type Callback = unsafe extern "C" fn(*mut Context, i64, i64) -> i64;

/// What [`Code::run`] leaves for the callbacks.
struct Caller<'a> {
    code: &'a Code,
    runtime: &'a dyn Runtime,
    /// The fuel that was left when the runtime last heard of it.
    fuel: i64,
}

impl Code {
    pub fn new(decoder: Decoder) -> Excused<Self> {
        // SAFETY: the code runs only while `run` borrows `self`, and so before the `Jit` is dropped.
        let mut shelf = Shelf::new(Jit::start(|module| unsafe { module.free_memory() })?);
        shelf.order(Entry::Gate, None, decoder.clone(), Need::Now);
        shelf.order(Entry::StandIn, None, decoder, Need::Now);
        let [resolve, perform] = [resolve as Callback, perform].map(|function| function as usize);
        let context = Context { resolve, perform, ..Context::default() };
        Ok(Self { shelf: shelf.into(), context: context.into(), is_running: false.into() })
    }

    fn find(&self, entry: Entry) -> Option<usize> {
        self.shelf.borrow().find(entry)
    }

    /// Runs the code for the machine's present state. Returns whether it stopped short.
    pub fn run(&self, entry: Entry, machine: &mut Machine, runtime: &dyn Runtime) -> Result<bool> {
        let mut next = self.find(entry).filter(|_| has_room(machine));
        let Some([gate, stand_in, table]) = next.and(self.shelf.borrow().fittings()) else {
            return Ok(true);
        };
        if self.is_running.replace(true) {
            return Ok(true);
        }
        let Position { mut ip, pending } = machine.position();
        machine.go_to(Position { ip, pending: None });
        let mut caller = Caller { code: self, runtime, fuel: TANK };
        // SAFETY: `is_running` makes this the only use of the context, and we touch neither it,
        // `caller` nor `machine` while the code runs. The gate was compiled with this signature, and
        // `address` is a word's code, which `&self` keeps alive.
        let context = unsafe {
            let context = &mut *self.context.get();
            context.lend_stacks(machine);
            context.lend_memory(machine);
            (context.fuel, context.ip, context.pending) = (TANK, STOPPED, 0);
            (context.table, context.stand_in, context.wanted) =
                (table, stand_in, pending.unwrap_or(0));
            context.machine = ptr::from_mut(machine).expose_provenance();
            context.caller = ptr::from_mut(&mut caller).expose_provenance();
            context.deepest = context.caller.saturating_sub(NATIVE_STACK);
            let gate = transmute::<*const (), Callback>(ptr::with_exposed_provenance(gate));
            while let Some(address) = next.filter(|_| (*self.context.get()).has_room()) {
                ip = gate(self.context.get(), address as i64, ip);
                // It has returned to a caller whose frame is gone. That may have code from there on.
                let context = &mut *self.context.get();
                context.fuel -= 1;
                next = self.find(Entry::Thread(ip)).filter(|_| ip != STOPPED && context.fuel > 0);
            }
            &*self.context.get()
        };
        self.is_running.set(false);

        runtime.ran((caller.fuel - context.fuel) as u32, true);
        context.take_back(machine);
        let unfinished = Some(context.pending).filter(|&token| token != 0);
        let pending = machine.position().pending.or(unfinished);
        machine.go_to(Position { ip: if ip == STOPPED { context.ip } else { ip }, pending });
        let steps = (TANK - context.fuel).max(1) as u64;
        machine.failure.take().map_or_else(|| machine.host().steps(steps), Err)?;
        Ok(ip == STOPPED)
    }
}

fn has_room(machine: &mut Machine) -> bool {
    machine.stacks()[..2].iter().all(|stack| stack.cells().len() + PROMISED as usize <= STACK_CELLS)
}

/// SAFETY: only for a callback of code inside [`Code::run`], with the context that it was given.
unsafe fn borrow<'a>(
    context: *mut Context,
) -> (&'a mut Context, &'a mut Machine, &'a mut Caller<'a>) {
    unsafe {
        let machine = &mut *ptr::with_exposed_provenance_mut((*context).machine);
        let caller = &mut *ptr::with_exposed_provenance_mut((*context).caller);
        (&mut *context, machine, caller)
    }
}

/// Returns the address of a word's code, or 0 if it has none yet.
unsafe extern "C" fn resolve(context: *mut Context, token: i64, _: i64) -> i64 {
    let (context, machine, Caller { code, runtime, .. }) = unsafe { borrow(context) };
    // Compiling may move the guards. Then `perform` comes next, and stops the code.
    let is_ready = runtime.prepare(token, machine) && context.knows_memory(machine);
    code.find(Entry::Word(token)).filter(|_| is_ready).unwrap_or(0) as i64
}

/// Has the interpreter run one word. Returns the address to go on at, or `STOPPED`.
unsafe extern "C" fn perform(context: *mut Context, token: i64, ip: i64) -> i64 {
    let (context, machine, Caller { runtime, fuel, .. }) = unsafe { borrow(context) };
    runtime.ran((std::mem::replace(fuel, context.fuel) - context.fuel) as u32, false);
    context.take_back(machine);
    machine.go_to(Position { ip, pending: None });
    let outcome = runtime.perform(token, machine);
    context.lend_stacks(machine);
    if outcome == Ok(true) && context.has_room() && context.knows_memory(machine) {
        return ip;
    }
    (context.ip, machine.failure) = (machine.position().ip, outcome.err());
    STOPPED
}
