//! The words that programs spend their time in. Each is one arm of one `match`.

use crate::map::FIRST_OP;
use crate::next::{Routine, next};
use crate::registers::{Parked, Registers, Step, Stop, bits, join, real, split};
use transforth_common::number::{self, flag};
use transforth_stage4::layout::{BODY, DOER, FIRST_CODE};

/// Turns a table into an enum, and a function for each op that ends by going on to the next.
macro_rules! ops {
    ($m:ident; $($op:ident $name:literal $(at $code:ident)? => $action:expr,)*) => {
        /// A routine that runs without leaving the inner interpreter.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Op { $(#[doc = concat!("`", $name, "`")] $op $(= $code)?,)* }

        const OPS: &[(Op, &str, Routine)] = &[$((Op::$op, $name, |rest, dictionary, ip, word, depth, fuel| {
            next(rest, dictionary, Parked { ip, word, fuel }, depth, routines(), |$m| $action)
        }),)*];
    };
}

ops! { m;
    // Stage 4's five kinds of word, and then what stands for each of the earlier stages' primitives
    Docol "^DOCOL" => call(m, m.word + BODY),
    Dovar "^DOVAR" => m.data.push(m.word + BODY),
    Docon "^DOCON" => constant(m),
    Dodoes "^DODOES" => { m.data.push(m.word + BODY)?; let action = m.fetch(m.word + DOER)?; call(m, action) },
    Dodefer "^DODEFER" => hand_over(m),
    Slow "^SLOW" => stop(m, Stop::Slow),

    // Three more kinds
    Dosynonym "^DOSYNONYM" at FIRST_OP => hand_over(m),
    Dovalue "^DOVALUE" => constant(m),
    Dofield "^DOFIELD" => { let n = m.fetch(m.word + BODY)?; m.data.map(|[a]| [a.wrapping_add(n)]) },

    // Threads
    Exit "EXIT" => exit(m),
    Lit "LIT" => { let n = m.operand()?; m.data.push(n) },
    Flit "FLIT" => { let r = m.operand()?; m.floats.push(r) },
    Branch "BRANCH" => branch_if(m, true),
    ZeroBranch "0BRANCH" => { let n = m.data.pop()?; branch_if(m, n == 0) },
    Do "(DO)" => { let [limit, i] = m.data.take()?; m.returns.map(|[]| [limit, i]) },
    Loop "LOOP-BRANCH" => count(m),
    PlusLoop "+LOOP-BRANCH" => count_by(m),
    Unloop "UNLOOP" => m.returns.map(|[_, _]| []),
    I "I" => m.data.push(*m.returns.at(0)?),
    J "J" => m.data.push(*m.returns.at(2)?),
    K "K" => m.data.push(*m.returns.at(4)?),
    ToR ">R" => m.returns.push(m.data.pop()?),
    RFrom "R>" => m.data.push(m.returns.pop()?),
    RFetch "R@" => m.data.push(*m.returns.at(0)?),
    RDrop "RDROP" => m.returns.map(|[_]| []),
    TwoToR "2>R" => { let [a, b] = m.data.take()?; m.returns.map(|[]| [a, b]) },
    TwoRFrom "2R>" => { let [a, b] = m.returns.take()?; m.data.map(|[]| [a, b]) },
    TwoRFetch "2R@" => { let pair = [*m.returns.at(1)?, *m.returns.at(0)?]; m.data.map(|[]| pair) },
    RPick "RPICK" => { let n = m.data.pop()?; m.data.push(*m.returns.at(n)?) },
    ToLocal ">LOCAL" => m.locals.push(m.data.pop()?),
    LocalFetch "LOCAL@" => { let n = m.operand()?; m.data.push(*m.locals.at(n)?) },
    LocalStore "LOCAL!" => { let (n, x) = (m.operand()?, m.data.pop()?); m.locals.at(n).map(|local| *local = x) },
    MoreLocals "LOCALS+" => { let n = m.operand()?; m.locals.grow(n) },
    Execute "EXECUTE" => { let xt = m.data.pop()?; execute(m, xt) },
    Halt "HALT" => stop(m, Stop::Halt),
    Abort "?ABORT" => match *m.data.at(2)? { 0 => m.data.map(|[_, _, _]| []), _ => Err(Stop::Abort) },

    // The data stack
    Noop "NOOP" => m.data.map(|[]| []),
    Drop "DROP" => m.data.map(|[_]| []),
    Dup "DUP" => m.data.map(|[a]| [a, a]),
    Swap "SWAP" => m.data.map(|[a, b]| [b, a]),
    Over "OVER" => m.data.map(|[a, b]| [a, b, a]),
    Rot "ROT" => m.data.map(|[a, b, c]| [b, c, a]),
    MinusRot "-ROT" => m.data.map(|[a, b, c]| [c, a, b]),
    Nip "NIP" => m.data.map(|[_, b]| [b]),
    Tuck "TUCK" => m.data.map(|[a, b]| [b, a, b]),
    TwoDrop "2DROP" => m.data.map(|[_, _]| []),
    TwoDup "2DUP" => m.data.map(|[a, b]| [a, b, a, b]),
    TwoSwap "2SWAP" => m.data.map(|[a, b, c, d]| [c, d, a, b]),
    TwoOver "2OVER" => m.data.map(|[a, b, c, d]| [a, b, c, d, a, b]),
    MaybeDup "?DUP" => match *m.data.at(0)? { 0 => Ok(()), a => m.data.push(a) },
    Pick "PICK" => { let n = m.data.pop()?; let a = *m.data.at(n)?; m.data.push(a) },
    Roll "ROLL" => { let n = m.data.pop()?; m.data.roll(n) },
    Depth "DEPTH" => m.data.push(m.data.depth as i64),

    // Arithmetic
    Add "+" => m.data.map(|[a, b]| [a.wrapping_add(b)]),
    Subtract "-" => m.data.map(|[a, b]| [a.wrapping_sub(b)]),
    Multiply "*" => m.data.map(|[a, b]| [a.wrapping_mul(b)]),
    Divide "/" => { let [_, quotient] = divide(m)?; m.data.push(quotient) },
    Mod "MOD" => { let [rest, _] = divide(m)?; m.data.push(rest) },
    DivMod "/MOD" => { let both = divide(m)?; m.data.map(|[]| both) },
    Negate "NEGATE" => m.data.map(|[a]| [a.wrapping_neg()]),
    Abs "ABS" => m.data.map(|[a]| [a.wrapping_abs()]),
    Min "MIN" => m.data.map(|[a, b]| [a.min(b)]),
    Max "MAX" => m.data.map(|[a, b]| [a.max(b)]),
    Increment "1+" => m.data.map(|[a]| [a.wrapping_add(1)]),
    Decrement "1-" => m.data.map(|[a]| [a.wrapping_sub(1)]),
    Double "2*" => m.data.map(|[a]| [a << 1]),
    Halve "2/" => m.data.map(|[a]| [a >> 1]),
    Cells "CELLS" => m.data.map(|[a]| [a << 3]),
    CellPlus "CELL+" => m.data.map(|[a]| [a.wrapping_add(8)]),
    UmStar "UM*" => m.data.map(|[a, b]| split((a as u64 as u128 * b as u64 as u128) as i128)),
    MStar "M*" => m.data.map(|[a, b]| split(i128::from(a) * i128::from(b))),
    DAdd "D+" => m.data.map(|[a, b, c, d]| split(join(a, b).wrapping_add(join(c, d)))),

    // Bits and comparisons
    And "AND" => m.data.map(|[a, b]| [a & b]),
    Or "OR" => m.data.map(|[a, b]| [a | b]),
    Xor "XOR" => m.data.map(|[a, b]| [a ^ b]),
    Invert "INVERT" => m.data.map(|[a]| [!a]),
    LeftShift "LSHIFT" => m.data.map(|[a, n]| [if n as u64 > 63 { 0 } else { a << n }]),
    RightShift "RSHIFT" => m.data.map(|[a, n]| [if n as u64 > 63 { 0 } else { (a as u64 >> n) as i64 }]),
    Equal "=" => m.data.map(|[a, b]| [flag(a == b)]),
    Unequal "<>" => m.data.map(|[a, b]| [flag(a != b)]),
    Less "<" => m.data.map(|[a, b]| [flag(a < b)]),
    Greater ">" => m.data.map(|[a, b]| [flag(a > b)]),
    AtMost "<=" => m.data.map(|[a, b]| [flag(a <= b)]),
    AtLeast ">=" => m.data.map(|[a, b]| [flag(a >= b)]),
    Below "U<" => m.data.map(|[a, b]| [flag((a as u64) < b as u64)]),
    Above "U>" => m.data.map(|[a, b]| [flag(a as u64 > b as u64)]),
    IsZero "0=" => m.data.map(|[a]| [flag(a == 0)]),
    IsNotZero "0<>" => m.data.map(|[a]| [flag(a != 0)]),
    IsNegative "0<" => m.data.map(|[a]| [flag(a < 0)]),
    IsPositive "0>" => m.data.map(|[a]| [flag(a > 0)]),

    // Memory
    Fetch "@" => load::<8>(m),
    CFetch "C@" => load::<1>(m),
    WFetch "W@" => load::<2>(m),
    LFetch "L@" => load::<4>(m),
    Store "!" => store::<8>(m),
    CStore "C!" => store::<1>(m),
    WStore "W!" => store::<2>(m),
    LStore "L!" => store::<4>(m),
    AddStore "+!" => { let [n, at] = m.data.take()?; let old = m.memory.load::<8>(at)?; m.memory.store::<8>(at, old.wrapping_add(n)) },

    // Floats
    FFetch "F@" => { let at = m.data.pop()?; let r = m.memory.load::<8>(at)?; m.floats.push(r) },
    FStore "F!" => { let (at, r) = (m.data.pop()?, m.floats.pop()?); m.memory.store::<8>(at, r) },
    FToBits "F>BITS" => m.data.push(m.floats.pop()?),
    BitsToF "BITS>F" => m.floats.push(m.data.pop()?),
    SToF "S>F" => m.floats.push(bits(m.data.pop()? as f64)),
    FToS "F>S" => m.data.push(real(m.floats.pop()?) as i64),
    FDrop "FDROP" => m.floats.map(|[_]| []),
    FDup "FDUP" => m.floats.map(|[a]| [a, a]),
    FSwap "FSWAP" => m.floats.map(|[a, b]| [b, a]),
    FOver "FOVER" => m.floats.map(|[a, b]| [a, b, a]),
    FRot "FROT" => m.floats.map(|[a, b, c]| [b, c, a]),
    FAdd "F+" => m.floats.map(|[a, b]| [bits(real(a) + real(b))]),
    FSubtract "F-" => m.floats.map(|[a, b]| [bits(real(a) - real(b))]),
    FMultiply "F*" => m.floats.map(|[a, b]| [bits(real(a) * real(b))]),
    FDivide "F/" => m.floats.map(|[a, b]| [bits(real(a) / real(b))]),
    FNegate "FNEGATE" => m.floats.map(|[a]| [bits(-real(a))]),
    FAbs "FABS" => m.floats.map(|[a]| [bits(real(a).abs())]),
    FSqrt "FSQRT" => m.floats.map(|[a]| [bits(real(a).sqrt())]),
    Floor "FLOOR" => m.floats.map(|[a]| [bits(real(a).floor())]),
    FRound "FROUND" => m.floats.map(|[a]| [bits(real(a).round_ties_even())]),
    FTrunc "FTRUNC" => m.floats.map(|[a]| [bits(real(a).trunc())]),
    FLess "F<" => { let [a, b] = m.floats.take()?; m.data.push(flag(real(a) < real(b))) },
    FEqual "F=" => { let [a, b] = m.floats.take()?; m.data.push(flag(real(a) == real(b))) },

    // What CATCH notes, and THROW puts back
    RDepth "RDEPTH" => m.data.push(m.returns.depth as i64),
    FDepth "FDEPTH" => m.data.push(m.floats.depth as i64),
    LDepth "LDEPTH" => m.data.push(m.locals.depth as i64),
    SetDepth "DEPTH!" => m.data.pop().map(|n| m.data.set_depth(n)),
    SetRDepth "RDEPTH!" => m.data.pop().map(|n| m.returns.set_depth(n)),
    SetFDepth "FDEPTH!" => m.data.pop().map(|n| m.floats.set_depth(n)),
    SetLDepth "LDEPTH!" => m.data.pop().map(|n| m.locals.set_depth(n)),
}

