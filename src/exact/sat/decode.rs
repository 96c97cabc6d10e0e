//! Turns an assignment into an arrangement.
//!
//! The assignment says between which vertices a link passes each layer, but not in which order the
//! links in one such slot lie. They keep the order that they had on the layer above; links that
//! leave one vertex together are ordered by where they part. So no two cross unless they must.

use super::relations::Relations;
use super::solver::Assignment;
use crate::instance::{Arrangement, Task, close_gaps};

pub(super) fn layers(relations: &Relations, assignment: &Assignment) -> Vec<u32> {
    let n = relations.vertices;
    let higher = |v: usize| (0..n).filter(|&u| assignment.holds(relations.above(u, v))).count() as u32;
    let mut layer: Vec<u32> = (0..n).map(higher).collect();
    close_gaps(&mut layer);
    layer
}

pub(super) fn arrangement(
    task: Task<'_>,
    relations: &Relations,
    assignment: &Assignment,
    layer: Vec<u32>,
) -> Arrangement {
    let skeleton = task.skeleton;
    let mut arrangement = Arrangement::on_layers(skeleton, layer);
    arrangement.misfit = relations.bound.iter().map(|&bound| !assignment.holds(bound)).collect();
    let mut rows = vec![Vec::new(); arrangement.height() as usize];
    skeleton.vertices().for_each(|v| rows[arrangement.layer[v] as usize].push(v));
    let left_of = |object: usize, row: &[usize]| {
        row.iter().filter(|&&w| assignment.holds(relations.left(w, object))).count()
    };

    // Vertices take the odd slots, and the spaces around them the even ones.
    let slot: Vec<usize> =
        skeleton.vertices().map(|v| 2 * left_of(v, &rows[arrangement.layer[v] as usize]) + 1).collect();
    let ends = |link: usize| arrangement.ends_from_top(skeleton, link);
    let courses: Vec<Vec<usize>> = (0..skeleton.links().len())
        .map(|link| {
            let ([upper, lower], (top, bottom)) = (ends(link), arrangement.span(skeleton, link));
            let passes = (top + 1..bottom).map(|layer| {
                let row = &rows[layer as usize];
                if arrangement.misfit[link] {
                    let share = |v: usize| slot[v] * row.len() / rows[arrangement.layer[v] as usize].len();
                    (share(upper) + share(lower) + 2) / 4 * 2
                } else {
                    2 * left_of(relations.object(link), row)
                }
            });
            passes.chain([slot[lower]]).collect()
        })
        .collect();
    let uppers: Vec<usize> = (0..courses.len()).map(|link| ends(link)[0]).collect();

    for (layer, row) in (0..).zip(&rows) {
        let mut items: Vec<(usize, u32, &[usize], usize)> =
            row.iter().map(|&v| (slot[v], 0, &[][..], v)).collect();
        for (link, course) in courses.iter().enumerate() {
            let (top, bottom) = arrangement.span(skeleton, link);
            if top < layer && layer < bottom {
                let rest = &course[(layer - top - 1) as usize..];
                let x_above = arrangement.bends[link].last().copied().unwrap_or(arrangement.x[uppers[link]]);
                items.push((rest[0], x_above, rest, link));
            }
        }
        items.sort_unstable();
        for (x, (slot, _, _, index)) in (0..).zip(items) {
            if slot % 2 == 1 {
                arrangement.x[index] = x;
            } else {
                arrangement.bends[index].push(x);
            }
        }
    }
    arrangement
}
