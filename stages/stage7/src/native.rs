//! Machine code: making it, running it, and the two calls that it makes back into Rust.
//!
//! This is the only `unsafe` module. What it relies on is that the code from `compiler/` touches
//! only the [`Context`], and the stacks and memory within the bounds that the context gives.
#![expect(unsafe_code, reason = "Rust cannot check code that is made while it runs")]

use crate::compiler::{self, Decoder, Entry, Report, Signatures, Special};
use crate::driver::Driver;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, Function, InstBuilder, MemFlagsData, Signature};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, default_libcall_names};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell, UnsafeCell};
use std::mem::offset_of;
use std::ptr;
use transforth_common::{Error, Result};
use transforth_stage4::layout::{BOTTOM, CELL};
use transforth_stage6::inside::Machine;

/// What a function returns in place of an address, when the interpreter must take over.
pub const STOPPED: i64 = i64::MIN;
pub const CACHE_ENTRIES: usize = 1 << 13;

/// How many steps the code takes before it lets the host have its say.
const TANK: i64 = 1 << 23;
/// How much of Rust's stack the code's own calls may take.
const NATIVE_STACK: usize = 256 << 10;

/// How many threaded steps would take as long as a call from the code to Rust.
const CALL_STEPS: u32 = 50;

type Callback = unsafe extern "C" fn(*mut Context, i64, i64) -> i64;

/// All that the code knows of the machine. Pointers are plain numbers here.
#[repr(C)]
struct Context {
    tops: [usize; 4],
    bottoms: [usize; 4],
    ceilings: [usize; 4],
    memory: usize,
    room_for_byte: usize,
    room_for_cell: usize,
    guards: usize,
    last_guards: usize,
    deepest: usize,
    fuel: i64,
    /// After `STOPPED`: where the interpreter goes on, and a token to run first, or 0.
    ip: i64,
    pending: i64,
    perform: Callback,
    resolve: Callback,
    /// The code that stands in for a word that has none, and the token of that word.
    stand_in: usize,
    wanted: i64,
    /// Tokens, each with the address of its code.
    cache: [[i64; 2]; CACHE_ENTRIES],
    machine: *mut Machine,
    driver: *const Driver,
    error: Option<Error>,
}

/// Where each part of the context is.
pub mod field {
    use super::{Context, offset_of};

    pub const MEMORY: i32 = offset_of!(Context, memory) as i32;
    pub const ROOM_FOR_BYTE: i32 = offset_of!(Context, room_for_byte) as i32;
    pub const ROOM_FOR_CELL: i32 = offset_of!(Context, room_for_cell) as i32;
    pub const GUARDS: i32 = offset_of!(Context, guards) as i32;
    pub const LAST_GUARDS: i32 = offset_of!(Context, last_guards) as i32;
    pub const DEEPEST: i32 = offset_of!(Context, deepest) as i32;
    pub const FUEL: i32 = offset_of!(Context, fuel) as i32;
    pub const IP: i32 = offset_of!(Context, ip) as i32;
    pub const PENDING: i32 = offset_of!(Context, pending) as i32;
    pub const PERFORM: i32 = offset_of!(Context, perform) as i32;
    pub const RESOLVE: i32 = offset_of!(Context, resolve) as i32;
    pub const WANTED: i32 = offset_of!(Context, wanted) as i32;
    pub const CACHE: i32 = offset_of!(Context, cache) as i32;

    pub fn top(stack: usize) -> i32 {
        (offset_of!(Context, tops) + 8 * stack) as i32
    }

    pub fn bottom(stack: usize) -> i32 {
        (offset_of!(Context, bottoms) + 8 * stack) as i32
    }

    pub fn ceiling(stack: usize) -> i32 {
        (offset_of!(Context, ceilings) + 8 * stack) as i32
    }
}

