//! What the outer interpreter asks of Rust for nearly every word that it reads.
//!
//! All but `?FAIL` are primitives of stages 4 and 5. As functions they are quicker to reach.

use super::{Function, NOTHING, flag, functions};
use transforth_common::{Error, Result};

pub const FUNCTIONS: &[Function] = functions! {
    "?FAIL" => |m, [is_wrong, code, text, length]| match is_wrong {
        0 => NOTHING,
        _ => Err(Error::Thrown(code, m.text((text, length))?)),
    },
    "?NAMELESS" => |_, [flag]| fail_if(flag, || Error::MissingName),
    "?NESTED" => |_, [flag]| fail_if(flag, || Error::StillDefining),
    "?TOO-LONG" => |_, [flag]| fail_if(flag, || Error::TextTooLong),
    "?DAMAGED" => |_, [flag]| fail_if(flag, || Error::Damaged),
    "DISTURBED?" => |m, []: [i64; 0]| Ok([flag(m.memory().disturbed)]),
    "WATCH" => |m, [header]| m.forth().watch(header).and(NOTHING),
};

fn fail_if(flag: i64, error: fn() -> Error) -> Result<[i64; 0]> {
    if flag == 0 { NOTHING } else { Err(error()) }
}
