//! Every way in which a Forth program can stop early, in the words that the user reads.

use crate::{Place, limits};

/// What a word returns. Most have nothing to return but success, so `T` defaults to `()`.
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// Why a program stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's message is its description")]
pub enum Error {
    /// Not a fault, but it unwinds like one.
    #[error("BYE")]
    Bye,
    /// The same, from a program that wants an exit status other than 0.
    #[error("the program ended with status {0}")]
    Exit(i64),

    #[error("unknown word `{}`", abridge(.0))]
    Unknown(String),
    #[error("number too large for a cell")]
    NumberTooLarge,
    #[error("a name must follow on the same line")]
    MissingName,
    #[error("the closing `{0}` is missing")]
    Unclosed(char),

    #[error("stack underflow")]
    Underflow,
    #[error("stack overflow: more than {} cells", limits::STACK_CELLS)]
    Overflow,
    #[error("return stack underflow")]
    ReturnUnderflow,
    #[error("return stack overflow: more than {} cells", limits::STACK_CELLS)]
    ReturnOverflow,
    #[error("the word left something on the return stack")]
    ReturnLeftover,
    #[error("call stack overflow: more than {} nested calls", limits::CALL_DEPTH)]
    CallOverflow,
    #[error("division by zero")]
    DivisionByZero,
    #[error("BASE must be from 2 to 36")]
    InvalidBase,

    #[error("input ends inside a definition")]
    Unfinished,
    #[error("not allowed while a definition is open")]
    StillDefining,
    #[error("no definition is open")]
    NotDefining,
    #[error("no word of yours has been defined yet")]
    NoWord,
    #[error("`{0}` is compile-only: it works only inside a definition")]
    CompileOnly(String),
    #[error("`{0}` is built in and cannot be changed")]
    BuiltIn(String),

    #[error("a branch has no target")]
    NoTarget,
    #[error("invalid address {0}")]
    InvalidAddress(i64),
    #[error("invalid execution token {0}")]
    InvalidToken(i64),
    #[error("address {0} is read-only: it belongs to a built-in word")]
    ReadOnly(usize),
    #[error("address {0} holds code, not a number")]
    NotANumber(usize),
    #[error("out of memory")]
    OutOfMemory,
    #[error("a store had damaged the list of words, which is now mended")]
    Damaged,

    /// A message that a Forth program or a `.cases` parser chose.
    #[error("{0}")]
    Message(String),
    /// From stage 6: a `THROW` code, and its message.
    #[error("{1}")]
    Thrown(i64, String),

    #[error("line longer than {} bytes", limits::LINE_BYTES)]
    LineTooLong,
    #[error("name or string longer than {} bytes", limits::TEXT_BYTES)]
    TextTooLong,
    #[error("cannot read: {0}")]
    Unreadable(String),
    #[error("cannot write the output: {0}")]
    Unwritable(String),
    #[error("the output was closed")]
    Closed,
    #[error("interrupted")]
    Interrupted,
    /// The host wants the machine left as it stands. If it says so in answer to a request for a
    /// key or for time to pass, stage 6 asks again and goes on when it is fed the same line.
    #[error("paused")]
    Paused,
    #[error("step budget used up")]
    OutOfSteps,
}

/// An [`Error`], and where in the source it happened.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{place}: {error}")]
#[non_exhaustive]
pub struct Failure {
    /// What went wrong.
    pub error: Error,
    /// The word to underline.
    pub place: Place,
    /// The `:` of the definition that was open at the time.
    pub opening: Option<Place>,
    /// The words that included the file of `place`, innermost first.
    pub callers: Vec<Place>,
    /// What more the stage could find out.
    pub findings: Box<Findings>,
}

/// What only the machine can know about an error.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// The user's words that were running, innermost first.
    pub calls: Vec<Call>,
    /// The likely cause, as a hint.
    pub cause: Option<String>,
}

/// A word that was running when an error came.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Call {
    /// Its name, which is empty if it has none.
    pub word: String,
    /// The part of its definition that was running.
    pub place: Place,
    /// How many calls were waiting at this same place.
    pub times: usize,
}

impl Failure {
    /// A failure outside any definition.
    pub fn new(error: Error, place: Place) -> Self {
        Self { error, place, opening: None, callers: Vec::new(), findings: Box::default() }
    }
}

/// A file that is not Forth at all can hold a "word" of many megabytes.
fn abridge(word: &str) -> String {
    match word.char_indices().nth(64) {
        Some((end, _)) => format!("{}...", &word[..end]),
        None => word.to_owned(),
    }
}
