//! Gives a graph that is built in code its sizes, shapes, labels, ports and clusters.

use super::extras::Extras;
use super::graph::Graph;
use super::pin::Pin;
use crate::look::{Content, EdgeLook, Field, Length, Port, Shape, Title, VertexLook};

/// Why a graph cannot take a size, a shape, a label, a port or a cluster. The graph is as it was before the call.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct LookError(String);

fn refuse<T>(cause: String) -> Result<T, LookError> {
    Err(LookError(cause))
}

fn lengths(size @ [width, height]: [f64; 2]) -> Result<[Length; 2], LookError> {
    if !size.iter().all(|&side| side > 0.0 && side <= Length::MOST) {
        let most = Length::MOST;
        return refuse(format!(
            "a width and a height must be above 0 and at most {most}, not {width} and {height}"
        ));
    }
    Ok(size.map(Length::exact))
}

impl Graph {
    /// Fixes the width and the height of a vertex, in points, and adds the vertex if it is new. A label that does not
    /// fit sticks out, and its neighbours keep clear of it.
    ///
    /// # Errors
    /// If a side is not above 0 and at most 20,000, or the sides differ and the shape is a circle or a square.
    pub fn set_size(&mut self, id: &str, size: [f64; 2]) -> Result<(), LookError> {
        let (mut look, sides) = (self.look_of(id), lengths(size)?);
        (look.detail.size, look.detail.is_fixed, look.detail.is_regular) = (sides.map(Some), true, false);
        self.set_look(id, look)
    }

    /// Gives a vertex the shape that has this name in Graphviz, such as `box`, `ellipse` or `cylinder`, and adds the
    /// vertex if it is new. The usual shape, a box with round corners, has the name `rounded`.
    ///
    /// # Errors
    /// If no shape has the name, or it is a circle or a square and the vertex has a size whose sides differ.
    pub fn set_shape(&mut self, id: &str, name: &str) -> Result<(), LookError> {
        let mut look = self.look_of(id);
        if name == "rounded" {
            (look.shape, look.detail.contour) = (Some(Shape::RoundedBox), None);
        } else if !look.set_shape(name) {
            return refuse(format!(
                "there is no shape {name:?}; try box, rounded, ellipse, circle or diamond"
            ));
        }
        self.set_look(id, look)
    }

    /// Divides a vertex into fields along its layer, and adds the vertex if it is new. Each pair is the name by which
    /// a [`Port`] finds the field, and the text that the field shows. The fields take the place of the label.
    pub fn set_fields<S: AsRef<str>>(&mut self, id: &str, fields: impl IntoIterator<Item = (S, S)>) {
        let field = |(name, text): (S, S)| Field {
            port: Some(name.as_ref().to_owned()).filter(|name| !name.is_empty()),
            content: Content::plain(text.as_ref()),
        };
        let fields: Vec<Field> = fields.into_iter().map(field).collect();
        let content = (!fields.is_empty()).then_some(Content::Fields(fields));
        self.set_label(id, content.as_ref().map_or(String::new(), Content::text));
        let vertex = self.add_vertex(id);
        self.looks_mut().vertex_looks.entry(vertex).or_default().detail.content = content;
    }

    /// Sets the text beside the edge that has this index in [`edges`](Self::edges).
    ///
    /// # Errors
    /// If there is no such edge.
    pub fn set_edge_label(&mut self, edge: usize, label: impl Into<String>) -> Result<(), LookError> {
        let look = self.edge_look_mut(edge)?;
        look.label = Some(label.into());
        if look.detail.content.is_some() {
            look.detail.content = None;
        }
        Ok(())
    }

    /// Fixes the width and the height of an edge's label, in points. The edge needs no text for that, so a program
    /// that paints its own labels can have room kept for them.
    ///
    /// # Errors
    /// If there is no such edge, or a side is not above 0 and at most 20,000.
    pub fn set_edge_label_size(&mut self, edge: usize, size: [f64; 2]) -> Result<(), LookError> {
        let sides = lengths(size)?;
        self.edge_look_mut(edge)?.detail.label_size = Some(sides);
        Ok(())
    }

