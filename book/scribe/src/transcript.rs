//! REPL transcripts. The lines after a prompt are typed into a real stage, which writes the rest.

use crate::markdown::{block, hidden, label};
use crate::part::{Part, typed};
use anyhow::{Context, Result, ensure};
use transforth_common::{Line, Recorder, Source, Stage};
use transforth_terminal::{diagnose_plainly, prompt, respond};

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
    /// `transcript STAGE [FILE] [continue] [predict]`.
    pub fn write(&mut self, part: &Part) -> Result<String> {
        let name = part.stage(0)?.name;
        if !part.has("continue") {
            self.0 = Some(Machine::start(part)?);
        }
        let machine = self.0.as_mut().filter(|machine| machine.name == name);
        let machine = machine.context("there is no transcript of this stage to continue")?;
        let (mut questions, mut whole) = (String::new(), String::new());
        for (_, text) in part.block(0)?.lines().filter_map(typed) {
            let question = format!("{}{text}\n", prompt(machine.stage.as_mut()));
            whole += &format!("{question}{}", machine.enter(text));
            questions += &question;
        }
        ensure!(!whole.is_empty(), "a transcript needs a line that starts with `> `");

        let file = part.file().map(|path| format!(" {path} -i")).unwrap_or_default();
        let again = if part.has("continue") { ", continued" } else { "" };
        let (label, whole) = (label(&format!("{name}{file}{again}")), block("transcript", &whole));
        Ok(match part.has("predict") {
            true => block("transcript", &questions) + &label + &hidden("What it prints", &whole),
            false => whole + &label,
        })
    }
}

impl Machine {
    fn start(part: &Part) -> Result<Self> {
        let rung = part.stage(0)?;
        let (mut stage, recorder) = ((rung.boot)(), Recorder::default());
        stage.io().host = Box::new(recorder.clone());
        stage.run(Source::text("given", part.given()?))?;
        Ok(Self { name: rung.name, stage, recorder, lines_typed: 0 })
    }

    /// All that the terminal would show in answer.
    fn enter(&mut self, text: &str) -> String {
        self.lines_typed += 1;
        let line = Line { origin: "<input>".into(), number: self.lines_typed, text: text.into() };
        let failure = respond(self.stage.as_mut(), vec![line]).err();
        let message = failure.map(|failure| diagnose_plainly(&failure, &self.stage.words()) + "\n");
        self.recorder.take() + &message.unwrap_or_default()
    }
}
