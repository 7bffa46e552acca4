//! One page of the book, with each of its parts written afresh and its prose wrapped.

use crate::catalogue::Catalogue;
use crate::exercise::Exercises;
use crate::transcript::Session;
use crate::{Texts, part, read, short};
use crate::{console, course, figure, glossary, inventory, listing};
use crate::{names, native, reference, sides, speed, wrap};
use anyhow::{Result, bail, ensure};
use std::path::Path;

/// Adds the page and its figures to `texts`.
pub fn write(path: &Path, catalogue: &Catalogue, texts: &mut Texts) -> Result<()> {
    let (name, page) = (short(path), read(path)?);
    ensure!(!page.contains("{{#"), "{name}: use a `listing`, which is checked");
    names::check(&name, &page)?;
    course::check(&name, &page)?;
    let (mut session, mut exercises) = (Session::default(), Exercises::default());
    let page = part::rewrite(&name, &page, |part| match part.kind {
        "listing" => listing::write(part, &name),
        "files" => inventory::write(part, &name, catalogue),
        "changes" => listing::changes(part),
        "transcript" => session.write(part),
        "console" => console::write(part),
        "figure" => figure::write(part, path, texts),
        "exercise" => exercises.check(part),
        "project" => exercises.project(path, texts),
        "native" => native::write(part),
        "sides" => sides::write(part),
        "terminal" => console::terminal(part),
        "gained" => reference::gained(&name, &page),
        "words" => course::words(part),
        "turn" => course::turn(&name),
        "course" => course::chapters(part),
        "shortfall" => reference::shortfall(&part.input),
        "glossary" => Ok(glossary::table(part.stage(0)?, &name, catalogue)),
        "limits" => Ok(reference::limits()),
        "speed" => speed::table(),
        "ordinary" => speed::ordinary(&part.arguments),
        "loading" => speed::loading(),
        other => bail!("there is no such part as `{other}`"),
    })?;
    // To mdBook, each line of the summary is a chapter.
    let page = if path.ends_with("SUMMARY.md") { page } else { wrap::page(&name, &page)? };
    texts.insert(path.to_owned(), page);
    Ok(())
}
