//! Finds the fenced blocks of a Markdown page, and replaces them.

use anyhow::{Context, Result, anyhow};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};
use std::ops::Range;
use transforth::Rung;

pub struct Block {
    /// The first word after the opening fence.
    pub kind: String,
    /// The other words there, quoted as in a shell.
    pub arguments: Vec<String>,
    pub body: String,
    /// Where the block is in its page, fences included.
    range: Range<usize>,
}

impl Block {
    pub fn argument(&self, index: usize) -> Result<&str> {
        let argument = self.arguments.get(index).map(String::as_str);
        argument.with_context(|| format!("a `{}` block needs more arguments", self.kind))
    }

    pub fn stage(&self, index: usize) -> Result<&'static Rung> {
        Rung::named(self.argument(index)?).map_err(|error| anyhow!(error))
    }

    /// The Forth file that the machine has read before the block begins, if any.
    pub fn file(&self) -> Option<&str> {
        self.arguments.iter().map(String::as_str).find(|argument| argument.ends_with(".fth"))
    }

    pub fn has(&self, flag: &str) -> bool {
        self.arguments.iter().any(|argument| argument == flag)
    }

    /// The block's own text in `page`, with another body.
    pub fn with_body(&self, page: &str, body: &str) -> String {
        let fence = page[self.range.clone()].lines().next().unwrap_or_default();
        format!("{fence}\n{body}```")
    }
}

pub fn blocks(page: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut open: Option<Block> = None;
    for (event, range) in Parser::new(page).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) => {
                let mut words = shlex::split(&info).unwrap_or_default().into_iter();
                let kind = words.next().unwrap_or_default();
                open = Some(Block { kind, arguments: words.collect(), body: String::new(), range });
            }
            (Event::Text(text), Some(block)) => block.body += &text,
            (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
            _ => {}
        }
    }
    blocks
}

/// Replaces each block for which `replacement` has new text. An error says which block it was.
pub fn replace(
    name: &str,
    page: &str,
    mut replacement: impl FnMut(&Block) -> Result<Option<String>>,
) -> Result<String> {
    let (mut result, mut copied) = (String::new(), 0);
    for block in blocks(page) {
        let line = || page[..block.range.start].lines().count() + 1;
        if let Some(text) = replacement(&block).with_context(|| format!("{name}:{}", line()))? {
            result += &page[copied..block.range.start];
            result += &text;
            copied = block.range.end;
        }
    }
    Ok(result + &page[copied..])
}
