//! `fanplanar._native`: the library as the Python package sees it. Vertices go by their indices.
//!
//! `_native.pyi` has the types, and the modules beside it hold all that users call.

mod bars;
mod errors;
mod explain;
mod graph;
mod keywords;
mod looks;
mod solution;
mod sweep;
mod waiting;
mod wording;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        bars::{Bars, pathwidth},
        explain::explain,
        graph::{Graph, Reader},
        solution::{Solution, format_name, load, picture_formats, solve, verify},
        sweep::sweep,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
