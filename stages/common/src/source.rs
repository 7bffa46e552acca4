//! Source text as people save it, turned into clean lines.
//!
//! This is the only place that knows about encodings and line ends. It reads a line at a time,
//! so a script on a pipe runs as it arrives.

use crate::{Error, Failure, Result, limits};
use std::io::{self, ErrorKind, Read};
use std::ops::Range;
use std::sync::Arc;
use std::{fmt, vec};

/// One line of source text, without its line end.
#[derive(Clone, Debug, Default)]
pub struct Line {
    /// The name of the file, or of whatever stands in for one.
    pub origin: Arc<str>,
    /// Counted from 1.
    pub number: usize,
    /// The text itself.
    pub text: String,
}

/// A stretch of a line. It displays as `file:line:column`.
#[derive(Clone, Debug, Default)]
pub struct Place {
    /// The whole line.
    pub line: Arc<Line>,
    /// The stretch, in bytes of the line's text.
    pub span: Range<usize>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let before = self.line.text.get(..self.span.start).unwrap_or_default();
        write!(f, "{}:{}:{}", self.line.origin, self.line.number, before.chars().count() + 1)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// UTF-8, where any byte that does not fit is read as Latin-1.
    Bytes,
    Utf16Little,
    Utf16Big,
}

/// An iterator over the [`Line`]s of a file, a pipe or a string.
pub struct Source {
    origin: Arc<str>,
    /// Bytes that are in memory already, and then where the rest come from.
    at_hand: vec::IntoIter<u8>,
    reader: Box<dyn Read>,
    encoding: Encoding,
    lines_read: usize,
    /// The LF of a CRLF is skipped when it comes. Waiting for it could block on a pipe.
    after_cr: bool,
}

const CR: u16 = b'\r' as u16;
const LF: u16 = b'\n' as u16;

impl Source {
    /// Reads from a file or a pipe. Errors will name it `origin`.
    ///
    /// It takes one byte at a time and never reads ahead, so `reader` should have a buffer.
    pub fn new(origin: &str, reader: impl Read + 'static) -> Self {
        Self {
            origin: origin.into(),
            at_hand: Vec::new().into_iter(),
            reader: Box::new(reader),
            encoding: Encoding::Bytes,
            lines_read: 0,
            after_cr: false,
        }
    }

    /// Reads from text that is already in memory.
    pub fn text(origin: &str, text: impl Into<Vec<u8>>) -> Self {
        Self { at_hand: text.into().into_iter(), ..Self::new(origin, io::empty()) }
    }

    /// The name that errors give it.
    pub fn origin(&self) -> &str {
        &self.origin
    }

    fn byte(&mut self) -> Result<Option<u8>> {
        self.at_hand.next().map_or_else(|| self.read_byte(), |byte| Ok(Some(byte)))
    }

    fn read_byte(&mut self) -> Result<Option<u8>> {
        let mut byte = [0];
        match self.reader.read_exact(&mut byte) {
            Ok(()) => Ok(Some(byte[0])),
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => Ok(None),
            Err(error) => Err(Error::Unreadable(error.to_string())),
        }
    }

    /// The next code unit: a byte, or in UTF-16 a pair of them.
    fn unit(&mut self) -> Result<Option<u16>> {
        let Some(first) = self.byte()? else { return Ok(None) };
        Ok(Some(match self.encoding {
            Encoding::Bytes => first.into(),
            Encoding::Utf16Little => u16::from_le_bytes([first, self.byte()?.unwrap_or(0)]),
            Encoding::Utf16Big => match self.byte()? {
                Some(second) => u16::from_be_bytes([first, second]),
                None => first.into(),
            },
        }))
    }

    /// The code units up to the next line end, or `None` after the last line.
    fn units(&mut self) -> Result<Option<Vec<u16>>> {
        let mut units = Vec::with_capacity(128);
        while let Some(unit) = self.unit()? {
            let after_cr = std::mem::replace(&mut self.after_cr, unit == CR);
            match unit {
                LF if after_cr => {}
                CR | LF => return Ok(Some(units)),
                _ if units.len() >= limits::LINE_BYTES => return Err(Error::LineTooLong),
                _ => units.push(unit),
            }
            if self.lines_read == 0 && self.encoding == Encoding::Bytes {
                self.encoding = match units[..] {
                    [0xFF, 0xFE] => Encoding::Utf16Little,
                    [0xFE, 0xFF] => Encoding::Utf16Big,
                    _ => continue,
                };
                units.clear();
            }
        }
        Ok((!units.is_empty()).then_some(units))
    }

    fn decode(&self, units: &[u16]) -> String {
        let text = match self.encoding {
            Encoding::Bytes => utf8_or_latin1(&Vec::from_iter(units.iter().map(|&u| u as u8))),
            _ => String::from_utf16_lossy(units),
        };
        // A byte-order mark can open any line of files that were joined together.
        let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
        let is_shebang = self.lines_read == 1 && text.starts_with("#!");
        if is_shebang { String::new() } else { text.to_owned() }
    }
}

impl Iterator for Source {
    type Item = Result<Line, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        let units = self.units().transpose()?;
        self.lines_read += 1;
        let line = |text| Line { origin: self.origin.clone(), number: self.lines_read, text };
        Some(match units {
            Ok(units) => Ok(line(self.decode(&units))),
            Err(error) => {
                Err(Failure::new(error, Place { line: line(String::new()).into(), span: 0..0 }))
            }
        })
    }
}

fn utf8_or_latin1(bytes: &[u8]) -> String {
    // What Windows calls Latin-1 has these characters at 0x80 to 0x9F, in place of control codes.
    const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let latin1 = |&byte: &u8| WINDOWS.chars().nth((byte ^ 0x80).into()).unwrap_or(byte.into());
    bytes.utf8_chunks().fold(String::new(), |mut text, chunk| {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(latin1));
        text
    })
}

/// Names the first character in `text` that looks like plain ASCII, or like nothing, and is not.
pub fn describe_stray(text: &str) -> Option<String> {
    text.chars().find_map(|c| {
        let (what, cure) = match c {
            '“' | '”' | '„' => ("a curly quote", "type a plain \""),
            '‘' | '’' => ("a curly quote", "type a plain '"),
            '‐'..='―' | '−' => ("a typographic dash", "type a plain -"),
            '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => {
                ("an invisible character", "type the word again")
            }
            '\0' => ("a NUL", "save the file as UTF-8, or as UTF-16 with a byte-order mark"),
            _ if c.is_control() && !c.is_whitespace() => ("a control character", "delete it"),
            _ => return None,
        };
        Some(format!("this holds {what} (U+{:04X}): {cure}", u32::from(c)))
    })
}
