//! The ops that calculate. Most are one instruction of Cranelift's.

use super::values::Item::{self, Cell, Float, Number, Test};
use super::{Compiler, DATA, F64, FLOATS, I64, Step};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Opcode, Opcode::*, Value};

impl Compiler<'_> {
    pub fn dyadic(&mut self, opcode: Opcode) -> Step {
        let b = self.pop(DATA);
        self.with(b, opcode)
    }

    /// The same, with `b` given.
    pub fn with(&mut self, b: Item, opcode: Opcode) -> Step {
        let a = self.pop(DATA);
        let result = self.calculate(opcode, a, b);
        self.push(DATA, result)
    }

    /// Takes an item from one stack, and leaves the result on the same or another.
    pub fn monadic(&mut self, from: usize, opcode: Opcode, to: usize) -> Step {
        let item = self.pop(from);
        let a = if from == FLOATS { self.float(item) } else { self.cell(item) };
        let (instruction, graph) =
            self.code.ins().Unary(opcode, if to == FLOATS { F64 } else { I64 }, a);
        let result = graph.first_result(instruction);
        self.push(to, if to == FLOATS { Float(result) } else { Cell(result) })
    }

    pub fn is(&mut self, condition: IntCC, b: Option<i64>) -> Step {
        let b = b.map_or_else(|| self.pop(DATA), Number);
        let a = self.pop(DATA);
        let test = self.compare(condition, a, b);
        self.push(DATA, Test(test))
    }

    /// A processor looks at only the low six bits of the count.
    pub fn shift(&mut self, opcode: Opcode) -> Step {
        let [a, count] = self.take(DATA);
        let shifted = self.calculate(opcode, a, count);
        let is_small = self.compare(IntCC::UnsignedLessThan, count, Number(64));
        let result = match count {
            Number(0..64) => shifted,
            _ => self.choose(is_small, shifted, Number(0)),
        };
        self.push(DATA, result)
    }

    /// `/MOD`. Cranelift drops the half that is not used.
    pub fn divide(&mut self) -> Step {
        let [a, b] = self.take(DATA);
        let results = match b {
            Number(n @ 1..) if n.count_ones() == 1 => [
                self.calculate(Band, a, Number(n - 1)),
                self.calculate(Sshr, a, Number(n.ilog2().into())),
            ],
            Number(1..) => self.divide_by_positive(a, b),
            _ => self.divide_floored(a, b),
        };
        results.into_iter().try_for_each(|item| self.push(DATA, item))
    }

    /// To invert a negative number, divide and invert again is to round down. Cranelift turns the
    /// division into a multiplication.
    fn divide_by_positive(&mut self, a: Item, b: Item) -> [Item; 2] {
        let sign = self.calculate(Sshr, a, Number(63));
        let size = self.calculate(Bxor, a, sign);
        let [x, y] = [size, b].map(|item| self.cell(item));
        let quotient = Cell(self.code.ins().udiv(x, y));
        let quotient = self.calculate(Bxor, quotient, sign);
        let product = self.calculate(Imul, quotient, b);
        [self.calculate(Isub, a, product), quotient]
    }

    fn divide_floored(&mut self, a: Item, b: Item) -> [Item; 2] {
        // The instruction traps on 0, which is for the interpreter.
        let divisor = self.cell(b);
        self.require(divisor);
        // It may also trap on -1, so there we divide the negative by 1.
        let is_minus_one = self.compare(IntCC::Equal, b, Number(-1));
        let negative = self.calculate(Isub, Number(0), a);
        let safe =
            [self.choose(is_minus_one, negative, a), self.choose(is_minus_one, Number(1), b)];
        let [x, y] = safe.map(|item| self.cell(item));
        let quotient = Cell(self.code.ins().sdiv(x, y));
        let product = self.calculate(Imul, quotient, b);
        let rest = self.calculate(Isub, a, product);

        let signs = self.calculate(Bxor, rest, b);
        let differ = Test(self.compare(IntCC::SignedLessThan, signs, Number(0)));
        let is_inexact = Test(self.compare(IntCC::NotEqual, rest, Number(0)));
        let borrow = self.calculate(Band, differ, is_inexact);
        let correction = self.calculate(Band, borrow, b);
        [self.calculate(Iadd, rest, correction), self.calculate(Iadd, quotient, borrow)]
    }

    pub fn multiply_wide(&mut self, high: Opcode) -> Step {
        let [a, b] = self.take(DATA);
        let halves = [self.calculate(Imul, a, b), self.calculate(high, a, b)];
        halves.into_iter().try_for_each(|half| self.push(DATA, half))
    }

    /// `D+`. A true flag is -1, so to subtract it is to carry.
    pub fn add_wide(&mut self) -> Step {
        let [a_low, a_high, b_low, b_high] = self.take(DATA);
        let (low, high) =
            (self.calculate(Iadd, a_low, b_low), self.calculate(Iadd, a_high, b_high));
        let carry = Test(self.compare(IntCC::UnsignedLessThan, low, a_low));
        let halves = [low, self.calculate(Isub, high, carry)];
        halves.into_iter().try_for_each(|half| self.push(DATA, half))
    }

    fn two_floats(&mut self) -> [Value; 2] {
        self.take(FLOATS).map(|item| self.float(item))
    }

    pub fn float_dyadic(&mut self, opcode: Opcode) -> Step {
        let [a, b] = self.two_floats();
        let result = self.emit(opcode, a, b);
        self.push(FLOATS, Float(result))
    }

    pub fn float_is(&mut self, condition: FloatCC) -> Step {
        let [a, b] = self.two_floats();
        let test = self.code.ins().fcmp(condition, a, b);
        self.push(DATA, Test(test))
    }
}
