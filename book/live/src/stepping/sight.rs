//! A machine as it stands, read from the panels that its stage shows.

use crate::session::Session;
use transforth_common::{Entry, Panel, Source};

/// How a stage keeps its definitions.
#[derive(Clone, Copy, PartialEq)]
pub enum Design {
    /// Stages 1 and 2.
    Records,
    /// Stage 3.
    Lists,
    /// In cells of this size, with the body so far after the token.
    Threads { cell: i64, body: i64 },
}

impl Design {
    pub fn of(stage: &str) -> Self {
        match stage {
            "stage1" | "stage2" => Self::Records,
            "stage3" => Self::Lists,
            "tiny" => Self::Threads { cell: 2, body: 2 },
            _ => Self::Threads { cell: 8, body: transforth_stage4::layout::BODY },
        }
    }
}

/// Where an item of a definition is: at a position in a record or a list, or else at an address.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub list: Option<i64>,
    pub at: i64,
}

#[derive(Clone)]
pub struct Item {
    pub key: Key,
    pub text: String,
    /// That of the word which a record's item calls, or of the cell which holds any other item.
    pub address: Option<i64>,
}

pub struct Sight {
    pub design: Design,
    pub stack: Vec<i64>,
    pub is_defining: bool,
    pub words: Vec<Entry>,
    /// How many of them are built in.
    pub built_in: usize,
    pub panels: Vec<Panel>,
}

pub fn hex(text: &str) -> Option<i64> {
    u64::from_str_radix(text, 16).ok().map(u64::cast_signed)
}

impl Sight {
    pub fn of(session: &Session, stage: &str) -> Self {
        Self {
            design: Design::of(stage),
            stack: session.stage.stack().to_vec(),
            is_defining: session.stage.is_defining(),
            words: session.stage.words(),
            built_in: session.given_words,
            panels: session.stage.view(),
        }
    }

    /// Adds the panel of the reader's words. After it, the machine is of no more use.
    pub fn with_dictionary(mut self, session: &mut Session, stage: &str) -> Self {
        let newest = self.own_words().iter().rev().take(Panel::ROWS);
        let about = |word: &Entry| {
            let items = Vec::from_iter(self.record(word).into_iter().map(|item| item.text));
            [word.address.to_string(), word.name.clone(), word.contents.clone(), items.join(" ")]
        };
        let panel = match stage {
            "stage1" => {
                Panel::new("Records", ["index", "name", "definition", "meaning"], newest.map(about))
            }
            "stage2" => {
                let rows = newest.map(|word| {
                    let [index, name, definition, meaning] = about(word);
                    [index, name, value_of(session, word), definition, meaning]
                });
                Panel::new("Records", ["index", "name", "value", "definition", "meaning"], rows)
            }
            "stage3" => {
                let rows = newest.map(|word| [word.address.to_string(), word.name.clone()]);
                Panel::new("Names", ["address", "name"], rows)
            }
            _ => {
                let rows = newest.map(|word| [format!("{:X}", word.address), word.name.clone()]);
                Panel::new("Dictionary", ["token", "name"], rows)
            }
        };
        self.panels.push(panel);
        self
    }

    pub fn own_words(&self) -> &[Entry] {
        self.words.get(self.built_in..).unwrap_or_default()
    }

    pub fn rows(&self, title: &str) -> &[Vec<String>] {
        self.panels.iter().find(|panel| panel.title == title).map_or(&[], |panel| &panel.rows)
    }

    /// The items of the newest definitions.
    pub fn items(&self) -> Vec<Item> {
        let memory = self.rows("Memory").iter();
        match self.design {
            Design::Records => self.words.last().map_or(Vec::new(), |word| self.record(word)),
            Design::Lists => memory.flat_map(|row| list(row)).collect(),
            Design::Threads { .. } => memory.filter_map(|row| cell(row)).collect(),
        }
    }

    /// The item that the running definition will take next. Stages 1 and 2 do not say.
    pub fn next(&self) -> Option<Key> {
        if self.design == Design::Lists {
            let call = self.rows("Calls").first()?;
            return Some(Key {
                list: call[2].parse().ok(),
                at: call[3].parse().unwrap_or(i64::MAX),
            });
        }
        let ip = self.rows("Registers").iter().find(|row| row[0] == "ip" || row[0] == "i")?;
        Some(Key { list: None, at: hex(&ip[1])? })
    }

    fn record(&self, word: &Entry) -> Vec<Item> {
        let items =
            word.contents.split(['[', ']', ',', ' ', ')']).filter_map(|it| it.split_once('('));
        let item = |((kind, number), at): ((&str, &str), i64)| {
            let called = number.parse().ok().filter(|_| kind == "Call");
            let called = called.and_then(|index: usize| self.words.get(index));
            Item {
                key: Key { list: Some(word.address as i64), at },
                text: called.map_or(number, |word| &word.name).to_owned(),
                address: called.map(|word| word.address as i64),
            }
        };
        items.zip(0..).map(item).collect()
    }
}

/// Two spaces part the meanings of a list's addresses, unless a string has two in it.
fn list(row: &[String]) -> Vec<Item> {
    let addresses = row[1].strip_prefix("list ").unwrap_or_default().split(['[', ']', ',', ' ']);
    let addresses = Vec::from_iter(addresses.filter(|it| !it.is_empty()));
    let texts = Vec::from_iter(row[3].split("  "));
    let texts = if texts.len() == addresses.len() { &texts } else { &addresses };
    let item = |((address, text), at): ((&&str, &&str), i64)| Item {
        key: Key { list: row[0].parse().ok(), at },
        text: (*text).to_owned(),
        address: address.parse().ok(),
    };
    addresses.iter().zip(texts).zip(0..).map(item).collect()
}

fn cell(row: &[String]) -> Option<Item> {
    let (at, text) = (hex(&row[0])?, row.last()?.trim_end_matches(" ← ip").to_owned());
    Some(Item { key: Key { list: None, at }, text, address: Some(at) })
}

/// Stage 2 is kept as close to stage 1 as can be, so we ask it as a program would.
fn value_of(session: &mut Session, word: &Entry) -> String {
    session.stage.recover();
    let fetched = session.stage.run(Source::text("view", format!("{} @", word.address)));
    fetched.ok().and(session.stage.stack().last()).map(i64::to_string).unwrap_or_default()
}
