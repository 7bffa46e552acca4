//! Finds where Rust defines a word. The stages all write its name as a string, then its code.

use super::{Excerpts, above, indent, under};
use transforth_common::Line;

/// The last definition of `name` in these files, and the function that it hands over, if any.
pub fn find(files: &[Vec<Line>], name: &str) -> Option<Excerpts> {
    let starts = [format!("({name:?}, "), format!(" {name:?} => ")];
    let entry = last_item(files, |text| starts.iter().any(|start| text.contains(start)))?;
    let code = entry.iter().find_map(|line| line.text.rsplit_once("Forth::"));
    let function = code.and_then(|(_, rest)| {
        let signature = format!("fn {}(", rest.split(')').next()?);
        last_item(files, |text| text.contains(&signature))
    });
    Some(Excerpts([entry].into_iter().chain(function).collect()))
}

/// A line with its doc comment, all that is indented under it, and its closing bracket.
fn last_item(files: &[Vec<Line>], begins: impl Fn(&str) -> bool) -> Option<Vec<Line>> {
    files.iter().rev().find_map(|lines| {
        let first = lines.iter().rposition(|line| begins(&line.text))?;
        let mut last = first + under(lines, first);
        if lines[first].text.ends_with(['{', '(']) {
            let closes =
                |line: &Line| !line.text.is_empty() && indent(line) <= indent(&lines[first]);
            last = first + 1 + lines[first + 1..].iter().position(closes)?;
        }
        Some(lines[first - above(lines, first, "///")..=last].to_vec())
    })
}
