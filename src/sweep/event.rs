//! What a sweep tells its listener.

use super::verdict::Verdict;

/// What has happened since the listener was last called.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A graph was passed over, since the file that is resumed has its answer.
    Skipped,
    /// The next graphs are answered. There may be none.
    Rows(&'a [Row]),
    /// Something to show to the user.
    Note(&'a str),
}

/// The answer for one graph.
#[derive(Clone, Debug)]
pub struct Row {
    /// The graph's name, a tab and the verdict, with a line end. In a filter: the graph as a line of the graph6
    /// family, or its name, or nothing if it is not kept.
    pub line: String,
    /// What is known about the graph.
    pub verdict: Verdict,
    /// Whether the line holds a graph that came in another format.
    pub(super) is_recoded: bool,
    pub(super) note: Option<String>,
    pub(super) vertices: usize,
    pub(super) fingerprint: u64,
}
