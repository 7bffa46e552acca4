//! `HELP`: how to get about, and what a built-in word does.

use transforth_common::glossary::Gloss;

pub const GUIDE: &str = "\
Type Forth, and press Enter. After ok comes the stack, with its top on the right.

  2 3 + .          adds two numbers, and prints the sum
  : TWICE 2 * ;    defines a word
  WORDS            lists the words
  HELP SWAP        says what a word does, with an example and its chapter
  LOCATE SWAP      shows a word's source, with its file and line
  SEE SWAP         shows what a word was compiled to
  BYE              leaves

On a terminal, Tab completes a name, and Up and Ctrl-R bring back earlier lines.
Ctrl-C stops a word or drops an unfinished one, and Ctrl-D leaves.
The book begins at book/src/start.md.
";

/// For each word, between tabs: its name, the title and the file of its chapter, and a case of
/// the table, with `␤` for a line end. `cargo book bless` writes it, since this crate is installed
/// without the table.
const EXAMPLES: &str = include_str!("../examples.tsv");

/// The glossary's entry for a word, an example, and where to read on.
pub fn entry(gloss: &Gloss) -> String {
    let kind = match (gloss.is_standard, gloss.is_from_gforth) {
        (true, _) => "standard Forth",
        (_, true) => "as in gforth",
        _ => "not fixed by the standard",
    };
    let Gloss { name, effect, meaning, stage, .. } = gloss;
    let mut text = format!("{name}  {effect}\n{meaning}\n  from      stage {stage}; {kind}\n");
    let line = EXAMPLES.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('\t'));
    let fields = Vec::from_iter(line.unwrap_or_default().split('\t'));
    if let [_, _, source, result] = fields[..] {
        text += &format!("  example   {}\n", source.replace('␤', "\n            "));
        text += &match result.strip_prefix("fails ") {
            Some(error) => format!("  fails     {error}\n"),
            None => format!("  prints    {result}\n"),
        };
    }
    if let [title, file, ..] = fields[..] {
        text += &format!("  chapter   {title} (book/src/{file})\n");
    }
    text
}
