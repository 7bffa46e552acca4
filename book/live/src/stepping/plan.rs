//! The steps of a run, which we learn by running it once.

use super::Program;
use crate::session::{ORIGIN, Session};
use crate::watch::{Count, Event};
use std::ops::Range;
use transforth_common::Place;

/// Of a run that is longer, only this much can be stepped through.
pub const MOST: Count = Count { words: 100_000, ticks: 20_000_000 };

/// A word that the outer interpreter has read.
pub struct Word {
    pub place: Place,
    /// Where the next begins on its line. What lies between, it has read itself.
    pub end: Option<usize>,
}

impl Word {
    pub fn line(&self) -> usize {
        self.place.line.number - 1
    }

    pub fn text(&self) -> &str {
        self.place.line.text.get(self.place.span.clone()).unwrap_or_default()
    }
}

/// How to bring a fresh machine to a point of the run.
#[derive(Clone, Copy)]
pub enum Point {
    Start,
    /// By pausing it.
    At(Count),
    /// By giving it the source only as far as this word. One that is compiled leaves no trace.
    After(usize),
    End,
}

#[derive(Clone)]
pub struct Step {
    /// They count from 1. For `tiny`, the numbers between those of two words are instructions.
    pub number: u64,
    /// How many calls down it is.
    pub depth: usize,
    /// What has run or been compiled. An instruction has no name.
    pub name: String,
    /// The index of the word of the source that it is part of.
    pub word: usize,
    pub point: Point,
    pub error: Option<String>,
}

#[derive(Default)]
pub struct Plan {
    pub words: Vec<Word>,
    pub steps: Vec<Step>,
    /// Whether the run goes on beyond the last step.
    pub is_cut: bool,
    counts_instructions: bool,
}

impl Plan {
    pub fn of(program: &Program) -> Result<Self, String> {
        let mut session = Session::start(&program.stage, &program.given)?;
        let mut plan = Self { counts_instructions: program.stage == "tiny", ..Self::default() };
        for (index, line) in program.all_lines().enumerate() {
            let is_shown = index >= program.before.len();
            session.shared.borrow_mut().watch.limit = is_shown.then_some(MOST);
            session.shared.borrow_mut().watch.events = Some(Vec::new());
            let answer = session.enter(line);
            let watch = &mut session.shared.borrow_mut().watch;
            for (count, event) in watch.events.take().unwrap_or_default() {
                plan.add(count, event, program);
            }
            if answer.is_paused {
                return Ok(Self { is_cut: true, ..plan });
            }
            plan.end_word(watch.count, answer.fault.map(|fault| fault.message), program);
        }
        Ok(plan)
    }

    fn add(&mut self, count: Count, event: Event, program: &Program) {
        match event {
            Event::Begun(place) if &*place.line.origin == ORIGIN => {
                let follows = |last: &&mut Word| {
                    last.place.line.number == place.line.number
                        && last.place.span.start < place.span.start
                };
                if let Some(last) = self.words.last_mut().filter(follows) {
                    last.end = Some(place.span.start);
                }
                self.end_word(count, None, program);
                self.words.push(Word { place, end: None });
            }
            Event::Begun(_) => {}
            Event::Finished(depth, name) => {
                let point = Point::At(Count { words: count.words, ..Count::ENDLESS });
                self.push(count, depth, name, point, None);
            }
        }
    }

    /// Each word of the source has a step of its own, even if it has not run.
    fn end_word(&mut self, count: Count, error: Option<String>, program: &Program) {
        let Some(word) = self.words.last() else { return };
        let index = self.words.len() - 1;
        let has_step = self.steps.last().is_some_and(|step| step.word == index && step.depth == 0);
        if !has_step && word.line() >= program.before.len() {
            self.push(count, 0, word.text().to_owned(), Point::After(index), error);
        }
    }

    fn push(
        &mut self,
        count: Count,
        depth: usize,
        name: String,
        point: Point,
        error: Option<String>,
    ) {
        let instructions = if self.counts_instructions { count.ticks } else { 0 };
        let number = self.steps.len() as u64 + 1 + instructions;
        if let Some(word) = self.words.len().checked_sub(1) {
            self.steps.push(Step { number, depth, name, word, point, error });
        }
    }

    /// The number that comes after those of the steps.
    pub fn end(&self) -> u64 {
        self.steps.last().map_or(0, |step| step.number) + 1
    }

    /// The steps that have lower numbers, and the others.
    pub fn split(&self, number: u64) -> (&[Step], &[Step]) {
        self.steps.split_at(self.steps.partition_point(|step| step.number < number))
    }

    pub fn step(&self, number: u64) -> Option<Step> {
        let (earlier, later) = self.split(number);
        let next = later.first().filter(|_| number > 0)?.clone();
        let point = Point::At(Count { ticks: number - earlier.len() as u64, ..Count::ENDLESS });
        let instruction =
            Step { number, depth: 1, name: String::new(), point, error: None, ..next };
        Some(if next.number == number { later[0].clone() } else { instruction })
    }

    /// Whether these words have a `[` that no `]` has closed.
    pub fn is_in_brackets(&self, words: Range<usize>) -> bool {
        self.words[words].iter().map(Word::text).rfind(|text| ["[", "]"].contains(text))
            == Some("[")
    }

    /// The last step before this one that is no deeper. It left the machine as this one found it.
    pub fn before(&self, step: &Step) -> Option<&Step> {
        self.split(step.number).0.iter().rfind(|earlier| earlier.depth <= step.depth)
    }
}
