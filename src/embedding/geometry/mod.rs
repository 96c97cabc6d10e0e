//! The embedding of a drawing with coordinates, by exact predicates.

mod exact;
mod status;
mod sweep;

use hashbrown::HashMap;

use super::rotations::check_crossings;
use super::{Embedding, EmbeddingError, Names, Weave};
use crate::model::{Graph, Skeleton, Vertex};
use exact::{SIZES, Xy, order_along};
use sweep::{Outpost, Sweep};

/// A drawing of a skeleton, with y growing downward.
pub(crate) struct Lines {
    pub positions: Vec<Xy>,
    /// For each link, from its first end to its second.
    pub bends: Vec<Vec<Xy>>,
}

/// The segments of a link follow each other, in its direction.
struct Segment {
    /// The one with the lesser x, or else y, comes first. Here y grows upward.
    ends: [Xy; 2],
    link: usize,
    is_forward: bool,
}

impl Segment {
    fn directed(&self) -> [Xy; 2] {
        if self.is_forward { self.ends } else { [self.ends[1], self.ends[0]] }
    }
}

/// One link's view of a crossing.
#[derive(Clone, Copy)]
struct Meeting {
    segment: u32,
    /// If not, the crossing is the bend at which the segment starts.
    is_inside: bool,
    other: u32,
    is_rightward: bool,
}

impl Lines {
    /// Of parallel edges, the first gives the line.
    pub(super) fn of_graph(graph: &Graph, skeleton: &Skeleton) -> Result<Self, EmbeddingError> {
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

    /// `graph` names the vertices in messages.
    pub fn embed(self, skeleton: Skeleton, graph: &Graph) -> Result<Embedding, EmbeddingError> {
        let names = Names { graph };
        let (positions, segments) = self.segments(&skeleton, names)?;
        let Sweep { around, mut meetings, outposts, .. } =
            Sweep::run(&positions, &segments, &skeleton, names)?;

        let line = |segment: u32| segments[segment as usize].directed();
        let order = |a: &Meeting, b: &Meeting| {
            let along = || {
                if a.is_inside {
                    order_along(line(a.segment), line(a.other), line(b.other))
                } else {
                    std::cmp::Ordering::Equal
                }
            };
            (a.segment, a.is_inside).cmp(&(b.segment, b.is_inside)).then_with(along)
        };
        meetings.sort_unstable_by(order);
        let link = |segment: u32| segments[segment as usize].link;
        if let Some(two) = meetings.windows(2).find(|two| order(&two[0], &two[1]).is_eq()) {
            let links = [two[0].segment, two[0].other, two[1].other].map(link);
            return Err(EmbeddingError(format!(
                "the edges {} pass through one point",
                names.links(&skeleton, &links)
            )));
        }
        let mut weave = Weave { around, crossings: vec![Vec::new(); skeleton.links().len()] };
        meetings.iter().for_each(|meeting| {
            weave.crossings[link(meeting.segment)].push((link(meeting.other) as u32, meeting.is_rightward))
        });
        check_crossings(&weave, &skeleton, names)?;

        let mut embedding = weave.embed(skeleton);
        find_outer_regions(&mut embedding, &segments, &meetings, &outposts);
        let bearing = |[from, to]: [Xy; 2]| (to[1] - from[1]).atan2(to[0] - from[0]) as f32;
        let bearings = segments.chunk_by(|a, b| a.link == b.link).map(|own| {
            let [from, to] = own[own.len() - 1].directed();
            [bearing(own[0].directed()), bearing([to, from])]
        });
        embedding.bearings = bearings.collect();
        Ok(embedding)
    }

    fn segments(
        &self,
        skeleton: &Skeleton,
        names: Names<'_>,
    ) -> Result<(Vec<Xy>, Vec<Segment>), EmbeddingError> {
        let upward = |[x, y]: Xy, owner: &dyn Fn() -> String| match [x, y]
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
        let positions: Vec<Xy> = positions.collect::<Result<_, _>>()?;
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
                    segments.push(Segment {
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

/// Above its leftmost point, a component borders on its outer region.
fn find_outer_regions(
    embedding: &mut Embedding,
    segments: &[Segment],
    meetings: &[Meeting],
    outposts: &[Outpost],
) {
    let (component, count) = embedding.plane.components();
    // The dart that has the upper side of a segment on its left, after `passed` crossings from the left.
    let upper_side = |index: usize, passed: usize| {
        let Segment { link, is_forward, .. } = segments[index];
        let own_start = meetings.partition_point(|meeting| segments[meeting.segment as usize].link < link);
        let up_to = |is_inside| {
            meetings.partition_point(|meeting| {
                (meeting.segment as usize, meeting.is_inside) <= (index, is_inside)
            })
        };
        let piece = if is_forward { up_to(false) + passed } else { up_to(true) - passed };
        2 * (embedding.first_piece[link] as usize + piece - own_start) + usize::from(!is_forward)
    };
    let (mut is_met, mut is_outer) = (vec![false; count], vec![false; embedding.plane.face_count()]);
    let (mut outer, mut was_nested) = (Vec::new(), false);
    for outpost in outposts {
        let dart = outpost.highest.map(|segment| upper_side(segment, 0));
        let Some(node) = outpost.vertex.or(dart.map(|dart| embedding.plane.tail(dart))) else { continue };
        if !std::mem::replace(&mut is_met[component[node] as usize], true) {
            dart.into_iter().for_each(|dart| is_outer[embedding.plane.face(dart)] = true);
            outer.extend(dart);
            was_nested |= outpost.below.is_some_and(|(segment, passed)| {
                !is_outer[embedding.plane.face(upper_side(segment, passed))]
            });
        }
    }
    (embedding.outer, embedding.was_nested) = (outer, was_nested);
}
