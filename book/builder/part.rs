//! Finds the parts of a page that come from the code. The builder and the scribe share this file.
//!
//! A part begins with a comment, which says what it is, and goes on to the next blank line that
//! is neither in a fenced block nor in a `<details>`:
//!
//! ````markdown
//! <!-- listing stages/stage2/src/word.rs: struct Word -->
//! ```rust
//! pub struct Word { … }
//! ```
//! ````

use anyhow::{Context, Result, bail, ensure};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};
use std::ops::Range;

pub const PROMPTS: [&str; 2] = ["> ", "... "];

/// Blocks that may stand outside any part, because there is nothing to check them against.
const UNCHECKED: [&str; 5] = ["sh", "text", "toml", "fsharp", "markdown"];

/// How a figure and its caption begin and end. They are prose, so they may take several lines.
const WRAPPED: [(&str, &str); 2] = [("![", ".svg)"), ("<br><sup ", "</sup>")];

pub struct Part<'a> {
    /// The first word of the comment.
    pub kind: &'a str,
    /// The other words of its first line, up to a colon.
    pub arguments: Vec<&'a str>,
    /// What follows the colon, and the comment's other lines.
    pub input: String,
    /// What the reader sees.
    pub body: &'a str,
    /// The heading of the section that it stands in, unless it comes before the first.
    pub section: Option<&'a str>,
}

impl<'a> Part<'a> {
    fn new(before: &'a str, comment: &'a str, body: &'a str) -> Self {
        let (first, others) = comment.split_once('\n').unwrap_or((comment, ""));
        let (heading, input) = first.split_once(": ").unwrap_or((first, ""));
        let input = format!("{input}\n{others}");
        let mut words = heading.split_whitespace();
        let kind = words.next().unwrap_or_default();
        let input = input.trim().lines().map(|line| format!("{}\n", line.trim_end())).collect();
        let section = before.rsplit_once("\n## ").and_then(|(_, rest)| rest.lines().next());
        Self { kind, arguments: words.collect(), input, body, section }
    }

    pub fn argument(&self, index: usize) -> Result<&'a str> {
        let argument = self.arguments.get(index).copied();
        argument.with_context(|| format!("`{}` needs more arguments", self.kind))
    }

    pub fn has(&self, flag: &str) -> bool {
        self.arguments.contains(&flag)
    }

    /// The Forth file that the machine has read before the part begins, if any.
    pub fn file(&self) -> Option<&'a str> {
        self.arguments.iter().copied().find(|argument| argument.ends_with(".fth"))
    }

    /// The text of one of the body's fenced blocks.
    pub fn block(&self, index: usize) -> Result<String> {
        let (mut blocks, mut events) = (Vec::new(), Parser::new(self.body));
        while events.any(|event| matches!(event, Event::Start(Tag::CodeBlock(_)))) {
            let texts = events.by_ref().map_while(|event| match event {
                Event::Text(text) => Some(text.into_string()),
                _ => None,
            });
            blocks.push(String::from_iter(texts));
        }
        let block = blocks.into_iter().nth(index);
        block.with_context(|| format!("`{}` needs another fenced block after it", self.kind))
    }
}

/// A line of a transcript that was typed, as its prompt and its text.
pub fn typed(line: &str) -> Option<(&'static str, &str)> {
    PROMPTS.into_iter().find_map(|prompt| Some((prompt, line.strip_prefix(prompt)?)))
}

/// Gives each part the body that `rewrite` returns for it. An error says which part it was.
pub fn rewrite(
    name: &str,
    page: &str,
    mut rewrite: impl FnMut(&Part) -> Result<String>,
) -> Result<String> {
    let (mut result, mut copied) = (String::new(), 0);
    for (event, Range { start, end }) in Parser::new(page).into_offset_iter() {
        let place = || format!("{name}:{}", page[..start].lines().count() + 1);
        match (event, page[start..end].strip_prefix("<!--")) {
            _ if start < copied => {}
            (Event::Start(Tag::HtmlBlock), Some(comment)) => {
                let comment = comment.trim_end().strip_suffix("-->");
                let comment = comment.context("`-->` must end its line").with_context(place)?;
                ensure!(!comment.contains("<!--"), "{}: a comment is never closed", place());
                let body = body(&page[end..]).with_context(place)?;
                result += &page[copied..end];
                result += if result.ends_with('\n') { "" } else { "\n" };
                result +=
                    &rewrite(&Part::new(&page[..start], comment, body)).with_context(place)?;
                copied = end + body.len();
            }
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))), _) => {
                let is_allowed = UNCHECKED.contains(&&*language);
                ensure!(is_allowed, "{}: nothing would check a `{language}` block", place());
            }
            _ => {}
        }
    }
    Ok(result + &page[copied..])
}

/// The start of `rest` that belongs to the comment before it.
fn body(rest: &str) -> Result<&str> {
    let (mut length, mut fence, mut is_hidden, mut ending) = (0, None, false, None);
    for line in rest.split_inclusive('\n') {
        match (fence, line.trim_end()) {
            (Some(ticks), line) => fence = fence.filter(|_| line != ticks),
            (_, line) if line.starts_with("```") => {
                fence = Some(&line[..line.len() - line.trim_start_matches('`').len()]);
            }
            (_, "</details>") => is_hidden = false,
            _ if is_hidden => {}
            (_, "") => break,
            (_, line) if ending.is_some() => ending = ending.filter(|&end| !line.ends_with(end)),
            (_, line) if line.starts_with("<details>") => is_hidden = true,
            (_, line) if line.starts_with(['<', '!', '|']) && !line.starts_with("<!--") => {
                let wrapped = WRAPPED.into_iter().find(|(start, _)| line.starts_with(start));
                ending = wrapped.map(|(_, end)| end).filter(|&end| !line.ends_with(end));
            }
            // It would be rewritten along with the part, and lost.
            (_, line) => bail!("a blank line must come between a part and `{line}`"),
        }
        length += line.len();
    }
    ensure!(fence.is_none() && !is_hidden, "a fenced block or a `<details>` is never closed");
    ensure!(ending.is_none(), "a figure or its caption is never closed");
    Ok(&rest[..length])
}
