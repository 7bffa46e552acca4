//! The rules for numbers that every stage must agree on.

use crate::{Error, Result};

/// Reads a token that is not a word: decimal digits, perhaps after a minus sign.
///
/// A cell is 64 bits, signed or not as the program pleases, so 18446744073709551615 is -1.
pub fn parse(token: &str) -> Result<i64> {
    let digits = token.strip_prefix('-').unwrap_or(token);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Error::Unknown(token.to_owned()));
    }
    let signed = token.parse::<i64>();
    let unsigned = |_| token.parse::<u64>().map(u64::cast_signed);
    signed.or_else(unsigned).map_err(|_| Error::NumberTooLarge)
}

/// A cell as an index into some memory, which may yet prove too small for it.
pub fn address(cell: i64) -> Result<usize> {
    usize::try_from(cell).map_err(|_| Error::InvalidAddress(cell))
}

/// Forth's true has every bit set, so the bitwise words double as the logical ones.
pub fn flag(condition: bool) -> i64 {
    if condition { -1 } else { 0 }
}

/// The remainder and quotient of a division that rounds down, where Rust's rounds towards zero.
pub fn divide(a: i64, b: i64) -> Result<(i64, i64)> {
    if b == 0 {
        return Err(Error::DivisionByZero);
    }
    let (remainder, quotient) = (a.wrapping_rem(b), a.wrapping_div(b));
    if remainder != 0 && (remainder < 0) != (b < 0) {
        Ok((remainder + b, quotient - 1))
    } else {
        Ok((remainder, quotient))
    }
}
