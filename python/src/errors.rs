//! The library's errors as the exceptions of `fanplanar._errors`.

use std::fmt::Display;

use fanplanar::read::{ReadError, ResultError};
use fanplanar::{Fault, SolveError};
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(fanplanar._errors, EmbeddingError);
import_exception!(fanplanar._errors, InputError);
import_exception!(fanplanar._errors, InternalError);
import_exception!(fanplanar._errors, InvalidDrawingError);
import_exception!(fanplanar._errors, OptionError);

pub fn bad_option(cause: impl Display) -> PyErr {
    OptionError::new_err(cause.to_string())
}

pub fn bad_input(cause: impl Display) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub fn bug(cause: impl Display) -> PyErr {
    InternalError::new_err(cause.to_string())
}

pub fn unreadable(error: ReadError) -> PyErr {
    InputError::new_err((error.to_string(), error.file().to_owned(), error.line()))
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

pub fn unsolved(graph: &fanplanar::Graph, error: SolveError) -> PyErr {
    let message =
        if graph.name().is_empty() { error.to_string() } else { format!("{}: {error}", graph.name()) };
    match error {
        SolveError::Embedding(_) => EmbeddingError::new_err(message),
        SolveError::Unverified(_) => bug(message),
        _ => bad_option(message),
    }
}
