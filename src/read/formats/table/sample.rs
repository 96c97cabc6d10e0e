//! The top of a table, from which its kind and its layout are guessed.

/// How many rows are looked at to tell what a table is: enough to outvote titles and odd rows.
pub(super) const SAMPLE_ROWS: usize = 200;
/// How many rows may stand above a header. Further down, its words are more likely vertices.
pub(crate) const TITLE_LIMIT: usize = 10;

/// How many cells of a row are looked up as names of columns. That is slow, and only a matrix has more.
pub(super) const NAMED_COLUMNS: usize = 1000;

/// Also the fence of Markdown, which comes along when a table is copied.
pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//") || line.starts_with("```")
}
