//! `transforth check`: runs cases on a stage or on the reader's own Forth, and judges them.

use crate::program::{Ending, Program};
use crate::report::{BAD, GOOD, HEADING, Report, expected_json, outcome_json};
use crate::{Chapter, LADDER, Rung, Topic, table};
use indicatif::ProgressBar;
use serde_json::{Value, json};
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;
use transforth_common::cases::{self, Case, Expected, Outcome, quote};
use transforth_common::describe_stray;
use transforth_terminal::{complain, open, report};

/// A program that hangs on this many cases in a row will hang on the rest.
const PATIENCE: usize = 3;

#[derive(clap::Args)]
pub struct Options {
    /// Run the cases that hold on this stage [default: the last]
    #[arg(long, value_parser = Rung::named)]
    stage: Option<&'static Rung>,
    /// Only the built-in cases of this topic; may be repeated
    #[arg(long, value_parser = Topic::named, conflicts_with = "files")]
    topic: Vec<&'static Topic>,
    /// Only the cases that any standard Forth should pass
    #[arg(long)]
    standard: bool,
    /// How many failures to show
    #[arg(long, value_name = "COUNT", default_value_t = 5)]
    show: usize,
    /// How long your program may take for one case
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    timeout: Duration,
    /// Your own .cases files, in place of the built-in table
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Your own Forth. It gets each source on standard input, or in a file named in place of {}
    #[arg(last = true)]
    program: Vec<OsString>,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().filter(|&seconds| 0.0 < seconds && seconds <= 86_400.0);
    seconds
        .map(Duration::from_secs_f64)
        .ok_or_else(|| "expected a number of seconds above 0, up to 86400".into())
}

pub struct Verdict {
    stage: &'static Rung,
    passed: usize,
    failures: Vec<Miss>,
    /// Cases that are for other stages, or not standard.
    skipped: usize,
    /// Cases left out because the program kept hanging.
    not_run: usize,
    show: usize,
}

/// A case that failed.
struct Miss {
    case: Case,
    outcome: Outcome,
    chapter: Option<Chapter>,
}

/// Returns `None`, having said why, if the check could not be made at all.
pub fn run(options: &Options) -> Option<Verdict> {
    let stage = options.stage.or(LADDER.last())?;
    let (cases, skipped): (Vec<_>, Vec<_>) =
        load(options)?.into_iter().partition(|(case, topic)| {
            let is_standard = case.is_standard() && !topic.is_some_and(|topic| topic.is_internal);
            stage.is_due(case) && (is_standard || !options.standard)
        });
    if cases.is_empty() {
        complain(&format!("no case to run on {}: {} skipped", stage.name, skipped.len()));
        return None;
    }
    let (skipped, not_run, show) = (skipped.len(), cases.len(), options.show);
    let mut verdict = Verdict { stage, passed: 0, failures: Vec::new(), skipped, not_run, show };

    let program = Program::new(&options.program, options.timeout);
    let progress = ProgressBar::new(cases.len() as u64);
    let mut hangs = 0;
    for (case, topic) in progress.wrap_iter(cases.into_iter()) {
        let (passed, outcome) = match &program {
            None => {
                let outcome = stage.run(&case.source);
                (case.accepts(&outcome), outcome)
            }
            Some(program) => {
                let run = program.run(&case.source).inspect_err(|_| progress.finish_and_clear());
                let (ending, outcome) = run.map_err(|error| complain(&error)).ok()?;
                hangs = if ending == Ending::Hung { hangs + 1 } else { 0 };
                (is_right(&case, ending, &outcome), outcome)
            }
        };
        // A user's case is covered by the chapter in which its first stage begins.
        let first = LADDER.iter().find(|rung| rung.number == *case.stages.start());
        let chapter = topic.map(|topic| topic.chapter).or(first.map(|rung| rung.chapter));
        verdict.not_run -= 1;
        verdict.passed += usize::from(passed);
        verdict.failures.extend((!passed).then_some(Miss { case, outcome, chapter }));
        if hangs == PATIENCE {
            break;
        }
    }
    progress.finish_and_clear();
    Some(verdict)
}

