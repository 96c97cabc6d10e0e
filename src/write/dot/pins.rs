//! Pins as DOT states them.

use std::io::{self, Write};

use hashbrown::{HashMap, HashSet};

use super::attributes::Attributes;
use crate::model::clashes::FlatDirections;
use crate::model::{Graph, Nesting, Pin, Vertex};
use crate::picture::escape::DotId;
use crate::write::nested::Visit;

/// A subgraph would inherit the attributes that stand before it, so those of each come last in it.
pub(super) fn write_clusters<'a>(
    out: &mut impl Write,
    visits: impl Iterator<Item = Visit>,
    vertex_id: impl Fn(usize) -> &'a str,
    cluster: impl Fn(usize) -> (&'a str, Attributes),
) -> io::Result<()> {
    let mut open = Vec::new();
    for visit in visits {
        match visit {
            Visit::Open(index) => {
                let (id, attributes) = cluster(index);
                writeln!(out, "  subgraph {} {{", DotId(id))?;
                open.push(attributes);
            }
            Visit::Vertex(_) if open.is_empty() => {}
            Visit::Vertex(vertex) => writeln!(out, "    {};", DotId(vertex_id(vertex)))?,
            Visit::Close => {
                open.pop()
                    .filter(|all| !all.is_empty())
                    .iter()
                    .try_for_each(|all| writeln!(out, "    graph{all};"))?;
                writeln!(out, "  }}")?;
            }
        }
    }
    Ok(())
}

pub(super) fn write_ranks(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let directions = FlatDirections::new(graph);
    for pin in graph.pins().iter().filter(|pin| directions.edge_of(pin).is_none()) {
        let rank = match pin {
            Pin::Same(_) | Pin::Order(_) => "same",
            Pin::Min(_) => "min",
            Pin::Max(_) => "max",
            Pin::Source(_) => "source",
            Pin::Sink(_) => "sink",
            _ => continue,
        };
        let ids: String = pin.ids().iter().map(|id| format!(" {};", DotId(id))).collect();
        writeln!(out, "  {{ rank={rank};{ids} }}")?;
    }
    Ok(())
}

/// The ids of the ends of the edges that get `constraint=false`.
pub(super) fn loose_edges(graph: &Graph) -> HashSet<[&str; 2]> {
    let ends =
        graph.pins().iter().filter_map(|pin| if let Pin::Loose(ends) = pin { Some(ends) } else { None });
    ends.map(|[source, target]| [&**source, &**target]).collect()
}

/// The value of `ordering` for each vertex whose edge order is that of all its edges out, or in.
pub(super) fn orderings(graph: &Graph) -> HashMap<Vertex, &'static str> {
    let mut orders = graph.pins().iter().filter(|pin| matches!(pin, Pin::EdgeOrder(_))).peekable();
    let (mut fans, mut seen) = (HashMap::<_, Vec<&str>>::new(), HashSet::new());
    for edge in graph.edges().iter().take(if orders.peek().is_some() { usize::MAX } else { 0 }) {
        if edge.source != edge.target && seen.insert([edge.source, edge.target]) {
            fans.entry((edge.source, "out")).or_default().push(graph.id(edge.target));
            fans.entry((edge.target, "in")).or_default().push(graph.id(edge.source));
        }
    }
    let stated = |pin: &Pin| {
        let (hub, others) = pin.ids().split_first()?;
        let hub = graph.vertex(hub)?;
        ["out", "in"]
            .map(|word| (hub, word))
            .into_iter()
            .find(|key| fans.get(key).is_some_and(|fan| fan == others))
    };
    orders.filter_map(stated).collect()
}

pub(crate) fn can_state_pins(graph: &Graph) -> bool {
    let (directions, orderings) = (FlatDirections::new(graph), orderings(graph));
    let is_stated = |pin: &Pin| match pin {
        Pin::Layer(..) => false,
        Pin::Order(_) => directions.edge_of(pin).is_some(),
        Pin::EdgeOrder(ids) => {
            ids.len() < 3 || graph.vertex(&ids[0]).is_some_and(|hub| orderings.contains_key(&hub))
        }
        _ => true,
    };
    graph.pins().iter().all(is_stated) && Nesting::new(graph, graph.pins()).overlapping.is_empty()
}
