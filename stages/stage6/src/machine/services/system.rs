//! The stacks' depths, errors, the keyboard, the clock, and words that a host has defined.

use super::{Machine, Table};
use crate::machine::exceptions::thrown;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;
use transforth_common::limits::STACK_CELLS;
use transforth_common::number::flag;
use transforth_common::{Error, Result, Stack, Stage};
use transforth_stage4::layout::FENCE;

/// What a word that was defined from Rust does.
pub type Closure = Rc<RefCell<dyn FnMut(&mut Machine) -> Result>>;

pub const WORDS: Table = &[
    ("/STACK", |m| m.push(STACK_CELLS as i64)),
    ("RDEPTH", |m| m.push(m.system.forth.returns.cells().len() as i64)),
    ("FDEPTH", |m| m.push(m.floats.cells().len() as i64)),
    ("LDEPTH", |m| m.push(m.locals.cells().len() as i64)),
    ("DEPTH!", |m| set_depth(m.pop()?, &mut m.system.forth.stack)),
    ("RDEPTH!", |m| set_depth(m.pop()?, &mut m.system.forth.returns)),
    ("FDEPTH!", |m| set_depth(m.pop()?, &mut m.floats)),
    ("LDEPTH!", |m| set_depth(m.pop()?, &mut m.locals)),
    ("UNCAUGHT", Machine::uncaught),
    ("?ABORT", abort),
    ("?FAIL", |m| {
        let (text, (is_wrong, code)) = (m.pop_text()?, m.pop_pair()?);
        if is_wrong == 0 { Ok(()) } else { Err(Error::Thrown(code, text)) }
    }),
    ("KEY?", |m| m.io().host.is_key_ready().and_then(|is_ready| m.push(flag(is_ready)))),
    ("TYPED", |m| m.io().host.typed().and_then(|byte| m.push(byte.map_or(-1, i64::from)))),
    ("MS", |m| {
        let duration = Duration::from_millis(m.pop()?.max(0) as u64);
        m.io().host.sleep(duration)
    }),
    ("UTIME", |m| m.push_double(m.system.forth.io.host.now().as_micros() as i128)),
    ("ARGUMENT", |m| match m.io().host.next_argument() {
        Some(argument) => m.system.forth.push_text(&argument),
        None => m.push_all([0, 0]),
    }),
    ("CLOSURE", |m| {
        let closure = usize::try_from(m.pop()?).ok().and_then(|n| m.closures.get(n).cloned());
        closure.ok_or_else(|| thrown(-21))?.borrow_mut()(m)
    }),
];

fn set_depth(depth: i64, stack: &mut Stack) -> Result {
    stack.set_depth(usize::try_from(depth).unwrap_or(0));
    Ok(())
}

/// The earlier stages report three faults through `ABORT"` that have codes of their own.
const BUILT_IN: [(&str, i64); 3] = [("unbalanced", -22), ("DOES> needs", -31), ("IS needs", -32)];

/// `( flag addr u -- )`
fn abort(m: &mut Machine) -> Result {
    let (address, length) = m.pop_pair()?;
    if m.pop()? == 0 {
        return Ok(());
    }
    let text = m.push_all([address, length]).and_then(|()| m.pop_text())?;
    let is_built_in = address < m.system.forth.memory.fetch(FENCE)?;
    let own = BUILT_IN.iter().find(|(start, _)| is_built_in && text.starts_with(start));
    Err(Error::Thrown(own.map_or(-2, |&(_, code)| code), text))
}
