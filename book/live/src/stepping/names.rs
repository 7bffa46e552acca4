//! Names for numbers. A cell does not say what it is, so these are only what it could be.

use super::ledger::Definition;
use super::sight::{Design, Sight, hex};
use transforth_common::Panel;

pub struct Names<'a> {
    pub sight: &'a Sight,
    /// The definition that is being compiled, which the dictionary does not show yet.
    pub open: Option<&'a Definition>,
}

impl Names<'_> {
    pub fn of(&self, number: i64) -> Option<String> {
        let Self { sight, open } = self;
        let mut holes = open.iter().flat_map(|it| &it.slots).filter(|slot| slot.is_hole);
        if holes.any(|slot| slot.item.address == Some(number)) {
            return Some("a hole".to_owned());
        }
        let last = sight.rows("Memory").last().map(|row| row[0].as_str());
        let (body, end) = match sight.design {
            // Only stage 2 has a use for an index on the stack.
            Design::Records => {
                let has_values = sight.rows("Records").first().is_some_and(|row| row.len() > 4);
                let word = sight.own_words().iter().find(|word| word.address as i64 == number);
                return word.filter(|_| has_values).map(|word| word.name.clone());
            }
            Design::Lists => (0, last?.parse().ok()?),
            Design::Threads { cell, body } => {
                if let Some(word) = sight.words.iter().find(|word| word.address as i64 == number) {
                    return Some(format!("the token of {}", word.name));
                }
                (body, hex(last?)? + cell)
            }
        };
        let bodies = sight.own_words().iter().map(|it| (it.address as i64 + body, &it.name));
        let bodies = bodies.chain(open.and_then(|open| Some((open.start?, &open.name))));
        let (start, name) = bodies.filter(|&(start, _)| (start..=end).contains(&number)).max()?;
        Some(if number == start { name.clone() } else { format!("{name}+{}", number - start) })
    }

    /// A number, with its name if it has one.
    pub fn beside(&self, number: i64) -> String {
        self.of(number).map_or(number.to_string(), |name| format!("{number} ({name})"))
    }

    /// The machine's panels, with a name beside each number that has one.
    pub fn panels(&self) -> Vec<Panel> {
        let data = Panel::of_stack("Data stack", &self.sight.stack);
        let shown = self.sight.panels.iter().filter(|panel| panel.title != "Bytecode").cloned();
        let mut panels = Vec::from_iter([data].into_iter().chain(shown));
        for panel in &mut panels {
            if panel.columns == ["", "hex", "in"] {
                self.fold_interpreter(&mut panel.rows);
            }
            let holds_cells = match panel.title {
                "Memory" => matches!(self.sight.design, Design::Threads { .. }),
                "Float stack" | "Machine stack" => false,
                _ => panel.columns == ["", "value"],
            };
            let cells =
                panel.rows.iter_mut().filter(|_| holds_cells).flat_map(|row| row.last_mut());
            for cell in cells {
                *cell = cell.parse().map_or(cell.clone(), |number| self.beside(number));
            }
        }
        panels
    }

    /// From stage 5 on the interpreter is Forth, and its calls lie under all of the reader's.
    fn fold_interpreter(&self, returns: &mut Vec<Vec<String>>) {
        let is_own = |name: &str| self.sight.own_words().iter().any(|word| word.name == name);
        let is_built_in =
            |row: &&Vec<String>| row[2].rsplit_once('+').is_some_and(|(name, _)| !is_own(name));
        let count = returns.iter().rev().take_while(is_built_in).count();
        if count > 1 && returns.last().is_some_and(|bottom| bottom[0] == "0") {
            returns.truncate(returns.len() - count);
            returns.push(["…", "", "the interpreter"].map(String::from).into());
        }
    }
}
