//! Measures the text and the shapes of a graph, and has its drawing placed with those sizes.

use hashbrown::HashMap;

use super::looks::Stylist;
use super::options::PictureOptions;
use super::scene::{Label, Line, Node, Palette, Standing};
use crate::look::{Length, Port, Title};
use crate::model::{Drawing, EdgesByRoute, Graph, Nesting, Pin, Problem, Solution, Vertex};
use crate::place::geometry::{Axes, Orientation, Xy, xy};
use crate::place::sizes::{
    ClusterSize, EndSize, LineDetails, LineSize, PortPlace, Sizes, TitleSize, USUAL_HEAD, VertexSize,
};
use crate::place::{Layout, LayoutError, LayoutGraphs, check_memory};

/// Gives every part of a solution's drawing its size and its place.
///
/// Of the options, only the direction, the layer lines and the threads count here. The others are for painting.
///
/// # Errors
/// If the solution has no drawing, or that is too large for a picture or for the memory.
pub fn layout(solution: &Solution, options: &PictureOptions) -> Result<Layout, LayoutError> {
    let (given, drawing) = (solution.graph(), solution.drawing().ok_or(LayoutError::NoDrawing)?);
    let (shown, drawing) =
        solution.stegosaurus().map_or((given, drawing), |around| (around.graph(), around.drawing()));
    check_memory(
        shown.vertex_count() * size_of::<VertexSize>() + shown.edges().len() * size_of::<LineSize>(),
    )?;
    let orientation = Orientation::new(given, solution.problem(), options.left_to_right);
    // No size depends on a colour.
    let stylist = Stylist::new(shown, Palette::new(options.theme, None), orientation);
    let nesting = boxed_clusters(shown, solution.problem(), drawing);
    let (vertices, lines, outside_labels, unknown_port) = {
        let mut ruler = Ruler::new(shown, &stylist, &nesting);
        let vertices = ruler.vertices();
        let lines = ruler.lines(drawing, &vertices);
        (vertices, lines, ruler.outside_labels, ruler.unknown_port)
    };
    let sizes = Sizes {
        orientation,
        vertices,
        lines,
        clusters: cluster_sizes(&stylist, &nesting),
        nesting,
        outside_labels,
        title: title_size(stylist.title().as_ref(), given.extras().look.title.as_ref()),
        gaps: given.extras().look.gaps.map(|gap| gap.map(Length::get)),
        layer_digit: options.layer_lines.then(|| Label::plain("0", Default::default()).half),
    };
    let graphs = LayoutGraphs { given: given.clone(), shown: shown.clone() };
    Ok(Layout::new(graphs, drawing, sizes, options.threads)?.with_note(unknown_port))
}

/// Returns the clusters of the problem, or none if the drawing leaves no room for their boxes.
fn boxed_clusters(graph: &Graph, problem: &Problem, drawing: &Drawing) -> Nesting {
    let has_clusters = problem.pins().iter().any(|pin| matches!(pin, Pin::Cluster(..)));
    let nesting = has_clusters.then(|| Nesting::new(graph, problem.pins()));
    nesting.filter(|nesting| nesting.left_to_right(drawing.points(), |_| 0).is_some()).unwrap_or_default()
}

fn cluster_sizes(stylist: &Stylist<'_>, nesting: &Nesting) -> Vec<ClusterSize> {
    let sizes = stylist.clusters(nesting).into_iter().map(|cluster| ClusterSize {
        margin: cluster.look.margin.map(Length::get),
        title: title_size(cluster.title.as_ref(), cluster.look.title.as_ref()),
        is_visible: !cluster.look.invisible,
    });
    sizes.collect()
}

fn title_size(label: Option<&Label<'_>>, title: Option<&Title>) -> Option<TitleSize> {
    let (label, title) = label.zip(title)?;
    Some(TitleSize { half: label.half, is_at_bottom: title.at_bottom, align: title.align.way() })
}

/// Measures the vertices, and then the lines, whose ports lie on those.
struct Ruler<'a> {
    graph: &'a Graph,
    stylist: &'a Stylist<'a>,
    cluster_by_id: HashMap<&'a str, usize>,
    /// The vertices whose labels have named fields or cells.
    with_fields: HashMap<usize, Node<'a>>,
    outside_labels: Vec<(usize, Xy)>,
    /// A note on the first port that names no field.
    unknown_port: Option<String>,
}

