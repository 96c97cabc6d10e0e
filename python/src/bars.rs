//! Bar representations and pathwidth.

use std::sync::Arc;

use fanplanar::pathwidth::Pathwidth;
use fanplanar::visibility::{self, BarsError, PathDecomposition};
use fanplanar::write::{self, Format};
use pyo3::prelude::*;

use crate::errors::{bad_input, bug};
use crate::graph::Graph;
use crate::keywords::Keywords;
use crate::solution::{Solution, written};
use crate::waiting::wait_for;

fn bags(decomposition: &PathDecomposition) -> Vec<Vec<usize>> {
    decomposition.bags().map(|bag| bag.iter().map(|vertex| vertex.index()).collect()).collect()
}

#[pyclass(frozen, module = "fanplanar._native")]
pub struct Bars(Arc<visibility::Bars>);

#[pymethods]
impl Bars {
    #[new]
    fn new(py: Python<'_>, solution: &Solution) -> PyResult<Self> {
        let solution = Arc::clone(&solution.0);
        wait_for(py, move |_| match visibility::Bars::of_solution(&solution) {
            Ok(bars) => Ok(Self(Arc::new(bars))),
            Err(error @ BarsError::Unverified(_)) => Err(bug(error)),
            Err(error) => Err(bad_input(error)),
        })
    }

    #[getter]
    fn bars(&self) -> Vec<(u32, u32, u32)> {
        self.0.bars().iter().map(|bar| (bar.y, bar.x1, bar.x2)).collect()
    }

    #[getter]
    fn sights(&self) -> Vec<(usize, usize, u32)> {
        self.0.sights().iter().map(|sight| (sight.source.index(), sight.target.index(), sight.x)).collect()
    }

    #[getter]
    fn bags(&self) -> Vec<Vec<usize>> {
        bags(self.0.decomposition())
    }

    #[getter]
    fn depth(&self) -> usize {
        self.0.depth()
    }

    #[getter]
    fn width(&self) -> usize {
        self.0.decomposition().width()
    }

    fn write(&self, py: Python<'_>, format: &str, options: Keywords<'_>) -> PyResult<Vec<u8>> {
        let (bars, has_bags) = (Arc::clone(&self.0), !options.flag("no_bags")?);
        written(py, format, &options, move |out, format, options| match format {
            Format::Json if !has_bags => write::bars_without_bags(out, &bars),
            _ => write::bars(out, &bars, format, options),
        })
    }
}

/// The lower bound, and the width and bags of a decomposition.
#[pyfunction]
pub fn pathwidth(
    py: Python<'_>,
    graph: &Graph,
    options: Keywords<'_>,
) -> PyResult<(usize, usize, Vec<Vec<usize>>)> {
    let effort = options.get("effort", "a whole number from 0")?.unwrap_or(Pathwidth::DEFAULT_EFFORT);
    let graph = graph.0.clone();
    wait_for(py, move |_| {
        let found = Pathwidth::with_effort(&graph, effort).map_err(bug)?;
        Ok((found.lower_bound(), found.decomposition().width(), bags(found.decomposition())))
    })
}
