//! A side trip: how small a machine can carry a Forth?
//!
//! The machine is `machine.rs`. The Forth is `forth/kernel.tiny`, in its bytecode, and then the
//! `.fth` files. The rest of the Rust passes lines in, and puts errors into words.

mod bytecode;
mod inspect;
mod machine;
mod program;

use machine::{Event, Machine};
use program::Program;
use std::ops::Range;
use std::sync::{Arc, LazyLock};
use transforth_common::{
    Bytecode, Entry, Error, Io, Line, Panel, Place, Result, Source, Sources, Stage, prelude,
    sources,
};

const PRELUDE: &[(&str, &str)] = &[
    ("primitives.fth", include_str!("../forth/primitives.fth")),
    prelude::STACK,
    prelude::ARITHMETIC,
    prelude::LOGIC,
    prelude::OUTPUT,
    ("compiler.fth", include_str!("../forth/compiler.fth")),
    ("text.fth", include_str!("../forth/text.fth")),
    prelude::VARIABLES,
    prelude::LITERALS,
    prelude::BALANCE,
    prelude::CONTROL,
    prelude::DECISIONS,
    prelude::CROSSING,
    prelude::LOOPS,
    ("memory.fth", include_str!("../forth/memory.fth")),
    ("tools.fth", include_str!("../forth/tools.fth")),
];

static KERNEL: LazyLock<Program> = LazyLock::new(|| {
    let source = Source::text("kernel.tiny", include_str!("../forth/kernel.tiny"));
    Program::read(source).expect("the kernel fits below the registers")
});

/// The machine as the prelude left it. It is the start of every session, and mends a damaged one.
static BUILT: LazyLock<Machine> = LazyLock::new(|| {
    let mut forth = Forth::on(Machine::new(&KERNEL));
    forth.load_prelude(PRELUDE);
    forth.machine
});

/// The machine with the kernel in it, and the line that it is reading.
struct Forth {
    machine: Machine,
    io: Io,
    line: Arc<Line>,
    /// How many bytes of the line it has read. The line feed is one more than the text has.
    cursor: usize,
    /// Where the word that it is interpreting is.
    word: Place,
    /// For the trace: whether it was compiling when it read that word, until the word is shown.
    was_compiling: Option<bool>,
    /// A copy of the data stack, made whenever the machine stops.
    stack: Vec<i64>,
    has_booted: bool,
}

/// Starts the Forth.
pub fn boot() -> Box<dyn Stage> {
    Box::new(Forth { has_booted: true, ..Forth::on(BUILT.clone()) })
}

/// Where a label of the kernel is.
fn label(name: u8) -> u16 {
    KERNEL.label(name, 0).expect("the kernel has this label")
}

impl Forth {
    fn on(machine: Machine) -> Self {
        Self {
            machine,
            io: Io::default(),
            line: Arc::default(),
            cursor: 0,
            word: Place::default(),
            was_compiling: None,
            stack: Vec::new(),
            has_booted: false,
        }
    }

    /// Runs until the machine asks for a byte beyond the end of the line.
    fn run_line(&mut self) -> Result {
        let between_words = label(b'S') + 2;
        loop {
            self.io.host.step()?;
            self.machine.skip();
            let pc = self.machine.pc;
            match self.machine.step(&KERNEL).map_err(|_| Error::InvalidAddress(pc.into()))? {
                None => {}
                Some(Event::Write(byte)) => self.io.print([byte])?,
                Some(Event::Return) => return Err(self.error_at(pc)),
                Some(Event::Read) => {
                    if pc == between_words {
                        self.begin_word()?;
                    }
                    let Some(byte) = self.next_byte() else {
                        self.machine.pc = pc; // it will ask again
                        return Ok(());
                    };
                    self.machine.push(byte.into()).map_err(|_| Error::Overflow)?;
                }
            }
        }
    }

