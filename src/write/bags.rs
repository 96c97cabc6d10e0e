//! Path decompositions, as JSON or in the `.td` format of the PACE challenges.

use std::io::{self, BufWriter, Write};

use serde_json::Value;

use super::format::Format;
use super::json::write_list;
use crate::model::Graph;
use crate::pathwidth::Pathwidth;
use crate::visibility::PathDecomposition;

/// Writes the bounds and the decomposition in [`Format::Json`], or the decomposition alone in [`Format::Td`].
///
/// # Errors
/// If the format is another, or `out` fails.
pub fn pathwidth(out: impl Write, pathwidth: &Pathwidth, format: Format) -> io::Result<()> {
    match format {
        Format::Json => json(out, pathwidth),
        Format::Td => td(out, pathwidth.graph(), pathwidth.decomposition()),
        _ => Err(io::Error::other(format!("{format} cannot hold a path decomposition; choose json or td"))),
    }
}

fn json(out: impl Write, pathwidth: &Pathwidth) -> io::Result<()> {
    let (mut out, graph) = (BufWriter::with_capacity(1 << 16, out), pathwidth.graph());
    let fields: [(&str, Value); 6] = [
        ("format", "fanplanar-pathwidth".into()),
        ("version", 1.into()),
        ("name", graph.name().into()),
        ("pathwidth", pathwidth.exact().into()),
        ("lower_bound", pathwidth.lower_bound().into()),
        ("upper_bound", pathwidth.decomposition().width().into()),
    ];
    writeln!(out, "{{")?;
    fields.iter().try_for_each(|(name, value)| writeln!(out, "    \"{name}\": {value},"))?;
    json_field(&mut out, graph, pathwidth.decomposition())?;
    writeln!(out, "}}")?;
    out.flush()
}

/// The last field of an object.
pub(super) fn json_field(
    out: &mut impl Write,
    graph: &Graph,
    decomposition: &PathDecomposition,
) -> io::Result<()> {
    let bags =
        decomposition.bags().map(|bag| bag.into_iter().map(|vertex| graph.id(vertex)).collect::<Vec<_>>());
    write_list(out, "bags", bags, "")
}

/// Vertices have the numbers that the `.gr` format gives them. Comments at the end tell the ids that differ.
pub(super) fn td(out: impl Write, graph: &Graph, decomposition: &PathDecomposition) -> io::Result<()> {
    let (mut out, bags) = (BufWriter::with_capacity(1 << 16, out), decomposition.bags());
    let count = bags.len();
    writeln!(out, "s td {count} {} {}", decomposition.largest_bag(), graph.vertex_count())?;
    for (number, bag) in (1u32..).zip(bags) {
        write!(out, "b {number}")?;
        bag.iter().try_for_each(|vertex| write!(out, " {}", vertex.index() + 1))?;
        writeln!(out)?;
    }
    (1..count).try_for_each(|number| writeln!(out, "{number} {}", number + 1))?;
    for (number, id) in (1u32..).zip(graph.vertices().map(|vertex| graph.id(vertex))) {
        if id != number.to_string() {
            writeln!(out, "c vertex {number} is {}", Value::from(id))?;
        }
    }
    out.flush()
}
