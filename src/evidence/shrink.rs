//! Removes from an obstacle all that it can do without: in large chunks first, and at last one by one.

use hashbrown::HashSet;

use super::explanation::Explanation;
use super::source::{Judgement, Obstacle, Piece, Source};
use super::trials::EFFORTS;
use crate::model::{Flow, Solution, Vertex};
use crate::solve::SolveError;

pub(super) struct Shrinker<'a> {
    source: Source<'a>,
    best: Obstacle,
}

#[derive(Clone, Copy)]
enum Items {
    Links,
    LoneVertices,
}

impl<'a> Shrinker<'a> {
    pub fn new(source: Source<'a>, best: Obstacle) -> Self {
        Self { source, best }
    }

    pub fn run(mut self, whole: Solution) -> Result<Explanation, SolveError> {
        let mut is_minimal = self.is_plainly_minimal() || self.remove(Items::Links)?;
        let needed_in_whole = self.best.piece.links.len();

        // Read by itself, the subgraph lacks the cycles and pinned vertices around it, which can only make it
        // harder to draw. So an edge that was needed may now be spare, and its removal may make others so.
        self.source.inherits_freedom = false;
        let may_differ = !self.source.problem.pins().is_empty()
            || self.best.piece.links.iter().any(|&link| self.source.is_freed(link));
        loop {
            self.remove(Items::LoneVertices)?;
            let before = self.best.piece.links.len();
            if may_differ {
                is_minimal = self.is_plainly_minimal() || self.remove(Items::Links)?;
            }
            if self.best.piece.links.len() == before {
                break;
            }
        }

        let Self { source, best: Obstacle { mut piece, solution, .. } } = self;
        let mut notes = Vec::new();
        if piece.links.len() < needed_in_whole {
            let lost =
                if source.problem.pins().is_empty() { "directed cycles" } else { "directed cycles or pins" };
            notes.push(format!(
                "the subgraph lacks {lost} that leave its edges more freedom in the whole graph, so there it \
                 may be no obstacle by itself; it was cut from one with {needed_in_whole} edges"
            ));
        }
        piece.links.sort_unstable();
        let edges =
            piece.links.iter().map(|&link| source.skeleton.links()[link].ends().map(Vertex::at)).collect();
        let graph = source.graph_of(&piece);
        let problem = solution.problem.with_pins(graph.pins().iter().cloned());
        let too_large = !is_minimal && !source.trials.is_over();
        let subgraph = Some(Solution { graph, problem, too_large, ..solution });
        Ok(Explanation { whole, subgraph, edges, is_minimal, notes })
    }

    /// Returns whether each item that stays was proved to be needed.
    fn remove(&mut self, items: Items) -> Result<bool, SolveError> {
        let Piece { links, vertices } = &self.best.piece;
        let mut open = match items {
            Items::Links => links.clone(),
            Items::LoneVertices => {
                let ends = self.source.vertices_of(&Piece { links: links.clone(), vertices: Vec::new() });
                vertices.iter().copied().filter(|vertex| ends.binary_search(vertex).is_err()).collect()
            }
        };
        for level in self.best.level..EFFORTS.len() {
            let mut size = open.len();
            while !open.is_empty() {
                size = size.min(open.len()).div_ceil(2);
                open = self.pass(items, &open, size, level)?;
                if self.source.trials.is_over() {
                    return Ok(open.is_empty());
                } else if size == 1 {
                    break;
                }
            }
        }
        Ok(open.is_empty())
    }

    /// Tries to do without each chunk, and returns the items that are neither gone nor proved to be needed.
    /// The last come first, since they lie furthest from the trouble.
    fn pass(
        &mut self,
        items: Items,
        open: &[usize],
        size: usize,
        level: usize,
    ) -> Result<Vec<usize>, SolveError> {
        let mut undecided = Vec::new();
        for chunk in open.rchunks(size) {
            let judgement = if self.source.trials.is_over() {
                Judgement::Open
            } else {
                self.source.judge(self.without(items, chunk), level)?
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

    fn without(&self, items: Items, chunk: &[usize]) -> Piece {
        let (mut piece, gone) = (self.best.piece.clone(), chunk.iter().collect::<HashSet<_>>());
        match items {
            Items::Links => piece.links.retain(|link| !gone.contains(link)),
            Items::LoneVertices => piece.vertices.retain(|vertex| !gone.contains(vertex)),
        }
        piece
    }

    /// Spares the quadratic time that it would take to try each link of a long cycle or path. Two layers hold any
    /// path that need not descend, and h layers hold any path with at most h vertices.
    fn is_plainly_minimal(&self) -> bool {
        let (source, piece) = (&self.source, &self.best.piece);
        let limit = source.problem.max_layers().map_or(usize::MAX, |limit| limit as usize);
        if source.do_vertices_count() || source.problem.keeps_embedding() || limit < 2 {
            return false;
        }
        let graph = source.graph_of(piece);
        let skeleton = crate::instance::translate::of_problem(&graph, source.problem);
        let count = skeleton.vertex_count();
        let is_strand = count > 0
            && skeleton.vertices().all(|vertex| skeleton.degree(vertex) <= 2)
            && skeleton.breadth_first(0).order.len() == count;
        let is_free = source.problem.flow() == Flow::Free || graph.edges().iter().all(|edge| !edge.directed);
        is_strand && (is_free || count <= limit || count - 1 == limit && piece.links.len() == limit)
    }
}
