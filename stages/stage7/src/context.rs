//! All that machine code knows of the machine, in one struct that Rust and the code both read.

use transforth_common::limits::DICTIONARY_BYTES;
use transforth_stage6::seam::layout::{BOTTOM, CELL};
use transforth_stage6::seam::{Machine, Numbers};

/// What a function returns in place of an address, when the interpreter must take over.
pub const STOPPED: i64 = i64::MIN;
/// At a call and at a return, the data and return stacks each have room for this many more cells.
pub const PROMISED: i64 = 64;
/// The bits that a token can have: it is the address of a cell in the dictionary.
pub const TOKEN_BITS: i64 = DICTIONARY_BYTES as i64 - CELL;
const _: () = assert!(DICTIONARY_BYTES.is_power_of_two());

/// Pointers are plain numbers here.
#[derive(Default)]
#[repr(C)]
pub struct Context {
    pub tops: [usize; 4],
    pub bottoms: [usize; 4],
    pub ceilings: [usize; 4],
    pub landmarks: Landmarks,
    /// How far down Rust's stack the code's own calls may go.
    pub deepest: usize,
    pub fuel: i64,
    /// After `STOPPED`: where the interpreter goes on, and a token to run first, or 0.
    pub ip: i64,
    pub pending: i64,
    /// The two functions of Rust that the code calls back, and what they need.
    pub resolve: usize,
    pub perform: usize,
    pub caller: usize,
    pub machine: usize,
    /// The table of the words' code, what to call for a word that has none, and the token of the
    /// word that has just been called.
    pub table: usize,
    pub stand_in: usize,
    pub wanted: i64,
    /// The arguments and results of one of stage 6's functions.
    pub numbers: Numbers,
}

/// Where memory and its guards are, and how far they reach.
#[derive(Default, PartialEq)]
#[repr(C)]
pub struct Landmarks {
    pub memory: usize,
    pub room_for_byte: usize,
    pub room_for_cell: usize,
    pub guards: usize,
    pub last_guards: usize,
}

impl Landmarks {
    fn of(machine: &mut Machine) -> Self {
        let (bytes, guards) = machine.memory().unchecked();
        Self {
            memory: bytes.as_mut_ptr().expose_provenance(),
            room_for_byte: bytes.len() - BOTTOM as usize,
            room_for_cell: bytes.len() - BOTTOM as usize - 7,
            guards: guards.as_ptr().expose_provenance(),
            last_guards: guards.len() - 8,
        }
    }
}

/// Where a part of the context is: `field!(fuel)`, or `field!(tops[DATA])`.
macro_rules! field {
    ($($name:ident).+ $([$index:expr])?) => {
        (std::mem::offset_of!($crate::context::Context, $($name).+) $(+ 8 * $index)?) as i32
    };
}
pub(crate) use field;

impl Context {
    pub fn lend_stacks(&mut self, machine: &mut Machine) {
        for (n, stack) in machine.stacks().into_iter().enumerate() {
            let (depth, array) = (stack.cells().len(), stack.array().as_mut_ptr_range());
            (self.bottoms[n], self.ceilings[n]) =
                (array.start.expose_provenance(), array.end.addr());
            self.tops[n] = self.bottoms[n] + 8 * depth;
        }
    }

    pub fn has_room(&self) -> bool {
        (0..2).all(|n| self.tops[n] + 8 * PROMISED as usize <= self.ceilings[n])
    }

    pub fn lend_memory(&mut self, machine: &mut Machine) {
        self.landmarks = Landmarks::of(machine);
    }

    /// Any use of the machine from Rust may have moved memory, or made it larger.
    pub fn knows_memory(&self, machine: &mut Machine) -> bool {
        self.landmarks == Landmarks::of(machine)
    }

    pub fn take_back(&self, machine: &mut Machine) {
        for (n, stack) in machine.stacks().into_iter().enumerate() {
            stack.set_depth((self.tops[n] - self.bottoms[n]) / 8);
        }
    }
}
