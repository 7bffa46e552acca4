//! A keyboard and a clock for a host that must not wait. A worker hears of a key only when it is
//! doing nothing, so we pause the machine, and it asks again when the page has it go on.

use serde::Serialize;
use std::time::Duration;
use transforth_common::{Error, Result};

/// What the page is to wait for, before it has the machine go on.
#[derive(Clone, Copy, Serialize)]
#[serde(untagged)]
pub enum Wait {
    Milliseconds(f64),
    Input(&'static str),
}

#[derive(Default)]
pub struct Keyboard {
    keys: Vec<u8>,
    /// How many of them the running word has taken. If it is paused, it will take them again.
    taken: usize,
    /// Whether the word that asks next has had its pause.
    has_waited: bool,
    pub wait: Option<Wait>,
}

impl Keyboard {
    pub fn press(&mut self, keys: &str) {
        self.keys.extend(keys.bytes());
    }

    pub fn begin_word(&mut self) {
        self.keys.drain(..std::mem::take(&mut self.taken));
    }

    /// `kind` is `key` or `line`: how much the page should gather if there is nothing yet.
    pub fn take(&mut self, kind: &'static str) -> Result<Option<u8>> {
        let Some(&key) = self.keys.get(self.taken) else { return self.pause(Wait::Input(kind)) };
        self.taken += 1;
        Ok(Some(key))
    }

    pub fn is_ready(&mut self) -> Result<bool> {
        if self.keys.is_empty() || self.has_waited {
            self.sleep(Duration::ZERO)?;
        }
        Ok(!self.keys.is_empty())
    }

    pub fn sleep(&mut self, time: Duration) -> Result {
        self.has_waited = !self.has_waited;
        let wait = Wait::Milliseconds(time.as_secs_f64() * 1000.0);
        if self.has_waited { self.pause(wait) } else { Ok(()) }
    }

    fn pause<T>(&mut self, wait: Wait) -> Result<T> {
        (self.taken, self.wait) = (0, Some(wait));
        Err(Error::Paused)
    }
}