/// The processor that we are running on, or why we cannot make code for it.
pub fn host() -> Result<OwnedTargetIsa, String> {
    if !cfg!(all(target_pointer_width = "64", target_endian = "little")) {
        return Err("the compiler needs a little-endian processor of 64 bits".into());
    }
    let mut flags = settings::builder();
    let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
    // Windows grows a stack one page at a time, so a large frame must touch each of its pages.
    let probes = [("enable_probestack", "true"), ("probestack_strategy", "inline")];
    for (name, value) in [[("opt_level", "speed"), ("enable_verifier", verifies)], probes].concat()
    {
        flags.set(name, value).map_err(|error| error.to_string())?;
    }
    let builder =
        cranelift_native::builder().map_err(|why| format!("Cranelift has no back end: {why}"))?;
    builder.finish(settings::Flags::new(flags)).map_err(|error| error.to_string())
}

/// A function, and what `SEE-NATIVE` shows of it.
pub struct Compiled {
    pub address: usize,
    pub report: Report,
    pub listings: Option<[String; 2]>,
}

/// Functions that may call each other, and are all thrown away together.
pub struct Code {
    module: RefCell<Option<JITModule>>,
    entries: RefCell<FxHashMap<Entry, usize>>,
    /// Calls a word on Rust's behalf.
    gate: usize,
    context: Box<UnsafeCell<Context>>,
    is_running: Cell<bool>,
}

fn signature(convention: CallConv, takes: usize, gives: usize) -> Signature {
    let cells = |count| vec![AbiParam::new(I64); count];
    Signature { params: cells(takes), returns: cells(gives), call_conv: convention }
}

/// `(context, data, returns, fuel, ip) -> (ip, data, returns, fuel)`, all in registers.
fn word_signature() -> Signature {
    signature(CallConv::Tail, 5, 4)
}

fn rust_signature(module: &JITModule) -> Signature {
    signature(module.isa().default_call_conv(), 3, 1)
}

/// Has `fill` write a function, and turns that into code that can be run.
fn define<T>(
    module: &mut JITModule,
    signature: Signature,
    wants_listings: bool,
    fill: impl FnOnce(&mut JITModule, FuncId, FunctionBuilder) -> T,
) -> Result<(usize, T, Option<[String; 2]>), String> {
    let id = module.declare_anonymous_function(&signature).map_err(|error| error.to_string())?;
    let (mut work, mut scratch) = (module.make_context(), FunctionBuilderContext::new());
    work.func = Function::with_name_signature(Default::default(), signature);
    let result = fill(module, id, FunctionBuilder::new(&mut work.func, &mut scratch));

    work.set_disasm(wants_listings);
    module.define_function(id, &mut work).map_err(|error| format!("{error:?}"))?;
    module.finalize_definitions().map_err(|error| error.to_string())?;
    let assembly = work.compiled_code().and_then(|code| code.vcode.clone());
    let listings = assembly.map(|assembly| [work.func.to_string(), assembly]);
    Ok((module.get_finalized_function(id).expose_provenance(), result, listings))
}

/// `(context, code, ip) -> ip`, in the manner of C.
fn gate(module: &mut JITModule, _: FuncId, mut code: FunctionBuilder) {
    let (block, trusted) = (code.create_block(), MemFlagsData::trusted());
    let [context, word, ip] = [(); 3].map(|()| code.append_block_param(block, I64));
    code.switch_to_block(block);
    let fields = [field::top(0), field::top(1), field::FUEL];
    let [data, returns, fuel] = fields.map(|field| code.ins().load(I64, trusted, context, field));
    let signature = code.import_signature(word_signature());
    let call = code.ins().call_indirect(signature, word, &[context, data, returns, fuel, ip]);
    let results = code.inst_results(call).to_vec();
    for (field, &value) in fields.into_iter().zip(&results[1..]) {
        code.ins().store(trusted, value, context, field);
    }
    code.ins().return_(&results[..1]);
    code.seal_all_blocks();
    code.finalize(module.target_config());
}

