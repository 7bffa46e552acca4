//! Stage 6: all of Forth-2012, on stage 5's streams.
//!
//! The language is in `forth/`, one file a word set, in the order that `machine/library.rs` gives.
//! `machine/ops.rs` has the words that must be fast, and `machine/services/` those that only
//! Rust can provide. To run Forth inside a program of your own, start at [`Forth`].

mod embed;
mod machine;

use machine::Machine;
use transforth_common::{Result, Stage};
use transforth_stage4::layout::DP;

pub use embed::{Forth, Stacks};
pub use transforth_common::disk::{Disk, RamDisk, RealDisk};
pub use transforth_common::{Error, Failure};

/// The dictionary, as it stood when the build script had read all of `forth/`.
const IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/image"));

/// What stage 7 builds on.
pub mod inside {
    pub use crate::machine::ops::Op;
    pub use crate::machine::{Engine, Machine};
}

/// Starts a machine.
pub fn boot() -> Box<dyn Stage> {
    Box::new(Machine::boot_with(|_| Ok(())))
}

impl Machine {
    /// Starts a machine, to which `extend` may add built-in words.
    pub fn boot_with(extend: impl FnOnce(&mut Self) -> Result) -> Self {
        let mut machine = Self::load(IMAGE).expect("the build script wrote a sound image");
        machine.make_room_for(extend).expect("the new words fit");
        machine.system.forth.seal();
        machine
    }

    /// The image ends with zeros. New words go there, so the user's begin where they always do.
    fn make_room_for(&mut self, extend: impl FnOnce(&mut Self) -> Result) -> Result {
        let here = self.system.forth.memory.fetch(DP)?;
        self.system.forth.memory.store(DP, here - 4096)?;
        extend(self)?;
        self.system.forth.memory.store(DP, here)
    }
}
