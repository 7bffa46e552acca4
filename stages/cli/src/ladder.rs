//! The stages, in order. A new stage is one more line here.

use crate::table::{self, Chapter};
use transforth_common::Boot;
use transforth_common::cases::{Case, Outcome};

/// One stage.
#[derive(Debug)]
#[non_exhaustive]
pub struct Rung {
    /// The name of its binary.
    pub name: &'static str,
    /// The number by which a `.cases` file names it, or for `tiny`, the stage whose words it has.
    pub number: u32,
    /// Starts a fresh machine.
    pub boot: Boot,
    /// Where the book introduces it.
    pub chapter: Chapter,
}

/// Every stage, in the order of the book.
pub static LADDER: &[Rung] = &[
    Rung { name: "stage1", number: 1, boot: transforth_stage1::boot, chapter: table::WORDS },
    Rung { name: "stage2", number: 2, boot: transforth_stage2::boot, chapter: table::VARIABLES },
    Rung { name: "stage3", number: 3, boot: transforth_stage3::boot, chapter: table::MEMORY },
    Rung { name: "stage4", number: 4, boot: transforth_stage4::boot, chapter: table::HEADERS },
    Rung { name: "stage5", number: 5, boot: transforth_stage5::boot, chapter: table::STREAMS },
    #[cfg(not(feature = "quick"))]
    Rung { name: "stage6", number: 6, boot: transforth_stage6::boot, chapter: table::INPUT },
    #[cfg(not(feature = "quick"))]
    Rung { name: "stage7", number: 7, boot: transforth_stage7::boot, chapter: table::NATIVE },
];

/// The side trip.
pub static TINY: Rung =
    Rung { name: "tiny", number: 3, boot: transforth_tiny::boot, chapter: table::TINY };

impl Rung {
    /// The ladder, and then the side trip.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        LADDER.iter().chain([&TINY])
    }

    /// Whether a case is meant for this stage. `tiny` is measured on those that hold on both 3 and 4.
    pub fn is_due(&self, case: &Case) -> bool {
        case.stages.contains(&self.number) && (self.name != TINY.name || case.stages.contains(&4))
    }

    /// The stage that is written `2` or `stage2`.
    pub fn named(name: &str) -> Result<&'static Self, String> {
        let matches =
            |rung: &&Self| rung.name.eq_ignore_ascii_case(name) || rung.number.to_string() == name;
        Self::all().find(matches).ok_or_else(|| {
            let names = Vec::from_iter(Self::all().map(|rung| rung.name));
            let rest = "; `cargo quick` leaves out stages 6 and 7, and `cargo run --` has them";
            let rest = if cfg!(feature = "quick") { rest } else { "" };
            format!("the stages are {}{rest}", names.join(", "))
        })
    }

    /// Runs Forth on a fresh machine.
    pub fn run(&self, source: &str) -> Outcome {
        Outcome::of(self.boot, source)
    }
}