/// The other way round: a word that has Rust run the token in `wanted`.
fn stand_in(module: &mut JITModule, _: FuncId, mut code: FunctionBuilder) {
    let (block, trusted) = (code.create_block(), MemFlagsData::trusted());
    let [context, data, returns, fuel, ip] = [(); 5].map(|()| code.append_block_param(block, I64));
    code.switch_to_block(block);
    let tops = [field::top(0), field::top(1)];
    code.ins().store(trusted, data, context, tops[0]);
    code.ins().store(trusted, returns, context, tops[1]);
    let [perform, token] =
        [field::PERFORM, field::WANTED].map(|field| code.ins().load(I64, trusted, context, field));
    let signature = code.import_signature(rust_signature(module));
    let call = code.ins().call_indirect(signature, perform, &[context, token, ip]);
    let ip = code.inst_results(call)[0];
    let [data, returns] = tops.map(|field| code.ins().load(I64, trusted, context, field));
    code.ins().return_(&[ip, data, returns, fuel]);
    code.seal_all_blocks();
    code.finalize(module.target_config());
}

impl Code {
    pub fn new(isa: OwnedTargetIsa) -> Result<Self, String> {
        let mut module = JITModule::new(JITBuilder::with_isa(isa, default_libcall_names()));
        let signature = rust_signature(&module);
        let (gate, ..) = define(&mut module, signature, false, gate)?;
        let (stand_in, ..) = define(&mut module, word_signature(), false, stand_in)?;
        let (entries, is_running) = Default::default();
        let context = Box::new(UnsafeCell::new(Context::new(stand_in)));
        Ok(Self { module: RefCell::new(Some(module)), entries, gate, context, is_running })
    }

    pub fn find(&self, entry: Entry) -> Option<usize> {
        self.entries.borrow().get(&entry).copied()
    }

    pub fn compile(
        &self,
        entry: Entry,
        decoder: Decoder,
        special: Special,
        wants_listings: bool,
    ) -> Result<Compiled, String> {
        let mut module = self.module.borrow_mut();
        let module = module.as_mut().expect("only `drop` takes the module");
        let (address, report, listings) =
            define(module, word_signature(), wants_listings, |module, id, mut code| {
                let (word, rust) = (
                    code.import_signature(word_signature()),
                    code.import_signature(rust_signature(module)),
                );
                let itself = module.declare_func_in_func(id, code.func);
                compiler::compile(
                    code,
                    module.target_config(),
                    Signatures { word, rust, itself },
                    decoder,
                    special,
                    entry,
                )
            })?;
        self.entries.borrow_mut().insert(entry, address);
        Ok(Compiled { address, report, listings })
    }

    /// Runs the code for the machine's present state. Returns whether it stopped short.
    pub fn run(&self, entry: Entry, machine: &mut Machine, driver: &Driver) -> Result<bool> {
        let Some(address) = self.find(entry).filter(|_| !self.is_running.replace(true)) else {
            return Ok(true);
        };
        let (context, ip) = (self.context.get(), machine.system.forth.ip);
        machine.system.forth.pending = None;
        // SAFETY: `is_running` makes this the only use of the context. We keep no reference to
        // it, or to the machine, while the code runs. `gate` was compiled with this signature, and
        // `address` is a word's code in the same module, which `&self` keeps alive.
        let (ip, context) = unsafe {
            (*context).lend(machine);
            (*context).begin(machine, driver);
            let gate =
                std::mem::transmute::<*const (), Callback>(ptr::with_exposed_provenance(self.gate));
            (gate(context, address as i64, ip), &mut *context)
        };
        self.is_running.set(false);

        context.take_back(machine);
        let forth = &mut machine.system.forth;
        forth.ip = if ip == STOPPED { context.ip } else { ip };
        forth.pending = forth.pending.or(Some(context.pending).filter(|&token| token != 0));
        context.error.take().map_or(Ok(()), Err)?;
        forth.io.host.steps((TANK - context.fuel).max(1) as u64)?;
        Ok(ip == STOPPED)
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        // SAFETY: the code runs only inside `run`, which borrows `self`, and no address of it
        // is used except through `self`.
        self.module.take().into_iter().for_each(|module| unsafe { module.free_memory() });
    }
}

