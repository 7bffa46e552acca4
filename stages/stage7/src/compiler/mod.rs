//! From a thread to Cranelift's instructions.
//!
//! The compiler walks a thread as `NEXT` would, but on stacks of things that it does not know yet.
//! Read this, then `stacks.rs`, `ops.rs`, `control.rs`, `joins.rs`, `calls.rs` and `rust.rs`.
//! `choices.rs` and `shapes.rs` only make some programs faster.

mod arithmetic;
mod calls;
mod choices;
mod control;
mod convention;
mod decode;
mod joins;
mod memory;
mod ops;
mod picks;
mod rust;
mod shapes;
mod stacks;
mod values;

use crate::context::field;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{Block, Function, InstBuilder, MemFlagsData, SourceLoc, Value};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use joins::{Join, Spot};
use stacks::{DATA, FLOATS, LOCALS, RETURNS, Stack};
use std::collections::HashMap;
use transforth_stage6::seam::{Machine, layout::CELL};
use values::Item;

pub use decode::Decoder;
pub use shapes::Shape;

/// For the context and the stacks, where we have made sure that an access is good.
const TRUSTED: MemFlagsData = MemFlagsData::trusted();

/// After this many words, every path is left to the interpreter.
const MOST_WORDS: usize = 4000;

/// What a function does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entry {
    /// Runs the word that has this token.
    Word(i64),
    /// Goes on from this address in a thread.
    Thread(i64),
    /// Runs the context's `wanted`, which is a word of the shape that has this number.
    Shape(usize),
    /// Takes the place of any word that has no code: has Rust run the context's `wanted`.
    StandIn,
    /// Lets Rust call any of the others.
    Gate,
}

impl Entry {
    /// Where it is in the dictionary, if it is anywhere.
    pub fn address(self) -> Option<i64> {
        if let Self::Word(address) | Self::Thread(address) = self { Some(address) } else { None }
    }

    pub fn is_built_in(self, machine: &Machine) -> bool {
        self.address().is_some_and(|address| machine.is_built_in(address))
    }
}

/// What there is to know about a function besides its code.
#[derive(Default)]
pub struct Report {
    /// In instructions.
    pub size: usize,
    pub relied_on: Vec<i64>,
    /// The tokens of the words that the interpreter runs for it.
    pub delegated: Vec<i64>,
    /// Why it leaves paths to the interpreter.
    pub excuses: Vec<&'static str>,
}

/// The machine, at the point that we have compiled up to.
#[derive(Clone)]
struct State {
    /// Once this is not known, the function is over.
    ip: Item,
    /// A token to run before the one at `ip`.
    pending: Option<i64>,
    stacks: [Stack; 4],
    fuel: Value,
    /// Whether this path has made the checks that come before a call.
    has_called: bool,
    /// The return addresses of the calls that are being inlined, outermost first.
    inlined: Vec<i64>,
}

/// The path that we were on has jumped or returned.
struct Ended;
type Step<T = ()> = Result<T, Ended>;

struct Compiler<'a> {
    code: FunctionBuilder<'a>,
    decoder: Decoder<'a>,
    target: TargetFrontendConfig,
    entry: Entry,
    context: Value,
    now: State,
    /// The state before the word that is being compiled.
    before: State,
    /// A block that stops in that state, or in an earlier one since which nothing has been written.
    retreat: Option<Block>,
    /// Paths that have been begun, and blocks that stop. Both are still to be filled.
    paths: Vec<(Block, State)>,
    stops: Vec<(Block, State)>,
    joins: HashMap<Spot, Vec<Join>>,
    /// The addresses that variables and the like have pushed.
    bodies: Vec<i64>,
    words_compiled: usize,
    report: Report,
}

/// Writes the instructions of an entry's function.
pub fn compile(
    entry: Entry,
    shape: Option<&Shape>,
    decoder: Decoder,
    target: TargetFrontendConfig,
) -> (Function, Report) {
    let (mut function, mut scratch) = (Function::new(), FunctionBuilderContext::new());
    let mut code = FunctionBuilder::new(&mut function, &mut scratch);
    code.func.signature =
        if entry == Entry::Gate { convention::rust(target) } else { convention::word() };
    let start = code.create_block();
    code.append_block_params_for_function_params(start);
    code.switch_to_block(start);
    let (mut code, report) = match entry {
        Entry::Gate => (convention::gate(code), Report::default()),
        _ => Compiler::new(code, entry, decoder, target).follow_all(shape),
    };
    code.seal_all_blocks();
    code.finalize(target);
    let size = function.dfg.num_insts();
    (function, Report { size, ..report })
}

