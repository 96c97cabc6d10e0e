//! Reads the embedding of a drawing from its coordinates, with exact predicates.
//!
//! `lines` cuts the links into segments, and `sweep` finds the rotations and crossings. `outer` finds the
//! outer regions. If links cross as no layered drawing can, `tangles` judges that and `untangle` mends it.

mod exact;
mod lines;
mod outer;
mod segment;
mod sweep;
mod sweep_line;
mod tangles;
mod untangle;

use std::cmp::Ordering;

use super::error::{EmbeddingError, MessageNames};
use super::link_orders::Weave;
use super::planarization::Embedding;
use super::rotations::check_crossings;
use crate::instance::{Skeleton, Stop};
use exact::{Position, order_along};
use lines::Polylines;
use segment::{LinkSegment, SegmentCrossing};
use sweep::SegmentSweep;

/// Returns the embedding that the graph's coordinates give to `skeleton`, or `None` once `stop` is due.
pub(super) fn embed(
    skeleton: Skeleton,
    names: MessageNames<'_>,
    stop: &Stop,
) -> Result<Option<Embedding>, EmbeddingError> {
    let (positions, segments) = Polylines::of_graph(names.graph, &skeleton)?.segments(&skeleton, names)?;
    let Some(SegmentSweep { around, crossings, left_extremes, .. }) =
        SegmentSweep::run(&positions, &segments, &skeleton, names, stop)?
    else {
        return Ok(None);
    };
    let link = |segment: u32| segments[segment as usize].link;
    let mut orders = Weave { around, crossings: vec![Vec::new(); skeleton.links().len()] };
    let mut sorted = Vec::new();
    for mut own in crossings.into_iter().filter(|own| !own.is_empty()) {
        if is_late(sorted.len(), stop) {
            return Ok(None);
        }
        sort_along(&segments, &mut own).map_err(|three| {
            EmbeddingError(format!(
                "the edges {} pass through one point",
                names.links(&skeleton, &three.map(link))
            ))
        })?;
        let listed = own.iter().map(|crossing| (link(crossing.other) as u32, crossing.is_rightward));
        orders.crossings[link(own[0].segment)].extend(listed);
        sorted.append(&mut own);
    }
    let is_tangled = check_crossings(&orders, &skeleton, names).is_err();
    if is_tangled {
        tangles::check_slight(&segments, &sorted, &skeleton, names)?;
    }
    if is_late(sorted.len(), stop) {
        return Ok(None);
    }
    let mut embedding = orders.embed_numbered(skeleton, sorted.iter().map(|crossing| crossing.number));
    outer::find_outer_regions(&mut embedding, &segments, &sorted, &left_extremes);
    embedding.bearings = bearings(&segments);
    Ok(Some(if is_tangled { untangle::untangled(&embedding, names)? } else { embedding }))
}

/// Whether to give up. A drawing with few `crossings` is always read, however little time there is.
fn is_late(crossings: usize, stop: &Stop) -> bool {
    crossings > sweep::STEPS_BETWEEN_LOOKS && stop.is_due()
}

/// Sorts `own`, the crossings of one segment, in the direction of its link. The error has three segments that
/// pass through one point.
fn sort_along(segments: &[LinkSegment], own: &mut [SegmentCrossing]) -> Result<(), [u32; 3]> {
    let line = |segment: u32| segments[segment as usize].directed();
    let order = |a: &SegmentCrossing, b: &SegmentCrossing| match (a.is_inside, b.is_inside) {
        (true, true) => order_along(line(a.segment), line(a.other), line(b.other)),
        (one, other) => one.cmp(&other),
    };
    own.sort_unstable_by(order);
    let tie = own.windows(2).find(|two| order(&two[0], &two[1]) == Ordering::Equal);
    tie.map_or(Ok(()), |two| Err([two[0].segment, two[0].other, two[1].other]))
}

/// Returns the angles at which each link leaves its two ends.
fn bearings(segments: &[LinkSegment]) -> Vec<[f32; 2]> {
    let bearing = |[from, to]: [Position; 2]| (to[1] - from[1]).atan2(to[0] - from[0]) as f32;
    let bearings = segments.chunk_by(|a, b| a.link == b.link).map(|own| {
        let [from, to] = own[own.len() - 1].directed();
        [bearing(own[0].directed()), bearing([to, from])]
    });
    bearings.collect()
}
