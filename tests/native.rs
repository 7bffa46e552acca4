//! Stage 7 does what stage 6 does, above all with compilation forced on.

mod support;

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use support::Folder;
use transforth::{Rung, topics};
use transforth_common::cases::Outcome;
use transforth_common::limits::STACK_CELLS;
use transforth_common::{Boot, Error, Recorder, Source};

fn eagerly(source: &str) -> Outcome {
    let boot = || {
        let mut stage = transforth_stage7::boot();
        stage.run(Source::text("eager", "EAGER")).unwrap();
        stage
    };
    Outcome::of(boot, source)
}

fn threaded(source: &str) -> Outcome {
    Rung::named("6").unwrap().run(source)
}

#[test]
fn the_whole_table_passes() {
    let cases =
        topics().iter().flat_map(|topic| &topic.cases).filter(|case| case.stages.contains(&7));
    let misses = cases.filter(|case| !case.accepts(&eagerly(&case.source)));
    assert_eq!(Vec::from_iter(misses.map(|case| case.place.to_string())), Vec::<String>::new());
}

#[test]
fn the_cases_of_stage_7_mean_the_same_threaded() {
    for case in topics().iter().flat_map(|topic| &topic.cases) {
        if let Some(source) = case.source.strip_prefix("EAGER ") {
            assert!(case.accepts(&threaded(source)), "{}", case.place);
        }
    }
}

#[test]
fn a_hot_loop_is_compiled_without_being_asked() {
    // The loop is reckoned at 4 steps a pass when compiled, and takes 21 threaded.
    let source = ": G 1+ 1+ 1+ 1+ 1+ 1+ 1+ 1+ ; : F 0 3000000 0 DO G G LOOP . ; F";
    let run = |stage: &str| {
        let mut stage = (Rung::named(stage).unwrap().boot)();
        stage.io().host = Box::new(Recorder::new(30_000_000));
        stage.run(Source::text("hot", source)).map_err(|failure| failure.error)
    };
    assert_eq!((run("6"), run("7")), (Err(Error::OutOfSteps), Ok(())));
}

#[test]
fn eager_compiles_before_the_first_run() {
    // Threaded, this takes 150,000 steps, which is too few to wake the compiler.
    let source = ": G 1+ 1+ 1+ 1+ 1+ 1+ 1+ 1+ ; : F 0 7000 0 DO G G LOOP . ; F";
    let run = |first: &str| {
        let mut stage = transforth_stage7::boot();
        stage.io().host = Box::new(Recorder::new(100_000));
        stage
            .run(Source::text("eager", format!("{first} {source}")))
            .map_err(|failure| failure.error)
    };
    assert_eq!((run(""), run("EAGER")), (Err(Error::OutOfSteps), Ok(())));
}

#[test]
fn code_that_has_been_thrown_away_is_replaced_without_end() {
    let round = "MARKER M : G DUP IF 1+ THEN ; G M";
    let source = format!("EAGER : F 700 0 DO S\" {round}\" EVALUATE LOOP ; 1 F .");
    assert_eq!(observe(transforth_stage7::boot, "", &source), ("701 ".into(), None));
}

#[test]
fn see_native_shows_both_listings_and_what_is_left_to_rust() {
    let seen = eagerly(": F DUP * . ; SEE-NATIVE F").output;
    let (remarks, listings) = seen.split_once("\\ Cranelift IR\n").unwrap();
    let (instructions, assembly) = listings.split_once("\\ machine code\n").unwrap();
    assert_eq!(remarks, "\\ F calls on Rust for .\n");
    let multiply = if cfg!(target_arch = "aarch64") { "madd" } else { "mul" };
    assert!(instructions.contains("imul") && assembly.contains(multiply), "{seen}");

    let patched = ": F 1 ; : G 3 0 DO F I ['] F >BODY CELL+ ! LOOP ; G SEE-NATIVE F";
    assert!(
        eagerly(patched)
            .output
            .starts_with("\\ part of F stays threaded: an operand keeps changing")
    );
}

#[test]
fn dump_native_says_which_cell_each_line_comes_of() {
    let seen = eagerly(": SQ DUP * ; : F 1+ SQ ; HEX ' F >BODY CELL+ . DUMP-NATIVE F").output;
    let (address, listings) = seen.split_once(' ').unwrap();
    let place = format!("@{}", address.to_lowercase());
    let (instructions, bytes) = listings.split_once("\\ machine code\n").unwrap();
    let multiply = instructions.lines().find(|line| line.contains("imul")).unwrap();
    assert!(multiply.starts_with(&place) && bytes.contains(&place), "{seen}");
}

