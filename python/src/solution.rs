//! Solving, verifying, and what a solution shows of itself.

use std::io;
use std::sync::{Arc, Mutex, PoisonError};

use fanplanar::write::{self, Format, PictureOptions};
use fanplanar::{Drawing, Layout, LayoutError, Point, Problem, Proof, Route, Verdict, read};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{bad_input, bad_option, bad_result, invalid, unsolved};
use crate::graph::Graph;
use crate::keywords::Keywords;
use crate::waiting::wait_for;
use crate::wording::{all_with_keywords, with_keywords};

/// A layer and an x.
type Place = (u32, i64);
/// The ends, the bends, and whether it is a misfit.
type RouteTuple = (usize, usize, Vec<Place>, bool);

#[pyclass(frozen, module = "fanplanar._native")]
pub struct Solution(pub Arc<fanplanar::Solution>, Arc<LastLayout>);

/// The keywords that bear on placement: `left_to_right` and `layer_lines`.
type Placing = (Option<bool>, bool);

/// The layout that was made last, so that one serves a picture in several formats.
#[derive(Default)]
struct LastLayout(Mutex<Option<(Placing, Arc<Layout>)>>);

impl Solution {
    pub fn new(solution: fanplanar::Solution) -> Self {
        Self(Arc::new(solution), Arc::default())
    }

    /// Returns a function that gives the layout for these keywords. It needs no lock on Python.
    fn placer(
        &self,
        keywords: &Keywords<'_>,
    ) -> PyResult<impl FnOnce() -> Result<Arc<Layout>, LayoutError> + Send + use<>> {
        let placing = (keywords.choice("left_to_right")?, keywords.flag("layer_lines")?);
        let (solution, last, options) = (Arc::clone(&self.0), Arc::clone(&self.1), keywords.picture()?);
        Ok(move || {
            let mut last = last.0.lock().unwrap_or_else(PoisonError::into_inner);
            let layout = match last.take().filter(|(made_for, _)| *made_for == placing) {
                Some((_, layout)) => layout,
                None => Arc::new(fanplanar::layout(&solution, &options)?),
            };
            *last = Some((placing, Arc::clone(&layout)));
            Ok(layout)
        })
    }
}

/// Without `is_for_show` the drawing is not tidied, and there are no misfits.
#[pyfunction]
pub fn solve(py: Python<'_>, graph: &Graph, options: Keywords<'_>, is_for_show: bool) -> PyResult<Solution> {
    let (graph, problem) = (graph.0.clone(), options.problem(&graph.0)?);
    let search =
        options.search()?.with_tidying(is_for_show).with_misfits(is_for_show && !options.flag("strict")?);
    wait_for(py, move |stop| {
        let solution = fanplanar::solve(&graph, &problem, &search.with_stop_flag(stop));
        Ok(Solution::new(solution.map_err(|error| unsolved(graph.name(), error))?))
    })
}

#[pyfunction]
pub fn load(py: Python<'_>, text: Vec<u8>, name: String) -> PyResult<Solution> {
    wait_for(py, move |_| Ok(Solution::new(read::result(&text[..], &name).map_err(bad_result)?)))
}

/// Returns the number of crossings.
#[pyfunction]
pub fn verify(
    py: Python<'_>,
    graph: &Graph,
    options: Keywords<'_>,
    points: Vec<Place>,
    routes: Vec<RouteTuple>,
) -> PyResult<u64> {
    let (graph, problem) = (graph.0.clone(), options.problem(&graph.0)?);
    let vertices: Vec<_> = graph.vertices().collect();
    let vertex =
        |index: usize| vertices.get(index).copied().ok_or_else(|| bad_input("there is no such vertex"));
    let points_at = |places: Vec<Place>| places.into_iter().map(|(layer, x)| Point::new(layer, x)).collect();
    let route = |(source, target, bends, misfit): RouteTuple| {
        let mut route = Route::new(vertex(source)?, vertex(target)?, points_at(bends));
        route.misfit = misfit;
        Ok(route)
    };
    let height = points.iter().map(|&(layer, _)| layer).max().unwrap_or(0);
    let drawing =
        Drawing::new(height, points_at(points), routes.into_iter().map(route).collect::<PyResult<_>>()?);
    wait_for(py, move |_| Ok(fanplanar::verify(&graph, &problem, &drawing).map_err(invalid)?.crossings))
}

/// The bytes that `content` writes in the format of this name.
pub fn written(
    py: Python<'_>,
    format: &str,
    options: &Keywords<'_>,
    content: impl FnOnce(&mut Vec<u8>, Format, &PictureOptions) -> io::Result<()> + Send + 'static,
) -> PyResult<Vec<u8>> {
    let (format, options) = (format.parse().map_err(bad_option)?, options.picture()?);
    wait_for(py, move |_| {
        let mut bytes = Vec::new();
        content(&mut bytes, format, &options).map_err(bad_option)?;
        Ok(bytes)
    })
}

/// The usual name of a format, after a check of it and of the picture's options.
#[pyfunction]
pub fn format_name(word: &str, options: Keywords<'_>) -> PyResult<String> {
    _ = options.picture()?;
    Ok(word.parse::<Format>().map_err(bad_option)?.to_string())
}

#[pyfunction]
pub fn picture_formats() -> Vec<String> {
    Format::PICTURES.iter().map(ToString::to_string).collect()
}

