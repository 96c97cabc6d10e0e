//! Why a lower bound holds, and the words for it.

use crate::exact::two_layer::Obstacle;
use crate::instance::Rules;
use crate::model::{Class, Reason, ReasonKind};

/// The most vertices that a reason names. A longer list is cut short.
const NAMES_SHOWN: usize = 12;

#[derive(Clone, Debug)]
pub(crate) enum Cause {
    Vertex,
    Link,
    NotAPath,
    OddCycle(Vec<usize>),
    UnevenCycle(Vec<usize>),
    /// `descents` counts its links that may not be flat.
    DirectedPath {
        path: Vec<usize>,
        descents: u32,
    },
    Dense {
        vertices: Vec<usize>,
        links: usize,
        room: usize,
        is_on_two_layers: bool,
    },
    NotPlanar,
    /// These vertices have pathwidth `width` or more, and drawings on `layers` layers have `room` at most. An empty
    /// list stands for a whole component.
    Wide {
        vertices: Vec<usize>,
        width: usize,
        layers: u32,
        room: usize,
    },
    TwoLayers(Obstacle),
    /// The ends of an edge, and then those of the edges that cross it.
    OutsideClass(Vec<usize>),
    /// The ends of an edge in the patch.
    Patch(Vec<usize>),
    Depth(u32),
    Pins,
    Search,
    ThreeLayers,
}

impl Cause {
    pub(super) fn into_reason<'a>(mut self, rules: &Rules, id: impl Fn(usize) -> &'a str) -> Reason {
        let class = rules.class;
        let list = |vertices: &[usize], separator: &str| {
            let ids =
                |vertices: &[usize]| vertices.iter().map(|&v| id(v)).collect::<Vec<_>>().join(separator);
            match vertices.len() {
                0..=NAMES_SHOWN => ids(vertices),
                count => [ids(&vertices[..6]), "...".into(), ids(&vertices[count - 2..])].join(separator),
            }
        };
        let (kind, text) = match &self {
            Self::Vertex => (ReasonKind::Trivial, "a vertex needs a layer".into()),
            Self::Link => (ReasonKind::Trivial, "an edge that may not be flat needs two layers".into()),
            Self::NotAPath => (ReasonKind::Trivial, "only paths fit on one layer".into()),
            Self::OddCycle(cycle) => (ReasonKind::OddCycle, format!("the cycle {} is odd", list(cycle, "-"))),
            Self::UnevenCycle(cycle) => (
                ReasonKind::UnevenCycle,
                format!("more edges of the cycle {} point one way round it than the other", list(cycle, "-")),
            ),
            Self::DirectedPath { path, descents } => {
                let size = if *descents as usize + 1 == path.len() {
                    format!("{} vertices", path.len())
                } else {
                    format!("{descents} edges that may not be flat")
                };
                (ReasonKind::DirectedPath, format!("the directed path {} has {size}", list(path, "-")))
            }
            Self::Dense { vertices, links, room, is_on_two_layers } => {
                let (count, names) = (vertices.len(), list(vertices, ", "));
                let place = if *is_on_two_layers { " on two layers" } else { "" };
                let drawing = format!("a {class} drawing{place} has room for {room}");
                (
                    ReasonKind::Density,
                    format!("the {count} vertices {names} have {links} edges among them, and {drawing}"),
                )
            }
            Self::Wide { width, layers, room, .. } => {
                let place = if *layers == 1 { "one layer".into() } else { format!("{layers} layers") };
                let drawings = format!("{class} {} drawings on {place} allow {room}", rules.style());
                (ReasonKind::Pathwidth, format!("the pathwidth is at least {width}, and {drawings}"))
            }
            Self::NotPlanar => (ReasonKind::NotPlanar, "the graph is not planar".into()),
            Self::TwoLayers(obstacle) => (
                ReasonKind::TwoLayers,
                match obstacle {
                    Obstacle::OddCycle => "there is an odd cycle".into(),
                    Obstacle::Opposed(sources) => {
                        format!("edges leave both {}, which an odd path joins", list(sources, " and "))
                    }
                    Obstacle::Crowded(vertex) => format!(
                        "{} has more than six neighbours that are neither leaves nor twins",
                        id(*vertex)
                    ),
                    Obstacle::Stuck(rung) => {
                        format!("a sweep along two layers gets stuck at {}", list(rung, " and "))
                    }
                },
            ),
            Self::OutsideClass(ends) => {
                let edges: Vec<String> =
                    ends.chunks(2).take(NAMES_SHOWN).map(|edge| list(edge, "-")).collect();
                let complaint =
                    if class == Class::FanPlanar { ", which are no fan from one side" } else { "" };
                (
                    ReasonKind::OutsideClass,
                    format!("the edge {} is crossed by {}{complaint}", edges[0], edges[1..].join(" and ")),
                )
            }
            Self::Patch(ends) => (
                ReasonKind::Patch,
                format!("the crossings around the edge {} do not fit between two layers", list(ends, "-")),
            ),
            Self::Depth(depth) => (
                ReasonKind::Depth,
                format!("the way out from the innermost vertex or crossing leads through {depth} faces"),
            ),
            Self::Pins => (ReasonKind::Pins, "the pins or the limit on width leave too little room".into()),
            Self::Search | Self::ThreeLayers => {
                (ReasonKind::Exhaustive, "an exhaustive search ruled out every arrangement".into())
            }
        };
        Reason { kind, text, vertices: self.blamed().iter().map(|&vertex| id(vertex).to_owned()).collect() }
    }

    /// The vertices that the argument points to.
    pub(super) fn blamed(&mut self) -> &mut [usize] {
        match self {
            Self::OddCycle(vertices)
            | Self::UnevenCycle(vertices)
            | Self::DirectedPath { path: vertices, .. }
            | Self::OutsideClass(vertices)
            | Self::Patch(vertices)
            | Self::Dense { vertices, .. }
            | Self::Wide { vertices, .. }
            | Self::TwoLayers(Obstacle::Stuck(vertices)) => vertices,
            Self::TwoLayers(Obstacle::Opposed(sources)) => sources,
            Self::TwoLayers(Obstacle::Crowded(vertex)) => std::slice::from_mut(vertex),
            _ => &mut [],
        }
    }
}
