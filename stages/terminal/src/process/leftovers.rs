//! Rescues the keys that follow an Enter. On Unix, rustyline reads all that the terminal has,
//! and throws away what comes after the line, such as the rest of a paste.
//!
//! So we do not let Enter end the line. We note its text, and tell the terminal not to wait for
//! keys any more. rustyline goes on to hand us each key that it has, and then finds no more, which
//! it takes for the end of the input.

use super::ahead;
use rustix::termios::{self, OptionalActions, SpecialCodeIndex};
use rustyline::{Cmd, ConditionalEventHandler, Event, EventContext, Movement, RepeatCount};
use rustyline::{KeyCode, KeyEvent, Modifiers};
use std::io;
use std::sync::{Arc, Mutex};

/// Holds the line that has been entered. Its clones share that.
#[derive(Clone, Default)]
pub struct Rescuer(Arc<Mutex<Option<String>>>);

impl Rescuer {
    pub fn take_line(&self) -> Option<String> {
        self.0.lock().ok()?.take()
    }
}

impl ConditionalEventHandler for Rescuer {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, now: &EventContext) -> Option<Cmd> {
        let (bytes, mut line) = (bytes(*event.get(0)?), self.0.lock().ok()?);
        if line.is_some() {
            // More keys mean a paste, which may come in pieces.
            if ahead::queue().is_empty() {
                wait_at_most(1).ok();
            }
            ahead::queue().extend(bytes.bytes());
            Some(Cmd::Noop)
        } else if bytes == "\n" && wait_at_most(0).is_ok() {
            *line = Some(now.line().to_owned());
            Some(Cmd::Move(Movement::EndOfBuffer))
        } else {
            // Linux turns a Ctrl-D that was typed while a word ran into a zero.
            (bytes == "\0" && now.line().is_empty()).then_some(Cmd::EndOfFile)
        }
    }
}

/// From now on a read gives up after so many tenths of a second. rustyline undoes this.
fn wait_at_most(tenths: u8) -> rustix::io::Result<()> {
    let mut settings = termios::tcgetattr(io::stdin())?;
    settings.special_codes[SpecialCodeIndex::VMIN] = 0;
    settings.special_codes[SpecialCodeIndex::VTIME] = tenths;
    termios::tcsetattr(io::stdin(), OptionalActions::Now, &settings)
}

fn bytes(KeyEvent(code, held): KeyEvent) -> String {
    match code {
        KeyCode::Char(c) if held == Modifiers::CTRL => char::from(c as u8 & 0x1F).into(),
        KeyCode::Char(c) => c.into(),
        KeyCode::Enter => "\n".into(),
        KeyCode::Tab => "\t".into(),
        KeyCode::Backspace => "\x7F".into(),
        KeyCode::Esc => "\x1B".into(),
        KeyCode::Up => "\x1B[A".into(),
        KeyCode::Down => "\x1B[B".into(),
        KeyCode::Right => "\x1B[C".into(),
        KeyCode::Left => "\x1B[D".into(),
        _ => String::new(),
    }
}
