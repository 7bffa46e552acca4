//! Stepping through a run, in either direction. For each moment we run it afresh, and pause there.

mod definition;
mod instruction;
mod ledger;
mod moment;
mod names;
mod plan;
mod sentence;
mod sight;
mod whereabouts;

use crate::session::{Answer, Line, Session};
use crate::watch::Watch;
use ledger::Ledger;
use plan::{Plan, Point};
use serde::Deserialize;
use serde_json::Value;
use sight::Sight;

#[derive(Deserialize, PartialEq)]
pub struct Program {
    stage: String,
    given: String,
    /// Lines that run first, and are not stepped through.
    before: Vec<Line>,
    lines: Vec<Line>,
}

impl Program {
    fn all_lines(&self) -> impl Iterator<Item = &Line> {
        self.before.iter().chain(&self.lines)
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Move {
    Back,
    Into,
    Over,
    Out,
}

pub struct Stepper {
    program: Program,
    plan: Plan,
    ledger: Ledger,
}

impl Stepper {
    pub fn new(program: Program) -> Result<Self, String> {
        let plan = Plan::of(&program)?;
        Ok(Self { ledger: Ledger::of(&program, &plan)?, plan, program })
    }

    pub fn is_for(&self, program: &Program) -> bool {
        self.program == *program
    }

    pub fn go(&self, from: u64, go: Move) -> Result<Value, String> {
        let end = self.plan.end();
        let (from, depth) = (from.min(end), self.plan.step(from).map_or(0, |step| step.depth));
        let next_within = |depth: usize| {
            let mut later = self.plan.split(from + 1).1.iter();
            later.find(|step| step.depth <= depth).map_or(end, |step| step.number)
        };
        let number = match go {
            Move::Back => from.saturating_sub(1),
            Move::Into => end.min(from + 1),
            Move::Over if self.program.stage == "tiny" => next_within(0),
            Move::Over => next_within(depth),
            Move::Out => next_within(depth.saturating_sub(1)),
        };
        let mut moment = match self.plan.step(number) {
            Some(step) => self.show(&step)?,
            None if number == 0 => self.show_still(Point::Start, "At the start.")?,
            None if self.plan.is_cut => self.show_still(
                self.plan.steps.last().map_or(Point::Start, |step| step.point),
                "The run is too long to step through any further.",
            )?,
            None => self.show_still(Point::End, "At the end.")?,
        };
        moment["number"] = number.into();
        Ok(moment)
    }

    /// The machine at a point, and its answers up to there.
    fn look(&self, point: Point) -> Result<(Sight, Vec<Answer>), String> {
        let Program { stage, given, before, lines } = &self.program;
        let (mut session, mut answers) = (Session::start(stage, given)?, Vec::new());
        before.iter().for_each(|line| drop(session.enter(line)));
        if let Point::At(count) = point {
            session.shared.borrow_mut().watch.limit = Some(count);
        }
        for (index, line) in (before.len()..).zip(lines) {
            match point {
                Point::Start => break,
                Point::After(word) if self.plan.words[word].line() == index => {
                    let word = &self.plan.words[word];
                    let text = &word.place.line.text;
                    let text =
                        text.get(..word.end.unwrap_or(text.len())).unwrap_or(text).to_owned();
                    answers.push(session.feed(&Line { text, limit: line.limit }));
                    break;
                }
                _ => answers.push(session.enter(line)),
            }
            if answers.last().is_some_and(|answer| answer.is_paused) {
                break;
            }
        }
        session.shared.borrow_mut().watch = Watch::default();
        Ok((Sight::of(&session, stage).with_dictionary(&mut session, stage), answers))
    }
}
