//! The Forth files that more than one stage loads, each as its name and its text.

/// Stack words, from `PICK`, `ROLL` and `DROP`.
pub const STACK: (&str, &str) = ("stack.fth", include_str!("../forth/stack.fth"));

/// Arithmetic, from `+`, `*` and `/MOD`.
pub const ARITHMETIC: (&str, &str) = ("arithmetic.fth", include_str!("../forth/arithmetic.fth"));

/// Logic from `NAND`, and comparisons from `=` and `<`.
pub const LOGIC: (&str, &str) = ("logic.fth", include_str!("../forth/logic.fth"));

/// White space, from `EMIT`.
pub const OUTPUT: (&str, &str) = ("output.fth", include_str!("../forth/output.fth"));

/// Words for variables, from `@` and `!`.
pub const VARIABLES: (&str, &str) = ("variables.fth", include_str!("../forth/variables.fth"));

/// `[']`, `[CHAR]` and `RECURSE`, from `LITERAL` and `COMPILE,`.
pub const LITERALS: (&str, &str) = ("literals.fth", include_str!("../forth/literals.fth"));

/// The checks that control words pair up.
pub const BALANCE: (&str, &str) = ("balance.fth", include_str!("../forth/balance.fth"));

/// `IF` and `BEGIN` and their relations, from `BRANCH` and `0BRANCH`.
pub const CONTROL: (&str, &str) = ("control.fth", include_str!("../forth/control.fth"));

/// Everyday words that need `IF`.
pub const DECISIONS: (&str, &str) = ("decisions.fth", include_str!("../forth/decisions.fth"));

/// The test that ends a `+LOOP`.
pub const CROSSING: (&str, &str) = ("crossing.fth", include_str!("../forth/crossing.fth"));

/// Counted loops for a machine whose return stack holds return addresses, from `RPICK`.
pub const LOOPS: (&str, &str) = ("loops.fth", include_str!("../forth/loops.fth"));

pub(crate) const ALL: &[(&str, &str)] = &[
    STACK, ARITHMETIC, LOGIC, OUTPUT, VARIABLES, LITERALS, BALANCE, CONTROL, DECISIONS, CROSSING,
    LOOPS,
];
