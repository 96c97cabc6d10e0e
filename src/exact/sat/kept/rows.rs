//! The order within each layer. A plan leaves some of it open, such as on which side a spike from the top of a face passes
//! one from the bottom. So where pins ask for an order, and the first drawing of a plan breaks it, it gets variables.
//!
//! An *object* is a vertex or, numbered after those, a link. On the layer of one of its ends, a link lies at that end.

use hashbrown::HashMap;

use super::super::solver::Lit;
use super::guided::Guided;
use super::parts::Parts;
use crate::embedding::{Embedding, twin};
use crate::exact::sat::terms::Halted;
use crate::instance::{Arrangement, Pinning, Stop};

/// The most cycles in the order of one layer that are forbidden at a time. More slow the solver down, and teach it
/// little.
const CYCLES_AT_ONCE: usize = 2000;

pub(super) fn clause_estimate(embedding: &Embedding, layers: i32) -> u64 {
    let (vertices, links) =
        (embedding.skeleton.vertex_count() as u64, embedding.skeleton.links().len() as u64);
    ((vertices + links) * (vertices + 7 * links)).saturating_mul(layers as u64)
}

struct LayerOrder {
    /// For each object and each earlier one, whether the earlier lies further left.
    follows: Vec<Vec<Lit>>,
    /// Whether a vertex lies on the layer, or a link passes it.
    is_here: Vec<Lit>,
}

impl LayerOrder {
    fn left(&self, one: usize, other: usize) -> Lit {
        if one < other { self.follows[other][one] } else { !self.follows[one][other] }
    }
}

pub(super) struct LayerOrders(Vec<LayerOrder>);

impl LayerOrders {
    pub fn encode(
        solver: &mut Guided,
        parts: Parts<'_>,
        pins: &Pinning,
        guess: &Arrangement,
        stop: &Stop,
    ) -> Result<Self, Halted> {
        let mut rows = Vec::new();
        for layer in 0..parts.levels.layers() {
            Halted::check(stop)?;
            let row = new_row(solver, parts, layer, guess);
            for &[left, right] in pins.groups.iter().flat_map(|group| &group.order) {
                solver.add(&[!row.is_here[left], row.left(left, right)]);
            }
            attach_links(solver, parts, &row, stop)?;
            if let Some(above) = rows.last() {
                cross_strip(solver, parts, [above, &row], layer - 1, stop)?;
                turn_corners(solver, parts, [above, &row], layer - 1);
            }
            rows.push(row);
        }
        Ok(Self(rows))
    }

    /// Returns the arrangement, if the assignment orders every layer. If not, it forbids the cycles in those orders.
    pub fn decode(&self, solver: &mut Guided, embedding: &Embedding, layer: Vec<u32>) -> Option<Arrangement> {
        let (mut arrangement, mut is_ordered) = (Arrangement::on_layers(&embedding.skeleton, layer), true);
        for row in &self.0 {
            let objects: Vec<usize> =
                (0..row.is_here.len()).filter(|&object| solver.holds(row.is_here[object])).collect();
            let is_left = |one: usize, other: usize| one != other && solver.holds(row.left(one, other));
            let mut ranked: Vec<(usize, usize)> = objects
                .iter()
                .map(|&object| (objects.iter().filter(|&&other| is_left(other, object)).count(), object))
                .collect();
            ranked.sort_unstable();
            for &(x, object) in &ranked {
                match object.checked_sub(embedding.skeleton.vertex_count()) {
                    None => arrangement.x[object] = x as u32,
                    Some(link) => arrangement.bends[link].push(x as u32),
                }
            }
            // An object that lies left of one with no greater rank closes a cycle with it.
            let pairs = ranked
                .iter()
                .enumerate()
                .flat_map(|(at, &(_, a))| ranked[..at].iter().map(move |&(_, b)| [a, b]));
            let cycles = pairs.filter(|&[a, b]| is_left(a, b)).flat_map(|[a, b]| {
                objects
                    .iter()
                    .filter(move |&&c| is_left(b, c) && is_left(c, a))
                    .map(move |&c| [[a, b], [b, c], [c, a]])
            });
            for circle in cycles.take(CYCLES_AT_ONCE).collect::<Vec<_>>() {
                solver.add(&circle.map(|[one, other]| !row.left(one, other)));
                solver.add(&circle.map(|[one, other]| row.left(one, other)));
                is_ordered = false;
            }
        }
        is_ordered.then_some(arrangement)
    }
}

/// Whether a link has an end at or above one level, and an end at or below another.
fn stretches(solver: &mut Guided, parts: Parts<'_>, link: usize, [top, bottom]: [i32; 2]) -> Lit {
    let [a, b] = parts.embedding.skeleton.links()[link].ends();
    let [down, up] = [[a, b], [b, a]].map(|[upper, lower]| {
        solver.and(!parts.levels.at_least(upper, top + 1), parts.levels.at_least(lower, bottom))
    });
    solver.or(down, up)
}

