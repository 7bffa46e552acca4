//! `LOCATE`: the lines that define a word. No stage records those, so they are found by reading.

pub mod forth;
mod rust;

use forth::{Item, Scanner};
use transforth_common::{Entry, Line, Source, Stage};

/// A definition, and those of the Rust functions that it names.
pub struct Excerpts(pub Vec<Vec<Line>>);

impl Excerpts {
    /// Each under its file and line, with its lines numbered.
    pub fn show(&self) -> String {
        let mut text = String::new();
        for lines in &self.0 {
            let (Some(first), Some(last)) = (lines.first(), lines.last()) else { continue };
            let (width, margin) = (last.number.to_string().len(), indent(first));
            let is_code =
                |line: &&Line| !matches!(line.text.split_whitespace().next(), Some("\\" | "///"));
            let Line { origin, number, .. } = lines.iter().find(is_code).unwrap_or(first);
            text += &format!("{origin}:{number}\n");
            for line in lines {
                let rest = line.text.get(margin.min(indent(line))..).unwrap_or(&line.text);
                text += format!("{:>width$} | {rest}", line.number).trim_end();
                text.push('\n');
            }
        }
        text
    }
}

/// The source of a stage's own words.
pub struct BuiltIn {
    rust: Vec<Vec<Line>>,
    forth: Vec<(Vec<Line>, Vec<Item>)>,
}

impl BuiltIn {
    /// `scanner` learns the stage's defining words on the way.
    pub fn read(stage: &dyn Stage, scanner: &mut Scanner) -> Self {
        let (mut rust, mut forth) = (Vec::new(), Vec::new());
        for (path, text) in stage.sources().files() {
            let lines = lines_of(Source::text(&path, text));
            if path.ends_with(".rs") {
                rust.push(lines);
            } else {
                let items = scanner.scan(&lines);
                forth.push((lines, items));
            }
        }
        Self { rust, forth }
    }

    /// Some words are written in both languages. The stage knows which one it runs.
    pub fn find(&self, word: &Entry) -> Option<Excerpts> {
        let in_rust = || rust::find(&self.rust, &word.name);
        let in_forth = || self.in_forth(&word.name).map(|lines| Excerpts(vec![lines.to_vec()]));
        if word.is_primitive { in_rust().or_else(in_forth) } else { in_forth().or_else(in_rust) }
    }

    fn in_forth(&self, wanted: &str) -> Option<&[Line]> {
        self.forth.iter().rev().find_map(|(lines, items)| {
            items.iter().rev().find_map(|item| match item {
                Item::Definition(name, at) if is_named(wanted, name) => lines.get(at.clone()),
                Item::Replacement { old, new } if old == wanted => self.in_forth(new),
                _ => None,
            })
        })
    }
}

/// Whether `name` is the one that a stage has `kept`. `tiny` keeps three letters, and shows a `_`
/// for each of the others.
pub fn is_named(kept: &str, name: &str) -> bool {
    let (kept, name) = (kept.as_bytes(), name.as_bytes());
    let is_cut = || kept.len() > 3 && kept[3..].iter().all(|&byte| byte == b'_');
    kept.len() == name.len()
        && (kept.eq_ignore_ascii_case(name)
            || is_cut() && kept[..3].eq_ignore_ascii_case(&name[..3]))
}

/// As much of a source as can be read.
pub fn lines_of(source: Source) -> Vec<Line> {
    source.map_while(Result::ok).collect()
}

fn indent(line: &Line) -> usize {
    line.text.len() - line.text.trim_start().len()
}

/// How many of the lines after `first` are indented under it.
fn under(lines: &[Line], first: usize) -> usize {
    let is_under = |line: &&Line| indent(line) > indent(&lines[first]);
    lines[first + 1..].iter().take_while(is_under).count()
}

/// How many of the lines before `first` are a comment that leads up to it.
fn above(lines: &[Line], first: usize, mark: &str) -> usize {
    lines[..first].iter().rev().take_while(|line| line.text.trim_start().starts_with(mark)).count()
}
