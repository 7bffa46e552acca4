//! A guess at what the user meant, for the errors where a guess helps.

use crate::foreign;
use crate::repl::is_command;
use std::cmp::Reverse;
use transforth_common::glossary::{self, Gloss};
use transforth_common::{Entry, Error, Failure, Place, describe_stray, number};

/// The standard's code for an underflow of the float stack.
const NO_FLOAT: i64 = -45;

pub fn hint(failure: &Failure, words: &[Entry]) -> Option<String> {
    let (before, _, after) = split(&failure.place);
    match &failure.error {
        Error::Unknown(token) => describe_stray(token)
            .or_else(|| open_definition(token, before, failure.opening.as_ref()?))
            .or_else(|| failure.findings.cause.clone())
            .or_else(|| misplaced_command(token))
            .or_else(|| missing_built_in(token, words))
            .or_else(|| foreign::explain(token))
            .or_else(|| other_syntax(token, words))
            .or_else(|| odd_number(token, words))
            .or_else(|| misspelling(token, words)),
        Error::Thrown(NO_FLOAT, _) => {
            let places =
                failure.findings.calls.iter().map(|call| &call.place).chain([&failure.place]);
            let lines = places
                .take(8)
                .map(split)
                .take_while(|(_, word, _)| !word.eq_ignore_ascii_case("FPICK"));
            lines.map(|(before, ..)| before).find_map(not_a_float)
        }
        Error::Unclosed('"') => describe_stray(after),
        Error::Unfinished => Some("end it with `;`".to_owned()),
        Error::ReturnLeftover => {
            Some("each `>R` needs an `R>`, and an `EXIT` in a `DO` loop needs `UNLOOP`".to_owned())
        }
        _ => None,
    }
}

/// The line before a place, in it, and after it.
fn split(place: &Place) -> (&str, &str, &str) {
    let (head, after) = place.line.text.split_at(place.span.end);
    let (before, word) = head.split_at(place.span.start);
    (before, word, after)
}

fn open_definition(token: &str, before: &str, opening: &Place) -> Option<String> {
    let (_, opener, after) = split(opening);
    let name = after.split_whitespace().next().filter(|_| opener == ":")?;
    if name.eq_ignore_ascii_case(token) {
        Some(
            "a name is hidden until its `;`; from stage 3, a word calls itself with `RECURSE`"
                .into(),
        )
    } else if before.split_whitespace().next_back() == Some(":") {
        Some(format!("`{name}` is still being defined: is its `;` missing?"))
    } else {
        None
    }
}

fn misplaced_command(token: &str) -> Option<String> {
    let advice = "works only at the REPL, first on a line, and outside a definition";
    is_command(token).then(|| format!("`{token}` {advice}"))
}

fn missing_built_in(token: &str, words: &[Entry]) -> Option<String> {
    let Gloss { name, stage, .. } = glossary::find(token)?;
    let of_stage = glossary::all().iter().filter(|gloss| gloss.stage == *stage);
    let (present, absent): (Vec<&Gloss>, Vec<_>) =
        of_stage.partition(|gloss| words.iter().any(|word| word.name == gloss.name));
    Some(match present.len() > absent.len() {
        true => format!("`{name}` is built in, but hidden"),
        false => format!("`{name}` arrives in stage {stage}"),
    })
}

/// A sum or a string, as most languages write it.
fn other_syntax(token: &str, words: &[Entry]) -> Option<String> {
    if token.starts_with('"') && words.iter().any(|word| word.name == "S\"") {
        return Some("a string is written `S\" text\"`, and `.\" text\"` prints one".into());
    }
    let at = token.rfind(['+', '*', '/'])?;
    let (a, operator, b) = (&token[..at], &token[at..=at], &token[at + 1..]);
    let is_sum = number::parse(a).is_ok() && number::parse(b).is_ok();
    is_sum.then(|| format!("the operator comes last, with spaces: `{a} {b} {operator}`"))
}

