//! All that a picture shows.

use super::cluster::Cluster;
use super::label::Label;
use super::line::Line;
use super::mark::Mark;
use super::node::Node;
use super::palette::Palette;
use crate::look::GraphLook;
use crate::model::Graph;
use crate::picture::options::PictureOptions;
use crate::place::geometry::{Orientation, Xy};

pub(crate) struct Scene<'a> {
    pub name: &'a str,
    pub look: &'a GraphLook,
    pub orientation: Orientation,
    /// The upper left and the lower right corner of all that is shown.
    pub bounds: (Xy, Xy),
    pub palette: Palette,
    pub png_scale: Option<f64>,
    /// The most threads to use, or 0 for one on each core.
    pub threads: usize,
    /// The points of an SVG or a PDF that stand for a pixel, if not three quarters.
    pub print_scale: Option<f64>,
    /// Each comes after those round it.
    pub clusters: Vec<Cluster<'a>>,
    /// Marks that stand for no vertex or edge, such as layer lines.
    pub backdrop: Vec<Mark<'a>>,
    pub lines: Vec<Line<'a>>,
    pub nodes: Vec<Node<'a>>,
    pub title: Option<Label<'a>>,
    /// A line that ends at a port may have to reach into its node.
    pub has_lines_on_top: bool,
    /// The pairs of lines that cross, by index. HTML lights them up.
    pub crossings: Vec<[u32; 2]>,
}

impl<'a> Scene<'a> {
    pub fn new(graph: &'a Graph, options: &PictureOptions) -> Self {
        let look = &*graph.extras().look;
        Self {
            name: graph.name(),
            look,
            orientation: Orientation::default(),
            bounds: Default::default(),
            palette: Palette::new(options.theme, look.background),
            png_scale: options.scale,
            threads: options.threads,
            print_scale: None,
            clusters: Vec::new(),
            backdrop: Vec::new(),
            lines: Vec::new(),
            nodes: Vec::new(),
            title: None,
            has_lines_on_top: false,
            crossings: Vec::new(),
        }
    }

    /// All marks in the order of painting, in a group for each cluster, line and node. They are made on demand,
    /// since they take several times the memory of the scene.
    pub fn groups(&self) -> impl Iterator<Item = Vec<Mark<'a>>> {
        let (below, above) = self.lines_below_and_above();
        (self.clusters.iter().map(Cluster::marks))
            .chain([self.backdrop.clone()])
            .chain(below.iter().map(Line::marks))
            .chain(self.nodes.iter().map(Node::marks))
            .chain(above.iter().map(Line::marks))
            .chain(self.title.iter().map(Label::marks))
    }

    /// Returns the lines that are painted before the vertices, and those that are painted after them.
    pub fn lines_below_and_above(&self) -> (&[Line<'a>], &[Line<'a>]) {
        self.lines.split_at(if self.has_lines_on_top { 0 } else { self.lines.len() })
    }

    pub fn is_directed(&self) -> bool {
        self.lines.iter().any(|line| line.directed)
    }
}
