//! A machine's two ends: the line that it is reading, and the host that it prints to.
//!
//! The reading end also remembers places, so that a stage can return a bare [`Error`] and still
//! have the right word underlined.

use crate::{Error, Failure, Findings, Host, Line, Place, Recorder, Result};
use std::ops::Range;
use std::sync::Arc;

/// The input and output of one machine.
pub struct Io {
    /// Where the output goes. Replace it to run the machine somewhere else.
    pub host: Box<dyn Host>,
    line: Arc<Line>,
    /// How many bytes of the line have been read.
    cursor: usize,
    /// The word that the outer interpreter is running.
    word: Range<usize>,
    /// The last token read: that word, or a name that it went on to read.
    token: Range<usize>,
    /// The word that began the latest definition.
    opening: Place,
    /// The `(` of a comment that has run past the end of its line.
    comment: Option<Place>,
    /// The words that included the file of `line`.
    callers: Vec<Place>,
    /// What the machine has found out about the error that it is about to return.
    findings: Findings,
    last_printed: Option<u8>,
}

impl Default for Io {
    fn default() -> Self {
        Self {
            host: Box::new(Recorder::default()),
            line: Arc::default(),
            cursor: 0,
            word: 0..0,
            token: 0..0,
            opening: Place::default(),
            comment: None,
            callers: Vec::new(),
            findings: Findings::default(),
            last_printed: None,
        }
    }
}

impl Io {
    /// The next token for the outer interpreter, or `None` at the end of the line.
    pub fn next_word(&mut self) -> Option<String> {
        let token = self.next_token()?;
        self.word = self.token.clone();
        self.host.begin_word(&self.place(&self.word));
        Some(token)
    }

    /// The next token for a word, such as `:`, that needs a name after it.
    pub fn name(&mut self) -> Result<String> {
        self.next_token().ok_or(Error::MissingName)
    }

    /// Forth's whole lexer: skip blanks, take what is not blank, and step over one more blank.
    fn next_token(&mut self) -> Option<String> {
        let rest = self.line.text[self.cursor..].trim_start();
        let (token, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        if token.is_empty() {
            return None;
        }
        let start = self.line.text.len() - rest.len();
        self.token = start..start + token.len();
        self.cursor = self.line.text.len() - after.len();
        Some(token.to_owned())
    }

    /// The text up to the next `delimiter`, which must be on this line.
    pub fn text_until(&mut self, delimiter: char) -> Result<String> {
        let rest = &self.line.text[self.cursor..];
        let (text, _) = rest.split_once(delimiter).ok_or(Error::Unclosed(delimiter))?;
        self.cursor += text.len() + delimiter.len_utf8();
        Ok(text.to_owned())
    }

    /// `\`: skips the rest of the line. It cannot fail, but has the type of a word.
    pub fn skip_line(&mut self) -> Result {
        self.cursor = self.line.text.len();
        Ok(())
    }

    /// `(`: skips to the next `)`, on this line or a later one.
    pub fn skip_comment(&mut self) -> Result {
        let start = self.comment.take().unwrap_or_else(|| self.place(&self.word));
        self.text_until(')').map(drop).or_else(|_| {
            self.comment = Some(start);
            self.skip_line()
        })
    }

    /// Notes that the running word begins a definition, in case it is never finished.
    pub fn mark_opening(&mut self) {
        self.opening = self.place(&self.word);
    }

    /// Prints text or raw bytes.
    #[inline]
    pub fn print(&mut self, text: impl AsRef<[u8]>) -> Result {
        self.last_printed = text.as_ref().last().copied().or(self.last_printed);
        self.host.write(text.as_ref())
    }

    /// Prints each number with a space after it.
    pub fn print_numbers(&mut self, numbers: &[i64]) -> Result {
        numbers.iter().try_for_each(|number| self.print(format!("{number} ")))
    }

    /// Prints names in lines that fit a terminal.
    pub fn print_names(&mut self, names: Vec<&str>) -> Result {
        let mut column = 0;
        for name in names {
            if column > 0 && column + name.len() >= 72 {
                self.print("\n")?;
                column = 0;
            }
            self.print(format!("{name} "))?;
            column += name.len() + 1;
        }
        self.print("\n")
    }

    /// The last byte printed since the previous call. A REPL lays out its `ok` by it.
    pub fn take_last_printed(&mut self) -> Option<u8> {
        self.last_printed.take()
    }

    /// Whether the last line ended inside a `(` comment.
    pub(crate) fn in_comment(&self) -> bool {
        self.comment.is_some()
    }

    /// The whole line, for a machine that does its own parsing.
    pub fn line(&self) -> Arc<Line> {
        self.line.clone()
    }

    /// Lets such a machine say which word it is running, and which words included that one's file.
    pub fn point_at(&mut self, word: Place, callers: Vec<Place>) {
        self.cursor = word.line.text.len();
        (self.line, self.word, self.token) = (word.line, word.span.clone(), word.span);
        self.callers = callers;
    }

    /// Those of the next [`Failure`], for the machine to fill in.
    pub fn findings(&mut self) -> &mut Findings {
        &mut self.findings
    }

    pub(crate) fn load(&mut self, line: Line) -> Result {
        (self.line, self.cursor, self.word, self.token) = (line.into(), 0, 0..0, 0..0);
        if self.in_comment() { self.skip_comment() } else { Ok(()) }
    }

    /// Gives an error its place, and forgets any open comment.
    pub(crate) fn locate(&mut self, error: Error, is_defining: bool) -> Failure {
        let place = match (&error, self.comment.take()) {
            (Error::Unclosed(_), Some(comment)) => comment,
            (Error::Unfinished, _) => self.opening.clone(),
            (Error::Unknown(_), _) => self.place(&self.token),
            _ => self.place(&self.word),
        };
        let opening = is_defining.then(|| self.opening.clone());
        let findings = std::mem::take(&mut self.findings).into();
        Failure { error, place, opening, callers: std::mem::take(&mut self.callers), findings }
    }

    fn place(&self, span: &Range<usize>) -> Place {
        Place { line: self.line.clone(), span: span.clone() }
    }
}
