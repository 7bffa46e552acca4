//! The keyboard, the screen, the clock, the command line and the environment. All are the host's.

use super::drive::STDOUT;
use super::{Function, Machine, NOTHING, Table, flag, functions};
use crate::registers::split;
use std::time::Duration;
use transforth_common::{Result, number::format_in};
use transforth_stage4::layout::BASE;

pub const FUNCTIONS: &[Function] = functions! {
    "EMIT" => |m, [char]: [i64; 1]| m.output(&[char as u8]).and(NOTHING),
    "TYPE" => |m, [text, length]| m.write_from_memory(m.world.output(), (text, length)).and(NOTHING),
    "." => |m, [n]| m.output((format_in(n, m.fetch(BASE)?)? + " ").as_bytes()).and(NOTHING),
    "SPACES" => |m, [count]| spaces(m, count).and(NOTHING),
    "UTIME" => |m, []: [i64; 0]| Ok(split(m.host().now().as_micros() as i128)),
};

pub const WORDS: Table = &[
    ("KEY", |m| m.key(false).and_then(|byte| m.push(byte.map_or(-1, i64::from)))),
    ("TYPED", |m| m.key(true).and_then(|byte| m.push(byte.map_or(-1, i64::from)))),
    ("KEY?", |m| {
        m.files.catch_up()?;
        let is_ready = m.world.unread.is_some() || m.host().is_key_ready()?;
        m.push(flag(is_ready))
    }),
    ("UNKEY", |m| {
        let byte = u8::try_from(m.pop()?).ok();
        m.world.unread = byte.filter(|&byte| !m.host().put_back(byte));
        Ok(())
    }),
    ("OUTPUT@", |m| m.push(m.world.output())),
    ("OUTPUT!", |m| m.pop().map(|id| m.world.output = Some(id))),
    ("FORM", |m| {
        let (rows, columns) = m.host().screen_size().unwrap_or((24, 80));
        m.push_all([rows.into(), columns.into()])
    }),
    ("MS", |m| {
        let time = Duration::from_millis(m.pop()?.max(0) as u64);
        m.files.catch_up().and_then(|()| m.host().sleep(time))
    }),
    ("ARGUMENT", |m| answer(m.host().next_argument(), m)),
    ("#ARGUMENTS", |m| m.host().arguments().and_then(|all| m.push(all.len() as i64))),
    ("NTH-ARGUMENT", |m| {
        let n = usize::try_from(m.pop()?).unwrap_or(usize::MAX);
        answer(m.host().arguments()?.into_iter().nth(n), m)
    }),
    ("VARIABLE@", |m| m.pop_text().and_then(|name| answer(m.host().variable(&name)?, m))),
];

#[derive(Default)]
pub struct World {
    /// A key that the host could not take back.
    unread: Option<u8>,
    /// The file to which the program has sent its output.
    output: Option<i64>,
}

impl World {
    fn output(&self) -> i64 {
        self.output.unwrap_or(STDOUT)
    }

    pub fn reset(&mut self) {
        self.output = None;
    }
}

fn spaces(m: &mut Machine, count: i64) -> Result {
    const SOME: [u8; 64] = [b' '; 64];
    for left in (1..=count).rev().step_by(SOME.len()) {
        m.paced(left)?.output(&SOME[..left.min(SOME.len() as i64) as usize])?;
    }
    Ok(())
}

/// Pushes the text, or two zeros.
fn answer(text: Option<String>, m: &mut Machine) -> Result {
    match text {
        Some(text) => m.push_text(&text),
        None => m.push_all([0, 0]),
    }
}

impl Machine {
    /// The next byte of input. With `is_edited`, a person types a whole line first.
    pub(super) fn key(&mut self, is_edited: bool) -> Result<Option<u8>> {
        self.files.catch_up()?;
        match self.world.unread.take() {
            None if is_edited => self.host().typed(),
            None => self.host().key(),
            unread => Ok(unread),
        }
    }

    #[inline]
    fn output(&mut self, bytes: &[u8]) -> Result {
        self.write(self.world.output(), bytes)
    }
}
