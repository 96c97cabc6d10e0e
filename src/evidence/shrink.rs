//! Removes from an refuted all that it can do without: in large chunks first, and at last one by one.

use hashbrown::HashSet;

use super::explanation::Explanation;
use super::trials::EFFORTS;
use super::whole_graph::{Judgement, RefutedSubset, Subset, WholeGraph};
use crate::model::{Flow, Solution, Vertex};
use crate::solve::SolveError;

pub(super) struct Shrinker<'a> {
    input: WholeGraph<'a>,
    best: RefutedSubset,
}

#[derive(Clone, Copy)]
enum Removable {
    Links,
    LoneVertices,
}

impl<'a> Shrinker<'a> {
    pub fn new(input: WholeGraph<'a>, best: RefutedSubset) -> Self {
        Self { input, best }
    }

    pub fn run(mut self, whole: Solution) -> Result<Explanation, SolveError> {
        let mut is_minimal = self.is_plainly_minimal() || self.remove(Removable::Links)?;
        let needed_in_whole = self.best.subset.links.len();

        // Read by itself, the subgraph lacks the cycles and pinned vertices around it, which can only make it
        // harder to draw. So an edge that was needed may now be spare, and its removal may make others so.
        self.input.inherits_freedom = false;
        let may_differ = !self.input.problem.pins().is_empty()
            || self.best.subset.links.iter().any(|&link| self.input.is_freed(link));
        loop {
            self.remove(Removable::LoneVertices)?;
            let before = self.best.subset.links.len();
            if may_differ {
                is_minimal = self.is_plainly_minimal() || self.remove(Removable::Links)?;
            }
            if self.best.subset.links.len() == before {
                break;
            }
        }

        let Self { input, best: RefutedSubset { mut subset, solution, .. } } = self;
        let mut notes = Vec::new();
        if subset.links.len() < needed_in_whole {
            let lost =
                if input.problem.pins().is_empty() { "directed cycles" } else { "directed cycles or pins" };
            notes.push(format!(
                "the subgraph lacks {lost} that leave its edges more freedom in the whole graph, so there it \
                 may be no obstacle by itself; it was cut from one with {needed_in_whole} edges"
            ));
        }
        subset.links.sort_unstable();
        let edges =
            subset.links.iter().map(|&link| input.skeleton.links()[link].ends().map(Vertex::at)).collect();
        let graph = input.graph_of(&subset);
        let problem = solution.problem.with_pins(graph.pins().iter().cloned());
        let too_large = !is_minimal && !input.trials.is_over();
        let subgraph = Some(Solution { graph, problem, too_large, ..solution });
        Ok(Explanation { whole, subgraph, edges, is_minimal, notes })
    }

    /// Returns whether each item that stays was proved to be needed.
    fn remove(&mut self, kind: Removable) -> Result<bool, SolveError> {
        let Subset { links, vertices } = &self.best.subset;
        let mut open = match kind {
            Removable::Links => links.clone(),
            Removable::LoneVertices => {
                let ends = self.input.vertices_of(&Subset { links: links.clone(), vertices: Vec::new() });
                vertices.iter().copied().filter(|vertex| ends.binary_search(vertex).is_err()).collect()
            }
        };
        for level in self.best.level..EFFORTS.len() {
            let mut size = open.len();
            while !open.is_empty() {
                size = size.min(open.len()).div_ceil(2);
                open = self.pass(kind, &open, size, level)?;
                if self.input.trials.is_over() {
                    return Ok(open.is_empty());
                } else if size == 1 {
                    break;
                }
            }
        }
        Ok(open.is_empty())
    }

    /// Tries to do without each chunk, and returns the kind that are neither gone nor proved to be needed.
    /// The last come first, since they lie furthest from the trouble.
    fn pass(
        &mut self,
        kind: Removable,
        open: &[usize],
        size: usize,
        level: usize,
    ) -> Result<Vec<usize>, SolveError> {
        let mut undecided = Vec::new();
        for chunk in open.rchunks(size) {
            let judgement = if self.input.trials.is_over() {
                Judgement::Open
            } else {
                self.input.judge(self.without(kind, chunk), level)?
            };
            match judgement {
                Judgement::Refuted(smaller) => self.best = *smaller,
                Judgement::Drawable if chunk.len() == 1 => {}
                Judgement::Drawable | Judgement::Open => undecided.extend(chunk.iter().rev()),
            }
        }
        undecided.reverse();
        Ok(undecided)
    }

    fn without(&self, kind: Removable, chunk: &[usize]) -> Subset {
        let (mut subset, gone) = (self.best.subset.clone(), chunk.iter().collect::<HashSet<_>>());
        match kind {
            Removable::Links => subset.links.retain(|link| !gone.contains(link)),
            Removable::LoneVertices => subset.vertices.retain(|vertex| !gone.contains(vertex)),
        }
        subset
    }

    /// Spares the quadratic time that it would take to try each link of a long cycle or path. Two layers hold any
    /// path that need not descend, and h layers hold any path with at most h vertices.
    fn is_plainly_minimal(&self) -> bool {
        let (input, subset) = (&self.input, &self.best.subset);
        let limit = input.problem.max_layers().map_or(usize::MAX, |limit| limit as usize);
        if input.do_vertices_count() || input.problem.keeps_embedding() || limit < 2 {
            return false;
        }
        let graph = input.graph_of(subset);
        let skeleton = crate::instance::translate::of_problem(&graph, input.problem);
        let count = skeleton.vertex_count();
        let is_strand = count > 0
            && skeleton.vertices().all(|vertex| skeleton.degree(vertex) <= 2)
            && skeleton.breadth_first(0).order.len() == count;
        let is_free = input.problem.flow() == Flow::Free || graph.edges().iter().all(|edge| !edge.directed);
        is_strand && (is_free || count <= limit || count - 1 == limit && subset.links.len() == limit)
    }
}
