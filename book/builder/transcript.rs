//! REPL transcripts. The lines after a prompt are typed into a real stage, and the rest must be
//! what it answers.

use crate::block::Block;
use crate::{checkout, html, live, read};
use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use similar::TextDiff;
use transforth_common::{Error, Line, Recorder, Source, Stage};
use transforth_terminal::{diagnose_plainly, prompt, respond};

const PROMPTS: [&str; 2] = ["> ", "... "];

/// The machine of a chapter's latest transcript, which the next one may `continue`.
#[derive(Default)]
pub struct Session {
    machine: Option<Machine>,
    /// Each line of the latest transcript with its answer, for the script of the page.
    exchanges: Vec<Value>,
}

struct Machine {
    name: &'static str,
    stage: Box<dyn Stage>,
    recorder: Recorder,
    /// The file that it read first.
    given: String,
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
        let typed = Vec::from_iter(actual.lines().filter(|line| typed(line).is_some()));
        let (shown, hidden) = match block.has("predict") {
            true => {
                (html::session(&typed.join("\n"), &PROMPTS), html::hidden("What it prints", &whole))
            }
            false => (whole, String::new()),
        };
        if !live::can_run(block.stage(0)?) {
            return Ok(format!("{label}{shown}\n\n{hidden}"));
        }
        let given = self.machine.as_ref().map_or("", |machine| &machine.given);
        let lines = Value::from(self.exchanges.clone()).to_string();
        let mut data = vec![("stage", block.stage(0)?.name), ("given", given), ("lines", &lines)];
        data.extend(
            ["continue", "predict"]
                .into_iter()
                .filter(|flag| block.has(flag))
                .map(|flag| (flag, "")),
        );
        Ok(format!(
            "{}{label}{}</div>\n\n{hidden}",
            live::open("example", &data),
            live::fallback(&shown)
        ))
    }

    /// The transcript as it really goes.
    pub fn run(&mut self, block: &Block) -> Result<String> {
        let rung = block.stage(0)?;
        if !block.has("continue") {
            let (mut stage, recorder) = ((rung.boot)(), Recorder::default());
            stage.io().host = Box::new(recorder.clone());
            stage.run(Source::text("given", given(block)?))?;
            self.machine = Some(Machine {
                name: rung.name,
                stage,
                recorder,
                given: given(block)?,
                lines_typed: 0,
            });
        }
        let machine = self.machine.as_mut().filter(|machine| machine.name == rung.name);
        let machine = machine.context("there is no transcript of this stage to continue")?;
        let mut actual = String::new();
        self.exchanges.clear();
        for text in block.body.lines().filter_map(typed) {
            actual += &format!("{}{text}\n", prompt(machine.stage.as_mut()));
            let (output, error) = machine.enter(text);
            // In a page a line has no step budget, unless that is what the line is there to show.
            let limit = (error == Some(Error::OutOfSteps)).then_some("budget");
            let prompt = prompt(machine.stage.as_mut());
            self.exchanges
                .push(json!({ "text": text, "limit": limit, "output": output, "prompt": prompt }));
            actual += &output;
        }
        ensure!(!actual.is_empty(), "a transcript needs a line that starts with `> `");
        Ok(trim_lines(&actual))
    }
}

impl Machine {
    /// The answer, and the error that it tells of.
    fn enter(&mut self, text: &str) -> (String, Option<Error>) {
        self.lines_typed += 1;
        let line = Line { origin: "<input>".into(), number: self.lines_typed, text: text.into() };
        let failure = respond(self.stage.as_mut(), vec![line]).err();
        let message =
            failure.as_ref().map(|failure| diagnose_plainly(failure, &self.stage.words()) + "\n");
        (self.recorder.take() + &message.unwrap_or_default(), failure.map(|failure| failure.error))
    }
}

fn given(block: &Block) -> Result<String> {
    block.file().map_or(Ok(String::new()), |path| read(&checkout().join(path)))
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
