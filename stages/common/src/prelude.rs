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
