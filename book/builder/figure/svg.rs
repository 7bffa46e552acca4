//! Boxes, text and arrows. Colours are left to the style sheet, which follows the book's theme.

use crate::html::escape;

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
    shapes: String,
    least: Point,
    greatest: Point,
}

impl Drawing {
    /// Text in the middle of the room that a box at this corner would take.
    pub fn label(&mut self, (x, y): Point, width: i32, text: &str, class: &str) {
        let (middle, baseline, half) = (x + width / 2, y + 17, width_of(text).max(width) / 2);
        self.shapes += &format!(
            r#"<text x="{middle}" y="{baseline}" text-anchor="middle" class="{class}">{}</text>"#,
            escape(text)
        );
        self.include((middle - half, y));
        self.include((middle + half, y + ROW));
    }

    /// A box with text in it.
    pub fn cell(&mut self, (x, y): Point, width: i32, text: &str, class: &str) {
        self.shapes +=
            &format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{ROW}" class="{class}"/>"#);
        self.label((x, y), width, text, "");
    }

    /// An arrow that leaves `from` in the direction of `bend`, and comes in to `to` from `arrive`.
    pub fn arrow(&mut self, from: Point, bend: Point, arrive: Point, to: Point) {
        let ((x0, y0), (x3, y3)) = (from, to);
        let ((x1, y1), (x2, y2)) = ((x0 + bend.0, y0 + bend.1), (x3 + arrive.0, y3 + arrive.1));
        let (dx, dy) = (arrive.0.signum(), arrive.1.signum());
        let corner = |side: i32| format!("{} {}", x3 + 8 * dx + side * dy, y3 + 8 * dy + side * dx);
        self.shapes +=
            &format!(r#"<path class="line" d="M{x0} {y0}C{x1} {y1} {x2} {y2} {x3} {y3}"/>"#);
        self.shapes +=
            &format!(r#"<path class="tip" d="M{x3} {y3}L{}L{}z"/>"#, corner(4), corner(-4));
        self.include(((x0 + 3 * x1 + 3 * x2 + x3) / 8, (y0 + 3 * y1 + 3 * y2 + y3) / 8));
    }

    fn include(&mut self, (x, y): Point) {
        self.least = (self.least.0.min(x), self.least.1.min(y));
        self.greatest = (self.greatest.0.max(x), self.greatest.1.max(y));
    }

    pub fn finish(self, description: &str) -> String {
        let (x, y) = (self.least.0 - 4, self.least.1 - 4);
        let (width, height) = (self.greatest.0 + 4 - x, self.greatest.1 + 4 - y);
        let size =
            format!(r#"viewBox="{x} {y} {width} {height}" width="{width}" height="{height}""#);
        format!(
            r#"<svg {size} role="img" aria-label="{}">{}</svg>"#,
            escape(description),
            self.shapes
        )
    }
}
