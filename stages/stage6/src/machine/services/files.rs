//! The File word set. Nothing that is written waits in a buffer, so no way of ending can lose it.

use super::{Machine, Span, Table};
use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom, Write};
use transforth_common::disk::{Access, Disk, DiskFile};
use transforth_common::number::flag;
use transforth_common::{Error, Result, Source, Stage, limits};

pub const WORDS: Table = &[
    ("OPEN-FILE", |m| open(m, false)),
    ("CREATE-FILE", |m| open(m, true)),
    ("CLOSE-FILE", |m| on_file(m, |m, id| m.files.close(id))),
    ("READ-FILE", |m| into_buffer(m, |m, id, buffer| m.read(id, buffer).map(|count| [count]))),
    ("READ-LINE", |m| into_buffer(m, Machine::read_line)),
    ("WRITE-FILE", |m| {
        let (id, text) = (m.pop()?, m.pop_pair()?);
        let written = m.write(id, text);
        m.report(written)
    }),
    ("FLUSH-FILE", |m| {
        on_file(m, |m, id| match id {
            STDIN..=STDERR => m.io().host.flush(),
            _ => m.files.with(id, "flush", 0, |file| file.get_mut().flush()),
        })
    }),
    ("FILE-POSITION", |m| measure(m, BufReader::stream_position)),
    ("FILE-SIZE", |m| measure(m, size)),
    ("REPOSITION-FILE", |m| at_offset(m, |file, to| file.seek(SeekFrom::Start(to)).map(drop))),
    ("RESIZE-FILE", |m| at_offset(m, |file, length| unbuffered(file)?.resize(length))),
    ("DELETE-FILE", |m| {
        let name = m.pop_text()?;
        let deleted = m.on_disk("delete", &name, |disk| disk.delete(&name));
        m.report(deleted)
    }),
    ("RENAME-FILE", |m| {
        let (new, old) = (m.pop_text()?, m.pop_text()?);
        let renamed = m.on_disk("rename", &old, |disk| disk.rename(&old, &new));
        m.report(renamed)
    }),
    ("FILE-STATUS", |m| {
        let name = m.pop_text()?;
        let found = m.on_disk("find", &name, |disk| disk.identify(&name));
        finish(m, found.map(|_| [0]))
    }),
    ("FILE>HANDLE", to_source),
];

// These come after the handles of source files. `file.fth` has the same three numbers.
const STDIN: i64 = 1000;
const STDOUT: i64 = 1001;
const STDERR: i64 = 1002;

// The bits of an access method.
const READS: i64 = 1;
const WRITES: i64 = 2;

type Buffered = BufReader<Box<dyn DiskFile>>;

struct File {
    name: String,
    method: i64,
    buffered: Buffered,
}

#[derive(Default)]
pub struct Files(BTreeMap<i64, File>);

fn failure(verb: &str, name: &str, error: &io::Error) -> Error {
    let code = if error.kind() == ErrorKind::NotFound { -38 } else { -37 };
    Error::Thrown(code, format!("cannot {verb} {name}: {error}"))
}

/// Pushes the results, or as many zeros, and then the `ior`.
fn finish<const N: usize>(m: &mut Machine, results: Result<[i64; N]>) -> Result {
    m.push_all(results.as_ref().map_or([0; N], |results| *results))?;
    m.report(results.map(drop))
}

/// `( addr u method -- id ior )`
fn open(m: &mut Machine, creates: bool) -> Result {
    let (method, name) = (m.pop()?, m.pop_text()?);
    let existing = if method & WRITES == 0 { Access::Read } else { Access::Update };
    let free = (STDERR + 1..).take(limits::OPEN_FILES).find(|id| !m.files.0.contains_key(id));
    let opened = m.on_disk("open", &name, |disk| {
        let id = free.ok_or_else(|| io::Error::other("too many files are open"))?;
        Ok((id, disk.open(&name, if creates { Access::Create } else { existing })?))
    });
    let id = opened.map(|(id, file)| {
        m.files.0.insert(id, File { name, method, buffered: BufReader::new(file) });
        [id]
    });
    finish(m, id)
}

/// `( id -- ior )`
fn on_file(m: &mut Machine, action: fn(&mut Machine, i64) -> Result) -> Result {
    let outcome = m.pop().map(|id| action(m, id))?;
    m.report(outcome)
}

/// `( addr u id -- ... ior )`
fn into_buffer<const N: usize>(
    m: &mut Machine,
    read: fn(&mut Machine, i64, Span) -> Result<[i64; N]>,
) -> Result {
    let (id, (address, length)) = (m.pop()?, m.pop_pair()?);
    m.system.forth.memory.write(address, length)?;
    let results = read(m, id, (address, length));
    finish(m, results)
}

/// `( id -- ud ior )`
fn measure(m: &mut Machine, how: fn(&mut Buffered) -> io::Result<u64>) -> Result {
    let length = m.pop().map(|id| m.files.with(id, "measure", 0, how))?;
    finish(m, length.map(|length| [length as i64, 0]))
}

