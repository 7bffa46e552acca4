//! A word's thread, IR and machine code, with a number on each line that says what belongs together.

use crate::markdown::{block, label};
use crate::native::{CAN_CHECK, blocks, listings};
use crate::part::Part;
use anyhow::{Context, Result, bail};
use iced_x86::{Decoder, DecoderOptions, Formatter, GasFormatter, Instruction, Mnemonic};
use transforth_stage4::layout::CELL;

/// The place of the code that hands over to the interpreter, which is no cell's.
const STOP: i64 = 0;

/// `sides STAGE`. The last word that the input defines is shown.
pub fn write(part: &Part) -> Result<String> {
    if !CAN_CHECK {
        return Ok(part.body.to_owned());
    }
    let name = part.input.split(": ").last().and_then(|rest| rest.split(' ').next());
    let name = name.context("nothing is defined")?;
    let ask = |question: String| {
        let outcome = part.stage(0)?.run(&format!("{}{question}", part.input));
        match outcome.error {
            Some(error) => bail!("{error}"),
            None => Ok(outcome.output),
        }
    };
    let body = ask(format!("' {name} >BODY ."))?.trim().parse()?;
    let thread = thread(&ask(format!("SEE {name}"))?, body);
    let [instructions, bytes] = &listings(part, 0, &format!("{}DUMP-NATIVE {name}", part.input))?;
    let instructions = String::from_iter(instructions.lines().map(unindent));

    let row = |(place, text): (Option<i64>, String)| {
        let index = thread.iter().position(|(address, _)| Some(*address) == place);
        format!("{:>2}  {text}\n", index.map_or(String::new(), |index| (index + 1).to_string()))
    };
    let words = thread.iter().map(|(address, text)| (Some(*address), text.clone()));
    let hot = blocks(&instructions, false);
    let hot = hot.lines().map(|line| {
        let (place, text) = split_place(line);
        (place, if text.starts_with("block") { text.to_owned() } else { format!("  {text}") })
    });
    let text = format!(
        "Thread\n{}\nCranelift IR\n{}\nx86-64\n{}",
        String::from_iter(words.map(row)),
        String::from_iter(hot.map(row)),
        String::from_iter(disassemble(bytes)?.into_iter().map(row)),
    );
    Ok(block("sides", &text) + &label(&part.input.trim().replace('\n', "  ")))
}

/// Each word of what `SEE` has printed, with its operand, and its address.
fn thread(seen: &str, body: i64) -> Vec<(i64, String)> {
    let (mut tokens, mut address, mut words) = (seen.split_whitespace().skip(2), body, Vec::new());
    while let Some(token) = tokens.next() {
        let (text, cells) = match token {
            ";" => ("EXIT".to_owned(), 1),
            _ if token.parse::<i64>().is_ok() => (format!("LIT {token}"), 2),
            _ if token.ends_with("BRANCH") => {
                (format!("{token} {}", tokens.next().unwrap_or("")), 2)
            }
            _ => (token.to_owned(), 1),
        };
        words.push((address, text));
        address += cells * CELL;
    }
    // A target means more as the number of the word that it leads to.
    let targets = Vec::from_iter(words.iter().map(|(address, _)| format!("BRANCH {address}")));
    for (_, text) in &mut words {
        for (target, number) in targets.iter().zip(1..) {
            *text = text.replace(target, &format!("BRANCH to {number}"));
        }
    }
    words
}

fn unindent(line: &str) -> String {
    format!(
        "{}\n",
        Vec::from_iter(line.split("  ; ").next().unwrap_or(line).split_whitespace()).join(" ")
    )
}

fn split_place(line: &str) -> (Option<i64>, &str) {
    match line.strip_prefix('@').and_then(|line| line.split_once(' ')) {
        Some((place, rest)) => (i64::from_str_radix(place, 16).ok(), rest),
        None => (None, line),
    }
}

/// The instructions as far as the first stop. A jump's target gets a label.
fn disassemble(dump: &str) -> Result<Vec<(Option<i64>, String)>> {
    let (mut places, mut bytes) = (Vec::new(), Vec::new());
    for (place, text) in dump.lines().map(split_place) {
        for byte in text.split_whitespace() {
            places.push(place);
            bytes.push(u8::from_str_radix(byte, 16)?);
        }
    }
    let all = Decoder::new(64, &bytes, DecoderOptions::NONE).into_iter();
    let mut hot = Vec::from_iter(all.take_while(|it| places[it.ip() as usize] != Some(STOP)));
    // The first stop may have begun with instructions that have no place.
    while hot.pop_if(|it| !matches!(it.mnemonic(), Mnemonic::Ret | Mnemonic::Jmp)).is_some() {}
    let is_jump =
        |it: &Instruction| it.near_branch_target() != 0 && it.mnemonic() != Mnemonic::Call;
    let is_target = |at: &u64| hot.iter().any(|it| is_jump(it) && it.near_branch_target() == *at);
    let targets = Vec::from_iter(hot.iter().map(Instruction::ip).filter(is_target));
    let name = |at: u64| targets.iter().position(|&it| it == at).map(|n| format!("label{}", n + 1));

    let (mut lines, mut formatter) = (Vec::new(), GasFormatter::new());
    formatter.options_mut().set_space_after_operand_separator(true);
    formatter.options_mut().set_signed_immediate_operands(true);
    for instruction in &hot {
        let mut text = String::new();
        if is_jump(instruction) {
            formatter.format_mnemonic(instruction, &mut text);
            text +=
                &format!(" {}", name(instruction.near_branch_target()).unwrap_or("stop".into()));
        } else {
            formatter.format(instruction, &mut text);
        }
        lines.extend(name(instruction.ip()).map(|name| (None, format!("{name}:"))));
        lines.push((places[instruction.ip() as usize], format!("  {text}")));
    }
    Ok(lines)
}
