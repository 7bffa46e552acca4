//! The folder of pages that mdBook makes of the chapters.

use crate::catalogue::Catalogue;
use crate::files::checkout;
use crate::{linker, links, live, marks, source};
use anyhow::{Result, ensure};
use mdbook_driver::MDBook;
use mdbook_preprocessor::book::{Book, Chapter};
use mdbook_preprocessor::{Preprocessor, PreprocessorContext};
use std::fs;
use std::path::{self, PathBuf};

pub struct Site {
    /// The folder that holds `book.toml`.
    pub source: PathBuf,
    pub out: PathBuf,
    /// The WebAssembly, once it has been compiled. Until then the site is static.
    pub stages: Option<PathBuf>,
}

impl Site {
    pub fn new(source: Option<PathBuf>, out: Option<PathBuf>) -> Result<Self> {
        let source = source.unwrap_or_else(|| checkout().join("book"));
        let out = path::absolute(out.unwrap_or_else(|| checkout().join("target").join("book")))?;
        // mdBook empties the folder that it builds into.
        let is_empty = fs::read_dir(&out).map_or(true, |mut entries| entries.next().is_none());
        ensure!(is_empty || out.join(".nojekyll").exists(), "{} holds other files", out.display());
        Ok(Self { source, out, stages: None })
    }

    pub fn build(&self) -> Result<()> {
        let mut book = MDBook::load(&self.source)?;
        book.config.build.build_dir = self.out.clone();
        book.with_preprocessor(Pass("links", linker::link));
        if self.stages.is_some() {
            book.with_preprocessor(Pass("marks", marks::mark));
        }
        book.build()?;
        source::write_pages(&Catalogue::of(&self.source.join("src")), &self.out)?;
        if let Some(stages) = &self.stages {
            live::install(stages, &self.out)?;
        }
        links::check_site(&self.out)?;
        links::check_readme()
    }
}

/// A name, and a change that is made to each chapter before mdBook renders it.
struct Pass(&'static str, fn(&mut Chapter) -> Result<()>);

impl Preprocessor for Pass {
    fn name(&self) -> &str {
        self.0
    }

    fn run(&self, _: &PreprocessorContext, mut book: Book) -> Result<Book> {
        let mut results = Vec::new();
        book.for_each_chapter_mut(|chapter| results.push(self.1(chapter)));
        results.into_iter().collect::<Result<()>>().map(|()| book)
    }
}
