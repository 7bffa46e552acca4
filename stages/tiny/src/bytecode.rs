//! `tiny --bytecode`: runs a program on the bare machine.

use crate::machine::{Event, Fault, Machine};
use crate::program::Program;
use transforth_common::{Error, Failure, Host, Result, Source, describe_stray};

/// Runs until the program returns, or comes to the end of its text.
pub fn run(source: Source, host: &mut dyn Host) -> Result<(), Failure> {
    let program = Program::read(source)?;
    let mut machine = Machine::new(&program);
    let end = program.text().len() as u16;
    // Code outside the text has no line, so its faults are laid on the jump that led there.
    let mut last_in_text = 0;
    let result = loop {
        machine.skip();
        last_in_text = if machine.pc < end { machine.pc } else { last_in_text };
        if machine.pc == end {
            break Ok(());
        }
        match step(&mut machine, &program, host) {
            Ok(true) => {}
            done => break done.map(drop),
        }
    };
    let flushed = host.flush();
    result.and(flushed).map_err(|error| Failure::new(error, program.place(last_in_text)))
}

/// Returns whether the program goes on.
fn step(machine: &mut Machine, program: &Program, host: &mut dyn Host) -> Result<bool> {
    host.step()?;
    let pc = machine.pc;
    let instruction = host.is_tracing().then(|| instruction_at(machine, pc));
    let event = machine.step(program).map_err(|fault| explain(fault, machine, pc))?;
    match event {
        Some(Event::Write(byte)) => host.write(&[byte])?,
        Some(Event::Read) => {
            let byte = host.key()?.map_or(u16::MAX, u16::from);
            machine.push(byte).map_err(|fault| explain(fault, machine, pc))?;
        }
        _ => {}
    }
    if let Some(instruction) = instruction {
        let stack = Vec::from_iter(machine.stack.iter().map(|cell| cell.cast_signed().into()));
        host.trace(0, &format!("{pc:>5}  {instruction}"), &stack)?;
    }
    Ok(!matches!(event, Some(Event::Return)))
}

pub(crate) fn instruction_at(machine: &Machine, pc: u16) -> String {
    let bytes = &machine.memory[pc.into()..];
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(5)]);
    text.chars().take(if text.starts_with([':', '$']) { 2 } else { 1 }).collect()
}

fn explain(fault: Fault, machine: &Machine, pc: u16) -> Error {
    let instruction = instruction_at(machine, pc);
    Error::Message(match fault {
        Fault::Empty => format!("the stack is empty: `{instruction}` needs more cells"),
        Fault::Full => "the stack is full".to_owned(),
        Fault::NoLabel(name) => format!("there is no label `:{}`", name.escape_ascii()),
        Fault::Unknown if instruction == "\0" => format!("no instruction at address {pc}"),
        Fault::Unknown => {
            let stray = describe_stray(&instruction).map(|stray| format!("; {stray}"));
            format!("unknown instruction `{instruction}`{}", stray.unwrap_or_default())
        }
    })
}
