//! `PICK` and `ROLL`. They are free if their number is known, and if not they work on memory.

use super::{Compiler, DATA, I64, IntCC, Item, Step, TRUSTED, field};
use cranelift_codegen::ir::{InstBuilder, Value};

/// To reach further down a stack, we would have to load all that lies between.
const NEAR: i64 = 32;

impl Compiler<'_> {
    pub fn pick(&mut self, which: usize) -> Step {
        let item = match self.pop(DATA) {
            Item::Number(distance @ 0..NEAR) => *self.slot(which, distance as usize),
            distance => {
                // Once the items are stored, it is too late to find that there is no room.
                self.push(DATA, distance)?;
                self.pop(DATA);
                let (cell, _) = self.reach(which, distance);
                Item::Cell(self.code.ins().load(I64, TRUSTED, cell, 0))
            }
        };
        self.push(DATA, item)
    }

    pub fn roll(&mut self) -> Step {
        let distance = self.pop(DATA);
        if let Item::Number(distance @ 0..NEAR) = distance {
            self.load(DATA, distance as usize + 1);
            let items = &mut self.now.stacks[DATA].items;
            let first = items.len() - 1 - distance as usize;
            items[first..].rotate_left(1);
            return Ok(());
        }
        // From the top down, each cell takes what the one above it held.
        let (deepest, top) = self.reach(DATA, distance);
        let wanted = self.code.ins().load(I64, TRUSTED, deepest, 0);
        let (again, done) = (self.code.create_block(), self.code.create_block());
        self.code.ins().jump(again, &[top.into(), wanted.into()]);
        self.code.switch_to_block(again);
        let [above, carried] = [(); 2].map(|()| self.code.append_block_param(again, I64));
        let cell = self.code.ins().iadd_imm_s(above, -8);
        let held = self.code.ins().load(I64, TRUSTED, cell, 0);
        self.write(TRUSTED, carried, cell, 0);
        let is_more = self.code.ins().icmp(IntCC::NotEqual, cell, deepest);
        self.code.ins().brif(is_more, again, &[cell.into(), held.into()], done, &[]);
        self.code.switch_to_block(done);
        let distance = self.cell(distance);
        self.now.fuel = self.code.ins().isub(self.now.fuel, distance);
        Ok(())
    }

    /// Stores a stack's items. Returns the address of the cell so far below its top, and the top.
    fn reach(&mut self, which: usize, distance: Item) -> (Value, Value) {
        let (top, bottom) = (
            self.address(which, self.now.stacks[which].top()),
            self.context(field!(bottoms[which])),
        );
        let (bytes, distance) = (self.code.ins().isub(top, bottom), self.cell(distance));
        let depth = self.code.ins().ushr_imm_u(bytes, 3);
        let is_inside = self.code.ins().icmp(IntCC::UnsignedLessThan, distance, depth);
        self.require(is_inside);
        self.spill(which, 0);
        let bytes = self.code.ins().ishl_imm_u(distance, 3);
        let above = self.code.ins().isub(top, bytes);
        (self.code.ins().iadd_imm_s(above, -8), top)
    }
}
