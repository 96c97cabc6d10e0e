//! What the flow asks of the layers of the vertices. It binds misfits too, as far as the limit and the pins leave room.
//!
//! The *drop* of a downward link is the number of layers by which its target must lie below its source.

use super::pinning::Pinning;
use super::skeleton::Skeleton;
use super::task::Task;
use crate::model::{Style, cycles};

/// How far some layers are from keeping the flow. The lesser is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FlowBreach {
    /// The number of downward links that point up.
    rising: usize,
    /// Whether a link with a drop of 1 is flat. These are not counted: where some must be flat, fewer misfits matter more.
    has_flat: bool,
}

impl FlowBreach {
    pub const NONE: Self = Self { rising: 0, has_flat: false };

    /// `layer` gives the layer of each vertex.
    pub fn of(task: Task<'_>, layer: &[u32]) -> Self {
        let mut breach = Self::NONE;
        for (index, link) in task.skeleton.links().iter().enumerate() {
            let Some(drop) = full_drop(task, index) else { continue };
            let [source, target] = link.ends().map(|end| layer[end]);
            breach.rising += usize::from(source > target);
            breach.has_flat |= source == target && drop == 1;
        }
        breach
    }
}

/// Returns the knot of each group of vertices that are pinned to one layer. A *knot* is a set of groups that downward
/// links join in cycles, where one of those links may not be flat. No layers keep the flow in a knot, so its misfits may
/// point any way: forcing them flat would only make more of them.
pub(super) fn knots(skeleton: &Skeleton, style: Style, pins: &Pinning) -> Vec<Option<u32>> {
    if pins.groups.len() == skeleton.vertex_count() {
        return Vec::new();
    }
    let links = || skeleton.links().iter().filter(|&&link| link.downward && !pins.flattens(link));
    let groups = |ends: [usize; 2]| ends.map(|end| pins.group[end]);
    let component = cycles::strong_components(pins.groups.len(), links().map(|link| groups(link.ends())));
    let mut is_knot = vec![false; component.len()];
    for link in links().filter(|link| link.slanted || !style.allows_flat()) {
        let [source, target] = groups(link.ends()).map(|group| component[group]);
        is_knot[source as usize] |= source == target;
    }
    component.into_iter().map(|number| is_knot[number as usize].then_some(number)).collect()
}

/// 1 if the link may not be flat, 0 if it may or if pins make it so, and `None` if the flow does not bind it as a misfit.
fn full_drop(task: Task<'_>, index: usize) -> Option<u32> {
    let link = task.skeleton.links()[index];
    let may_be_flat = || task.allows_flat(index) || task.pins.is_some_and(|pins| pins.flattens(link));
    let is_in_knot = task.pins.filter(|pins| !pins.knot.is_empty()).is_some_and(|pins| {
        let [source, target] = link.ends().map(|end| pins.knot[pins.group[end]]);
        source.is_some() && source == target
    });
    (link.downward && !is_in_knot).then(|| u32::from(!may_be_flat()))
}

/// For each link of a skeleton, the drop that it must keep, if any.
#[derive(Clone)]
pub(crate) struct Drops(Vec<Option<u32>>);

impl Drops {
    /// All that the flow asks for.
    pub fn full(task: Task<'_>) -> Self {
        Self((0..task.skeleton.links().len()).map(|link| full_drop(task, link)).collect())
    }

    /// The drops that `layer` keeps. No layers that keep them have a greater [`FlowBreach`].
    pub fn kept_by(task: Task<'_>, layer: &[u32]) -> Self {
        let most = u32::from(!FlowBreach::of(task, layer).has_flat);
        let kept = task.skeleton.links().iter().enumerate().map(|(index, link)| {
            let [source, target] = link.ends().map(|end| layer[end]);
            full_drop(task, index).filter(|_| source <= target).map(|drop| drop.min(most))
        });
        Self(kept.collect())
    }

    /// The full drops if `most_layers` have room for them, and otherwise drops of 0. Also returns, for each vertex, how
    /// many layers must then lie below it. Pins are not looked at, and `most_layers` must be at least 1.
    pub fn within(task: Task<'_>, most_layers: u32) -> (Self, Vec<u32>) {
        let (skeleton, mut drops) = (task.skeleton, Self::full(task));
        let mut below = vec![0; skeleton.vertex_count()];
        for vertex in skeleton.topological_order().into_iter().rev() {
            below[vertex] =
                drops.leaving(skeleton, vertex).map(|(next, drop)| below[next] + drop).max().unwrap_or(0);
        }
        if below.iter().any(|&below| below >= most_layers) {
            drops.0.iter_mut().flatten().for_each(|drop| *drop = 0);
            below.fill(0);
        }
        (drops, below)
    }

    /// The source and target of each link that has a drop, with that drop.
    pub fn all(&self, skeleton: &Skeleton) -> impl Iterator<Item = ([usize; 2], u32)> {
        skeleton.links().iter().zip(&self.0).filter_map(|(link, drop)| Some((link.ends(), (*drop)?)))
    }

    /// The target and the drop of each link that leaves `vertex` and has one.
    pub fn leaving(&self, skeleton: &Skeleton, vertex: usize) -> impl Iterator<Item = (usize, u32)> {
        self.with_pull(skeleton, vertex, 1)
    }

    /// The source and the drop of each link that enters `vertex` and has one.
    pub fn entering(&self, skeleton: &Skeleton, vertex: usize) -> impl Iterator<Item = (usize, u32)> {
        self.with_pull(skeleton, vertex, -1)
    }

    fn with_pull(&self, skeleton: &Skeleton, vertex: usize, pull: i8) -> impl Iterator<Item = (usize, u32)> {
        let links =
            skeleton.incident(vertex).filter(move |&(_, link)| skeleton.links()[link].pull(vertex) == pull);
        links.filter_map(|(neighbour, link)| Some((neighbour, self.0[link]?)))
    }
}

/// Changes `layer` so that it keeps the flow as far as `most_layers` have room, and moves no vertex if it does so
/// already. Vertices move down, and up only where the limit forces them. Pins are not looked at.
pub(crate) fn restore_flow(task: Task<'_>, layer: &mut [u32], most_layers: u32) {
    let (drops, below) = Drops::within(task, most_layers);
    for vertex in task.skeleton.topological_order() {
        let asked = drops.entering(task.skeleton, vertex).map(|(source, drop)| layer[source] + drop);
        layer[vertex] = asked.fold(layer[vertex], u32::max).min(most_layers - 1 - below[vertex]);
    }
}
