//! The outer interpreter, and the words that compile into memory or take it back.

use crate::Forth;
use crate::dictionary::Header;
use crate::memory::Cell;
use transforth_common::{Error, Result, Stage, number};

impl Forth {
    pub fn interpret(&mut self) -> Result {
        while let Some(token) = self.io.next_word() {
            self.list = self.list.filter(|_| self.is_defining());
            match (self.dictionary.find(&token), self.compiling) {
                (Some((address, header)), true) if !header.immediate => self.compile(address)?,
                (Some((_, header)), false) if header.compile_only => {
                    return Err(Error::CompileOnly(header.name.clone()));
                }
                (Some((address, _)), _) => self.execute(address)?,
                (None, true) => self.compile_cell(Cell::Int(number::parse(&token)?))?,
                (None, false) => {
                    self.stack.push(number::parse(&token)?)?;
                    self.trace_as(&token)?;
                }
            }
        }
        Ok(())
    }

    /// Appends an address to the open list.
    pub fn compile(&mut self, address: usize) -> Result {
        self.memory.append(self.open_list()?, address)
    }

    /// A list holds only addresses, so anything else must first be given one.
    fn compile_cell(&mut self, cell: Cell) -> Result {
        let address = self.memory.push(cell)?;
        self.compile(address)
    }

    pub fn open_list(&self) -> Result<usize> {
        self.list.ok_or(Error::NotDefining)
    }

    /// Puts a cell in memory under a name that stays hidden for now.
    pub fn start(&mut self, name: &str, cell: Cell) -> Result<usize> {
        if self.is_defining() {
            return Err(Error::StillDefining);
        }
        let address = self.memory.push(cell)?;
        self.dictionary.start(name, address);
        Ok(address)
    }

    pub fn colon(&mut self) -> Result {
        let name = self.io.name()?;
        self.list = Some(self.start(&name, Cell::List(Vec::new()))?);
        self.io.mark_opening();
        self.set_compiling(true)
    }

    pub fn semicolon(&mut self) -> Result {
        self.dictionary.finish();
        self.floor = self.memory.here();
        self.set_compiling(false)
    }

    pub fn set_compiling(&mut self, compiling: bool) -> Result {
        if compiling && !self.is_defining() {
            return Err(Error::NotDefining);
        }
        self.compiling = compiling;
        Ok(())
    }

    pub fn constant(&mut self) -> Result {
        let cell = Cell::Int(self.stack.pop()?);
        let name = self.io.name()?;
        self.start(&name, cell)?;
        self.dictionary.finish();
        self.floor = self.memory.here();
        Ok(())
    }

    /// `>LIST` turns a cell into an empty list, and compiles into that from now on.
    pub fn reopen(&mut self) -> Result {
        let address = self.stack.pop_address()?;
        if self.memory.is_built_in(address) {
            return Err(Error::ReadOnly(address));
        }
        self.memory.make_list(address)?;
        self.list = Some(address);
        Ok(())
    }

    /// Reads a name, and finds its address and header.
    pub fn tick(&mut self) -> Result<(usize, &Header)> {
        let name = self.io.name()?;
        self.dictionary.find(&name).ok_or(Error::Unknown(name))
    }

    /// Puts off by one step what the next word would do now: run if immediate, else be compiled.
    pub fn postpone(&mut self) -> Result {
        let (address, header) = self.tick()?;
        if header.immediate {
            return self.compile(address);
        }
        let label = format!("POSTPONE {}", header.name);
        self.compile_cell(Cell::callable(&label, move |forth| forth.compile(address)))
    }

    /// Reads the text after `word`, and does `action` with it: now, or when the definition runs.
    pub fn quoted(&mut self, word: &str, action: fn(&mut Forth, &str) -> Result) -> Result {
        let text = self.io.text_until('"')?;
        if !self.compiling {
            return action(self, &text);
        }
        let label = format!("{word} {text}\"");
        self.compile_cell(Cell::callable(&label, move |forth| action(forth, &text)))
    }

    /// Changes the header of the newest word, unless that is built in.
    pub fn flag_latest(&mut self, change: fn(&mut Header)) -> Result {
        if self.memory.is_built_in(self.dictionary.latest()) {
            return Err(Error::NoWord);
        }
        self.dictionary.flag_latest(change);
        Ok(())
    }

    /// A negative count gives cells back, but none that a definition needs.
    pub fn allot(&mut self) -> Result {
        let count = self.stack.pop()?;
        if count >= 0 {
            return self.memory.grow(count.try_into().unwrap_or(usize::MAX));
        }
        let here = self.memory.here() as i64 + count;
        let is_free = |&here: &usize| here >= self.floor && !self.is_defining();
        let here = usize::try_from(here).ok().filter(is_free).ok_or(Error::InvalidAddress(here))?;
        self.memory.truncate(here);
        Ok(())
    }

    pub fn forget(&mut self) -> Result {
        let (address, header) = self.tick()?;
        let name = header.name.clone();
        if self.memory.is_built_in(address) {
            return Err(Error::BuiltIn(name));
        } else if self.is_defining() {
            return Err(Error::StillDefining);
        }
        self.remove_from(address);
        Ok(())
    }

    /// Memory is handed out in order, so all that came after a word lies above its address.
    pub fn remove_from(&mut self, address: usize) {
        self.dictionary.remove_from(address);
        self.memory.truncate(address);
        self.floor = address;
    }
}
