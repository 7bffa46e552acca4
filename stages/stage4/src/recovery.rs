//! Keeping the machine usable when a program may store anything anywhere.
//!
//! The built-in words are made read-only. The rest is put right after an error.

use crate::Forth;
use crate::dictionary::{BODY, FLAGS, LINK};
use crate::inner::{DOVAR, FIRST_CODE};
use crate::memory::{BASE, CELL, DICTIONARY, DP, FENCE, Guard, LATEST, OPEN, STATE};
use crate::trace::Trace;
use transforth_common::Result;

/// The values of `LATEST` and `DP` at some moment.
#[derive(Clone, Copy, Default)]
struct Extent {
    latest: i64,
    here: i64,
}

/// What to fall back on if the dictionary turns out to be broken.
#[derive(Clone, Default)]
pub struct Checkpoints {
    /// One for each line that has added a word, oldest first.
    lines: Vec<Extent>,
    built_in: Extent,
}

impl Forth {
    /// Declares all so far to be built in. Only flags and variables can change from now on.
    pub fn seal(&mut self) {
        self.try_seal().expect("the built-in words are sound");
    }

    fn try_seal(&mut self) -> Result {
        let built_in = self.extent()?;
        self.checkpoints = Checkpoints { lines: Vec::new(), built_in };
        self.memory.store(FENCE, built_in.here)?;
        let mut end = built_in.here;
        for token in Vec::from_iter(self.tokens(built_in.latest)) {
            let is_variable = self.memory.fetch(token)? == DOVAR;
            let fixed_end = if is_variable { token + BODY } else { end };
            self.memory.guard(
                token + FLAGS + 1,
                fixed_end - (token + FLAGS + 1),
                Guard::ReadOnly,
            )?;
            (end, _) = self.name_field(token)?;
            self.memory.guard(end, token + FLAGS - end, Guard::ReadOnly)?;
        }
        self.memory.guard(FENCE, DICTIONARY.start - FENCE, Guard::ReadOnly)
    }

    /// Remembers the dictionary as it is now, unless it is plainly broken.
    pub fn note_checkpoint(&mut self) {
        if let Ok(now) = self.extent()
            && self.is_plausible(now)
        {
            let lines = &mut self.checkpoints.lines;
            lines.truncate(lines.partition_point(|earlier| earlier.latest < now.latest));
            lines.push(now);
        }
    }

    pub(crate) fn reset(&mut self) -> Result {
        self.stack.clear();
        self.returns.clear();
        (self.pending, self.trace) = (None, Trace::default());
        self.memory.disturbed = true;

        let Extent { latest, here } = self.newest_sound()?;
        let base = Some(self.memory.fetch(BASE)?).filter(|base| (2..=36).contains(base));
        let variables =
            [(LATEST, latest), (DP, here), (STATE, 0), (OPEN, 0), (BASE, base.unwrap_or(10))];
        variables.into_iter().try_for_each(|(variable, value)| self.memory.store(variable, value))
    }

    /// The dictionary as it is, if that is sound, or else as it was 1, 2, 4, 8... lines ago.
    fn newest_sound(&self) -> Result<Extent> {
        let Checkpoints { lines, built_in } = &self.checkpoints;
        let earlier = (0..32).map_while(|power| lines.iter().nth_back((1 << power) - 1).copied());
        let is_sound = |extent: &Extent| {
            let tokens = Vec::from_iter(self.tokens(extent.latest));
            self.is_plausible(*extent)
                && tokens.contains(&(built_in.latest - LINK))
                && tokens.iter().all(|&token| self.name(token).is_ok())
        };
        let open = self.memory.fetch(OPEN)?;
        let candidates = [self.extent()?].into_iter().chain(earlier);
        Ok(candidates.map(|extent| self.without(open, extent)).find(is_sound).unwrap_or(*built_in))
    }

    /// Takes away the definition that began at `open`, if there is one.
    fn without(&self, open: i64, extent: Extent) -> Extent {
        let older = self.tokens(extent.latest).find(|&token| token < open);
        older.map_or(extent, |token| Extent { latest: token + LINK, here: open.min(extent.here) })
    }

    fn is_plausible(&self, Extent { latest, here }: Extent) -> bool {
        let built_in = self.checkpoints.built_in;
        let codes = FIRST_CODE..FIRST_CODE + self.routines.len() as i64;
        (built_in.here..=DICTIONARY.end).contains(&here)
            && (built_in.latest..here - CELL).contains(&latest)
            && self.memory.fetch(latest - LINK).is_ok_and(|code| codes.contains(&code))
    }

    fn extent(&self) -> Result<Extent> {
        Ok(Extent { latest: self.memory.fetch(LATEST)?, here: self.memory.fetch(DP)? })
    }
}
