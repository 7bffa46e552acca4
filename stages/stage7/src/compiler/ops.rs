//! What each of stage 6's ops does to the stacks of items. Compare the table there.

use super::values::Item::{self, Cell, Number};
use super::{Compiler, DATA, FLOATS, LOCALS, RETURNS, Stack, Step, field};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I8, I16, I32, I64};
use cranelift_codegen::ir::{InstBuilder, Opcode::*, Type};
use transforth_common::limits::STACK_CELLS;
use transforth_stage6::seam::Op;
use transforth_stage6::seam::layout::{BODY, CELL};

impl Compiler<'_> {
    #[rustfmt::skip]
    pub fn word(&mut self, op: Op, token: i64) -> Step {
        match op {
            Op::Docol => self.colon(token),
            Op::Dovar => self.push_body(token),
            Op::Docon => { let value = self.constant(token + BODY); self.push(DATA, value) }
            Op::Dodoes => self.does(token),
            Op::Dodefer | Op::Dosynonym => self.deferred(token),
            Op::Dovalue => { let value = self.fetch(I64, Number(token + BODY)); self.push(DATA, value) }
            Op::Dofield => { let offset = self.constant(token + BODY); self.with(offset, Iadd) }

            Op::Exit => self.exit(),
            Op::Lit => self.operand().and_then(|n| self.push(DATA, Number(n))),
            Op::Flit => self.operand().and_then(|bits| self.push(FLOATS, Number(bits))),
            Op::Branch => self.target().map(|target| self.branch_unless(Number(0), target)),
            Op::ZeroBranch => self.decide(),
            Op::Loop => self.count(),
            Op::PlusLoop => self.count_by(),
            Op::Do | Op::TwoToR => self.transfer::<2>(DATA, RETURNS),
            Op::Unloop => self.shuffle(RETURNS, |[_, _]| []),
            Op::I | Op::RFetch => self.copy(RETURNS, 0, DATA),
            Op::J => self.copy(RETURNS, 2, DATA),
            Op::K => self.copy(RETURNS, 4, DATA),
            Op::ToR => self.transfer::<1>(DATA, RETURNS),
            Op::RFrom => self.transfer::<1>(RETURNS, DATA),
            Op::RDrop => self.shuffle(RETURNS, |[_]| []),
            Op::TwoRFrom => self.transfer::<2>(RETURNS, DATA),
            Op::TwoRFetch => self.copy(RETURNS, 1, DATA).and_then(|()| self.copy(RETURNS, 0, DATA)),
            Op::RPick => self.pick(RETURNS),
            Op::ToLocal => self.transfer::<1>(DATA, LOCALS),
            Op::LocalFetch => self.distance().and_then(|n| self.copy(LOCALS, n, DATA)),
            Op::LocalStore => self.distance().map(|n| { let item = self.pop(DATA); *self.slot(LOCALS, n) = item }),
            Op::MoreLocals => self.more_locals(),
            Op::Execute => { let token = self.pop(DATA); self.execute(token) }
            Op::Abort => self.abort(),
            Op::Halt => self.give_up("it halts the machine"),

            Op::Noop => Ok(()),
            Op::Drop => self.shuffle(DATA, |[_]| []),
            Op::Dup => self.shuffle(DATA, |[a]| [a, a]),
            Op::Swap => self.shuffle(DATA, |[a, b]| [b, a]),
            Op::Over => self.shuffle(DATA, |[a, b]| [a, b, a]),
            Op::Rot => self.shuffle(DATA, |[a, b, c]| [b, c, a]),
            Op::MinusRot => self.shuffle(DATA, |[a, b, c]| [c, a, b]),
            Op::Nip => self.shuffle(DATA, |[_, b]| [b]),
            Op::Tuck => self.shuffle(DATA, |[a, b]| [b, a, b]),
            Op::TwoDrop => self.shuffle(DATA, |[_, _]| []),
            Op::TwoDup => self.shuffle(DATA, |[a, b]| [a, b, a, b]),
            Op::TwoSwap => self.shuffle(DATA, |[a, b, c, d]| [c, d, a, b]),
            Op::TwoOver => self.shuffle(DATA, |[a, b, c, d]| [a, b, c, d, a, b]),
            Op::MaybeDup => self.maybe_dup(token),
            Op::Pick => self.pick(DATA),
            Op::Roll => self.roll(),
            Op::Depth => self.depth(DATA),
            Op::RDepth => self.depth(RETURNS),
            Op::FDepth => self.depth(FLOATS),
            Op::LDepth => self.depth(LOCALS),
            Op::SetDepth => self.set_depth(DATA),
            Op::SetRDepth => self.set_depth(RETURNS),
            Op::SetFDepth => self.set_depth(FLOATS),
            Op::SetLDepth => self.set_depth(LOCALS),

            Op::Add => self.dyadic(Iadd),
            Op::Subtract => self.dyadic(Isub),
            Op::Multiply => self.dyadic(Imul),
            Op::Divide => self.divide().and_then(|()| self.shuffle(DATA, |[_, quotient]| [quotient])),
            Op::Mod => self.divide().and_then(|()| self.shuffle(DATA, |[rest, _]| [rest])),
            Op::DivMod => self.divide(),
            Op::Negate => self.with(Number(-1), Imul),
            Op::Abs => self.monadic(DATA, Iabs, DATA),
            Op::Min => self.dyadic(Smin),
            Op::Max => self.dyadic(Smax),
            Op::Increment => self.with(Number(1), Iadd),
            Op::Decrement => self.with(Number(-1), Iadd),
            Op::Double => self.with(Number(1), Ishl),
            Op::Halve => self.with(Number(1), Sshr),
            Op::Cells => self.with(Number(3), Ishl),
            Op::CellPlus => self.with(Number(CELL), Iadd),
            Op::UmStar => self.multiply_wide(Umulhi),
            Op::MStar => self.multiply_wide(Smulhi),
            Op::DAdd => self.add_wide(),

            Op::And => self.dyadic(Band),
            Op::Or => self.dyadic(Bor),
            Op::Xor => self.dyadic(Bxor),
            Op::Invert => self.with(Number(-1), Bxor),
            Op::LeftShift => self.shift(Ishl),
            Op::RightShift => self.shift(Ushr),
            Op::Equal => self.is(IntCC::Equal, None),
            Op::Unequal => self.is(IntCC::NotEqual, None),
            Op::Less => self.is(IntCC::SignedLessThan, None),
            Op::Greater => self.is(IntCC::SignedGreaterThan, None),
            Op::AtMost => self.is(IntCC::SignedLessThanOrEqual, None),
            Op::AtLeast => self.is(IntCC::SignedGreaterThanOrEqual, None),
            Op::Below => self.is(IntCC::UnsignedLessThan, None),
            Op::Above => self.is(IntCC::UnsignedGreaterThan, None),
            Op::IsZero => self.is(IntCC::Equal, Some(0)),
            Op::IsNotZero => self.is(IntCC::NotEqual, Some(0)),
            Op::IsNegative => self.is(IntCC::SignedLessThan, Some(0)),
            Op::IsPositive => self.is(IntCC::SignedGreaterThan, Some(0)),

            Op::Fetch => self.fetch_to(DATA, I64),
            Op::CFetch => self.fetch_to(DATA, I8),
            Op::WFetch => self.fetch_to(DATA, I16),
            Op::LFetch => self.fetch_to(DATA, I32),
            Op::Store => self.store_from(DATA, I64),
            Op::CStore => self.store_from(DATA, I8),
            Op::WStore => self.store_from(DATA, I16),
            Op::LStore => self.store_from(DATA, I32),
            Op::AddStore => self.add_store(),

            Op::FFetch => self.fetch_to(FLOATS, F64),
            Op::FStore => self.store_from(FLOATS, F64),
            Op::FToBits => self.transfer::<1>(FLOATS, DATA),
            Op::BitsToF => self.transfer::<1>(DATA, FLOATS),
            Op::SToF => self.monadic(DATA, FcvtFromSint, FLOATS),
            Op::FToS => self.monadic(FLOATS, FcvtToSintSat, DATA),
            Op::FDrop => self.shuffle(FLOATS, |[_]| []),
            Op::FDup => self.shuffle(FLOATS, |[a]| [a, a]),
            Op::FSwap => self.shuffle(FLOATS, |[a, b]| [b, a]),
            Op::FOver => self.shuffle(FLOATS, |[a, b]| [a, b, a]),
            Op::FRot => self.shuffle(FLOATS, |[a, b, c]| [b, c, a]),
            Op::FAdd => self.float_dyadic(Fadd),
            Op::FSubtract => self.float_dyadic(Fsub),
            Op::FMultiply => self.float_dyadic(Fmul),
            Op::FDivide => self.float_dyadic(Fdiv),
            Op::FNegate => self.monadic(FLOATS, Fneg, FLOATS),
            Op::FAbs => self.monadic(FLOATS, Fabs, FLOATS),
            Op::FSqrt => self.monadic(FLOATS, Sqrt, FLOATS),
            Op::Floor => self.monadic(FLOATS, Floor, FLOATS),
            Op::FRound => self.monadic(FLOATS, Nearest, FLOATS),
            Op::FTrunc => self.monadic(FLOATS, Trunc, FLOATS),
            Op::FLess => self.float_is(FloatCC::LessThan),
            Op::FEqual => self.float_is(FloatCC::Equal),

            _ => match self.decoder.function(token) {
                Some(function) => self.apply(function, token),
                None => self.delegate(token),
            },
        }
    }

    fn shuffle<const N: usize, const M: usize>(
        &mut self,
        which: usize,
        change: impl FnOnce([Item; N]) -> [Item; M],
    ) -> Step {
        change(self.take(which)).into_iter().try_for_each(|item| self.push(which, item))
    }

    fn transfer<const N: usize>(&mut self, from: usize, to: usize) -> Step {
        self.take::<N>(from).into_iter().try_for_each(|item| self.push(to, item))
    }

    fn copy(&mut self, from: usize, distance: usize, to: usize) -> Step {
        let item = *self.slot(from, distance);
        self.push(to, item)
    }

    fn set_depth(&mut self, which: usize) -> Step {
        let depth = self.pop(DATA);
        let fits = self.compare(IntCC::UnsignedLessThanOrEqual, depth, Number(STACK_CELLS as i64));
        self.require(fits);
        self.spill(which, 0);
        let (bottom, bytes) =
            (self.context(field!(bottoms[which])), self.calculate(Ishl, depth, Number(3)));
        let top = self.calculate(Iadd, Cell(bottom), bytes);
        self.now.stacks[which] = Stack::at(self.cell(top));
        Ok(())
    }

    fn depth(&mut self, which: usize) -> Step {
        let top = self.address(which, self.now.stacks[which].top());
        let bottom = self.context(field!(bottoms[which]));
        let bytes = self.code.ins().isub(top, bottom);
        self.push(DATA, Cell(bytes)).and_then(|()| self.with(Number(3), Sshr))
    }

    fn distance(&mut self) -> Step<usize> {
        match self.operand()? {
            distance @ 0..256 => Ok(distance as usize),
            _ => self.give_up("it reaches too far for a local"),
        }
    }

    fn more_locals(&mut self) -> Step {
        match self.operand()? {
            count @ -256..=0 => (count..0).try_for_each(|_| self.shuffle(LOCALS, |[_]| [])),
            count @ 1.. => (0..count).try_for_each(|_| self.push(LOCALS, Number(0))),
            _ => self.give_up("it drops too many locals"),
        }
    }

    fn fetch_to(&mut self, which: usize, kind: Type) -> Step {
        let address = self.pop(DATA);
        let item = self.fetch(kind, address);
        self.push(which, item)
    }

    fn store_from(&mut self, which: usize, kind: Type) -> Step {
        let (address, item) = (self.pop(DATA), self.pop(which));
        self.store(kind, item, address);
        Ok(())
    }

    fn add_store(&mut self) -> Step {
        let [more, address] = self.take(DATA);
        let old = self.fetch(I64, address);
        let new = self.calculate(Iadd, old, more);
        self.store(I64, new, address);
        Ok(())
    }
}
