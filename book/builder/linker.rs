//! Adds the links that would clutter the Markdown: from a listing to its lines in the pages of source,
//! and from a Forth word in the prose to its entry in Appendix A.

use crate::catalogue::entry_id;
use crate::excerpt::{language, spans};
use crate::files::{checkout, escape, read, short, upwards};
use crate::part::{self, Part};
use crate::source;
use anyhow::Result;
use mdbook_preprocessor::book::Chapter;
use pulldown_cmark::{Event, Options, Parser, Tag};
use transforth_common::glossary::{self, Gloss};

const ENTRIES: &str = "appendix/words.md";

/// What a page has told us of the words that it speaks of.
#[derive(Default)]
struct Vocabulary {
    /// The latest stage that it runs.
    stage: Option<u32>,
    /// What is typed on it, and what it lists from the stages.
    typed: String,
    listed: String,
}

pub fn link(chapter: &mut Chapter) -> Result<()> {
    let name = short(&chapter.source_path.clone().unwrap_or_default());
    let mut vocabulary = Vocabulary::default();
    let page = part::rewrite(&name, &chapter.content, |part| {
        vocabulary.note(part);
        if part.kind == "listing" { pinpoint(part) } else { Ok(part.body.to_owned()) }
    })?;

    let (top, mut copied) = (upwards(&name), 0);
    let repository = format!("{top}../../");
    let mut events = Parser::new_ext(&page, Options::ENABLE_TABLES).into_offset_iter();
    chapter.content.clear();
    while let Some((event, span)) = events.next() {
        let text = &page[span.clone()];
        let replacement = match &event {
            Event::Start(tag @ (Tag::Link { .. } | Tag::Image { .. } | Tag::Heading { .. })) => {
                events.find(|(event, _)| *event == Event::End(tag.to_end()));
                let Tag::Link { dest_url: url, .. } = tag else { continue };
                let Some(file) = url.strip_prefix(&repository) else { continue };
                let (path, fragment) = file.split_at(file.find('#').unwrap_or(file.len()));
                if language(path) == "text" {
                    continue;
                }
                text.replace(&**url, &format!("{top}{}{fragment}", source::url(path)))
            }
            Event::Code(word) if name != ENTRIES => {
                let Some(gloss) = vocabulary.built_in(word) else { continue };
                let title = escape(gloss.effect).replace('|', "&#124;");
                let url = format!("{top}{ENTRIES}#{}", entry_id(word));
                format!(r#"<a class="word" href="{url}" title="{title}">{text}</a>"#)
            }
            _ => continue,
        };
        chapter.content += &page[copied..span.start];
        chapter.content += &replacement;
        copied = span.end;
    }
    chapter.content += &page[copied..];
    Ok(())
}

/// A listing whose label leads to its first line.
fn pinpoint(part: &Part) -> Result<String> {
    let path = part.argument(0)?;
    let source = read(&checkout().join(path))?;
    let spans = spans(path, &Vec::from_iter(source.lines()), &part.input)?;
    let line = spans.first().map_or(0, |span| span.start) + 1;
    Ok(part.body.replace(&format!("{path})</sup>"), &format!("{path}#L{line})</sup>")))
}

impl Vocabulary {
    fn note(&mut self, part: &Part) {
        let stage = part.arguments.iter().find_map(|it| it.strip_prefix("stage")?.parse().ok());
        // In the prose on `tiny`, most signs are instructions of its machine.
        self.stage = self.stage.max(if part.has("tiny") { Some(0) } else { stage });
        match part.kind {
            "listing" if part.argument(0).is_ok_and(|path| path.starts_with("stages/")) => {
                self.listed += part.body;
            }
            "listing" | "transcript" | "exercise" => self.typed += part.body,
            _ => {}
        }
    }

    /// The built-in word of this name, unless the page seems to mean a word of its own.
    fn built_in(&self, name: &str) -> Option<&'static Gloss> {
        let gloss = glossary::find(name).filter(|gloss| gloss.name == name)?;
        let defines = |text: &str| {
            let makers = [":", "VARIABLE", "CONSTANT", "VALUE", "CREATE"];
            let tokens = Vec::from_iter(text.split_whitespace());
            tokens.windows(2).any(|pair| pair[1] == name && makers.contains(&pair[0]))
        };
        let is_too_late = self.stage.is_some_and(|stage| gloss.stage > stage);
        let is_its_own =
            name.contains(char::is_alphabetic) && defines(&self.typed) && !defines(&self.listed);
        (!is_too_late && !is_its_own).then_some(gloss)
    }
}
