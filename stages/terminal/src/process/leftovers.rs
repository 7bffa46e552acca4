//! Rescues the keys that follow an Enter. On Unix, rustyline reads all that the terminal has,
//! and throws away what comes after the line, such as the rest of a paste.
//!
//! So we do not let Enter end the line. We note its text, and tell the terminal not to wait for
//! keys any more. rustyline goes on to hand us each key that it has, and then finds no more, which
//! it takes for the end of the input.

use super::ahead;
use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex, Termios};
use rustyline::{Cmd, ConditionalEventHandler, Event, EventContext, Movement, RepeatCount};
use rustyline::{KeyCode, KeyEvent, Modifiers};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// No person presses two keys this close together.
const AT_ONCE: Duration = Duration::from_millis(40);

/// Its clones share its state.
#[derive(Clone, Default)]
pub struct Rescuer {
    state: Arc<Mutex<State>>,
    was_return: Arc<AtomicBool>,
}

#[derive(Default)]
pub enum State {
    #[default]
    Editing,
    /// The latest key was a Tab. The line was this before any completion.
    Tabbed(String, Instant),
    /// This line has been entered, and the keys after it are going to the queue.
    Entered(String),
    /// That Tab was part of a paste. The line has gone to the queue too, to be read from there.
    Withdrawn,
}

impl Rescuer {
    fn has_line(&self) -> bool {
        self.state.lock().is_ok_and(|state| matches!(*state, State::Entered(_) | State::Withdrawn))
    }

    pub fn take(&self) -> State {
        self.state.lock().map(|mut state| std::mem::take(&mut *state)).unwrap_or_default()
    }
}

impl ConditionalEventHandler for Rescuer {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, now: &EventContext) -> Option<Cmd> {
        let pressed = *event.get(0)?;
        let was_return = self.was_return.swap(pressed.0 == KeyCode::Enter, Ordering::Relaxed);
        if was_return && pressed == KeyEvent::ctrl('J') && self.has_line() {
            return Some(Cmd::Noop); // the second half of a CRLF
        }
        let (key, mut state) = (bytes(pressed), self.state.lock().ok()?);
        let is_text = key.starts_with(|c: char| c > ' ' && !c.is_control());
        let (next, command) = match (std::mem::take(&mut *state), key.as_str()) {
            (done @ (State::Entered(_) | State::Withdrawn), _) => {
                // More keys mean a paste, which may come in pieces.
                if ahead::queue().is_empty() {
                    wait_at_most(1).ok();
                }
                ahead::queue().extend(key.bytes());
                (done, Some(Cmd::Noop))
            }
            (_, "\n") if wait_at_most(0).is_ok() => {
                (State::Entered(now.line().to_owned()), Some(Cmd::Move(Movement::EndOfBuffer)))
            }
            (State::Tabbed(line, at), "\t") if at.elapsed() < AT_ONCE => {
                (State::Tabbed(line, Instant::now()), None)
            }
            (_, "\t") if now.pos() == now.line().len() && !now.line().contains('\n') => {
                (State::Tabbed(now.line().to_owned(), Instant::now()), None)
            }
            (State::Tabbed(line, at), _)
                if is_text && at.elapsed() < AT_ONCE && wait_at_most(1).is_ok() =>
            {
                ahead::queue().extend(format!("{line}\t{key}").bytes());
                (State::Withdrawn, Some(Cmd::Kill(Movement::WholeBuffer)))
            }
            // Linux turns a Ctrl-D that was typed before we started into a zero.
            (_, "\0") if now.line().is_empty() => (State::Editing, Some(Cmd::EndOfFile)),
            _ => (State::Editing, None),
        };
        *state = next;
        command
    }
}

/// While this lives, the terminal does not gather keys into lines, even between two prompts. It
/// would cut a long line short.
pub struct Unbuffered(Termios);

impl Unbuffered {
    pub fn new() -> Option<Self> {
        let before = termios::tcgetattr(io::stdin()).ok()?;
        let mut settings = before.clone();
        settings.local_modes.remove(LocalModes::ICANON);
        settings.special_codes[SpecialCodeIndex::VMIN] = 1;
        settings.special_codes[SpecialCodeIndex::VTIME] = 0;
        termios::tcsetattr(io::stdin(), OptionalActions::Now, &settings).ok()?;
        Some(Self(before))
    }
}

impl Drop for Unbuffered {
    fn drop(&mut self) {
        termios::tcsetattr(io::stdin(), OptionalActions::Now, &self.0).ok();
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
