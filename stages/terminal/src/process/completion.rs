//! Tab completes the name of a word.

use rustyline::completion::Completer;
use rustyline::{Context, Helper, Highlighter, Hinter, Validator};
use std::collections::BTreeMap;
use transforth_common::Stage;

/// Each name in capitals, and as it was typed.
#[derive(Helper, Highlighter, Hinter, Validator)]
pub struct Names(BTreeMap<String, String>);

impl Names {
    pub fn of(stage: &dyn Stage) -> Self {
        let words = stage.words().into_iter();
        Self(words.map(|word| (word.name.to_ascii_uppercase(), word.name)).collect())
    }

    /// Where the word that ends `line` starts, and the names that it could become.
    fn candidates(&self, line: &str) -> (usize, Vec<String>) {
        let typed = line.rsplit(char::is_whitespace).next().unwrap_or_default();
        let prefix = typed.to_ascii_uppercase();
        let matching = self.0.iter().filter(|(capitals, _)| capitals.starts_with(&prefix));
        (line.len() - typed.len(), matching.map(|(_, name)| name.clone()).collect())
    }
}

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.candidates(&line[..at]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn completes_the_last_word_in_any_case() {
        let names = ["DUP", "Dump", "DROP"].map(|name| (name.to_uppercase(), name.to_owned()));
        let names = Names(names.into());
        assert_eq!(names.candidates("1\u{a0}du"), (3, vec!["Dump".into(), "DUP".into()]));
        assert_eq!(names.candidates("DUP x"), (4, vec![]));
    }
}
