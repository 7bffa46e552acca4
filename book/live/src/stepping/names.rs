//! Names for numbers. A cell does not say what it is, so these are only what it could be.

use super::definition::Definition;
use super::sight::{Design, Sight, hex};
use transforth_common::{Entry, Panel};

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
        let (memory, own) = (sight.rows("Memory"), sight.own_words().iter());
        let (bodies, end) = match sight.design {
            // Only stage 2 has a use for an index on the stack.
            Design::Records => {
                let has_values = sight.rows("Records").first().is_some_and(|row| row.len() > 4);
                let word = own.rev().find(|word| word.address as i64 == number);
                return word.filter(|_| has_values).map(|word| word.name.clone());
            }
            Design::Lists => {
                let named = memory.iter().filter(|row| !row[2].is_empty());
                let named = named.filter_map(|row| Some((row[0].parse().ok()?, &row[2])));
                let bodies = own.map(|word| (word.address as i64, &word.name)).chain(named);
                (Vec::from_iter(bodies), memory.last()?[0].parse().ok()?)
            }
            Design::Threads { cell, body } => {
                let at = |word: &Entry| number.wrapping_sub(word.address as i64);
                if let Some(word) = sight.words.iter().find(|word| at(word) == 0) {
                    return Some(format!("the token of {}", word.name));
                } else if let Some(word) =
                    own.clone().find(|it| (-3 * cell..body).contains(&at(it)))
                {
                    return Some(format!("the header of {}", word.name));
                }
                let bodies = own.map(|word| (word.address as i64 + body, &word.name));
                let open = open.and_then(|open| Some((open.start?, &open.name)));
                (Vec::from_iter(bodies.chain(open)), hex(&memory.last()?[0])? + cell)
            }
        };
        let (start, name) =
            bodies.into_iter().filter(|&(start, _)| (start..=end).contains(&number)).max()?;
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
                let Some((number, name)) =
                    cell.parse().ok().and_then(|it| Some((it, self.of(it)?)))
                else {
                    continue;
                };
                // The panels of threads give their addresses in hex.
                *cell = match self.sight.design {
                    Design::Threads { .. } => format!("{number} = ${number:X} ({name})"),
                    _ => self.beside(number),
                };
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
