//! Stage 6: all of Forth-2012, on stage 5's streams.
//!
//! The language is in `forth/`, one file a word set, in the order that `build/main.rs` gives.
//! `machine/ops.rs` has the words that must be fast, and `machine/services/` those that only
//! Rust can provide. To run Forth inside a program of your own, start at [`Forth`].

mod embed;
mod machine;

use machine::Machine;
use transforth_common::Stage;

pub use embed::{Forth, Stacks};
pub use transforth_common::disk::{Disk, RamDisk, RealDisk};
pub use transforth_common::{Error, Failure};

/// The dictionary, as it stood when the build script had read all of `forth/`.
const IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/image"));

/// Starts a machine.
pub fn boot() -> Box<dyn Stage> {
    Box::new(Machine::boot())
}

impl Machine {
    fn boot() -> Self {
        let mut machine = Self::load(IMAGE).expect("the build script wrote a sound image");
        machine.system.forth.seal();
        machine
    }
}
