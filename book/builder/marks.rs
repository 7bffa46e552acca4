//! Marks a chapter's transcripts, its exercises and its end for the script that brings them to life.

use crate::files::{checkout, escape, read, short};
use crate::part::{self, PROMPTS, Part};
use anyhow::Result;
use mdbook_preprocessor::book::Chapter;
use serde_json::{Value, json};
use std::collections::HashSet;
use transforth_common::Error;

/// A browser can run every stage but the one that makes machine code.
const NATIVE: &str = "stage7";
/// These pages are used or looked up, so nobody would say that they had read one.
const NOT_CHAPTERS: [&str; 4] = ["appendix/", "cases.md", "playground.md", "work.md"];
/// mdBook gives each page its `path_to_root`, and that includes the page for printing. A browser
/// lets no page from the disk import a script.
const SCRIPT: &str = "\n\n<script type=\"module\">if (location.protocol !== \"file:\") \
    import(`./${path_to_root}live/script/main.js`)</script>\n";

pub fn mark(chapter: &mut Chapter) -> Result<()> {
    let name = short(&chapter.source_path.clone().unwrap_or_default());
    let page = name.trim_end_matches(".md");
    let (mut given, mut solved, mut ids) = (String::new(), String::new(), Ids::default());
    chapter.content = part::rewrite(&name, &chapter.content, |part| match part.kind {
        _ if part.has(NATIVE) => Ok(part.body.to_owned()),
        "transcript" => {
            if !part.has("continue") {
                given = file(part)?;
            }
            example(part, &given, |text| ids.of(page, text))
        }
        "exercise" if !part.has("rust") => {
            if !part.has("continue") {
                solved = file(part)?;
            }
            let exercise = exercise(part, &solved, |text| ids.of(page, text));
            solved += &part.block(1)?;
            exercise
        }
        "terminal" => {
            let data = [
                ("stage", part.argument(0)?),
                ("given", &file(part)?),
                ("command", part.input.trim()),
            ];
            Ok(element("game", &data, part.body))
        }
        _ => Ok(part.body.to_owned()),
    })?;
    if !NOT_CHAPTERS.iter().any(|start| name.starts_with(start)) {
        chapter.content += &format!("\n{}", element("chapter-end", &[("id", page)], ""));
    }
    chapter.content += SCRIPT;
    Ok(())
}

/// The names under which a browser keeps the reader's work. One comes from what its example types
/// or its exercise asks, so it stays the same when the chapter around it is changed.
#[derive(Default)]
struct Ids(HashSet<u32>);

impl Ids {
    fn of(&mut self, page: &str, text: &str) -> String {
        // FNV-1a, since the standard library's hash may change with Rust.
        let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        let mut hash = text.bytes().fold(0x811C_9DC5, mix);
        while !self.0.insert(hash) {
            hash = mix(hash, 1);
        }
        format!("{page}/{hash:08x}")
    }
}

fn example(part: &Part, given: &str, id: impl FnOnce(&str) -> String) -> Result<String> {
    let transcript = part.block(usize::from(part.has("predict")))?;
    let id =
        id(&String::from_iter(transcript.lines().filter_map(part::typed).map(|(_, text)| text)));
    let lines = exchanges(&transcript).to_string();
    let mut data =
        vec![("id", &*id), ("stage", part.argument(0)?), ("given", given), ("lines", &lines)];
    let flags = ["continue", "predict"].into_iter().filter(|flag| part.has(flag));
    data.extend(flags.map(|flag| (flag, "")));
    let (shown, hidden) = split_before(part.body, "<details>");
    let (block, label) = split_before(shown, "<sup ");
    let checked = element("checked", &[], block);
    Ok(element("example", &data, &format!("{checked}\n{label}")) + "\n" + hidden)
}

fn exercise(part: &Part, given: &str, id: impl FnOnce(&str) -> String) -> Result<String> {
    let cases = part.block(0)?;
    let id = id(cases.lines().next().unwrap_or_default());
    let data = [("id", &*id), ("stage", part.argument(0)?), ("given", given), ("cases", &cases)];
    let (shown, hidden) = split_before(part.body, "<details>");
    Ok(element("exercise", &data, shown) + "\n" + hidden)
}

/// Each typed line of a transcript, with its answer and the prompt that follows.
fn exchanges(transcript: &str) -> Value {
    let lines = Vec::from_iter(transcript.lines());
    let (mut exchanges, mut next_prompt) = (Vec::new(), None);
    for exchange in lines.chunk_by(|_, next| part::typed(next).is_none()).rev() {
        let (prompt, text) = part::typed(exchange[0]).unwrap_or_default();
        let output = String::from_iter(exchange[1..].iter().map(|line| format!("{line}\n")));
        // A line that leaves a definition open gets no answer.
        let next = next_prompt.replace(prompt).unwrap_or(PROMPTS[usize::from(output.is_empty())]);
        // In a page a line has no step budget, unless that is what the line is there to show.
        let limit = output.contains(&Error::OutOfSteps.to_string()).then_some("budget");
        exchanges.push(json!({ "text": text, "limit": limit, "output": output, "prompt": next }));
    }
    exchanges.into_iter().rev().collect()
}

fn file(part: &Part) -> Result<String> {
    part.file().map_or(Ok(String::new()), |path| read(&checkout().join(path)))
}

/// Splits `text` at the last line that begins with `start`, or else at its end.
fn split_before<'a>(text: &'a str, start: &str) -> (&'a str, &'a str) {
    text.split_at(text.rfind(&format!("\n{start}")).map_or(text.len(), |at| at + 1))
}

/// A blank line on either side lets Markdown go on inside an element.
fn element(class: &str, data: &[(&str, &str)], markdown: &str) -> String {
    let data = data.iter().map(|(name, value)| format!(r#" data-{name}="{}""#, escape(value)));
    format!("<div class=\"{class}\"{}>\n\n{markdown}\n</div>\n", String::from_iter(data))
}
