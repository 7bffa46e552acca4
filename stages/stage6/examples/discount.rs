//! A shop whose rule for discounts is a Forth program, which the shopkeeper may change.

use std::error::Error;
use transforth_stage6::Forth;

const RULE: &str = r#"
    : DISCOUNT  ( cents -- cents2 )
        S" tea" IN-BASKET 3 >= IF  10 /  ELSE  DROP 0  THEN ;
"#;

fn discount(
    rule: &str,
    basket: Vec<(&'static str, i64)>,
    cents: i64,
) -> Result<i64, Box<dyn Error>> {
    let mut forth = sandbox();
    forth.define("IN-BASKET", move |stacks| {
        let wanted = stacks.pop_text()?;
        stacks.push(basket.iter().filter(|(item, _)| *item == wanted).map(|(_, count)| count).sum())
    })?;
    forth.eval(rule)?;
    forth.stacks().push(cents)?;
    forth.eval("DISCOUNT")?;
    Ok(forth.stacks().pop()?)
}

fn sandbox() -> Forth {
    let mut forth = Forth::new();
    forth.set_step_budget(Some(1_000_000));
    forth.set_memory_limit(1 << 20);
    forth
}

fn main() {
    let basket = vec![("tea", 4), ("cake", 1)];
    let rule = std::env::args().nth(1).unwrap_or(RULE.to_owned());
    match discount(&rule, basket, 1450) {
        Ok(cents) => println!("{cents} cents off"),
        Err(error) => println!("no discount: {error}"),
    }
}

#[test]
fn a_good_rule_gives_a_discount_and_a_bad_one_an_error() {
    let run =
        |rule, teas| discount(rule, vec![("tea", teas)], 1450).map_err(|error| error.to_string());
    assert_eq!([run(RULE, 4), run(RULE, 2)], [Ok(145), Ok(0)]);
    for (rule, error) in [
        (": DISCOUNT BEGIN AGAIN ;", "step budget used up"),
        (": DISCOUNT 1000000000 MS ;", "step budget used up"),
        (": DISCOUNT BEGIN 1000 ALLOCATE THROW DROP AGAIN ;", "out of memory"),
        (": DISCOUNT BEGIN PAD 9999 TYPE AGAIN ;", "more than 1048576 bytes"),
        (": DISCOUNT 0 @ ;", "invalid address 0"),
        (": DISCOUNT DROP ;", "stack underflow"),
        ("INCLUDE Cargo.toml", "there are no files here"),
        (r#"S" Cargo.toml" DELETE-FILE THROW"#, "there are no files here"),
        ("1 BLOCK", "there are no files here"),
    ] {
        assert!(run(rule, 4).unwrap_err().ends_with(error), "{rule}: {:?}", run(rule, 4));
    }
}
