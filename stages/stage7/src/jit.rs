//! From Cranelift's instructions to machine code in memory. Nothing here runs it.
//!
//! That takes far longer than to write the instructions, so a second thread does it while the
//! program goes on.

use cranelift_codegen::ir::{Function, UserExternalName};
use cranelift_codegen::isa::{OwnedTargetIsa, TargetFrontendConfig};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{CompiledCode, Context};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module, default_libcall_names};
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread;
use std::time::Duration;

/// Why there is no machine code.
pub type Excused<T> = Result<T, String>;

/// How soon a function is wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    /// It can wait a little, for others to share its page with.
    Later,
    Now,
    /// Now, and with its listings.
    Listed,
}

pub struct Order(pub Function, pub Need);

/// How long such an order waits for the next.
const LINGER: Duration = Duration::from_millis(3);

/// A function that can be run.
pub struct Product {
    pub address: usize,
    pub listing: Option<Listing>,
}

/// A function as Cranelift has left it, and what that has made of it.
pub struct Listing(pub Function, pub CompiledCode);

/// Our end of the second thread. Products come back in the order of the orders.
pub struct Jit {
    pub target: TargetFrontendConfig,
    orders: Sender<Order>,
    products: Receiver<Excused<Product>>,
}

impl Jit {
    /// `dispose` gets all the machine code, once the `Jit` has been dropped.
    pub fn start(dispose: fn(JITModule)) -> Excused<Self> {
        let ((orders, inbox), (outbox, products), isa) = (channel(), channel(), processor()?);
        let target = isa.frontend_config();
        let work = move || {
            let mut module = JITModule::new(JITBuilder::with_isa(isa, default_libcall_names()));
            serve(&mut module, &inbox, &outbox);
            dispose(module);
        };
        let thread = thread::Builder::new().name("compiler".into()).spawn(work);
        thread.map_err(|error| format!("the compiler has no thread: {error}"))?;
        Ok(Self { target, orders, products })
    }

    /// If the thread has gone, `receive` will say so.
    pub fn send(&self, order: Order) {
        self.orders.send(order).ok();
    }

    pub fn receive(&self, waits: bool) -> Excused<Option<Product>> {
        match if waits { Ok(self.products.recv().ok()) } else { self.products.try_recv().map(Some) }
        {
            Ok(Some(product)) => product.map(Some),
            Err(TryRecvError::Empty) => Ok(None),
            _ => Err("the compiler's thread has ended".into()),
        }
    }
}

/// The processor that we are running on.
fn processor() -> Excused<OwnedTargetIsa> {
    if !cfg!(all(target_pointer_width = "64", target_endian = "little")) {
        return Err("the compiler needs a little-endian processor of 64 bits".into());
    }
    let (mut flags, verifies) = (settings::builder(), cfg!(debug_assertions).to_string());
    let ours = [("opt_level", "speed"), ("enable_verifier", &verifies)];
    // Windows grows a stack one page at a time, so a large frame must touch each of its pages.
    let probes = [("enable_probestack", "true"), ("probestack_strategy", "inline")];
    for (name, value) in [ours, probes].concat() {
        flags.set(name, value).map_err(|error| error.to_string())?;
    }
    let isa =
        cranelift_native::builder().map_err(|why| format!("Cranelift has no back end: {why}"));
    isa?.finish(settings::Flags::new(flags)).map_err(|error| error.to_string())
}

/// Returns only when no more orders can come. A page that can be run can take no more code, so
/// the orders that are waiting together are finished together, and share their pages.
fn serve(module: &mut JITModule, inbox: &Receiver<Order>, outbox: &Sender<Excused<Product>>) {
    let mut work = module.make_context();
    while let Ok(first) = inbox.recv() {
        let (mut next, mut batch) = (Some(first), Vec::new());
        while let Some(order) = next {
            let wait = if order.1 == Need::Later { LINGER } else { Duration::ZERO };
            batch.push(define(module, &mut work, order));
            next = inbox.recv_timeout(wait).ok();
        }
        let finished = module.finalize_definitions().map_err(|error| error.to_string());
        for defined in batch {
            let product = finished.clone().and(defined).map(|(id, product)| Product {
                address: module.get_finalized_function(id).expose_provenance(),
                ..product
            });
            outbox.send(product).ok();
        }
    }
}

fn define(
    module: &mut JITModule,
    work: &mut Context,
    Order(mut function, need): Order,
) -> Excused<(FuncId, Product)> {
    let id = module.declare_anonymous_function(&function.signature);
    let id = id.map_err(|error| error.to_string())?;
    // The only function that one calls by name is itself.
    if let Some(itself) = function.params.user_named_funcs().keys().next() {
        function.params.reset_user_func_name(itself, UserExternalName::new(0, id.as_u32()));
    }
    work.clear();
    work.func = function;
    work.set_disasm(need == Need::Listed);
    module.define_function(id, work).map_err(|error| format!("{error:?}"))?;
    let code = work.compiled_code().filter(|_| need == Need::Listed);
    let listing = code.map(|code| Listing(work.func.clone(), code.clone()));
    Ok((id, Product { address: 0, listing }))
}