#[test]
fn a_frame_of_more_than_a_page_probes_the_stack() {
    // Cranelift keeps each product of the first half for the second.
    let half = String::from_iter((2..400).map(|n| format!("FDUP {n}E F* V F! ")));
    let source = format!("FVARIABLE V  : F {half} {half} FDROP ;  2E F V F@ F.");
    let seen = Folder::new().pipe(format!("EAGER {source} SEE-NATIVE F"), &["run", "7"]).out;
    assert!(seen.starts_with("798. \\ Cranelift IR\n"), "{seen:.200}");
    assert!(seen.contains("subq $0x1000, %rsp") || !cfg!(target_arch = "x86_64"));
}

const PRELUDE: &str = "CREATE T 80 ALLOT  VARIABLE V  5 VALUE N  7 CONSTANT C  DEFER D  ' 1+ IS D
    : AT 63 AND T + ;  : SKIP R> DROP ;  : TWICE R@ >R ;  : TALLY CREATE 0 , DOES> TUCK +! @ ;  TALLY U
    : SHOW .S FDEPTH 0 ?DO 17 SET-PRECISION FS. LOOP T 80 BOUNDS DO I ? 8 +LOOP V ? ;
    : TRY CATCH ?DUP IF . DEPTH . CLEAR FDEPTH 0 ?DO FDROP LOOP 4 3 2 1 THEN ;
    : A 3 + ;  : B DUP ;  TALLY U2  : P1 5 XOR 3 / V +! V @ ;  : P2 -9 XOR 0 / V +! V @ ;
    : P3 DUP T + C! 2 ;  CREATE WORDS# ' P1 , ' P2 , ' P3 , ' U , ' U2 , ' A , ' C , ' DUP ,
    : DOWN DUP IF 1- RECURSE 1+ THEN ;
    : ANEW S\" MARKER GONE : P4 DUP 1 AND IF 7 + THEN ; P4 GONE\" EVALUATE ;";

const PHRASES: &str = "+|-|*|/|MOD|/MOD|NEGATE|ABS|MIN|MAX|1+|1-|2*|2/|CELLS|CELL+|UM*|M*|D+|AND|OR|XOR|INVERT|\
    LSHIFT|RSHIFT|=|<>|<|>|<=|>=|U<|U>|0=|0<>|0<|0>|DUP|DUP|DROP|SWAP|OVER|OVER|ROT|-ROT|NIP|TUCK|2DUP|2DROP|\
    2SWAP|2OVER|?DUP|DEPTH|2 PICK|3 AND PICK|3 ROLL|3 AND ROLL|8 /MOD|7 MOD|-3 /|3 LSHIFT|WITHIN|.|\
    AT @|AT C@|AT W@|AT L@|AT !|AT C!|AT W!|AT L!|AT +!|V @|V !|N|TO N|C|['] C >BODY !|U|D|['] 2* IS D|\
    ['] SQUARE IS D|A|A|B|['] A EXECUTE|['] B TRY|2>R 2R@ 2R> D+|S\" abc\" NIP|DUP 77 = ABORT\" no\"|\
    S>F|DUP S>F|F>S|1.5E|FDUP|FDROP|FSWAP|FOVER|FROT|F+|F-|F*|F/|FNEGATE|FABS|FSQRT|F<|F=|FLOOR|AT F@|\
    3 */|*/MOD|UM/MOD|FM/MOD|SM/REM|5 -3 M*/|-1 /|1 OR NEGATE /MOD|D>F|F>D|FROUND|FSIN|FATAN2|\
    AT 9 ROT FILL|AT T 9 MOVE|T ['] C >BODY 8 MOVE|T 9 ROT AT 5 COMPARE|63 AND 64 + EMIT|T 0 TYPE|\
    63 AND ALLOCATE THROW FREE|0 SWAP 99 AND RESIZE SWAP FREE|FREE|FDEPTH|SP@ SP!|\
    7 AND CELLS WORDS# + @ EXECUTE|7 AND CELLS WORDS# + @ EXECUTE|['] P1 >BODY CELL+ !|ANEW|\
    7 AND CELLS T + @|7 AND CELLS T + !|7 AND 8 - T + C@|63 AND T + C!|-64 AND 1 OR 30 LSHIFT T + C@|\
    IF 1+ THEN|IF 3 * ELSE 2/ THEN|IF SWAP ELSE DUP XOR 5 THEN|IF NIP DUP THEN|IF DROP THEN|\
    5 *|9 *|7 /|1000 MOD|PICK|ROLL|FTRUNC|7 AND SPACES|7 AND 2000 * DOWN|\
    7 AND 14 + 1 SWAP LSHIFT ALLOCATE THROW 9 OVER ! DUP @ SWAP FREE +|0 ALLOT|\
    X|X|Y|TO X|TO Y|Z|TO Z";

