//! How functions are called: a word by other words, Rust by words, and words by Rust.

use super::{DATA, I8, I64, RETURNS, TRUSTED, field};
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, Value};
use cranelift_codegen::isa::{CallConv, TargetFrontendConfig};
use cranelift_frontend::FunctionBuilder;

fn signature(call_conv: CallConv, takes: usize, gives: usize) -> Signature {
    let cells = |count| vec![AbiParam::new(I64); count];
    Signature { params: cells(takes), returns: cells(gives), call_conv }
}

/// `(context, data, returns, fuel, ip) -> (ip, data, returns, fuel)`, all in registers.
pub fn word() -> Signature {
    signature(CallConv::Tail, 5, 4)
}

/// `(context, a, b) -> c`, in the manner of C.
pub fn rust(target: TargetFrontendConfig) -> Signature {
    signature(target.default_call_conv, 3, 1)
}

/// `(machine, numbers) -> is_ordinary`: one of stage 6's functions.
pub fn function(target: TargetFrontendConfig) -> Signature {
    Signature { returns: vec![AbiParam::new(I8)], ..signature(target.default_call_conv, 2, 0) }
}

/// Those of the block that is being filled.
pub fn parameters<const N: usize>(code: &FunctionBuilder) -> [Value; N] {
    let block = code.current_block().expect("the first block has been begun");
    std::array::from_fn(|n| code.block_params(block)[n])
}

/// `(context, code, ip) -> ip`: calls a word on Rust's behalf.
pub fn gate(mut code: FunctionBuilder) -> FunctionBuilder {
    let [context, callee, ip] = parameters(&code);
    let fields = [field!(tops[DATA]), field!(tops[RETURNS]), field!(fuel)];
    let [data, returns, fuel] = fields.map(|field| code.ins().load(I64, TRUSTED, context, field));
    let signature = code.import_signature(word());
    let call = code.ins().call_indirect(signature, callee, &[context, data, returns, fuel, ip]);
    let results = code.inst_results(call).to_vec();
    for (field, &value) in fields.into_iter().zip(&results[1..]) {
        code.ins().store(TRUSTED, value, context, field);
    }
    code.ins().return_(&results[..1]);
    code
}
