//! `SEE-NATIVE` and `DUMP-NATIVE`: a word as Cranelift's instructions, and as the processor's.

use crate::compiler::{Entry, Report};
use crate::jit::{Listing, Need};
use crate::supply::Supply;
use std::collections::BTreeSet;
use transforth_common::{Result, Stage};
use transforth_stage6::seam::Machine;

/// `(SEE-NATIVE) ( xt as-bytes? -- )`
pub fn see(machine: &mut Machine, supply: &mut Supply) -> Result {
    let show = if machine.pop()? == 0 { as_text } else { as_bytes };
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
            let listing = product.and_then(|product| product.listing);
            let [instructions, assembly] = listing.map(show).unwrap_or_default();
            let remarks = remarks(&name, &report, machine);
            format!("{remarks}\\ Cranelift IR\n{instructions}\n\\ machine code\n{assembly}")
        }
    };
    machine.io().print(text)
}

fn as_text(Listing(mut function, code): Listing) -> [String; 2] {
    function.srclocs.clear();
    [function.to_string(), code.vcode.unwrap_or_default()]
}

/// Each line begins with the address of the cell that it comes of, if it comes of one.
fn as_bytes(Listing(function, code): Listing) -> [String; 2] {
    let place_of = |offset: u32| {
        let places = code.buffer.get_srclocs_sorted();
        let place = places.get(places.partition_point(|place| place.end <= offset));
        place.filter(|place| place.start <= offset && !place.loc.is_default()).map(|it| it.loc)
    };
    let bytes = Vec::from_iter((0..).map(place_of).zip(code.code_buffer()));
    let lines = bytes.chunk_by(|a, b| a.0 == b.0).flat_map(|run| run.chunks(16)).map(|line| {
        let place = line[0].0.map(|place| place.to_string()).unwrap_or_default();
        let bytes = String::from_iter(line.iter().map(|(_, byte)| format!(" {byte:02x}")));
        format!("{place:8}{bytes}\n")
    });
    [function.to_string(), lines.collect()]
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
