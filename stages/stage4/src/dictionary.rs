//! Rust's view of a word's header. `forth/header.fth` describes the same layout to Forth.

use crate::Forth;
use crate::memory::{CELL, DICTIONARY, DP, FENCE, Guard, LATEST};
use transforth_common::{Error, Result};

// Each field's distance from the execution token, which is the address of the code field.
/// The address of the link field before, or 0.
pub const LINK: i64 = -3 * CELL;
/// The address of the name.
pub const NAME: i64 = -2 * CELL;
/// One byte of flags, then seven that hold the name's length.
pub const FLAGS: i64 = -CELL;
/// A thread or a token, for some kinds of word.
pub const DOER: i64 = CELL;
/// A thread, or data.
pub const BODY: i64 = 2 * CELL;

/// The word runs even while compiling.
pub const IMMEDIATE: i64 = 0x80;
/// The word is an error outside a definition.
pub const COMPILE_ONLY: i64 = 0x40;
/// Look-up passes over the word.
pub const HIDDEN: i64 = 0x20;

impl Forth {
    /// Moves the first free address, and returns where it was. Headers are never given back.
    pub fn allot(&mut self, size: i64) -> Result<i64> {
        let here = self.memory.fetch(DP)?;
        let newest_body = self.memory.fetch(LATEST)?.saturating_add(BODY - LINK);
        let floor = newest_body.max(self.memory.fetch(FENCE)?);
        match here.saturating_add(size) {
            end if end > DICTIONARY.end => Err(Error::OutOfMemory),
            end if end < floor && size < 0 => Err(Error::InvalidAddress(end)),
            end => self.memory.store(DP, end).map(|()| here),
        }
    }

    pub(crate) fn comma(&mut self, cell: i64) -> Result {
        let address = self.allot(CELL)?;
        self.memory.store(address, cell)
    }

    /// Lays down a name and a header. Only the words that come before the real `:` need this.
    pub fn header(&mut self, name: &str, flags: i64, code: i64) -> Result {
        let length = name.len() as i64;
        let text = self.allot((length / CELL + 1) * CELL)?;
        self.memory.store_bytes(text, name.as_bytes())?;
        let (link, previous) = (self.memory.fetch(DP)?, self.memory.fetch(LATEST)?);
        for field in [previous, text, length << 8 | flags, code, 0] {
            self.comma(field)?;
        }
        self.memory.store(LATEST, link)
    }

    /// The tokens of the list that starts at `link`, newest first. It stops at a bad link.
    pub fn tokens(&self, link: i64) -> impl Iterator<Item = i64> {
        let is_header = |&link: &i64| self.memory.read(link, BODY - LINK).is_ok();
        let older = move |&link: &i64| self.memory.fetch(link).ok().filter(is_header);
        let links = std::iter::successors(Some(link).filter(is_header), older);
        // A list may be bent into a ring. We leave a mark at the 1st, 2nd, 4th, 8th … link, and
        // stop if we come to the last mark again.
        links.zip(1_usize..).scan(0, |mark, (link, count)| {
            let is_new = link != *mark;
            *mark = if count.is_power_of_two() { link } else { *mark };
            is_new.then_some(link - LINK)
        })
    }

    pub(crate) fn has_flag(&self, token: i64, flag: i64) -> bool {
        self.memory.fetch(token + FLAGS).is_ok_and(|flags| flags & flag != 0)
    }

    pub(crate) fn name_field(&self, token: i64) -> Result<(i64, i64)> {
        let field = |offset: i64| self.memory.fetch(token.wrapping_add(offset));
        Ok((field(NAME)?, field(FLAGS)? >> 8))
    }

    pub(crate) fn name_bytes(&self, token: i64) -> Result<&[u8]> {
        self.name_field(token).and_then(|(text, length)| self.memory.read(text, length))
    }

    /// The name of the word that has this execution token.
    pub fn name(&self, token: i64) -> Result<String> {
        Ok(String::from_utf8_lossy(self.name_bytes(token)?).into_owned())
    }

    /// Guards all of a header that decides where a name leads, which is not its flags.
    pub(crate) fn guard_header(&mut self, token: i64, guard: Guard) -> Result {
        let (text, length) = self.name_field(token)?;
        self.memory.guard(text, length, guard)?;
        self.memory.guard(token + LINK, FLAGS - LINK, guard)?;
        self.memory.guard(token + FLAGS + 1, CELL - 1, guard)
    }
}
