//! A function is a service that takes so many numbers, gives so many, and leaves the stacks alone.
//!
//! Whoever calls one need not have its arguments on a stack, and stage 7 has them in registers.

use crate::Machine;
use crate::registers::{bits, real};
use transforth_common::{Error, Result};

/// A function's arguments, and afterwards its results. A float is there as its bits.
pub type Numbers = [i64; 4];

/// Machine code can call a function that has C's convention.
type Direct = extern "C" fn(&mut Machine, &mut Numbers) -> bool;

/// How many numbers, and on which stack.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Group {
    /// How many.
    pub count: usize,
    /// Whether they are on the float stack, and not the data stack.
    pub are_floats: bool,
}

/// A word that is written in Rust, and has a fixed stack effect.
#[non_exhaustive]
pub struct Function {
    pub(super) name: &'static str,
    /// Its arguments.
    pub takes: Group,
    /// Its results.
    pub gives: Group,
    /// It may use all of the machine but its stacks and its position. It returns `false` if it has
    /// left a `failure`, has written to a compiled cell, or has moved memory or its guards.
    pub run: Direct,
    /// The same, on the stacks.
    pub(super) perform: fn(&mut Machine) -> Result,
}

pub trait Number: Copy {
    const IS_FLOAT: bool;
    const FROM_CELL: fn(i64) -> Self;
    const TO_CELL: fn(Self) -> i64;
}

impl Number for i64 {
    const IS_FLOAT: bool = false;
    const FROM_CELL: fn(i64) -> Self = |cell| cell;
    const TO_CELL: fn(Self) -> i64 = |cell| cell;
}

impl Number for f64 {
    const IS_FLOAT: bool = true;
    const FROM_CELL: fn(i64) -> Self = real;
    const TO_CELL: fn(Self) -> i64 = bits;
}

/// A function as a table has it. Its type is its stack effect.
type Typed<A, const N: usize, B, const M: usize> = fn(&mut Machine, [A; N]) -> Result<[B; M]>;

/// Turns lines such as `"FSIN" => |_, [a]| Ok([f64::sin(a)])` into a table.
macro_rules! functions {
    ($($name:literal => $typed:expr,)*) => {
        &[$({
            extern "C" fn run(m: &mut $crate::Machine, numbers: &mut $crate::Numbers) -> bool {
                Function::apply(m, numbers, $typed)
            }
            Function::new($name, $typed, run, |m| Function::on_stacks(m, $typed))
        }),*]
    };
}
pub(super) use functions;

impl Function {
    pub(super) const fn new<A: Number, const N: usize, B: Number, const M: usize>(
        name: &'static str,
        _: Typed<A, N, B, M>,
        run: Direct,
        perform: fn(&mut Machine) -> Result,
    ) -> Self {
        let takes = Group { count: N, are_floats: A::IS_FLOAT };
        Self { name, takes, gives: Group { count: M, are_floats: B::IS_FLOAT }, run, perform }
    }

    #[inline(always)]
    pub(super) fn apply<A: Number, const N: usize, B: Number, const M: usize>(
        m: &mut Machine,
        numbers: &mut Numbers,
        typed: Typed<A, N, B, M>,
    ) -> bool {
        let before = landmarks(m);
        match typed(m, std::array::from_fn(|n| A::FROM_CELL(numbers[n]))) {
            Ok(results) => numbers[..M].copy_from_slice(&results.map(B::TO_CELL)),
            Err(error) => return fail(m, error),
        }
        landmarks(m) == before
    }

    #[inline(always)]
    pub(super) fn on_stacks<A: Number, const N: usize, B: Number, const M: usize>(
        m: &mut Machine,
        typed: Typed<A, N, B, M>,
    ) -> Result {
        let mut cells = [0; N];
        for cell in cells.iter_mut().rev() {
            *cell = if A::IS_FLOAT { &mut m.floats } else { m.data() }.pop()?;
        }
        let results = typed(m, cells.map(A::FROM_CELL))?;
        let stack = if B::IS_FLOAT { &mut m.floats } else { m.data() };
        results.into_iter().try_for_each(|result| stack.push(B::TO_CELL(result)))
    }
}

/// For a function that changes none of these, Rust works out the comparison while it compiles.
#[inline(always)]
fn landmarks(m: &mut Machine) -> impl PartialEq + use<> {
    let is_rewritten = m.memory().rewritten.is_some();
    let (bytes, guards) = m.memory().unchecked();
    (bytes.as_ptr(), bytes.len(), guards.as_ptr(), guards.len(), is_rewritten)
}

#[cold]
fn fail(m: &mut Machine, error: Error) -> bool {
    m.failure = Some(error);
    false
}
