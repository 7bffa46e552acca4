//! The words that need Rust and are too large to be ops. Each gets the whole machine.

mod checks;
mod drive;
mod files;
mod floats;
mod folders;
mod function;
mod marks;
mod memory;
mod mixed;
mod sources;
mod system;
mod text;
mod world;

use crate::{Machine, ops, throw::Throw, verbs::Span};
use function::functions;
use std::sync::LazyLock;
use transforth_common::{Result, number::flag};
use transforth_stage4::layout::FIRST_CODE;

pub use drive::Files;
pub use files::CONSTANTS;
pub use function::{Function, Group, Numbers};
pub use sources::Sources;
pub use system::Closure;
pub use world::World;

/// What a function gives that has no results.
const NOTHING: Result<[i64; 0]> = Ok([]);

type Service = fn(&mut Machine) -> Result;
type Table = &'static [(&'static str, Service)];

/// The functions have the codes that follow those of the ops, and the other services come last.
static FUNCTIONS: LazyLock<Vec<&Function>> = LazyLock::new(|| {
    let inside = [mixed::FUNCTIONS, floats::FUNCTIONS, memory::FUNCTIONS, text::FUNCTIONS];
    let outside = [files::FUNCTIONS, world::FUNCTIONS, marks::FUNCTIONS, checks::FUNCTIONS];
    inside.into_iter().chain(outside).flatten().collect()
});

static OTHERS: LazyLock<Vec<(&str, Service)>> = LazyLock::new(|| {
    let outside = [files::WORDS, folders::WORDS, sources::WORDS, marks::WORDS, world::WORDS];
    [outside.concat(), [floats::WORDS, memory::WORDS, system::WORDS].concat()].concat()
});

const FIRST: i64 = FIRST_CODE + ops::CODES as i64;

/// Each service's name and code.
pub fn codes() -> impl Iterator<Item = (&'static str, i64)> {
    let functions = FUNCTIONS.iter().map(|function| function.name);
    functions.chain(OTHERS.iter().map(|&(name, _)| name)).zip(FIRST..)
}

/// Runs the service that a code field stands for, if there is one.
pub fn perform(code: i64, m: &mut Machine) -> Option<Result> {
    if let Some(function) = Function::of(code) {
        return Some((function.perform)(m));
    }
    let index = usize::try_from(code.wrapping_sub(FIRST)).ok()?.checked_sub(FUNCTIONS.len())?;
    OTHERS.get(index).map(|(_, service)| service(m))
}

impl Function {
    /// The function that a code field stands for.
    pub fn of(code: i64) -> Option<&'static Self> {
        FUNCTIONS.get(usize::try_from(code.wrapping_sub(FIRST)).ok()?).copied()
    }
}
