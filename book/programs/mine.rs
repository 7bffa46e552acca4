//! The beginning of a Forth of your own: numbers, `+` and `.`.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let source = std::io::read_to_string(std::io::stdin())?;
    let mut stack: Vec<i64> = Vec::new();
    for token in source.split_whitespace() {
        let mut pop = || stack.pop().ok_or("stack underflow");
        match token {
            "." => print!("{} ", pop()?),
            "+" => {
                let sum = pop()?.wrapping_add(pop()?);
                stack.push(sum);
            }
            _ => stack.push(token.parse().map_err(|_| format!("unknown word {token}"))?),
        }
    }
    Ok(())
}
