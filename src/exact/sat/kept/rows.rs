//! The order within each layer. A plan leaves some of it open, such as on which side a spike from the top of a face passes
//! one from the bottom. So where pins ask for an order, and the first drawing of a plan breaks it, it gets variables.
//!
//! An *item* is a vertex or, numbered after those, a link. On the layer of one of its ends, a link lies at that end.

use hashbrown::HashMap;

use super::super::solver::Lit;
use super::guided::Guided;
use super::parts::Parts;
use crate::embedding::{Embedding, twin};
use crate::exact::sat::terms::Halted;
use crate::instance::{Arrangement, Pinning, Stop};

/// The circles of three items that one layer has forbidden at a time. More slow the solver down, and teach it little.
const CIRCLES_AT_ONCE: usize = 2000;

pub(super) fn clause_estimate(embedding: &Embedding, layers: i32) -> u64 {
    let (vertices, links) =
        (embedding.skeleton.vertex_count() as u64, embedding.skeleton.links().len() as u64);
    ((vertices + links) * (vertices + 7 * links)).saturating_mul(layers as u64)
}

struct Row {
    /// For each item and each earlier one, whether the earlier lies further left.
    follows: Vec<Vec<Lit>>,
    /// Whether a vertex lies on the layer, or a link passes it.
    is_here: Vec<Lit>,
}

impl Row {
    fn left(&self, one: usize, other: usize) -> Lit {
        if one < other { self.follows[other][one] } else { !self.follows[one][other] }
    }
}

pub(super) struct Rows(Vec<Row>);

