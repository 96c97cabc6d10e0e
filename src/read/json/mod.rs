//! Graphs in JSON: node-link documents and our own results, one or several in a row.

mod node_link;
mod syntax;

use hashbrown::HashMap;
use syntax::Json;

use super::error::Flaw;
use super::findings::Findings;
use super::geometry::set_bends;
use super::result::{ResultError, result};
use super::text::line_of;
use crate::model::{Graph, Point};

pub(super) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, Flaw> {
    let text = &syntax::standardise(text)?;
    let mut graphs = Vec::new();
    for document in syntax::documents(text) {
        let document = document?;
        let fields = document.object().unwrap_or_default();
        let is_stamped = fields.get(&["format"]).is_some_and(|format| format.text() == "fanplanar-result");
        let is_result = is_stamped || fields.get(&["drawing"]).is_some() && fields.get(&["nodes"]).is_none();
        graphs.push(if is_result {
            drawn_graph(text, document)?
        } else {
            node_link::read(text, document, fields, findings)?
        });
    }
    if graphs.is_empty() {
        return Err(Flaw::anywhere("holds no JSON value"));
    }
    Ok(graphs)
}

/// The graph of a result, with its drawing as coordinates.
fn drawn_graph(text: &str, document: Json<'_>) -> Result<Graph, Flaw> {
    let line = || line_of(text, document.raw());
    let solution = result(document.raw().as_bytes(), "").map_err(|error| match error {
        ResultError::Read(error) => error.into_flaw(line()),
        ResultError::Fault(fault) => Flaw::at(line(), format!("the result is not valid: {fault}")),
    })?;
    let drawing =
        solution.drawing().ok_or_else(|| Flaw::at(line(), "the result has no drawing, and so no graph"))?;
    let mut graph = solution.graph().clone();
    let position = |point: &Point| [point.x as f64, f64::from(point.layer)];
    graph.extras_mut().positions = drawing.points().iter().map(|point| Some(position(point))).collect();
    let long_routes = drawing.routes().iter().filter(|route| !route.bends.is_empty());
    let mut routes: HashMap<_, _> = long_routes.map(|route| ((route.source, route.target), route)).collect();
    for (index, edge) in solution.graph().edges().iter().enumerate() {
        if let Some(route) = routes.remove(&(edge.source, edge.target)) {
            set_bends(&mut graph, index, route.bends.iter().map(position).collect());
        }
    }
    Ok(graph)
}
