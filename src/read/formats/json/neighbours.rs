//! Each vertex with its neighbours: networkx's adjacency data, and its dicts of lists and of dicts.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::file::JsonFile;
use super::nodes;
use super::syntax::{Json, Object};
use crate::model::{Graph, Vertex};
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::{MemoryCheck, check_edge_count};
use crate::read::shared::details::end_of_edge;

/// About what is held for a mention, and for its vertex if that is new.
const MENTION_BYTES: usize = 100;

/// The neighbours as they are listed, each with the fields of its edge.
#[derive(Default)]
struct Mentions<'a> {
    list: Vec<([Vertex; 2], Json<'a>)>,
    memory: MemoryCheck,
}

impl<'a> Mentions<'a> {
    fn push(&mut self, ends: [Vertex; 2], edge: Json<'a>) -> Result<(), String> {
        self.list.push((ends, edge));
        check_edge_count(self.list.len() / 2)?;
        self.memory.check_bytes(self.list.len() * MENTION_BYTES)
    }

    /// For each, whether it lists an earlier edge again from its other end; and whether all edges are listed so.
    fn repeats(&self) -> (Vec<bool>, bool) {
        let mut unmatched: HashMap<[Vertex; 2], usize> = HashMap::new();
        let is_repeat = |&([source, target], _): &([Vertex; 2], Json<'_>)| {
            let earlier = unmatched.get_mut(&[target, source]).filter(|count| **count > 0);
            let is_repeat = earlier.map(|count| *count -= 1).is_some();
            if !is_repeat && source != target {
                *unmatched.entry([source, target]).or_default() += 1;
            }
            is_repeat
        };
        let repeats = self.list.iter().map(is_repeat).collect();
        (repeats, unmatched.values().all(|&count| count == 0))
    }

    fn add_to(
        &self,
        graph: &mut Graph,
        skipped: &[bool],
        file: JsonFile<'a>,
        findings: &mut Findings,
    ) -> Result<(), ReadFlaw> {
        let (directed, mut memory) = (graph.is_directed(), MemoryCheck::default());
        for (at, &(ends, edge)) in self.list.iter().enumerate() {
            if skipped.get(at) != Some(&true) {
                let details = edge.object().map(|fields| file.edge_details(&fields, findings)).transpose()?;
                details.unwrap_or_default().add_to(graph, ends, directed);
                memory.check(graph).map_err(|cause| file.flaw(edge, cause))?;
            }
        }
        Ok(())
    }
}

/// `lists` has a list for each of the document's `nodes`.
pub(super) fn read_adjacency<'a>(
    file: JsonFile<'a>,
    fields: &Object<'a>,
    lists: Json<'a>,
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let mut graph = Graph::new(file.is_directed(fields)?.unwrap_or(false));
    nodes::add(file, &mut graph, &file.list(fields, "nodes")?)?;
    let (rows, count) = (file.array(lists, "adjacency")?, graph.vertex_count());
    if rows.len() != count {
        return Err(file.flaw(lists, format!("\"adjacency\" has {} lists for {count} nodes", rows.len())));
    }
    let mut mentions = Mentions::default();
    for (source, row) in graph.vertices().zip(rows) {
        for edge in file.array(row, "neighbours of a node")? {
            let own =
                edge.object().ok_or_else(|| file.flaw(edge, "a neighbour must be an object with an id"))?;
            let id = file.needed(edge, "neighbour", &own, &["id", "name"])?;
            let target = end_of_edge(&graph, "target", &id.text());
            target
                .and_then(|target| mentions.push([source, target], edge))
                .map_err(|cause| file.flaw(edge, cause))?;
        }
    }
    let repeats = if graph.is_directed() { Vec::new() } else { mentions.repeats().0 };
    mentions.add_to(&mut graph, &repeats, file, findings)?;
    Ok(graph)
}

/// A neighbour's id, and the fields of its edge. `None` if the value is of another kind.
type Neighbour<'a> = Option<(Cow<'a, str>, Json<'a>)>;

/// What is under one key.
fn listed<'a>(value: Json<'a>) -> Box<dyn Iterator<Item = Neighbour<'a>> + 'a> {
    if let Some(fields) = value.object() {
        let is_edge = |edge: Json<'_>| edge.raw().starts_with('{') || edge.raw().parse::<f64>().is_ok();
        Box::new(fields.into_entries().map(move |(id, edge)| is_edge(edge).then_some((id, edge))))
    } else if value.is_array() {
        Box::new(
            value
                .values()
                .map(|id| (id.raw().starts_with('"') || id.number().is_some()).then(|| (id.text(), id))),
        )
    } else {
        Box::new((value.raw() != "null").then_some(None).into_iter())
    }
}

/// The parallel edges of a multigraph, which networkx numbers, or else the edge itself.
fn copies(edge: Json<'_>) -> Vec<Json<'_>> {
    let entries = edge.object().unwrap_or_default().into_entries();
    let copies = entries
        .map(|(key, copy)| (key.parse::<u64>().is_ok() && copy.raw().starts_with('{')).then_some(copy));
    copies.collect::<Option<Vec<_>>>().filter(|copies| !copies.is_empty()).unwrap_or_else(|| vec![edge])
}

/// `None` if the document is no dict of neighbours. Many that hold no graph have the shape of one, so some
/// neighbour must be a key too, or be named under two keys.
pub(super) fn read_dict<'a>(
    file: JsonFile<'a>,
    fields: &Object<'a>,
    is_told_directed: bool,
    findings: &mut Findings,
) -> Result<Option<Graph>, ReadFlaw> {
    let mut graph = Graph::undirected();
    fields.entries().for_each(|(id, _)| _ = graph.add_vertex(id));
    let (keys, mut mentions) = (graph.vertex_count(), Mentions::default());
    let (mut shares_a_name, mut others) = (false, HashSet::new());
    for (id, value) in fields.entries() {
        let source = graph.add_vertex(id);
        for neighbour in listed(value) {
            let Some((id, edge)) = neighbour else { return Ok(None) };
            let target = graph.add_vertex(&id);
            shares_a_name |= target.index() < keys || edge.string().is_some() && !others.insert(target);
            (copies(edge).into_iter().try_for_each(|copy| mentions.push([source, target], copy)))
                .map_err(|cause| file.flaw(edge, cause))?;
        }
    }
    if keys == 0 || !shares_a_name && !mentions.list.is_empty() {
        return Ok(None);
    }
    let (mut repeats, is_symmetric) = mentions.repeats();
    if !is_symmetric && !is_told_directed {
        findings.note(
            "some neighbours are listed at only one end, so each edge points from its key to the neighbour",
        );
    }
    if !is_symmetric || is_told_directed {
        repeats.clear();
        graph.direct_edges();
    }
    mentions.add_to(&mut graph, &repeats, file, findings)?;
    Ok(Some(graph))
}
