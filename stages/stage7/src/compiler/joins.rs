//! Where paths meet. The first to arrive decides which cells are items there. The others fit in.

use super::{Compiler, DATA, Ended, F64, FLOATS, I64, IntCC, Item, RETURNS, Stack, State, Step};
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder};

/// A place in a thread, and the calls that were inlined on the way there.
pub type Spot = (i64, Vec<i64>);

/// The state in which a block begins. Each item there is a parameter, or a return address.
#[derive(Clone)]
pub struct Join(Block, State);

/// How many cells are items at most, in the first version of a block, the second and the third.
const MOST_ITEMS: [usize; 3] = [8, 1, 0];

impl Compiler<'_> {
    /// Notes that another path will come to this address.
    pub fn expect_join(&mut self, address: i64) {
        self.joins.entry((address, self.now.inlined.clone())).or_default();
    }

    /// Ends this path if the code from here on has been made already.
    pub fn arrive(&mut self, address: i64) -> Step {
        let spot = (address, self.now.inlined.clone());
        let Some(versions) = self.joins.get(&spot) else { return Ok(()) };
        if let Some(join) = versions.iter().find(|join| self.can_supply(join)).cloned() {
            self.jump_to(&join);
            return Err(Ended);
        }
        let join = self.open_join(MOST_ITEMS[versions.len()]);
        self.jump_to(&join);
        self.code.switch_to_block(join.0);
        (self.now, self.retreat) = (join.1.clone(), None);
        self.joins.entry(spot).or_default().push(join);
        Ok(())
    }

    /// A path that has fewer items may really have fewer cells, so it must not load more.
    /// Return addresses, loop counters and locals are the same on every path of a sane program.
    fn can_supply(&self, Join(_, wanted): &Join) -> bool {
        let has_enough =
            |which: usize| self.now.stacks[which].items.len() >= wanted.stacks[which].items.len();
        has_enough(DATA) && has_enough(FLOATS)
    }

    fn open_join(&mut self, most_items: usize) -> Join {
        let (block, mut state) = (self.code.create_block(), self.now.clone());
        let mut parameter = |kind| self.code.append_block_param(block, kind);
        (state.fuel, state.has_called) = (parameter(I64), false);
        for (which, stack) in state.stacks.iter_mut().enumerate() {
            let kept = if which == DATA || which == FLOATS { most_items } else { MOST_ITEMS[0] };
            stack.depth += stack.items.drain(..stack.items.len().saturating_sub(kept)).len() as i64;
            (stack.base, stack.low) = (stack.base.map(|_| parameter(I64)), stack.depth);
            (stack.loaded, stack.last_check) = (Vec::new(), None);
            for item in &mut stack.items {
                *item = match *item {
                    Item::Place(back) if which == RETURNS && state.inlined.contains(&back) => *item,
                    _ if which == FLOATS => Item::Float(parameter(F64)),
                    _ => Item::Cell(parameter(I64)),
                }
            }
        }
        Join(block, state)
    }

    /// All the checks come before all the stores, for a check that fails must find memory as it was.
    fn jump_to(&mut self, Join(block, wanted): &Join) {
        let stacks = wanted.stacks.iter().enumerate();
        for (which, stack) in stacks.clone().filter(|(_, stack)| stack.base.is_some()) {
            self.check_fit(which, stack);
        }
        let mut arguments = vec![self.now.fuel];
        for (which, stack) in stacks {
            if stack.base.is_none() {
                self.put_away(which);
                continue;
            }
            self.spill(which, stack.items.len());
            // If the two paths have the same stack effect, this adds 0.
            arguments.push(self.address(which, self.now.stacks[which].depth - stack.depth));
            for (ours, theirs) in self.now.stacks[which].items.clone().into_iter().zip(&stack.items)
            {
                match theirs {
                    Item::Place(_) => {}
                    Item::Float(_) => arguments.push(self.float(ours)),
                    _ => arguments.push(self.cell(ours)),
                }
            }
        }
        self.code.ins().jump(*block, &Vec::from_iter(arguments.into_iter().map(BlockArg::from)));
    }

    /// Makes true of our stack all that the block takes for granted.
    fn check_fit(&mut self, which: usize, wanted: &Stack) {
        self.load(which, wanted.items.len());
        let shift = self.now.stacks[which].top() - wanted.top();
        self.check_room(which, wanted.high + shift);
        for (distance, &theirs) in wanted.items.iter().rev().enumerate() {
            let ours = *self.slot(which, distance);
            if matches!(theirs, Item::Place(_)) && ours != theirs {
                let is_same = self.compare(IntCC::Equal, ours, theirs);
                self.require(is_same);
            }
        }
    }

    /// Starts a second path, in the present state, which is taken if the item is false.
    pub fn fork(&mut self, item: Item, address: i64) {
        let test = self.condition(item);
        self.now.stacks.iter_mut().for_each(|stack| stack.last_check = None);
        let (this, other) = (self.code.create_block(), self.code.create_block());
        // Cranelift lays out the second block first, and a loop is quickest if it is in one piece.
        if self.decoder.follows_loop(address) {
            let is_false = self.code.ins().icmp_imm_s(IntCC::Equal, test, 0);
            self.code.ins().brif(is_false, other, &[], this, &[]);
        } else {
            self.code.ins().brif(test, this, &[], other, &[]);
        }
        self.paths.push((other, State { ip: Item::Place(address), ..self.now.clone() }));
        self.code.switch_to_block(this);
    }

    /// `0BRANCH`.
    pub fn branch_unless(&mut self, item: Item, target: i64) {
        self.expect_join(target);
        match item.known() {
            Some(0) => self.now.ip = Item::Place(target),
            Some(_) => {}
            None => self.fork(item, target),
        }
    }
}
