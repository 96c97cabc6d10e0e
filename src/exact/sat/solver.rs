//! The boundary to CaDiCaL: typed literals, constants that fold away, and limits.

use std::ops::Not;

use cadical_sys::{CaDiCal, ExternalPropagator, Status, Terminator};

use super::record::Recorder;
use crate::instance::Stop;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lit(pub i32);

impl Lit {
    pub const TRUE: Self = Self(1);
    pub const FALSE: Self = Self(-1);

    pub fn is_constant(self) -> bool {
        self.0.abs() == 1
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(-self.0)
    }
}

impl Terminator for Stop {
    fn terminated(&mut self) -> bool {
        self.is_due()
    }
}

pub(super) struct Solver {
    inner: CaDiCal,
    variables: i32,
}

impl Solver {
    pub fn new(seed: u64, stop: &Stop) -> Self {
        Self::with_recorder(seed, stop, None)
    }

    pub fn with_recorder(seed: u64, stop: &Stop, recorder: Option<Recorder>) -> Self {
        Self::configured(seed, stop, recorder, &[])
    }

    pub fn configured(seed: u64, stop: &Stop, recorder: Option<Recorder>, options: &[(&str, i32)]) -> Self {
        let mut inner = CaDiCal::new();
        // Most variables say that two things meet or cross, and most things do not, so the first value tried is false.
        // The option `factor` forbids new variables later on. It is off by default, but the environment could turn it
        // on.
        let seed = (seed % 2_000_000_000) as i32;
        for (option, value) in [("phase", 0), ("lucky", 0), ("factor", 0), ("factorcheck", 1), ("seed", seed)]
        {
            inner.set(option, value);
        }
        options.iter().for_each(|&(option, value)| _ = inner.set(option, value));
        recorder.into_iter().for_each(|recorder| inner.connect_proof_tracer1(recorder, false, false));
        inner.connect_terminator(stop.clone());
        inner.clause1(Lit::TRUE.0);
        Self { inner, variables: 1 }
    }

    pub fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Lit(self.variables)
    }

    /// A fresh variable, or false if the thing that it would stand for is not `possible`.
    pub fn fresh_if(&mut self, possible: bool) -> Lit {
        if possible { self.fresh() } else { Lit::FALSE }
    }

    pub fn add(&mut self, clause: &[Lit]) {
        if !clause.contains(&Lit::TRUE) {
            for literal in clause.iter().filter(|&&literal| literal != Lit::FALSE) {
                self.inner.add(literal.0);
            }
            self.inner.add(0);
        }
    }

    /// A literal that holds exactly if both of these do.
    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        match (a, b) {
            (Lit::TRUE, other) | (other, Lit::TRUE) => other,
            _ if a == b => a,
            _ if a == Lit::FALSE || b == Lit::FALSE || a == !b => Lit::FALSE,
            _ => {
                let both = self.fresh();
                self.add(&[!both, a]);
                self.add(&[!both, b]);
                self.add(&[both, !a, !b]);
                both
            }
        }
    }

    /// At most `most` of the literals hold: a sequential counter, or pairs where those are fewer.
    pub fn at_most(&mut self, most: usize, literals: &[Lit]) {
        let literals: Vec<Lit> = literals.iter().copied().filter(|&literal| literal != Lit::FALSE).collect();
        if literals.len() <= most {
            return;
        }
        if most == 1 && literals.len() <= 5 {
            for (position, &one) in literals.iter().enumerate() {
                for &other in &literals[..position] {
                    self.add(&[!one, !other]);
                }
            }
            return;
        }
        // `reached[c]`: at least c of the literals so far hold.
        let mut reached = vec![Lit::FALSE; most + 1];
        reached[0] = Lit::TRUE;
        for (position, &literal) in literals.iter().enumerate() {
            self.add(&[!literal, !reached[most]]);
            for count in (1..=most.min(position + 1)).rev() {
                let next = self.fresh();
                self.add(&[!reached[count], next]);
                self.add(&[!literal, !reached[count - 1], next]);
                reached[count] = next;
            }
        }
    }

    /// Entry c, for c up to `most`, is false only if at most c of the literals hold.
    pub fn exceeds(&mut self, most: usize, literals: &[Lit]) -> Vec<Lit> {
        let mut exceeds = vec![Lit::FALSE; most + 1];
        for (position, &literal) in literals.iter().enumerate() {
            for count in (0..=most.min(position)).rev() {
                let next = self.fresh();
                let one_fewer = count.checked_sub(1).map_or(Lit::TRUE, |fewer| exceeds[fewer]);
                self.add(&[!exceeds[count], next]);
                self.add(&[!literal, !one_fewer, next]);
                exceeds[count] = next;
            }
        }
        exceeds
    }

    pub fn connect(&mut self, propagator: impl ExternalPropagator + 'static, observed: &[Lit]) {
        self.inner.connect_external_propagator(propagator);
        for literal in observed.iter().filter(|literal| !literal.is_constant()) {
            self.inner.add_observed_var(literal.0);
        }
    }

    /// Keeps a variable that later clauses will use from being eliminated and restored over and over.
    pub fn keep(&mut self, literal: Lit) {
        self.inner.freeze(literal.0);
    }

    pub fn conflicts(&self) -> u64 {
        self.inner.get_statistic_value("conflicts").max(0) as u64
    }

    /// Whether the clauses and assumptions can all hold; `None` if a limit came first.
    pub fn solve(&mut self, assumptions: &[Lit], conflicts: u64) -> Option<bool> {
        self.inner.limit("conflicts", conflicts.min(i32::MAX as u64) as i32);
        for literal in assumptions {
            self.inner.assume(literal.0);
        }
        match self.inner.solve() {
            Status::SATISFIABLE => Some(true),
            Status::UNSATISFIABLE => Some(false),
            Status::UNKNOWN => None,
        }
    }

    /// The assignment that the last call to `solve` found.
    pub fn assignment(&mut self) -> Assignment {
        let known = self.inner.vars();
        Assignment(
            (0..=self.variables)
                .map(|variable| (1..=known).contains(&variable) && self.inner.val(variable) > 0)
                .collect(),
        )
    }
}

pub(super) struct Assignment(Vec<bool>);

impl Assignment {
    /// Returns the value of each variable.
    pub fn into_values(self) -> Vec<bool> {
        self.0
    }

    pub fn holds(&self, literal: Lit) -> bool {
        self.0[literal.0.unsigned_abs() as usize] == (literal.0 > 0)
    }
}
