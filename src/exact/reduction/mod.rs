//! The reduction of Biedl et al.: a chain of three graphs that leads from an embedded graph to a planar one with
//! restrictions. `docs/methods/reduction.md` records the choices that the paper leaves open.

mod contract;
mod escape;
mod fill;
mod stage;

pub(crate) use stage::ChainStage;

use crate::embedding::{Embedding, Patches, Plan};
use crate::exact::Answer;
use crate::exact::sat::{self, Edges, Height, Model};
use crate::instance::{Arrangement, Stop, Task};
use crate::model::{Class, Style};

/// G‴ has at least this many vertices for each edge of G′.
const VERTICES_PER_LINK: u64 = 28;

pub(crate) struct Chain<'a> {
    given: &'a Embedding,
    contraction: contract::PatchContraction,
    pub stages: Vec<ChainStage>,
}

impl<'a> Chain<'a> {
    /// Builds the first `length` stages, from one to three. The embedding must be connected and have an outer region,
    /// and with long edges it must be 1-planar.
    pub fn new(given: &'a Embedding, patches: Patches, style: Style, layers: u32, length: usize) -> Self {
        let (contraction, first) = contract::stage(given, patches, style, layers);
        let mut stages = vec![first];
        for make in [fill::stage, escape::stage].into_iter().take(length - 1) {
            stages.push(make(&stages[stages.len() - 1]));
        }
        Self { given, contraction, stages }
    }

    /// Whether the chain is worth building. Its SAT model has a clause for each pair of vertices, and must fit
    /// `clause_limit`.
    pub fn may_be_decided(patches: &Patches, clause_limit: u64) -> bool {
        VERTICES_PER_LINK * (patches.plane.node_count() as u64 - 1) <= clause_limit.isqrt()
    }

    pub fn last(&self) -> &ChainStage {
        &self.stages[self.stages.len() - 1]
    }

    /// Turns an arrangement of the given embedding into one of the last stage.
    pub fn lift(&self, arrangement: &Arrangement) -> Arrangement {
        let mut plan = self.contraction.lift(
            self.given,
            &Plan::of_arrangement(self.given, arrangement),
            &self.stages[0].embedding,
        );
        for (lift, two) in [fill::lift, escape::lift].into_iter().zip(self.stages.windows(2)) {
            plan = lift(&two[0].embedding, &plan, &two[1].embedding);
        }
        self.last().embedding.arrangement(&plan)
    }

    /// Turns a planar arrangement of the last stage, which meets its restrictions, into one of the given embedding.
    pub fn project(&self, mut arrangement: Arrangement) -> Arrangement {
        let last = &self.last().embedding;
        if self.stages.len() > 1 && is_mirrored(last, &arrangement) {
            arrangement.for_each_x(&last.skeleton, |_, x| *x = u32::MAX - *x);
        }
        for (at, stage) in self.stages.iter().enumerate().rev() {
            let before = at.checked_sub(1).map_or(self.given, |before| &self.stages[before].embedding);
            arrangement = stage.project(&arrangement, &before.skeleton);
        }
        arrangement
    }

    /// Runs the planar solver, with the embedding free, on the last of three stages.
    pub fn decide(&self, clause_limit: u64, seed: u64, stop: &Stop) -> Answer {
        let ChainStage { embedding, layers, restrictions, .. } = self.last();
        let task =
            Task { restrictions, ..Task::new(&embedding.skeleton, Class::PLANAR, Style::Unconstrained) };
        if sat::clause_estimate(task, Height::AtMost(*layers)) > clause_limit {
            return Answer::Undecided;
        }
        match Model::new(task, Edges::All, seed, stop)
            .map(|mut model| model.decide(Height::AtMost(*layers), u64::MAX))
        {
            Ok(Answer::Drawn(arrangement)) => Answer::Drawn(self.project(arrangement)),
            Ok(answer) => answer,
            Err(_) => Answer::Undecided,
        }
    }
}

/// Whether `arrangement` shows the mirror image of `embedding`. A subdivision of a 3-connected graph has only these two
/// embeddings, so one vertex tells.
fn is_mirrored(embedding: &Embedding, arrangement: &Arrangement) -> bool {
    let skeleton = &embedding.skeleton;
    let Some(vertex) = skeleton.vertices().find(|&vertex| skeleton.degree(vertex) > 2) else { return false };
    let (layer, x) = (arrangement.layer[vertex], arrangement.x[vertex]);
    let bearing = |dart: usize| {
        let (link, far) = (embedding.link_of(dart), embedding.plane.head(dart));
        match arrangement.layer[far].cmp(&layer) {
            std::cmp::Ordering::Equal => (if arrangement.x[far] > x { 0 } else { 2 }, 0),
            std::cmp::Ordering::Less => (1, -i64::from(arrangement.x_at(skeleton, link, layer - 1))),
            std::cmp::Ordering::Greater => (3, i64::from(arrangement.x_at(skeleton, link, layer + 1))),
        }
    };
    embedding.plane.around(vertex).filter(|&dart| bearing(embedding.plane.next(dart)) < bearing(dart)).count()
        > 1
}
