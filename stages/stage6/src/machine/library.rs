//! The Forth files that the build script reads, in its order.

use transforth_common::{Sources, sources};

macro_rules! files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../../forth/", $name)))),*] };
}

/// Stage 5's interpreter reads these. The last one holds the interpreter that reads the rest.
pub const KERNEL: &[(&str, &str)] = files! {
    "override.fth" "core.fth" "compiler.fth" "control.fth" "values.fth" "format.fth" "input.fth"
    "parse.fth" "number.fth" "search.fth" "interpret.fth"
};

pub const WORD_SETS: &[(&str, &str)] = files! {
    "exception.fth" "memory.fth" "double.fth" "string.fth" "file.fth" "block.fth" "float.fth"
    "locals.fth" "facility.fth" "tools.fth" "environment.fth" "gforth.fth" "gforth-compiler.fth"
    "hooks.fth"
};

/// Those, and the Rust files that define words.
pub fn sources() -> Sources {
    sources![
        "machine/ops.rs", "machine/services/files.rs", "machine/services/floats.rs",
        "machine/services/memory.rs", "machine/services/mixed.rs", "machine/services/sources.rs",
        "machine/services/system.rs", "machine/services/text.rs";
        KERNEL, WORD_SETS
    ]
}
