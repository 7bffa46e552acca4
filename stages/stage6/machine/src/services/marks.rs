//! The interpreter says which word it is about to run, so that an error can point there.

use super::{Function, Machine, NOTHING, Table, functions};
use std::sync::Arc;
use transforth_common::{Line, Place, Result};
use transforth_stage4::layout::DP;

pub const FUNCTIONS: &[Function] = functions! {
    "MARK-BACK" => |m, [length, distance, handle]| in_file(m, length, distance, handle).and(NOTHING),
};

pub const WORDS: Table = &[
    ("MARK-IN-BLOCK", in_block),
    ("LEAVE-BLOCK", |m| m.pop().map(|input| m.sources.leave_blocks(input))),
    ("ORIGIN", |m| {
        let line = m.origins.latest().map(|word| word.line.clone()).unwrap_or_default();
        m.push_text(&line.origin).and_then(|()| m.push(line.number as i64))
    }),
];

/// The word begins this far from the end of its line.
fn in_file(m: &mut Machine, length: i64, distance: i64, handle: i64) -> Result {
    let line = m.sources.taken(handle);
    let boundary = |at: usize| line.text.floor_char_boundary(at);
    let start = line.text.len().saturating_sub(distance as usize);
    let word =
        Place { span: boundary(start)..boundary(start.saturating_add(length as usize)), line };
    m.source(handle)?.word = Some(word.clone());
    m.begin(word)
}

/// `( addr u row u2 line block input -- )`. The word lies in the row, which is that line of the block.
fn in_block(m: &mut Machine) -> Result {
    let (input, (number, block)) = (m.pop()?, m.pop_pair()?);
    let ((row, width), (address, length)) = (m.pop_pair()?, m.pop_pair()?);
    let shown = |length: i64| {
        let text = m.text((row, length.min(width)))?;
        Ok(text.replace(|c: char| c.is_ascii_control(), " "))
    };
    let start = address.wrapping_sub(row);
    let [before, through, whole]: [Result<String>; 3] =
        [start, start.saturating_add(length), width].map(shown);
    let (origin, text) = (format!("block {block}").into(), whole?.trim_end_matches(' ').to_owned());
    let span = text.floor_char_boundary(before?.len())..text.floor_char_boundary(through?.len());
    let word = Place { line: Arc::new(Line { origin, number: number as usize, text }), span };
    m.sources.enter_block(input, m.system.files.readers().len(), word.clone());
    m.begin(word)
}

impl Machine {
    fn begin(&mut self, word: Place) -> Result {
        self.origins.note(self.fetch(DP)?, word.clone());
        self.system.begin(word);
        Ok(())
    }
}
