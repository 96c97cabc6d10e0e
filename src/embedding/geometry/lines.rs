//! The polylines that a graph's coordinates give to its links.

use hashbrown::HashMap;

use super::exact::{Position, SIZES};
use super::segment::LinkSegment;
use crate::embedding::error::{EmbeddingError, MessageNames};
use crate::instance::Skeleton;
use crate::model::{Graph, Vertex};

/// A drawing of a skeleton, with y growing downward.
pub(super) struct Polylines {
    /// For each vertex, its point.
    positions: Vec<Position>,
    /// For each link its bends, from its first end to its second.
    bends: Vec<Vec<Position>>,
}

impl Polylines {
    /// Takes the coordinates from `graph`. Of parallel edges, the first gives the bends.
    pub fn of_graph(graph: &Graph, skeleton: &Skeleton) -> Result<Self, EmbeddingError> {
        let missing = |vertex: Vertex| {
            EmbeddingError(if graph.extras().positions.is_empty() {
                format!(
                    "the vertex {} has no coordinates, nor has any other, so there is no embedding to keep",
                    graph.id(vertex)
                )
            } else {
                format!("the vertex {} has no coordinates", graph.id(vertex))
            })
        };
        let positions = graph
            .vertices()
            .map(|vertex| graph.position(vertex).ok_or_else(|| missing(vertex)))
            .collect::<Result<_, _>>()?;
        let mut lines = Self { positions, bends: vec![Vec::new(); skeleton.links().len()] };
        if !graph.extras().bends.is_empty() {
            let mut open: HashMap<_, _> =
                skeleton.links().iter().enumerate().map(|(at, link)| (link.ends(), at)).collect();
            for (index, edge) in graph.edges().iter().enumerate() {
                let (source, target) = (edge.source.index(), edge.target.index());
                let bends = graph.extras().bends.get(&index).into_iter().flatten();
                if let Some(link) = open.remove(&[source, target]) {
                    lines.bends[link].extend(bends);
                } else if let Some(link) = open.remove(&[target, source]) {
                    lines.bends[link].extend(bends.rev());
                }
            }
        }
        Ok(lines)
    }

    /// Returns the points of the vertices and the segments of all links, mirrored so that y grows upward.
    pub fn segments(
        &self,
        skeleton: &Skeleton,
        names: MessageNames<'_>,
    ) -> Result<(Vec<Position>, Vec<LinkSegment>), EmbeddingError> {
        let upward = |[x, y]: Position, owner: &dyn Fn() -> String| match [x, y]
            .into_iter()
            .find(|&value| value != 0.0 && !SIZES.contains(&value.abs()))
        {
            // Adding zero turns -0 into 0.
            None => Ok([x + 0.0, 0.0 - y]),
            Some(value) => Err(EmbeddingError(format!(
                "{} has the coordinate {value:e}; it must be 0 or between 1e-30 and 1e30 in size",
                owner()
            ))),
        };
        let positions = self
            .positions
            .iter()
            .enumerate()
            .map(|(vertex, &point)| upward(point, &|| format!("the vertex {}", names.vertex(vertex))));
        let positions: Vec<Position> = positions.collect::<Result<_, _>>()?;
        let mut segments = Vec::with_capacity(skeleton.links().len());
        for (link, bends) in self.bends.iter().enumerate() {
            let [mut from, end] = skeleton.links()[link].ends().map(|end| positions[end]);
            for to in bends
                .iter()
                .map(|&bend| upward(bend, &|| format!("a bend of {}", names.link(skeleton, link))))
                .chain([Ok(end)])
            {
                let (to, start) = (to?, from);
                if to != start {
                    segments.push(LinkSegment {
                        ends: if start < to { [start, to] } else { [to, start] },
                        link,
                        is_forward: start < to,
                    });
                }
                from = to;
            }
        }
        Ok((positions, segments))
    }
}
