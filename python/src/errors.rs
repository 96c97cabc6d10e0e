//! The library's errors as the exceptions of `fanplanar._errors`.

use std::fmt::Display;

use fanplanar::read::{ReadError, ResultError};
use fanplanar::sweep::SweepError;
use fanplanar::{Fault, SolveError};
use pyo3::import_exception;
use pyo3::prelude::*;

use crate::wording::with_keywords;

import_exception!(fanplanar._errors, EmbeddingError);
import_exception!(fanplanar._errors, InputError);
import_exception!(fanplanar._errors, InternalError);
import_exception!(fanplanar._errors, InvalidDrawingError);
import_exception!(fanplanar._errors, OptionError);

/// Raises an `InputWarning` at the caller's line.
pub fn warn(py: Python<'_>, note: &str) -> PyResult<()> {
    py.import("fanplanar._files")?.call_method1("warn", (note,)).map(drop)
}

pub fn bad_option(cause: impl Display) -> PyErr {
    OptionError::new_err(with_keywords(&cause.to_string()))
}

pub fn bad_input(cause: impl Display) -> PyErr {
    InputError::new_err(with_keywords(&cause.to_string()))
}

pub fn bug(cause: impl Display) -> PyErr {
    InternalError::new_err(cause.to_string())
}

pub fn unreadable(error: ReadError) -> PyErr {
    InputError::new_err((with_keywords(&error.to_string()), error.file().to_owned(), error.line()))
}

pub fn invalid(fault: Fault) -> PyErr {
    InvalidDrawingError::new_err((fault.to_string(), fault.rule().to_string(), fault.edges().to_vec()))
}

pub fn bad_result(error: ResultError) -> PyErr {
    match error {
        ResultError::Read(error) => unreadable(error),
        ResultError::Fault(fault) => invalid(fault),
        other => bad_input(other),
    }
}

pub fn unsolved(name: &str, error: SolveError) -> PyErr {
    let message = if name.is_empty() { error.to_string() } else { format!("{name}: {error}") };
    match error {
        SolveError::Embedding(_) => EmbeddingError::new_err(with_keywords(&message)),
        SolveError::Unverified(_) => bug(message),
        _ => bad_option(message),
    }
}

pub fn unswept(error: SweepError) -> PyErr {
    match error {
        SweepError::Read(error) => unreadable(error),
        SweepError::Solve(name, error) => unsolved(&name, error),
        SweepError::Usage(_) => bad_option(error),
        other => bug(other),
    }
}
