//! What stage 7 makes of a word. That depends on the machine, so the book shows one kind, and only
//! that kind can check it.

use crate::markdown::{block, label};
use crate::part::Part;
use anyhow::{Context, Result, anyhow, bail};

pub const CAN_CHECK: bool = cfg!(all(target_arch = "x86_64", target_os = "linux"));

/// `native STAGE ir|cold|code`. The input's first line ends with a `SEE-NATIVE`. Each
/// of the others is `TEXT => NOTE`, and puts a note beside the next line that has the text.
pub fn write(part: &Part) -> Result<String> {
    if !CAN_CHECK {
        return Ok(part.body.to_owned());
    }
    let (source, notes) = part.input.split_once('\n').unwrap_or_default();
    let [instructions, assembly] = &listings(part, 0, source)?;
    let (what, text) = match part.argument(1)? {
        "ir" => ("Cranelift IR, without the cold blocks", blocks(instructions, false)),
        "cold" => ("Cranelift IR, only the cold blocks", blocks(instructions, true)),
        "code" => ("x86-64, up to the first return", first_path(assembly)),
        other => bail!("`{other}` is not `ir`, `cold` or `code`"),
    };
    Ok(block("native", &annotate(text.trim_end(), notes)?) + &label(what))
}

/// The IR and the machine code that a line prints, on the stage that this argument names.
pub fn listings(part: &Part, argument: usize, source: &str) -> Result<[String; 2]> {
    let outcome = part.stage(argument)?.run(source);
    if let Some(error) = outcome.error {
        bail!("{error}");
    }
    let (_, listings) =
        outcome.output.split_once("\\ Cranelift IR\n").context("nothing was compiled")?;
    let both = listings.split_once("\\ machine code\n").context("no machine code")?;
    Ok([both.0, both.1].map(str::to_owned))
}

fn annotate(text: &str, notes: &str) -> Result<String> {
    let (mut notes, mut annotated) = (notes.lines().peekable(), String::new());
    for line in text.lines() {
        let fits = |note: &&str| note.split_once(" => ").is_some_and(|(it, _)| line.contains(it));
        annotated += &match notes.next_if(fits).and_then(|note| note.split_once(" => ")) {
            Some((_, note)) => format!("{line:35}  ; {note}\n"),
            None => format!("{line}\n"),
        };
    }
    notes
        .next()
        .map_or(Ok(annotated), |note| Err(anyhow!("no line is left for `{note}` in\n{text}")))
}

pub fn blocks(instructions: &str, are_cold: bool) -> String {
    let first = instructions.find("block0(").unwrap_or(0);
    let blocks = instructions[first..].trim_end().trim_end_matches('}').split("\n\n");
    let lines = blocks.filter(|block| block.contains(" cold:") == are_cold).flat_map(str::lines);
    // The remarks repeat the constants, and the flags are the same on every load and store.
    let plain =
        |line: &str| line.split("  ; ").next().unwrap_or(line).replace(" notrap aligned", "");
    lines.map(|line| plain(line) + "\n").collect()
}

fn first_path(assembly: &str) -> String {
    let lines = Vec::from_iter(assembly.lines().filter(|line| !line.contains("unwind")));
    let end = lines
        .iter()
        .position(|line| line.trim().starts_with("ret"))
        .map_or(lines.len(), |at| at + 1);
    lines[..end].join("\n")
}
