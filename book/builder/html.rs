//! Small pieces of HTML. Each is one line, because a blank line would hand it back to Markdown.

pub fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\n', "&#10;")
}

pub fn span(class: &str, text: &str) -> String {
    format!(r#"<span class="{class}">{}</span>"#, escape(text))
}

/// A block of code whose `html` is already escaped.
pub fn code(class: &str, html: &str) -> String {
    format!(r#"<pre class="{class}"><code class="nohighlight">{html}</code></pre>"#)
}

/// The label above a listing or a transcript.
pub fn label(text: &str) -> String {
    format!(r#"<p class="file">{}</p>"#, escape(text))
}

/// Markdown that stays closed until the reader opens it.
pub fn hidden(summary: &str, markdown: &str) -> String {
    format!("<details><summary>{}</summary>\n\n{markdown}\n\n</details>", escape(summary))
}

/// A session at a prompt. A line that starts with one of `prompts` was typed.
pub fn session(text: &str, prompts: &[&str]) -> String {
    let line = |line: &str| match prompts.iter().find(|prompt| line.starts_with(**prompt)) {
        Some(prompt) => span("prompt", prompt) + &span("typed", &line[prompt.len()..]),
        None => escape(line),
    };
    code("transcript", &Vec::from_iter(text.lines().map(line)).join("&#10;"))
}

/// Forth source, with its comments faint and the names that it defines bold.
pub fn forth(source: &str) -> String {
    code("forth", &Vec::from_iter(source.lines().map(forth_line)).join("&#10;"))
}

/// The tiny machine's bytecode, with its comments faint.
pub fn bytecode(source: &str) -> String {
    let line = |line: &str| {
        let (code, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
        escape(code) + &span("remark", comment)
    };
    code("bytecode", &Vec::from_iter(source.lines().map(line)).join("&#10;"))
}

fn forth_line(line: &str) -> String {
    let (mut html, mut rest) = (String::new(), line);
    while let Some(token) = rest.split_inclusive(' ').next() {
        let through =
            |end: char| rest[token.len()..].find(end).map_or(rest.len(), |at| token.len() + at + 1);
        let (class, length) = match token.trim_end() {
            _ if html == ": " => (Some("defined"), token.len()),
            _ if ["['] ", "[CHAR] ", "POSTPONE "].iter().any(|word| html.ends_with(word)) => {
                (None, token.len())
            }
            "\\" => (Some("remark"), rest.len()),
            "(" => (Some("remark"), through(')')),
            ".\"" | "S\"" | "ABORT\"" => (None, through('"')),
            _ => (None, token.len()),
        };
        let (piece, after) = rest.split_at(length);
        html += &class.map_or_else(|| escape(piece), |class| span(class, piece));
        rest = after;
    }
    html
}
