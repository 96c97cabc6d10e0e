//! The sizes, labels, shapes, ports and clusters that `_builder.py` gathers.

use fanplanar::{Graph, LookError, Port};
use pyo3::prelude::*;

#[derive(FromPyObject)]
pub struct VertexLook {
    label: Option<String>,
    size: Option<[f64; 2]>,
    shape: Option<String>,
    fields: Option<Vec<(String, String)>>,
}

#[derive(FromPyObject)]
pub struct EdgeLook {
    label: Option<String>,
    label_size: Option<[f64; 2]>,
    source_port: Option<GivenPort>,
    target_port: Option<GivenPort>,
}

#[derive(FromPyObject)]
enum GivenPort {
    Named(String),
    At([f64; 2]),
}

impl VertexLook {
    pub fn apply(self, graph: &mut Graph, id: &str) -> Result<(), LookError> {
        self.label.into_iter().for_each(|label| graph.set_label(id, label));
        self.fields.into_iter().for_each(|fields| graph.set_fields(id, fields));
        self.shape.iter().try_for_each(|name| graph.set_shape(id, name))?;
        self.size.into_iter().try_for_each(|size| graph.set_size(id, size))
    }
}

impl EdgeLook {
    pub fn apply(self, graph: &mut Graph, edge: usize) -> Result<(), LookError> {
        self.label.into_iter().try_for_each(|label| graph.set_edge_label(edge, label))?;
        self.label_size.into_iter().try_for_each(|size| graph.set_edge_label_size(edge, size))?;
        if self.source_port.is_none() && self.target_port.is_none() {
            return Ok(());
        }
        let [source, target] = [self.source_port, self.target_port].map(|port| match port {
            None => Port::default(),
            Some(GivenPort::Named(name)) => Port::named(&name),
            Some(GivenPort::At(shares)) => Port::at(shares),
        });
        graph.set_ports(edge, source, target)
    }
}
