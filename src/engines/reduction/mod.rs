//! The chain of Biedl et al., from an embedded graph to a planar one with restrictions.
//! `docs/reduction.md` records the choices that the paper leaves open.

mod contract;
mod escape;
mod fill;

use super::sat::{self, Edges, Height, Model};
use super::{Answer, Task};
use crate::embedding::{Embedding, Patches, Plan, Weave};
use crate::model::{Class, Layout, Link, Restriction, Skeleton, Stop, Style};

/// One graph of the chain. The vertices of the graph before it come first, in their order.
pub(crate) struct Stage {
    pub embedding: Embedding,
    pub layers: u32,
    pub restrictions: Vec<Restriction>,
    /// Layer i of the graph before becomes layer `scale * i + offset`.
    scale: u32,
    offset: u32,
    /// For each link of the graph before, the one or two links that stand for it.
    paths: Vec<Vec<usize>>,
}

pub(crate) struct Chain<'a> {
    given: &'a Embedding,
    contraction: contract::Contraction,
    pub stages: Vec<Stage>,
}

impl<'a> Chain<'a> {
    /// The first `length` stages, from one to three, for a connected embedding with an outer region.
    /// Long edges need a 1-planar embedding.
    pub fn new(given: &'a Embedding, patches: Patches, style: Style, layers: u32, length: usize) -> Self {
        let (contraction, first) = contract::stage(given, patches, style, layers);
        let mut stages = vec![first];
        for make in [fill::stage, escape::stage].into_iter().take(length - 1) {
            stages.push(make(&stages[stages.len() - 1]));
        }
        Self { given, contraction, stages }
    }

    pub fn last(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    /// From a layout of the given embedding to one of the last stage.
    pub fn lift(&self, layout: &Layout) -> Layout {
        let mut plan = self.contraction.lift(
            self.given,
            &Plan::of_layout(self.given, layout),
            &self.stages[0].embedding,
        );
        for (lift, two) in [fill::lift, escape::lift].into_iter().zip(self.stages.windows(2)) {
            plan = lift(&two[0].embedding, &plan, &two[1].embedding);
        }
        self.last().embedding.layout(&plan)
    }

    /// From a planar layout of the last stage that meets its restrictions to one of the given embedding.
    pub fn project(&self, mut layout: Layout) -> Layout {
        let last = &self.last().embedding;
        if self.stages.len() > 1 && is_mirrored(last, &layout) {
            layout.for_each_x(&last.skeleton, |_, x| *x = u32::MAX - *x);
        }
        for (at, stage) in self.stages.iter().enumerate().rev() {
            let before = at.checked_sub(1).map_or(self.given, |before| &self.stages[before].embedding);
            layout = stage.project(&layout, &before.skeleton);
        }
        layout
    }

    /// Runs the planar solver, with the embedding free, on the last of three stages.
    pub fn decide(&self, clause_limit: u64, seed: u64, stop: &Stop) -> Answer {
        let Stage { embedding, layers, restrictions, .. } = self.last();
        let task =
            Task { restrictions, ..Task::new(&embedding.skeleton, Class::PLANAR, Style::Unconstrained) };
        if sat::clause_estimate(task, Height::AtMost(*layers)) > clause_limit {
            return Answer::Undecided;
        }
        match Model::new(task, Edges::All, seed, stop)
            .map(|mut model| model.decide(Height::AtMost(*layers), u64::MAX))
        {
            Ok(Answer::Drawn(layout)) => Answer::Drawn(self.project(layout)),
            Ok(answer) => answer,
            Err(_) => Answer::Undecided,
        }
    }
}

/// A subdivision of a 3-connected graph has just two embeddings, so one vertex tells which it is.
fn is_mirrored(embedding: &Embedding, layout: &Layout) -> bool {
    let skeleton = &embedding.skeleton;
    let Some(vertex) = skeleton.vertices().find(|&vertex| skeleton.degree(vertex) > 2) else { return false };
    let (layer, x) = (layout.layer[vertex], layout.x[vertex]);
    let bearing = |dart: usize| {
        let (link, far) = (embedding.link_of(dart), embedding.plane.head(dart));
        match layout.layer[far].cmp(&layer) {
            std::cmp::Ordering::Equal => (if layout.x[far] > x { 0 } else { 2 }, 0),
            std::cmp::Ordering::Less => (1, -i64::from(layout.x_at(skeleton, link, layer - 1))),
            std::cmp::Ordering::Greater => (3, i64::from(layout.x_at(skeleton, link, layer + 1))),
        }
    };
    embedding.plane.around(vertex).filter(|&dart| bearing(embedding.plane.next(dart)) < bearing(dart)).count()
        > 1
}

impl Stage {
    /// The restrictions that `before` hands on, and that its vertices stay on the layers that stand for its own.
    fn inherited(before: &Self, scale: u32, offset: u32) -> Vec<Restriction> {
        let mut restrictions: Vec<_> =
            before.restrictions.iter().map(|restriction| restriction.stretched(scale, offset)).collect();
        restrictions.extend(before.embedding.skeleton.vertices().map(|vertex| Restriction::OnLayers {
            vertex,
            first: offset,
            step: scale,
        }));
        restrictions
    }

    fn project(&self, layout: &Layout, before: &Skeleton) -> Layout {
        let skeleton = &self.embedding.skeleton;
        let mut small = Layout::on_layers(
            before,
            before.vertices().map(|v| (layout.layer[v] - self.offset) / self.scale).collect(),
        );
        // (layer, x, x on the layer above, vertex or link). Two links that cross right on a layer keep
        // the order of the layer above, which moves the crossing into the gap below.
        let mut things: Vec<_> = before.vertices().map(|v| (small.layer[v], layout.x[v], 0, Ok(v))).collect();
        for (link, path) in self.paths.iter().enumerate() {
            let x_at = |layer: u32| {
                let covers = |&&part: &&usize| {
                    (layout.span(skeleton, part).0..=layout.span(skeleton, part).1).contains(&layer)
                };
                path.iter().find(covers).map_or(0, |&part| layout.x_at(skeleton, part, layer))
            };
            let (top, bottom) = small.span(before, link);
            let large = |layer: u32| self.scale * layer + self.offset;
            things.extend(
                (top + 1..bottom).map(|layer| (layer, x_at(large(layer)), x_at(large(layer) - 1), Err(link))),
            );
        }
        things.sort_unstable();
        for (x, &(.., thing)) in things.chunk_by(|a, b| a.0 == b.0).flat_map(|row| (0..).zip(row)) {
            match thing {
                Ok(vertex) => small.x[vertex] = x,
                Err(link) => small.bends[link].push(x),
            }
        }
        small
    }
}

/// The plane graph with these edges, in which each vertex has these neighbours counterclockwise.
fn plane_graph(edges: &[[usize; 2]], neighbours: &[Vec<usize>]) -> Embedding {
    let skeleton =
        Skeleton::new(neighbours.len(), edges.iter().map(|&[a, b]| Link::new(a, b, false)).collect());
    Weave::of_neighbours(&skeleton, neighbours).embed(skeleton)
}
