//! Finds the outer region of each component.

use super::segment::{Meeting, Segment};
use super::sweep::Outpost;
use crate::embedding::planarization::Embedding;

/// Above its leftmost point, a component borders on its outer region.
pub(super) fn find_outer_regions(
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
