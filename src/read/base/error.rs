//! What goes wrong in reading.

use std::{fmt, io};

/// Input that could not be read. It prints as `file:line: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    flaw: ReadFlaw,
}

impl ReadError {
    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, from 1, if one line is to blame.
    pub fn line(&self) -> Option<usize> {
        self.flaw.line
    }

    pub(crate) fn into_flaw(self) -> ReadFlaw {
        self.flaw
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.flaw.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.flaw.cause),
            None => write!(f, "{}: {}", self.file, self.flaw.cause),
        }
    }
}

/// An error of a parser, which does not know the name of its input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ReadFlaw {
    line: Option<usize>,
    cause: String,
}

impl ReadFlaw {
    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    pub fn anywhere(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    pub fn with_advice(self, advice: &str) -> Self {
        Self { cause: format!("{}; {advice}", self.cause), ..self }
    }

    pub fn with_advice_if(self, applies: bool, advice: &str) -> Self {
        if applies { self.with_advice(advice) } else { self }
    }

    /// Returns the flaw of a text that `serde_json` has refused. The cause starts with `prefix`.
    pub fn of_json(text: &str, prefix: &str, error: &serde_json::Error) -> Self {
        let cause =
            error.to_string().replace(&format!(" at line {} column {}", error.line(), error.column()), "");
        Self::at(error.line().clamp(1, text.lines().count().max(1)), format!("{prefix}: {cause}"))
    }

    /// Adjusts the line, for a text that starts on `first_line` of a larger one.
    pub fn starting_on(self, first_line: usize) -> Self {
        Self { line: self.line.map(|line| line + first_line - 1), ..self }
    }

    pub fn in_file(self, file: &str) -> ReadError {
        ReadError { file: file.to_owned(), flaw: self }
    }
}

impl From<io::Error> for ReadFlaw {
    fn from(error: io::Error) -> Self {
        Self::anywhere(format!("cannot be read: {error}"))
    }
}

/// In characters: enough to find the place, while the message stays on one line.
const EXCERPT_LENGTH: usize = 40;

/// The start of some input, quoted for a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT_LENGTH) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