/// `( ud id -- ior )`
fn at_offset(m: &mut Machine, action: fn(&mut Buffered, u64) -> io::Result<()>) -> Result {
    let (id, offset) = (m.pop()?, u64::try_from(m.pop_double()?));
    let outcome =
        m.files.with(id, "move in", 0, |file| action(file, offset.map_err(io::Error::other)?));
    m.report(outcome)
}

/// `( id -- addr u handle )`. The rest of the file becomes one of stage 5's source files.
fn to_source(m: &mut Machine) -> Result {
    let id = m.pop()?;
    m.files.with(id, "read", READS, |_| Ok(()))?;
    let Some(File { name, buffered, .. }) = m.files.0.remove(&id) else { return Ok(()) };
    m.system.forth.push_text(&name)?;
    m.system.files.open(Source::new(&name, buffered)).and_then(|handle| m.push(handle))
}

fn size(file: &mut Buffered) -> io::Result<u64> {
    let (position, end) = (file.stream_position()?, file.seek(SeekFrom::End(0))?);
    file.seek(SeekFrom::Start(position)).map(|_| end)
}

/// The file itself, once it has been moved back over what was read ahead.
fn unbuffered(file: &mut Buffered) -> io::Result<&mut Box<dyn DiskFile>> {
    if !file.buffer().is_empty() {
        let position = file.stream_position()?;
        file.seek(SeekFrom::Start(position))?;
    }
    Ok(file.get_mut())
}

fn next_byte(file: &mut Buffered, wanted: impl Fn(u8) -> bool) -> io::Result<Option<u8>> {
    let byte = file.fill_buf()?.first().copied().filter(|&byte| wanted(byte));
    file.consume(byte.is_some().into());
    Ok(byte)
}

impl Files {
    fn close(&mut self, id: i64) -> Result {
        let flushed = self.with(id, "close", 0, |file| file.get_mut().flush());
        self.0.remove(&id);
        flushed
    }

    /// `needs` has the bits that the file's access method must have.
    fn with<T>(
        &mut self,
        id: i64,
        verb: &str,
        needs: i64,
        action: impl FnOnce(&mut Buffered) -> io::Result<T>,
    ) -> Result<T> {
        let unknown = || Error::Thrown(-37, format!("cannot {verb} file {id}: it is not open"));
        let File { name, method, buffered } = self.0.get_mut(&id).ok_or_else(unknown)?;
        let refusal = || Err(io::Error::other("it was not opened for that"));
        let outcome = if *method & needs == needs { action(buffered) } else { refusal() };
        outcome.map_err(|error| failure(verb, name, &error))
    }
}

impl Machine {
    fn on_disk<T>(
        &mut self,
        verb: &str,
        name: &str,
        action: impl FnOnce(&mut dyn Disk) -> io::Result<T>,
    ) -> Result<T> {
        let disk = self.io().host.disk().ok_or_else(|| io::Error::other("there are no files here"));
        disk.and_then(action).map_err(|error| failure(verb, name, &error))
    }

    fn write(&mut self, id: i64, (address, length): Span) -> Result {
        let forth = &mut self.system.forth;
        let bytes = forth.memory.read(address, length)?;
        match id {
            STDOUT => forth.io.print(bytes),
            STDERR => forth.io.host.write_error(bytes),
            _ => self.files.with(id, "write", WRITES, |file| unbuffered(file)?.write_all(bytes)),
        }
    }

    fn read(&mut self, id: i64, (address, length): Span) -> Result<i64> {
        let forth = &mut self.system.forth;
        let (mut rest, mut count) = (forth.memory.write(address, length)?, 0);
        while !rest.is_empty() {
            let more = match id {
                STDIN => forth.io.host.typed()?.map(|byte| rest[0] = byte).map_or(0, |()| 1),
                _ => self.files.with(id, "read", READS, |file| file.read(rest))?,
            };
            (rest, count) = (if more == 0 { &mut [] } else { &mut rest[more..] }, count + more);
        }
        Ok(count as i64)
    }

    /// Returns the length, and whether there was a line. It ends at LF, CR or CRLF.
    fn read_line(&mut self, id: i64, (address, length): Span) -> Result<[i64; 2]> {
        let forth = &mut self.system.forth;
        let buffer = forth.memory.write(address, length)?;
        let mut next = |wanted: fn(u8) -> bool| match id {
            STDIN => forth.io.host.typed(),
            _ => self.files.with(id, "read", READS, |file| next_byte(file, wanted)),
        };
        let mut count = 0;
        while count < buffer.len() {
            match next(|_| true)? {
                None => return Ok([count as i64, flag(count > 0)]),
                Some(b'\n') => break,
                Some(b'\r') if id == STDIN => continue,
                Some(b'\r') => return next(|byte| byte == b'\n').map(|_| [count as i64, -1]),
                Some(byte) => buffer[count] = byte,
            }
            count += 1;
        }
        // Even with no room for a line, a program can ask whether there is one.
        let is_at_end = |file: &mut Buffered| Ok(file.fill_buf()?.is_empty());
        let is_over =
            buffer.is_empty() && id != STDIN && self.files.with(id, "read", READS, is_at_end)?;
        Ok([count as i64, flag(!is_over)])
    }
}
