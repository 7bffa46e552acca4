//! Large programs work, and programs beyond a limit get an error.

use pretty_assertions::assert_eq;
use transforth::{LADDER, Rung};
use transforth_common::limits::{CALL_DEPTH, LINE_BYTES, MEMORY_ITEMS, STACK_CELLS, TEXT_BYTES};
use transforth_common::{Budget, Error, Recorder, Source};

fn chain(length: usize) -> String {
    let links = (1..length).map(|n| format!(": W{n} W{} 1+ ;\n", n - 1));
    format!(": W0 1 ;\n{}W{} .", String::from_iter(links), length - 1)
}

/// The output, or the error. Stage 5 needs more steps to read these than a case is allowed.
fn run(rung: &Rung, source: &str) -> Result<String, String> {
    let (mut stage, recorder) = ((rung.boot)(), Recorder::new(u64::MAX));
    stage.io().host = Box::new(recorder.clone());
    let result = stage.run(Source::text("large", source));
    result.map(|()| recorder.take()).map_err(|failure| failure.error.to_string())
}

#[track_caller]
fn assert_fails(rung: &Rung, source: &str, message: &str) {
    let error = run(rung, source).unwrap_err();
    assert!(error.contains(message), "{}: {error:?}", rung.name);
}

#[test]
fn a_chain_of_100_000_words_gives_its_result() {
    for rung in LADDER {
        assert_eq!(run(rung, &chain(100_000)).unwrap(), "100000 ", "{}", rung.name);
    }
}

#[test]
fn a_chain_beyond_the_call_depth_is_an_error() {
    // Stage 5 has the machine of stage 4, and would only take longer to read the chain.
    for rung in &LADDER[..4] {
        assert_fails(rung, &chain(CALL_DEPTH + 1), "stack overflow");
    }
}

#[test]
fn the_stack_holds_what_the_book_says() {
    // Words that are written in Forth need a few cells for themselves.
    let nearly_full = "1 ".repeat(STACK_CELLS - 16);
    for rung in LADDER {
        let depth = run(rung, &format!("{nearly_full} DEPTH ."));
        assert_eq!(depth.unwrap(), format!("{} ", STACK_CELLS - 16));
        assert_fails(rung, &format!("{nearly_full} {}", "1 ".repeat(17)), "stack overflow");
    }
}

#[test]
fn execute_does_not_recurse_in_rust() {
    let source = ": F 200000 0 DO ['] EXECUTE LOOP ; 7 ' . F EXECUTE";
    for rung in &LADDER[2..] {
        assert_eq!(run(rung, source).unwrap(), "7 ");
    }
}

#[test]
fn a_line_may_be_long_but_not_endless() {
    let rung = &LADDER[0];
    assert_eq!(rung.run(&format!("{} 7 .", " ".repeat(LINE_BYTES - 4))).output, "7 ");
    let endless = Source::new("endless", std::io::BufReader::new(std::io::repeat(b'x')));
    assert_eq!((rung.boot)().run(endless).unwrap_err().error, Error::LineTooLong);
}

#[test]
fn a_string_may_be_long_but_not_endless() {
    let string = |length| format!("S\" {}\" NIP .", "x".repeat(length));
    for rung in &LADDER[3..] {
        assert_eq!(run(rung, &string(TEXT_BYTES)).unwrap(), format!("{TEXT_BYTES} "));
        assert_fails(rung, &string(TEXT_BYTES + 1), "longer than");
    }
}

#[test]
fn a_full_memory_is_an_error_that_the_machine_survives() {
    let huge = format!(": HUGE\n{};", "+ + + + + + + +\n".repeat(MEMORY_ITEMS / 8));
    for rung in &LADDER[..3] {
        let (mut stage, recorder) = ((rung.boot)(), Recorder::default());
        stage.io().host = Box::new(recorder.clone());
        assert_eq!(stage.run(Source::text("huge", &*huge)).unwrap_err().error, Error::OutOfMemory);
        stage.run(Source::text("small", ": F 7 . ; F")).unwrap();
        assert_eq!(recorder.take(), "7 ");
    }
}

#[test]
fn a_case_cannot_run_or_print_for_ever() {
    let rung = Rung::named("3").unwrap();
    let error = |source| rung.run(source).error.unwrap();
    assert!(error(": F BEGIN AGAIN ; F").contains("step budget"));
    assert!(error(": F BEGIN 1000000000000 . AGAIN ; F").contains("cannot write the output"));
}

#[test]
fn a_budget_that_is_too_small_keeps_its_steps() {
    let mut budget = Budget::new(3);
    let results = [2, 2, 1, 1].map(|steps| budget.spend(steps));
    assert_eq!(results, [Ok(()), Err(Error::OutOfSteps), Ok(()), Err(Error::OutOfSteps)]);
}

#[test]
fn the_heap_joins_its_holes_and_uses_them_again() {
    let large = ": NEW 100000 * ALLOCATE THROW ;  : AT - 100000 / . ;
        : TEST  1 NEW 1 NEW 2 NEW 1 NEW {: a b c d :}
        b a AT  c a AT  d a AT  a FREE .  c FREE .  b FREE .  b FREE .
        3 NEW a AT  1 NEW {: e :} e a AT  e FREE .  d FREE .  a FREE .  99 NEW a AT ;  TEST";
    // Small blocks wait for a request of their own size, or for a large one.
    let small = ": NEW ALLOCATE THROW ;  : TEST  10 NEW 33 NEW 1 NEW {: a b c :}
        b a - .  c a - .  b FREE .  64 NEW a - .  a FREE .  b FREE .  c FREE .  99999 NEW a - . ;  TEST";
    for rung in LADDER.iter().filter(|rung| rung.number >= 6) {
        assert_eq!(run(rung, large).unwrap(), "1 2 4 0 0 0 -60 0 3 0 0 0 0 ");
        assert_eq!(run(rung, small).unwrap(), "32 96 0 32 0 0 0 0 ");
    }
}

#[test]
fn a_block_is_as_large_as_was_asked_and_at_most_an_eighth_more() {
    let source = ": GAP DUP ALLOCATE THROW OVER ALLOCATE THROW 2DUP - ABS -ROT FREE THROW FREE THROW ;
        : TEST 70000 1 DO  I GAP UNUSED DROP  OVER - SWAP 8 / 32 + U> IF I . THEN  7 +LOOP ;  TEST DEPTH .";
    assert_eq!(run(Rung::named("6").unwrap(), source).unwrap(), "0 ");
}
