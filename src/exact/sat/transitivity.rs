//! Transitivity of "left", supplied on demand.
//!
//! For every vertex w and objects p and q: left(p, w) and left(w, q) imply left(p, q). Written out,
//! these clauses would outnumber all others many times. This propagator makes their deductions from
//! bit sets, and hands the solver a clause only when it takes part in a conflict.

use cadical_sys::ExternalPropagator;

use super::relations::Relations;
use super::solver::Lit;
use crate::instance::Stop;

/// What the solver spends, in all, for each literal that it reports.
const TICKS_PER_LITERAL: u64 = 600;

/// A square matrix of bits.
struct BitMatrix {
    words: usize,
    data: Vec<u64>,
}

impl BitMatrix {
    fn new(size: usize) -> Self {
        let words = size.div_ceil(64);
        Self { words, data: vec![0; words * size] }
    }

    fn row(&self, row: usize) -> &[u64] {
        &self.data[row * self.words..][..self.words]
    }

    fn get(&self, row: usize, column: usize) -> bool {
        self.data[row * self.words + column / 64] >> (column % 64) & 1 == 1
    }

    fn flip(&mut self, row: usize, column: usize) {
        self.data[row * self.words + column / 64] ^= 1 << (column % 64);
    }
}

/// Calls `visit` for each position below `end` that is set in `with` but not in `without`.
fn for_difference(with: &[u64], without: &[u64], end: usize, mut visit: impl FnMut(usize)) {
    for (word, (with, without)) in with.iter().zip(without).take(end.div_ceil(64)).enumerate() {
        let mut bits = with & !without;
        while bits != 0 {
            let position = word * 64 + bits.trailing_zeros() as usize;
            if position >= end {
                return;
            }
            visit(position);
            bits &= bits - 1;
        }
    }
}

/// The pairs (p, q) to which the solver has given one truth value, by row and by column.
struct Pairs {
    from: BitMatrix,
    to: BitMatrix,
}

impl Pairs {
    fn flip(&mut self, p: usize, q: usize) {
        self.from.flip(p, q);
        self.to.flip(q, p);
    }
}

/// The objects p, w and q of one transitivity clause.
type Triple = [u16; 3];

/// That left(p, q) holds, or that it does not.
#[derive(Clone, Copy)]
struct Fact {
    p: u16,
    q: u16,
    holds: bool,
}

pub(super) struct Transitivity {
    vertices: usize,
    objects: usize,
    left: Vec<Lit>,
    pair_of_variable: Vec<(u16, u16)>,
    /// Indexed by the truth value.
    known: [Pairs; 2],
    trail: Vec<Fact>,
    level_starts: Vec<usize>,
    /// The consequences of `trail[..examined]` have been drawn.
    examined: usize,
    pending: Vec<(Fact, Triple)>,
    /// For each variable and truth value, the clause that last forced it.
    reasons: Vec<[Triple; 2]>,
    /// The rest of the clause that the solver is reading, literal by literal.
    reading: Vec<i32>,
    /// Clauses that a full assignment broke.
    broken: Vec<Triple>,
    stop: Stop,
}

impl Transitivity {
    pub fn new(relations: &Relations, stop: &Stop) -> Self {
        let (objects, left) = (relations.objects, relations.left_matrix().to_vec());
        let variables = left.iter().map(|literal| literal.0).max().unwrap_or(0).max(0) as usize + 1;
        let mut pair_of_variable = vec![(0, 0); variables];
        let mut known =
            [(); 2].map(|()| Pairs { from: BitMatrix::new(objects), to: BitMatrix::new(objects) });
        for (position, &literal) in left.iter().enumerate() {
            let (p, q) = (position / objects, position % objects);
            if literal == Lit::FALSE {
                known[0].flip(p, q);
            } else {
                pair_of_variable[literal.0 as usize] = (p as u16, q as u16);
            }
        }
        Self {
            vertices: relations.vertices,
            objects,
            left,
            pair_of_variable,
            known,
            trail: Vec::new(),
            level_starts: Vec::new(),
            examined: 0,
            pending: Vec::new(),
            reasons: vec![[[0; 3]; 2]; variables],
            reading: Vec::new(),
            broken: Vec::new(),
            stop: stop.clone(),
        }
    }

    fn literal(&self, p: u16, q: u16) -> Lit {
        self.left[p as usize * self.objects + q as usize]
    }

    fn is_known(&self, fact: Fact) -> bool {
        self.known[fact.holds as usize].from.get(fact.p as usize, fact.q as usize)
    }