    /// Says where the edge with this index meets its source and its target.
    ///
    /// # Errors
    /// If there is no such edge, or a port made by [`Port::at`] does not lie on the border.
    pub fn set_ports(&mut self, edge: usize, source: Port, target: Port) -> Result<(), LookError> {
        if let Some([x, y]) =
            [&source, &target].into_iter().find(|port| !port.is_sound()).and_then(|port| port.at)
        {
            return refuse(format!(
                "a port needs two shares from 0 to 1, one of them 0 or 1, not {x} and {y}"
            ));
        }
        let [first, second] = &mut self.edge_look_mut(edge)?.detail.ends;
        (first.port, second.port) = (source, target);
        Ok(())
    }

    /// Puts a box round these vertices, and adds those that are new. An inner cluster is one whose vertices all belong
    /// to the outer. The cluster is a [`Pin`] of the graph, so add it before calling
    /// [`Problem::for_graph`](crate::Problem::for_graph).
    ///
    /// # Errors
    /// If there are no vertices, or the graph has a cluster with this id.
    pub fn add_cluster<S: AsRef<str>>(
        &mut self,
        id: &str,
        vertices: impl IntoIterator<Item = S>,
    ) -> Result<(), LookError> {
        let members: Vec<String> = vertices.into_iter().map(|member| member.as_ref().to_owned()).collect();
        if members.is_empty() {
            return refuse(format!("the cluster {id:?} has no vertices"));
        } else if self.has_cluster(id) {
            return refuse(format!("there is a cluster {id:?} already"));
        }
        self.add_vertices(members.iter().map(String::as_str));
        self.looks_mut().pins.push(Pin::Cluster(id.to_owned(), members));
        Ok(())
    }

    /// Sets the title of a cluster.
    ///
    /// # Errors
    /// If the graph has no cluster with this id.
    pub fn set_cluster_label(&mut self, id: &str, label: &str) -> Result<(), LookError> {
        if !self.has_cluster(id) {
            return refuse(format!("there is no cluster {id:?}"));
        }
        self.looks_mut().look.clusters.entry(id.to_owned()).or_default().title = Some(Title::plain(label));
        Ok(())
    }

    fn has_cluster(&self, id: &str) -> bool {
        self.pins().iter().rev().any(|pin| matches!(pin, Pin::Cluster(own, _) if own == id))
    }

    /// The attributes that a DOT file gave would no longer say how the graph looks, so they are dropped.
    fn looks_mut(&mut self) -> &mut Extras {
        let extras = self.extras_mut();
        extras.dot_source = None;
        extras
    }

    fn look_of(&self, id: &str) -> VertexLook {
        self.vertex(id)
            .and_then(|vertex| self.extras().vertex_looks.get(&vertex))
            .cloned()
            .unwrap_or_default()
    }

    fn set_look(&mut self, id: &str, look: VertexLook) -> Result<(), LookError> {
        let (detail, shape) = (&look.detail, look.shape.unwrap_or(Shape::RoundedBox));
        if let [Some(width), Some(height)] = detail.size.map(|side| side.map(Length::get))
            && detail.is_fixed
            && width != height
            && shape.is_regular(detail.contour)
        {
            let name = shape.name(detail.contour);
            return refuse(format!(
                "{id:?} cannot be a {name} with the width {width} and the height {height}"
            ));
        }
        let vertex = self.add_vertex(id);
        self.looks_mut().vertex_looks.insert(vertex, look);
        Ok(())
    }

    fn edge_look_mut(&mut self, edge: usize) -> Result<&mut EdgeLook, LookError> {
        if edge >= self.edges().len() {
            return refuse(format!("there is no edge with the index {edge}"));
        }
        Ok(self.looks_mut().edge_looks.entry(edge).or_default())
    }
}