/// How many codes there are, up to the last op's.
pub const CODES: usize = OPS[OPS.len() - 1].0 as usize + 1;

/// What each code means.
#[inline(always)]
pub fn routines() -> &'static [Routine] {
    static ROUTINES: [Routine; CODES] = BY_CODE.0;
    &ROUTINES
}

const BY_CODE: ([Routine; CODES], [Op; CODES]) = {
    let (mut routines, mut ops, mut n) = ([OPS[Op::Slow as usize].2; CODES], [Op::Slow; CODES], 0);
    while n < OPS.len() {
        let (op, _, routine) = OPS[n];
        (routines[op as usize], ops[op as usize]) = (routine, op);
        n += 1;
    }
    (routines, ops)
};

/// Each op that is new in this stage, with its name and its code.
pub fn codes() -> impl Iterator<Item = (Op, &'static str, i64)> {
    let new = OPS.iter().skip_while(|(op, ..)| (*op as isize) < FIRST_OP);
    new.map(|&(op, name, _)| (op, name, FIRST_CODE + op as i64))
}

impl Op {
    /// The op that a code field stands for. It is `Slow` for any other primitive.
    #[inline]
    pub fn of(code: i64) -> Option<Self> {
        let index =
            usize::try_from(code.wrapping_sub(FIRST_CODE)).ok().filter(|&index| index < 1 << 16)?;
        Some(BY_CODE.1.get(index).copied().unwrap_or(Self::Slow))
    }

