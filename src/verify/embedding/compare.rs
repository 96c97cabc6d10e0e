//! Checks that one embedding is what is left of another when some edges are erased.

use super::edges::SimpleEdges;
use super::rotation_system::{ArcSide, RotationSystem, TracedRegions};
use crate::model::Vertex;
use crate::verify::fault::Fault;

/// Checks that `found` has the crossings, rotations and outer regions of `given`, once the edges that
/// `is_kept` rejects are erased from `given`.
pub(super) fn check_same(
    edges: &SimpleEdges<'_>,
    given: &RotationSystem,
    found: &RotationSystem,
    is_kept: impl Fn(usize) -> bool,
) -> Result<(), Fault> {
    for edge in (0..edges.ends.len()).filter(|&edge| is_kept(edge)) {
        if !given.crossings[edge].iter().filter(|crossing| is_kept(crossing.other)).eq(&found.crossings[edge])
        {
            return Err(other_crossings(edges, edge));
        }
    }
    for (vertex, (wanted, ring)) in given.around.iter().zip(&found.around).enumerate() {
        let wanted = wanted.iter().filter(|&&edge| is_kept(edge));
        let start = ring.iter().position(|edge| Some(edge) == wanted.clone().next()).unwrap_or(0);
        if !wanted.eq(ring[start..].iter().chain(&ring[..start])) {
            let id = edges.graph.id(Vertex::at(vertex));
            return Err(edges.fault(ring, |_| format!("the rotation at {id} is not the one given")));
        }
    }
    check_outer(edges, given, found, is_kept)
}

/// Returns the fault of an edge whose crossings differ from the given ones.
pub(super) fn other_crossings(edges: &SimpleEdges<'_>, edge: usize) -> Fault {
    edges.fault(&[edge], |name| format!("the crossings along {name} are not those given"))
}

/// Checks that each component of `found` has the right outer region.
///
/// Erasing edges merges regions and splits components. Join each merged region to the components that border
/// it. That gives a forest with the given outer regions as its roots, and each component must have its parent
/// as its outer region.
fn check_outer(
    edges: &SimpleEdges<'_>,
    given: &RotationSystem,
    found: &RotationSystem,
    is_kept: impl Fn(usize) -> bool,
) -> Result<(), Fault> {
    let (mut before, after) = (TracedRegions::of(edges, given)?, TracedRegions::of(edges, found)?);
    let (kept, erased): (Vec<usize>, Vec<usize>) = (0..edges.ends.len()).partition(|&edge| is_kept(edge));
    erased.into_iter().for_each(|edge| before.erase(edge));
    // Two sorted lists hold the forest: the components of each region, and the regions of each component.
    let sides = kept.iter().flat_map(|&edge| before.sides_of(edge));
    let mut by_region: Vec<(usize, usize, ArcSide)> =
        sides.map(|side| (before.region(side), after.component(side.edge), side)).collect();
    by_region.sort_unstable_by_key(|&(region, component, _)| (region, component));
    by_region.dedup_by_key(|&mut (region, component, _)| (region, component));
    let mut by_component: Vec<(usize, usize)> =
        by_region.iter().map(|&(region, component, _)| (component, region)).collect();
    by_component.sort_unstable();

    let (found_outer, mut is_reached) = (after.outer(found), vec![false; edges.ends.len()]);
    let mut open: Vec<usize> = before.outer(given).into_iter().flatten().collect();
    while let Some(region) = open.pop() {
        let beside = &by_region[by_region.partition_point(|entry| entry.0 < region)..];
        for &(_, component, side) in beside.iter().take_while(|entry| entry.0 == region) {
            if std::mem::replace(&mut is_reached[component], true) {
                continue;
            }
            let passed =
                given.crossings[side.edge][..side.after].iter().filter(|crossing| is_kept(crossing.other));
            if found_outer[component] != Some(after.region(ArcSide { after: passed.count(), ..side })) {
                let detail = |name: &str| format!("the outer region beside {name} has become an inner one");
                return Err(edges.fault(&[side.edge], detail));
            }
            let own = &by_component[by_component.partition_point(|entry| entry.0 < component)..];
            let own = own.iter().take_while(|entry| entry.0 == component).map(|entry| entry.1);
            open.extend(own.filter(|&inner| inner != region));
        }
    }
    Ok(())
}
