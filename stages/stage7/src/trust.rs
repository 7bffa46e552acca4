//! Which cells each function was made from, and which functions a write has made wrong.

use crate::compiler::Entry;
use rustc_hash::{FxHashMap, FxHashSet};
use transforth_common::Result;
use transforth_stage6::seam::{Guard, Machine, Memory, layout::CELL};

#[derive(Default)]
pub struct Trust {
    /// For each function, the cells that it relies on and that can change, with what they held.
    cells: FxHashMap<Entry, Vec<(i64, i64)>>,
    /// The cells whose change has cost us a function once, and more than once.
    changed: FxHashSet<i64>,
    pub restless: FxHashSet<i64>,
}

impl Trust {
    /// From now on, a write to one of these cells is noted in the memory's `rewritten`.
    pub fn rely(&mut self, entry: Entry, addresses: &[i64], memory: &mut Memory) -> Result {
        let mut cells = Vec::new();
        for &address in addresses {
            let guards = memory.unchecked().1.get(address as usize..).unwrap_or_default();
            if !guards.starts_with(&[Guard::ReadOnly; CELL as usize]) {
                memory.guard(address, CELL, Guard::Compiled)?;
                cells.push((address, memory.fetch(address)?));
            }
        }
        self.cells.insert(entry, cells);
        Ok(())
    }

    /// Returns the functions that must not run again.
    pub fn review(&mut self, machine: &mut Machine) -> Result<Vec<Entry>> {
        let (cut, memory) = (machine.cut_back.take(), machine.memory());
        let (gone, written) = (cut.unwrap_or(i64::MAX), memory.rewritten.take());
        // Only the last write is noted, and it may have stored what was there already.
        let all = || self.cells.values().flatten();
        let hit = written.and_then(|at| all().map(|it| it.0).filter(|&it| it + CELL > at).min());
        let differing = all().filter(|&&(at, cell)| memory.fetch(at) != Ok(cell));
        let changed = FxHashSet::from_iter(differing.map(|it| it.0).chain(hit));

        self.restless.extend(changed.intersection(&self.changed));
        self.changed.extend(&changed);
        // What a marker has freed will hold new words, which start with a clean record.
        self.changed.retain(|&at| at < gone);
        self.restless.retain(|&at| at < gone);

        let is_wrong = |&(at, _): &(i64, i64)| at >= gone || changed.contains(&at);
        let stale = self.cells.extract_if(|_, cells| cells.iter().any(is_wrong));
        let stale = Vec::from_iter(stale.map(|(entry, _)| entry));
        if !stale.is_empty() || written.is_some() {
            self.guard_afresh(memory)?;
        }
        Ok(stale)
    }

    /// One of our guards may have hidden a watched byte, so the index of names must look again.
    fn guard_afresh(&self, memory: &mut Memory) -> Result {
        memory.lift(Guard::Compiled);
        memory.disturbed = true;
        self.cells
            .values()
            .flatten()
            .try_for_each(|&(at, _)| memory.guard(at, CELL, Guard::Compiled))
    }
}
