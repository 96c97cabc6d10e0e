//! Lower bounds with their causes, and the words for them.

use super::density;
use crate::engines::two_layer::Obstacle;
use crate::model::{Class, Reason, ReasonKind, Solution, Status};

/// The lower bound of a graph that has no drawing at any height.
pub(super) const NEVER: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Bound {
    pub layers: u32,
    pub cause: Cause,
}

#[derive(Clone, Debug)]
pub(super) enum Cause {
    Vertex,
    Link,
    NotAPath,
    OddCycle(Vec<usize>),
    UnevenCycle(Vec<usize>),
    DirectedPath(Vec<usize>),
    Dense(density::Excess),
    NotPlanar,
    Wide(crate::pathwidth::height::Excess),
    TwoLayers(Obstacle),
    /// The ends of an edge, and then those of the edges that cross it.
    OutsideClass(Vec<usize>),
    /// The ends of an edge in the patch.
    Patch(Vec<usize>),
    Depth(u32),
    Pins,
    Search,
}

impl Bound {
    pub fn exceeds(&self, limit: Option<u32>) -> bool {
        self.layers > limit.unwrap_or(NEVER).min(NEVER - 1)
    }

    /// The same bound, with the vertices of a part given their numbers in the whole.
    pub fn renamed(mut self, number: impl Fn(usize) -> usize) -> Self {
        self.cause.blamed().iter_mut().for_each(|vertex| *vertex = number(*vertex));
        self
    }

    /// Writes the bound and its reason into a solution, which it may show to be infeasible.
    pub fn record<'a>(self, solution: &mut Solution, id: impl Fn(usize) -> &'a str) {
        let limit = solution.problem.max_layers();
        if self.exceeds(limit) {
            solution.status = Status::Infeasible;
        }
        solution.lower_bound = match self.layers {
            NEVER => (solution.graph.vertex_count() as u32).max(limit.unwrap_or(0)).saturating_add(1),
            layers => layers,
        };
        solution.reason = Some(self.reason(solution.problem.class(), id));
    }

    /// Puts the cause into words; `id` names a vertex of the part.
    fn reason<'a>(mut self, class: Class, id: impl Fn(usize) -> &'a str) -> Reason {
        let list = |vertices: &[usize], separator: &str| {
            let ids =
                |vertices: &[usize]| vertices.iter().map(|&v| id(v)).collect::<Vec<_>>().join(separator);
            match vertices.len() {
                0..=12 => ids(vertices),
                count => [ids(&vertices[..6]), "...".into(), ids(&vertices[count - 2..])].join(separator),
            }
        };
        let (kind, text) = match &self.cause {
            Cause::Vertex => (ReasonKind::Trivial, "a vertex needs a layer".into()),
            Cause::Link => (ReasonKind::Trivial, "an edge that may not be flat needs two layers".into()),
            Cause::NotAPath => (ReasonKind::Trivial, "only paths fit on one layer".into()),
            Cause::OddCycle(cycle) => {
                (ReasonKind::OddCycle, format!("the cycle {} is odd", list(cycle, "-")))
            }
            Cause::UnevenCycle(cycle) => (
                ReasonKind::UnevenCycle,
                format!("more edges of the cycle {} point one way round it than the other", list(cycle, "-")),
            ),
            Cause::DirectedPath(path) => (
                ReasonKind::DirectedPath,
                format!("the directed path {} has {} vertices", list(path, "-"), path.len()),
            ),
            Cause::Dense(excess) => {
                let (count, place) =
                    (excess.vertices.len(), if self.layers == NEVER { "" } else { " on two layers" });
                let text = format!(
                    "the {count} vertices {} have {} edges among them, and a {class} drawing{place} has room for {}",
                    list(&excess.vertices, ", "),
                    excess.links,
                    excess.room,
                );
                (ReasonKind::Density, text)
            }
            Cause::Wide(excess) => (ReasonKind::Pathwidth, excess.to_string()),
            Cause::NotPlanar => (ReasonKind::NotPlanar, "the graph is not planar".into()),
            Cause::TwoLayers(obstacle) => (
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
            Cause::OutsideClass(ends) => {
                let edges: Vec<String> = ends.chunks(2).take(12).map(|edge| list(edge, "-")).collect();
                let complaint =
                    if class == Class::FanPlanar { ", which are no fan from one side" } else { "" };
                (
                    ReasonKind::OutsideClass,
                    format!("the edge {} is crossed by {}{complaint}", edges[0], edges[1..].join(" and ")),
                )
            }
            Cause::Patch(ends) => (
                ReasonKind::Patch,
                format!("the crossings around the edge {} do not fit between two layers", list(ends, "-")),
            ),
            Cause::Depth(depth) => (
                ReasonKind::Depth,
                format!("the way out from the innermost vertex or crossing leads through {depth} faces"),
            ),
            Cause::Pins => (ReasonKind::Pins, "the pins or the limit on width leave too little room".into()),
            Cause::Search => {
                (ReasonKind::Exhaustive, "an exhaustive search ruled out every arrangement".into())
            }
        };
        Reason {
            kind,
            text,
            vertices: self.cause.blamed().iter().map(|&vertex| id(vertex).to_owned()).collect(),
        }
    }
}

impl Cause {
    fn blamed(&mut self) -> &mut [usize] {
        match self {
            Self::OddCycle(vertices)
            | Self::UnevenCycle(vertices)
            | Self::DirectedPath(vertices)
            | Self::OutsideClass(vertices)
            | Self::Patch(vertices)
            | Self::TwoLayers(Obstacle::Stuck(vertices)) => vertices,
            Self::Dense(excess) => &mut excess.vertices,
            Self::TwoLayers(Obstacle::Opposed(sources)) => sources,
            Self::TwoLayers(Obstacle::Crowded(vertex)) => std::slice::from_mut(vertex),
            _ => &mut [],
        }
    }
}
