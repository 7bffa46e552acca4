//! REPL transcripts. The lines after a prompt are typed into a real stage, which writes the rest.

use crate::markdown::{block, hidden, label};
use crate::part::{Part, typed};
use anyhow::{Context, Result, ensure};
use std::time::Duration;
use transforth_common::disk::Disk;
use transforth_common::{Host, Line, Recorder, Source, Stage};
use transforth_terminal::{Repl, diagnose_plainly, prompt};

/// The machine of a chapter's latest transcript, which the next one may `continue`.
#[derive(Default)]
pub struct Session(Option<Machine>);

struct Machine {
    name: &'static str,
    stage: Box<dyn Stage>,
    repl: Repl,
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
        stage.io().host = Box::new(Screen(recorder.clone()));
        stage.run(Source::text("given", part.given()?))?;
        Ok(Self {
            name: rung.name,
            repl: Repl::new(stage.as_ref()),
            stage,
            recorder,
            lines_typed: 0,
        })
    }

    /// All that the terminal would show in answer.
    fn enter(&mut self, text: &str) -> String {
        self.lines_typed += 1;
        let line = Line { origin: "<input>".into(), number: self.lines_typed, text: text.into() };
        let failure = self.repl.respond(self.stage.as_mut(), [line]).err();
        let message = failure.map(|failure| diagnose_plainly(&failure, &self.stage.words()) + "\n");
        self.recorder.take() + &message.unwrap_or_default()
    }
}

/// A recorder that also keeps what goes to standard error, as a terminal shows it.
struct Screen(Recorder);

impl Host for Screen {
    fn write(&mut self, bytes: &[u8]) -> transforth_common::Result {
        self.0.write(bytes)
    }

    fn write_error(&mut self, bytes: &[u8]) -> transforth_common::Result {
        self.0.write(bytes)
    }

    fn now(&self) -> Duration {
        self.0.now()
    }

    fn disk(&mut self) -> Option<&mut dyn Disk> {
        self.0.disk()
    }

    fn step(&mut self) -> transforth_common::Result {
        self.0.step()
    }

    fn steps(&mut self, count: u64) -> transforth_common::Result {
        self.0.steps(count)
    }
}
