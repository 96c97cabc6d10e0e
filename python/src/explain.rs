//! Minimal subgraphs with no drawing.

use pyo3::prelude::*;

use crate::errors::unsolved;
use crate::graph::Graph;
use crate::keywords::Keywords;
use crate::solution::Solution;
use crate::waiting::wait_for;
use crate::wording::all_with_keywords;

/// The solution of the whole and of the subgraph, whether that is proved minimal, and notes.
type Explanation = (Solution, Option<Solution>, bool, Vec<String>);

#[pyfunction]
pub fn explain(py: Python<'_>, graph: &Graph, options: Keywords<'_>) -> PyResult<Explanation> {
    let (graph, problem) = (graph.0.clone(), options.problem(&graph.0)?);
    let has_picture = options.choice("picture")?.unwrap_or(true) && problem.max_layers() != Some(0);
    let search = options.search()?.with_misfits(has_picture).with_tidying(has_picture);
    wait_for(py, move |stop| {
        let found = fanplanar::explain(&graph, &problem, &search.with_stop_flag(stop))
            .map_err(|error| unsolved(graph.name(), error))?;
        let own = |solution: &fanplanar::Solution| Solution::new(solution.clone());
        Ok((
            own(found.whole()),
            found.subgraph().map(own),
            found.is_minimal(),
            all_with_keywords(found.notes()),
        ))
    })
}