fn odd_number(token: &str, words: &[Entry]) -> Option<String> {
    let digits = token.strip_prefix('+').unwrap_or(token).replace([',', '.', '_', ':'], "");
    // `5.` and `5,` are more likely a number and a word that lack a space.
    let is_odd = token.ends_with(|c: char| c.is_ascii_digit()) && number::parse(&digits).is_ok();
    let has_floats = words.iter().any(|word| word.name == "FSQRT");
    match token.trim_end_matches(['f', 'F']).parse::<f64>() {
        Ok(float) if has_floats && token.contains('.') && float.is_finite() => {
            Some(format!("a float is written with an `E`: `{float}E`"))
        }
        _ if !is_odd => None,
        _ if has_floats => {
            Some("a number is digits, perhaps after a `-`; a `.` among them makes a double".into())
        }
        _ => {
            Some("a number is whole: digits only, with a `-` before them if it is negative".into())
        }
    }
}

/// Looks at the numbers on a line, the last first, for one that was meant to be a float.
fn not_a_float(line: &str) -> Option<String> {
    let is_plain = |token: &&str| number::parse(&token.replacen('.', "", 1)).is_ok();
    let numbers = Vec::from_iter(line.split_whitespace().rev().take(64).filter(is_plain));
    Some(match numbers.iter().find(|number| number.contains('.')) {
        Some(double) => {
            format!("`{double}` is a whole number of two cells; a float is `{double}E`")
        }
        None => {
            format!("`{0}` is a cell; a float is `{0}E`, and `S>F` makes one", numbers.first()?)
        }
    })
}

fn misspelling(token: &str, words: &[Entry]) -> Option<String> {
    if token.len() > 64 {
        return None;
    }
    let meant = missing_space(token, words).or_else(|| nearest(token, words))?;
    Some(format!("did you mean `{meant}`?"))
}

/// Splits a token such as `DUP;` or `(note` in two. Names are full of punctuation, as `+TO` and
/// `(BYE)` are, so it takes more than two known halves to suspect a missing space.
fn missing_space(token: &str, words: &[Entry]) -> Option<String> {
    let is_word = |text: &str| words.iter().any(|word| word.name.eq_ignore_ascii_case(text));
    let is_number = |text: &str| number::parse(text).is_ok();
    let is_operand = |text: &str| {
        let is_yours = is_word(text) && glossary::find(text).is_none();
        let shuffles = ["DUP", "OVER", "SWAP", "ROT", "I", "J"];
        is_number(text) || is_yours || shuffles.contains(&text.to_ascii_uppercase().as_str())
    };
    let mut splits = token.char_indices().skip(1).map(|(at, _)| token.split_at(at));
    let (left, right) = splits.find(|&(left, right)| {
        match (&*left.to_ascii_uppercase(), &*right.to_ascii_uppercase()) {
            ("(", _) => !right.strip_suffix(')').is_some_and(is_word),
            (":" | "\\" | ".\"" | ".(" | "S\"" | "C\"" | "ABORT\"", _) => is_word(left),
            (_, "PICK" | "ROLL") => is_number(left),
            (_, ";" | ".") => is_word(left) || is_number(left),
            (_, "+" | "-" | "*" | "/" | "=" | "<" | ">" | "@" | "!" | "?" | ",") => {
                is_operand(left) && is_word(right)
            }
            _ => false,
        }
    })?;
    Some(format!("{left} {right}"))
}

/// The name that is fewest edits away, if that is few for the token's length. Of several, your own
/// words come first, and then those of the earlier stages.
fn nearest(token: &str, words: &[Entry]) -> Option<String> {
    let (token, length) = (token.to_ascii_uppercase(), token.chars().count());
    let rank = |word: &Entry| {
        let name = Some(word.name.to_ascii_uppercase()).filter(|name| name.len() <= 80)?;
        let distance = Some(strsim::osa_distance(&token, &name)).filter(|&it| it <= length / 3)?;
        let shared_start = token.chars().zip(name.chars()).take_while(|(a, b)| a == b).count();
        let gloss = glossary::find(&name);
        // There are so many short words that nearly any short token is one edit away from some.
        let is_rare = gloss.is_some_and(|gloss| gloss.stage >= 6 && !gloss.is_standard);
        let is_of_floats = name.strip_prefix('F') == Some(&token);
        let is_chance = gloss.is_some() && length < 5 && (is_rare || shared_start == 0);
        let stage = gloss.map_or(0, |gloss| gloss.stage);
        (is_of_floats || !is_chance).then_some((
            distance,
            !is_of_floats,
            stage,
            Reverse(shared_start),
        ))
    };
    let ranked = words.iter().rev().filter_map(|word| Some((rank(word)?, word)));
    ranked.min_by_key(|&(rank, _)| rank).map(|(_, word)| word.name.clone())
}
