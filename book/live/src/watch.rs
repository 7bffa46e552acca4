//! What a host sees of a run: it can keep a record, and pause the machine at a given point.

use transforth_common::{Error, Place, Result};

pub enum Event {
    /// The outer interpreter has come to this word.
    Begun(Place),
    /// A word has finished, so many calls down.
    Finished(usize, String),
}

/// How far a run has come, or may go.
#[derive(Clone, Copy, Default)]
pub struct Count {
    /// The words that have finished.
    pub words: u64,
    /// The machine's own steps. Those of `tiny` are instructions.
    pub ticks: u64,
}

impl Count {
    pub const ENDLESS: Self = Self { words: u64::MAX, ticks: u64::MAX };
}

#[derive(Default)]
pub struct Watch {
    /// With none, nothing is counted, and the machine runs at full speed.
    pub limit: Option<Count>,
    pub count: Count,
    pub has_paused: bool,
    /// With none, nothing is recorded.
    pub events: Option<Vec<(Count, Event)>>,
}

impl Watch {
    pub fn note(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = &mut self.events {
            events.push((self.count, event()));
        }
    }

    /// Comes before a step of the machine.
    pub fn tick(&mut self) -> Result {
        match self.limit {
            Some(limit) if self.count.ticks >= limit.ticks => return self.pause(),
            Some(_) => self.count.ticks += 1,
            None => {}
        }
        Ok(())
    }

    /// Comes after a word.
    pub fn finish(&mut self, depth: usize, word: &str) -> Result {
        let Some(limit) = self.limit else { return Ok(()) };
        self.count.words += 1;
        self.note(|| Event::Finished(depth, word.to_owned()));
        if self.count.words >= limit.words { self.pause() } else { Ok(()) }
    }

    fn pause(&mut self) -> Result {
        self.has_paused = true;
        Err(Error::Paused)
    }
}
