//! Building the system. Stage 4's interpreter reads a new one, and that one reads the rest.

use crate::System;
use std::ops::Range;
use transforth_common::{Error, Host, Result, Source, Stage};
use transforth_stage4::{Forth, LIBRARY, Primitive};

/// The last files that the interpreter in Rust ever reads.
pub const KERNEL: &[(&str, &str)] = &[
    ("streams.fth", include_str!("../forth/streams.fth")),
    ("files.fth", include_str!("../forth/files.fth")),
    ("parse.fth", include_str!("../forth/parse.fth")),
    ("number.fth", include_str!("../forth/number.fth")),
    ("find.fth", include_str!("../forth/find.fth")),
    ("interpret.fth", include_str!("../forth/interpret.fth")),
];

pub const INIT: &[(&str, &str)] = &[
    ("init.mind", include_str!("../forth/init.mind")),
    ("private.fth", include_str!("../forth/private.fth")),
];

/// The bytes that `files.fth` and `find.fth` share out above the dictionary.
const SPARE: usize = 1 << 24;

const PRIMITIVES: &[(&str, Primitive)] = &[
    ("WATCH", |forth| forth.stack.pop().and_then(|header| forth.watch(header))),
    ("DISTURBED?", |forth| forth.stack.push(-i64::from(forth.memory.disturbed))),
    ("UNWATCH", |forth| {
        forth.memory.unwatch();
        Ok(())
    }),
    ("RUN", Forth::execute_traced),
    ("TRACE-NUMBER", Forth::trace_number),
    ("?COMPILE-ONLY", |forth| forth.fail_with_text(Error::CompileOnly)),
    ("?UNCLOSED", |forth| {
        forth.stack.pop().and_then(|c| forth.fail_if(Error::Unclosed((c as u8).into())))
    }),
    ("?UNFINISHED", |forth| forth.fail_if(Error::Unfinished)),
    ("?TOO-LONG", |forth| forth.fail_if(Error::TextTooLong)),
    ("?TOO-LARGE", |forth| forth.fail_if(Error::NumberTooLarge)),
    ("?BASE", |forth| forth.fail_if(Error::InvalidBase)),
    ("?DAMAGED", |forth| forth.fail_if(Error::Damaged)),
];

/// The host during start-up. Its files are the ones built into the binary.
struct BuiltIn;

impl Host for BuiltIn {
    fn write(&mut self, _: &[u8]) -> Result {
        Ok(())
    }

    fn open(&mut self, name: &str, _: &[&str]) -> Result<Source> {
        let file = INIT.iter().chain(LIBRARY).find(|(known, _)| *known == name);
        let (_, text) = file.ok_or_else(|| Error::Message(format!("{name} is not built in")))?;
        Ok(Source::text(name, *text))
    }
}

/// A finished system, to make others from.
pub struct Built {
    system: System,
    /// Where the index of `find.fth` lies. To copy it is far quicker than to make it again.
    index: Range<i64>,
}

impl Built {
    pub fn new() -> Self {
        try_build().unwrap_or_else(|error| panic!("the system does not start: {error}"))
    }

    pub fn copy(&self) -> System {
        let (Self { system, index }, mut forth) = (self, self.system.forth.copy());
        let bytes = system.forth.memory.read(index.start, index.end - index.start);
        let copied = bytes.and_then(|bytes| forth.memory.store_bytes(index.start, bytes));
        forth.memory.disturbed = copied.is_err() || system.forth.memory.disturbed;
        System::new(forth, system.main, system.idle)
    }
}

impl System {
    /// Builds the system from its source.
    pub fn build() -> Self {
        Built::new().system
    }

    /// Takes the dictionary of one that was built before, and has `spare` more bytes of memory.
    pub fn from_image(image: &[u8], spare: usize, main: i64, idle: i64) -> Result<Self> {
        let mut forth = Forth::from_image(image, SPARE + spare)?;
        for &(_, routine) in PRIMITIVES {
            forth.add_routine(routine);
        }
        Ok(Self::new(forth, main, idle))
    }
}

fn try_build() -> Result<Built> {
    let mut forth = Forth::with_kernel(SPARE);
    PRIMITIVES.iter().try_for_each(|&(name, routine)| forth.define(name, routine))?;
    forth.load_prelude(KERNEL);
    forth.run(Source::text("hooks", "IDLE BUCKETS FREE")).map_err(|failure| failure.error)?;
    let (buckets, free) = forth.stack.pop_pair()?;
    let (idle, main, start) = (forth.stack.pop()?, forth.token("MAIN")?, forth.token("START")?);

    let mut system = System::new(forth, main, idle);
    system.forth.io.host = Box::new(BuiltIn);
    system.forth.start(start);
    system.serve()?;
    system.forth.seal();
    Ok(Built { index: buckets..system.forth.memory.fetch(free)?, system })
}
