//! Tab completes the name of a word.

use rustyline::completion::Completer;
use rustyline::{Context, Helper, Highlighter, Hinter, Validator};
use std::collections::BTreeMap;
use transforth_common::{Stage, number};

/// Each name in capitals, and as it was typed.
#[derive(Helper, Highlighter, Hinter, Validator)]
pub struct Names(BTreeMap<String, String>);

impl Names {
    pub fn of(stage: &dyn Stage) -> Self {
        let words = stage.words().into_iter().map(|word| word.name);
        let names = ["HELP", "LOCATE"].map(str::to_owned).into_iter().chain(words);
        Self(names.map(|name| (name.to_ascii_uppercase(), name)).collect())
    }

    /// Where the word that ends `line` starts, and the names that it could become. Pasted text
    /// has tabs too, so where there is nothing to complete, a tab is a blank.
    fn candidates(&self, line: &str) -> (usize, Vec<String>) {
        let typed = line.rsplit(char::is_whitespace).next().unwrap_or_default();
        let prefix = typed.to_ascii_uppercase();
        let matching = self.0.iter().filter(|(capitals, _)| capitals.starts_with(&prefix));
        let names = Vec::from_iter(matching.map(|(_, name)| name.clone()));
        let is_whole = self.0.contains_key(&prefix) || number::parse(typed).is_ok();
        match typed.is_empty() || is_whole || names.is_empty() {
            true => (line.len(), vec![" ".to_owned()]),
            false => (line.len() - typed.len(), names),
        }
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
        for line in ["", "1 ", "1 dup", "DUP 12", "DUP x"] {
            assert_eq!(names.candidates(line), (line.len(), vec![" ".into()]));
        }
    }
}
