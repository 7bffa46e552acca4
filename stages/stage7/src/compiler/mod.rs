//! From a thread to Cranelift's instructions.
//!
//! The compiler walks a thread as `NEXT` would, but on stacks of things that it does not know yet.
//! Read this, then `stacks.rs`, `ops.rs`, `control.rs`, `joins.rs` and `calls.rs`.

mod arithmetic;
mod calls;
mod control;
mod decode;
mod joins;
mod memory;
mod ops;
mod stacks;
mod values;

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, FuncRef, InstBuilder, MemFlagsData, SigRef, Value};
use cranelift_codegen::isa::TargetFrontendConfig;
use cranelift_frontend::FunctionBuilder;
use joins::{Join, Spot};
use stacks::Stack;
use std::collections::HashMap;
use transforth_stage4::layout::CELL;
use values::Item;

pub use decode::Decoder;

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
}

/// What the code can call.
pub struct Signatures {
    pub word: SigRef,
    pub rust: SigRef,
    pub itself: FuncRef,
}

/// Two primitives that are no ops, but are worth compiling.
#[derive(Clone, Copy)]
pub struct Special {
    pub roll: i64,
    pub abort: i64,
}

/// What there is to know about a function besides its code.
pub struct Report {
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
    /// The return addresses of the calls that are being inlined, outermost first.
    inlined: Vec<i64>,
}

/// The path that we were on has jumped or returned.
struct Ended;
type Step<T = ()> = Result<T, Ended>;

struct Compiler<'a> {
    code: FunctionBuilder<'a>,
    decoder: Decoder<'a>,
    signatures: Signatures,
    special: Special,
    entry: Entry,
    context: Value,
    now: State,
    /// The state before the word that is being compiled, and the block that stops in it.
    before: (State, Option<Block>),
    /// Paths that have been begun, and blocks that stop. Both are still to be filled.
    paths: Vec<(Block, State)>,
    stops: Vec<(Block, State)>,
    joins: HashMap<Spot, Vec<Join>>,
    words_compiled: usize,
    delegated: Vec<i64>,
    excuses: Vec<&'static str>,
}

/// Fills in a function that has the signature of a word.
pub fn compile<'a>(
    mut code: FunctionBuilder<'a>,
    target: TargetFrontendConfig,
    signatures: Signatures,
    decoder: Decoder<'a>,
    special: Special,
    entry: Entry,
) -> Report {
    let start = code.create_block();
    let [context, data, returns, fuel, ip] = [(); 5].map(|()| code.append_block_param(start, I64));
    let (ip, pending) = match entry {
        Entry::Word(token) => (Item::Cell(ip), Some(token)),
        Entry::Thread(address) => (Item::Place(address), None),
    };
    let stacks = [Stack::at(data), Stack::at(returns), Stack::default(), Stack::default()];
    let now = State { ip, pending, stacks, fuel, inlined: Vec::new() };
    let (before, paths) = ((now.clone(), None), vec![(start, now.clone())]);
    let (stops, joins, words_compiled, delegated, excuses) = Default::default();
    let mut compiler = Compiler {
        code,
        decoder,
        signatures,
        special,
        entry,
        context,
        now,
        before,
        paths,
        stops,
        joins,
        words_compiled,
        delegated,
        excuses,
    };
    compiler.follow_all();
    let Compiler { mut code, decoder, delegated, excuses, .. } = compiler;
    code.seal_all_blocks();
    code.finalize(target);
    Report { relied_on: decoder.relied_on, delegated, excuses }
}

impl Compiler<'_> {
    fn follow_all(&mut self) {
        while let Some((block, state)) = self.paths.pop() {
            self.code.switch_to_block(block);
            self.now = state;
            while self.next().is_ok() {}
        }
        while let Some((block, state)) = self.stops.pop() {
            self.code.switch_to_block(block);
            self.now = state;
            _ = self.stop();
        }
    }

    /// `NEXT`, while compiling.
    fn next(&mut self) -> Step {
        self.before = (self.now.clone(), None);
        let token = match (self.now.pending.take(), self.now.ip.known()) {
            (Some(token), _) => token,
            (None, None) => return self.leave(self.now.ip),
            (None, Some(address)) => {
                self.arrive(address)?;
                self.before = (self.now.clone(), None);
                self.now.ip = Item::Place(address.wrapping_add(CELL));
                let token = self.decoder.token(address);
                token.map_or_else(
                    || self.give_up("a cell of its thread keeps changing, or is no word"),
                    Ok,
                )?
            }
        };
        self.words_compiled += 1;
        match self.decoder.op(token) {
            _ if self.words_compiled > MOST_WORDS => self.give_up("it is too long"),
            Some(op) => self.word(op, token),
            None => self.give_up("a code field keeps changing, or holds no code"),
        }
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
        let stop = self.before.1.unwrap_or_else(|| {
            let block = self.cold_block();
            self.stops.push((block, self.before.0.clone()));
            *self.before.1.insert(block)
        });
        self.continue_if(condition, stop);
    }

    /// Leaves this word, and what follows, to the interpreter.
    fn give_up<T>(&mut self, excuse: &'static str) -> Step<T> {
        self.excuses.push(excuse);
        self.now = self.before.0.clone();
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
        self.code.ins().store(TRUSTED, value, self.context, field);
    }
}