fn body() -> impl Strategy<Value = String> {
    let phrase = select(Vec::from_iter(PHRASES.split('|'))).prop_map(String::from);
    let number =
        prop_oneof![9 => -3..70i64, 1 => select(vec![i64::MIN, i64::MAX, 1 << 62, -1 << 40])];
    let rare = select(vec![
        "0= IF EXIT THEN",
        "0= IF SKIP THEN",
        "TWICE",
        "3 MOD THROW",
        "0= IF 0 @ THEN",
    ]);
    let leaf = prop_oneof![30 => phrase, 10 => number.prop_map(|n| n.to_string()), 1 => rare.prop_map(String::from)];
    let row = |item: BoxedStrategy<String>| {
        prop::collection::vec(item, 0..7).prop_map(|items| items.join(" "))
    };
    row(leaf.boxed()).prop_recursive(3, 30, 3, move |inner| {
        let structure = (inner.clone(), inner.clone(), 0..9).prop_map(|(a, b, kind)| match kind {
            0 => format!("IF {a} THEN {b}"),
            1 => format!("DUP 1 AND IF {a} ELSE {b} THEN"),
            2 => format!("?DUP IF {a} THEN {b}"),
            3 => format!("3 0 DO I {a} LOOP {b}"),
            4 => format!("DUP 3 AND 0 ?DO {a} DUP 0< IF LEAVE THEN {b} LOOP"),
            5 => format!("0 5 DO {a} I -2 +LOOP {b}"),
            6 => format!("3 >R BEGIN {a} R> 1- DUP >R WHILE {b} REPEAT RDROP"),
            7 => format!("DUP {{: X :}} {a} DUP 3 AND CASE 1 OF {b} ENDOF 2 OF 9 ENDOF ENDCASE"),
            _ => format!("DUP >R {a} R> {b}"),
        });
        row(prop_oneof![inner, structure].boxed())
    })
}

/// What a program prints, and the error that it ends with, with its chain of calls.
fn observe(boot: Boot, first: &str, source: &str) -> (String, Option<(usize, String)>) {
    let (mut stage, recorder) = (boot(), Recorder::new(1 << 30));
    stage.io().host = Box::new(recorder.clone());
    stage.run(Source::text("start", first)).unwrap();
    let failure = stage.run(Source::text("program", source)).err().map(|failure| {
        let calls = failure.findings.calls.iter();
        let calls = calls.map(|call| format!(" {} {} {}", call.word, call.place, call.times));
        (failure.place.line.number, format!("{}{}", failure.error, String::from_iter(calls)))
    });
    (recorder.take(), failure)
}

/// Defines `A`, `B` and `F`, each of which may call those before it.
fn words(bodies: &[String; 3]) -> String {
    let define = |(name, body)| format!(": {name} 1 2 3E {{: X Y F: Z :}} {body} ;\n");
    format!("{PRELUDE} {}", String::from_iter(["A", "B", "F"].into_iter().zip(bodies).map(define)))
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1970), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn random_programs_print_the_same(bodies in [body(), body(), body()], depth in select(vec![0, 3, 40, 40, 40])) {
        let runs = "FILL-UP ' F TRY SHOW\n".repeat(2) + "FILL-UP F";
        let source = format!("{} : FILL-UP {depth} 0 ?DO I I S>F LOOP ;\n{runs}", words(&bodies));
        let expected = observe(transforth_stage6::boot, "", &source);
        let is_uncaught = |(line, _): &(usize, String)| *line == source.lines().count();
        prop_assert!(expected.1.as_ref().is_none_or(is_uncaught), "TRY catches all: {}", source);
        prop_assert_eq!(observe(transforth_stage7::boot, "EAGER", &source), expected, "{}", source);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    /// Machine code makes sure of room many cells ahead, and must still overflow at the same word.
    #[test]
    fn random_programs_overflow_alike(bodies in [body(), body(), body()], room in 0..140) {
        let fill = format!(": FILL-UP {} 0 DO I 7 AND LOOP ;", STACK_CELLS - 140);
        let again = format!(": AGAIN {room} 0 ?DO I LOOP 200 0 DO F 1 LOOP ;");
        let (words, source) = (format!("{} {fill} {again}", words(&bodies)), "FILL-UP AGAIN DEPTH .");
        let expected = observe(transforth_stage6::boot, &words, source);
        prop_assert_eq!(observe(transforth_stage7::boot, &format!("EAGER {words}"), source), expected, "{}", words);
    }

    /// Without `EAGER`, code comes and goes at whatever moment the second thread has it ready.
    #[test]
    fn random_programs_that_grow_hot_print_the_same(bodies in [body(), body(), body()]) {
        let clear = "FDEPTH 0 ?DO FDROP LOOP BEGIN DEPTH WHILE V @ 31 * + V ! REPEAT";
        let round = format!("20 0 DO I J + I S>F LOOP ['] F CATCH IF CLEAR THEN {clear}");
        // A marker or a deep recursion takes too long to be run so often.
        let words = words(&bodies.map(|body| body.replace("ANEW", "").replace("2000 *", "")));
        let words = format!("{words} : GO 1500 0 DO {round} LOOP ;");
        let expected = observe(transforth_stage6::boot, &words, "GO SHOW");
        prop_assert_eq!(observe(transforth_stage7::boot, &words, "GO SHOW"), expected, "{}", words);
    }
}
