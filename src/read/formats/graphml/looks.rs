//! The labels and looks of nodes and edges: from plain keys, yEd or yFiles 3, and failing those from defaults.

use roxmltree::Node;

use super::keys::Keys;
use super::yed::Graphics;
use super::yfiles::SharedData;
use crate::look::{EdgeLook, VertexLook};
use crate::read::shared::colour;
use crate::read::shared::details::{self, chosen_colour};
use crate::read::shared::xml::{children, is};

const NODE_LABELS: [&str; 2] = ["label", "name"];
const EDGE_LABELS: [&str; 2] = ["label", "edge label"];

pub(super) struct GraphMlLooks<'a, 'i> {
    pub for_nodes: Keys<'a, 'i>,
    pub for_edges: Keys<'a, 'i>,
    shared: SharedData<'a, 'i>,
    default_vertex: VertexLook,
    /// For undirected and for directed edges.
    default_edges: [EdgeLook; 2],
    /// For nodes and for edges.
    default_labels: [Option<String>; 2],
}

impl<'a, 'i> GraphMlLooks<'a, 'i> {
    pub fn new(root: Node<'a, 'i>) -> Self {
        let (for_nodes, for_edges) = (Keys::new(root, "node"), Keys::new(root, "edge"));
        let shared = SharedData::new(root);
        let graphics = |keys: &Keys<'a, 'i>| Graphics::in_one_of(keys.rich_defaults.iter().copied());
        let default_vertex = (graphics(&for_nodes).map(Graphics::vertex_look))
            .or_else(|| shared.vertex_look(for_nodes.rich_defaults.iter().copied()))
            .unwrap_or_default();
        let default_edges = [false, true].map(|directed| {
            graphics(&for_edges).map(|graphics| graphics.edge_look(directed)).unwrap_or_default()
        });
        let default_labels = [(&for_nodes, NODE_LABELS), (&for_edges, EDGE_LABELS)]
            .map(|(keys, names)| keys.default(&names).map(str::to_owned).or_else(|| graphics(keys)?.label()));
        Self { for_nodes, for_edges, shared, default_vertex, default_edges, default_labels }
    }

    /// An element with graphics of its own has overruled the default, even if they show no label.
    fn label(
        &self,
        element: Node<'a, 'i>,
        plain: Option<&str>,
        graphics: Option<Graphics<'a, 'i>>,
    ) -> Option<String> {
        let default = &self.default_labels[usize::from(is(element, "edge"))];
        (plain.map(str::to_owned).or_else(|| graphics?.label()))
            .or_else(|| self.shared.label(children(element, "data")))
            .or_else(|| default.clone().filter(|_| graphics.is_none()))
    }

    pub fn of_node(
        &self,
        node: Node<'a, 'i>,
        graphics: Option<Graphics<'a, 'i>>,
    ) -> (Option<String>, VertexLook) {
        let keys = &self.for_nodes;
        let own =
            graphics.map(Graphics::vertex_look).or_else(|| self.shared.vertex_look(children(node, "data")));
        let mut look = own.unwrap_or_else(|| self.default_vertex.clone());
        look.fill =
            look.fill.or_else(|| colour::parse(keys.get(node, &["fillcolor", "fill", "color", "colour"])?));
        look.shape = look.shape.or_else(|| details::shape(keys.get(node, &["shape"])?));
        (self.label(node, keys.own(node, &NODE_LABELS), graphics), look)
    }

    pub fn of_edge(
        &self,
        edge: Node<'a, 'i>,
        graphics: Option<Graphics<'a, 'i>>,
        directed: bool,
    ) -> EdgeLook {
        let keys = &self.for_edges;
        let own = graphics.map(|graphics| graphics.edge_look(directed));
        let mut look = own.unwrap_or_else(|| self.default_edges[usize::from(directed)].clone());
        look.colour = look.colour.or_else(|| chosen_colour(keys.get(edge, &["color", "colour"])?));
        look.label = self.label(edge, keys.own(edge, &EDGE_LABELS), graphics);
        look
    }
}
