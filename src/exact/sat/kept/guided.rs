//! A solver that starts from a guess.
//!
//! CaDiCaL first tries each variable as false, and decides the newest ones first. So each variable is
//! handed out with the sign that makes this agree with the guess. Otherwise every batch of lazy clauses
//! would scramble an assignment that was nearly right.

use super::super::record::Recorder;
use super::super::solver::{Lit, Solver};
use crate::instance::Stop;

pub(super) struct Guided {
    solver: Solver,
    /// By variable: its value in the last assignment. Newer variables are false.
    values: Vec<bool>,
}

impl Guided {
    pub fn new(seed: u64, stop: &Stop, recorder: Option<Recorder>) -> Self {
        // Calls are many and short. Each would start in the mode that keeps no target assignment, and
        // would have to restore the variables that inprocessing has eliminated.
        let solver = Solver::configured(seed, stop, recorder, &[("stabilizeonly", 1), ("inprocessing", 0)]);
        Self { solver, values: vec![false, true] }
    }

    /// Whether the literal holds in the last assignment, or in the guess if there is none yet.
    pub fn holds(&self, literal: Lit) -> bool {
        self.values.get(literal.0.unsigned_abs() as usize).is_some_and(|&value| value) == (literal.0 > 0)
    }

    pub fn fresh(&mut self, guess: bool) -> Lit {
        if guess { !self.solver.fresh() } else { self.solver.fresh() }
    }

    /// Returns a new variable with this guess, or false if the thing that it would stand for is not `possible`.
    pub fn fresh_if(&mut self, possible: bool, guess: bool) -> Lit {
        if possible { self.fresh(guess) } else { Lit::FALSE }
    }

    pub fn add(&mut self, clause: &[Lit]) {
        self.solver.add(clause);
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        if !self.holds(a) || !self.holds(b) || a.is_constant() || b.is_constant() || a == b {
            return self.solver.and(a, b);
        }
        let both = self.fresh(true);
        [&[!both, a][..], &[!both, b], &[both, !a, !b]].into_iter().for_each(|clause| self.add(clause));
        both
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        !self.and(!a, !b)
    }

    /// A literal that must hold if all literals of one of the cases do.
    pub fn implied_by(&mut self, cases: &[impl AsRef<[Lit]>]) -> Lit {
        if let [only] = cases
            && let [literal] = only.as_ref()
        {
            return *literal;
        }
        let guess = cases.iter().any(|case| case.as_ref().iter().all(|&literal| self.holds(literal)));
        let implied = self.fresh(guess);
        for case in cases {
            self.add(&case.as_ref().iter().map(|&literal| !literal).chain([implied]).collect::<Vec<_>>());
        }
        implied
    }

    /// The two are equal unless one of the `excuses` holds.
    pub fn equal(&mut self, a: Lit, b: Lit, excuses: &[Lit]) {
        [[a, !b], [!a, b]].iter().for_each(|pair| self.add(&[pair, excuses].concat()));
    }

    pub fn at_most(&mut self, most: usize, literals: &[Lit]) {
        self.solver.at_most(most, literals);
    }

    /// The two differ exactly if `switch` holds.
    pub fn equal_unless(&mut self, switch: Lit, a: Lit, b: Lit) {
        for clause in [[a, switch, !b], [a, !switch, b], [!a, switch, b], [!a, !switch, !b]] {
            self.add(&clause);
        }
    }

    pub fn exactly_one(&mut self, literals: &[Lit]) {
        self.add(literals);
        if literals.len() <= 5 {
            return self.solver.at_most(1, literals);
        }
        let mut any_so_far = Lit::FALSE;
        for &literal in literals {
            self.add(&[!any_so_far, !literal]);
            any_so_far = self.or(any_so_far, literal);
        }
    }

    pub fn conflicts(&self) -> u64 {
        self.solver.conflicts()
    }

    /// Whether the clauses can all hold; `None` if a limit came first.
    pub fn solve(&mut self, conflicts: u64) -> Option<bool> {
        let answer = self.solver.solve(&[], conflicts);
        if answer == Some(true) {
            self.values = self.solver.assignment().into_values();
        }
        answer
    }
}
