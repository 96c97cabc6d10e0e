//! The shapes, colours and labels of vertices, edges and clusters, before they have places.

use super::scene::{
    Cluster, Label, Line, LineExtra, Node, Palette, Pattern, Pen, Rect, Standing, Typesetter,
};
use crate::look::{Blank, ClusterLook, Colour, EdgeDetail, EdgeLook, Font, Length, Shape};
use crate::model::{Graph, Nesting, Vertex};
use crate::place::geometry::{Orientation, xy};

/// Turns the looks of a graph into the parts of a scene.
pub(crate) struct Stylist<'a> {
    graph: &'a Graph,
    palette: Palette,
    /// The axis of the page along which the layers run.
    axis: usize,
    /// If set, a colour means a fan, so the edges' own are left out.
    fans: bool,
    /// Bars have no place for records, ports and the like.
    shows_details: bool,
}

impl<'a> Stylist<'a> {
    pub fn new(graph: &'a Graph, palette: Palette, orientation: Orientation) -> Self {
        Self { graph, palette, axis: usize::from(orientation.has_columns), fans: false, shows_details: true }
    }

    pub fn for_fans(self, fans: bool) -> Self {
        Self { fans, ..self }
    }

    pub fn without_details(self) -> Self {
        Self { shows_details: false, ..self }
    }

    /// The ground on which no contrast has to be worked out for a line.
    pub fn paper(&self) -> Colour {
        self.palette.paper
    }

    fn typesetter(&self, font: Font, ground: Colour, pen: Pen) -> Typesetter<'_> {
        Typesetter { palette: &self.palette, font, ground, pen, axis: self.axis }
    }

    fn pen(&self, colour: Option<Colour>, usual: Colour, width: Option<Length>) -> Pen {
        let pen = Pen::solid(colour.map_or(usual, |colour| self.palette.visible(colour)));
        width.map_or(pen, |width| pen.with_width(width.get()))
    }

    /// `ground` is what lies behind the node.
    pub fn node(&self, vertex: Vertex, standing: Standing, ground: Colour) -> Node<'a> {
        let (graph, palette) = (self.graph, &self.palette);
        let (text, look) = (graph.label(vertex), graph.extras().vertex_looks.get(&vertex));
        // A vertex with no label and no look, such as an inner one of a phylogeny, becomes a dot.
        let is_bare = text.is_empty() && look.is_none() && self.shows_details;
        let usual = if is_bare { Shape::Point } else { Shape::RoundedBox };
        let shape = look.and_then(|look| look.shape).unwrap_or(usual);
        let mut node = Node::new(graph.id(vertex), text, shape, palette);
        node.standing = standing;
        if let Some(look) = look {
            node.pen =
                self.pen(look.outline, palette.outline, look.detail.pen_width).with_dash(look.detail.dash);
        }
        node.fill = look.and_then(|look| look.fill).unwrap_or(match shape {
            Shape::Point => node.pen.colour,
            Shape::Plain => ground,
            _ => node.fill,
        });
        if let Some(look) = look {
            node.text_colour = palette.text_on(node.fill, look.text);
            if let Some(detail) = look.detail.stated().filter(|_| self.shows_details) {
                let inside = self.typesetter(Font { colour: look.text, ..detail.font }, node.fill, node.pen);
                node.add_detail(detail, inside, Typesetter { ground, ..inside });
            }
        }
        if standing == Standing::Added {
            for colour in [&mut node.fill, &mut node.pen.colour, &mut node.text_colour] {
                *colour = palette.faint(*colour);
            }
        }
        node
    }

    /// `ground` is what lies behind the middle of the line.
    pub fn line(&self, index: usize, standing: Standing, ground: Colour) -> Line<'a> {
        let (edge, palette) = (self.graph.edges()[index], &self.palette);
        let mut line = Line {
            standing,
            ..Line::new(index, [edge.source.index(), edge.target.index()], edge.directed, palette)
        };
        line.pen.colour = palette.edge_on(ground);
        if let Some(look) = self.graph.extras().edge_looks.get(&index) {
            let width = look.detail.pen_width.or(look.bold.then(|| Pen::BOLD_WIDTH.into()));
            line.pen =
                self.pen(look.colour.filter(|_| !self.fans), line.pen.colour, width).with_dash(look.dash());
            line.heads = look.arrows.unwrap_or(line.heads);
            if self.shows_details {
                self.add_labels(&mut line, look, ground);
            }
        }
        match standing {
            Standing::Regular => {}
            Standing::Misfit => {
                line.pen = line.pen.with_width(line.pen.width().max(Pen::WIDTH));
                (line.pen.colour, line.pen.pattern) = (palette.misfit, Pattern::Misfit);
            }
            Standing::Added => line.pen.colour = palette.faint(line.pen.colour),
        }
        line
    }

    fn add_labels(&self, line: &mut Line<'a>, look: &'a EdgeLook, ground: Colour) {
        let detail: &'a EdgeDetail = &look.detail;
        let setter = self.typesetter(detail.font, ground, Pen::solid(line.pen.colour));
        let rich = detail.content.as_ref().map(|content| setter.label(content, setter.size(content) * 0.5));
        let plain = look.label.as_deref().filter(|label| !label.trim().is_empty());
        let mut label = rich.or_else(|| plain.map(|text| setter.plain(text)));
        if look.detail.stated().is_some() {
            let captions = [&detail.ends[0].label, &detail.ends[1].label, &detail.outside_label];
            let mut labels = captions.map(|caption| Some(setter.caption(caption.as_ref()?)));
            label = label.or_else(|| labels[2].take());
            if let Some([width, height]) = detail.label_size {
                label.get_or_insert_with(|| setter.plain("")).half = xy(width.get(), height.get()) * 0.5;
            }
            if detail.invisible {
                (label, labels) = Default::default();
            }
            line.extra = Some(Box::new(LineExtra { detail, labels }));
        }
        line.label = label.map(Box::new);
    }

    pub fn clusters(&self, nesting: &Nesting) -> Vec<Cluster<'a>> {
        let mut clusters: Vec<Cluster<'a>> = Vec::with_capacity(nesting.clusters.len());
        for stated in &nesting.clusters {
            let look = self.graph.extras().look.clusters.get(&stated.id).unwrap_or(ClusterLook::blank());
            let behind = stated.parent.map_or(self.palette.paper, |parent| clusters[parent].ground);
            let ground = look.fill.filter(|_| !look.invisible).unwrap_or(behind);
            let pen =
                self.pen(look.outline, self.palette.edge_on(behind), look.pen_width).with_dash(look.dash);
            let setter = self.typesetter(Font::default(), ground, Pen::solid(pen.colour));
            let title =
                look.title.as_ref().filter(|_| !look.invisible).map(|title| setter.caption(&title.caption));
            let (id, members) = (stated.id.clone(), stated.members.clone());
            clusters.push(Cluster {
                id,
                parent: stated.parent,
                members,
                look,
                rect: Rect::default(),
                ground,
                pen,
                title,
            });
        }
        clusters
    }

    pub fn title(&self) -> Option<Label<'a>> {
        let setter = self.typesetter(Font::default(), self.palette.paper, Pen::solid(self.palette.edge));
        self.graph.extras().look.title.as_ref().map(|title| setter.caption(&title.caption))
    }
}
