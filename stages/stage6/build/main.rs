//! Boots stage 6 while the crate is built, and saves its dictionary for the binary to start from.

#[path = "../src/machine/mod.rs"]
#[allow(dead_code, reason = "only the finished machine uses all of it")]
mod machine;

use machine::library::{KERNEL, WORD_SETS};
use machine::{Hooks, Machine, ops, services};
use std::collections::HashSet;
use std::path::Path;
use transforth_common::{Error, Result, Stage, glossary};
use transforth_stage4::Forth;
use transforth_stage4::layout::{COMPILE_ONLY, DOCON, FLAGS, HIDDEN, LATEST};
use transforth_stage5::System;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=forth");
    let System { forth, main, idle, .. } = System::build();
    let hooks = Hooks { main, idle, ..Hooks::default() };
    let mut machine = Machine::load(&hooks.save(&forth)?)?;

    set_hidden(&mut machine.system.forth, |_| false)?;
    add_ops(&mut machine.system.forth)?;
    for (name, code) in services::codes() {
        point(&mut machine.system.forth, name, 0, code)?;
    }
    read(&mut machine, KERNEL);
    machine.system.main = machine.system.forth.token("MAIN")?;
    read(&mut machine, WORD_SETS);

    // Of all the scaffolding, only the newest word of each name in the glossary stays in view.
    let hooks = Hooks::from_cells(machine.stack()).ok_or("hooks.fth leaves the hooks")?;
    let mut public = HashSet::<&str>::from_iter(glossary::all().iter().map(|gloss| gloss.name));
    let forth = &mut machine.system.forth;
    set_hidden(forth, |visible| !visible.is_some_and(|name| public.remove(name)))?;
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("image"), hooks.save(forth)?)?)
}

fn read(machine: &mut Machine, files: &[(&str, &str)]) {
    // Our own look-ups have used up the signal that tells Forth to renew its index.
    machine.system.forth.memory.disturbed = true;
    machine.load_prelude(files);
}

fn add_ops(forth: &mut Forth) -> Result {
    for (op, name, code) in ops::codes() {
        if name.starts_with('^') {
            forth.header(name, 0, DOCON)?;
            forth.allot(8).and_then(|body| forth.memory.store(body, code))?;
        } else {
            point(forth, name, if op.needs_thread() { COMPILE_ONLY } else { 0 }, code)?;
        }
    }
    Ok(())
}

/// Makes a word, or gives the one that exists a new code field, which speeds up its callers too.
fn point(forth: &mut Forth, name: &str, flags: i64, code: i64) -> Result {
    match forth.token(name) {
        Ok(token) => forth.memory.store(token, code),
        Err(Error::Unknown(_)) => forth.header(name, flags, code),
        Err(error) => Err(error),
    }
}

/// Asks about each word, newest first. `hides` gets its name, unless it is hidden at present.
fn set_hidden(forth: &mut Forth, mut hides: impl FnMut(Option<&str>) -> bool) -> Result {
    for token in Vec::from_iter(forth.tokens(forth.memory.fetch(LATEST)?)) {
        let (name, flags) = (forth.name(token)?, forth.memory.fetch(token + FLAGS)?);
        let is_hidden = hides((flags & HIDDEN == 0).then_some(&name));
        let flags = if is_hidden { flags | HIDDEN } else { flags & !HIDDEN };
        forth.memory.store(token + FLAGS, flags)?;
    }
    Ok(())
}
