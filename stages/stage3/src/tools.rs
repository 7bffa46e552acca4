//! Ways to look inside: `WORDS`, `SEE`, `DUMP`, `--trace`, and the list that the book uses.

use crate::Forth;
use crate::memory::Cell;
use transforth_common::{Entry, Panel, Result};

impl Forth {
    pub fn list_words(&mut self) -> Result {
        self.io.print_names(self.dictionary.visible().rev().map(|(_, name)| name).collect())
    }

    pub fn see(&mut self) -> Result {
        let (address, header) = self.tick()?;
        let name = header.name.clone();
        let flag = " IMMEDIATE".repeat(header.immediate.into())
            + &" COMPILE-ONLY".repeat(header.compile_only.into());
        let text = match self.memory.get(address)? {
            Cell::Int(number) => format!("{number} CONSTANT {name}{flag}\n"),
            Cell::Callable(_) => format!("{name} is a primitive\n"),
            Cell::List(addresses) => {
                let body = String::from_iter(addresses.iter().map(|&item| self.source_of(item)));
                format!(": {name} {body};{flag}\n")
            }
        };
        self.io.print(text)
    }

    /// One line a cell: its address, what it holds, and its name if it has one.
    pub fn dump(&mut self) -> Result {
        let count = self.stack.pop()?.try_into().unwrap_or(0);
        for address in (self.stack.pop_address()?..).take(count) {
            self.io.host.step()?;
            let name = self.dictionary.header(address).map_or("", |header| &header.name);
            let line = format!("{address:>5}  {name:<10} {}\n", self.describe(address)?);
            self.io.print(line)?;
        }
        Ok(())
    }

    pub fn entries(&self) -> Vec<Entry> {
        let entry = |(address, name): (usize, &str)| Entry {
            name: name.to_owned(),
            address,
            is_primitive: matches!(self.memory.get(address), Ok(Cell::Callable(_))),
            contents: self.describe(address).unwrap_or_default(),
        };
        self.dictionary.visible().map(entry).collect()
    }

    /// The running lists, what they have put aside, and the newest cells.
    pub fn panels(&self) -> Vec<Panel> {
        let calls = self.calls.iter().enumerate().rev().map(|(n, call)| {
            [n.to_string(), self.show(call.list), call.list.to_string(), call.position.to_string()]
        });
        let newest = self.memory.here().saturating_sub(Panel::ROWS)..self.memory.here();
        let cells = newest.filter(|&address| !self.memory.is_built_in(address)).map(|address| {
            let name = self.dictionary.header(address).map_or("", |header| &header.name);
            let items = self.memory.list(address).into_iter().flatten();
            let items = Vec::from_iter(items.map(|&item| self.show(item))).join("  ");
            [address.to_string(), self.describe(address).unwrap_or_default(), name.into(), items]
        });
        vec![
            Panel::of_stack("Return stack", self.returns.cells()),
            Panel::new("Calls", ["", "list", "address", "next"], calls),
            Panel::new("Memory", ["address", "cell", "name", "meaning"], cells),
        ]
    }

    /// Reports a finished cell to a host that wants it. A built-in word counts as one step.
    pub fn trace(&mut self, address: usize) -> Result {
        let in_prelude =
            || self.calls.last().is_some_and(|call| self.memory.is_built_in(call.list));
        if self.io.host.is_tracing() && !in_prelude() {
            self.trace_as(&self.show(address))?;
        }
        Ok(())
    }

    pub fn trace_as(&mut self, word: &str) -> Result {
        if self.io.host.is_tracing() {
            self.io.host.trace(self.calls.len(), word, self.stack.cells())?;
        }
        Ok(())
    }

    /// An immediate word can only have got into a list by way of `POSTPONE`.
    fn source_of(&self, address: usize) -> String {
        let immediate = self.dictionary.header(address).is_some_and(|header| header.immediate);
        format!("{}{} ", if immediate { "POSTPONE " } else { "" }, self.show(address))
    }

    /// An address as it was written in the source, as far as that is known.
    fn show(&self, address: usize) -> String {
        match (self.dictionary.header(address), self.memory.get(address)) {
            (Some(header), _) => header.name.clone(),
            (None, Ok(Cell::Int(number))) => number.to_string(),
            (None, Ok(Cell::Callable(callable))) => callable.label.clone(),
            (None, _) => format!("(list@{address})"),
        }
    }

    fn describe(&self, address: usize) -> Result<String> {
        Ok(match self.memory.get(address)? {
            Cell::Int(number) => format!("int {number}"),
            Cell::Callable(callable) => format!("callable {}", callable.label),
            Cell::List(addresses) => format!("list {addresses:?}"),
        })
    }
}
