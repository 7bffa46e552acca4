//! Reading the Forth's memory from outside, for the REPL, and putting it right after an error.

use crate::bytecode::instruction_at;
use crate::machine::{Machine, register};
use crate::{Forth, label};
use transforth_common::{Entry, Panel, glossary};

/// The bit of a header's length byte that hides it. The bits below it are the length.
const HIDDEN: u8 = 0x20;

impl Forth {
    pub fn register(&self, letter: u8) -> u16 {
        self.machine.fetch(register(letter))
    }

    pub fn text(&self, address: u16, length: u16) -> String {
        let bytes = self.machine.memory.iter().skip(address.into()).take(length.into());
        String::from_utf8_lossy(&Vec::from_iter(bytes.copied())).into_owned()
    }

    pub fn data_stack(&self) -> Vec<i64> {
        let addresses = (self.register(b'p')..self.register(b's')).step_by(2);
        addresses.map(|address| self.machine.fetch(address).cast_signed().into()).collect()
    }

    /// The bare machine, and the newest cells of the dictionary.
    pub fn panels(&self, built: &Machine) -> Vec<Panel> {
        let hex = |cell: u16| format!("{cell:04X}");
        let registers =
            (b'a'..=b'z').map(|letter| [char::from(letter).into(), hex(self.register(letter))]);
        let (here, words) = (self.register(b'h'), self.entries(built));
        let first = built.fetch(register(b'h')).max(here.saturating_sub(2 * Panel::ROWS as u16));
        let cells = (first..here).step_by(2).map(|address| {
            let letters = self.text(address, 2).replace(|c: char| !c.is_ascii_graphic(), "·");
            let cell = self.machine.fetch(address);
            [hex(address), hex(cell), letters, self.meaning(cell, built, &words)]
        });
        vec![
            Panel::new("Registers", ["", "hex"], registers),
            Panel::new("Memory", ["address", "cell", "text", "meaning"], cells),
            Panel::of_stack("Machine stack", &self.machine.stack),
            Panel::new("Bytecode", ["pc", "before", "next", "after"], [self.bytecode_at_pc()]),
        ]
    }

    /// A token as a name, even that of a word which the kernel or the prelude has left without one.
    fn meaning(&self, cell: u16, built: &Machine, words: &[Entry]) -> String {
        let is_code = |name| cell < built.fetch(register(b'h')) && built.fetch(cell) == label(name);
        match words.iter().find(|word| word.address == usize::from(cell)) {
            Some(word) => word.name.clone(),
            None if is_code(b'L') => "LIT".into(),
            None if is_code(b'X') => "EXIT".into(),
            None => match self.headers().find(|header| header.wrapping_add(6) == cell) {
                Some(hidden) => self.short_name(hidden),
                None => cell.cast_signed().to_string(),
            },
        }
    }

    /// The address of the next instruction, and its line in three parts.
    fn bytecode_at_pc(&self) -> [String; 4] {
        let mut machine = self.machine.clone();
        machine.skip();
        let (before, rest) = machine.memory.split_at(machine.pc.into());
        let length = instruction_at(&machine, machine.pc).len();
        let (next, after) = rest.split_at(length.min(rest.len()));
        let is_text = |byte: &&u8| (b' '..=b'~').contains(byte);
        let before = &before[before.len() - before.iter().rev().take_while(is_text).count()..];
        let after = &after[..after.iter().take_while(is_text).count()];
        let [before, next, after] = [before, next, after].map(String::from_utf8_lossy);
        [machine.pc.to_string(), before.into(), next.into(), after.into()]
    }

    /// The three letters that a header has, and a `_` for each of the others.
    fn short_name(&self, header: u16) -> String {
        let length = self.machine.memory[usize::from(header)] % HIDDEN;
        let start = self.text(header.wrapping_add(1), length.min(3).into());
        format!("{start:_<0$}", length.into())
    }

    /// The addresses of the headers, newest first, for as long as the links lead downwards.
    fn headers(&self) -> impl Iterator<Item = u16> {
        let older = |&header: &u16| {
            Some(self.machine.fetch(header.wrapping_add(4)))
                .filter(|&link| 0 < link && link < header)
        };
        std::iter::successors(Some(self.register(b'l')), older)
    }

    /// Goes back to the built-in words as they were made, and keeps the user's finished ones.
    pub fn restore(&mut self, built: &Machine) {
        let (fence, oldest) = (built.fetch(register(b'h')), built.fetch(register(b'l')));
        let here =
            Some(self.register(b'n')).filter(|&open| open != 0).unwrap_or(self.register(b'h'));
        let latest = self.register(b'l');
        let is_sound = self.headers().any(|header| header == oldest)
            && (fence..=built.fetch(register(b'v'))).contains(&here)
            && latest < here;

        self.machine.memory[..fence.into()].copy_from_slice(&built.memory[..fence.into()]);
        (self.machine.pc, self.machine.stack) = (built.pc, Vec::new());
        if is_sound {
            self.machine.store(register(b'h'), here);
            self.machine.store(register(b'l'), latest);
        }
    }

    /// A header has only three letters. The glossary has the rest of a built-in word's name.
    pub fn entries(&self, built: &Machine) -> Vec<Entry> {
        let entry = |header: u16| {
            Some(self.machine.memory[usize::from(header)]).filter(|byte| byte & HIDDEN == 0)?;
            let (short, is_built_in) =
                (self.short_name(header), header < built.fetch(register(b'h')));
            let mut names = glossary::all().iter().filter(|_| is_built_in).map(|gloss| gloss.name);
            let start = short.get(..3).unwrap_or(&short);
            let full = names.find(|name| name.len() == short.len() && name.starts_with(start));
            let (address, code) =
                (usize::from(header) + 6, self.machine.fetch(header.wrapping_add(6)));
            let name = full.map_or(short, str::to_owned);
            Some(Entry { name, address, is_primitive: false, contents: format!("code {code:X}") })
        };
        Vec::from_iter(self.headers().filter_map(entry)).into_iter().rev().collect()
    }
}
