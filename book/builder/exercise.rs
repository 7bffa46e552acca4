//! Exercises: cases, a solution and a remark on it, with a `---` line between each.
//!
//! The cases must fail without the solution and pass with it. A solution in Forth runs before each
//! case. One in Rust is a patch: `@ FILE` names a file of the stage, and the lines after it begin
//! with a space, `+` or `-`.

use crate::block::{Block, blocks};
use crate::{checkout, files, html, live, read};
use anyhow::{Context, Result, bail, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use transforth::Rung;
use transforth_common::Source;
use transforth_common::cases::{self, Case};

struct Exercise<'a> {
    rung: &'static Rung,
    /// The program that the exercise adds to.
    given: String,
    cases: &'a str,
    solution: &'a str,
    remark: &'a str,
}

/// `exercise STAGE [FILE]`.
pub fn render(block: &Block) -> Result<String> {
    let exercise = Exercise::of(block)?;
    let cases = cases::parse(Source::text("exercise", exercise.cases))?;
    let run = |answer: &str, case: &Case| {
        exercise.rung.run(&format!("{}{answer}{}", exercise.given, case.source))
    };
    let passes = |case: &Case| case.accepts(&run("", case));
    ensure!(!cases.iter().all(passes), "the cases pass without the solution");

    let solution = if exercise.is_rust() {
        exercise.patched_files()?;
        let listing = |(file, lines): (&str, &str)| {
            let label = html::label(&format!("stages/{}/{file}", exercise.rung.name));
            format!("{label}\n\n```diff\n{lines}\n```\n\n")
        };
        exercise.hunks().map(listing).collect()
    } else {
        for case in &cases {
            let outcome = run(&format!("{}\n", exercise.solution), case);
            ensure!(case.accepts(&outcome), "with the solution, {:?} gives {outcome}", case.source);
        }
        html::forth(exercise.solution)
    };
    let cases = html::code("cases", &html::escape(exercise.cases));
    let data =
        [("stage", exercise.rung.name), ("given", &exercise.given), ("cases", exercise.cases)];
    let cases = match !exercise.is_rust() && live::can_run(exercise.rung) {
        true => format!("{}{cases}\n\n</div>", live::open("exercise", &data)),
        false => cases,
    };
    Ok(format!(
        "{cases}\n\n{}",
        html::hidden("Solution", &format!("{solution}\n\n{}", exercise.remark))
    ))
}

impl<'a> Exercise<'a> {
    fn of(block: &'a Block) -> Result<Self> {
        let [cases, solution, remark] = Vec::from_iter(block.body.split("\n---\n"))[..] else {
            bail!("an exercise has three parts: cases, a solution and a remark");
        };
        let given = block.file().map(|path| read(&checkout().join(path))).transpose()?;
        Ok(Self {
            rung: block.stage(0)?,
            given: given.unwrap_or_default(),
            cases,
            solution,
            remark,
        })
    }

    fn is_rust(&self) -> bool {
        self.solution.starts_with("@ src/")
    }

    fn hunks(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.solution["@ ".len()..].split("\n@ ").filter_map(|hunk| hunk.split_once('\n'))
    }

    /// Every source file of the stage, by its path in the crate, after the patch.
    fn patched_files(&self) -> Result<Vec<(PathBuf, String)>> {
        let folder = checkout().join("stages").join(self.rung.name);
        let mut sources = Vec::new();
        for path in [files(&folder, "rs")?, files(&folder, "fth")?].concat() {
            sources.push((path.strip_prefix(&folder)?.to_owned(), read(&path)?));
        }
        for (file, lines) in self.hunks() {
            let without = |sign: char| -> String {
                let kept = lines.lines().filter(|line| !line.starts_with(sign));
                kept.map(|line| format!("{}\n", line.get(1..).unwrap_or(""))).collect()
            };
            let source = sources.iter_mut().find(|(path, _)| path == Path::new(file));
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
            ("src/exercise.cases", self.cases.to_owned()),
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
        for block in blocks(&read(page)?).iter().filter(|block| block.kind == "exercise") {
            let exercise = Exercise::of(block)?;
            if exercise.is_rust() {
                exercise.run_in(&checkout().join("target").join("solutions"))?;
                println!("passed: a solution in {}", page.display());
            }
        }
    }
    Ok(())
}
