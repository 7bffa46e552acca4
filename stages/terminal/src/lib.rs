//! Everything between a stage and a person: arguments, scripts, the REPL and error messages.
//! A stage's `main` is one call to [`main`].

mod diagnostic;
mod hint;
#[cfg(feature = "process")]
mod process;
mod reply;

pub use diagnostic::{diagnose, diagnose_plainly};
#[cfg(feature = "process")]
pub use process::{complain, main, open, report, run};
pub use reply::{prompt, respond};
