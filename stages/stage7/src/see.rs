//! `SEE-NATIVE`: a word as Cranelift's instructions, and as the processor's.

use crate::compiler::{Entry, Report};
use crate::jit::{Need, Product};
use crate::supply::Supply;
use std::collections::BTreeSet;
use transforth_common::{Result, Stage};
use transforth_stage6::seam::Machine;

/// `(SEE-NATIVE) ( xt -- )`
pub fn see(machine: &mut Machine, supply: &mut Supply) -> Result {
    let token = machine.pop()?;
    let name = machine.name(token)?;
    let report = supply.order(Entry::Word(token), None, machine, Need::Listed);
    let wait = || supply.code().map_or(Ok(None), |code| code.shelf.borrow_mut().collect(true));
    let text = match report.and_then(|report| Ok((report, wait()?))) {
        Err(why) => format!("{name} stays threaded: {why}\n"),
        Ok((report, _)) if report.delegated == [token] => {
            format!("{name} stays threaded: it is a primitive that only Rust can run\n")
        }
        Ok((report, product)) => {
            let Product { instructions, assembly, .. } = product.unwrap_or_default();
            let remarks = remarks(&name, &report, machine);
            format!("{remarks}\\ Cranelift IR\n{instructions}\n\\ machine code\n{assembly}")
        }
    };
    machine.io().print(text)
}

fn remarks(name: &str, report: &Report, machine: &Machine) -> String {
    let names = report.delegated.iter().filter_map(|&token| machine.name(token).ok());
    let names = Vec::from_iter(BTreeSet::from_iter(names)).join(" ");
    let delegated = (!names.is_empty()).then(|| format!("\\ {name} calls on Rust for {names}\n"));
    let excuses = BTreeSet::from_iter(&report.excuses).into_iter();
    delegated
        .into_iter()
        .chain(excuses.map(|why| format!("\\ part of {name} stays threaded: {why}\n")))
        .collect()
}
