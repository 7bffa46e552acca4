//! Calls from machine code into Rust: to one of stage 6's functions, or to the interpreter.

use super::calls::CALL_FUEL;
use super::{Compiler, DATA, FLOATS, Item, RETURNS, Step, convention, field};
use cranelift_codegen::ir::{InstBuilder, Value};
use transforth_stage6::seam::{Function, Group};

impl Compiler<'_> {
    /// Calls a function of Rust. It cannot see the stacks, so our items stay where they are.
    pub fn apply(&mut self, function: &'static Function, token: i64) -> Step {
        let stack = |group: Group| if group.are_floats { FLOATS } else { DATA };
        let Function { takes, gives, .. } = *function;
        self.report.delegated.push(token);
        self.spend(CALL_FUEL);
        for n in (0..takes.count).rev() {
            let argument = self.pop(stack(takes));
            let argument = self.cell(argument);
            self.set_context(field!(numbers[n]), argument);
        }
        // Once it has run, it is too late to find that there is no room for the results.
        (0..gives.count).try_for_each(|_| self.push(stack(gives), Item::Number(0)))?;
        let (address, machine) =
            (self.cell(Item::Number(function.run as usize as i64)), self.context(field!(machine)));
        let numbers = self.code.ins().iadd_imm_s(self.context, i64::from(field!(numbers)));
        let call = self.call_at(address, convention::function(self.target), &[machine, numbers]);
        for n in 0..gives.count {
            *self.slot(stack(gives), gives.count - 1 - n) =
                Item::Cell(self.context(field!(numbers[n])));
        }
        self.before = self.now.clone();
        let [is_ordinary] = self.results(call);
        self.require(is_ordinary);
        Ok(())
    }

    /// Has the interpreter run one word, and goes on.
    pub fn delegate(&mut self, token: i64) -> Step {
        self.report.delegated.push(token);
        self.perform(Item::Number(token))
    }

    fn perform(&mut self, token: Item) -> Step {
        let [data, returns] = self.settle_all();
        self.set_context(field!(tops[DATA]), data);
        self.set_context(field!(tops[RETURNS]), returns);
        self.set_context(field!(fuel), self.now.fuel);
        let (token, ip) = (self.cell(token), self.cell(self.now.ip));
        let ip = self.ask_rust(field!(perform), token, ip);
        let [data, returns] = [DATA, RETURNS].map(|which| self.context(field!(tops[which])));
        self.come_back(ip, data, returns)
    }

    /// What is called for a word that has no code. Rust may find some, or else runs the word.
    pub fn stand_in(&mut self) -> Step {
        let arguments = convention::parameters::<5>(&self.code);
        let token = self.context(field!(wanted));
        let (code, threaded) =
            (self.ask_rust(field!(resolve), token, token), self.code.create_block());
        self.continue_if(code, threaded);
        let call = self.call_at(code, convention::word(), &arguments);
        let results = self.results::<4>(call);
        self.code.ins().return_(&results);

        self.code.switch_to_block(threaded);
        self.perform(Item::Cell(token))
    }

    fn ask_rust(&mut self, function: i32, a: Value, b: Value) -> Value {
        let function = self.context(function);
        let call = self.call_at(function, convention::rust(self.target), &[self.context, a, b]);
        self.results::<1>(call)[0]
    }
}
