//! A minor that is too wide, with a formula and a DRAT proof of that. `docs/guide/evidence.md` lists the clauses.

use std::fmt::Write;

use hashbrown::HashSet;

use crate::exact::sat::Record;
use crate::instance::{Skeleton, Stop};
use crate::pathwidth::lower::{Comparison, Minors};
use crate::pathwidth::minors::Minor;
use crate::pathwidth::search::{OrderSearch, Outcome};
use crate::pathwidth::small::{Set, Small, members};
use crate::tuning::capacity::PROOF_LINE_LIMIT;

/// The clock is looked at after so many steps of search, and after so many lines of the proof.
const STEPS: u64 = 2_000_000;
const LINES: usize = 4096;

/// A minor whose pathwidth exceeds `width`, and no longer would after any contraction that was tried.
pub(super) fn find(skeleton: &Skeleton, width: usize, stop: &Stop) -> Option<Minor> {
    let mut minors = Minors::of(skeleton);
    let mut minor = loop {
        match minors.compare(width, &mut { STEPS }) {
            Comparison::Wider(minor) => break minor?,
            Comparison::OutOfSteps if !stop.is_due() => {}
            _ => return None,
        }
    };
    let is_wide = |minor: &Minor| {
        let mut search = OrderSearch::new(&minor.graph, width);
        loop {
            match search.order(&mut { STEPS }) {
                Outcome::OutOfSteps if !stop.is_due() && !search.is_full() => {}
                outcome => return matches!(outcome, Outcome::Refuted),
            }
        }
    };
    // Vertices of low degree make for the most lines, so they go first.
    for degree in 1..=width as u32 {
        for vertex in (0..minor.branches.len()).rev() {
            let neighbours = minor.graph.0[vertex];
            let heirs =
                members(if neighbours.count_ones() == degree && !stop.is_due() { neighbours } else { 0 });
            minor = heirs.map(|heir| minor.contracted(vertex, heir)).find(is_wide).unwrap_or(minor);
        }
    }
    Some(minor)
}

/// The formula says that the vertices can be finished one by one, with at most `width + 1` in each bag. The proof rules
/// out each set that could be finished first, the larger before the smaller. `None` if it gets too long, or time runs out.
pub(super) fn record(graph: &Small, width: usize, stop: &Stop) -> Option<Record> {
    let mut sets = vec![vec![0]];
    let mut count = 1;
    while let Some(level) = sets.last().filter(|level| !level.is_empty()) {
        let mut larger = HashSet::new();
        for (at, &finished) in level.iter().enumerate() {
            (count + larger.len() < PROOF_LINE_LIMIT && (at % LINES > 0 || !stop.is_due())).then_some(())?;
            let touched = members(finished).fold(finished, |set, vertex| set | graph.0[vertex]);
            let bag = |vertex: usize| (touched | graph.0[vertex] | 1 << vertex) & !finished;
            larger.extend(
                members(graph.all() & !finished)
                    .filter(|&vertex| bag(vertex).count_ones() as usize <= width + 1)
                    .map(|vertex| finished | 1 << vertex),
            );
        }
        let mut larger: Vec<Set> = larger.into_iter().collect();
        larger.sort_unstable();
        count += larger.len();
        sets.push(larger);
    }
    // A graph whose vertices can all be finished is not too wide.
    (sets.len() <= graph.0.len() + 1).then_some(())?;

    let mut formula = Formula::default();
    let finished: Vec<Vec<i32>> = (0..sets.len()).map(|_| formula.fresh(graph.0.len())).collect();
    finished
        .windows(2)
        .enumerate()
        .for_each(|(turn, two)| formula.add_turn(graph, width, turn, &two[0], &two[1]));
    let mut record = formula.0;
    for (level, variables) in sets.iter().zip(&finished).rev() {
        for &set in level {
            members(set).for_each(|vertex| _ = write!(record.steps, "-{} ", variables[vertex]));
            record.steps.push_str("0\n");
        }
    }
    Some(record)
}

#[derive(Default)]
struct Formula(Record);

impl Formula {
    fn fresh(&mut self, count: usize) -> Vec<i32> {
        let first = self.0.variable_count as i32 + 1;
        self.0.variable_count += count as u32;
        (first..).take(count).collect()
    }

    fn add(&mut self, clause: impl IntoIterator<Item = i32>) {
        clause.into_iter().for_each(|literal| _ = write!(self.0.clauses, "{literal} "));
        self.0.clauses.push_str("0\n");
        self.0.clause_count += 1;
    }

    /// Entry k is true if more than k of the literals are, for k up to `most`.
    fn count(&mut self, literals: impl Iterator<Item = i32>, most: usize) -> Vec<i32> {
        let mut before: Vec<i32> = Vec::new();
        for literal in literals {
            let after = self.fresh((before.len() + 1).min(most + 1));
            self.add([-literal, after[0]]);
            before.iter().zip(&after).for_each(|(&was, &is)| self.add([-was, is]));
            before.iter().zip(&after[1..]).for_each(|(&was, &is)| self.add([-literal, -was, is]));
            before = after;
        }
        before
    }

    /// `before` and `after` say which vertices are finished around this turn, which counts from 0.
    fn add_turn(&mut self, graph: &Small, width: usize, turn: usize, before: &[i32], after: &[i32]) {
        let [is_chosen, is_open, is_untouched] = [(); 3].map(|()| self.fresh(before.len()));
        let too_many = self.count(before.iter().copied(), turn)[turn];
        self.add([-too_many]);
        self.add(is_chosen.iter().copied());
        let open = self.count(is_open.iter().copied(), width + 1);
        for (vertex, &neighbours) in graph.0.iter().enumerate() {
            self.add([-before[vertex], after[vertex]]);
            self.add([-is_chosen[vertex], -before[vertex]]);
            self.add([-is_chosen[vertex], after[vertex]]);
            members(neighbours).for_each(|other| self.add([-before[other], before[vertex], is_open[vertex]]));
            let near = members(neighbours | 1 << vertex);
            self.add(near.clone().map(|other| before[other]).chain([is_untouched[vertex]]));
            // The bag holds the open vertices, and the untouched ones at and around the chosen one.
            let new = self.count(near.map(|other| is_untouched[other]), width + 1);
            for held in 0..=width + 2 {
                let at_least = |counter: &[i32], count: usize| {
                    count
                        .checked_sub(1)
                        .map_or(Some(None), |index| counter.get(index).map(|&more| Some(-more)))
                };
                if let Some((few_open, few_new)) = at_least(&open, held).zip(at_least(&new, width + 2 - held))
                {
                    self.add([-is_chosen[vertex]].into_iter().chain(few_open).chain(few_new));
                }
            }
        }
    }
}
