//! The File word set.

use super::drive::{
    Buffered, File, Files, READS, STDERR, STDIN, STDOUT, WRITES, failure, unbuffered,
};
use super::{Function, Machine, Span, Table, flag, functions};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use transforth_common::disk::{Access, Disk};
use transforth_common::{Io, Result, Source};
use transforth_stage4::Forth;

pub const FUNCTIONS: &[Function] = functions! {
    "READ-FILE" => |m, [buffer, room, id]| {
        m.paced(room)?.buffer((buffer, room))?;
        let count = m.read(id, (buffer, room));
        Ok([*count.as_ref().unwrap_or(&0), m.ior(count.map(drop))?])
    },
    "READ-LINE" => |m, [buffer, room, id]| {
        m.paced(room)?.buffer((buffer, room))?;
        let line = m.read_line(id, (buffer, room));
        let [length, is_there] = *line.as_ref().unwrap_or(&[0, 0]);
        Ok([length, is_there, m.ior(line.map(drop))?])
    },
    "WRITE-FILE" => |m, [text, length, id]| {
        let written = m.write_from_memory(id, (text, length));
        Ok([m.ior(written)?])
    },
};

pub const WORDS: Table = &[
    ("OPEN-FILE", |m| open(m, false)),
    ("CREATE-FILE", |m| open(m, true)),
    ("CLOSE-FILE", |m| on_file(m, |m, id| m.files.close(id))),
    ("FLUSH-FILE", |m| on_file(m, Machine::flush)),
    ("FILE-POSITION", |m| measure(m, BufReader::stream_position)),
    ("FILE-SIZE", |m| measure(m, size)),
    ("REPOSITION-FILE", |m| at_offset(m, |file, to| file.seek(SeekFrom::Start(to)).map(drop))),
    ("RESIZE-FILE", |m| at_offset(m, |file, length| unbuffered(file)?.resize(length))),
    ("DELETE-FILE", |m| by_name(m, "delete", |disk, name| disk.delete(name).map(|()| []))),
    ("FILE-STATUS", |m| by_name(m, "find", |disk, name| disk.identify(name).map(|_| [0]))),
    ("RENAME-FILE", |m| {
        let new = m.pop_text()?;
        m.files.open.values_mut().for_each(|file| file.place = None);
        by_name(m, "rename", |disk, old| disk.rename(old, &new).map(|()| []))
    }),
    ("FILE-EOF?", |m| m.pop().and_then(|id| m.push(flag(m.files.ended.contains(&id))))),
    ("FILE>HANDLE", to_source),
];

pub const CONSTANTS: [(&str, i64); 6] = [
    ("STDIN", STDIN),
    ("STDOUT", STDOUT),
    ("STDERR", STDERR),
    ("R/O", READS),
    ("W/O", WRITES),
    ("R/W", READS | WRITES),
];

/// `( addr u -- ... ior )`
pub fn by_name<const N: usize>(
    m: &mut Machine,
    verb: &str,
    action: impl FnOnce(&mut dyn Disk, &str) -> io::Result<[i64; N]>,
) -> Result {
    let name = m.pop_text()?;
    if let Err(error) = m.files.catch_up() {
        return m.answer(Err::<[i64; N], _>(error));
    }
    let disk = m.host().disk().ok_or_else(|| io::Error::other("there are no files here"));
    let results = disk.and_then(|disk| action(disk, &name));
    m.answer(results.map_err(|error| failure(verb, &name, &error)))
}

/// `( addr u method -- id ior )`
fn open(m: &mut Machine, creates: bool) -> Result {
    let (method, mut opened) = (m.pop()?, None);
    let existing = if method & WRITES == 0 { Access::Read } else { Access::Update };
    let (access, id) = (if creates { Access::Create } else { existing }, m.files.new_id());
    by_name(m, "open", |disk, name| {
        let (id, is_unread) = (id?, method & (READS | WRITES) == WRITES);
        let file =
            if is_unread { disk.open_to_write(name, access) } else { disk.open(name, access) };
        let mut buffered = BufReader::new(file?);
        let is_plain = method & WRITES != 0 && buffered.stream_position().is_ok();
        let place = is_plain.then(|| disk.identify(name).ok()).flatten();
        opened = Some((id, File { name: name.into(), place, method, buffered }));
        Ok([id])
    })
    .map(|()| m.files.open.extend(opened))
}

/// `( id -- ior )`
fn on_file(m: &mut Machine, action: fn(&mut Machine, i64) -> Result) -> Result {
    let outcome = m.pop().map(|id| action(m, id))?;
    m.report(outcome)
}

/// `( id -- ud ior )`
fn measure(m: &mut Machine, how: fn(&mut Buffered) -> io::Result<u64>) -> Result {
    let length = m.pop().map(|id| m.files.with(id, "measure", 0, how))?;
    m.answer(length.map(|length| [length as i64, 0]))
}

/// `( ud id -- ior )`
fn at_offset(m: &mut Machine, action: fn(&mut Buffered, u64) -> io::Result<()>) -> Result {
    let (id, offset) = (m.pop()?, u64::try_from(m.pop_double()?));
    m.files.ended.remove(&id);
    let outcome =
        m.files.with(id, "move in", 0, |file| action(file, offset.map_err(io::Error::other)?));
    m.report(outcome)
}

