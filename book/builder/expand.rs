//! The mdBook preprocessor: turns each kind of fenced block into what the reader sees.

use crate::transcript::Session;
use crate::{
    block, console, exercise, figure, listing, live, names, native, read, reference, speed,
};
use anyhow::{Result, bail, ensure};
use mdbook_preprocessor::book::{Book, Chapter};
use mdbook_preprocessor::{Preprocessor, PreprocessorContext};
use std::path::Path;

pub struct Expander {
    /// Whether the site will have the script that runs its examples.
    pub is_live: bool,
}

const MARKS: [&str; 2] = [" data-stage=\"", "<div class=\"case-table\""];
const SCRIPT: &str = "\n\n<script type=\"module\" src=\"live/main.js\"></script>\n";

impl Preprocessor for Expander {
    fn name(&self) -> &str {
        "transforth"
    }

    fn run(&self, _: &PreprocessorContext, mut book: Book) -> Result<Book> {
        let mut errors = Vec::new();
        book.for_each_chapter_mut(|chapter| match expand(chapter) {
            Ok(content) if self.is_live && MARKS.iter().any(|mark| content.contains(mark)) => {
                chapter.content = content + SCRIPT;
            }
            Ok(content) => chapter.content = content,
            Err(error) => errors.push(format!("{error:#}")),
        });
        ensure!(errors.is_empty(), "{}", errors.join("\n\n"));
        Ok(book)
    }
}

fn expand(chapter: &Chapter) -> Result<String> {
    let file = chapter.source_path.as_deref().unwrap_or(Path::new("")).display().to_string();
    ensure!(!chapter.content.contains("{{#"), "{file}: use a `listing` block, which is checked");
    names::check(&file, &chapter.content)?;
    let mut session = Session::default();
    block::replace(&file, &chapter.content, |block| {
        Ok(Some(match block.kind.as_str() {
            "listing" => listing::render(block)?,
            "changes" => listing::changes(block)?,
            "forth" => session.render(block)?,
            "console" => console::render(block)?,
            "figure" => figure::render(block)?,
            "exercise" => exercise::render(block)?,
            "gained" => reference::gained(&file, &chapter.name)?,
            "shortfall" => reference::shortfall(&block.body)?,
            "glossary" => reference::glossary(),
            "limits" => reference::limits(),
            "playground" => page("repl", &[("stage", block.stage(0)?.name)], &block.body),
            "table" => page("case-table", &[], &block.body),
            "native" => native::render(block)?,
            "speed" => speed::table()?,
            "sh" | "text" | "fsharp" => return Ok(None),
            other => bail!("nothing would check a `{other}` block"),
        }))
    })
}

/// A part of a page that only the script can make. `excuse` stands there until it has.
fn page(class: &str, data: &[(&str, &str)], excuse: &str) -> String {
    format!("{}{}</div>", live::open(class, data), live::fallback(excuse))
}

/// Rewrites the transcripts of a page to say what really happens.
pub fn bless(path: &Path) -> Result<()> {
    let page = read(path)?;
    let mut session = Session::default();
    let blessed = block::replace(&path.display().to_string(), &page, |block| {
        let body = match block.kind.as_str() {
            "forth" => session.run(block)?,
            "console" => console::run(block)?,
            _ => return Ok(None),
        };
        Ok(Some(block.with_body(&page, &body)))
    })?;
    if blessed != page {
        std::fs::write(path, blessed)?;
        println!("rewrote {}", path.display());
    }
    Ok(())
}
