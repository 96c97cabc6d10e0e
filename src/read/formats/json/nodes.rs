//! A list of nodes, and how the ends of edges refer to them: by id, by name or by position.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::file::{JsonFile, vertex_details};
use super::syntax::Json;
use crate::model::{Graph, Vertex};
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::{MemoryCheck, check_room};
use crate::read::shared::details::end_of_edge;

/// The field that gave the vertices their ids.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum IdField {
    Id,
    Name,
    None,
}

fn field<'a>(node: Json<'a>, name: &str) -> Option<Json<'a>> {
    node.object().map_or(Some(node), |fields| fields.get(&[name]))
}

/// Failing ids, names that all differ serve as ids, or else positions.
pub(super) fn add<'a>(
    file: JsonFile<'a>,
    graph: &mut Graph,
    nodes: &[Json<'a>],
) -> Result<IdField, ReadFlaw> {
    check_room(nodes.len(), 0).map_err(|cause| file.flaw(nodes[0], cause))?;
    let mut seen = HashSet::new();
    let key = if nodes.is_empty() || nodes.iter().any(|&node| field(node, "id").is_some()) {
        IdField::Id
    } else if nodes.iter().all(|&node| field(node, "name").is_some_and(|name| seen.insert(name.text()))) {
        IdField::Name
    } else {
        IdField::None
    };
    let mut memory = MemoryCheck::default();
    for (index, &node) in nodes.iter().enumerate() {
        let fields = node.object();
        let id = if key == IdField::None {
            index.to_string().into()
        } else {
            let name = if key == IdField::Id { "id" } else { "name" };
            let id = fields.as_ref().map_or(Some(node), |fields| fields.get(&[name]));
            id.ok_or_else(|| file.flaw(node, "this node has no id, but others have"))?.text()
        };
        let added = fields.as_ref().map(vertex_details).unwrap_or_default().add_to(graph, &id);
        added.and_then(|_| memory.check(graph)).map_err(|cause| file.flaw(node, cause))?;
    }
    Ok(key)
}

pub(super) enum Reference<'a> {
    Id,
    Position,
    /// The nodes have ids, but the ends are their names.
    Name(HashMap<Cow<'a, str>, Vertex>),
}

fn position_in(graph: &Graph, end: Json<'_>) -> Option<Vertex> {
    end.raw().parse().ok().filter(|&index| index < graph.vertex_count()).map(Vertex::at)
}

impl<'a> Reference<'a> {
    /// The reading that fits all the ends. networkx writes an end as it writes its node, and D3 counts from 0.
    pub fn of(
        graph: &Graph,
        (nodes, key): (&[Json<'a>], IdField),
        ends: impl Iterator<Item = Json<'a>> + Clone,
        is_from_networkx: bool,
        findings: &mut Findings,
    ) -> Self {
        let are_ids = || ends.clone().all(|end| graph.vertex(&end.text()).is_some());
        let by_name = || {
            let named = nodes.iter().zip(graph.vertices());
            let names: HashMap<_, _> =
                named.filter_map(|(&node, vertex)| Some((field(node, "name")?.text(), vertex))).collect();
            let fits = names.len() == nodes.len() && ends.clone().all(|end| names.contains_key(&end.text()));
            fits.then_some(Self::Name(names))
        };
        if !ends.clone().all(|end| position_in(graph, end).is_some()) {
            return (key == IdField::Id && !are_ids()).then(by_name).flatten().unwrap_or(Self::Id);
        }
        let are_numbers =
            |name| nodes.iter().all(|&node| field(node, name).is_some_and(|id| id.string().is_none()));
        let has_numbers_as_names = || is_from_networkx && are_numbers("name");
        if !are_ids() {
            if key == IdField::Id {
                if let Some(reference) = has_numbers_as_names().then(by_name).flatten() {
                    return reference;
                }
                findings.note("the ends of the links are not all ids, so they are taken as positions in \"nodes\", from 0");
            }
            return Self::Position;
        }
        let readings_differ = || ends.clone().any(|end| graph.vertex(&end.text()) != position_in(graph, end));
        if key == IdField::Id {
            if !are_numbers("id") && readings_differ() {
                findings
                    .note("the ends of the links may be ids or positions in \"nodes\", and are taken as ids");
            }
            Self::Id
        } else if has_numbers_as_names() {
            Self::Id
        } else {
            if readings_differ() {
                findings.note(
                    "the ends of the links may be names or positions in \"nodes\", and are taken as positions, from 0; \
                     if they are names, call that field \"id\"",
                );
            }
            Self::Position
        }
    }

    /// `which` is "source" or "target".
    pub fn vertex(&self, graph: &Graph, which: &str, end: Json<'_>) -> Result<Vertex, String> {
        let found = match self {
            Self::Id => None,
            Self::Position => position_in(graph, end),
            Self::Name(names) => names.get(&*end.text()).copied(),
        };
        found.map_or_else(|| end_of_edge(graph, which, &end.text()), Ok)
    }
}