    fn draw_consequences(&mut self, fact: Fact) {
        let Self { known: [no, yes], pending, vertices, objects, .. } = self;
        let (p, q, vertices, objects) = (fact.p as usize, fact.q as usize, *vertices, *objects);
        let mut deduce = |p: usize, q: usize, holds: bool, triple: [usize; 3]| {
            pending.push((Fact { p: p as u16, q: q as u16, holds }, triple.map(|object| object as u16)));
        };
        if !fact.holds {
            for_difference(yes.from.row(p), no.to.row(q), vertices, |w| deduce(w, q, false, [p, w, q]));
            for_difference(yes.to.row(q), no.from.row(p), vertices, |w| deduce(p, w, false, [p, w, q]));
            return;
        }
        if q < vertices {
            for_difference(no.from.row(p), no.from.row(q), objects, |r| deduce(q, r, false, [p, q, r]));
            for_difference(yes.from.row(q), yes.from.row(p), objects, |r| deduce(p, r, true, [p, q, r]));
        }
        if p < vertices {
            for_difference(no.to.row(q), no.to.row(p), objects, |r| deduce(r, p, false, [r, p, q]));
            for_difference(yes.to.row(p), yes.to.row(q), objects, |r| deduce(r, q, true, [r, p, q]));
        }
    }

    fn start_reading(&mut self, [p, w, q]: Triple) {
        let clause = [!self.literal(p, w), !self.literal(w, q), self.literal(p, q)];
        self.reading.push(0);
        self.reading.extend(clause.iter().filter(|&&literal| literal != Lit::FALSE).map(|literal| literal.0));
    }
}

impl ExternalPropagator for Transitivity {
    fn are_reasons_forgettable(&mut self) -> bool {
        true
    }

    fn notify_assignment(&mut self, literals: &[i32]) {
        self.stop.spend(TICKS_PER_LITERAL * literals.len() as u64);
        for &literal in literals {
            let (p, q) = self.pair_of_variable[literal.unsigned_abs() as usize];
            let fact = Fact { p, q, holds: literal > 0 };
            // The solver may report a literal again once it is fixed for good.
            if !self.is_known(fact) {
                self.known[fact.holds as usize].flip(p as usize, q as usize);
                self.trail.push(fact);
            }
        }
    }

    fn notify_new_decision_level(&mut self) {
        self.level_starts.push(self.trail.len());
    }

    fn notify_backtrack(&mut self, level: usize) {
        if let Some(&start) = self.level_starts.get(level) {
            for fact in self.trail.drain(start..) {
                self.known[fact.holds as usize].flip(fact.p as usize, fact.q as usize);
            }
            self.level_starts.truncate(level);
            self.examined = self.examined.min(start);
            self.pending.clear();
        }
    }

    fn cb_propagate(&mut self) -> i32 {
        loop {
            while let Some((mut fact, triple)) = self.pending.pop() {
                if self.literal(fact.p, fact.q) == Lit::FALSE {
                    // The conclusion has no variable, so the conflict is shown on a premise.
                    fact = Fact { p: triple[0], q: triple[1], holds: false };
                }
                if !self.is_known(fact) {
                    let variable = self.literal(fact.p, fact.q).0;
                    self.reasons[variable as usize][fact.holds as usize] = triple;
                    return if fact.holds { variable } else { -variable };
                }
            }
            let Some(&fact) = self.trail.get(self.examined) else { return 0 };
            self.examined += 1;
            self.draw_consequences(fact);
        }
    }

    fn cb_add_reason_clause_lit(&mut self, literal: i32) -> i32 {
        if self.reading.is_empty() {
            self.start_reading(self.reasons[literal.unsigned_abs() as usize][(literal > 0) as usize]);
        }
        self.reading.pop().unwrap_or(0)
    }

    /// A backtrack can drop deductions that were still pending, so a full assignment is checked afresh.
    fn cb_check_found_model(&mut self, _: &[i32]) -> bool {
        let Self { known: [_, yes], broken, .. } = self;
        for fact in self.trail.iter().filter(|fact| fact.holds && (fact.q as usize) < self.vertices) {
            let (p, w) = (fact.p as usize, fact.q as usize);
            for_difference(yes.from.row(w), yes.from.row(p), self.objects, |q| {
                broken.push([fact.p, fact.q, q as u16])
            });
        }
        broken.is_empty()
    }

    fn cb_has_external_clause(&mut self, forgettable: &mut bool) -> bool {
        *forgettable = false;
        let next = self.broken.pop();
        next.map(|triple| self.start_reading(triple)).is_some()
    }

    fn cb_add_external_clause_lit(&mut self) -> i32 {
        self.reading.pop().unwrap_or(0)
    }
}
