//! What an instruction of `tiny` has done, in one sentence.

use super::sight::Sight;

pub fn sentence(before: &Sight, after: &Sight) -> String {
    let top =
        |sight: &Sight, n: usize| sight.rows("Machine stack").get(n).map(|row| row[1].clone());
    let [a, b, result] =
        [top(before, 1), top(before, 0), top(after, 0)].map(Option::unwrap_or_default);
    let bytecode =
        |sight: &Sight, n: usize| sight.rows("Bytecode").first().map(|row| row[n].clone());
    let [text, pc] = [bytecode(before, 2), bytecode(after, 0)].map(Option::unwrap_or_default);
    let deed = match text.chars().next().unwrap_or_default() {
        'a'..='z' => format!("pushes the address of register {text}, which is {result}"),
        '@' => format!("fetches {result} from address {b}"),
        '!' => format!("stores {a} at address {b}"),
        '+' => format!("adds {a} and {b}, and leaves {result}"),
        '-' => format!("takes {b} from {a}, and leaves {result}"),
        '<' => format!("doubles {b}, and leaves {result}"),
        '>' => format!("halves {b}, and leaves {result}"),
        '?' => format!("compares two numbers, and of its three addresses goes on at {pc}"),
        ':' => "is a label, and does nothing".to_owned(),
        '$' => format!("pushes the address of that label, which is {result}"),
        '.' => format!("prints the byte {b}"),
        ',' if top(after, 0).is_none() => "waits for the next line".to_owned(),
        ',' => format!("reads the byte {result}"),
        _ => "returns to Rust".to_owned(),
    };
    format!("The instruction `{text}` {deed}.")
}
