//! The least compiler to machine code: a line of Forth becomes a function of one number.
//!
//! `cargo run --example first -- "DUP * 6 3 - +" 7`

use cranelift_codegen::ir::{AbiParam, Function, InstBuilder, Value, types::I64};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use std::error::Error;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Runs a word on a stack that holds the names of numbers.
fn compile_word(word: &str, stack: &mut Vec<Value>, code: &mut FunctionBuilder) -> Result<()> {
    let (takes, leaves) = match (word, stack.as_slice()) {
        ("DROP", &[.., _]) => (1, vec![]),
        ("DUP", &[.., a]) => (1, vec![a, a]),
        ("SWAP", &[.., a, b]) => (2, vec![b, a]),
        ("+", &[.., a, b]) => (2, vec![code.ins().iadd(a, b)]),
        ("-", &[.., a, b]) => (2, vec![code.ins().isub(a, b)]),
        ("*", &[.., a, b]) => (2, vec![code.ins().imul(a, b)]),
        _ => match word.parse::<i64>() {
            Ok(number) => (0, vec![code.ins().iconst(I64, number)]),
            Err(_) => Err(format!("`{word}` is unknown, or has too few numbers"))?,
        },
    };
    stack.splice(stack.len() - takes.., leaves);
    Ok(())
}

/// The stack begins with the function's argument, and its top at the end is the result.
fn translate(source: &str, module: &JITModule) -> Result<Function> {
    let (mut function, mut scratch) = (Function::new(), FunctionBuilderContext::new());
    function.signature = module.make_signature();
    function.signature.params.push(AbiParam::new(I64));
    function.signature.returns.push(AbiParam::new(I64));

    let mut code = FunctionBuilder::new(&mut function, &mut scratch);
    let block = code.create_block();
    code.append_block_params_for_function_params(block);
    code.switch_to_block(block);
    let mut stack = code.block_params(block).to_vec();
    for word in source.to_uppercase().split_whitespace() {
        compile_word(word, &mut stack, &mut code)?;
    }
    code.ins().return_(&[stack.pop().ok_or("there is no result")?]);
    code.seal_all_blocks();
    code.finalize(module.target_config());
    Ok(function)
}

/// Returns the IR as we wrote it, the IR as Cranelift has left it, and the result.
fn run(source: &str, argument: i64) -> Result<(String, String, i64)> {
    let settings = JITBuilder::with_flags(&[("opt_level", "speed")], default_libcall_names())?;
    let mut module = JITModule::new(settings);
    let mut work = module.make_context();
    work.func = translate(source, &module)?;
    let written = work.func.to_string();

    let id = module.declare_anonymous_function(&work.func.signature)?;
    module.define_function(id, &mut work)?;
    module.finalize_definitions()?;
    let address = module.get_finalized_function(id);

    // SAFETY: `translate` gave the function this signature, and it only calculates.
    #[expect(unsafe_code, reason = "Rust cannot check code that is made while it runs")]
    let function: extern "C" fn(i64) -> i64 = unsafe { std::mem::transmute(address) };
    Ok((written, work.func.to_string(), function(argument)))
}

fn main() -> ExitCode {
    let outcome = match Vec::from_iter(std::env::args().skip(1)).as_slice() {
        [source, number] => number.parse().map_err(Box::from).and_then(|n| run(source, n)),
        _ => Err("give a line of Forth and a number, such as: \"DUP * 6 3 - +\" 7".into()),
    };
    match &outcome {
        Ok((written, improved, result)) => println!("{written}\n{improved}\n{result}"),
        Err(error) => eprintln!("error: {error}"),
    }
    ExitCode::from(u8::from(outcome.is_err()))
}

#[cfg(test)]
mod tests {
    use super::run;

    const WRITTEN: &str = "
        block0(v0: i64):
            v1 = imul v0, v0
            v2 = iconst.i64 6
            v3 = iconst.i64 3
            v4 = isub v2, v3
            v5 = iadd v1, v4
            return v5";

    const IMPROVED: &str = "
        block0(v0: i64):
            v1 = imul v0, v0
            v3 = iconst.i64 3
            v5 = iadd v1, v3
            return v5";

    /// The lines of the blocks, without Cranelift's remarks.
    fn lines(text: &str) -> Vec<&str> {
        let lines = text.lines().map(|line| line.split(';').next().unwrap().trim());
        lines.skip_while(|it| !it.starts_with("block")).take_while(|it| *it != "}").collect()
    }

    #[test]
    fn cranelift_improves_what_we_write() {
        let (written, improved, result) = run("DUP * 6 3 - +", 7).unwrap();
        assert_eq!(lines(&written), lines(WRITTEN));
        assert_eq!(lines(&improved), lines(IMPROVED));
        assert_eq!(result, 52);
    }

    #[test]
    fn stack_words_make_no_code() {
        let (written, _, result) = run("dup dup swap drop swap", -4).unwrap();
        assert_eq!((lines(&written), result), (vec!["block0(v0: i64):", "return v0"], -4));
    }

    #[test]
    fn a_bad_line_is_refused_before_it_runs() {
        for (source, why) in [("+", "too few"), ("OOPS", "unknown"), ("DROP", "no result")] {
            assert!(run(source, 1).unwrap_err().to_string().contains(why), "{source}");
        }
    }
}