    /// Whether it makes sense only inside a definition.
    pub(crate) fn needs_thread(self) -> bool {
        (Self::Exit as u8..=Self::MoreLocals as u8).contains(&(self as u8))
    }
}

#[inline(always)]
fn call(m: &mut Registers, thread: i64) -> Step {
    m.returns.push(m.ip)?;
    m.ip = thread;
    Ok(())
}

#[inline(always)]
fn exit(m: &mut Registers) -> Step {
    m.ip = m.returns.pop()?;
    if m.returns.depth < *m.floor { stop(m, Stop::Returned) } else { Ok(()) }
}

fn stop(_: &mut Registers, why: Stop) -> Step {
    Err(why)
}

#[inline(always)]
fn execute(m: &mut Registers, token: i64) -> Step {
    m.word = token;
    Err(Stop::Execute)
}

#[inline(always)]
fn hand_over(m: &mut Registers) -> Step {
    m.fetch(m.word + DOER)
        .and_then(|token| if token == 0 { Err(Stop::Slow) } else { execute(m, token) })
}

#[inline(always)]
fn constant(m: &mut Registers) -> Step {
    let value = m.fetch(m.word + BODY)?;
    m.data.push(value)
}

#[inline(always)]
fn branch_if(m: &mut Registers, is_taken: bool) -> Step {
    let target = m.operand()?;
    if is_taken {
        // This keeps it a jump, which the CPU guesses, and not a choice that it must wait for.
        std::hint::cold_path();
        m.ip = target;
    }
    Ok(())
}