impl<'a> Ruler<'a> {
    fn new(graph: &'a Graph, stylist: &'a Stylist<'a>, nesting: &'a Nesting) -> Self {
        let cluster_by_id = nesting.clusters.iter().map(|cluster| &*cluster.id).zip(0..).collect();
        Self {
            graph,
            stylist,
            cluster_by_id,
            with_fields: HashMap::new(),
            outside_labels: Vec::new(),
            unknown_port: None,
        }
    }

    fn vertices(&mut self) -> Vec<VertexSize> {
        let sizes = self.graph.vertices().map(|vertex| {
            let node = self.stylist.node(vertex, Standing::Regular, self.stylist.paper());
            let size = VertexSize {
                outline: node.outline(),
                half: node.room(),
                is_fixed: node.detail().is_fixed,
                is_visible: !node.detail().invisible,
            };
            self.outside_labels.extend(node.outside_label().map(|label| (vertex.index(), label.half)));
            if node.label().is_some_and(Label::has_ports) {
                self.with_fields.insert(vertex.index(), node);
            }
            size
        });
        sizes.collect()
    }

    fn lines(&mut self, drawing: &Drawing, vertices: &[VertexSize]) -> Vec<LineSize> {
        let EdgesByRoute { firsts, copies, loops } = EdgesByRoute::new(self.graph, drawing);
        let routed = firsts.into_iter().enumerate().chain(copies).map(|(route, edge)| (Some(route), edge));
        let sizes = routed.chain(loops.into_iter().map(|edge| (None, edge))).map(|(route, edge)| {
            let is_misfit = route.is_some_and(|route| drawing.routes()[route].misfit);
            let line = self.stylist.line(edge, Standing::Regular, self.stylist.paper());
            LineSize {
                edge: line.edge,
                route: route.map(|route| route as u32),
                ends: line.ends,
                has_head: line.heads,
                is_misfit,
                is_visible: line.is_visible(),
                details: self.details(&line, vertices),
            }
        });
        sizes.collect()
    }

    fn details(&mut self, line: &Line<'_>, vertices: &[VertexSize]) -> Option<Box<LineDetails>> {
        let has_plain_ends = line.extra.is_none() && line.head_size(0) == USUAL_HEAD;
        if has_plain_ends && line.label.is_none() {
            return None;
        }
        let end = |end: usize| {
            let (look, vertex) = (&line.detail().ends[end], line.ends[end]);
            EndSize {
                head: line.head_size(end),
                port: self.port(&look.port, vertex, &vertices[vertex]),
                cluster: look.cluster.as_deref().and_then(|id| self.cluster_by_id.get(id).copied()),
            }
        };
        let ends = (!has_plain_ends).then(|| [0, 1].map(end));
        Some(Box::new(LineDetails {
            labels: line.label_slots().map(|label| Some(label?.half)),
            has_fixed_label: line.detail().label_size.is_some(),
            ends,
        }))
    }

    /// Returns `None` if the line may end anywhere on the vertex.
    fn port(&mut self, port: &Port, vertex: usize, size: &VertexSize) -> Option<PortPlace> {
        let label = self.with_fields.get(&vertex).and_then(Node::label);
        let field = port.name.as_deref().and_then(|name| label?.port(name));
        if let Some(name) = port.name.as_deref().filter(|name| field.is_none() && Port::point(name).is_none())
        {
            let id = self.graph.id(Vertex::at(vertex));
            self.unknown_port
                .get_or_insert_with(|| format!("{id} has no port {name}, so the edge ends anywhere on it"));
        }
        let [x, y] = port.compass_on(field.is_some()).map(f64::from);
        let (compass, outline) = (xy(x, y), &size.outline);
        if compass == Xy::ZERO {
            return Some(PortPlace::Field { field: field?, whole: label?.rect() });
        }
        let [x, y] = port.offset_on(field.is_some());
        let on_box = outline.half.times(xy(x, y));
        let at = match field {
            Some(field) => field.centre + field.half.times(xy(x, y)),
            None if port.at.is_some() && outline.contains(on_box) => on_box,
            None => outline.border_towards(on_box),
        };
        Some(PortPlace::Point { at, compass })
    }
}
