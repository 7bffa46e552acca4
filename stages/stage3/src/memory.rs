//! One array of cells, which holds the program's data and the program itself.

use crate::Forth;
use std::rc::Rc;
use transforth_common::{Error, Result, limits};

/// What an address holds. Every kind can be run.
pub enum Cell {
    /// Running it pushes the number.
    Int(i64),
    /// Running it calls the closure.
    Callable(Rc<Callable>),
    /// Running it runs each address in turn.
    List(Vec<usize>),
}

pub struct Callable {
    /// How `SEE` and `DUMP` show it, since a closure cannot be printed.
    pub label: String,
    pub code: Box<dyn Fn(&mut Forth) -> Result>,
}

impl Cell {
    pub fn callable(label: &str, code: impl Fn(&mut Forth) -> Result + 'static) -> Self {
        Self::Callable(Rc::new(Callable { label: label.to_owned(), code: Box::new(code) }))
    }

    fn addresses(&self) -> &[usize] {
        if let Self::List(addresses) = self { addresses } else { &[] }
    }
}

#[derive(Default)]
pub struct Memory {
    cells: Vec<Cell>,
    /// The cells below this address belong to the built-in words.
    fence: usize,
    /// The addresses in all lists together. They count against the same limit as the cells.
    listed: usize,
}

impl Memory {
    pub fn get(&self, address: usize) -> Result<&Cell> {
        self.cells.get(address).ok_or(Error::InvalidAddress(address as i64))
    }

    pub fn fetch(&self, address: usize) -> Result<i64> {
        match self.get(address)? {
            Cell::Int(number) => Ok(*number),
            _ => Err(Error::NotANumber(address)),
        }
    }

    /// Changes an int cell. Code cannot be overwritten with a number.
    pub fn store(&mut self, address: usize, number: i64) -> Result {
        // A built-in variable must stay writable. `CREATE` left its address in the cell before.
        let is_variable = || self.fetch(address.wrapping_sub(1)) == Ok(address as i64);
        if self.is_built_in(address) && !is_variable() {
            return Err(Error::ReadOnly(address));
        }
        self.fetch(address)?;
        self.cells[address] = Cell::Int(number);
        Ok(())
    }

    /// The first free address.
    pub fn here(&self) -> usize {
        self.cells.len()
    }

    /// Puts a cell at the first free address, and returns that address.
    pub fn push(&mut self, cell: Cell) -> Result<usize> {
        self.check_room(1)?;
        self.cells.push(cell);
        Ok(self.here() - 1)
    }

    /// Takes `count` more cells, each holding 0.
    pub fn grow(&mut self, count: usize) -> Result {
        self.check_room(count)?;
        self.cells.resize_with(self.here() + count, || Cell::Int(0));
        Ok(())
    }

    /// Gives back every cell from `address` up.
    pub fn truncate(&mut self, address: usize) {
        let freed = self.cells.drain(address.min(self.cells.len())..);
        self.listed -= freed.map(|cell| cell.addresses().len()).sum::<usize>();
    }

    /// The addresses in the list at `list`. Any other kind of cell has none.
    pub fn list(&self, list: usize) -> Result<&[usize]> {
        self.get(list).map(Cell::addresses)
    }

    /// Replaces a cell with an empty list.
    pub fn make_list(&mut self, address: usize) -> Result {
        self.listed -= self.list(address)?.len();
        self.cells[address] = Cell::List(Vec::new());
        Ok(())
    }

    pub fn append(&mut self, list: usize, address: usize) -> Result {
        self.check_room(1)?;
        let Some(Cell::List(addresses)) = self.cells.get_mut(list) else {
            return Err(Error::NotDefining);
        };
        addresses.push(address);
        self.listed += 1;
        Ok(())
    }

    fn check_room(&self, count: usize) -> Result {
        let room = limits::MEMORY_ITEMS - self.here() - self.listed;
        if count <= room { Ok(()) } else { Err(Error::OutOfMemory) }
    }

    /// Declares every cell so far to be built in.
    pub fn seal(&mut self) {
        self.fence = self.here();
    }

    pub fn is_built_in(&self, address: usize) -> bool {
        address < self.fence
    }
}
