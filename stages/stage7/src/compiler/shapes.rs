//! A program that makes words by the thousand makes them alike. Those of one shape share a
//! function, which reads what differs from the word that the context's `wanted` names.

use super::{Compiler, DATA, Decoder, I64, Item, RETURNS, Step, field};
use cranelift_codegen::ir::Opcode::Iadd;
use transforth_stage6::seam::Op;
use transforth_stage6::seam::layout::{BODY, CELL, DOER};

const MOST_WORDS: usize = 24;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    /// The words that have this action from `DOES>`.
    Does(i64),
    /// The definitions that run these primitives and variables in a row, with any literals.
    Straight(Vec<i64>),
}

impl Decoder<'_> {
    /// Relies on all that the shape says, and on no literal.
    pub fn shape(&mut self, token: i64) -> Option<Shape> {
        let shape = match self.glance_at_op(token)? {
            Op::Dodoes => Shape::Does(self.cell(token + DOER)?),
            Op::Docol => {
                let (places, count) = self.straight(token + BODY)?;
                let tokens = places[..count]
                    .iter()
                    .map(|&place| self.token(place).filter(|&it| self.op(it).is_some()));
                Shape::Straight(tokens.collect::<Option<_>>()?)
            }
            _ => return None,
        };
        self.op(token).map(|_| shape)
    }

    /// Where the tokens of such a definition are, and how many.
    fn straight(&self, mut address: i64) -> Option<([i64; MOST_WORDS], usize)> {
        let mut places = [0; MOST_WORDS];
        for count in 1..=MOST_WORDS {
            places[count - 1] = address;
            address += match self.peek(address)? {
                Op::Exit => return Some((places, count)),
                Op::Lit => 2 * CELL,
                Op::Dovar | Op::Docon | Op::Dovalue | Op::Dofield => CELL,
                Op::Slow => self.function(self.glance(address)?).map(|_| CELL)?,
                // From `NOOP` on, the table has no other op that looks at the thread.
                op if op as u8 >= Op::Noop as u8 && op != Op::MaybeDup => CELL,
                _ => return None,
            };
        }
        None
    }
}

impl Compiler<'_> {
    /// The room that our caller has promised is enough for the first steps, so they cannot stop.
    pub fn begin_shape(&mut self, shape: &Shape) -> Step {
        let token = Item::Cell(self.context(field!(wanted)));
        let body = self.calculate(Iadd, token, Item::Number(BODY));
        match shape {
            Shape::Does(action) => self.push(DATA, body).and_then(|()| self.enter(*action)),
            Shape::Straight(tokens) => {
                self.push(RETURNS, self.now.ip)?;
                self.now.ip = body;
                tokens.iter().try_for_each(|&token| self.next_in_shape(token))
            }
        }
    }

    /// `NEXT`, where we know the token and not `ip`.
    fn next_in_shape(&mut self, token: i64) -> Step {
        self.before = self.now.clone();
        self.advance();
        match self.decoder.op(token) {
            Some(Op::Lit) => {
                let literal = self.advance();
                let literal = self.fetch(I64, literal);
                self.push(DATA, literal)
            }
            Some(op) => self.word(op, token),
            None => self.give_up("a code field keeps changing"),
        }
    }

    /// Returns `ip` as it was.
    fn advance(&mut self) -> Item {
        let next = self.calculate(Iadd, self.now.ip, Item::Number(CELL));
        std::mem::replace(&mut self.now.ip, next)
    }
}
