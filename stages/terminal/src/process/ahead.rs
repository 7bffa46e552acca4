//! The keys that have been pressed and not yet used, as the bytes that an xterm sends for them.
//!
//! The prompt, `KEY` and `ACCEPT` all read the one terminal, and each takes more from it than it
//! needs. They leave the rest here, and look here first, so no key is lost or goes out of turn.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub const CTRL_C: u8 = 3;
pub const CTRL_D: u8 = 4;
pub const UP: &[u8] = b"\x1B[A";
const CTRL_H: u8 = 8;
const CTRL_U: u8 = 21;
const ESCAPE: u8 = 27;
const BACKSPACE: u8 = 127;

pub fn queue() -> MutexGuard<'static, VecDeque<u8>> {
    static QUEUE: Mutex<VecDeque<u8>> = Mutex::new(VecDeque::new());
    QUEUE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What has been entered at the prompt and has not yet run. After the first line of a paste, the
/// other lines are here, and they come before the queue.
pub fn entered() -> MutexGuard<'static, VecDeque<u8>> {
    static ENTERED: Mutex<VecDeque<u8>> = Mutex::new(VecDeque::new());
    ENTERED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Reads from [`entered`].
pub struct Entered;

impl Read for Entered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        entered().read(buffer)
    }
}

/// All the bytes of the next key. An arrow has several, and so has `é`.
pub fn next_key() -> Option<Vec<u8>> {
    let mut queue = queue();
    let length = match (*queue.front()?, queue.get(1)) {
        (ESCAPE, Some(b'[')) => queue.iter().skip(2).position(|&byte| byte >= b'@').map(|n| n + 3),
        _ => Some(1 + queue.iter().skip(1).take_while(|byte| !is_start(byte)).count()),
    };
    Some(queue.drain(..length.unwrap_or(1)).collect())
}

/// Whether Ctrl-C has been pressed. As on any terminal, it drops the keys before it.
pub fn take_ctrl_c() -> bool {
    let mut queue = queue();
    let at = queue.iter().position(|&byte| byte == CTRL_C);
    at.map(|at| queue.drain(..=at)).is_some()
}

/// The plainest editing: adds a key to a line, or rubs out. Returns what would show that.
pub fn edit(line: &mut Vec<u8>, key: &[u8]) -> Vec<u8> {
    let kept = match *key {
        [BACKSPACE | CTRL_H] => line.iter().rposition(is_start).unwrap_or(0),
        [CTRL_U] => 0,
        [byte, ..] if byte == b'\t' || !byte.is_ascii_control() => {
            line.extend(key);
            return key.to_vec();
        }
        _ => line.len(),
    };
    b"\x08 \x08".repeat(line.drain(kept..).filter(is_start).count())
}

/// Whether a byte of UTF-8 begins a character.
fn is_start(byte: &u8) -> bool {
    byte & 0xC0 != 0x80
}
