//! What stage 7 makes of a word. That depends on the machine, so the book shows one kind, and only
//! that kind can check it.

use crate::markdown::{block, label};
use crate::part::Part;
use anyhow::{Context, Result, bail};

/// `native STAGE ir` or `native STAGE code`. The input ends with a `SEE-NATIVE`.
pub fn write(part: &Part) -> Result<String> {
    if !cfg!(all(target_arch = "x86_64", target_os = "linux")) {
        return Ok(part.body.to_owned());
    }
    let outcome = part.stage(0)?.run(&part.input);
    if let Some(error) = outcome.error {
        bail!("{error}");
    }
    let (_, listings) =
        outcome.output.split_once("\\ Cranelift IR\n").context("nothing was compiled")?;
    let (instructions, assembly) =
        listings.split_once("\\ machine code\n").context("no machine code")?;
    let (what, text) = match part.argument(1)? {
        "ir" => ("Cranelift IR, without the cold blocks", warm_blocks(instructions)),
        "code" => ("x86-64, up to the first return", first_path(assembly)),
        other => bail!("`{other}` is neither `ir` nor `code`"),
    };
    Ok(block("text", text.trim_end()) + &label(what))
}

fn warm_blocks(instructions: &str) -> String {
    let first = instructions.find("block0(").unwrap_or(0);
    let blocks = instructions[first..].trim_end().trim_end_matches('}').split("\n\n");
    let lines = blocks.filter(|block| !block.contains(" cold:")).flat_map(str::lines);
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
