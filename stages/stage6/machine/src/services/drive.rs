//! The files that a program has open, and the bytes that are on their way to them.
//!
//! A run of writes to a file is gathered up. It goes out before anything else is asked of the disk,
//! before the program waits, and whenever the fuel runs out, so only its speed gives it away.

use super::Throw;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io::{self, BufReader, ErrorKind, Seek, SeekFrom, Write};
use transforth_common::disk::DiskFile;
use transforth_common::{Error, Result, limits};

// These come after the handles of source files.
pub const STDIN: i64 = 1000;
pub const STDOUT: i64 = 1001;
pub const STDERR: i64 = 1002;

// The bits of an access method.
pub const READS: i64 = 1;
pub const WRITES: i64 = 2;

const MOST_OWED: usize = 1 << 16;

pub type Buffered = BufReader<Box<dyn DiskFile>>;

pub struct File {
    pub name: String,
    /// What all its names have in common, if it is written to, is no pipe, and the disk can tell.
    pub place: Option<String>,
    pub method: i64,
    pub buffered: Buffered,
}

#[derive(Default)]
pub struct Files {
    pub(super) open: BTreeMap<i64, File>,
    /// Each open folder, with the names that are still to be read.
    pub(super) folders: BTreeMap<i64, VecDeque<String>>,
    /// The files in which a read has come up against the end.
    pub(super) ended: BTreeSet<i64>,
    /// No id is given twice, so a stale one is an error.
    opened: i64,
    /// The files that have been written to since we last caught up, and what each is still owed.
    owed: Vec<(i64, Vec<u8>)>,
}

pub fn failure(verb: &str, name: &str, error: &io::Error) -> Error {
    let throw = if error.kind() == ErrorKind::NotFound { Throw::NoFile } else { Throw::File };
    throw.saying(format!("cannot {verb} {name}: {error}"))
}

/// The file itself, once it has been moved back over what was read ahead.
pub fn unbuffered(file: &mut Buffered) -> io::Result<&mut Box<dyn DiskFile>> {
    if !file.buffer().is_empty() {
        let position = file.stream_position()?;
        file.seek(SeekFrom::Start(position))?;
    }
    Ok(file.get_mut())
}

impl Files {
    #[inline]
    pub(super) fn write(&mut self, id: i64, bytes: &[u8]) -> Result {
        match self.owed.iter_mut().find(|(other, _)| *other == id) {
            Some((_, owed)) if owed.len() + bytes.len() <= MOST_OWED => {
                owed.extend_from_slice(bytes)
            }
            _ => self.begin_run(id, bytes)?,
        }
        Ok(())
    }

    /// The first of a run of writes goes out at once, so a file that cannot be written says so.
    /// It may overtake what another file is owed, but only if that is sure to be another.
    fn begin_run(&mut self, id: i64, bytes: &[u8]) -> Result {
        let place = |id| self.open.get(&id)?.place.as_ref();
        let is_apart = |other| place(id).zip(place(other)).is_some_and(|(a, b)| a != b);
        if !self.owed.iter().all(|&(other, _)| is_apart(other)) {
            self.catch_up()?;
        }
        self.at_once(id, "write", WRITES, |file| unbuffered(file)?.write_all(bytes))?;
        self.owed.push((id, Vec::new()));
        Ok(())
    }

    /// Writes what is owed. One file's failure does not cost the others their bytes.
    #[inline]
    pub fn catch_up(&mut self) -> Result {
        if self.owed.is_empty() {
            return Ok(());
        }
        let mut outcome = Ok(());
        for (id, owed) in std::mem::take(&mut self.owed) {
            outcome =
                outcome.and(self.at_once(id, "write", WRITES, |it| it.get_mut().write_all(&owed)));
        }
        outcome
    }

    /// What has been read ahead can be taken without a word to the disk.
    pub(super) fn read<T>(
        &mut self,
        id: i64,
        most: usize,
        action: impl FnOnce(&mut Buffered) -> io::Result<T>,
    ) -> Result<T> {
        if self.open.get(&id).is_none_or(|file| file.buffered.buffer().len() <= most) {
            self.catch_up()?;
        }
        self.at_once(id, "read", READS, action)
    }

    pub(super) fn new_id(&mut self) -> io::Result<i64> {
        if self.open.len() + self.folders.len() >= limits::OPEN_FILES {
            return Err(io::Error::other("too many files are open"));
        }
        self.opened += 1;
        Ok(STDERR + self.opened)
    }

    pub(super) fn close(&mut self, id: i64) -> Result {
        let flushed = self.with(id, "close", 0, |file| file.get_mut().flush());
        self.open.remove(&id);
        self.ended.remove(&id);
        flushed
    }

    /// `needs` has the bits that the file's access method must have.
    pub(super) fn with<T>(
        &mut self,
        id: i64,
        verb: &str,
        needs: i64,
        action: impl FnOnce(&mut Buffered) -> io::Result<T>,
    ) -> Result<T> {
        self.catch_up()?;
        self.at_once(id, verb, needs, action)
    }

    fn at_once<T>(
        &mut self,
        id: i64,
        verb: &str,
        needs: i64,
        action: impl FnOnce(&mut Buffered) -> io::Result<T>,
    ) -> Result<T> {
        let unknown = || Throw::File.saying(format!("cannot {verb} file {id}: it is not open"));
        let File { name, method, buffered, .. } = self.open.get_mut(&id).ok_or_else(unknown)?;
        let refusal = || Err(io::Error::other("it was not opened for that"));
        let outcome = if *method & needs == needs { action(buffered) } else { refusal() };
        outcome.map_err(|error| failure(verb, name, &error))
    }
}
