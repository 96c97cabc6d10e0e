//! Checks that a solution's status and counts agree with its drawing. The lower bound is taken on trust.

use super::drawing::verify;
use super::fault::{Fault, Rule};
use crate::model::{Class, Flow, Problem, Solution, Status, Style};

/// Verifies the drawing, checks the claims against it, and fills in the number of crossings.
pub(crate) fn check_claims(solution: &mut Solution) -> Result<(), Fault> {
    let (status, bound) = (solution.status, solution.lower_bound);
    let refuse = |detail: String| Err(Fault::new(Rule::Claim, detail));
    if solution.none_at_any_height && status != Status::Infeasible {
        return refuse(format!("the status is {status}, but there is said to be no drawing at any height"));
    }
    let Some(drawing) = &solution.drawing else {
        if status.is_drawn() {
            return refuse(format!("the status is {status}, but there is no drawing"));
        }
        return Ok(());
    };
    let report = verify(&solution.graph, &solution.problem, drawing)?;
    let (height, crossings) = (drawing.height(), report.crossings);
    if status.is_drawn() == (report.misfits > 0) {
        let amount = if report.misfits > 0 { "has misfits" } else { "is whole and valid" };
        return refuse(format!("the status is {status}, but the drawing {amount}"));
    }
    if status.is_drawn() && bound > height || status == Status::Optimal && bound != height {
        return refuse(format!(
            "the status is {status}, but the lower bound is {bound} and the height {height}"
        ));
    }
    if solution.misfits_needed > report.misfits {
        return refuse(format!(
            "the result says that {} misfits are needed, but the drawing has {}",
            solution.misfits_needed, report.misfits
        ));
    }
    if let Some(stegosaurus) = &solution.stegosaurus {
        verify(
            stegosaurus.graph(),
            &Problem::new(Class::FanPlanar, Style::Proper, Flow::Free),
            stegosaurus.drawing(),
        )?;
    }
    match solution.crossings.replace(crossings) {
        Some(claimed) if claimed != crossings => {
            refuse(format!("the result counts {claimed} crossings, but the drawing has {crossings}"))
        }
        _ => Ok(()),
    }
}
