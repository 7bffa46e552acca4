//! Calls, returns, and the way back to the interpreter.
//!
//! A compiled word is given its return address, and gives back the address at which to go on.
//! If a caller gets any other than its own, it returns too. So a word may do what it likes to the
//! return stack, and at worst the interpreter takes over.

use super::{
    Compiler, DATA, Ended, Entry, FLOATS, I64, IntCC, Item, LOCALS, RETURNS, Stack, State, Step,
    TRUSTED, convention,
};
use crate::context::{STOPPED, TOKEN_BITS, field};
use cranelift_codegen::ir::{ExtFuncData, ExternalName, Inst, InstBuilder, Signature, Value};

/// What a call takes from the fuel, for the words that it runs outside any loop.
pub const CALL_FUEL: i64 = 16;

impl Compiler<'_> {
    /// `DOCOL`: from here on, we are compiling the other thread.
    pub fn enter(&mut self, thread: i64) -> Step {
        self.push(RETURNS, self.now.ip)?;
        // The function's own return address is not wanted until the end, and a loop needs registers.
        if self.now.ip.known().is_none() && self.decoder.outline(thread, 64) != Some(false) {
            self.spill(RETURNS, 0);
        }
        if let Item::Place(back) = self.now.ip {
            if self.decoder.outline(thread, 64) != Some(false) {
                self.expect_join(back);
            }
            self.now.inlined.push(back);
        }
        self.now.ip = Item::Place(thread);
        Ok(())
    }

    /// A tiny word always is. A small one is while this function is small.
    pub fn is_worth_inlining(&self, thread: i64) -> bool {
        let Item::Place(back) = self.now.ip else { return true };
        let most_cells = if self.words_compiled < 150 { 32 } else { 12 };
        self.now.inlined.len() < 8
            && !self.now.inlined.contains(&back)
            && self.words_compiled < 1000
            && self.decoder.outline(thread, most_cells).is_some()
    }

    pub fn exit(&mut self) -> Step {
        let address = self.pop(RETURNS);
        let expected = self.now.inlined.last().copied();
        match (address.known(), expected) {
            (Some(address), _) if Some(address) == expected => _ = self.now.inlined.pop(),
            // The word has changed its return address, as `(S")` does, or has pushed one more.
            (Some(address), _) => {
                let State { stacks, inlined, .. } = &mut self.now;
                let is_waiting = |back| stacks[RETURNS].items.contains(&Item::Place(back));
                inlined.pop_if(|back| !is_waiting(*back));
                inlined.retain(|&back| back != address);
                self.burn(1);
                self.expect_join(address);
            }
            (None, Some(_)) => {
                self.now.ip = Item::Place(self.now.inlined.pop().unwrap_or_default());
                return self.go_on_if_at(address);
            }
            (None, None) => {}
        }
        self.now.ip = address.known().map_or(address, Item::Place);
        Ok(())
    }

    /// Calls the machine code of a word.
    pub fn call(&mut self, token: Item) -> Step {
        if self.now.has_called {
            self.spend(CALL_FUEL);
        } else {
            self.burn(CALL_FUEL);
            let (here, deepest) =
                (self.code.ins().get_stack_pointer(I64), self.context(field!(deepest)));
            let has_room = self.code.ins().icmp(IntCC::UnsignedGreaterThan, here, deepest);
            self.require(has_room);
            self.now.has_called = true;
        }
        let is_recursive = token.known().map(Entry::Word) == Some(self.entry);
        self.keep_promise();
        let code = (!is_recursive).then(|| self.look_up(token));
        let ([data, returns], ip) = (self.settle_all(), self.cell(self.now.ip));
        let arguments = [self.context, data, returns, self.now.fuel, ip];
        let call = match code {
            Some(code) => self.call_at(code, convention::word(), &arguments),
            None => self.call_itself(&arguments),
        };
        let [ip, data, returns, fuel] = self.results(call);
        self.now.fuel = fuel;
        self.come_back(ip, data, returns)
    }

    pub fn call_at(&mut self, address: Value, signature: Signature, arguments: &[Value]) -> Inst {
        let signature = self.code.import_signature(signature);
        self.retreat = None;
        self.code.ins().call_indirect(signature, address, arguments)
    }

    /// The function has no name yet. `jit.rs` puts it in.
    fn call_itself(&mut self, arguments: &[Value]) -> Inst {
        let name =
            ExternalName::user(self.code.func.declare_imported_user_function(Default::default()));
        let signature = self.code.import_signature(convention::word());
        let itself = ExtFuncData { name, signature, colocated: true, patchable: false };
        let itself = self.code.import_function(itself);
        self.retreat = None;
        self.code.ins().call(itself, arguments)
    }

    /// A word that has no code has 0 in the table, and then we call the stand-in.
    fn look_up(&mut self, token: Item) -> Value {
        let value = self.cell(token);
        let excess = self.code.ins().band_imm_s(value, !TOKEN_BITS);
        let is_token = self.code.ins().icmp_imm_s(IntCC::Equal, excess, 0);
        self.require(is_token);
        self.set_context(field!(wanted), value);
        let (table, stand_in) = (self.context(field!(table)), self.context(field!(stand_in)));
        let cell = self.code.ins().iadd(table, value);
        let code = self.code.ins().load(I64, TRUSTED, cell, 0);
        self.code.ins().select(code, code, stand_in)
    }

    pub fn results<const N: usize>(&self, call: Inst) -> [Value; N] {
        std::array::from_fn(|n| self.code.inst_results(call)[n])
    }

    /// We know nothing of what the other word has done to the stacks, and need not.
    pub fn come_back(&mut self, ip: Value, data: Value, returns: Value) -> Step {
        (self.now.stacks[DATA], self.now.stacks[RETURNS]) =
            (Stack::handed(data), Stack::handed(returns));
        let ip = Item::Cell(ip);
        if self.now.ip.known().is_some() { self.go_on_if_at(ip) } else { self.leave(ip) }
    }

    /// Goes on if the address is the one that we expect. If not, that is for our caller to look at.
    fn go_on_if_at(&mut self, address: Item) -> Step {
        let (is_expected, elsewhere) =
            (self.compare(IntCC::Equal, address, self.now.ip), self.cold_block());
        self.continue_if(is_expected, elsewhere);
        self.paths.push((elsewhere, State { ip: address, ..self.now.clone() }));
        Ok(())
    }

    /// Returns from the function.
    pub fn leave(&mut self, ip: Item) -> Step {
        let ([data, returns], ip) = (self.settle_all(), self.cell(ip));
        self.code.ins().return_(&[ip, data, returns, self.now.fuel]);
        Err(Ended)
    }

    /// Returns all the way to the interpreter, which goes on from the present state.
    pub fn stop(&mut self) -> Step {
        let ip = self.cell(self.now.ip);
        self.set_context(field!(ip), ip);
        if let Some(token) = self.now.pending {
            let token = self.cell(Item::Number(token));
            self.set_context(field!(pending), token);
        }
        self.leave(Item::Number(STOPPED))
    }

    pub fn settle_all(&mut self) -> [Value; 2] {
        self.put_away(FLOATS);
        self.put_away(LOCALS);
        [DATA, RETURNS].map(|which| self.settle(which))
    }

    pub fn spend(&mut self, steps: i64) {
        self.now.fuel = self.code.ins().iadd_imm_s(self.now.fuel, -steps);
    }

    /// Every loop and every call takes fuel, so the host hears from us now and then.
    pub fn burn(&mut self, steps: i64) {
        self.spend(steps);
        // So the old amount needs no register.
        (self.before.fuel, self.retreat) = (self.now.fuel, None);
        let is_left = self.code.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, self.now.fuel, 0);
        self.require(is_left);
    }
}
