//! Making a machine: from stage 5 while stage 6 is built, and from the saved result ever after.

use crate::throw::Throw;
use crate::{Machine, map, ops, services};
use transforth_common::{Result, Stack, limits};
use transforth_stage4::layout::{COMPILE_ONLY, DP, FLAGS, HIDDEN, LATEST};
use transforth_stage5::{Image, SPARE, System};

impl Machine {
    /// Stage 5 with all its scaffolding in view, and with a word for each op, service and number.
    pub fn bare() -> Result<Self> {
        let mut machine = Self::load(&System::build().save()?)?;
        machine.show_only(|_, _| true)?;
        let kinds = ops::codes().filter(|(_, name, _)| name.starts_with('^'));
        let named = kinds.map(|(_, name, code)| (name, code)).chain(services::CONSTANTS);
        for (name, value) in named.map(|(name, n)| (name.into(), n)).chain(map::constants()) {
            machine.forth().constant(&name, value)?;
        }
        for (op, name, code) in ops::codes().filter(|(_, name, _)| !name.starts_with('^')) {
            machine.point(name, if op.needs_thread() { COMPILE_ONLY } else { 0 }, code)?;
        }
        services::codes().try_for_each(|(name, code)| machine.point(name, 0, code))?;
        Ok(machine)
    }

    /// Makes a word, or gives the old one a new code field, which speeds up its callers too.
    fn point(&mut self, name: &str, flags: i64, code: i64) -> Result {
        match self.built_in(name) {
            Ok(token) => self.store(token, code),
            Err(_) => self.forth().header(name, flags, code),
        }
    }

    /// Asks about each word, newest first. `shows` gets its name, and whether it is in view now.
    pub fn show_only(&mut self, mut shows: impl FnMut(&str, bool) -> bool) -> Result {
        let latest = self.fetch(LATEST)?;
        for token in Vec::from_iter(self.forth().tokens(latest)) {
            let flags = self.fetch(token + FLAGS)?;
            let is_shown = shows(&self.name(token)?, flags & HIDDEN == 0);
            // Only that byte. The index watches the rest of the cell, and would be thrown away.
            let flags = if is_shown { flags & !HIDDEN } else { flags | HIDDEN };
            self.memory().store_bytes(token + FLAGS, &[flags as u8])?;
        }
        Ok(())
    }

    /// What [`Machine::load`] needs to make this machine again.
    pub fn save(&self) -> Result<Image<'_>> {
        self.system.save()
    }

    /// A machine that has the saved dictionary. The newest `MAIN` there is its interpreter.
    pub fn load(image: &Image) -> Result<Self> {
        Ok(Self {
            system: System::load(image, map::size())?,
            floats: Stack::new(Throw::FloatUnderflow.into(), Throw::FloatOverflow.into()),
            locals: Stack::returns(),
            heap: crate::heap::Heap::new(SPARE as usize + map::size()),
            files: Default::default(),
            sources: Default::default(),
            origins: Default::default(),
            world: Default::default(),
            closures: Vec::new(),
            faults: Default::default(),
            paused_in: None,
            is_halted: false,
            cut_back: None,
            failure: None,
            memory_limit: limits::MEMORY_BYTES,
            engine: None,
            library: Default::default(),
        })
    }

    /// Declares all the words so far to be built in.
    pub fn seal(&mut self) -> Result {
        self.store(DP, map::USER).map(|()| self.forth().seal())
    }
}
