//! Fetching and storing, with the checks of stage 4's memory.

use super::{Compiler, DATA, IntCC, Item, Step, TRUSTED, field};
use cranelift_codegen::ir::Opcode::{Iadd, Ishl};
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Type, Value};
use transforth_stage6::seam::layout::{BODY, BOTTOM, CELL};

/// The address has been checked, but need not be aligned.
const CHECKED: MemFlagsData = MemFlagsData::new().with_notrap();

impl Compiler<'_> {
    pub fn fetch(&mut self, kind: Type, address: Item) -> Item {
        // This is how `(S")` learns the length of its string.
        if let (I64, Item::Place(address)) = (kind, address)
            && let Some(cell) = self.decoder.cell(address)
        {
            return Item::Number(cell);
        }
        let (pointer, _) = self.pointer(kind, address);
        let value = self.code.ins().load(kind, CHECKED, pointer, 0);
        match kind {
            F64 => Item::Float(value),
            I64 => Item::Cell(value),
            _ => Item::Cell(self.code.ins().uextend(I64, value)),
        }
    }

    pub fn store(&mut self, kind: Type, item: Item, address: Item) {
        let (pointer, has_guard) = self.pointer(kind, address);
        self.check_unguarded(kind.as_int(), address, has_guard);
        let value = if kind == F64 { self.float(item) } else { self.cell(item) };
        let value = if kind.bytes() < 8 { self.code.ins().ireduce(kind, value) } else { value };
        self.write(CHECKED, value, pointer, 0);
    }

    pub fn push_body(&mut self, token: i64) -> Step {
        self.bodies.push(token + BODY);
        self.push(DATA, Item::Number(token + BODY))
    }

    /// Checks an address. Returns where it is, and whether the guards are sure to reach so far.
    fn pointer(&mut self, kind: Type, item: Item) -> (Value, bool) {
        let (address, guarded) = (self.cell(item), self.decoder.guarded);
        let has_guard = match (item.known(), self.element(address)) {
            // Memory never shrinks, so an address that is known and good now needs no check.
            (Some(known), _) if self.decoder.memory.read(known, CELL).is_ok() => known < guarded,
            (_, Some((array, index, shift))) => {
                let count = Item::Number((guarded - array) >> shift);
                let is_inside = self.compare(IntCC::UnsignedLessThan, Item::Cell(index), count);
                self.require(is_inside);
                true
            }
            _ => {
                let room = self.landmark(match kind {
                    I8 => field!(landmarks.room_for_byte),
                    _ => field!(landmarks.room_for_cell),
                });
                let offset = self.code.ins().iadd_imm_s(address, -BOTTOM);
                let is_inside = self.code.ins().icmp(IntCC::UnsignedLessThan, offset, room);
                self.require(is_inside);
                false
            }
        };
        let memory = self.landmark(field!(landmarks.memory));
        (self.code.ins().iadd(memory, address), has_guard)
    }

    /// Takes `array + (index << shift)` apart. We guess that such an index leads no further than the
    /// words that there are now, and that is quicker to check than the address.
    fn element(&self, address: Value) -> Option<(i64, Value, i64)> {
        let [a, b] = self.made_by(Iadd, address)?;
        let is_array =
            |at: &i64| self.bodies.contains(at) && (BOTTOM..self.decoder.guarded).contains(at);
        let array = |value| self.number(value).filter(is_array);
        let (array, offset) = array(a).map(|it| (it, b)).or(array(b).map(|it| (it, a)))?;
        match self.made_by(Ishl, offset).map(|[index, shift]| (index, self.number(shift))) {
            Some((index, Some(shift @ 0..8))) => Some((array, index, shift)),
            _ => Some((array, offset, 0)),
        }
    }

    /// Any address beyond the guards is sent to their last cell, where there are none.
    fn check_unguarded(&mut self, kind: Type, address: Item, has_guard: bool) {
        let mut index = self.cell(address);
        if !has_guard {
            let last = self.landmark(field!(landmarks.last_guards));
            index = self.code.ins().umin(index, last);
        }
        let guards = self.landmark(field!(landmarks.guards));
        let pointer = self.code.ins().iadd(guards, index);
        let found = self.code.ins().load(kind, CHECKED, pointer, 0);
        let is_free = self.code.ins().icmp_imm_s(IntCC::Equal, found, 0);
        self.require(is_free);
    }

    /// The code is stopped when one of these changes, so Cranelift may take it out of a loop.
    fn landmark(&mut self, field: i32) -> Value {
        self.code.ins().load(I64, TRUSTED.with_readonly().with_can_move(), self.context, field)
    }
}
