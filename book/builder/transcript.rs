//! REPL transcripts. The lines after a prompt are typed into a real stage, and the rest must be
//! what it answers.

use crate::block::Block;
use crate::{checkout, html, read};
use anyhow::{Context, Result, ensure};
use similar::TextDiff;
use transforth_common::{Line, Recorder, Source, Stage};
use transforth_terminal::{diagnose, prompt, respond};

const PROMPTS: [&str; 2] = ["> ", "... "];

/// The machine of a chapter's latest transcript, which the next one may `continue`.
#[derive(Default)]
pub struct Session(Option<Machine>);

struct Machine {
    name: &'static str,
    stage: Box<dyn Stage>,
    recorder: Recorder,
    lines_typed: usize,
}

impl Session {
    /// `forth STAGE [FILE] [continue] [predict]`.
    pub fn render(&mut self, block: &Block) -> Result<String> {
        let actual = self.run(block)?;
        ensure_same(&block.body, &actual)?;
        let again = if block.has("continue") { ", continued" } else { "" };
        let file = block.file().map(|path| format!(" {path} -i")).unwrap_or_default();
        let label = html::label(&format!("{}{file}{again}", block.stage(0)?.name));
        let whole = html::session(&actual, &PROMPTS);
        if !block.has("predict") {
            return Ok(label + &whole);
        }
        let typed = Vec::from_iter(actual.lines().filter(|line| typed(line).is_some()));
        let question = html::session(&typed.join("\n"), &PROMPTS);
        Ok(format!("{label}{question}\n\n{}", html::hidden("What it prints", &whole)))
    }

    /// The transcript as it really goes.
    pub fn run(&mut self, block: &Block) -> Result<String> {
        let rung = block.stage(0)?;
        if !block.has("continue") {
            let (mut stage, recorder) = ((rung.boot)(), Recorder::default());
            stage.io().host = Box::new(recorder.clone());
            if let Some(path) = block.file() {
                stage.run(Source::text(path, read(&checkout().join(path))?))?;
            }
            self.0 = Some(Machine { name: rung.name, stage, recorder, lines_typed: 0 });
        }
        let machine = self.0.as_mut().filter(|machine| machine.name == rung.name);
        let machine = machine.context("there is no transcript of this stage to continue")?;
        let actual =
            String::from_iter(block.body.lines().filter_map(typed).map(|text| machine.enter(text)));
        ensure!(!actual.is_empty(), "a transcript needs a line that starts with `> `");
        Ok(trim_lines(&actual))
    }
}

impl Machine {
    fn enter(&mut self, text: &str) -> String {
        self.lines_typed += 1;
        let line = Line { origin: "<input>".into(), number: self.lines_typed, text: text.into() };
        let prompt = prompt(self.stage.as_mut());
        let failure = respond(self.stage.as_mut(), vec![line]).err();
        let error = failure.map(|failure| diagnose(&failure, &self.stage.words()) + "\n");
        let error = anstream::adapter::strip_str(error.as_deref().unwrap_or_default());
        format!("{prompt}{text}\n{}{error}", self.recorder.take())
    }
}

fn typed(line: &str) -> Option<&str> {
    PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt))
}

/// Editors strip blanks from the ends of lines, so a page cannot be asked to keep them.
pub fn trim_lines(text: &str) -> String {
    text.lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

pub fn ensure_same(written: &str, actual: &str) -> Result<()> {
    let diff = TextDiff::from_lines(written, actual)
        .unified_diff()
        .header("written", "actual")
        .to_string();
    ensure!(written == actual, "wrong transcript (`cargo book bless` rewrites it)\n{diff}");
    Ok(())
}
