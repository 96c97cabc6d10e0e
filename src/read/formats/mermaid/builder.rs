//! From a chart to a graph, with a cluster for each subgraph that holds something.

use super::chart::{Connection, Flowchart};
use super::style::{look_of_shape, plain_text};
use crate::look::{ClusterLook, Hyperlink, Title};
use crate::model::{Graph, Pin, Vertex};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{DEPTH_LIMIT, check_memory, check_room, too_deep};
use crate::read::shared::details::{EdgeDetails, VertexDetails};

/// `&` and nesting let a few bytes stand for much. This bounds the bytes of labels, looks and members that they
/// add to a file.
pub(super) const EXPANSION_LIMIT: usize = 256 << 20;
/// About what is held for an edge with its look, and for a member of a cluster, besides their text.
const EDGE_BYTES: usize = 128;
const MEMBER_BYTES: usize = 40;
/// The same for a vertex with its label and its look.
const VERTEX_BYTES: usize = 400;

pub(super) struct ChartBuilder<'c, 'a> {
    chart: &'c Flowchart<'a>,
    graph: Graph,
    /// For each item, its own vertex or those inside it.
    vertices: Vec<Vec<Vertex>>,
    is_cluster: Vec<bool>,
    budget: &'c mut usize,
}

impl<'c, 'a> ChartBuilder<'c, 'a> {
    /// Takes what the chart expands to from `budget`.
    pub fn build(
        chart: &'c Flowchart<'a>,
        budget: &'c mut usize,
        findings: &mut Findings,
    ) -> Result<Graph, String> {
        let count = chart.elements.len();
        let mut is_cluster = vec![false; count];
        chart
            .elements
            .iter()
            .filter_map(|element| element.parent)
            .for_each(|parent| is_cluster[parent] = true);
        // Among arrows, Mermaid lets a plain line lead onward too. As an undirected edge it would close cycles.
        let directed = chart.connections.iter().any(|connection| connection.arrow.has_direction());
        let mut builder = Self {
            chart,
            graph: Graph::new(directed),
            vertices: vec![Vec::new(); count],
            is_cluster,
            budget,
        };
        let label_bytes = |connection: &Connection<'_>| connection.arrow.label.map_or(0, str::len);
        let copies = chart.connections.iter().map(|connection| {
            let count = connection.sources.len() * connection.targets.len();
            count.saturating_sub(1).saturating_mul(EDGE_BYTES + label_bytes(connection))
        });
        builder.spend(copies.fold(0, usize::saturating_add))?;
        check_room(count, chart.edge_count)?;
        check_memory(count * VERTEX_BYTES + chart.edge_count * EDGE_BYTES)?;
        builder.add_vertices()?;
        builder.add_clusters();
        chart.connections.iter().for_each(|connection| builder.add_edges(connection, findings));
        Ok(builder.graph)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), String> {
        let limit = EXPANSION_LIMIT >> 20;
        let cause = || format!("'&' and subgraphs expand the file by more than the limit of {limit} MiB");
        *self.budget = self.budget.checked_sub(bytes).ok_or_else(cause)?;
        Ok(())
    }

    /// Mermaid draws an empty subgraph as a node too.
    fn add_vertices(&mut self) -> Result<(), String> {
        let chart = self.chart;
        for (place, element) in chart.elements.iter().enumerate() {
            if self.is_cluster[place] {
                continue;
            }
            let mut look = look_of_shape(element.shape.unwrap_or("rect"));
            chart.style_of(element).paint_vertex(&mut look);
            if element.click != [None; 2] {
                let [url, tooltip] = element.click.map(|text| text.map(str::to_owned));
                look.detail.link = Hyperlink { url, tooltip, ..Hyperlink::default() };
            }
            let details = VertexDetails { label: element.label.map(plain_text), position: None, look };
            let vertex = details.add_to(&mut self.graph, &element.id)?;
            for (depth, holder) in chart.outward(place).enumerate() {
                if depth > DEPTH_LIMIT {
                    return Err(too_deep("subgraphs", DEPTH_LIMIT));
                } else if depth > 1 {
                    self.spend(MEMBER_BYTES + element.id.len())?;
                }
                self.vertices[holder].push(vertex);
            }
        }
        Ok(())
    }

    /// Outer ones come first.
    fn add_clusters(&mut self) {
        let mut clusters: Vec<usize> =
            (0..self.is_cluster.len()).filter(|&place| self.is_cluster[place]).collect();
        clusters.sort_by_cached_key(|&place| self.chart.outward(place).count());
        for place in clusters {
            let element = &self.chart.elements[place];
            let title = element.label.map(plain_text).filter(|title| !title.is_empty());
            let mut look =
                ClusterLook { title: title.as_deref().map(Title::plain), ..ClusterLook::default() };
            self.chart.style_of(element).paint_cluster(&mut look);
            let members =
                self.vertices[place].iter().map(|&vertex| self.graph.id(vertex).to_owned()).collect();
            let extras = self.graph.extras_mut();
            extras.pins.push(Pin::Cluster(element.id.to_string(), members));
            extras.look.clusters.insert(element.id.to_string(), look);
        }
    }

    fn add_edges(&mut self, connection: &Connection<'_>, findings: &mut Findings) {
        let (chart, arrow, directed) = (self.chart, connection.arrow, self.graph.is_directed());
        let mut shared = arrow.look(directed);
        shared.label = arrow.label.map(plain_text).filter(|label| !label.is_empty());
        let style = |edge| chart.edge_styles.get(&edge).copied();
        let unstyled = shared.clone();
        style(None).into_iter().for_each(|style| style.paint_edge(&mut shared));
        for &source in &chart.mentions[connection.sources.clone()] {
            for &target in &chart.mentions[connection.targets.clone()] {
                let own = style(Some(self.graph.edges().len()));
                let mut look = if own.is_some() { unstyled.clone() } else { shared.clone() };
                own.into_iter()
                    .for_each(|own| own.over(style(None).unwrap_or_default()).paint_edge(&mut look));
                for (end, element) in
                    [source, target].into_iter().enumerate().filter(|&(_, element)| self.is_cluster[element])
                {
                    look.detail.ends[end].cluster = Some(chart.elements[element].id.to_string());
                    findings.note("a link from a subgraph counts as one from its last node, and a link to it as one to its first");
                }
                let ends = [self.vertices[source][self.vertices[source].len() - 1], self.vertices[target][0]];
                EdgeDetails { look, ..EdgeDetails::default() }.add_to(&mut self.graph, ends, directed);
            }
        }
    }
}