/// `( id -- addr u handle )`. The rest of the file becomes one of stage 5's source files.
fn to_source(m: &mut Machine) -> Result {
    let id = m.pop()?;
    m.files.with(id, "read", READS, |_| Ok(()))?;
    let Some(File { name, buffered, .. }) = m.files.open.remove(&id) else { return Ok(()) };
    m.push_text(&name)?;
    m.system.files.open(Source::new(&name, buffered)).and_then(|handle| m.push(handle))
}

#[inline]
fn write(io: &mut Io, files: &mut Files, id: i64, bytes: &[u8]) -> Result {
    match id {
        STDOUT => io.print(bytes),
        STDERR => files.catch_up().and_then(|()| io.host.write_error(bytes)),
        _ => files.write(id, bytes),
    }
}

fn size(file: &mut Buffered) -> io::Result<u64> {
    let (position, end) = (file.stream_position()?, file.seek(SeekFrom::End(0))?);
    file.seek(SeekFrom::Start(position)).map(|_| end)
}

/// Fills `line` up to LF, CR or CRLF. Returns its length, and whether the file ended first.
fn read_line(file: &mut Buffered, line: &mut [u8]) -> io::Result<(usize, bool)> {
    let mut length = 0;
    loop {
        let (ahead, room) = (file.fill_buf()?, line.len() - length);
        if ahead.is_empty() {
            return Ok((length, true));
        }
        let ahead = &ahead[..ahead.len().min(room)];
        let end = ahead.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
        let (count, is_cr) = (end.unwrap_or(ahead.len()), end.is_some_and(|at| ahead[at] == b'\r'));
        line[length..][..count].copy_from_slice(&ahead[..count]);
        length += count;
        file.consume(count + usize::from(end.is_some()));
        if is_cr && file.fill_buf()?.starts_with(b"\n") {
            file.consume(1);
        }
        if end.is_some() || length == line.len() {
            return Ok((length, false));
        }
    }
}

/// Fills as much of the buffer as the file has bytes for, and returns how many.
fn read(file: &mut Buffered, buffer: &mut [u8]) -> io::Result<usize> {
    let mut length = 0;
    while length < buffer.len() {
        match io::Read::read(file, &mut buffer[length..])? {
            0 => break,
            count => length += count,
        }
    }
    Ok(length)
}

impl Machine {
    #[inline]
    pub(super) fn write(&mut self, id: i64, bytes: &[u8]) -> Result {
        write(&mut self.system.forth.io, &mut self.files, id, bytes)
    }

    #[inline]
    pub(super) fn write_from_memory(&mut self, id: i64, (address, length): Span) -> Result {
        self.paced(length)?;
        let Forth { io, memory, .. } = &mut self.system.forth;
        write(io, &mut self.files, id, memory.read(address, length)?)
    }

    fn flush(&mut self, id: i64) -> Result {
        match id {
            STDIN..=STDERR => self.host().flush(),
            _ => self.files.with(id, "flush", 0, |file| file.get_mut().flush()),
        }
    }

    fn read(&mut self, id: i64, (address, room): Span) -> Result<i64> {
        let length = if id == STDIN {
            let typed = std::iter::from_fn(|| self.key(true).transpose());
            let bytes = typed.take(room.max(0) as usize).collect::<Result<Vec<_>>>()?;
            self.memory().store_bytes(address, &bytes).map(|()| bytes.len())?
        } else if room > 0 {
            self.read_into(id, (address, room), read)?
        } else {
            0
        };
        self.files.ended.extend(((length as i64) < room).then_some(id));
        Ok(length as i64)
    }

    /// The caller has seen to the guards.
    fn read_into<T>(
        &mut self,
        id: i64,
        (address, room): Span,
        how: fn(&mut Buffered, &mut [u8]) -> io::Result<T>,
    ) -> Result<T> {
        let (memory, _) = self.system.forth.memory.unchecked();
        let buffer =
            if room > 0 { &mut memory[address as usize..][..room as usize] } else { &mut [] };
        self.files.read(id, buffer.len(), |file| how(file, buffer))
    }

    /// Returns the length, and whether there was a line.
    fn read_line(&mut self, id: i64, (address, room): Span) -> Result<[i64; 2]> {
        let (length, has_ended) = if id == STDIN {
            self.typed_line((address, room))?
        } else {
            self.read_into(id, (address, room), read_line)?
        };
        self.files.ended.extend(has_ended.then_some(id));
        Ok([length as i64, flag(length > 0 || !has_ended)])
    }

    fn typed_line(&mut self, (address, room): Span) -> Result<(usize, bool)> {
        let mut length = 0;
        while length < room {
            match self.key(true)? {
                None => return Ok((length as usize, true)),
                Some(b'\n') => break,
                Some(b'\r') => continue,
                Some(byte) => self.memory().store_bytes(address + length, &[byte])?,
            }
            length += 1;
        }
        Ok((length as usize, false))
    }
}