impl<'a> Compiler<'a> {
    fn new(
        code: FunctionBuilder<'a>,
        entry: Entry,
        decoder: Decoder<'a>,
        target: TargetFrontendConfig,
    ) -> Self {
        let [context, data, returns, fuel, ip] = convention::parameters(&code);
        let (ip, pending) = match entry {
            Entry::Word(token) => (Item::Cell(ip), Some(token)),
            Entry::Thread(address) => (Item::Place(address), None),
            _ => (Item::Cell(ip), None),
        };
        let stacks =
            [Stack::handed(data), Stack::handed(returns), Stack::default(), Stack::default()];
        let now = State { ip, pending, stacks, fuel, has_called: false, inlined: Vec::new() };
        let (paths, stops, joins, bodies, report) = Default::default();
        let (before, retreat, words_compiled) = (now.clone(), None, 0);
        Self {
            code,
            decoder,
            target,
            entry,
            context,
            now,
            before,
            retreat,
            paths,
            stops,
            joins,
            bodies,
            words_compiled,
            report,
        }
    }

    /// Follows the first path, then each that has branched off, and then fills in the stops.
    fn follow_all(mut self, shape: Option<&Shape>) -> (FunctionBuilder<'a>, Report) {
        let begun = match shape {
            Some(shape) => self.begin_shape(shape),
            None if self.entry == Entry::StandIn => self.stand_in(),
            None => Ok(()),
        };
        while begun.is_ok() && self.next().is_ok() {}
        while let Some((block, state)) = self.paths.pop() {
            self.code.switch_to_block(block);
            (self.now, self.retreat) = (state, None);
            while self.next().is_ok() {}
        }
        self.code.set_srcloc(SourceLoc::new(0));
        while let Some((block, state)) = self.stops.pop() {
            self.code.switch_to_block(block);
            self.now = state;
            _ = self.stop();
        }
        (self.code, Report { relied_on: self.decoder.relied_on, ..self.report })
    }

    /// `NEXT`, while compiling.
    fn next(&mut self) -> Step {
        self.before = self.now.clone();
        let token = match (self.now.pending.take(), self.now.ip.known()) {
            (Some(token), _) => token,
            (None, None) => {
                self.keep_promise();
                return self.leave(self.now.ip);
            }
            (None, Some(address)) => {
                self.note_place(address);
                self.arrive(address)?;
                self.before = self.now.clone();
                self.now.ip = Item::Place(address.wrapping_add(CELL));
                let excuse = "a cell of its thread keeps changing, or is no word";
                self.decoder.token(address).map_or_else(|| self.give_up(excuse), Ok)?
            }
        };
        self.words_compiled += 1;
        match self.decoder.op(token) {
            _ if self.words_compiled > MOST_WORDS => self.give_up("it is too long"),
            Some(op) => self.word(op, token),
            None => self.give_up("a code field keeps changing, or holds no code"),
        }
    }

    /// For `DUMP-NATIVE`: what is written next comes of this cell, or of the call that it is in.
    fn note_place(&mut self, address: i64) {
        let cell = self.now.inlined.first().map_or(address, |back| back.wrapping_sub(CELL));
        self.code.set_srcloc(SourceLoc::new(cell as u32));
    }

    /// Takes the next cell of the thread.
    fn operand(&mut self) -> Step<i64> {
        let address = self.now.ip.known();
        let cell = address.and_then(|address| self.decoder.cell(address));
        self.now.ip = Item::Place(address.unwrap_or(0).wrapping_add(CELL));
        cell.map_or_else(|| self.give_up("an operand keeps changing, or is not known"), Ok)
    }

    /// Goes on only if the value is not zero. If it is, the machine is put back as it was before
    /// this word, and the interpreter runs the word. It will know what the error is, if any.
    fn require(&mut self, condition: Value) {
        let stop = self.retreat.unwrap_or_else(|| {
            let block = self.cold_block();
            self.stops.push((block, self.before.clone()));
            *self.retreat.insert(block)
        });
        self.continue_if(condition, stop);
    }

    /// Leaves this word, and what follows, to the interpreter.
    fn give_up<T>(&mut self, excuse: &'static str) -> Step<T> {
        self.report.excuses.push(excuse);
        self.now = self.before.clone();
        self.stop().and(Err(Ended))
    }

    fn continue_if(&mut self, condition: Value, otherwise: Block) {
        let block = self.code.create_block();
        self.code.ins().brif(condition, block, &[], otherwise, &[]);
        self.code.switch_to_block(block);
    }

    /// A block that Cranelift keeps out of the way of the usual path.
    fn cold_block(&mut self) -> Block {
        let block = self.code.create_block();
        self.code.set_cold_block(block);
        block
    }

    fn context(&mut self, field: i32) -> Value {
        self.code.ins().load(I64, TRUSTED, self.context, field)
    }

    fn set_context(&mut self, field: i32, value: Value) {
        self.write(TRUSTED, value, self.context, field);
    }

    /// A write cannot be taken back, so no later check may stop in a state from before it.
    fn write(&mut self, flags: MemFlagsData, value: Value, base: Value, offset: i32) {
        self.code.ins().store(flags, value, base, offset);
        self.retreat = None;
    }
}
