//! The built-in table: each file of `tests/cases`, and the chapter that covers it.

use std::sync::LazyLock;
use transforth_common::Source;
use transforth_common::cases::{self, Case};

/// A chapter of the book.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chapter {
    /// Its title.
    pub title: &'static str,
    /// Its file in `book/src`.
    pub file: &'static str,
}

pub const WORDS: Chapter = Chapter { title: "A word is a record", file: "words.md" };
pub const DEFINITIONS: Chapter = Chapter { title: "Colon definitions", file: "definitions.md" };
pub const PRELUDE: Chapter = Chapter { title: "The rest is Forth", file: "prelude.md" };
pub const VARIABLES: Chapter = Chapter { title: "Variables without memory", file: "variables.md" };
pub const MEMORY: Chapter = Chapter { title: "Real memory", file: "memory.md" };
pub const BRANCHES: Chapter = Chapter { title: "IF is just a word", file: "branches.md" };
pub const LOOPS: Chapter = Chapter { title: "Loops", file: "loops.md" };
pub const DOES: Chapter = Chapter { title: "Words that make words", file: "does.md" };
pub const HEADERS: Chapter = Chapter { title: "The dictionary is bytes", file: "headers.md" };
const THREADS: Chapter = Chapter { title: "Threaded code", file: "threads.md" };
const CODE_FIELDS: Chapter = Chapter { title: "Five kinds of word", file: "code-fields.md" };
pub const STREAMS: Chapter = Chapter { title: "Streams", file: "streams.md" };
const INTERPRETER: Chapter = Chapter { title: "Forth reads itself", file: "interpreter.md" };
pub const INPUT: Chapter = Chapter { title: "A line at a time", file: "input.md" };
const MEANING: Chapter = Chapter { title: "What a name means", file: "meaning.md" };
const EXCEPTIONS: Chapter = Chapter { title: "CATCH and THROW", file: "exceptions.md" };
const WORDLISTS: Chapter = Chapter { title: "Wordlists", file: "wordlists.md" };
const LOCALS: Chapter = Chapter { title: "Locals", file: "locals.md" };
const DOUBLES: Chapter = Chapter { title: "Two cells wide", file: "doubles.md" };
const NUMBERS: Chapter = Chapter { title: "Numbers as text", file: "numbers.md" };
const HEAP: Chapter = Chapter { title: "The heap", file: "heap.md" };
const FILES: Chapter = Chapter { title: "Files", file: "files.md" };
const BLOCKS: Chapter = Chapter { title: "Blocks", file: "blocks.md" };
const LIBRARIES: Chapter = Chapter { title: "The rest is libraries", file: "libraries.md" };
const CONFORMANCE: Chapter =
    Chapter { title: "Appendix G: Conformance", file: "appendix/conformance.md" };
const GAME: Chapter = Chapter { title: "A game", file: "game.md" };
#[cfg(not(feature = "quick"))]
pub const NATIVE: Chapter = Chapter { title: "From thread to registers", file: "registers.md" };
const STAYING_RIGHT: Chapter = Chapter { title: "Staying right", file: "staying-right.md" };
pub const TINY: Chapter = Chapter { title: "The tiny machine", file: "tiny.md" };

/// The cases of one file.
#[derive(Debug)]
#[non_exhaustive]
pub struct Topic {
    /// The file's name, without `.cases`.
    pub name: &'static str,
    /// Where the book explains what these cases test.
    pub chapter: Chapter,
    /// The cases, in the order of the file.
    pub cases: Vec<Case>,
    /// Whether they rely on how our machines work, even where they use only standard words.
    pub is_internal: bool,
}

macro_rules! topic {
    ($name:literal, $chapter:expr) => {
        Topic::new($name, $chapter, include_str!(concat!("../../../tests/cases/", $name, ".cases")))
    };
}

/// Every topic, in the order of the stages.
pub fn topics() -> &'static [Topic] {
    static TOPICS: LazyLock<Vec<Topic>> = LazyLock::new(|| {
        vec![
            topic!("numbers", WORDS),
            topic!("primitives", WORDS),
            topic!("source", WORDS),
            topic!("definitions", DEFINITIONS),
            topic!("dictionary", DEFINITIONS),
            topic!("stack", PRELUDE),
            topic!("arithmetic", PRELUDE),
            topic!("logic", PRELUDE),
            topic!("variables", VARIABLES),
            topic!("memory", MEMORY),
            topic!("north", MEMORY),
            topic!("compiler", BRANCHES),
            topic!("branches", BRANCHES),
            topic!("text", BRANCHES),
            topic!("loops", LOOPS),
            topic!("counting", LOOPS),
            topic!("defining", DOES),
            topic!("programs", DOES),
            topic!("bytes", HEADERS),
            topic!("headers", HEADERS),
            Topic { is_internal: true, ..topic!("threads", THREADS) },
            topic!("kinds", CODE_FIELDS),
            topic!("streams", STREAMS),
            topic!("interpreter", INTERPRETER),
            topic!("input", INPUT),
            topic!("formatting", NUMBERS),
            topic!("meaning", MEANING),
            topic!("exceptions", EXCEPTIONS),
            topic!("wordlists", WORDLISTS),
            topic!("locals", LOCALS),
            topic!("doubles", DOUBLES),
            topic!("floats", NUMBERS),
            topic!("core", CONFORMANCE),
            topic!("strings", LIBRARIES),
            topic!("heap", HEAP),
            topic!("files", FILES),
            topic!("blocks", BLOCKS),
            topic!("tools", LIBRARIES),
            topic!("xchars", LIBRARIES),
            topic!("gforth", CONFORMANCE),
            topic!("extras", CONFORMANCE),
            topic!("starting-forth", CONFORMANCE),
            topic!("structures", GAME),
            topic!("native", STAYING_RIGHT),
        ]
    });
    &TOPICS
}

impl Topic {
    fn new(name: &'static str, chapter: Chapter, text: &str) -> Self {
        let cases = cases::parse(Source::text(&format!("{name}.cases"), text));
        let cases = cases.unwrap_or_else(|failure| panic!("{failure}"));
        Self { name, chapter, cases, is_internal: false }
    }

    /// The topic of this name.
    pub fn named(name: &str) -> Result<&'static Self, String> {
        topics().iter().find(|topic| topic.name == name).ok_or_else(|| {
            let names = Vec::from_iter(topics().iter().map(|topic| topic.name));
            format!("the topics are {}", names.join(", "))
        })
    }
}

/// The cases of the chosen topics, or of all if none was chosen.
pub fn select(chosen: &[&'static Topic]) -> impl Iterator<Item = (&'static Topic, &'static Case)> {
    let is_chosen =
        |topic: &&Topic| chosen.is_empty() || chosen.iter().any(|c| c.name == topic.name);
    topics()
        .iter()
        .filter(is_chosen)
        .flat_map(|topic| topic.cases.iter().map(move |case| (topic, case)))
}

/// The topic of a built-in case.
pub fn topic_of(case: &Case) -> Option<&'static Topic> {
    let name = case.place.line.origin.strip_suffix(".cases")?;
    topics().iter().find(|topic| topic.name == name)
}
