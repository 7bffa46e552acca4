//! What stage 7 makes of a word. It depends on the processor, so it is never written into a page.

use crate::block::Block;
use crate::html;
use anyhow::{Context, Result, bail};

/// `native STAGE PART`, where the part is `ir` or `code`. The body ends with a `SEE-NATIVE`.
pub fn render(block: &Block) -> Result<String> {
    let outcome = block.stage(0)?.run(&block.body);
    if let Some(error) = outcome.error {
        bail!("{error}");
    }
    let (_, listings) =
        outcome.output.split_once("\\ Cranelift IR\n").context("nothing was compiled")?;
    let (instructions, assembly) =
        listings.split_once("\\ machine code\n").context("no machine code")?;
    let (label, text) = match block.argument(1)? {
        "ir" => ("Cranelift IR, without the cold blocks".to_owned(), warm_blocks(instructions)),
        "code" => {
            (format!("{}, up to the first return", std::env::consts::ARCH), first_path(assembly))
        }
        other => bail!("there is no part `{other}`"),
    };
    Ok(html::label(&label) + &html::code("native", &html::escape(text.trim_end())))
}

fn warm_blocks(instructions: &str) -> String {
    let blocks = instructions.trim_end().trim_end_matches('}').split("\n\n").skip(1);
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
