//! The third stage, G''': three long paths join the outer face to a root on the top layer, so it stays the outer face.

use super::stage::{ChainStage, plane_graph};
use crate::embedding::{DOWN, EAST, Embedding, Plan, UP, WEST, twin};
use crate::instance::Restriction;

/// The darts by which the outer face leaves three vertices of degree 3 or more, in its order.
fn exits(before: &Embedding) -> Vec<usize> {
    let outer = before.outer.iter().flat_map(|&dart| before.plane.boundary_from(dart));
    outer.filter(|&dart| before.skeleton.degree(before.plane.tail(dart)) > 2).take(3).collect()
}

/// The number of the vertex that lies `step` edges along an escape path. G'' has `count` vertices, each path has
/// `count` edges, and all end at the root.
fn on_path(count: usize, path: usize, step: usize) -> usize {
    if step == count { 4 * count - 3 } else { count + path * (count - 1) + step - 1 }
}

pub(super) fn stage(before: &ChainStage) -> ChainStage {
    let (plane, skeleton, exits) =
        (&before.embedding.plane, &before.embedding.skeleton, exits(&before.embedding));
    let count = skeleton.vertex_count();
    let mut edges: Vec<[usize; 2]> = skeleton.links().iter().map(|link| link.ends()).collect();
    // A lone vertex has no faces to tell apart.
    let mut rings = vec![Vec::new(); if exits.is_empty() { count } else { 4 * count - 2 }];
    for dart in skeleton.vertices().flat_map(|vertex| plane.around(vertex)) {
        let escape = exits.iter().position(|&exit| exit == dart).map(|path| on_path(count, path, 1));
        rings[plane.tail(dart)].extend([plane.head(dart)].into_iter().chain(escape));
    }
    for (path, &exit) in exits.iter().enumerate() {
        for step in 1..=count {
            let (from, to) = (
                if step == 1 { plane.tail(exit) } else { on_path(count, path, step - 1) },
                on_path(count, path, step),
            );
            edges.push([from, to]);
            rings[to].push(from);
            rings[from].extend((step > 1).then_some(to));
        }
    }
    let mut restrictions = ChainStage::inherited(before, 4, 2);
    restrictions.extend(exits.first().map(|_| Restriction::OnLayers {
        vertex: rings.len() - 1,
        first: 0,
        step: 0,
    }));
    let paths = (0..skeleton.links().len()).map(|link| vec![link]).collect();
    ChainStage {
        embedding: plane_graph(&edges, &rings),
        layers: 4 * before.layers + 1,
        restrictions,
        scale: 4,
        offset: 2,
        paths,
    }
}

/// A place where a path passes a layer of G''. Vertex x has the position 2x + 1, so the spaces are even.
#[derive(Clone, Copy, PartialEq, Eq)]
struct LayerPassage {
    layer: u32,
    position: u32,
    is_up: bool,
}

/// Returns each path with its exit, in the order in which the outer face meets them from the upper left corner.
fn from_the_top(before: &Embedding, plan: &Plan, x: &[u32]) -> Vec<(usize, usize)> {
    let (plane, exits) = (&before.plane, exits(before));
    let first = before.skeleton.vertices().min_by_key(|&vertex| (plan.level[vertex], x[vertex]));
    let faces_west =
        |&dart: &usize| (1..plan.angle(plane, dart)).any(|step| (plan.heading[dart] + step) % 4 == WEST);
    let corner = first.and_then(|vertex| plane.around(vertex).find(faces_west));
    let walk = corner.into_iter().flat_map(|corner| plane.boundary_from(corner).skip(1).chain([corner]));
    walk.filter_map(|dart| Some((exits.iter().position(|&exit| exit == dart)?, dart))).collect()
}

