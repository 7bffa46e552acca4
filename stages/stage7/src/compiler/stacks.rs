//! Stacks that exist only while we compile. A push or a pop moves an [`Item`] in a `Vec`, and
//! makes no code. Memory is touched only for an item that was there before, or must be afterwards.

use super::{Compiler, F64, I64, IntCC, Item, Step, TRUSTED, field};
use crate::context::PROMISED;
use cranelift_codegen::ir::{Inst, InstBuilder, InstructionData::UnaryImm, Value};

pub const DATA: usize = 0;
pub const RETURNS: usize = 1;
pub const FLOATS: usize = 2;
pub const LOCALS: usize = 3;

/// One check finds room for this many cells, so that later pushes need none.
const ROOM: i64 = 128;

/// Positions are counted in cells from `base`.
#[derive(Clone, Default)]
pub struct Stack {
    /// Where the real stack's top was when we last looked. `None` if that is still in the context.
    pub base: Option<Value>,
    /// The position of the first of `items`. All below it is in memory.
    pub depth: i64,
    pub items: Vec<Item>,
    /// The positions from `low` up to `high` are known to lie inside the real stack.
    pub low: i64,
    pub high: i64,
    /// The instruction that holds `low` for its check, if this path has not branched since.
    pub last_check: Option<Inst>,
    /// Items that are in memory too, by position, and need not be stored there again.
    pub loaded: Vec<(i64, Item)>,
}

impl Stack {
    pub fn at(base: Value) -> Self {
        Self { base: Some(base), ..Self::default() }
    }

    /// The data stack or the return stack, as a caller or a callee has left it.
    pub fn handed(base: Value) -> Self {
        Self { high: PROMISED, ..Self::at(base) }
    }

    pub fn top(&self) -> i64 {
        self.depth + self.items.len() as i64
    }
}

impl Compiler<'_> {
    pub fn push(&mut self, which: usize, item: Item) -> Step {
        let Stack { high, .. } = self.now.stacks[which];
        match self.now.stacks[which].top() {
            ROOM.. => return self.give_up("it pushes too much"),
            top if top >= high => self.check_room(which, ROOM),
            _ => {}
        }
        self.now.stacks[which].items.push(item);
        Ok(())
    }

    pub fn take<const N: usize>(&mut self, which: usize) -> [Item; N] {
        self.load(which, N);
        let items = &mut self.now.stacks[which].items;
        let mut taken = items.drain(items.len() - N..);
        [(); N].map(|()| taken.next().expect("they have been loaded"))
    }

    pub fn pop(&mut self, which: usize) -> Item {
        self.take::<1>(which)[0]
    }

    /// The item that lies `distance` below the top.
    pub fn slot(&mut self, which: usize, distance: usize) -> &mut Item {
        self.load(which, distance + 1);
        let items = &mut self.now.stacks[which].items;
        let index = items.len() - 1 - distance;
        &mut items[index]
    }

    /// Makes sure that the top `count` cells are items.
    pub fn load(&mut self, which: usize, count: usize) {
        let Stack { depth, .. } = self.now.stacks[which];
        let lowest = self.now.stacks[which].top() - count as i64;
        for position in (lowest..depth).rev() {
            self.check_depth(which, lowest);
            let (base, offset) = (self.base(which), position as i32 * 8);
            let item = match which {
                FLOATS => Item::Float(self.code.ins().load(F64, TRUSTED, base, offset)),
                _ => Item::Cell(self.code.ins().load(I64, TRUSTED, base, offset)),
            };
            let stack = &mut self.now.stacks[which];
            stack.items.insert(0, item);
            stack.loaded.push((position, item));
            stack.depth = position;
        }
    }

    /// Makes sure that the real stack reaches down as far as a position.
    fn check_depth(&mut self, which: usize, position: i64) {
        let Stack { low, last_check, .. } = self.now.stacks[which];
        match last_check {
            _ if position >= low => return,
            // Nothing has branched since that check, so it may as well look further.
            Some(offset) => {
                if let UnaryImm { imm, .. } = &mut self.code.func.dfg.insts[offset] {
                    *imm = imm.bits().min(position * 8).into();
                }
            }
            None => {
                let offset = self.check(
                    which,
                    position,
                    field!(bottoms[which]),
                    IntCC::SignedGreaterThanOrEqual,
                );
                self.now.stacks[which].last_check = self.code.func.dfg.value_def(offset).inst();
            }
        }
        self.now.stacks[which].low = position;
    }

    /// The same, upwards.
    pub fn check_room(&mut self, which: usize, position: i64) {
        if position > self.now.stacks[which].high {
            self.check(which, position, field!(ceilings[which]), IntCC::SignedLessThanOrEqual);
            self.now.stacks[which].high = position;
        }
    }

    fn check(&mut self, which: usize, position: i64, bound: i32, is_inside: IntCC) -> Value {
        let (base, offset) = (self.base(which), self.cell(Item::Number(position * 8)));
        let (address, bound) = (self.code.ins().iadd(base, offset), self.context(bound));
        let is_inside = self.code.ins().icmp(is_inside, address, bound);
        self.require(is_inside);
        offset
    }

    /// Makes sure of the room that a caller or a callee will take for granted.
    pub fn keep_promise(&mut self) {
        for which in [DATA, RETURNS] {
            let wanted = self.now.stacks[which].top() + PROMISED;
            if wanted > self.now.stacks[which].high {
                self.check_room(which, wanted.max(ROOM));
            }
        }
    }

    /// Stores all but the top `kept` items.
    pub fn spill(&mut self, which: usize, kept: usize) {
        while self.now.stacks[which].items.len() > kept {
            let stack = &mut self.now.stacks[which];
            let (position, item) = (stack.depth, stack.items.remove(0));
            stack.depth += 1;
            if !stack.loaded.contains(&(position, item)) {
                let value = if let Item::Float(float) = item { float } else { self.cell(item) };
                let base = self.base(which);
                self.write(TRUSTED, value, base, position as i32 * 8);
            }
        }
        self.now.stacks[which].loaded.clear();
    }

    /// Leaves a stack as the interpreter would have it, with its top noted in the context.
    pub fn put_away(&mut self, which: usize) {
        if self.now.stacks[which].base.is_some() {
            let top = self.settle(which);
            self.set_context(field!(tops[which]), top);
            self.now.stacks[which] = Stack::default();
        }
    }

    /// Stores every item, and returns the real stack's top.
    pub fn settle(&mut self, which: usize) -> Value {
        self.spill(which, 0);
        self.address(which, self.now.stacks[which].depth)
    }

    pub fn address(&mut self, which: usize, position: i64) -> Value {
        let base = self.base(which);
        if position == 0 { base } else { self.code.ins().iadd_imm_s(base, position * 8) }
    }

    fn base(&mut self, which: usize) -> Value {
        let base = self.now.stacks[which].base.unwrap_or_else(|| self.context(field!(tops[which])));
        *self.now.stacks[which].base.insert(base)
    }
}
