//! Exercises: a block of cases, and then, hidden, a block with a solution.
//!
//! The cases must fail without the solution and pass with it. A solution in Forth runs before each
//! case. One in Rust is a patch: `@@ PATH @@` names a file of the stage, and the lines after it
//! begin with a space, `+` or `-`. The steps of a project are exercises that `continue` the one before.

use crate::part::{self, Part};
use crate::{Texts, checkout, files, read, short};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use transforth::Rung;
use transforth_common::Source;
use transforth_common::cases::{self, Case};

struct Exercise {
    rung: &'static Rung,
    cases: String,
    /// Those cases, and the cases of the exercises that it continues.
    due: String,
    /// The solutions of those exercises, without and with its own.
    earlier: String,
    solution: String,
}

/// The exercises of one page, so far.
#[derive(Default)]
pub struct Exercises {
    /// The solutions that the next exercise may `continue` from.
    solved: String,
    cases: String,
}

impl Exercises {
    /// `exercise STAGE [FILE] [rust] [continue]`. It is the author's own text, and stays as it is.
    pub fn check(&mut self, part: &Part) -> Result<String> {
        let (exercise, given) = (self.next(part)?, part.given()?);
        let cases = cases::parse(Source::text("exercise", exercise.cases.as_str()))?;
        let run = |answer: &str, case: &Case| {
            exercise.rung.run(&format!("{given}{answer}{}", case.source))
        };
        let earlier = if part.has("rust") { "" } else { &exercise.earlier };
        let passes = |case: &Case| case.accepts(&run(earlier, case));
        ensure!(!cases.iter().all(passes), "the cases pass without the solution");

        if part.has("rust") {
            exercise.patched_files()?;
        } else {
            for case in &cases::parse(Source::text("exercise", exercise.due.as_str()))? {
                let outcome = run(&exercise.solution, case);
                ensure!(
                    case.accepts(&outcome),
                    "with the solution, {:?} gives {outcome}",
                    case.source
                );
            }
        }
        Ok(part.body.to_owned())
    }

    /// `project`: a link to a file with the cases of the exercise before it, and all that led there.
    pub fn project(&self, page: &Path, texts: &mut Texts) -> Result<String> {
        ensure!(!self.cases.is_empty(), "a project needs exercises");
        let path = page.with_extension("cases");
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let label = format!("<sup>All these cases are in [{}]({name}).</sup>\n", short(&path));
        texts.insert(path, self.cases.clone());
        Ok(label)
    }

    fn next(&mut self, part: &Part) -> Result<Exercise> {
        if !part.has("continue") {
            *self = Self::default();
        }
        let (rung, cases, earlier) = (part.stage(0)?, part.block(0)?, self.solved.clone());
        if self.cases.is_empty() {
            self.cases = format!("stage {}\n", rung.number);
        }
        self.cases += &cases;
        self.solved += &part.block(1)?;
        let (due, solution) = (self.cases.clone(), self.solved.clone());
        Ok(Exercise { rung, cases, due, earlier, solution })
    }
}

impl Exercise {
    /// Every source file of the stage, by its path in the crate, after the patch.
    fn patched_files(&self) -> Result<Vec<(PathBuf, String)>> {
        let folder = checkout().join("stages").join(self.rung.name);
        let mut sources = Vec::new();
        for path in [files(&folder, "rs")?, files(&folder, "fth")?].concat() {
            sources.push((path.strip_prefix(&folder)?.to_owned(), read(&path)?));
        }
        for hunk in format!("\n{}", self.solution).split("\n@@ ").skip(1) {
            let (file, lines) = hunk.split_once(" @@\n").context("a path must end with ` @@`")?;
            let without = |sign: char| -> String {
                let kept = lines.lines().filter(|line| !line.starts_with(sign));
                kept.map(|line| format!("{}\n", line.get(1..).unwrap_or(""))).collect()
            };
            let source = sources.iter_mut().find(|(path, _)| short(&folder.join(path)) == file);
            let (_, text) = source.with_context(|| format!("the stage has no {file}"))?;
            ensure!(text.matches(&without('+')).count() == 1, "the patch does not fit {file}");
            *text = text.replace(&without('+'), &without('-'));
        }
        Ok(sources)
    }

    /// Builds the patched stage as a crate of its own, whose `main` runs the cases.
    fn run_in(&self, folder: &Path) -> Result<()> {
        let common = checkout().join("stages").join("common");
        let manifest = format!(
            "[workspace]\n[package]\nname = 'solution'\nedition = '2024'\n\
             [dependencies]\nindexmap = '2'\ntransforth-common.path = {common:?}\n"
        );
        let extras = [
            ("Cargo.toml", manifest),
            ("Cargo.lock", read(&checkout().join("Cargo.lock"))?),
            ("src/main.rs", include_str!("solution.rs.in").to_owned()),
            ("src/exercise.cases", self.due.clone()),
        ];
        for (path, text) in
            self.patched_files()?.into_iter().chain(extras.map(|(path, text)| (path.into(), text)))
        {
            let path = folder.join(path);
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            fs::write(path, text)?;
        }
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--offline", "--target-dir", "target"]).current_dir(folder);
        ensure!(cargo.status()?.success(), "this solution does not pass:\n{}", self.solution);
        Ok(())
    }
}

pub fn run_rust_solutions(pages: &[PathBuf]) -> Result<()> {
    for page in pages {
        let mut exercises = Exercises::default();
        part::rewrite(&short(page), &read(page)?, |part| {
            if part.kind == "exercise" && part.has("rust") {
                exercises.next(part)?.run_in(&checkout().join("target").join("solutions"))?;
                println!("passed: a solution in {}", short(page));
            }
            Ok(String::new())
        })?;
    }
    Ok(())
}
