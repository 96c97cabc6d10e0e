//! Finds the outer region of each component.

use super::segment::{LinkSegment, SegmentCrossing};
use super::sweep::LeftExtreme;
use crate::embedding::planarization::Embedding;

/// Sets `outer` and `was_nested` in `embedding`. `crossings` must be sorted by link, and along each link.
///
/// The first of `left_extremes` in a component is its leftmost point, and has the outer region above it.
pub(super) fn find_outer_regions(
    embedding: &mut Embedding,
    segments: &[LinkSegment],
    crossings: &[SegmentCrossing],
    left_extremes: &[LeftExtreme],
) {
    let (component, count) = embedding.plane.components();
    // Finds the dart with the upper side of segment `index` on its left, `passed` crossings from the left.
    let upper_side = |index: usize, passed: usize| {
        let LinkSegment { link, is_forward, .. } = segments[index];
        let own_start = crossings.partition_point(|crossing| segments[crossing.segment as usize].link < link);
        let up_to = |is_inside| {
            crossings.partition_point(|crossing| {
                (crossing.segment as usize, crossing.is_inside) <= (index, is_inside)
            })
        };
        let arc = if is_forward { up_to(false) + passed } else { up_to(true) - passed };
        2 * (embedding.first_arc[link] as usize + arc - own_start) + usize::from(!is_forward)
    };
    let (mut is_met, mut is_outer) = (vec![false; count], vec![false; embedding.plane.face_count()]);
    let (mut outer, mut was_nested) = (Vec::new(), false);
    for extreme in left_extremes {
        let dart = extreme.highest.map(|segment| upper_side(segment, 0));
        let Some(node) = extreme.vertex.or(dart.map(|dart| embedding.plane.tail(dart))) else { continue };
        if !std::mem::replace(&mut is_met[component[node] as usize], true) {
            dart.into_iter().for_each(|dart| is_outer[embedding.plane.face(dart)] = true);
            outer.extend(dart);
            // The component is nested if the face between it and the segment below it is an inner one.
            was_nested |= extreme.below.is_some_and(|(segment, passed)| {
                !is_outer[embedding.plane.face(upper_side(segment, passed))]
            });
        }
    }
    (embedding.outer, embedding.was_nested) = (outer, was_nested);
}
