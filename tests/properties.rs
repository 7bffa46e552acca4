//! Random programs, from a fixed seed.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use transforth::{LADDER, Rung, TINY};
use transforth_common::{Recorder, Source, glossary};

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1970), failure_persistence: None, ..Config::default() }
}

fn words(names: &'static str) -> impl Strategy<Value = String> {
    select(Vec::from_iter(names.split_whitespace())).prop_map(String::from)
}

fn cell16() -> impl Strategy<Value = i16> {
    prop_oneof![any::<i16>(), -9..9i16, select(vec![i16::MIN, i16::MAX])]
}

fn number() -> impl Strategy<Value = String> {
    let edges = select(vec![i64::MIN, i64::MAX, 1 << 32]);
    prop_oneof![8 => -3..10i64, 1 => any::<i64>(), 1 => edges].prop_map(|n| n.to_string())
}

const CALCULATING: &str = "+ - * / MOD /MOD NEGATE 1+ 1- 2+ 2- 2* 2/ SQUARE CUBE . .S CR SPACE DEPTH \
    DROP DUP SWAP OVER ROT -ROT NIP TUCK 2DROP 3DROP 2DUP 3DUP 2SWAP 2OVER TRUE FALSE NAND NOT \
    INVERT AND OR NOR XOR XNOR = <> < > <= >= 0= 0<> 0< 0> A B C";

const CONTROL_WORDS: &str = ": SUM 7 AND 1+ 0 SWAP 0 DO I + LOOP ;
    : BITS 255 AND 0 SWAP BEGIN ?DUP WHILE 2 /MOD -ROT + SWAP REPEAT ;
    : UPTO 9 0 DO DUP I = IF LEAVE THEN I . 2 +LOOP ;
    : TALLY CREATE 0 , DOES> TUCK +! @ ; TALLY T  TALLY U";
const STRUCTURED: &str = "SUM BITS UPTO T U ABS MIN MAX ?DUP";

/// A program that defines, redefines, forgets and runs `A`, `B` and `C`, and never shows an address.
fn program(extra: BoxedStrategy<String>) -> impl Strategy<Value = String> {
    let reach = (0..4, words("PICK ROLL")).prop_map(|(n, word)| format!("{n} {word}"));
    let step = prop_oneof![4 => number(), 6 => words(CALCULATING), 1 => reach, 2 => extra];
    let phrase = prop::collection::vec(step, 0..8).prop_map(|steps| steps.join(" ")).boxed();
    let statement = prop_oneof![
        4 => phrase.clone(),
        4 => (words("A B C"), phrase).prop_map(|(name, body)| format!(": {name} {body} ;")),
        1 => words("A B C").prop_map(|name| format!(": {name} 5 ; {name} FORGET {name}")),
    ];
    let start = ": A 1 ; : B 2 ; : C 3 ; 9 8 7 6 5 4 3 2 1 9 8 7 6 5 4 3 2 1";
    prop::collection::vec(statement, 1..10)
        .prop_map(move |lines| format!("{start}\n{}\n.S", lines.join("\n")))
}

fn assert_same_from(first: u32, source: &str) {
    let mut rungs = LADDER.iter().filter(|rung| rung.number >= first);
    let expected = rungs.next().unwrap().run(source);
    let error = expected.error.as_deref().unwrap_or_default();
    assert!(["", "stack underflow", "division by zero"].contains(&error), "{error}");
    for rung in rungs {
        pretty_assertions::assert_eq!(rung.run(source), expected, "{}", rung.name);
    }
}

