//! What a parser learns besides its graphs.

use super::options::YAxis;

#[derive(Default)]
pub(super) struct Findings {
    pub notes: Vec<String>,
    /// Parsers store coordinates as the file has them, and say here which way those go.
    pub y_axis: YAxis,
    ignored: Vec<&'static str>,
}

impl Findings {
    /// Adds a clause, unless it was said before.
    pub fn note(&mut self, clause: impl Into<String>) {
        let clause = clause.into();
        if !self.notes.contains(&clause) {
            self.notes.push(clause);
        }
    }

    /// Records that the file has something, named in the plural, which no graph keeps.
    pub fn ignore(&mut self, things: &'static str) {
        if !self.ignored.contains(&things) {
            self.ignored.push(things);
        }
    }

    pub fn into_notes(mut self) -> Vec<String> {
        match &self.ignored[..] {
            [] => {}
            [only] => self.notes.push(format!("{only} are ignored")),
            [most @ .., last] => self.notes.push(format!("{} and {last} are ignored", most.join(", "))),
        }
        self.notes
    }
}
