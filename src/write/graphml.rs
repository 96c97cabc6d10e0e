//! GraphML.

use std::io::{self, Write};

use super::escape::Xml;
use crate::model::Graph;

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    writeln!(out, r#"<key id="label" for="node" attr.name="label" attr.type="string"/>"#)?;
    writeln!(out, r#"<graph edgedefault="{}directed">"#, if graph.is_directed() { "" } else { "un" })?;
    for vertex in graph.vertices() {
        let (id, label) = (graph.id(vertex), graph.label(vertex));
        write!(out, r#"<node id="{}">"#, Xml(id))?;
        if label != id {
            write!(out, r#"<data key="label">{}</data>"#, Xml(label))?;
        }
        writeln!(out, "</node>")?;
    }
    for edge in graph.edges() {
        let undirected = if edge.directed == graph.is_directed() { "" } else { r#" directed="false""# };
        writeln!(
            out,
            r#"<edge source="{}" target="{}"{undirected}/>"#,
            Xml(graph.id(edge.source)),
            Xml(graph.id(edge.target))
        )?;
    }
    writeln!(out, "</graph>\n</graphml>")
}
