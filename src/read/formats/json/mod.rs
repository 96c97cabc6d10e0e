//! Graphs in JSON, one or several in a row: our own results, and the documents of networkx, D3, Cytoscape and ELK.

mod cytoscape;
mod d3_dag;
mod elk;
mod file;
mod neighbours;
mod nested;
mod node_link;
mod nodes;
mod syntax;

use file::JsonFile;
use hashbrown::HashMap;
use syntax::{Json, Object};

use crate::model::{Graph, Point};
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::gather;
use crate::read::saved::result::{ResultError, result};
use crate::read::shared::geometry::set_bends;
use crate::read::text::slices::line_of;

/// `directed` says that the user wants directions, which tells how to take neighbours that list each other.
pub(crate) fn parse(text: &str, directed: bool, findings: &mut Findings) -> Result<Vec<Graph>, ReadFlaw> {
    let text = &*syntax::standardise(text)?;
    let graphs = gather(
        syntax::documents(text).map(|document| graph(JsonFile { text }, document?, directed, findings)),
    )?;
    if graphs.is_empty() {
        return Err(ReadFlaw::anywhere("holds no JSON value"));
    }
    Ok(graphs)
}

/// Tells the kind of a document by its fields.
fn graph<'a>(
    file: JsonFile<'a>,
    document: Json<'a>,
    directed: bool,
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let has = |fields: &Object<'_>, names: &[&str]| fields.get(names).is_some();
    let fields = document.object().unwrap_or_default();
    let is_stamped = fields.get(&["format"]).is_some_and(|format| format.text() == "fanplanar-result");
    let has_drawing =
        fields.get(&["drawing"]).and_then(Json::object).is_some_and(|drawing| has(&drawing, &["vertices"]));
    if is_stamped || has_drawing && !has(&fields, &["nodes"]) {
        return drawn_graph(file.text, document);
    }
    let lists = ["nodes", "links", "edges", "elements", "children"];
    let wrapped = fields.get(&["graph"]).filter(|_| !has(&fields, &lists));
    let inner = wrapped.and_then(|graph| Some((graph, graph.object()?)));
    let is_graph = |inner: &Object<'_>| {
        inner.get(&lists).is_some_and(Json::is_array) || has(inner, &["elements", "vertices"])
    };
    let (document, fields) = inner.filter(|(_, inner)| is_graph(inner)).unwrap_or((document, fields));
    let has_children = fields.get(&["children"]).is_some_and(|list| {
        list.is_array()
            && list
                .first_value()
                .map_or(has(&fields, &["id", "name", "edges"]), |child| child.raw().starts_with('{'))
    });
    if let Some(elements) = cytoscape::elements(document, &fields) {
        cytoscape::read(file, &fields, elements, findings)
    } else if d3_dag::lists_parents(document) {
        d3_dag::read_parents(file, document)
    } else if d3_dag::is_saved_graph(&fields) {
        d3_dag::read_saved(file, &fields)
    } else if let Some(lists) =
        fields.get(&["adjacency"]).filter(|_| has(&fields, &["nodes"]) && !has(&fields, &["links", "edges"]))
    {
        neighbours::read_adjacency(file, &fields, lists, findings)
    } else if has_children && !has(&fields, &["nodes"]) {
        let nodes = nested::flatten(file, document)?;
        if elk::is_graph(&nodes) {
            elk::read(file, &nodes, findings)
        } else {
            nested::read_tree(file, &nodes)
        }
    } else {
        // The vertices of a dict may well be called "nodes" or "links", so it is tried where that reading fails.
        let mut own = Findings::default();
        node_link::read(file, document, &fields, &mut own).inspect(|_| findings.absorb(own)).or_else(|flaw| {
            let is_bare =
                fields.entries().all(|(_, value)| value.is_array() && value.first_value().is_none());
            let dict = neighbours::read_dict(file, &fields, directed, findings)?;
            dict.filter(|_| !(is_bare && has(&fields, &lists))).ok_or(flaw)
        })
    }
}

/// The graph of a result, with its drawing as coordinates.
fn drawn_graph(text: &str, document: Json<'_>) -> Result<Graph, ReadFlaw> {
    let line = || line_of(text, document.raw());
    let solution = result(document.raw().as_bytes(), "").map_err(|error| match error {
        ResultError::Read(error) => error.into_flaw().starting_on(line()),
        ResultError::Fault(fault) => ReadFlaw::at(line(), format!("the result is not valid: {fault}")),
    })?;
    let drawing = solution
        .drawing()
        .ok_or_else(|| ReadFlaw::at(line(), "the result has no drawing, and so no graph"))?;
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
