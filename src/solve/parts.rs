//! Splits a skeleton into the parts that engines draw, and puts their arrangements together again.
//!
//! A part is a component without its spare leaves. Components stand side by side, so the height of
//! the whole is the greatest of theirs. A spare leaf is put back right next to a twin whose link is
//! not flat: the copy has the twin's crossings, and adds to each fan that the twin is in.

use super::cluster_parts;
use crate::bounds::{self, Bound};

use crate::instance::crossings::{self, ItemNumbers};
use crate::instance::{Arrangement, Pinning, Skeleton, Task};
use crate::model::Class;

pub(crate) struct Part {
    pub skeleton: Skeleton,
    /// The vertices and links of the whole that those of the part stand for.
    pub vertices: Vec<u32>,
    links: Vec<u32>,
    twin_sets: Vec<TwinLeaves>,
    pinning: Option<Pinning>,
}

/// Leaves of one vertex, with links of one direction, some of which were left out.
struct TwinLeaves {
    /// The leaves that stayed, each with its link, in the part's numbers.
    kept: Vec<(usize, usize)>,
    /// The others, in the numbers of the whole.
    spare: Vec<(usize, usize)>,
}

/// How many twin leaves make sure that one can be copied: it must not be flat, and in a k-planar
/// drawing it must be uncrossed. Only the links at other vertices can cross it, k times each.
fn leaves_needed(task: Task<'_>, links_elsewhere: usize) -> usize {
    let crossed = match task.class {
        Class::KPlanar(most) => (most as usize).saturating_mul(links_elsewhere),
        Class::FanPlanar => 0,
    };
    crossed.saturating_add(if task.style.allows_flat() { 3 } else { 1 })
}

/// Pins that bind layers tie all components together. With other pins a part is an [island](cluster_parts).
pub(crate) fn split(task: Task<'_>) -> Vec<Part> {
    let skeleton = task.skeleton;
    let mut numbers =
        PartNumbers { vertex: vec![0; skeleton.vertex_count()], link: vec![0; skeleton.links().len()] };
    match task.pins {
        None => components(task, &mut numbers),
        Some(pins) if pins.binds_layers => vec![Part::whole(skeleton, pins.clone())],
        Some(pins) => {
            let part = |members: Vec<usize>| {
                let vertices = members.iter().map(|&vertex| vertex as u32).collect();
                Part::new(task, vertices, pins.within(&members), &mut numbers)
            };
            cluster_parts::of(skeleton, pins).into_iter().map(part).collect()
        }
    }
}

/// The parts, in the order of their first vertices.
fn components(task: Task<'_>, numbers: &mut PartNumbers) -> Vec<Part> {
    let whole = task.skeleton;
    let mut seen = vec![false; whole.vertex_count()];
    let mut parts = Vec::new();
    for root in whole.vertices() {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut members = vec![root as u32];
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            if next % Skeleton::FETCHED_TOGETHER == 0 {
                whole.fetch(&members[next..members.len().min(next + Skeleton::FETCHED_TOGETHER)]);
            }
            next += 1;
            let fresh = whole.neighbours(member as usize).filter(|&v| !std::mem::replace(&mut seen[v], true));
            members.extend(fresh.map(|v| v as u32));
        }
        parts.push(Part::new(task, members, None, numbers));
    }
    parts
}

/// The best quick bound of any part, in the vertices of the whole. Pins are not looked at.
pub(super) fn quick_bound(whole: Task<'_>, limit: Option<u32>) -> Option<Bound> {
    let bound =
        |part: Part| bounds::quick(part.task(whole), limit).renamed(|vertex| part.vertices[vertex] as usize);
    split(Task { pins: None, ..whole }).into_iter().map(bound).reduce(Bound::or_better)
}

/// The number that each vertex and link of the whole has in its part.
struct PartNumbers {
    vertex: Vec<u32>,
    link: Vec<u32>,
}

const SPARE: u32 = u32::MAX;

impl Part {
    pub fn task<'a>(&'a self, whole: Task<'a>) -> Task<'a> {
        Task { pins: self.pinning.as_ref(), ..whole.for_subgraph(&self.skeleton) }
    }

    fn whole(whole: &Skeleton, pinning: Pinning) -> Self {
        let (vertices, links) =
            ((0..whole.vertex_count() as u32).collect(), (0..whole.links().len() as u32).collect());
        Self { skeleton: whole.clone(), vertices, links, twin_sets: Vec::new(), pinning: Some(pinning) }
    }