fn new_row(solver: &mut Guided, parts: Parts<'_>, layer: i32, guess: &Arrangement) -> LayerOrder {
    let skeleton = &parts.embedding.skeleton;
    let links = 0..skeleton.links().len();
    let x: Vec<u32> = guess
        .x
        .iter()
        .copied()
        .chain(links.clone().map(|link| guess.x_at(skeleton, link, layer as u32)))
        .collect();
    let follows = (0..x.len())
        .map(|object| (0..object).map(|earlier| solver.fresh(x[earlier] <= x[object])).collect())
        .collect();
    let mut is_here: Vec<Lit> =
        skeleton.vertices().map(|vertex| parts.levels.is_on(solver, vertex, 2 * layer)).collect();
    is_here.extend(links.map(|link| stretches(solver, parts, link, [2 * layer - 2, 2 * layer + 2])));
    LayerOrder { follows, is_here }
}

/// A slanted link lies at its end. Between the ends of a flat one lie the links that cross it, in order, and nothing else.
fn attach_links(solver: &mut Guided, parts: Parts<'_>, row: &LayerOrder, stop: &Stop) -> Result<(), Halted> {
    let Parts { embedding, corners, .. } = parts;
    let (links, vertices) = (embedding.skeleton.links(), embedding.skeleton.vertex_count());
    for (link, ends) in links.iter().map(|link| link.ends()).enumerate() {
        Halted::check(stop)?;
        let first_dart = embedding.dart_from(ends[0], link);
        let (is_flat, runs_east) = (corners.is_flat[first_dart], corners.rises[first_dart]);
        for end in ends {
            let is_apart = |&object: &usize| {
                object.checked_sub(vertices).map_or(object != end, |other| !links[other].has(end))
            };
            for object in (0..row.is_here.len()).filter(is_apart) {
                solver.equal(
                    row.left(vertices + link, object),
                    row.left(end, object),
                    &[!row.is_here[end], is_flat],
                );
            }
        }
        let elsewhere = [!is_flat, !row.is_here[ends[0]]];
        let crossing = embedding.crossings_of(link).map(|(other, _)| vertices + other);
        let along: Vec<usize> = [ends[0]].into_iter().chain(crossing).chain([ends[1]]).collect();
        along.windows(2).for_each(|two| solver.equal(row.left(two[0], two[1]), runs_east, &elsewhere));
        for object in (0..row.is_here.len()).filter(|object| is_flat != Lit::FALSE && !along.contains(object))
        {
            let [first, second] = ends.map(|end| row.left(end, object));
            solver.equal(first, second, &[elsewhere[0], elsewhere[1], !row.is_here[object]]);
        }
    }
    Ok(())
}

/// Two links keep their order through the strip below `layer`, unless their crossing lies in it.
fn cross_strip(
    solver: &mut Guided,
    parts: Parts<'_>,
    [above, below]: [&LayerOrder; 2],
    layer: i32,
    stop: &Stop,
) -> Result<(), Halted> {
    let Parts { embedding, levels, .. } = parts;
    let (links, vertices) = (0..embedding.skeleton.links().len(), embedding.skeleton.vertex_count());
    let spans: Vec<Lit> =
        links.clone().map(|link| stretches(solver, parts, link, [2 * layer, 2 * layer + 2])).collect();
    for link in links {
        Halted::check(stop)?;
        let nodes = embedding.darts_of(link).skip(1).map(|dart| embedding.plane.tail(dart));
        let crossings: HashMap<usize, usize> =
            embedding.crossings_of(link).map(|(other, _)| other).zip(nodes).collect();
        for other in 0..link {
            let swaps =
                crossings.get(&other).map_or(Lit::FALSE, |&node| levels.is_on(solver, node, 2 * layer + 1));
            let [top, bottom] = [above, below].map(|row| row.left(vertices + other, vertices + link));
            solver.equal(top, bottom, &[!spans[link], !spans[other], swaps]);
        }
    }
    Ok(())
}

/// The rotations at the vertices and crossings that bound a strip or lie in it, and the order of the crossings in it.
fn turn_corners(solver: &mut Guided, parts: Parts<'_>, [above, below]: [&LayerOrder; 2], layer: i32) {
    let Parts { embedding, corners, levels } = parts;
    let (plane, strip) = (&embedding.plane, 2 * layer + 1);
    let object = |dart: usize| embedding.skeleton.vertex_count() + embedding.link_of(dart);
    let off = |dart: usize, level: i32| {
        [!levels.at_least(plane.tail(dart), level), levels.at_least(plane.tail(dart), level + 1)]
    };
    for dart in plane.darts().filter(|&dart| plane.next(dart) != dart) {
        let (next, is_vertex) = (plane.next(dart), embedding.is_vertex(plane.tail(dart)));
        // Counterclockwise is from right to left above a node, and from left to right below it.
        for (is_turn, level, in_order) in [
            (corners.is_valley[dart], strip + i32::from(is_vertex), above.left(object(next), object(dart))),
            (corners.is_peak[dart], strip - i32::from(is_vertex), below.left(object(dart), object(next))),
        ] {
            let [higher, lower] = off(dart, level);
            solver.add(&[!is_turn, corners.is_large[dart], corners.is_flat[dart], higher, lower, in_order]);
        }
        if !is_vertex && !embedding.is_vertex(plane.head(dart)) {
            // East of a falling dart, the link that crosses it later is the lower one.
            let excuses = [&off(dart, strip)[..], &off(twin(dart), strip), &[corners.rises[dart]]].concat();
            solver.equal(
                above.left(object(next), object(plane.next(twin(dart)))),
                corners.rises[next],
                &excuses,
            );
        }
    }
}
