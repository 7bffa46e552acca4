//! A part of a machine, laid out as a table for a person to look at.

/// Some rows of text under a title. The first cell of a row tells it from the others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Panel {
    /// What it shows.
    pub title: &'static str,
    /// The heading of each column.
    pub columns: Vec<&'static str>,
    /// No more than [`Panel::ROWS`].
    pub rows: Vec<Vec<String>>,
}

impl Panel {
    /// How many rows are worth showing.
    pub const ROWS: usize = 64;

    /// A panel of the first of these rows.
    pub fn new<const N: usize>(
        title: &'static str,
        columns: [&'static str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) -> Self {
        let rows = rows.into_iter().take(Self::ROWS).map(Vec::from).collect();
        Self { title, columns: columns.into(), rows }
    }

    /// A stack, top first, with each item's distance from the bottom.
    pub fn of_stack(title: &'static str, items: &[impl std::fmt::Debug]) -> Self {
        let rows =
            items.iter().enumerate().rev().map(|(n, item)| [n.to_string(), format!("{item:?}")]);
        Self::new(title, ["", "value"], rows)
    }
}