fn keywords_of<'py>(py: Python<'py>, problem: &Problem) -> PyResult<Bound<'py, PyDict>> {
    let style = problem.nominal_style();
    let keywords = PyDict::new(py);
    keywords.set_item("class_", problem.class().to_string())?;
    keywords.set_item("style", style.to_string())?;
    keywords.set_item("flow", problem.flow().to_string())?;
    keywords.set_item("layers", problem.max_layers())?;
    keywords.set_item("keep_embedding", problem.keeps_embedding())?;
    keywords.set_item("max_width", problem.max_width())?;
    Ok(keywords)
}

fn place(point: &Point) -> Place {
    (point.layer, point.x)
}

#[pymethods]
impl Solution {
    #[getter]
    fn graph(&self) -> Graph {
        Graph(self.0.graph().clone())
    }

    /// The class, the style and the flow.
    #[getter]
    fn rules(&self) -> (String, String, String) {
        let problem = self.0.problem();
        (problem.class().to_string(), problem.style().to_string(), problem.flow().to_string())
    }

    #[getter]
    fn status(&self) -> String {
        self.0.status().to_string()
    }

    #[getter]
    fn verdict(&self) -> String {
        Verdict::from(&*self.0).to_string()
    }

    #[getter]
    fn height(&self) -> Option<u32> {
        self.0.drawing().map(Drawing::height)
    }

    #[getter]
    fn lower_bound(&self) -> u32 {
        self.0.lower_bound()
    }

    #[getter]
    fn none_at_any_height(&self) -> bool {
        self.0.has_none_at_any_height()
    }

    /// The keywords in which the remedy differs from the problem.
    fn remedy<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyDict>>> {
        let (solution, problem) = (Arc::clone(&self.0), self.0.problem());
        let Some(remedy) = wait_for(py, move |_| Ok(solution.remedy()))? else { return Ok(None) };
        let (old, changes) = (keywords_of(py, problem)?, PyDict::new(py));
        for (name, value) in keywords_of(py, &remedy)? {
            if !value.eq(old.get_item(&name)?)? {
                changes.set_item(name, value)?;
            }
        }
        if remedy.pins() != problem.pins() {
            changes.set_item("pins", py.None())?;
            changes.set_item("ignore_pins", true)?;
        }
        Ok(Some(changes))
    }

    #[getter]
    fn reason(&self) -> Option<String> {
        self.0.reason().map(|reason| with_keywords(&reason.to_string()))
    }

    #[getter]
    fn crossings(&self) -> Option<u64> {
        self.0.crossings()
    }

    #[getter]
    fn engine(&self) -> &str {
        self.0.engine()
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        all_with_keywords(self.0.notes())
    }

    fn picture_notes(&self, py: Python<'_>, options: Keywords<'_>) -> PyResult<Vec<String>> {
        let place = self.placer(&options)?;
        wait_for(py, move |_| Ok(place().map_or(Vec::new(), |layout| all_with_keywords(layout.notes()))))
    }

    #[getter]
    fn points(&self) -> Vec<Place> {
        self.0.drawing().iter().flat_map(|drawing| drawing.points()).map(place).collect()
    }

    #[getter]
    fn routes(&self) -> Vec<RouteTuple> {
        let line = |route: &Route| {
            (
                route.source.index(),
                route.target.index(),
                route.bends.iter().map(place).collect(),
                route.misfit,
            )
        };
        self.0.drawing().iter().flat_map(|drawing| drawing.routes()).map(line).collect()
    }

    /// The formula and the steps that prove the lower bound.
    fn proof(&self, py: Python<'_>, options: Keywords<'_>) -> PyResult<(Vec<u8>, Vec<u8>)> {
        let (solution, search) = (Arc::clone(&self.0), options.search()?);
        wait_for(py, move |stop| {
            let proof = Proof::of_lower_bound(&solution, &search.with_stop_flag(stop))
                .map_err(|error| unsolved(solution.graph().name(), error))?
                .ok_or_else(|| bad_option("time ran out"))?;
            let (mut formula, mut steps) = (Vec::new(), Vec::new());
            proof.write_cnf(&mut formula)?;
            proof.write_drat(&mut steps)?;
            Ok((formula, steps))
        })
    }

    /// In points, with y downward.
    fn positions(&self, py: Python<'_>, left_to_right: bool) -> PyResult<Option<Vec<[f64; 2]>>> {
        let (solution, options) =
            (Arc::clone(&self.0), PictureOptions::new().with_left_to_right(left_to_right));
        wait_for(py, move |_| Ok(write::positions(&solution, &options)))
    }

    fn write(&self, py: Python<'_>, format: &str, options: Keywords<'_>) -> PyResult<Vec<u8>> {
        let (solution, graph) = (Arc::clone(&self.0), self.0.graph());
        let ends = |(source, target): &(String, String)| Some([graph.vertex(source)?, graph.vertex(target)?]);
        let highlight: Option<Vec<(String, String)>> = options.get("highlight", "pairs of ids")?;
        let highlight: Option<Vec<_>> = highlight.map(|edges| edges.iter().filter_map(ends).collect());
        let place = self.placer(&options)?;
        written(py, format, &options, move |out, format, options| {
            let options = highlight.into_iter().fold(options.clone(), PictureOptions::with_highlight);
            match format {
                Format::Json => write::json(out, &solution),
                _ => write::layout(out, &*place()?, format, &options),
            }
        })
    }
}
