//! Gives the vertices, edges and clusters of a graph what their attributes say: labels, places and looks.

use super::attributes::AttributeList;
use super::budget::Budget;
use super::label::{self, EscapeNames};
use super::lexer::Id;
use super::looks::LookReader;
use super::pins::is_true;
use super::spline;
use crate::look::{Blank, POINTS_PER_INCH, Shared};
use crate::model::{Graph, Vertex};
use crate::read::base::findings::Findings;
use crate::read::shared::details::{EdgeDetails, VertexDetails};
use crate::read::shared::geometry::{self, VertexBox};

/// A look in a half-full tree, and the part of that which counts as an expansion.
const LOOK_BYTES: usize = 100;
const LOOK_EXPANSION: usize = 28;

pub(super) struct Applier<'r, 'a> {
    pub graph: &'r mut Graph,
    /// The graph's own name, and its own attributes.
    pub name: &'r str,
    pub own: &'r AttributeList<'a>,
    pub of_vertices: &'r [AttributeList<'a>],
    pub budget: &'r mut Budget,
    pub findings: &'r mut Findings,
}

impl<'a> Applier<'_, 'a> {
    /// Neighbours in a file mostly have the same details, and then share them.
    fn shared<T: Blank>(&mut self, detail: T, last: &mut Shared<T>) -> Shared<T> {
        if detail != **last {
            if detail == *T::blank() || !self.budget.allows_detail(size_of::<T>(), self.findings) {
                return Shared::default();
            }
            *last = detail.into();
        }
        last.clone()
    }

    pub fn vertices(&mut self) -> Result<(), String> {
        let mut last = Shared::default();
        for (vertex, attributes) in self.graph.vertices().zip(self.of_vertices) {
            if attributes.count() == 0 && !self.graph.id(vertex).contains('\\') {
                continue;
            }
            self.budget.hold(LOOK_BYTES)?;
            let id = self.graph.id(vertex).to_owned();
            let is_record = attributes.is("shape", "record") || attributes.is("shape", "mrecord");
            let mut details = VertexDetails { label: label::text_of_id(&id), ..VertexDetails::default() };
            if let Some(label) = attributes.id("label") {
                let names = EscapeNames { graph: self.name, others: &[('N', &id)] };
                self.budget.spend(names.max_text_bytes(label))?;
                details.label = Some(label::text(label, is_record, &names));
            }
            if let Some(pos) = attributes.text("pos") {
                self.budget.spend_briefly(pos.len())?;
                details.position = geometry::point(pos);
            }
            // The lines of an id are aligned like those of a label.
            let usual =
                Id { text: if id.contains('\\') && !is_record { &id } else { "\\N" }.into(), is_html: false };
            let label = attributes.id("label").filter(|label| label.text != "\\N").unwrap_or(&usual);
            let names = &EscapeNames {
                graph: self.name,
                others: &[('N', &id), ('L', details.label.as_deref().unwrap_or(&id))],
            };
            let (look, detail) =
                LookReader { attributes, names, budget: self.budget, findings: self.findings }
                    .of_vertex(label, is_record)?;
            details.look = look;
            details.look.detail = self.shared(detail, &mut last);
            details.give_to(self.graph, vertex, &id);
        }
        Ok(())
    }

    fn vertex_box(&self, vertex: Vertex) -> Option<VertexBox> {
        let side =
            |name: &str| self.of_vertices[vertex.index()].number(name).unwrap_or(0.0) * POINTS_PER_INCH;
        Some(VertexBox { centre: self.graph.position(vertex)?, size: ["width", "height"].map(side) })
    }

    pub fn edges(&mut self, of_edges: &[AttributeList<'a>]) -> Result<(), String> {
        let (is_compound, mut last) = (self.own.text("compound").is_some_and(is_true), Shared::default());
        for (index, attributes) in
            of_edges.iter().enumerate().filter(|(_, attributes)| attributes.count() > 0)
        {
            let edge = self.graph.edges()[index];
            self.budget.spend_briefly(LOOK_EXPANSION)?;
            self.budget.hold(LOOK_BYTES)?;
            let mut bends = None;
            if let (Some(pos), Some(source), Some(target)) =
                (attributes.text("pos"), self.vertex_box(edge.source), self.vertex_box(edge.target))
            {
                self.budget.spend_briefly(pos.len().saturating_mul(16))?;
                bends = spline::bends(pos, [source, target]);
            }
            let (tail, head) = (self.graph.id(edge.source), self.graph.id(edge.target));
            let whole = [tail, if edge.directed { "->" } else { "--" }, head];
            let whole = if attributes.mentions("\\E") { whole.concat() } else { String::new() };
            let mut others = [('T', tail), ('H', head), ('E', &whole), ('L', "")];
            let mut text = None;
            if let Some(label) = attributes.id("label") {
                let names = EscapeNames { graph: self.name, others: &others };
                self.budget.spend(names.max_text_bytes(label))?;
                text = Some(label::text(label, false, &names)).filter(|text| !text.is_empty());
            }
            others[3].1 = text.as_deref().unwrap_or("");
            let names = &EscapeNames { graph: self.name, others: &others };
            let (mut look, detail) =
                LookReader { attributes, names, budget: self.budget, findings: self.findings }
                    .of_edge(edge.directed, is_compound)?;
            (look.label, look.detail) = (text, self.shared(detail, &mut last));
            EdgeDetails { bends: bends.unwrap_or_default(), look }.give_to(self.graph, index);
        }
        Ok(())
    }

    /// `clusters` gives the id and the attributes of each.
    pub fn whole<'c>(
        &mut self,
        clusters: impl Iterator<Item = (String, &'c AttributeList<'a>)>,
    ) -> Result<(), String>
    where
        'a: 'c,
    {
        let names = &EscapeNames { graph: self.name, others: &[] };
        let mut look =
            LookReader { attributes: self.own, names, budget: self.budget, findings: self.findings }
                .of_graph()?;
        for (id, attributes) in clusters.filter(|(_, attributes)| attributes.count() > 0) {
            let names = &EscapeNames { graph: &id, others: &[] };
            let own = LookReader { attributes, names, budget: self.budget, findings: self.findings }
                .of_cluster()?;
            if own != *Blank::blank() && self.budget.allows_detail(size_of_val(&own), self.findings) {
                look.clusters.insert(id, own);
            }
        }
        if self.own.count() > 0 || !look.clusters.is_empty() {
            let extras = self.graph.extras_mut();
            extras.left_to_right = self.own.is("rankdir", "LR") || self.own.is("rankdir", "RL");
            extras.look = look.into();
        }
        Ok(())
    }
}