impl Rows {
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
                cross_gap(solver, parts, [above, &row], layer - 1, stop)?;
                turn_corners(solver, parts, [above, &row], layer - 1);
            }
            rows.push(row);
        }
        Ok(Self(rows))
    }

    /// The arrangement, if the assignment orders every layer. If not, the circles that it has are forbidden.
    pub fn decode(&self, solver: &mut Guided, embedding: &Embedding, layer: Vec<u32>) -> Option<Arrangement> {
        let (mut arrangement, mut is_ordered) = (Arrangement::on_layers(&embedding.skeleton, layer), true);
        for row in &self.0 {
            let items: Vec<usize> =
                (0..row.is_here.len()).filter(|&item| solver.holds(row.is_here[item])).collect();
            let is_left = |one: usize, other: usize| one != other && solver.holds(row.left(one, other));
            let mut ranked: Vec<(usize, usize)> = items
                .iter()
                .map(|&item| (items.iter().filter(|&&other| is_left(other, item)).count(), item))
                .collect();
            ranked.sort_unstable();
            for &(x, item) in &ranked {
                match item.checked_sub(embedding.skeleton.vertex_count()) {
                    None => arrangement.x[item] = x as u32,
                    Some(link) => arrangement.bends[link].push(x as u32),
                }
            }
            // An item that lies left of one with no greater rank closes a circle with it.
            let pairs = ranked
                .iter()
                .enumerate()
                .flat_map(|(at, &(_, a))| ranked[..at].iter().map(move |&(_, b)| [a, b]));
            let circles = pairs.filter(|&[a, b]| is_left(a, b)).flat_map(|[a, b]| {
                items
                    .iter()
                    .filter(move |&&c| is_left(b, c) && is_left(c, a))
                    .map(move |&c| [[a, b], [b, c], [c, a]])
            });
            for circle in circles.take(CIRCLES_AT_ONCE).collect::<Vec<_>>() {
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

fn new_row(solver: &mut Guided, parts: Parts<'_>, layer: i32, guess: &Arrangement) -> Row {
    let skeleton = &parts.embedding.skeleton;
    let links = 0..skeleton.links().len();
    let x: Vec<u32> = guess
        .x
        .iter()
        .copied()
        .chain(links.clone().map(|link| guess.x_at(skeleton, link, layer as u32)))
        .collect();
    let follows = (0..x.len())
        .map(|item| (0..item).map(|earlier| solver.fresh(x[earlier] <= x[item])).collect())
        .collect();
    let mut is_here: Vec<Lit> =
        skeleton.vertices().map(|vertex| parts.levels.is_on(solver, vertex, 2 * layer)).collect();
    is_here.extend(links.map(|link| stretches(solver, parts, link, [2 * layer - 2, 2 * layer + 2])));
    Row { follows, is_here }
}

/// A slanted link lies at its end. Between the ends of a flat one lie the links that cross it, in order, and nothing else.
fn attach_links(solver: &mut Guided, parts: Parts<'_>, row: &Row, stop: &Stop) -> Result<(), Halted> {
    let Parts { embedding, corners, .. } = parts;
    let (links, vertices) = (embedding.skeleton.links(), embedding.skeleton.vertex_count());
    for (link, ends) in links.iter().map(|link| link.ends()).enumerate() {
        Halted::check(stop)?;
        let first_dart = embedding.dart_from(ends[0], link);
        let (is_flat, runs_east) = (corners.is_flat[first_dart], corners.rises[first_dart]);
        for end in ends {
            let is_apart = |&item: &usize| {
                item.checked_sub(vertices).map_or(item != end, |other| !links[other].has(end))
            };
            for item in (0..row.is_here.len()).filter(is_apart) {
                solver.equal(
                    row.left(vertices + link, item),
                    row.left(end, item),
                    &[!row.is_here[end], is_flat],
                );
            }
        }
        let elsewhere = [!is_flat, !row.is_here[ends[0]]];
        let crossing = embedding.crossings_of(link).map(|(other, _)| vertices + other);
        let along: Vec<usize> = [ends[0]].into_iter().chain(crossing).chain([ends[1]]).collect();
        along.windows(2).for_each(|two| solver.equal(row.left(two[0], two[1]), runs_east, &elsewhere));
        for item in (0..row.is_here.len()).filter(|item| is_flat != Lit::FALSE && !along.contains(item)) {
            let [first, second] = ends.map(|end| row.left(end, item));
            solver.equal(first, second, &[elsewhere[0], elsewhere[1], !row.is_here[item]]);
        }
    }
    Ok(())
}

/// Two links keep their order through the gap below `layer`, unless their crossing lies in it.
fn cross_gap(
    solver: &mut Guided,
    parts: Parts<'_>,
    [above, below]: [&Row; 2],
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

/// The rotations at the vertices and crossings that bound a gap or lie in it, and the order of the crossings in it.
fn turn_corners(solver: &mut Guided, parts: Parts<'_>, [above, below]: [&Row; 2], layer: i32) {
    let Parts { embedding, corners, levels } = parts;
    let (plane, gap) = (&embedding.plane, 2 * layer + 1);
    let item = |dart: usize| embedding.skeleton.vertex_count() + embedding.link_of(dart);
    let off = |dart: usize, level: i32| {
        [!levels.at_least(plane.tail(dart), level), levels.at_least(plane.tail(dart), level + 1)]
    };
    for dart in plane.darts().filter(|&dart| plane.next(dart) != dart) {
        let (next, is_vertex) = (plane.next(dart), embedding.is_vertex(plane.tail(dart)));
        // Counterclockwise is from right to left above a node, and from left to right below it.
        for (is_turn, level, in_order) in [
            (corners.is_valley[dart], gap + i32::from(is_vertex), above.left(item(next), item(dart))),
            (corners.is_peak[dart], gap - i32::from(is_vertex), below.left(item(dart), item(next))),
        ] {
            let [higher, lower] = off(dart, level);
            solver.add(&[!is_turn, corners.is_large[dart], corners.is_flat[dart], higher, lower, in_order]);
        }
        if !is_vertex && !embedding.is_vertex(plane.head(dart)) {
            // East of a falling dart, the link that crosses it later is the lower one.
            let excuses = [&off(dart, gap)[..], &off(twin(dart), gap), &[corners.rises[dart]]].concat();
            solver.equal(above.left(item(next), item(plane.next(twin(dart)))), corners.rises[next], &excuses);
        }
    }
}
