//! A REPL without a terminal. What it says comes from the same code as the real one's.

use crate::page::{ESCAPE, Page, Screen, Shared};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::rc::Rc;
use transforth_common::{Boot, Budget, Error, Failure, Place, Source, Stage, limits};
use transforth_terminal::{Repl, diagnose_plainly, prompt};

/// A worker can only be stopped by ending it. So a line that was stopped is run again on a new
/// machine, and interrupted after this many steps, which keeps what it had defined.
const STEPS_BEFORE_STOPPING: u64 = 5_000_000;

/// Where the lines that the reader has typed come from.
pub const ORIGIN: &str = "<input>";

#[derive(Clone, Deserialize, PartialEq)]
pub struct Line {
    pub text: String,
    pub limit: Option<Limit>,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Limit {
    /// The reader has stopped it.
    Stopped,
    /// It may take the steps of one case.
    Budget,
}

/// All that the terminal would show for a line, and the prompt for the next.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Answer {
    pub output: String,
    pub prompt: &'static str,
    pub fault: Option<Fault>,
    pub is_paused: bool,
}

#[derive(Serialize)]
pub struct Fault {
    pub message: String,
    /// None, if it is not in what the reader has typed.
    pub span: Option<Span>,
}

/// Part of a line, as JavaScript counts: from 0, and in UTF-16.
#[derive(Clone, Copy, Serialize)]
pub struct Span {
    line: usize,
    from: usize,
    to: usize,
}

impl Span {
    pub fn of(Place { line, span }: &Place) -> Option<Self> {
        let units = |end| Some(line.text.get(..end)?.encode_utf16().count());
        let index = line.number.checked_sub(1).filter(|_| &*line.origin == ORIGIN)?;
        Some(Self { line: index, from: units(span.start)?, to: units(span.end)? })
    }
}

pub struct Session {
    pub stage: Box<dyn Stage>,
    pub shared: Rc<RefCell<Shared>>,
    /// How many words there were before the reader typed anything.
    pub given_words: usize,
    /// Whether the page would run a line again on a terminal, if that wanted one.
    pub offers_terminal: bool,
    repl: Repl,
    lines_typed: usize,
}

pub fn boot(stage: &str) -> Result<Boot, String> {
    Ok(match stage {
        "stage1" => transforth_stage1::boot,
        "stage2" => transforth_stage2::boot,
        "stage3" => transforth_stage3::boot,
        "stage4" => transforth_stage4::boot,
        "stage5" => transforth_stage5::boot,
        "stage6" => transforth_stage6::boot,
        "tiny" => transforth_tiny::boot,
        _ => return Err(format!("there is no stage {stage} in this page")),
    })
}

impl Session {
    pub fn start(stage: &str, given: &str) -> Result<Self, String> {
        let (mut stage, page) = (boot(stage)?(), Page::default());
        let (shared, given_words) = (page.shared.clone(), stage.words().len());
        stage.io().host = Box::new(page);
        stage.run(Source::text("given", given)).map_err(|failure| failure.to_string())?;
        let repl = Repl::new(stage.as_ref());
        Ok(Self { repl, stage, shared, given_words, offers_terminal: false, lines_typed: 0 })
    }

    pub fn enter(&mut self, line: &Line) -> Answer {
        let result =
            self.read(line).and_then(|line| self.repl.respond(self.stage.as_mut(), [line]));
        self.answer(result)
    }

    /// The same without the REPL, which would say `ok`.
    pub fn feed(&mut self, line: &Line) -> Answer {
        let result = self.read(line).and_then(|line| self.stage.feed(line));
        self.answer(result)
    }

    /// Says that no more lines will come, which is an error if something is still open.
    pub fn finish(&mut self) -> Answer {
        let result = self.stage.finish();
        self.answer(result)
    }

    fn read(&mut self, Line { text, limit }: &Line) -> Result<transforth_common::Line, Failure> {
        self.lines_typed += 1;
        let mut shared = self.shared.borrow_mut();
        shared.budget = limit.map(|limit| match limit {
            Limit::Stopped => (Budget::new(STEPS_BEFORE_STOPPING), Error::Interrupted),
            Limit::Budget => (Budget::new(limits::CASE_STEPS), Error::OutOfSteps),
        });
        let is_offered = self.offers_terminal && limit.is_none();
        shared.screen = if is_offered { Screen::OnOffer } else { Screen::None };
        numbered(text, self.lines_typed)
    }

    fn answer(&mut self, result: Result<(), Failure>) -> Answer {
        let output = std::mem::take(&mut self.shared.borrow_mut().output);
        let mut output = String::from_utf8_lossy(&output).replace(char::from(ESCAPE), "␛");
        let is_paused = result.as_ref().is_err_and(|failure| failure.error == Error::Paused);
        let failure = result.err().filter(|failure| failure.error != Error::Bye && !is_paused);
        let fault = failure.map(|failure| {
            let diagnosis = diagnose_plainly(&failure, &self.stage.words());
            let gap = if output.is_empty() || output.ends_with('\n') { "" } else { "\n" };
            output += &format!("{gap}{diagnosis}\n");
            let place = failure.callers.last().unwrap_or(&failure.place);
            Fault { message: failure.error.to_string(), span: Span::of(place) }
        });
        Answer { output, prompt: prompt(self.stage.as_mut()), fault, is_paused }
    }
}

/// A line as a stage takes it.
pub fn numbered(text: &str, number: usize) -> Result<transforth_common::Line, Failure> {
    let line = Source::text(ORIGIN, format!("{text}\n")).next().transpose()?;
    Ok(transforth_common::Line { number, ..line.unwrap_or_default() })
}
