//! Names for addresses. What a word does is in memory; the dictionary only knows where.

use indexmap::IndexMap;
use std::collections::HashMap;

/// What the outer interpreter needs to know about a word.
#[derive(Default)]
pub struct Header {
    pub name: String,
    pub immediate: bool,
    pub compile_only: bool,
}

#[derive(Default)]
pub struct Dictionary {
    /// Each name, in capitals, with every address that it has been given. The last one wins.
    addresses: HashMap<String, Vec<usize>>,
    /// The header of each named address, oldest first.
    headers: IndexMap<usize, Header>,
    /// The word that has a header and is waiting for its `;` to get into `addresses`.
    unfinished: Option<usize>,
}

impl Dictionary {
    pub fn find(&self, name: &str) -> Option<(usize, &Header)> {
        let address = *self.addresses.get(&name.to_ascii_uppercase())?.last()?;
        Some((address, self.header(address)?))
    }

    pub fn header(&self, address: usize) -> Option<&Header> {
        self.headers.get(&address)
    }

    /// Names an address. The name is not found until `finish`.
    pub fn start(&mut self, name: &str, address: usize) {
        self.headers.insert(address, Header { name: name.to_owned(), ..Header::default() });
        self.unfinished = Some(address);
    }

    pub fn finish(&mut self) {
        let Some(address) = self.unfinished.take() else { return };
        let name = self.headers[&address].name.to_ascii_uppercase();
        self.addresses.entry(name).or_default().push(address);
    }

    pub fn unfinished(&self) -> Option<usize> {
        self.unfinished
    }

    /// The address of the newest word, finished or not.
    pub fn latest(&self) -> usize {
        self.headers.last().map_or(0, |(&address, _)| address)
    }

    pub fn flag_latest(&mut self, change: fn(&mut Header)) {
        if let Some((_, header)) = self.headers.last_mut() {
            change(header);
        }
    }

    /// Takes away the names of all addresses from `first` up.
    pub fn remove_from(&mut self, first: usize) {
        self.unfinished = None;
        while let Some((address, header)) = self.headers.pop_if(|&address, _| address >= first) {
            if let Some(addresses) = self.addresses.get_mut(&header.name.to_ascii_uppercase()) {
                addresses.pop_if(|last| *last == address);
            }
        }
    }

    /// Stops a name from being found. The header stays, so `SEE` can still show calls to it.
    pub fn hide(&mut self, name: &str) {
        self.addresses.remove(&name.to_ascii_uppercase());
    }

    /// The address and name of each word that is neither hidden nor shadowed, oldest first.
    pub fn visible(&self) -> impl DoubleEndedIterator<Item = (usize, &str)> {
        let all = self.headers.iter().map(|(&address, header)| (address, header.name.as_str()));
        all.filter(|&(address, name)| self.find(name).is_some_and(|(found, _)| found == address))
    }
}
