//! A host that cannot wait for a key pauses stage 6, which goes on when it gets the same line again.

use pretty_assertions::assert_eq;
use std::cell::RefCell;
use std::rc::Rc;
use transforth_common::{Error, Host, Line, Result, Stage};

#[derive(Clone, Default)]
struct Impatient {
    key: Rc<RefCell<Option<u8>>>,
    output: Rc<RefCell<Vec<u8>>>,
}

impl Host for Impatient {
    fn write(&mut self, bytes: &[u8]) -> Result {
        self.output.borrow_mut().extend(bytes);
        Ok(())
    }

    fn key(&mut self) -> Result<Option<u8>> {
        self.key.take().map(Some).ok_or(Error::Paused)
    }
}

fn start() -> (Box<dyn Stage>, Impatient) {
    let (mut stage, host) = (transforth_stage6::boot(), Impatient::default());
    stage.io().host = Box::new(host.clone());
    (stage, host)
}

fn feed(stage: &mut dyn Stage, text: &str) -> Result {
    stage.feed(Line { text: text.into(), ..Line::default() }).map_err(|failure| failure.error)
}

#[test]
fn a_paused_word_is_run_again_and_nothing_else_is() {
    let (mut stage, host) = start();
    let line = ": F 2 0 DO I . KEY EMIT LOOP ; 7 ' F CATCH . .";
    for key in [None, Some(b'a'), None] {
        host.key.replace(key);
        assert_eq!(feed(stage.as_mut(), line), Err(Error::Paused));
    }
    host.key.replace(Some(b'b'));
    assert_eq!(feed(stage.as_mut(), line), Ok(()));
    assert_eq!(host.output.take(), b"0 a1 b0 7 ");
}

#[test]
fn another_line_is_read_as_ever() {
    let (mut stage, host) = start();
    assert_eq!(feed(stage.as_mut(), "KEY 1 ."), Err(Error::Paused));
    assert_eq!(feed(stage.as_mut(), "2 ."), Ok(()));
    assert_eq!(host.output.take(), b"2 ");
}
