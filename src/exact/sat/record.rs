//! Writes down what the solver is given and what it derives, in the DIMACS and DRAT formats.

use std::cell::RefCell;
use std::fmt::Write;
use std::rc::Rc;

use cadical_sys::ProofTracer;

#[derive(Debug, Default)]
pub(crate) struct Record {
    /// The formula, with the clauses that were added during the search. A checker may have those from the start, as
    /// each step follows by unit propagation.
    pub clauses: String,
    pub clause_count: u64,
    pub variable_count: u32,
    pub steps: String,
}

fn write_clause(text: &mut String, clause: &[i32]) {
    clause.iter().for_each(|literal| _ = write!(text, "{literal} "));
    text.push_str("0\n");
}

#[derive(Clone, Default)]
pub(super) struct Recorder {
    pub record: Rc<RefCell<Record>>,
    /// Clauses that the solver is about to put aside. They may come back, so the checker keeps them.
    put_aside: hashbrown::HashSet<i64>,
}

impl ProofTracer for Recorder {
    fn add_original_clause(&mut self, _: i64, _: bool, clause: &[i32], is_restored: bool) {
        if !is_restored {
            let record = &mut *self.record.borrow_mut();
            write_clause(&mut record.clauses, clause);
            record.clause_count += 1;
            record.variable_count =
                clause.iter().map(|literal| literal.unsigned_abs()).fold(record.variable_count, u32::max);
        }
    }

    fn add_derived_clause(&mut self, _: i64, _: bool, _: i32, clause: &[i32], _: &[i64]) {
        write_clause(&mut self.record.borrow_mut().steps, clause);
    }

    fn delete_clause(&mut self, id: i64, _: bool, clause: &[i32]) {
        let steps = &mut self.record.borrow_mut().steps;
        if !self.put_aside.remove(&id) && !steps.ends_with("\n0\n") {
            steps.push_str("d ");
            write_clause(steps, clause);
        }
    }

    fn weaken_minus(&mut self, id: i64, _: &[i32]) {
        self.put_aside.insert(id);
    }

    fn strengthen(&mut self, _: i64) {}
    fn finalize_clause(&mut self, _: i64, _: &[i32]) {}
    fn add_assumption(&mut self, _: i32) {}
    fn add_constraint(&mut self, _: &[i32]) {}
    fn reset_assumptions(&mut self) {}
    fn add_assumption_clause(&mut self, _: i64, _: &[i32], _: &[i64]) {}
    fn conclude_sat(&mut self, _: i32, _: &[i32]) {}
    fn conclude_unsat(&mut self, _: i32, _: &[i64]) {}
    fn conclude_unknown(&mut self, _: &[i32]) {}
}
