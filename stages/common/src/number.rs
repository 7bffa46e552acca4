//! The rules for numbers that every stage must agree on.

use crate::{Error, Result};

/// Reads a token that is not a word: decimal digits, perhaps after a minus sign.
///
/// A cell is 64 bits, signed or not as the program pleases, so 18446744073709551615 is -1.
pub fn parse(token: &str) -> Result<i64> {
    parse_in(token, 10)
}

/// The same in any base. The letters are the digits after 9.
pub fn parse_in(token: &str, base: i64) -> Result<i64> {
    let radix = radix(base)?;
    let digits = token.strip_prefix('-').unwrap_or(token);
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(Error::Unknown(token.to_owned()));
    }
    let signed = i64::from_str_radix(token, radix);
    let unsigned = |_| u64::from_str_radix(token, radix).map(u64::cast_signed);
    signed.or_else(unsigned).map_err(|_| Error::NumberTooLarge)
}

/// Writes a number in any base.
pub fn format_in(number: i64, base: i64) -> Result<String> {
    let radix = radix(base)?;
    let shorten = |&rest: &u64| Some(rest / u64::from(radix)).filter(|&rest| rest > 0);
    let rests = std::iter::successors(Some(number.unsigned_abs()), shorten);
    let digits = rests.filter_map(|rest| char::from_digit((rest % u64::from(radix)) as u32, radix));
    let backwards = String::from_iter(digits.chain((number < 0).then_some('-')));
    Ok(backwards.to_ascii_uppercase().chars().rev().collect())
}

fn radix(base: i64) -> Result<u32> {
    u32::try_from(base).ok().filter(|base| (2..=36).contains(base)).ok_or(Error::InvalidBase)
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
#[inline]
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
