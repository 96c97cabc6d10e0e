//! Turns pathwidth into a lower bound on the height. `docs/pathwidth.md` gives the source of each limit.

use std::fmt;
use std::ops::RangeInclusive;

use super::lower::{self, Effort};
use super::trees;
use crate::model::{Class, Rooted, Skeleton, Style};

/// The search gets no more steps for each vertex, so that many small components take linear time too.
const STEPS_PER_VERTEX: u64 = 400;
const STEP_LIMIT: u64 = 100_000;
const MINOR_LINKS: usize = 5_000;

/// The greatest pathwidth of a graph that has a drawing on so many layers, where a theorem gives one.
fn room(class: Class, style: Style, layers: u32) -> Option<usize> {
    let (layers, flat) = (layers as usize, usize::from(style.allows_flat()));
    match class {
        Class::KPlanar(0) => Some(layers - 1 + flat),
        // A 1-planar drawing is fan-planar, and two layers leave no room for a long edge.
        Class::FanPlanar | Class::KPlanar(1) if !style.allows_long() || layers <= 2 => {
            Some(2 * layers - 2 + flat)
        }
        _ => None,
    }
}

/// A pathwidth that is too great for all heights below `layers`. It prints as a clause.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Excess {
    pub layers: u32,
    width: usize,
    room: usize,
    class: Class,
    style: Style,
}

impl fmt::Display for Excess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { layers, width, room, class, style } = *self;
        let place = if layers == 2 { "one layer".into() } else { format!("{} layers", layers - 1) };
        write!(f, "the pathwidth is at least {width}, and {class} {style} drawings on {place} allow {room}")
    }
}

/// Rules out, if it can do so cheaply, the first few of the heights that are `open` for a connected graph.
/// They start at 1 or more.
pub(crate) fn excess(
    skeleton: &Skeleton,
    class: Class,
    style: Style,
    open: RangeInclusive<u32>,
) -> Option<Excess> {
    let known = *open.start();
    let harmless = room(class, style, known)?;
    let count = skeleton.vertex_count();
    let cycles = skeleton.links().len() + 1 - count;
    // Most small graphs are too sparse to exceed the room: each cycle adds at most 1 to the width of a tree.
    // The smallest trees of pathwidth 1, 2, 3, ... have 2, 7, 22, ... vertices.
    let smallest_trees = std::iter::successors(Some(2), |size| Some(3 * size + 1));
    let widest_tree = smallest_trees.take_while(|&size| size <= count).count();
    let widest = (widest_tree + cycles).min(count - 1);
    if widest <= harmless {
        return None;
    }
    let mut width = harmless;
    if widest_tree > harmless {
        width = width.max(trees::width(&Rooted::new(skeleton, 0)));
    }
    if cycles > 0 {
        let rooms = open.map_while(|layers| room(class, style, layers).filter(|&room| room < widest));
        let enough = rooms.last()? + 1;
        let steps = (count as u64 * STEPS_PER_VERTEX).min(STEP_LIMIT);
        width = lower::raise(skeleton, width, enough, &mut Effort { steps, minor_links: MINOR_LINKS }).bound;
    }
    let too_low = |layers| {
        let room = room(class, style, layers).filter(|&room| room < width)?;
        Some(Excess { layers: layers + 1, width, room, class, style })
    };
    (known..).map_while(too_low).last()
}
