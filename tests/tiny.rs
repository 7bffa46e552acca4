//! The tiny machine, and what is particular to its Forth.

mod support;

use pretty_assertions::assert_eq;
use support::{Folder, Run, transforth};
use transforth::{TINY, topics};
use transforth_common::glossary;

/// Leaves 1 in `o`, and the digit 0 in `z`.
const START: &str = ":a:b $b$a- > o!  o@<<<<< o@<<<< + z!\n";

fn bytecode(text: &str, input: &str, options: &[&str]) -> Run {
    let arguments = [&["run", "tiny", "--bytecode", "p.tiny"], options].concat();
    Folder::new().with("p.tiny", text).pipe(input, &arguments)
}

/// The output of a program that may use `START`.
fn output(text: &str) -> String {
    let run = bytecode(&format!("{START}{text}"), "", &[]);
    assert_eq!((run.status, run.err.as_str()), (0, ""));
    run.out
}

#[test]
fn cells_wrap_and_are_stored_low_byte_first() {
    assert_eq!(output("z@ o@<<<<<<<<<<<<<<<< + ."), "0");
    assert_eq!(output("z@ z@o@+<<<<<<<< + x!  x@ .  xo@+@ ."), "01");
    assert_eq!(output("aa-o@- >>>>>>>>>>>>>>> z@+ ."), "1", "a zero is shifted in");
    assert_eq!(output("z@ aa-o@- !  aa-o@- @ ."), "0", "the last cell wraps round");
}

#[test]
fn a_jump_has_three_ways_and_compares_signed() {
    let compare =
        |a: &str, b: &str| output(&format!("{a} {b} $l$e$g? :l z@.; :e z@o@+.; :g z@o@<+.;"));
    assert_eq!([compare("aa-", "o@"), compare("o@", "o@"), compare("o@", "aa-")], ["0", "1", "2"]);
    assert_eq!(compare("aa-o@-", "o@"), "0");
}

#[test]
fn memory_from_4000_hex_is_zero_and_can_hold_bytecode() {
    assert_eq!(output("o@<<<<<<<<<<<<<< h!  h@@ z@+ ."), "0");
    // Copies the two instructions `.;` from the text, and jumps to the copy.
    assert_eq!(output("o@<<<<<<<<<<<<<< h!  $c o@<+ @ h@!  z@ ab h@ aa?  :c.;"), "0");
}

#[test]
fn a_label_in_a_comment_is_none_and_of_two_the_nearest_counts() {
    assert_eq!(output("ab$xaa? # :x ;\n z@. :x z@o@+."), "1");
    assert_eq!(output("ab$xaa? :x z@.                ab$xaa? ; :x z@o@+."), "01");
}

#[test]
fn input_ends_with_minus_one() {
    let echo = ":l , c!  c@ aa- $e$w$w?  :w c@.  ab$laa?  :e";
    assert_eq!(bytecode(echo, "é\0b", &[]), Run::ok("é\0b"));
}

#[test]
fn a_fault_has_a_line_and_a_column() {
    for (text, complaint) in [
        ("a\r\n  a * ", "unknown instruction `*`\n --> p.tiny:2:5"),
        ("# é\na é", "unknown instruction `é`\n --> p.tiny:2:3"),
        ("a a – ", "a typographic dash"),
        ("a $q", "there is no label `:q`\n --> p.tiny:1:3"),
        ("a\n+", "the stack is empty: `+` needs more cells\n --> p.tiny:2:1"),
        (":l a ab$laa?", "the stack is full"),
        ("ab aaa?", "no instruction at address 16320\n --> p.tiny:1:7"),
        (&"# padding\n".repeat(2000), "must fit in 16320 bytes"),
    ] {
        bytecode(text, "", &[]).assert_fails(1, complaint);
    }
    transforth(&["run", "tiny", "--bytecode", "absent"]).assert_fails(2, "cannot read");
    transforth(&["run", "3", "--bytecode", "absent"]).assert_fails(2, "unexpected argument");
}

#[test]
fn trace_shows_each_instruction_or_each_word() {
    let steps = "    0  :a       []\n    3  $a       [0]\n    5  ;        [0]\n";
    assert_eq!(bytecode(":a $a; +", "", &["--trace"]).err, steps);
    let words =
        ":               []\n;               []\n3               [3]\nSQ              [9]\n";
    assert_eq!(transforth(&["run", "tiny", "--trace", "-e", ": SQ DUP * ; 3 SQ"]).err, words);
}

#[test]
fn a_header_is_a_length_three_letters_a_link_and_a_code_field() {
    for (name, bytes) in [("DROP", "04 44 52 4F"), ("if", "02 49 46 20"), ("@", "01 40 20 20")] {
        let source = format!(": OLD ; : {name} ; LATESTXT 6 - 4 DUMP");
        assert_eq!(TINY.run(&source).output, format!("{bytes} \n"));
    }
    assert_eq!(TINY.run(": OLD ; : NEW ; ' NEW 2- @ 6 + ' OLD = .").output, "-1 ");
}

#[test]
fn it_has_the_words_of_stage_3_but_one() {
    let due = glossary::all().iter().filter(|gloss| gloss.stage <= 3).map(|gloss| gloss.name);
    let words = (TINY.boot)().words();
    let missing = due.filter(|name| words.iter().all(|word| word.name != *name));
    assert_eq!(Vec::from_iter(missing), ["CELL+"]);
    let listed = TINY.run(": DUP ; WORDS").output;
    assert_eq!(listed.split(' ').filter(|name| ["DUP", "IF", "SWA_"].contains(name)).count(), 3);
}

#[test]
fn it_passes_nine_in_ten_of_the_cases_that_stages_3_and_4_both_pass() {
    let cases = Vec::from_iter(
        topics().iter().flat_map(|topic| &topic.cases).filter(|case| TINY.is_due(case)),
    );
    let passed = cases.iter().filter(|case| case.accepts(&TINY.run(&case.source))).count();
    assert!(passed * 10 >= cases.len() * 9, "{passed} of {}", cases.len());
}

#[test]
fn its_limits_are_errors() {
    for (source, error) in [
        ("65536", "too large"),
        ("-32769", "too large"),
        (": F BEGIN 1000 ALLOT AGAIN ; F", "out of memory"),
        (": F BEGIN 0 , AGAIN ; F", "out of memory"),
        ("VARIABLE X X 42 !", "invalid address 42"),
        ("HERE EXECUTE", "invalid address"),
    ] {
        assert!(TINY.run(source).error.unwrap().contains(error), "{source}");
    }
}

#[test]
fn its_repl_survives_damage_to_the_built_in_words() {
    for damage in ["0 ' DUP !", "0 ' + 2- !", "CODE BAD 0 +++\nBAD", ": F 0 >R ; F", "4 16356 !"] {
        let input = format!(": KEPT 6 7 * ;\n{damage}\nOOPS\n1 DUP + KEPT + .\n");
        let run = Folder::new().pipe(input, &["run", "tiny", "-i"]);
        assert!(run.status == 0 && run.out.ends_with("> 44 ok\n> \n"), "{damage}: {run:#?}");
    }
}
