//! The functions of floats, and their conversion from and to text.

use super::{Function, Machine, Table, flag, functions};
use crate::registers::{join, split};
use transforth_common::Result;

pub const FUNCTIONS: &[Function] = functions! {
    "FEXP" => |_, [a]| Ok([f64::exp(a)]),
    "FEXPM1" => |_, [a]| Ok([f64::exp_m1(a)]),
    "FLN" => |_, [a]| Ok([f64::ln(a)]),
    "FLNP1" => |_, [a]| Ok([f64::ln_1p(a)]),
    "FLOG" => |_, [a]| Ok([f64::log10(a)]),
    "FSIN" => |_, [a]| Ok([f64::sin(a)]),
    "FCOS" => |_, [a]| Ok([f64::cos(a)]),
    "FTAN" => |_, [a]| Ok([f64::tan(a)]),
    "FASIN" => |_, [a]| Ok([f64::asin(a)]),
    "FACOS" => |_, [a]| Ok([f64::acos(a)]),
    "FATAN" => |_, [a]| Ok([f64::atan(a)]),
    "FSINH" => |_, [a]| Ok([f64::sinh(a)]),
    "FCOSH" => |_, [a]| Ok([f64::cosh(a)]),
    "FTANH" => |_, [a]| Ok([f64::tanh(a)]),
    "FASINH" => |_, [a]| Ok([f64::asinh(a)]),
    "FACOSH" => |_, [a]| Ok([f64::acosh(a)]),
    "FATANH" => |_, [a]| Ok([f64::atanh(a)]),
    "FATAN2" => |_, [a, b]| Ok([f64::atan2(a, b)]),
    "F**" => |_, [a, b]| Ok([f64::powf(a, b)]),
    "D>F" => |_, [low, high]: [i64; 2]| Ok([if high == low >> 63 { low as f64 } else { wide(low, high) }]),
    "F>D" => |_, [a]| Ok(split(if f64::abs(a) < 1e18 { (a as i64).into() } else { a as i128 })),
    "F>SINGLE" => |_, [a]: [f64; 1]| Ok([i64::from((a as f32).to_bits())]),
    "SINGLE>F" => |_, [bits]: [i64; 1]| Ok([f64::from(f32::from_bits(bits as u32))]),
};

pub const WORDS: Table = &[(">FLOAT", to_float), ("REPRESENT", represent)];

/// The processor has no instruction for this.
#[cold]
fn wide(low: i64, high: i64) -> f64 {
    join(low, high) as f64
}

/// `( addr u -- flag ; F: -- r | )`
fn to_float(m: &mut Machine) -> Result {
    let float = m.pop_pair().and_then(|span| m.bytes(span))?;
    let float = str::from_utf8(float).ok().and_then(parse);
    float.map_or(Ok(()), |float| m.push_float(float))?;
    m.push(flag(float.is_some()))
}

/// The standard lets an exponent begin with `E`, `D` or only a sign, and have no digits.
fn parse(text: &str) -> Option<f64> {
    if text.bytes().all(|byte| byte == b' ') {
        return Some(0.0);
    }
    // Rust reads the usual form as it stands. It would read `inf` too.
    if text.ends_with(|c: char| c.is_ascii_digit())
        && let Ok(float) = text.parse()
    {
        return Some(float);
    }
    let sign = usize::from(text.starts_with(['+', '-']));
    let rest = text[sign..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let significand = &text[..text.len() - rest.len()];
    let exponent = rest.strip_prefix(['E', 'e', 'D', 'd']).unwrap_or(rest);
    let padding = if exponent.ends_with(|c: char| c.is_ascii_digit()) { "" } else { "0" };
    format!("{significand}e{exponent}{padding}").parse().ok()
}

/// `( addr u -- exponent negative? finite? ; F: r -- )`. The point stands before the first digit.
fn represent(m: &mut Machine) -> Result {
    // No float has more digits than this that are not zero.
    const MOST: usize = 800;
    let (span, float) = (m.pop_pair()?, m.pop_float()?);
    let buffer = m.buffer(span)?;
    let text = format!("{:.*e}", buffer.len().clamp(1, MOST) - 1, float.abs()).to_lowercase();
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, ""));

    buffer.fill(if float.is_finite() { b'0' } else { b' ' });
    buffer.iter_mut().zip(digits.replace('.', "").bytes()).for_each(|(at, digit)| *at = digit);
    let exponent = exponent.parse::<i64>().map_or(0, |exponent| exponent + 1);
    let is_negative = float.is_sign_negative() && !float.is_nan();
    m.push_all([exponent, flag(is_negative), flag(float.is_finite())])
}