/// Turns a plan of G'' into one of `target`, which is G'''.
///
/// Each path follows the outer face to the top, pulled tight. The first goes backward and the others forward, so that
/// none overtakes another and at most two pass below the drawing. Where they turn together, they nest.
pub(super) fn lift(before: &Embedding, plan: &Plan, target: &Embedding) -> Plan {
    let (plane, count) = (&before.plane, before.skeleton.vertex_count());
    let realizer = before.realizer(plan);
    let x = realizer.positions();
    let mut lifted = Plan::blank(&target.plane);
    (0..count).for_each(|vertex| lifted.level[vertex] = 4 * plan.level[vertex] + 4);
    lifted.heading[..plan.heading.len()].copy_from_slice(&plan.heading);
    lifted.is_full[..plan.is_full.len()].copy_from_slice(&plan.is_full);

    let mut arrivals = Vec::new();
    let top = plan.level[..count].iter().min().map_or(0, |level| level / 2);
    for (rank, (path, exit)) in (0..).zip(from_the_top(before, plan, &x)) {
        let (is_forward, start, angle) = (rank > 0, plane.tail(exit), plan.angle(plane, exit));
        let own_hits = (1..angle).filter(|step| (plan.heading[exit] + step).is_multiple_of(2)).count();
        let mut hits = realizer.hits(exit);
        if !is_forward {
            hits.rotate_left(own_hits);
            hits.reverse();
        }
        // The path starts right beside the dart at its end of the corner, and may swing round its vertex.
        let beside = plan.heading[if is_forward { plane.next(exit) } else { exit }];
        let is_up = beside == UP || beside == if is_forward { WEST } else { EAST };
        let mut way =
            vec![(LayerPassage { layer: plan.level[start] / 2, position: 2 * x[start] + 1, is_up }, false)];
        for (at, hit) in hits.iter().enumerate() {
            let (last, _) = way[way.len() - 1];
            let passage = LayerPassage {
                layer: hit.layer,
                position: 2 * (x[hit.item] + u32::from(!hit.is_up)),
                is_up: hit.is_up == is_forward,
            };
            if last.layer == top && last.is_up {
                break;
            } else if last == (LayerPassage { is_up: !passage.is_up, ..passage }) {
                way.pop();
            } else {
                way.push((passage, at < own_hits));
            }
        }
        let swings = way.iter().filter(|&&(_, is_own)| is_own).count();
        way[swings].0.position = way[0].0.position;
        let way: Vec<LayerPassage> = way[swings..].iter().map(|&(passage, _)| passage).collect();
        let dart = |step: usize| 2 * (before.skeleton.links().len() + path * count + step - 1);
        let swept = 2 * swings as u8 + (beside + 1) % 2;
        let [first_part, second_part] =
            if is_forward { [angle - swept, swept] } else { [swept, angle - swept] };
        (lifted.is_full[exit], lifted.is_full[dart(1)]) = (first_part == 4, second_part == 4);

        let mut step = 1;
        for two in way.windows(2).filter(|two| two[0].is_up != two[1].is_up) {
            let is_left_turn = two[0].is_up == (two[1].position < two[0].position);
            let (distance, level) =
                (2 * if is_left_turn { 1 + rank } else { 3 - rank }, 8 * two[0].layer + 4);
            lifted.level[on_path(count, path, step)] =
                if two[0].is_up { level - distance } else { level + distance };
            lifted.set_heading(dart(step), if two[0].is_up { UP } else { DOWN });
            lifted.is_full[if is_left_turn { twin(dart(step)) } else { dart(step + 1) }] = true;
            step += 1;
        }
        // The vertices that no turn needs run along the layer below the root.
        for step in step..=count {
            lifted.level[on_path(count, path, step)] = if step == count { 0 } else { 2 };
            lifted.aim(&target.plane, dart(step), EAST);
        }
        arrivals.push((way[way.len() - 1].position, rank, twin(dart(count))));
    }
    arrivals.into_iter().max().into_iter().for_each(|(.., eastmost)| lifted.is_full[eastmost] = true);
    lifted
}
