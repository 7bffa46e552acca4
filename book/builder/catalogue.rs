//! Which section of the book shows which lines of the source. The builder and the scribe share this.

use crate::excerpt::spans;
use crate::files::{checkout, files, read, short};
use crate::part::{self, Part};
use anyhow::Result;
use std::ops::Range;
use std::path::Path;

/// The folders of `stages` that hold a Forth, or what those are all made from.
pub const STAGES: [&str; 9] =
    ["stage1", "stage2", "stage3", "stage4", "stage5", "stage6", "stage7", "tiny", "common"];

const EXTENSIONS: [&str; 5] = ["rs", "fth", "fs", "mind", "tiny"];

#[derive(Clone, PartialEq)]
pub struct Section {
    /// The chapter's title.
    pub chapter: String,
    /// Its file in `book/src`.
    pub file: String,
    /// The start of a chapter has none.
    pub heading: Option<String>,
}

/// Some lines of a file, and where they are shown.
pub struct Sighting {
    pub path: String,
    pub lines: Range<usize>,
    pub section: Section,
    /// It shows the whole file by comparison with another, and explains no one line of it.
    pub is_diff: bool,
}

/// In the order of the book.
pub struct Catalogue(Vec<Sighting>);

impl Catalogue {
    /// What cannot be read is left out, for the scribe says what is wrong with it, and where.
    pub fn of(chapters: &Path) -> Self {
        let summary = read(&chapters.join("SUMMARY.md")).unwrap_or_default();
        let names = summary.lines().filter_map(|line| line.split_once("](")?.1.strip_suffix(')'));
        let mut sightings = Vec::new();
        for file in names {
            let page = read(&chapters.join(file)).unwrap_or_default();
            let chapter = page.lines().next().unwrap_or_default().trim_start_matches("# ");
            _ = part::rewrite(file, &page, |part| {
                let heading = part.section.map(str::to_owned);
                let section = Section { chapter: chapter.into(), file: file.into(), heading };
                sightings.extend(shown_by(part, &section).unwrap_or_default());
                Ok(String::new())
            });
        }
        Self(sightings)
    }

    pub fn all(&self) -> &[Sighting] {
        &self.0
    }

    pub fn in_file(&self, path: &str) -> impl Iterator<Item = &Sighting> {
        self.all().iter().filter(move |sighting| sighting.path == path)
    }
}

fn shown_by(part: &Part, section: &Section) -> Result<Vec<Sighting>> {
    let (paths, is_diff) = match part.kind {
        "listing" => (vec![part.argument(0)?.to_owned()], false),
        "changes" => (sources(part.argument(1)?)?, true),
        _ => return Ok(Vec::new()),
    };
    let mut sightings = Vec::new();
    for path in paths {
        let source = read(&checkout().join(&path))?;
        for lines in spans(&path, &Vec::from_iter(source.lines()), &part.input)? {
            sightings.push(Sighting {
                path: path.clone(),
                lines,
                section: section.clone(),
                is_diff,
            });
        }
    }
    Ok(sightings)
}

impl Section {
    /// Where it is, from the top of the book, if the pages have this extension.
    pub fn url(&self, extension: &str) -> String {
        let kept = |c: &char| c.is_alphanumeric() || "-_ ".contains(*c);
        let id = |heading: &str| String::from_iter(heading.chars().filter(kept)).replace(' ', "-");
        let fragment = self.heading.as_deref().map(|heading| format!("#{}", id(heading)));
        let stem = self.file.trim_end_matches(".md");
        format!("{stem}.{extension}{}", fragment.unwrap_or_default().to_lowercase())
    }

    pub fn name(&self) -> String {
        let Self { chapter, heading, .. } = self;
        heading.as_ref().map_or(chapter.clone(), |heading| format!("{chapter} › {heading}"))
    }
}

/// The paths of the source files below a folder of the repository.
pub fn sources(folder: &str) -> Result<Vec<String>> {
    let mut paths = Vec::new();
    for extension in EXTENSIONS {
        paths.extend(files(&checkout().join(folder), extension)?.iter().map(|path| short(path)));
    }
    Ok(paths)
}

/// The id of a word's entry in Appendix A. A sign is written as its number, as in `word-does_3e`.
pub fn entry_id(name: &str) -> String {
    let spell = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || c == '-' => c.to_ascii_lowercase().to_string(),
        _ => format!("_{:x}", u32::from(c)),
    };
    format!("word-{}", String::from_iter(name.chars().map(spell)))
}
