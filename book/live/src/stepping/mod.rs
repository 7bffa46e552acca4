//! Stepping through a run, in either direction. For each moment we run it afresh, and pause there.

mod definition;
mod drawing;
mod instruction;
mod ledger;
mod names;
mod plan;
mod sentence;
mod sight;
mod whereabouts;

use crate::session::{Answer, Line, Session, Span};
use crate::watch::{Count, Watch};
use drawing::{bytecode, panels, strip};
use ledger::Ledger;
use names::Names;
use plan::{Plan, Point, Step};
use sentence::Change;
use serde::Deserialize;
use serde_json::{Value, json};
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

    fn show_still(&self, point: Point, sentence: &str) -> Result<Value, String> {
        let (sight, answers) = self.look(point)?;
        let panels = panels(&Names { sight: &sight, open: None });
        Ok(json!({ "sentence": sentence, "answers": answers, "panels": panels, "earlier": panels }))
    }

    fn show(&self, step: &Step) -> Result<Value, String> {
        let previous = self.plan.before(step);
        let (before, earlier) = self.look(match step.point {
            Point::At(count) if step.name.is_empty() => {
                Point::At(Count { ticks: count.ticks - 1, ..count })
            }
            _ => previous.map_or(Point::Start, |previous| previous.point),
        })?;
        let (after, answers) = self.look(step.point)?;
        let line = self.plan.words[step.word].line().saturating_sub(self.program.before.len());
        let [earlier, now] =
            [&earlier, &answers].map(|all| all.get(line).map_or("", |it| &it.output));

        let sibling = previous.filter(|previous| previous.depth == step.depth);
        let last = self.plan.split(step.number).0.last();
        let within = match last.filter(|last| last.depth > 0 && step.error.is_some()) {
            Some(last) => self.culprit(last, &self.look(last.point)?.0),
            None => self.within(step, sibling.and(Some(&before)), &after),
        };
        let was_open = step.word.checked_sub(1).and_then(|word| self.ledger.after(word));
        let was_open = was_open.filter(|_| before.is_defining);
        let open = if step.depth == 0 { self.ledger.after(step.word) } else { was_open };
        let change = Change {
            step,
            before: Names { sight: &before, open: was_open },
            after: Names { sight: &after, open },
            printed: now.strip_prefix(earlier).unwrap_or_default(),
            within,
            is_exact: self.is_exact(step, previous, after.design),
            follows_sibling: sibling.is_some(),
            was_compiling: was_open
                .is_some_and(|open| !self.plan.is_in_brackets(open.opener..step.word)),
            is_return: last.is_some_and(|last| last.depth > step.depth),
        };

        let code = match (after.rows("Bytecode").is_empty() || !step.name.is_empty(), within) {
            (false, _) => before.rows("Bytecode").first().map(|row| bytecode(row)),
            (_, Some((definition, index))) => Some(strip(definition, |it| it == index)),
            (_, None) => open.map(|open| {
                let old = was_open.map_or(&[][..], |it| &it.slots);
                strip(open, |it| {
                    old.get(it).is_none() || was_open.map(|old| old.text(it)) != Some(open.text(it))
                })
            }),
        };
        let span = |word: usize| Span::of(&self.plan.words[word].place);
        let inner = within.and_then(|(definition, index)| span(definition.slots[index].word));
        let is_typed = step.depth == 0 && inner.is_none();
        let (word, caller) =
            if is_typed { (span(step.word), None) } else { (inner, span(step.word)) };
        Ok(json!({
            "sentence": change.sentence(),
            "answers": answers,
            "word": word,
            "caller": caller,
            "code": code,
            "panels": panels(&change.after),
            "earlier": panels(&change.before),
        }))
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