#[inline(always)]
fn count(m: &mut Registers) -> Step {
    let (limit, index) = (*m.returns.at(1)?, m.returns.at(0)?);
    *index = index.wrapping_add(1);
    let goes_on = *index != limit;
    branch_if(m, goes_on)
}

/// The test is `CROSSES?` of `crossing.fth`.
#[inline(always)]
fn count_by(m: &mut Registers) -> Step {
    let (step, limit, index) = (m.data.pop()?, *m.returns.at(1)?, m.returns.at(0)?);
    let distance = index.wrapping_sub(limit);
    *index = index.wrapping_add(step);
    branch_if(m, (distance ^ step) & (distance ^ distance.wrapping_add(step)) >= 0)
}

#[inline(always)]
fn divide(m: &mut Registers) -> Step<[i64; 2]> {
    let [a, b] = m.data.take()?;
    let (rest, quotient) = number::divide(a, b).or(Err(Stop::DivisionByZero))?;
    Ok([rest, quotient])
}

#[inline(always)]
fn load<const N: usize>(m: &mut Registers) -> Step {
    let value = m.memory.load::<N>(m.data.pop()?)?;
    m.data.push(value)
}

#[inline(always)]
fn store<const N: usize>(m: &mut Registers) -> Step {
    let [value, address] = m.data.take()?;
    m.memory.store::<N>(address, value)
}