    /// The interpreter has finished one word, and is looking for the next.
    fn begin_word(&mut self) -> Result {
        let is_compiling = self.register(b'm') != 0;
        let has_run = self.was_compiling.take().is_some_and(|was| !(was && is_compiling));
        if has_run && self.io.host.is_tracing() {
            let (word, stack) = (&self.word.line.text[self.word.span.clone()], self.data_stack());
            self.io.host.trace(0, word, &stack)?;
        }
        let rest = self.line.text.get(self.cursor..).unwrap_or_default();
        let length = rest.find(char::is_whitespace).unwrap_or(rest.len());
        if length > 0 {
            self.word = self.place(self.cursor..self.cursor + length);
            self.was_compiling = Some(is_compiling);
            self.io.host.begin_word(&self.word);
            self.io.point_at(self.word.clone(), Vec::new());
            if !self.is_defining() {
                self.io.mark_opening();
            }
        }
        Ok(())
    }

    /// The kernel takes any byte up to 32 for a blank. So other blanks become spaces here, and
    /// control characters become DEL, which is not a blank.
    fn next_byte(&mut self) -> Option<u8> {
        let text = &self.line.text;
        let (byte, length) = match text.get(self.cursor..).and_then(|rest| rest.chars().next()) {
            _ if self.cursor > text.len() => return None,
            Some(c) if c.is_whitespace() && c != '\t' => (b' ', c.len_utf8()),
            Some(c) if c < ' ' && c != '\t' => (0x7F, 1),
            _ => (text.as_bytes().get(self.cursor).copied().unwrap_or(b'\n'), 1),
        };
        self.cursor += length;
        Some(byte)
    }

    fn place(&self, span: Range<usize>) -> Place {
        Place { line: self.line.clone(), span }
    }

    /// The kernel has returned to us. The label before its `;` says why.
    fn error_at(&mut self, pc: u16) -> Error {
        let text = &self.line.text;
        let read = text[..text.floor_char_boundary(self.cursor)].trim_end();
        let name = read.rsplit(char::is_whitespace).next().unwrap_or_default().to_owned();
        match self.machine.memory[usize::from(pc.wrapping_sub(1))] {
            b'0' => Error::Bye,
            b'1' => {
                self.io.point_at(self.place(read.len() - name.len()..read.len()), Vec::new());
                Error::Unknown(name)
            }
            b'2' => Error::NumberTooLarge,
            b'3' => Error::MissingName,
            b'4' => Error::CompileOnly(name.to_ascii_uppercase()),
            b'5' => Error::StillDefining,
            b'6' => Error::Underflow,
            b'7' => Error::Message("stack overflow".to_owned()),
            b'8' => Error::ReturnUnderflow,
            b'9' => Error::Message("return stack overflow".to_owned()),
            b'%' => Error::DivisionByZero,
            b'=' => Error::OutOfMemory,
            b'"' => Error::Unclosed('"'),
            b'^' => Error::BuiltIn(name.to_ascii_uppercase()),
            b'_' => Error::Message(self.text(self.register(b'x'), self.register(b'y'))),
            b'.' => Error::InvalidAddress(self.register(b'y').into()),
            _ => Error::Message(
                "invalid address: the machine jumped to where there is no code".into(),
            ),
        }
    }
}

impl Stage for Forth {
    fn interpret_line(&mut self) -> Result {
        (self.line, self.cursor) = (self.io.line(), 0);
        self.io.point_at(self.word.clone(), Vec::new());
        let result = self.run_line();
        self.stack = self.data_stack();
        result
    }

    fn is_reading(&mut self) -> bool {
        self.machine.pc != label(b'S') + 2
    }

    fn end_input(&mut self) -> Result {
        if self.is_reading() { Err(Error::Unclosed(')')) } else { Ok(()) }
    }

    fn is_defining(&self) -> bool {
        self.register(b'm') != 0 || self.register(b'n') != 0
    }

    fn recover(&mut self) {
        if self.has_booted {
            self.restore(&BUILT);
        }
        (self.stack, self.was_compiling) = (Vec::new(), None);
    }

    fn bytecode(&self) -> Option<Bytecode> {
        Some(bytecode::run)
    }

    fn view(&self) -> Vec<Panel> {
        self.panels(&BUILT)
    }

    fn sources(&self) -> Sources {
        sources![; PRELUDE]
    }

    fn words(&self) -> Vec<Entry> {
        self.entries(&BUILT)
    }

    fn io(&mut self) -> &mut Io {
        &mut self.io
    }

    fn stack(&self) -> &[i64] {
        &self.stack
    }
}
