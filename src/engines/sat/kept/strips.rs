//! Rules out curls. While a boundary stays within a horizontal strip, it cannot wind on its way from
//! one side to the other. The least curl winds once, so the parity of the winding number is enough.
//! A face gets the clauses for a width of strip when an assignment first shows a curl of that width.

use hashbrown::{HashMap, HashSet};

use super::super::Halted;
use super::super::solver::{Lit, Solver};
use super::corners::Corners;
use super::levels::Levels;
use crate::embedding::Plane;
use crate::embedding::words::Curl;
use crate::model::Stop;

#[derive(Default)]
pub(super) struct Strips {
    /// For each face, the parity before each corner of its boundary, and after the last.
    parities: HashMap<usize, Vec<Lit>>,
    /// Whether a corner is a peak (or a valley) at a level or beyond it.
    reaches: HashMap<(usize, bool, i32), Lit>,
    /// The faces, with the width and the parity of the levels, whose strips have their clauses.
    done: HashSet<(usize, i32, i32)>,
}

impl Strips {
    #[expect(clippy::too_many_arguments, reason = "these are the parts of the model")]
    pub fn forbid(
        &mut self,
        solver: &mut Solver,
        plane: &Plane,
        corners: &Corners,
        levels: &Levels,
        face: usize,
        Curl(top, bottom): Curl,
        stop: &Stop,
    ) -> Result<(), Halted> {
        // A curl as high as its whole face has no clause, but always comes with a narrower one.
        let mut narrower =
            (0..=bottom - top).rev().step_by(2).flat_map(|width| [(width, top % 2), (width, 1 - top % 2)]);
        let (width, first_top) =
            narrower.find(|&(width, parity)| self.done.insert((face, width, parity))).ok_or(Halted)?;
        let darts: Vec<usize> = plane.boundary(face).collect();
        let parities = self.parities.entry(face).or_insert_with(|| parities(solver, corners, &darts));
        let mut reaches = |solver: &mut Solver, dart: usize, is_peak: bool, level: i32| {
            *self.reaches.entry((dart, is_peak, level)).or_insert_with(|| {
                let (node, is_large) = (plane.tail(dart), corners.is_large[dart]);
                let (kind, as_large, as_small) = match is_peak {
                    true => (
                        corners.is_peak[dart],
                        !levels.at_least(node, level + 1),
                        !levels.at_least(node, (level + 1) & !1),
                    ),
                    false => (
                        corners.is_valley[dart],
                        levels.at_least(node, level),
                        levels.at_least(node, level | 1),
                    ),
                };
                let by_size = if as_large == as_small { Lit::FALSE } else { solver.and(is_large, as_large) };
                let far_enough = !solver.and(!as_small, !by_size);
                solver.and(kind, far_enough)
            })
        };

        for top in (first_top..=levels.lowest - width).step_by(2) {
            Halted::check(stop)?;
            // For each corner: whether it touches the top or the bottom, and whether it goes beyond them.
            let marks = [(true, top), (false, top + width), (true, top - 1), (false, top + width + 1)];
            let events: Vec<[Lit; 4]> = darts
                .iter()
                .map(|&dart| marks.map(|(is_peak, level)| reaches(solver, dart, is_peak, level)))
                .collect();
            // A face that lies wholly within the strip does wind, once.
            let leaves = solver.fresh();
            events.iter().flat_map(|event| &event[2..]).for_each(|&beyond| solver.add(&[!beyond, leaves]));
            for from in 0..2 {
                // Whether this stay has left the side `from` with an even, or an odd, winding number.
                let first = [solver.fresh(), solver.fresh()];
                let mut seen = first;
                for (at, event) in events.iter().enumerate() {
                    let next = if at + 1 == events.len() {
                        [first[1], first[0]]
                    } else {
                        [solver.fresh(), solver.fresh()]
                    };
                    for parity in 0..2 {
                        let has_it = |literal: Lit| if parity == 1 { literal } else { !literal };
                        solver.add(&[!event[from], !has_it(parities[at + 1]), next[parity]]);
                        solver.add(&[!seen[parity], event[2], event[3], next[parity]]);
                        solver.add(&[!leaves, !seen[parity], !event[1 - from], has_it(parities[at])]);
                    }
                    seen = next;
                }
            }
        }
        Ok(())
    }
}

fn parities(solver: &mut Solver, corners: &Corners, darts: &[usize]) -> Vec<Lit> {
    let mut parities = vec![Lit::FALSE];
    for (at, &dart) in darts.iter().enumerate() {
        let (before, winds) = (parities[at], corners.winds[dart]);
        let after = if at + 1 == darts.len() { Lit::TRUE } else { solver.fresh() };
        for clause in [
            [before, winds, !after],
            [before, !winds, after],
            [!before, winds, after],
            [!before, !winds, !after],
        ] {
            solver.add(&clause);
        }
        parities.push(after);
    }
    parities
}
