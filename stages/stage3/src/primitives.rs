//! The words that are written in Rust. Each is a callable cell at the bottom of memory.

use crate::Forth;
use crate::memory::Cell;
use transforth_common::number::{divide, flag};
use transforth_common::{Error, Result};

pub fn install(forth: &mut Forth) {
    calculating(forth);
    memory(forth);
    control(forth);
    compiling(forth);
    text(forth);
}

fn calculating(forth: &mut Forth) {
    forth.define("+", |forth| forth.dyadic(i64::wrapping_add));
    forth.define("*", |forth| forth.dyadic(i64::wrapping_mul));
    forth.define("NAND", |forth| forth.dyadic(|a, b| !(a & b)));
    forth.define("=", |forth| forth.dyadic(|a, b| flag(a == b)));
    forth.define("<", |forth| forth.dyadic(|a, b| flag(a < b)));
    forth.define("/MOD", Forth::slash_mod);
    forth.define("PICK", |forth| forth.stack.pick());
    forth.define("ROLL", |forth| forth.stack.roll());
    forth.define("DROP", |forth| forth.stack.pop().map(drop));
    forth.define("DEPTH", |forth| forth.stack.push_depth());
    forth.define("CLEAR", Forth::clear);
}

fn memory(forth: &mut Forth) {
    forth.define("@", |forth| {
        let address = forth.stack.pop_address()?;
        forth.stack.push(forth.memory.fetch(address)?)
    });
    forth.define("!", |forth| {
        let address = forth.stack.pop_address()?;
        forth.memory.store(address, forth.stack.pop()?)
    });
    forth.define("HERE", |forth| forth.push_address(forth.memory.here()));
    forth.define("ALLOT", Forth::allot);
    forth.define("CONSTANT", Forth::constant);
    forth.define("FORGET", Forth::forget);
}

fn control(forth: &mut Forth) {
    forth.inside("BRANCH", |forth| forth.branch(true));
    forth.inside("0BRANCH", |forth| forth.stack.pop().and_then(|flag| forth.branch(flag == 0)));
    forth.inside("EXIT", |forth| forth.jump(usize::MAX));
    forth.inside(">R", |forth| forth.returns.push(forth.stack.pop()?));
    forth.inside("R>", |forth| forth.stack.push(forth.returns.pop()?));
    forth.define("EXECUTE", |forth| {
        forth.pending = Some(forth.stack.pop_address()?);
        Ok(())
    });
    forth.define("BYE", |_| Err(Error::Bye));
}

fn compiling(forth: &mut Forth) {
    forth.define(":", Forth::colon);
    forth.compiler(";", Forth::semicolon);
    forth.immediate("[", |forth| forth.set_compiling(false));
    forth.define("]", |forth| forth.set_compiling(true));
    forth.define("IMMEDIATE", |forth| forth.flag_latest(|header| header.immediate = true));
    forth.define("COMPILE-ONLY", |forth| forth.flag_latest(|header| header.compile_only = true));
    forth.compiler("POSTPONE", Forth::postpone);
    forth.define(">LIST", Forth::reopen);
    forth.define("'", |forth| {
        let (address, _) = forth.tick()?;
        forth.push_address(address)
    });
    forth.define("LATESTXT", |forth| forth.push_address(forth.dictionary.latest()));
    forth.define("COMPILE,", |forth| {
        let address = forth.stack.pop_address()?;
        forth.compile(address)
    });
    forth.define("<MARK", |forth| forth.push_address(forth.memory.list(forth.open_list()?)?.len()));
    forth.define("HIDE", |forth| forth.io.name().map(|name| forth.dictionary.hide(&name)));
}

fn text(forth: &mut Forth) {
    forth.immediate("(", |forth| forth.io.skip_comment());
    forth.immediate("\\", |forth| forth.io.skip_line());
    forth.immediate(".\"", |forth| forth.quoted(".\"", |forth, text| forth.io.print(text)));
    forth.compiler("ABORT\"", |forth| forth.quoted("ABORT\"", Forth::abort_if));
    forth.define("CHAR", |forth| {
        forth.stack.push(forth.io.name()?.chars().next().map_or(0, |c| c as i64))
    });
    forth.define("EMIT", |forth| forth.io.print([forth.stack.pop()? as u8]));
    forth.define(".", |forth| forth.io.print_numbers(&[forth.stack.pop()?]));
    forth.define(".S", |forth| forth.io.print_numbers(forth.stack.cells()));
    forth.define("WORDS", Forth::list_words);
    forth.define("SEE", Forth::see);
    forth.define("DUMP", Forth::dump);
}

type Primitive = fn(&mut Forth) -> Result;

impl Forth {
    fn define(&mut self, name: &str, code: Primitive) {
        self.start(name, Cell::callable(name, code)).expect("the primitives fit in memory");
        self.dictionary.finish();
    }

    /// Defines a word that runs even while compiling.
    fn immediate(&mut self, name: &str, code: Primitive) {
        self.define(name, code);
        self.dictionary.flag_latest(|header| header.immediate = true);
    }

    /// Defines a word that only makes sense inside a definition.
    fn inside(&mut self, name: &str, code: Primitive) {
        self.define(name, code);
        self.dictionary.flag_latest(|header| header.compile_only = true);
    }

    /// Defines a word that is both: it runs while compiling, and only then.
    fn compiler(&mut self, name: &str, code: Primitive) {
        self.inside(name, code);
        self.dictionary.flag_latest(|header| header.immediate = true);
    }

    fn dyadic(&mut self, operation: fn(i64, i64) -> i64) -> Result {
        self.stack.pop_pair().and_then(|(a, b)| self.stack.push(operation(a, b)))
    }

    fn slash_mod(&mut self) -> Result {
        let (remainder, quotient) = self.stack.pop_pair().and_then(|(a, b)| divide(a, b))?;
        self.stack.push(remainder)?;
        self.stack.push(quotient)
    }

    fn clear(&mut self) -> Result {
        self.stack.clear();
        Ok(())
    }

    fn abort_if(&mut self, message: &str) -> Result {
        if self.stack.pop()? == 0 { Ok(()) } else { Err(Error::Message(message.to_owned())) }
    }

    fn push_address(&mut self, address: usize) -> Result {
        self.stack.push(address as i64)
    }
}