    fn new(
        task: Task<'_>,
        mut vertices: Vec<u32>,
        pinning: Option<Pinning>,
        numbers: &mut PartNumbers,
    ) -> Self {
        let whole = task.skeleton;
        let link_count = vertices.iter().map(|&v| whole.degree(v as usize)).sum::<usize>() / 2;
        let mut twin_sets = Vec::new();
        // Leaves of one vertex are alike only if there are no pins.
        for hub in whole.fetching(&vertices).take_while(|_| pinning.is_none()) {
            let needed = leaves_needed(task, link_count - whole.degree(hub));
            if whole.degree(hub) <= needed
                || whole.neighbours(hub).filter(|&v| whole.degree(v) == 1).count() <= needed
            {
                continue;
            }
            for pull in [-1, 0, 1] {
                let is_twin = |&(v, link): &(usize, usize)| {
                    whole.degree(v) == 1 && whole.links()[link].pull(hub) == pull
                };
                let twins = whole.incident(hub).filter(is_twin);
                if twins.clone().nth(needed).is_some() {
                    let mut kept: Vec<_> = twins.collect();
                    let spare = kept.split_off(needed);
                    spare.iter().for_each(|&(leaf, _)| numbers.vertex[leaf] = SPARE);
                    twin_sets.push(TwinLeaves { kept, spare });
                }
            }
        }
        vertices.retain(|&v| numbers.vertex[v as usize] != SPARE);
        (0..).zip(&vertices).for_each(|(number, &v)| numbers.vertex[v as usize] = number);

        let mut links = Vec::with_capacity(link_count);
        for (number, v) in (0..).zip(whole.fetching(&vertices)) {
            let earlier = whole.incident(v).filter(|&(w, _)| numbers.vertex[w] < number);
            links.extend(earlier.map(|(_, index)| index as u32));
        }
        (0..).zip(&links).for_each(|(number, &index)| numbers.link[index as usize] = number);
        let mut renumbered: Vec<_> = links.iter().map(|&index| whole.links()[index as usize]).collect();
        for link in &mut renumbered {
            let [source, target] = link.ends().map(|end| numbers.vertex[end] as usize);
            *link = link.between(source, target);
        }
        for (leaf, link) in twin_sets.iter_mut().flat_map(|twins| &mut twins.kept) {
            (*leaf, *link) = (numbers.vertex[*leaf] as usize, numbers.link[*link] as usize);
        }
        Self { skeleton: Skeleton::new(vertices.len(), renumbered), vertices, links, twin_sets, pinning }
    }

    /// The links that stand for spare leaves too.
    pub fn copied_links(&self) -> Vec<usize> {
        self.twin_sets.iter().flat_map(|twins| &twins.kept).map(|&(_, link)| link).collect()
    }

    /// For each twins, the leaf and link to copy; `None` can happen only in an arrangement with misfits.
    fn models(&self, arrangement: &Arrangement, class: Class) -> Vec<Option<(usize, usize)>> {
        if self.twin_sets.is_empty() {
            return Vec::new();
        }
        let crossed = crossings::per_link(&self.skeleton, arrangement);
        let can_copy = |&(_, link): &(usize, usize)| {
            let (top, bottom) = arrangement.span(&self.skeleton, link);
            !arrangement.misfit[link] && top != bottom && (class == Class::FanPlanar || crossed[link] == 0)
        };
        let best = |twins: &TwinLeaves| {
            twins.kept.iter().copied().filter(can_copy).min_by_key(|&(_, link)| crossed[link])
        };
        self.twin_sets.iter().map(best).collect()
    }

    /// Writes the part's arrangement, with its spare leaves, into `whole`, from x = `start` on.
    /// Returns the first x that is free in all layers.
    fn paste(&self, mut arrangement: Arrangement, class: Class, start: u32, whole: &mut Arrangement) -> u32 {
        let skeleton = &self.skeleton;
        let models = self.models(&arrangement, class);
        let items = ItemNumbers::new(skeleton, &arrangement);
        // First the room that each item needs, then the x at which it starts.
        let mut room = vec![1; items.count()];
        for (twins, &(leaf, link)) in
            self.twin_sets.iter().zip(&models).filter_map(|(b, m)| Some((b, m.as_ref()?)))
        {
            let bends =
                (arrangement.span(skeleton, link).0 + 1..).zip(arrangement.bends[link].iter().copied());
            for (layer, x) in bends.chain([(arrangement.layer[leaf], arrangement.x[leaf])]) {
                room[items.at(layer, x)] += twins.spare.len() as u32;
            }
        }
        let mut end = start;
        for layer in 0..arrangement.height() {
            let mut x = start;
            for room in &mut room[items.at(layer, 0)..items.at(layer + 1, 0)] {
                x += std::mem::replace(room, x);
            }
            end = end.max(x);
        }
        arrangement.for_each_x(skeleton, |layer, x| *x = room[items.at(layer, *x)]);

        for (twins, model) in self.twin_sets.iter().zip(models) {
            for (offset, &(spare_leaf, spare_link)) in (1..).zip(&twins.spare) {
                if let Some((leaf, link)) = model {
                    (whole.layer[spare_leaf], whole.x[spare_leaf]) =
                        (arrangement.layer[leaf], arrangement.x[leaf] + offset);
                    whole.bends[spare_link] = arrangement.bends[link].iter().map(|x| x + offset).collect();
                } else {
                    // A misfit that the flow binds points the same way as its twin. Any other lies flat.
                    let (twin, link) = twins.kept[0];
                    let hub = skeleton.neighbours(twin).next().unwrap_or(0);
                    let beside = if skeleton.links()[link].downward { twin } else { hub };
                    (whole.layer[spare_leaf], whole.x[spare_leaf]) = (arrangement.layer[beside], end);
                    whole.misfit[spare_link] = true;
                    end += 1;
                }
            }
        }
        whole.copy_from(
            arrangement,
            self.vertices.iter().map(|&v| v as usize),
            self.links.iter().map(|&link| link as usize),
        );
        end
    }
}

/// Sets the parts side by side, from left to right.
pub(super) fn join(whole: Task<'_>, parts: &[Part], arrangements: Vec<Arrangement>) -> Arrangement {
    let mut joined = Arrangement::on_layers(whole.skeleton, vec![0; whole.skeleton.vertex_count()]);
    parts
        .iter()
        .zip(arrangements)
        .fold(0, |start, (part, arrangement)| part.paste(arrangement, whole.class, start, &mut joined));
    joined
}
