//! A running stage to put questions to.

use anyhow::{Context, Result};
use std::sync::mpsc::{self, Sender};
use transforth::Rung;
use transforth_common::{Error, Host, Line, Recorder, Source, Stage};

/// The name of the file that the stage believes it is reading.
const ORIGIN: &str = "demo.fth";

pub struct Probe {
    pub stage: Box<dyn Stage>,
    recorder: Recorder,
}

/// A word that has finished, how deep it was in calls, and the stack that it left.
pub type Step = (String, usize, Vec<i64>);

/// Passes on each step, and pauses the machine after so many.
struct Tracer(Sender<Step>, usize);

impl Host for Tracer {
    fn write(&mut self, _: &[u8]) -> transforth_common::Result {
        Ok(())
    }

    fn is_tracing(&self) -> bool {
        true
    }

    fn trace(&mut self, depth: usize, word: &str, stack: &[i64]) -> transforth_common::Result {
        self.0.send((word.to_owned(), depth, stack.to_vec())).expect("the figure is listening");
        self.1 = self.1.saturating_sub(1);
        if self.1 == 0 { Err(Error::Paused) } else { Ok(()) }
    }
}

impl Probe {
    pub fn of(rung: &Rung) -> Self {
        let mut probe = Self { stage: (rung.boot)(), recorder: Recorder::default() };
        probe.stage.io().host = Box::new(probe.recorder.clone());
        probe
    }

    /// Runs Forth, and returns what it prints.
    pub fn ask(&mut self, source: &str) -> Result<String> {
        self.stage.run(Source::text(ORIGIN, source))?;
        Ok(self.recorder.take())
    }

    /// The same for one line, which may begin or end inside a definition.
    pub fn feed(&mut self, text: &str) -> Result<String> {
        self.stage.feed(line_of(text))?;
        Ok(self.recorder.take())
    }

    /// Runs a line of Forth at once, even if a definition is open.
    pub fn aside(&mut self, text: &str) -> Result<String> {
        let is_open = self.stage.is_defining();
        self.feed(&if is_open { format!("[ {text} ]") } else { text.into() })
    }

    /// Runs Forth that leaves a number, and takes it.
    pub fn number(&mut self, source: &str) -> Result<i64> {
        Ok(self.aside(&format!("{source} ."))?.trim().parse()?)
    }

    /// Runs all but the last line of `source`, and returns that.
    pub fn prepare<'a>(&mut self, source: &'a str) -> Result<&'a str> {
        let line = source.lines().next_back().context("there is no line to draw")?;
        self.ask(source.trim_end().strip_suffix(line).unwrap_or_default())?;
        Ok(line)
    }

    /// Runs a line for no more than `count` steps, and leaves the machine as it is then.
    pub fn trace(&mut self, line: &str, count: usize) -> Result<Vec<Step>> {
        let (sender, steps) = mpsc::channel();
        self.stage.io().host = Box::new(Tracer(sender, count));
        match self.stage.feed(line_of(line)) {
            Err(failure) if failure.error != Error::Paused => Err(failure.into()),
            _ => Ok(steps.try_iter().collect()),
        }
    }

    /// The rows of one of the machine's panels, by how its title begins.
    pub fn panel(&self, title: &str) -> Vec<Vec<String>> {
        let panel = self.stage.view().into_iter().find(|panel| panel.title.starts_with(title));
        panel.map_or(Vec::new(), |panel| panel.rows)
    }
}

fn line_of(text: &str) -> Line {
    Line { origin: ORIGIN.into(), text: text.into(), ..Line::default() }
}
