//! What each built-in word does, and the stage that brings it.
//!
//! A stage's binary holds no later stage, yet can say "`IF` arrives in stage 3" from this list.
//! The tests compare it with the running stages.

use std::sync::LazyLock;

/// One line of `glossary.txt`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Gloss {
    /// The word, in capitals.
    pub name: &'static str,
    /// The first stage that has it.
    pub stage: u32,
    /// Its stack effect when it runs, with the parentheses.
    pub effect: &'static str,
    /// Whether Forth-2012 has the word and fixes what it does and prints.
    pub is_standard: bool,
    /// Whether it is not standard, and has the meaning that gforth gives it.
    pub is_from_gforth: bool,
    /// A sentence on what it does, in Markdown.
    pub meaning: &'static str,
}

/// Every built-in word, in the order of the stages.
pub fn all() -> &'static [Gloss] {
    static ALL: LazyLock<Vec<Gloss>> = LazyLock::new(|| {
        let lines = include_str!("../glossary.txt").lines();
        let lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
        lines.map(|line| parse(line).unwrap_or_else(|| panic!("glossary.txt: {line}"))).collect()
    });
    &ALL
}

/// The built-in word of this name, in any case.
pub fn find(name: &str) -> Option<&'static Gloss> {
    all().iter().find(|gloss| gloss.name.eq_ignore_ascii_case(name))
}

fn parse(line: &'static str) -> Option<Gloss> {
    let (stage, rest) = line.split_once(' ')?;
    let (kind, rest) = rest.split_once(' ')?;
    let (name, rest) = rest.split_once(' ')?;
    let (effect, meaning) = rest.split_at(rest.find(" )")? + 2);
    Some(Gloss {
        name,
        stage: stage.parse().ok()?,
        effect: effect.trim(),
        is_standard: kind == "std",
        is_from_gforth: kind == "gforth",
        meaning: meaning.trim(),
    })
}
