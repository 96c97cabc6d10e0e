//! An inner face reaches beyond each vertex and flat link that sticks into it.
//!
//! That follows from the rule against curls, but only after much search. It is the step of nearly every refutation: from
//! an inner vertex, face by face, up to the top layer and down to the bottom one.

use super::super::solver::Lit;
use super::guided::Guided;
use super::parts::Parts;
use crate::exact::sat::terms::Halted;
use crate::instance::Stop;

/// The shortest face that gets these clauses. In a shorter one, those against plain curls say as much.
const SHORTEST_FACE: usize = 5;

pub(super) fn encode(solver: &mut Guided, parts: Parts<'_>, stop: &Stop) -> Result<(), Halted> {
    let (Parts { corners, levels, .. }, plane) = (parts, &parts.embedding.plane);
    for (face, &is_outer) in
        corners.is_outer.iter().enumerate().filter(|&(_, &is_outer)| is_outer != Lit::TRUE)
    {
        let darts: Vec<usize> = plane.boundary(face).collect();
        for level in (0..=levels.lowest).step_by(2).filter(|_| darts.len() >= SHORTEST_FACE) {
            Halted::check(stop)?;
            let is_above = |dart: usize| !levels.at_least(plane.tail(dart), level);
            let is_below = |dart: usize| levels.at_least(plane.tail(dart), level + 1);
            for is_upward in [true, false] {
                let beyond = |dart: usize| if is_upward { is_above(dart) } else { is_below(dart) };
                let mut witnesses: Vec<Lit> = darts.iter().map(|&dart| beyond(dart)).collect();
                let reaches_beyond = solver.fresh(witnesses.iter().any(|&witness| solver.holds(witness)));
                witnesses.extend([!reaches_beyond, is_outer]);
                solver.add(&witnesses);
                for &dart in &darts {
                    // The face lies on the left, and so above a flat dart that rises.
                    let (stays_short, is_turn, faces_that_way) = match is_upward {
                        true => (is_below(dart), corners.is_peak[dart], corners.rises[dart]),
                        false => (is_above(dart), corners.is_valley[dart], !corners.rises[dart]),
                    };
                    solver.add(&[!corners.is_large[dart], !is_turn, stays_short, reaches_beyond]);
                    solver.add(&[!corners.is_flat[dart], !faces_that_way, stays_short, reaches_beyond]);
                }
            }
        }
    }
    Ok(())
}
