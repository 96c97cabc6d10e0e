//! Few layers allow only a small pathwidth. `docs/methods/pathwidth.md` has the proof.

use super::bound::Bound;
use super::cause::Cause;
use crate::instance::window::Window;
use crate::instance::{Rooted, Skeleton, Task};
use crate::model::Class;
use crate::pathwidth::lower::{Comparison, Minors};
use crate::pathwidth::trees;
use crate::tuning::sizes::MOST_LINKS_FOR_QUICK_MINORS;

/// The steps that the quick search may take, for each vertex and in all. The first keeps the time linear for many small
/// components.
const STEPS_PER_VERTEX: u64 = 400;
const STEP_LIMIT: u64 = 100_000;
/// The most vertices that a reason lists when a whole spanning tree is the cause.
const NAMED_VERTICES: usize = 1_000;

/// Returns the greatest pathwidth that a graph with a drawing on `layers` layers can have. `layers` must be at least 1.
pub(crate) fn room(task: Task<'_>, layers: u32) -> usize {
    let (layers, flat) = (layers as usize, usize::from(task.style.allows_flat()));
    match task.class {
        Class::KPlanar(0) => layers - 1 + flat,
        // A 1-planar drawing is fan-planar, and two layers leave no room for a long edge.
        Class::FanPlanar | Class::KPlanar(1) if !task.style.allows_long() || layers <= 2 => {
            2 * layers - 2 + flat
        }
        Class::FanPlanar => 2 * layers - 1,
        Class::KPlanar(most) => (most as usize).saturating_mul(layers - 1).saturating_add(layers),
    }
}

/// A search for a minor of the graph whose pathwidth is too great for a given height. It never computes the pathwidth
/// itself.
pub(crate) struct PathwidthSearch {
    minors: Minors,
    /// If only a window is searched, the number in the whole graph of each of its vertices.
    vertices: Option<Vec<u32>>,
}

pub(crate) enum PathwidthReply {
    Raised(Bound),
    NotShown,
    OutOfSteps,
}

impl PathwidthSearch {
    /// Prepares a search of the whole graph. If that has more than `links` links, only a window of that size is
    /// searched, round the vertex of greatest degree.
    pub fn new(skeleton: &Skeleton, links: usize) -> Self {
        let centre = (skeleton.links().len() > links)
            .then(|| skeleton.vertices().max_by_key(|&v| skeleton.degree(v)))
            .flatten();
        match centre {
            Some(centre) => Self::in_window(Window::around(skeleton, centre, links, links)),
            None => Self { minors: Minors::of(skeleton), vertices: None },
        }
    }

    pub fn in_window(window: Window) -> Self {
        Self { minors: Minors::of(&window.skeleton), vertices: Some(window.vertices) }
    }

    /// Tries to rule out `layers` layers, and takes the steps that it uses off `steps`. `layers` must be no fewer than
    /// in the last call.
    pub fn rule_out(&mut self, task: Task<'_>, layers: u32, steps: &mut u64) -> PathwidthReply {
        let minor = match self.minors.compare(room(task, layers), steps) {
            Comparison::Wider(minor) => minor,
            Comparison::NotShown(_) => return PathwidthReply::NotShown,
            Comparison::OutOfSteps => return PathwidthReply::OutOfSteps,
        };
        let original = |&vertex: &u32| {
            self.vertices.as_ref().map_or(vertex, |vertices| vertices[vertex as usize]) as usize
        };
        let mut vertices: Vec<usize> =
            minor.iter().flat_map(|minor| minor.branches.iter().flatten()).map(original).collect();
        vertices.sort_unstable();
        let width = (room(task, layers) + 1).max(if minor.is_some() { 0 } else { self.minors.least_degree });
        PathwidthReply::Raised(of_width(task, width, layers, vertices))
    }
}

/// Returns the bound that follows from a pathwidth of `width`, which must be too great for `refuted` layers.
fn of_width(task: Task<'_>, width: usize, refuted: u32, vertices: Vec<usize>) -> Bound {
    let layers = (refuted..).take_while(|&layers| room(task, layers) < width).last().unwrap_or(refuted);
    Bound::at_least(
        layers + 1,
        Cause::Wide { vertices, width, layers, room: room(task, layers) },
        task.rules(),
    )
}

/// Rules out, if it can do so cheaply, the heights from `known` on, for a connected graph.
pub(super) fn quick(task: Task<'_>, known: u32, limit: Option<u32>) -> Option<Bound> {
    let (skeleton, count) = (task.skeleton, task.skeleton.vertex_count());
    let cycles = skeleton.links().len() + 1 - count;
    // Most small graphs are too sparse to exceed the room: each cycle adds at most 1 to the width of a tree.
    // The smallest trees of pathwidth 1, 2, 3, ... have 2, 7, 22, ... vertices.
    let smallest_trees = std::iter::successors(Some(2), |size| Some(3 * size + 1));
    let widest_tree = smallest_trees.take_while(|&size| size <= count).count();
    let widest = (widest_tree + cycles).min(count - 1);

    let tree_width = (widest_tree > room(task, known)).then(|| trees::width(&Rooted::new(skeleton, 0)));
    let mut best = tree_width.filter(|&width| width > room(task, known)).map(|width| {
        of_width(
            task,
            width,
            known,
            if count <= NAMED_VERTICES { skeleton.vertices().collect() } else { Vec::new() },
        )
    });
    let (mut search, mut steps) = (None, (count as u64 * STEPS_PER_VERTEX).min(STEP_LIMIT));
    let is_open = |&layers: &u32| {
        cycles > 0 && room(task, layers) < widest && limit.is_none_or(|limit| layers <= limit)
    };
    while let Some(layers) = best.as_ref().map_or(Some(known), |bound| bound.floor.layers()).filter(is_open) {
        match search
            .get_or_insert_with(|| PathwidthSearch::new(skeleton, MOST_LINKS_FOR_QUICK_MINORS))
            .rule_out(task, layers, &mut steps)
        {
            PathwidthReply::Raised(bound) => best = Some(bound),
            PathwidthReply::NotShown | PathwidthReply::OutOfSteps => break,
        }
    }
    best
}
