//! The functions that have been made, and those that are on order.

use crate::compiler::{self, Decoder, Entry, Report, Shape};
use crate::context::TOKEN_BITS;
use crate::jit::{Excused, Jit, Need, Order, Product};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

pub struct Shelf {
    jit: Jit,
    /// The address of each function, or `None` while it is on order.
    functions: FxHashMap<Entry, Option<usize>>,
    /// The words' addresses again, for machine code: a cell for each cell of the dictionary.
    /// It is 0 where there is no code, and those pages cost nothing.
    table: Vec<usize>,
    fittings: [usize; 2],
    /// Whom each order is for, unless it has been cancelled, and its size in instructions.
    orders: VecDeque<(Option<Entry>, usize)>,
    /// The sum of those sizes.
    pub backlog: usize,
    /// How many functions have been forgotten. Their memory is freed only with all the rest.
    forgotten: usize,
}

impl Shelf {
    pub fn new(jit: Jit) -> Self {
        let (functions, orders) = Default::default();
        let table = vec![0; TOKEN_BITS as usize / 8 + 1];
        Self { jit, functions, table, fittings: [0; 2], orders, backlog: 0, forgotten: 0 }
    }

    pub fn find(&self, entry: Entry) -> Option<usize> {
        *self.functions.get(&entry)?
    }

    /// The addresses of the gate, the stand-in and the table.
    pub fn fittings(&self) -> Option<[usize; 3]> {
        let [gate, stand_in] = self.fittings;
        (stand_in != 0).then(|| [gate, stand_in, self.table.as_ptr().expose_provenance()])
    }

    pub fn is_made_or_ordered(&self, entry: Entry) -> bool {
        self.functions.contains_key(&entry)
    }

    /// Whether there are so many functions that a page for each would slow the processor.
    pub fn is_crowded(&self) -> bool {
        self.functions.len() > 32
    }

    pub fn order(
        &mut self,
        entry: Entry,
        shape: Option<&Shape>,
        decoder: Decoder,
        need: Need,
    ) -> Report {
        let (function, report) = compiler::compile(entry, shape, decoder, self.jit.target);
        let size = report.size;
        self.functions.entry(entry).or_default();
        self.orders.push_back((Some(entry), size));
        self.backlog += size;
        self.jit.send(Order(function, need));
        report
    }

    /// Takes in what has been made, or waits for all that is on order. Returns the last of it.
    pub fn collect(&mut self, waits: bool) -> Excused<Option<Product>> {
        let mut last = None;
        while let Some(&(entry, size)) = self.orders.front()
            && let Some(product) = self.jit.receive(waits)?
        {
            self.orders.pop_front();
            self.backlog -= size;
            if let Some(entry) = entry {
                self.shelve(entry, product.address);
            }
            last = Some(product);
        }
        Ok(last)
    }

    /// Gives a word the function of its shape. Returns whether there is one.
    pub fn share(&mut self, word: Entry, shape: Entry) -> bool {
        self.find(shape).map(|address| self.shelve(word, address)).is_some()
    }

    fn shelve(&mut self, entry: Entry, address: usize) {
        self.functions.insert(entry, Some(address));
        self.publish(entry, address);
    }

    fn publish(&mut self, entry: Entry, address: usize) {
        match entry {
            Entry::Word(token) if token & !TOKEN_BITS == 0 => {
                self.table[token as usize / 8] = address
            }
            Entry::Gate => self.fittings[0] = address,
            Entry::StandIn => self.fittings[1] = address,
            _ => {}
        }
    }

    /// Functions find each other through the table, so none will call this one again.
    pub fn forget(&mut self, entry: Entry) {
        self.publish(entry, 0);
        if let (Some(shared @ Some(_)), Entry::Shape(_)) = (self.functions.remove(&entry), entry) {
            let words = Vec::from_iter(self.functions.extract_if(|_, it| *it == shared));
            words.into_iter().for_each(|(word, _)| self.publish(word, 0));
        }
        self.orders.iter_mut().for_each(|(whom, _)| _ = whom.take_if(|whom| *whom == entry));
        self.forgotten += 1;
    }

    pub fn is_mostly_waste(&self) -> bool {
        self.forgotten > self.functions.len() + 500
    }
}
