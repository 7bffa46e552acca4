//! One moment of a run. To go back, we run it again from the start and pause a word earlier.

use crate::session::{Line, Session};
use serde_json::{Value, json};
use transforth_common::{Entry, Panel, Source};

pub fn step(stage: &str, mut session: Session, lines: &[Line], count: u64) -> Value {
    session.shared.borrow_mut().words_left = Some(count);
    let is_paused = |session: &Session| session.shared.borrow().words_left == Some(0);
    let mut outputs = Vec::new();
    for line in lines {
        if !is_paused(&session) {
            outputs.push(json!({ "prompt": session.prompt(), "output": session.enter(line) }));
        }
    }
    let (is_over, word) = (!is_paused(&session), session.shared.borrow().word.clone());
    session.shared.borrow_mut().words_left = None;
    let panel = |Panel { title, columns, rows, .. }| json!({ "title": title, "columns": columns, "rows": rows });
    let panels = Vec::from_iter(panels(stage, &mut session).into_iter().map(panel));
    json!({ "word": word, "isOver": is_over, "lines": outputs, "panels": panels })
}

fn panels(stage: &str, session: &mut Session) -> Vec<Panel> {
    let mut panels = vec![Panel::of_stack("Data stack", session.stage.stack())];
    panels.extend(session.stage.view());
    let words = session.stage.words();
    let newest = words.iter().skip(session.given_words).rev();
    let about = |word: &Entry, address| [address, word.name.clone(), word.contents.clone()];
    let dictionary = match stage {
        "stage1" => Panel::new(
            "Records",
            ["index", "name", "definition"],
            newest.map(|word| about(word, word.address.to_string())),
        ),
        "stage2" => {
            let rows = newest.map(|word| {
                let [index, name, definition] = about(word, word.address.to_string());
                [index, name, definition, value_of(session, word)]
            });
            Panel::new("Records", ["index", "name", "definition", "value"], rows)
        }
        "stage3" => Panel::new(
            "Names",
            ["address", "name", "cell"],
            newest.map(|word| about(word, word.address.to_string())),
        ),
        _ => Panel::new(
            "Dictionary",
            ["hex", "name"],
            newest.map(|word| [format!("{:X}", word.address), word.name.clone()]),
        ),
    };
    panels.push(dictionary);
    panels
}

/// Stage 2 is kept as close to stage 1 as can be, so we ask it as a program would.
/// The machine is not needed afterwards.
fn value_of(session: &mut Session, word: &Entry) -> String {
    session.stage.recover();
    let fetched = session.stage.run(Source::text("view", format!("{} @", word.address)));
    fetched.ok().and(session.stage.stack().last()).map(i64::to_string).unwrap_or_default()
}
