//! What a parser learns besides its graphs.

use super::options::YAxis;

/// A file of many graphs may give cause for a note in each, and nobody reads so many.
const NOTE_LIMIT: usize = 20;

#[derive(Default)]
pub(crate) struct Findings {
    pub notes: Vec<String>,
    /// Parsers store coordinates as the file has them, and say here which way those go.
    pub y_axis: YAxis,
    ignored: Vec<&'static str>,
}

impl Findings {
    /// Adds a clause, unless it was said before or enough was.
    pub fn note(&mut self, clause: impl Into<String>) {
        let clause = clause.into();
        if self.notes.len() < NOTE_LIMIT && !self.notes.contains(&clause) {
            self.notes.push(clause);
        }
    }

    /// Records that the file has something, named in the plural, which no graph keeps.
    pub fn ignore(&mut self, features: &'static str) {
        if !self.ignored.contains(&features) {
            self.ignored.push(features);
        }
    }

    /// Takes over the notes of a reading that was only tried at first.
    pub fn absorb(&mut self, other: Self) {
        other.notes.into_iter().for_each(|clause| self.note(clause));
        other.ignored.into_iter().for_each(|features| self.ignore(features));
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
