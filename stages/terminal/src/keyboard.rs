//! What `KEY` reads: single key presses on a terminal, and otherwise the bytes of standard input.

use ::console::{Key, Term};
use std::collections::VecDeque;
use std::io::{self, IsTerminal, Read};
use transforth_common::{Error, Result};

/// Holds the rest of a key that is more than one byte.
#[derive(Default)]
pub struct Keyboard(VecDeque<u8>);

impl Keyboard {
    pub fn next(&mut self) -> Result<Option<u8>> {
        let terminal = [Term::stdout(), Term::stderr()].into_iter().find(Term::is_term);
        let Some(terminal) = terminal.filter(|_| io::stdin().is_terminal()) else {
            return io::stdin().lock().bytes().next().transpose().map_err(unreadable);
        };
        while self.0.is_empty() {
            let mut buffer = [0; 4];
            self.0.extend(match terminal.read_key_raw().map_err(unreadable)? {
                Key::CtrlC => return Err(Error::Interrupted),
                Key::Char('\x04') => return Ok(None),
                Key::Char(c) => c.encode_utf8(&mut buffer).as_bytes(),
                Key::Enter => b"\n",
                Key::Tab => b"\t",
                Key::Backspace => b"\x7F",
                Key::Escape => b"\x1B",
                Key::ArrowUp => b"\x1B[A",
                Key::ArrowDown => b"\x1B[B",
                Key::ArrowRight => b"\x1B[C",
                Key::ArrowLeft => b"\x1B[D",
                _ => b"",
            });
        }
        Ok(self.0.pop_front())
    }
}

fn unreadable(error: io::Error) -> Error {
    Error::Unreadable(error.to_string())
}
