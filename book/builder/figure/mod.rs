//! Figures. Each runs the Forth in its block on a real stage, and draws what it finds there.

mod dictionary;
mod memory;
mod rows;
mod stack;
mod svg;
mod threaded;
mod tiny;
mod words;

use crate::block::Block;
use crate::{checkout, html, read};
use anyhow::{Result, bail};
use transforth_common::{Recorder, Source, Stage};

/// `figure KIND STAGE "CAPTION" [FILE]`.
pub fn render(block: &Block) -> Result<String> {
    let (kind, caption) = (block.argument(0)?, block.argument(2)?);
    let mut probe = Probe { stage: (block.stage(1)?.boot)(), recorder: Recorder::default() };
    probe.stage.io().host = Box::new(probe.recorder.clone());
    if let Some(path) = block.file() {
        probe.ask(&read(&checkout().join(path))?)?;
    }
    let drawing = match kind {
        "stack" => stack::steps(&mut probe, &block.body)?,
        "dictionary" => dictionary::records(&mut probe, &block.body, false)?,
        "values" => dictionary::records(&mut probe, &block.body, true)?,
        "memory" => memory::cells(&mut probe, &block.body)?,
        "list" => memory::list(&mut probe, &block.body)?,
        "header" => threaded::headers(&mut probe, &block.body)?,
        "steps" => threaded::steps(&block.body)?,
        "stream" => threaded::streams(&mut probe, &block.body)?,
        "tiny-header" => tiny::header(&mut probe, &block.body)?,
        "rows" => rows::grid(&mut probe, &block.body)?,
        "speed" => words::speed(block.stage(1)?)?,
        "tree" => words::tree(&mut probe, block.body.trim())?,
        "origins" => words::origins(block.stage(1)?),
        other => bail!("there is no `{other}` figure"),
    };
    let (svg, caption) = (drawing.finish(caption), html::escape(caption));
    Ok(format!(
        r#"<figure><div class="drawing">{svg}</div><figcaption>{caption}</figcaption></figure>"#
    ))
}

/// A running stage to put questions to.
struct Probe {
    stage: Box<dyn Stage>,
    recorder: Recorder,
}

impl Probe {
    /// Runs Forth, and returns what it prints.
    fn ask(&mut self, source: &str) -> Result<String> {
        self.stage.run(Source::text("figure", source))?;
        Ok(self.recorder.take())
    }

    /// Runs Forth that leaves a number, and takes it.
    fn number(&mut self, source: &str) -> Result<i64> {
        Ok(self.ask(&format!("{source} ."))?.trim().parse()?)
    }
}

/// The numbers in a text such as `list [1002, 1000]`.
fn numbers(text: &str) -> Vec<i64> {
    text.split(|c: char| !c.is_ascii_digit() && c != '-').filter_map(|n| n.parse().ok()).collect()
}
