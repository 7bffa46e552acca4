//! Boxes, text and arrows, as an SVG file.

use crate::files::escape;

/// A figure has its own background, so that it reads even where a page's theme is not the one
/// that the browser prefers.
const STYLE: &str = "\
svg { --paper: #fff; --ink: #222; --line: #2b6cb0; }
@media (prefers-color-scheme: dark) { svg { --paper: #161923; --ink: #d4d5e0; --line: #5ba3e8; } }
text { font: 13px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; }
text { fill: var(--ink, #222); text-anchor: middle; white-space: pre; }
rect { fill: none; stroke: var(--ink, #222); stroke-opacity: 0.55; }
.paper { fill: var(--paper, #fff); stroke: none; }
.tint { fill: #4682dc; fill-opacity: 0.16; }
.warm { fill: #eba028; fill-opacity: 0.26; }
.new { stroke: #d98a00; stroke-opacity: 1; stroke-width: 3; }
.dashed { stroke-dasharray: 4 4; }
.start { text-anchor: start; }
.end { text-anchor: end; }
.defined { font-weight: bold; }
.faint { opacity: 0.68; }
.line { fill: none; stroke: var(--line, #2b6cb0); stroke-width: 1.4; }
.tip { fill: var(--line, #2b6cb0); }";

const MARGIN: i32 = 8;

/// The height of a box.
pub const ROW: i32 = 26;

pub type Point = (i32, i32);

/// The width of a box that fits `text`.
pub fn width_of(text: &str) -> i32 {
    text.chars().count() as i32 * 8 + 16
}

/// The width of a box that fits any of `texts`.
pub fn widest<'a>(texts: impl IntoIterator<Item = &'a str>) -> i32 {
    texts.into_iter().map(width_of).max().unwrap_or(0)
}

#[derive(Default)]
pub struct Drawing {
    shapes: Vec<String>,
    least: Point,
    greatest: Point,
}

impl Drawing {
    /// Text in the middle of the room that a box at this corner would take.
    pub fn label(&mut self, (x, y): Point, width: i32, text: &str, class: &str) {
        let (middle, baseline, half) = (x + width / 2, y + 17, width_of(text).max(width) / 2);
        self.shapes.push(format!(
            r#"<text x="{middle}" y="{baseline}" class="{class}">{}</text>"#,
            escape(text)
        ));
        self.include((middle - half, y));
        self.include((middle + half, y + ROW));
    }

    /// Text that begins at a point, or with the class `end` ends there.
    pub fn text(&mut self, (x, y): Point, text: &str, class: &str) {
        if !text.is_empty() {
            let (baseline, reach) = (y + 17, width_of(text) - 16);
            let far = if class.contains("end") { x - reach } else { x + reach };
            let text = escape(text);
            self.shapes
                .push(format!(r#"<text x="{x}" y="{baseline}" class="{class}">{text}</text>"#));
            self.include((x, y));
            self.include((far, y + ROW));
        }
    }

    /// An empty box.
    pub fn frame(&mut self, (x, y): Point, (width, height): Point, class: &str) {
        self.shapes.push(format!(
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" class="{class}"/>"#
        ));
        self.include((x, y));
        self.include((x + width, y + height));
    }

    /// A box with text in it.
    pub fn cell(&mut self, corner: Point, width: i32, text: &str, class: &str) {
        self.frame(corner, (width, ROW), class);
        self.label(corner, width, text, "");
    }

    /// An arrow that leaves `from` in the direction of `bend`, and comes in to `to` from `arrive`.
    pub fn arrow(&mut self, from: Point, bend: Point, arrive: Point, to: Point) {
        let ((x0, y0), (x3, y3)) = (from, to);
        let ((x1, y1), (x2, y2)) = ((x0 + bend.0, y0 + bend.1), (x3 + arrive.0, y3 + arrive.1));
        let (dx, dy) = (arrive.0.signum(), arrive.1.signum());
        let corner = |side: i32| format!("{} {}", x3 + 8 * dx + side * dy, y3 + 8 * dy + side * dx);
        self.shapes
            .push(format!(r#"<path class="line" d="M{x0} {y0}C{x1} {y1} {x2} {y2} {x3} {y3}"/>"#));
        self.shapes.push(format!(
            r#"<path class="tip" d="M{x3} {y3}L{}L{}z"/>"#,
            corner(4),
            corner(-4)
        ));
        self.include(((x0 + 3 * x1 + 3 * x2 + x3) / 8, (y0 + 3 * y1 + 3 * y2 + y3) / 8));
    }

    fn include(&mut self, (x, y): Point) {
        self.least = (self.least.0.min(x), self.least.1.min(y));
        self.greatest = (self.greatest.0.max(x), self.greatest.1.max(y));
    }

    pub fn finish(self) -> String {
        let (x, y) = (self.least.0 - MARGIN, self.least.1 - MARGIN);
        let (width, height) = (self.greatest.0 + MARGIN - x, self.greatest.1 + MARGIN - y);
        let (size, view) = (format!(r#"width="{width}" height="{height}""#), [x, y, width, height]);
        let view = view.map(|number| number.to_string()).join(" ");
        let shapes = self.shapes.join("\n").replace(r#" class="""#, "");
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}" {size}>
<style>
{STYLE}
</style>
<rect x="{x}" y="{y}" {size} rx="4" class="paper"/>
{shapes}
</svg>
"#
        )
    }
}
