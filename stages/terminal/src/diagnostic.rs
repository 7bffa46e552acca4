//! An error as the user sees it: the message, the line, the word underlined, and perhaps a hint.

use crate::hint::hint;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use transforth_common::{Entry, Error, Failure};

/// Renders a failure, with ANSI colours. Near spellings are looked for among `words`.
pub fn diagnose(failure: &Failure, words: &[Entry]) -> String {
    render(&Renderer::styled(), failure, words)
}

/// The same, without colours.
pub fn diagnose_plainly(failure: &Failure, words: &[Entry]) -> String {
    render(&Renderer::plain(), failure, words)
}

fn render(renderer: &Renderer, failure: &Failure, words: &[Entry]) -> String {
    let line = &failure.place.line;
    let mut message = failure.error.to_string();
    let is_about_a_word = !line.text.is_empty() && !matches!(failure.error, Error::Unwritable(_));
    if line.text.is_empty() && line.number > 0 {
        message = failure.to_string();
    }
    let mut group = Group::with_title(Level::ERROR.primary_title(message));
    if is_about_a_word {
        let underline = AnnotationKind::Primary.span(failure.place.span.clone());
        let snippet = Snippet::source(&line.text).line_start(line.number).path(&*line.origin);
        group = group.element(snippet.annotation(underline));
    }
    for caller in &failure.callers {
        group = group.element(Level::NOTE.message(format!("included from {caller}")));
    }
    if let Some(hint) = hint(failure, words) {
        group = group.element(Level::HELP.message(hint));
    }
    renderer.render(&[group])
}
