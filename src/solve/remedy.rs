//! What to try where there is no drawing. Advice is a claim too, so each piece is put to the test first.

use super::first;
use super::options::Options;
use super::pipeline::solve_in;
use super::run::Run;
use crate::bounds::Floor;
use crate::instance::Instance;
use crate::model::{Class, Flow, Graph, Problem, Reason, ReasonKind, Solution, Status, Style};
use crate::tuning::shares::TICKS_PER_REMEDY;
use crate::tuning::sizes::MOST_SIZE_FOR_SEARCHED_REMEDY;

/// Beyond this class no sharp bound on density is known, so advice could not be checked.
const WIDEST_CLASS: u32 = 4;

/// One way to allow more drawings.
#[derive(Clone, Copy)]
enum Relaxation {
    Style(Style),
    Class(Class),
    FreeFlow,
    FreeEmbedding,
    NoPins,
    AnyWidth,
}

impl Relaxation {
    /// `None` if it changes nothing, or would forbid something.
    fn apply(self, problem: &Problem) -> Option<Problem> {
        let (style, looser) = (problem.style(), problem.clone());
        match self {
            Self::Style(wider) => {
                let is_wider =
                    wider.allows_flat() >= style.allows_flat() && wider.allows_long() >= style.allows_long();
                (is_wider && (wider != style || problem.has_only_pinned_flat_edges()))
                    .then(|| looser.with_style(wider))
            }
            Self::Class(wider) => {
                let rank = |class| if let Class::KPlanar(most) = class { 2 * u64::from(most) } else { 3 };
                (rank(wider) > rank(problem.class())).then(|| looser.with_class(wider))
            }
            Self::FreeFlow => (problem.flow() != Flow::Free).then(|| looser.with_flow(Flow::Free)),
            Self::FreeEmbedding => problem.keeps_embedding().then(|| looser.with_kept_embedding(false)),
            Self::NoPins => (!problem.pins().is_empty()).then(|| {
                let looser = looser.with_pins([]);
                if problem.has_only_pinned_flat_edges() { looser.with_style(Style::Upright) } else { looser }
            }),
            Self::AnyWidth => problem.max_width().map(|_| looser.without_max_width()),
        }
    }
}

impl Solution {
    /// For an infeasible solution: a problem near its own that has a drawing, or may have one. It has more layers if
    /// that can help, and else looser rules. `None` if all that come to mind are ruled out too.
    ///
    /// It takes about linear time, and a brief search if the graph is small.
    pub fn remedy(&self) -> Option<Problem> {
        if self.status != Status::Infeasible {
            return None;
        }
        let (problem, relaxations) =
            (self.problem.clone().without_max_layers(), relaxations(self.reason.as_ref().map(Reason::kind)));
        let unchanged = (!self.none_at_any_height).then(|| (problem.clone(), self.lower_bound));
        let singly = relaxations.iter().filter_map(|relaxation| relaxation.apply(&problem));
        let together = relaxations.iter().scan(problem.clone(), |relaxed, relaxation| {
            Some(relaxation.apply(relaxed).inspect(|looser| relaxed.clone_from(looser)))
        });
        let looser = singly.chain(together.flatten().skip(1)).map(|looser| (looser, 0));
        unchanged.into_iter().chain(looser).find_map(|(candidate, known)| {
            let needed = layers_needed(&self.graph, &candidate)?.max(known);
            let limit = self.problem.max_layers().map(|limit| limit.max(needed));
            Some(limit.into_iter().fold(candidate, Problem::with_max_layers))
        })
    }
}

/// Those that suit the reason come first.
fn relaxations(reason: Option<ReasonKind>) -> Vec<Relaxation> {
    let classes = [Class::FanPlanar, Class::KPlanar(3), Class::KPlanar(WIDEST_CLASS)].map(Relaxation::Class);
    let first = match reason {
        Some(ReasonKind::Pins) => &[Relaxation::NoPins, Relaxation::AnyWidth][..],
        Some(ReasonKind::OddCycle) => &[Relaxation::Style(Style::Short)],
        Some(ReasonKind::OutsideClass) => &[Relaxation::FreeEmbedding],
        Some(ReasonKind::NotPlanar | ReasonKind::Density) => &classes,
        _ => &[],
    };
    let shapes =
        [Relaxation::Style(Style::Upright), Relaxation::Style(Style::Unconstrained), Relaxation::FreeFlow];
    [first, &shapes, &[Relaxation::FreeEmbedding], &classes, &[Relaxation::AnyWidth, Relaxation::NoPins]]
        .concat()
}

/// A lower bound, for a problem without a limit; `None` if it is ruled out at every height.
fn layers_needed(graph: &Graph, problem: &Problem) -> Option<u32> {
    if graph.vertex_count() + graph.edges().len() > MOST_SIZE_FOR_SEARCHED_REMEDY {
        let bound = first::bound_with_pins(Instance::new(graph, problem).ok()?.task(), None);
        return bound.map_or(Some(0), |bound| bound.floor.layers());
    }
    let options = Options::new().with_tidying(false).with_threads(1);
    let run = Run { horizon: TICKS_PER_REMEDY, ..Run::new(&options, None) };
    Floor::of(&solve_in(graph, problem, &run).ok()?).layers()
}
