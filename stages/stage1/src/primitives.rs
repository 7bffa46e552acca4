//! The words that are written in Rust. All others are Forth, in the prelude.

use crate::Forth;
use crate::inner::interpret;
use std::rc::Rc;
use transforth_common::number::{divide, flag};
use transforth_common::{Error, Result};

pub fn install(forth: &mut Forth) {
    arithmetic(forth);
    stack(forth);
    output(forth);
    defining(forth);
}

fn arithmetic(forth: &mut Forth) {
    forth.dyadic("+", i64::wrapping_add);
    forth.dyadic("*", i64::wrapping_mul);
    forth.dyadic("NAND", |a, b| !(a & b));
    forth.dyadic("=", |a, b| flag(a == b));
    forth.dyadic("<", |a, b| flag(a < b));
    forth.define("/MOD", |forth| {
        let (a, b) = forth.stack.pop_pair()?;
        let (remainder, quotient) = divide(a, b)?;
        forth.stack.push(remainder)?;
        forth.stack.push(quotient)
    });
}

fn stack(forth: &mut Forth) {
    forth.define("PICK", |forth| forth.stack.pick());
    forth.define("ROLL", |forth| forth.stack.roll());
    forth.define("DROP", |forth| forth.stack.pop().map(drop));
    forth.define("DEPTH", |forth| forth.stack.push_depth());
    forth.define("CLEAR", |forth| {
        forth.stack.clear();
        Ok(())
    });
}

fn output(forth: &mut Forth) {
    forth.define("EMIT", |forth| forth.io.print([forth.stack.pop()? as u8]));
    forth.define(".", |forth| forth.io.print_numbers(&[forth.stack.pop()?]));
    forth.define(".S", |forth| forth.io.print_numbers(forth.stack.cells()));
    forth.define("WORDS", |forth| forth.io.print_names(forth.dictionary.names()));
    forth.define("SEE", Forth::see);
    forth.define("BYE", |_| Err(Error::Bye));
}

fn defining(forth: &mut Forth) {
    forth.define(":", Forth::colon);
    forth.immediate(";", Forth::semicolon);
    forth.immediate("[", |forth| forth.set_compiling(false));
    forth.define("]", |forth| forth.set_compiling(true));
    forth.immediate("(", |forth| forth.io.skip_comment());
    forth.immediate("\\", |forth| forth.io.skip_line());
    forth.define("IMMEDIATE", Forth::make_immediate);
    forth.define("CREATE", |forth| {
        let name = forth.io.name()?;
        forth.add(&name, interpret(forth.dictionary.next_index()))
    });
    forth.define("FORGET", |forth| {
        let index = forth.named_word()?;
        forth.dictionary.forget(index)
    });
}

impl Forth {
    fn define(&mut self, name: &str, code: impl Fn(&mut Forth) -> Result + 'static) {
        self.add(name, Rc::new(code)).expect("the primitives fit in an empty dictionary");
    }

    /// Defines a word that takes two cells and leaves one.
    fn dyadic(&mut self, name: &str, operation: fn(i64, i64) -> i64) {
        self.define(name, move |forth| {
            let (a, b) = forth.stack.pop_pair()?;
            forth.stack.push(operation(a, b))
        });
    }

    /// Defines a word that runs even while a definition is being compiled.
    fn immediate(&mut self, name: &str, code: fn(&mut Forth) -> Result) {
        self.define(name, code);
        self.make_immediate().expect("a word was just defined");
    }

    fn make_immediate(&mut self) -> Result {
        self.dictionary.newest()?.immediate = true;
        Ok(())
    }
}