/// Another Forth has its own words for its errors, so any orderly failure meets a `fails`.
fn is_right(case: &Case, ending: Ending, outcome: &Outcome) -> bool {
    match case.expected {
        Expected::Prints(_) => case.accepts(outcome),
        Expected::Fails(_) => ending == Ending::Failed,
    }
}

/// The cases, each with its topic if it is built in.
fn load(options: &Options) -> Option<Vec<(Case, Option<&'static Topic>)>> {
    if options.files.is_empty() {
        let built_in = table::select(&options.topic);
        return Some(built_in.map(|(topic, case)| (case.clone(), Some(topic))).collect());
    }
    let mut all = Vec::new();
    for path in &options.files {
        let cases = cases::parse(open(path)?).map_err(|failure| report(&failure, &[])).ok()?;
        all.extend(cases.into_iter().map(|case| (case, None)));
    }
    Some(all)
}

impl Miss {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { case, outcome, chapter } = self;
        let comment = if case.comment.is_empty() { "" } else { "  // " };
        let remark = case.comment.replace(char::is_control, " ");
        let line = &case.place.line;
        writeln!(out, "{BAD}FAIL{BAD:#} {}:{}{comment}{remark}", line.origin, line.number)?;
        writeln!(out, "  source    {}", quote(&case.source))?;
        writeln!(out, "  expected  {}", case.expected)?;
        writeln!(out, "  actual    {}", abridge(&outcome.to_string()))?;
        if let Some(hint) = self.hint() {
            writeln!(out, "  hint      {hint}")?;
        }
        if let Some(Chapter { title, file }) = chapter {
            writeln!(out, "  chapter   {title} (book/src/{file})")?;
        }
        writeln!(out)
    }

    /// Points out a difference that the eye would miss.
    fn hint(&self) -> Option<String> {
        let (Expected::Prints(wanted) | Expected::Fails(wanted)) = &self.case.expected;
        let is_spacing = self.outcome.error.is_none()
            && matches!(self.case.expected, Expected::Prints(_))
            && wanted.split_whitespace().eq(self.outcome.output.split_whitespace());
        if wanted.contains('\u{A0}') {
            Some("the expected text holds a no-break space (U+00A0)".to_owned())
        } else if is_spacing {
            Some("only the white space differs".to_owned())
        } else {
            describe_stray(&self.case.source).or_else(|| describe_stray(wanted))
        }
    }

    fn json(&self) -> Value {
        json!({
            "file": *self.case.place.line.origin,
            "line": self.case.place.line.number,
            "source": self.case.source,
            "comment": self.case.comment,
            "expected": expected_json(&self.case.expected),
            "actual": outcome_json(&self.outcome),
            "chapter": self.chapter.map(|chapter| chapter.title),
        })
    }
}

/// Keeps the two ends of a flood of output. The end holds the error.
fn abridge(text: &str) -> String {
    match (text.char_indices().nth(800), text.char_indices().nth_back(200)) {
        (Some((head, _)), Some((tail, _))) if head < tail => {
            format!("{} ... {}", &text[..head], &text[tail..])
        }
        _ => text.to_owned(),
    }
}

impl Report for Verdict {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.failures.iter().take(self.show).try_for_each(|miss| miss.text(out))?;
        let failed = self.failures.len();
        if failed > self.show {
            writeln!(out, "and {} more; --show {failed} lists them all", failed - self.show)?;
        }
        if self.not_run > 0 {
            writeln!(out, "stopped after {PATIENCE} time-outs in a row: {} not run", self.not_run)?;
        }
        let style = if self.is_success() { GOOD } else { BAD };
        write!(out, "{HEADING}{}:{HEADING:#} ", self.stage.name)?;
        writeln!(
            out,
            "{style}{} passed, {failed} failed{style:#}, {} skipped",
            self.passed, self.skipped
        )
    }

    fn json(&self) -> Value {
        json!({
            "stage": self.stage.name,
            "passed": self.passed,
            "failed": self.failures.len(),
            "skipped": self.skipped,
            "not_run": self.not_run,
            "failures": Value::from_iter(self.failures.iter().map(Miss::json)),
        })
    }

    fn is_success(&self) -> bool {
        self.failures.is_empty()
    }
}
