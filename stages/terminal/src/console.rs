//! The host of a stage that runs as a process: input and output, files, Ctrl-C and `--trace`.

use crate::files;
use crate::keyboard::Keyboard;
use crate::reply::show_stack;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use transforth_common::{Error, Host, Result, Source};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
static MID_LINE: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C stops the running word and not the process.
pub fn catch_ctrl_c() {
    // If this fails, Ctrl-C still stops the word, along with the process.
    ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed)).ok();
}

/// Drops a Ctrl-C that came when nothing was running.
pub fn forget_ctrl_c() {
    INTERRUPTED.store(false, Ordering::Relaxed);
}

/// Moves a terminal's cursor past an unfinished line of output, without adding to the output.
pub fn fresh_line() {
    let is_shared = || io::stdout().is_terminal() && io::stderr().is_terminal();
    if MID_LINE.swap(false, Ordering::Relaxed) && is_shared() {
        io::stderr().write_all(b"\n").ok();
    }
}

pub struct Console {
    output: BufWriter<Stdout>,
    keyboard: Keyboard,
    steps: u16,
    trace: bool,
}

impl Console {
    pub fn new(trace: bool) -> Self {
        Self {
            output: BufWriter::new(io::stdout()),
            keyboard: Keyboard::default(),
            steps: 0,
            trace,
        }
    }
}

impl Host for Console {
    fn write(&mut self, bytes: &[u8]) -> Result {
        if let Some(&last) = bytes.last() {
            MID_LINE.store(last != b'\n', Ordering::Relaxed);
        }
        self.output.write_all(bytes).map_err(unwritable)
    }

    fn flush(&mut self) -> Result {
        self.output.flush().map_err(unwritable)
    }

    fn key(&mut self) -> Result<Option<u8>> {
        self.flush()?;
        self.keyboard.next()
    }

    fn open(&mut self, name: &str, readers: &[&str]) -> Result<Source> {
        files::include(name, readers).map_err(Error::Message)
    }

    fn step(&mut self) -> Result {
        if INTERRUPTED.load(Ordering::Relaxed) {
            forget_ctrl_c();
            return Err(Error::Interrupted);
        }
        // A word that runs for a long time must not keep its output to itself.
        self.steps = self.steps.wrapping_add(1);
        if self.steps == 0 { self.flush() } else { Ok(()) }
    }

    fn is_tracing(&self) -> bool {
        self.trace
    }

    fn trace(&mut self, depth: usize, word: &str, stack: &[i64]) -> Result {
        self.flush()?;
        fresh_line();
        let word = format!("{}{word}", "  ".repeat(depth.min(20)));
        let line = format!("{word:<15} {}\n", show_stack(stack));
        io::stderr().write_all(line.as_bytes()).map_err(unwritable)
    }
}

pub fn unwritable(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Error::Closed,
        _ => Error::Unwritable(error.to_string()),
    }
}
