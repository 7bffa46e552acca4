//! How far a program may go before it gets an error instead of exhausting the computer.

/// Cells on the data stack, and on the return stack.
pub const STACK_CELLS: usize = 1 << 18;

/// Words that have been called and have not yet returned.
pub const CALL_DEPTH: usize = 1 << 18;

/// Stages 1 and 2: words, and items in their definitions. Stage 3: cells, and addresses in lists.
pub const MEMORY_ITEMS: usize = 1 << 22;

/// From stage 4: where the dictionary ends, in bytes.
pub const DICTIONARY_BYTES: usize = 1 << 25;

/// From stage 4: bytes in one name or string.
pub const TEXT_BYTES: usize = 1 << 20;

/// From stage 5: files that are open at once.
pub const OPEN_FILES: usize = 128;

/// From stage 6: bytes that a program may take with `ALLOT` and `ALLOCATE` together.
pub const MEMORY_BYTES: usize = 1 << 31;

/// Bytes in all the files of a disk that is kept in memory.
pub const RAM_DISK_BYTES: usize = 1 << 24;

/// Bytes in one line of source text.
pub const LINE_BYTES: usize = 1 << 24;

/// Words that one case may execute.
pub const CASE_STEPS: u64 = 50_000_000;

/// Bytes that one case may print.
pub const CASE_OUTPUT: usize = 1 << 20;