/// Any built-in word, in any order, among numbers that are likely to be addresses.
fn soup() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let built_in =
        select(Vec::from_iter(glossary::all().iter().map(|gloss| gloss.name.to_owned())));
    let structure = words(
        ": ; A B ' [ ] IF THEN DO LOOP CREATE DOES> FORGET HERE ! , ALLOT EXECUTE LATEST @ >R R>",
    );
    // Stage 3's memory, then the system variables, the first user words and the buffers of later stages.
    let address = prop_oneof![
        0..1020i64,
        4090..4170i64,
        65500..65700i64,
        36_700_000..38_300_000i64,
        1_048_500..1_048_800i64
    ];
    let address = address.prop_map(|n| n.to_string());
    let token = prop_oneof![6 => built_in, 4 => structure, 3 => number(), 2 => address];
    let phrase = prop::collection::vec(token, 0..7).prop_map(|tokens| tokens.join(" ")).boxed();
    let line = prop_oneof![
        4 => phrase.clone().prop_map(|phrase| format!("1001 1 1002 {phrase}").into_bytes()),
        4 => (words("A B"), phrase).prop_map(|(a, b)| format!(": {a} {b} ; 2 1003 1 {a}").into_bytes()),
        1 => prop::collection::vec(any::<u8>(), 0..24),
        1 => any::<String>().prop_map(String::into_bytes),
    ];
    prop::collection::vec(line, 1..30)
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn stage_1_programs_print_the_same_everywhere(source in program(number().boxed())) {
        assert_same_from(1, &source);
    }

    #[test]
    fn programs_with_variables_print_the_same_from_stage_2(
        source in program((words("X Y"), words("@ ! ? +!")).prop_map(|(a, b)| format!("{a} {b}")).boxed()),
    ) {
        assert_same_from(2, &format!("VARIABLE X VARIABLE Y {source} X ? Y ?"));
    }

    #[test]
    fn division_is_floored(a: i64, b in prop_oneof![-9..9i64, any::<i64>()].prop_filter("not 0", |&b| b != 0)) {
        let (wide_a, wide_b) = (i128::from(a), i128::from(b));
        let quotient = (wide_a * wide_b.signum()).div_euclid(wide_b.abs());
        let expected = format!("{} {} ", quotient as i64, wide_a - quotient * wide_b);
        for rung in LADDER {
            prop_assert_eq!(&rung.run(&format!("{a} {b} /MOD . .")).output, &expected);
        }
    }

    #[test]
    fn a_counted_loop_visits_what_a_rust_range_does(start in -20..20i64, length in 1..20i64, step in 1..7usize) {
        let print = |indexes: &mut dyn Iterator<Item = i64>| String::from_iter(indexes.step_by(step).map(|i| format!("{i} ")));
        let end = start + length;
        let source = format!(": F {end} {start} DO I . {step} +LOOP {start} {end} DO I . -{step} +LOOP ; F");
        let expected = print(&mut (start..end)) + &print(&mut (start..=end).rev());
        for rung in LADDER.iter().filter(|rung| rung.number >= 3) {
            prop_assert_eq!(&rung.run(&source).output, &expected);
        }
    }

    #[test]
    fn programs_with_control_words_print_the_same_from_stage_3(source in program(words(STRUCTURED).boxed())) {
        assert_same_from(3, &format!("{CONTROL_WORDS} {source}"));
    }

    #[test]
    fn numbers_read_the_same_in_rust_and_in_forth(base in 2..=36, text in "-?[0-9a-zA-Z]{0,3}[0-9]{0,22}") {
        let source = format!("{base} BASE ! 0{text} . {text}0 .");
        prop_assert_eq!(LADDER[3].run(&source), LADDER[4].run(&source));
        // From stage 6, `0x` is a prefix, and in base ten an E makes a float.
        if base != 10 && !text.contains(['x', 'X']) {
            prop_assert_eq!(LADDER[3].run(&source), LADDER[5].run(&source));
        }
    }

    #[test]
    fn mixed_arithmetic_agrees_with_i128(a: i64, b: i64, c in prop_oneof![any::<i64>(), -9..9i64]) {
        let (product, by) = (i128::from(a) * i128::from(b), i128::from(c));
        let floored = (product * by.signum()).checked_div_euclid(by.abs());
        let run = |source: String| LADDER[5].run(&source);
        let double = run(format!("{a}. {b} {c} M*/ D."));
        prop_assert_eq!(double.output, floored.map(|n| format!("{n} ")).unwrap_or_default());
        let single = run(format!("{a} {b} {c} */MOD . ."));
        let fitting = floored.filter(|&n| i64::try_from(n).is_ok());
        prop_assert_eq!(single.output, fitting.map(|n| format!("{n} {} ", product - n * by)).unwrap_or_default());
        prop_assert_eq!(single.error.is_some(), fitting.is_none());
    }

    #[test]
    fn a_printed_float_reads_back_the_same(float in prop::num::f64::NORMAL | prop::num::f64::SUBNORMAL) {
        let printed = LADDER[5].run(&format!("17 SET-PRECISION {float:E} FDUP FDUP FS. FE. F.")).output;
        let read = Vec::from_iter(printed.split_whitespace().map(|text| text.parse::<f64>().unwrap()));
        prop_assert_eq!(read, [float; 3]);
    }

    #[test]
    fn tiny_calculates_as_an_i16_does(a in cell16(), b in cell16().prop_filter("not 0", |&b| b != 0)) {
        let quotient = (i32::from(a) * i32::from(b.signum())).div_euclid(i32::from(b).abs());
        let remainder = i32::from(a) - quotient * i32::from(b);
        let results = [a.wrapping_mul(b), quotient as i16, remainder as i16, !(a & b), -i16::from(a < b)];
        let source = format!("{a} {b} * .  {a} {b} /MOD . .  {a} {b} NAND .  {} {b} < .", a.cast_unsigned());
        prop_assert_eq!(TINY.run(&source).output, results.map(|n| format!("{n} ")).concat());
    }

    #[test]
    fn no_bytecode_panics(text in r"(\$[a-c]|:[a-c]|[a-c@!+<>?.,;#\n -]|.){0,40}") {
        let run = (TINY.boot)().bytecode().unwrap();
        if let Err(failure) = run(Source::text("soup", format!("abcabc{text}")), &mut Recorder::new(2000)) {
            prop_assert!(transforth_terminal::diagnose(&failure, &[]).contains("soup:"));
        }
    }

    /// As at the REPL, the machine goes on after each error, and each error is rendered.
    #[test]
    fn no_input_panics(lines in soup()) {
        for rung in Rung::all() {
            let mut stage = (rung.boot)();
            for line in &lines {
                stage.io().host = Box::new(Recorder::new(if rung.number >= 5 || rung.name == "tiny" { 300_000 } else { 20_000 }));
                if let Err(failure) = stage.run(Source::text("soup", line.clone())) {
                    prop_assert!(transforth_terminal::diagnose(&failure, &stage.words()).contains("error"));
                    prop_assert!(stage.stack().is_empty() && !stage.is_defining());
                }
            }
        }
    }

    #[test]
    fn no_cases_file_panics(text in r#"((case|stage|only|fails|//|"|"a"|\\|n|-|[0-9]{1,12}|é|“| |\n) ?){0,16}"#) {
        if let Err(failure) = transforth_common::cases::parse(Source::text("soup", text)) {
            prop_assert!(transforth_terminal::diagnose(&failure, &[]).contains("expected"));
        }
    }
}
