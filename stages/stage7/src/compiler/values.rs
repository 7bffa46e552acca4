//! What the compiler knows about one item of a stack, and arithmetic on such items.

use super::{Compiler, F64, I64, IntCC};
use cranelift_codegen::ir::immediates::Ieee64;
use cranelift_codegen::ir::{InstBuilder, InstructionData, MemFlagsData, Opcode, Opcode::*, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    /// Known now.
    Number(i64),
    /// The same, and it points into a thread: a return address, or something made from one.
    Place(i64),
    /// Known when the code runs.
    Cell(Value),
    /// The outcome of a comparison, which has not been widened to 0 or -1.
    Test(Value),
    Float(Value),
}

impl Item {
    pub fn known(self) -> Option<i64> {
        match self {
            Self::Number(n) | Self::Place(n) => Some(n),
            _ => None,
        }
    }
}

impl Compiler<'_> {
    pub fn cell(&mut self, item: Item) -> Value {
        match item {
            Item::Number(n) | Item::Place(n) => self.code.ins().iconst(I64, n),
            Item::Cell(value) => value,
            Item::Test(test) => self.code.ins().bmask(I64, test),
            Item::Float(float) => self.code.ins().bitcast(I64, MemFlagsData::new(), float),
        }
    }

    /// A value that is not zero if the item is true.
    pub fn condition(&mut self, item: Item) -> Value {
        if let Item::Test(test) = item { test } else { self.cell(item) }
    }

    pub fn float(&mut self, item: Item) -> Value {
        match item {
            Item::Float(float) => float,
            Item::Number(bits) => self.code.ins().f64const(Ieee64::with_bits(bits as u64)),
            _ => {
                let cell = self.cell(item);
                self.code.ins().bitcast(F64, MemFlagsData::new(), cell)
            }
        }
    }

    /// Cranelift folds constants too, but too late to tell us where an `EXIT` goes.
    pub fn calculate(&mut self, opcode: Opcode, a: Item, b: Item) -> Item {
        let folded = a.known().zip(b.known()).and_then(|(a, b)| match opcode {
            Iadd => Some(a.wrapping_add(b)),
            Isub => Some(a.wrapping_sub(b)),
            Imul => Some(a.wrapping_mul(b)),
            Band => Some(a & b),
            Ishl => Some(a.wrapping_shl(b as u32)),
            _ => None,
        });
        match (folded, a, b) {
            (Some(n), Item::Place(_), _) | (Some(n), _, Item::Place(_)) => Item::Place(n),
            (Some(n), ..) => Item::Number(n),
            // A processor can shift and add in one step, and takes three to multiply.
            (None, _, Item::Number(n @ (3 | 5 | 9))) if opcode == Imul => {
                let most = self.calculate(Ishl, a, Item::Number(n.ilog2().into()));
                self.calculate(Iadd, a, most)
            }
            (None, Item::Test(a), Item::Test(b)) if matches!(opcode, Band | Bor) => {
                Item::Test(self.emit(opcode, a, b))
            }
            _ => {
                let (a, b) = (self.cell(a), self.cell(b));
                Item::Cell(self.emit(opcode, a, b))
            }
        }
    }

    /// The two operands of the instruction that made a value, if it has this opcode.
    pub fn made_by(&self, opcode: Opcode, value: Value) -> Option<[Value; 2]> {
        let graph = &self.code.func.dfg;
        let instruction = graph.value_def(value).inst()?;
        graph
            .inst_args(instruction)
            .try_into()
            .ok()
            .filter(|_| graph.insts[instruction].opcode() == opcode)
    }

    /// The number that a value is, if it is a constant.
    pub fn number(&self, value: Value) -> Option<i64> {
        let graph = &self.code.func.dfg;
        match graph.insts[graph.value_def(value).inst()?] {
            InstructionData::UnaryImm { imm, .. } => Some(imm.bits()),
            _ => None,
        }
    }

    pub fn emit(&mut self, opcode: Opcode, a: Value, b: Value) -> Value {
        let kind = self.code.func.dfg.value_type(a);
        let (instruction, graph) = self.code.ins().Binary(opcode, kind, a, b);
        graph.first_result(instruction)
    }

    pub fn compare(&mut self, condition: IntCC, a: Item, b: Item) -> Value {
        if let (Item::Test(test), Item::Number(0), IntCC::Equal) = (a, b, condition) {
            return self.code.ins().icmp_imm_s(condition, test, 0);
        }
        let (a, b) = (self.cell(a), self.cell(b));
        self.code.ins().icmp(condition, a, b)
    }

    pub fn choose(&mut self, test: Value, a: Item, b: Item) -> Item {
        let (a, b) = (self.cell(a), self.cell(b));
        Item::Cell(self.code.ins().select(test, a, b))
    }
}