impl Context {
    fn new(stand_in: usize) -> Self {
        // An empty entry must hold a token that would never be looked for there.
        let mut cache = [[0, 0]; CACHE_ENTRIES];
        cache[0][0] = CELL;
        let (tops, bottoms, ceilings, memory, room_for_byte, room_for_cell) = Default::default();
        let (guards, last_guards, deepest, fuel, ip, pending, error) = Default::default();
        let (machine, driver) = (ptr::null_mut(), ptr::null());
        Self {
            tops,
            bottoms,
            ceilings,
            memory,
            room_for_byte,
            room_for_cell,
            guards,
            last_guards,
            deepest,
            fuel,
            ip,
            pending,
            perform,
            resolve,
            stand_in,
            wanted: 0,
            cache,
            machine,
            driver,
            error,
        }
    }

    fn begin(&mut self, machine: &mut Machine, driver: &Driver) {
        (self.fuel, self.ip, self.pending) = (TANK, STOPPED, 0);
        (self.machine, self.driver) = (machine, driver);
        let marker = 0_u8;
        self.deepest = ptr::from_ref(&marker).addr().saturating_sub(NATIVE_STACK);
    }

    /// Notes where everything is. Any use of the machine from Rust may have moved it.
    fn lend(&mut self, machine: &mut Machine) {
        for (n, stack) in machine.stacks().into_iter().enumerate() {
            let (depth, array) = (stack.cells().len(), stack.array().as_mut_ptr_range());
            (self.bottoms[n], self.ceilings[n]) =
                (array.start.expose_provenance(), array.end.addr());
            self.tops[n] = self.bottoms[n] + 8 * depth;
        }
        let (bytes, guards) = machine.system.forth.memory.unchecked();
        self.memory = bytes.as_mut_ptr().expose_provenance();
        self.room_for_byte = bytes.len() - BOTTOM as usize;
        self.room_for_cell = self.room_for_byte - 7;
        (self.guards, self.last_guards) = (guards.as_ptr().expose_provenance(), guards.len() - 8);
    }

    fn take_back(&self, machine: &mut Machine) {
        for (n, stack) in machine.stacks().into_iter().enumerate() {
            stack.set_depth((self.tops[n] - self.bottoms[n]) / 8);
        }
    }
}

/// Has the interpreter run one word. Returns the address to go on at, or `STOPPED`.
unsafe extern "C" fn perform(context: *mut Context, token: i64, ip: i64) -> i64 {
    // SAFETY: only code inside `Code::run` calls this, with the context that it was given. That
    // set both pointers from references that it does not use until the code has returned.
    let (context, machine, driver) =
        unsafe { (&mut *context, &mut *(*context).machine, &*(*context).driver) };
    context.take_back(machine);
    machine.system.forth.ip = ip;
    let outcome = driver.perform(token, machine);
    context.lend(machine);

    let forth = &machine.system.forth;
    if matches!(outcome, Ok(true)) && forth.memory.rewritten.is_none() {
        return ip;
    }
    (context.ip, context.error) = (forth.ip, outcome.err());
    STOPPED
}

/// Returns the address of a word's code, or of the stand-in if it is not worth compiling yet.
unsafe extern "C" fn resolve(context: *mut Context, token: i64, _: i64) -> i64 {
    // SAFETY: as for `perform`.
    let (context, machine, driver) =
        unsafe { (&mut *context, &mut *(*context).machine, &*(*context).driver) };
    // `pending` could not tell of a token that is 0, and no word has that one.
    let code = (token != 0).then(|| driver.resolve(Entry::Word(token), machine));
    let Some(address) = code.flatten() else {
        driver.warm(Entry::Word(token), CALL_STEPS);
        context.wanted = token;
        return context.stand_in as i64;
    };
    context.cache[token as usize / 8 % CACHE_ENTRIES] = [token, address as i64];
    // Compiling may have moved the guards. The tops of the stacks are the code's to keep.
    let tops = context.tops;
    context.lend(machine);
    context.tops = tops;
    address as i64
}
