//! Stage 7: stage 6's Forth, with its hot words compiled to machine code.
//!
//! Read `compiler/` in the order that its `mod.rs` gives. Then `jit.rs` makes machine code of its
//! work, `shelf.rs` keeps that, and `native.rs` runs it. `driver.rs` chooses between it and the
//! interpreter, `supply.rs` decides what to compile, and `trust.rs` knows when that has gone stale.

mod compiler;
mod context;
mod driver;
mod jit;
mod native;
mod see;
mod shelf;
mod supply;
mod trust;

use driver::Driver;
use std::rc::Rc;
use transforth_common::{Stage, sources};
use transforth_stage6::seam;

const PRELUDE: &[(&str, &str)] = &[("native.fth", include_str!("../forth/native.fth"))];

/// Starts a machine.
pub fn boot() -> Box<dyn Stage> {
    boot_with(Rc::default())
}

fn boot_with(driver: Rc<Driver>) -> Box<dyn Stage> {
    let [engine, seer, eager] = [(); 3].map(|()| driver.clone());
    Box::new(seam::boot_with(|machine| {
        machine.define("(SEE-NATIVE)", move |machine| {
            see::see(machine, &mut seer.supply.borrow_mut())
        })?;
        machine.define("EAGER", move |_| {
            eager.supply.borrow_mut().is_eager = true;
            Ok(())
        })?;
        machine.load_prelude(PRELUDE);
        machine.library = std::mem::take(&mut machine.library).and(sources!["lib.rs"; PRELUDE]);
        machine.engine = Some(Rc::new(move |machine| engine.resume(machine)));
        Ok(())
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use compiler::Entry;
    use transforth_common::{Source, cases::Outcome};

    #[test]
    fn a_write_or_a_marker_costs_only_the_functions_that_relied_on_it() {
        let driver = Rc::new(Driver::default());
        let mut stage = boot_with(driver.clone());
        let mut compiled_after = |source: &str| {
            stage.run(Source::text("test", source)).unwrap();
            stage.run(Source::text("test", "TOKENS 2@ TOKENS 2 CELLS + @")).unwrap();
            let code = driver.supply.borrow().code().unwrap();
            let has_code = |&token: &i64| code.shelf.borrow().find(Entry::Word(token)).is_some();
            Vec::from_iter(stage.stack().iter().rev().take(3).rev().map(has_code))
        };
        let words = "EAGER CREATE TOKENS 3 CELLS ALLOT  1 CONSTANT C
            : A 0 IF THEN ;  : B C IF THEN ;  MARKER M  : D 0 IF THEN ;
            ' A ' B TOKENS 2!  ' D TOKENS 2 CELLS + !  A B D";
        assert_eq!(compiled_after(words), [true, true, true]);
        assert_eq!(compiled_after("2 ' C >BODY !"), [true, false, true]);
        assert_eq!(compiled_after("B M"), [true, true, false]);
    }

    #[test]
    fn words_of_one_shape_share_a_function() {
        let driver = Rc::new(Driver::default());
        let mut stage = boot_with(driver.clone());
        let source = "EAGER : A 1 + ; : B 2 + ; : C 1 - ; 0 A B C DROP  ' A ' B ' C";
        stage.run(Source::text("test", source)).unwrap();
        let code = driver.supply.borrow().code().unwrap();
        let [a, b, c] =
            [0, 1, 2].map(|n| code.shelf.borrow().find(Entry::Word(stage.stack()[n])).unwrap());
        assert!(a == b && b != c);
    }

    #[test]
    fn without_a_back_end_it_runs_threaded_and_says_so() {
        let boot = || {
            let driver = Driver::default();
            driver.supply.borrow_mut().code = Some(Err("no such processor".into()));
            boot_with(driver.into())
        };
        let outcome = Outcome::of(boot, ": F 0 2000000 0 DO 1+ LOOP . ; F SEE-NATIVE F");
        assert_eq!(outcome.output, "2000000 F stays threaded: no such processor\n");
    }
}
