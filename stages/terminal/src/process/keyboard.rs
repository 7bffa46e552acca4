//! What `KEY` reads: single key presses on a terminal, and otherwise the bytes of standard input.

use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};
use crossterm::terminal;
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use transforth_common::{Error, Result};

const CTRL_C: u8 = 3;
const CTRL_D: u8 = 4;
const ESCAPE: u8 = 27;
const BACKSPACE: u8 = 127;

pub struct Keyboard {
    is_terminal: bool,
    /// Whether the terminal hands us each key at once, and neither echoes it nor acts on Ctrl-C.
    /// It stays so between keys, or those pressed while a game draws its screen would be echoed.
    pub is_raw: bool,
    pressed: VecDeque<u8>,
    /// The rest of a line that has been typed.
    line: VecDeque<u8>,
    /// Hears when a pipe has something to read.
    lookout: Option<Receiver<()>>,
}

impl Keyboard {
    pub fn new() -> Self {
        let is_terminal = io::stdin().is_terminal();
        Self {
            is_terminal,
            is_raw: false,
            pressed: VecDeque::new(),
            line: VecDeque::new(),
            lookout: None,
        }
    }

    pub fn next(&mut self) -> Result<Option<u8>> {
        if !self.is_terminal {
            self.lookout = None;
            return io::stdin().lock().bytes().next().transpose().map_err(unreadable);
        }
        while self.pressed.is_empty() {
            self.listen(Duration::from_secs(1))?;
        }
        Ok(self.pressed.pop_front().filter(|&byte| byte != CTRL_D))
    }

    /// On a terminal, the first call waits for a whole line, and shows it as it is typed.
    pub fn next_of_line(&mut self) -> Result<Option<u8>> {
        let mut line = Vec::new();
        while self.is_terminal && self.line.is_empty() {
            let echo = match self.next()? {
                None if line.is_empty() => return Ok(None),
                Some(b'\n') => {
                    self.line.extend(line.drain(..).chain([b'\n']));
                    b"\r\n".to_vec()
                }
                Some(BACKSPACE) if !line.is_empty() => {
                    line.truncate(line.iter().rposition(|byte| byte & 0xC0 != 0x80).unwrap_or(0));
                    b"\x08 \x08".to_vec()
                }
                Some(ESCAPE) => {
                    self.pressed.clear();
                    continue;
                }
                Some(byte) if !byte.is_ascii_control() => {
                    line.push(byte);
                    vec![byte]
                }
                _ => continue,
            };
            io::stderr().write_all(&echo).ok();
        }
        if self.is_terminal { Ok(self.line.pop_front()) } else { self.next() }
    }

    pub fn is_ready(&mut self) -> Result<bool> {
        if self.is_terminal {
            self.listen(Duration::ZERO)?;
            return Ok(!self.pressed.is_empty());
        }
        // No portable call asks a pipe without waiting, so a thread waits. It takes nothing.
        let patience = Duration::from_millis(if self.lookout.is_none() { 50 } else { 0 });
        let lookout = self.lookout.get_or_insert_with(|| {
            let (sender, receiver) = mpsc::channel();
            std::thread::spawn(move || {
                io::stdin().lock().fill_buf().ok();
                sender.send(())
            });
            receiver
        });
        let is_ready = lookout.recv_timeout(patience) != Err(mpsc::RecvTimeoutError::Timeout);
        self.lookout.take_if(|_| is_ready);
        Ok(is_ready)
    }

    /// Takes in the keys that have been pressed, and waits a while for one if there is none.
    pub fn listen(&mut self, mut patience: Duration) -> Result {
        if !self.is_raw {
            terminal::enable_raw_mode().map_err(unreadable)?;
            self.is_raw = true;
        }
        while event::poll(std::mem::take(&mut patience)).map_err(unreadable)? {
            if let Event::Key(key) = event::read().map_err(unreadable)? {
                self.pressed
                    .extend(bytes(key).filter(|_| !key.is_release()).unwrap_or_default().bytes());
            }
        }
        if self.pressed.contains(&CTRL_C) {
            self.pressed.clear();
            return Err(Error::Interrupted);
        }
        Ok(())
    }

    /// Gives the terminal back as it was.
    pub fn release(&mut self) {
        if std::mem::take(&mut self.is_raw) {
            terminal::disable_raw_mode().ok();
        }
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        self.release();
    }
}

/// What an xterm sends for a key, so that a program reads the same on every system.
fn bytes(key: KeyEvent) -> Option<String> {
    let held = [KeyModifiers::SHIFT, KeyModifiers::ALT, KeyModifiers::CONTROL];
    let held: u8 = (0..3).map(|bit| u8::from(key.modifiers.contains(held[bit])) << bit).sum();
    let special = |number: u8, last: char| match (number, held) {
        (1, 0) => format!("\x1B[{last}"),
        (_, 0) => format!("\x1B[{number}{last}"),
        _ => format!("\x1B[{number};{}{last}", held + 1),
    };
    Some(match key.code {
        KeyCode::Char(c @ 'a'..='z') if key.modifiers == KeyModifiers::CONTROL => {
            char::from(c as u8 & 0x1F).into()
        }
        KeyCode::Char(c) => c.into(),
        KeyCode::Enter => "\n".into(),
        KeyCode::Tab => "\t".into(),
        KeyCode::Backspace => "\x7F".into(),
        KeyCode::Esc => "\x1B".into(),
        KeyCode::Up => special(1, 'A'),
        KeyCode::Down => special(1, 'B'),
        KeyCode::Right => special(1, 'C'),
        KeyCode::Left => special(1, 'D'),
        KeyCode::End => special(1, 'F'),
        KeyCode::Home => special(1, 'H'),
        KeyCode::Insert => special(2, '~'),
        KeyCode::Delete => special(3, '~'),
        KeyCode::PageUp => special(5, '~'),
        KeyCode::PageDown => special(6, '~'),
        KeyCode::F(n @ 1..=4) => special(1, (b'O' + n).into()),
        KeyCode::F(n @ 5..=12) => {
            special([15, 17, 18, 19, 20, 21, 23, 24][usize::from(n - 5)], '~')
        }
        _ => return None,
    })
}

fn unreadable(error: io::Error) -> Error {
    Error::Unreadable(error.to_string())
}
