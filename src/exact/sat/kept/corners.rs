//! The clauses on headings and corners: each node has one run of rising darts, and the boundary of each face winds
//! round once. A *dart* is an arc with a direction. A flat link counts as rising to the right.

use super::super::solver::Lit;
use super::guided::Guided;
use super::question::{Question, most_winding};
use crate::embedding::{DOWN, EAST, Embedding, Plan, UP, WEST};
use crate::exact::sat::terms::{Halted, Height};
use crate::instance::Stop;

/// Each list has a literal for each dart, except `is_outer`.
pub(super) struct Corners {
    pub rises: Vec<Lit>,
    pub is_flat: Vec<Lit>,
    pub is_large: Vec<Lit>,
    pub is_peak: Vec<Lit>,
    pub is_valley: Vec<Lit>,
    /// The corner is a small valley or a large peak, where the winding number of its boundary changes.
    pub winds: Vec<Lit>,
    /// For each face, whether it is the outer one.
    pub is_outer: Vec<Lit>,
}

impl Corners {
    pub fn encode(
        solver: &mut Guided,
        question @ Question { embedding, style, height, .. }: Question<'_>,
        guess: &Plan,
        stop: &Stop,
    ) -> Result<Self, Halted> {
        let (plane, skeleton) = (&embedding.plane, &embedding.skeleton);
        let (mut rises, mut is_flat) = (Vec::new(), Vec::new());
        for (index, link) in skeleton.links().iter().enumerate() {
            Halted::check(stop)?;
            // Half a turn of the whole drawing keeps the embedding, so one link's heading is free to choose. Where there
            // are levels, they make better use of that.
            let heading = guess.heading[embedding.dart_from(link.ends()[0], index)];
            let up = match (index > 0 || height != Height::Any || !question.is_symmetric(), heading < WEST) {
                (true, rises) => solver.fresh(rises),
                (false, true) => Lit::TRUE,
                (false, false) => Lit::FALSE,
            };
            let flat = solver.fresh_if(
                style.allows_flat() && !link.slanted && height != Height::Any,
                heading.is_multiple_of(2),
            );
            if link.downward {
                solver.add(&[!up, flat]);
            }
            rises.extend(embedding.darts_of(index).flat_map(|_| [up, !up]));
            is_flat.extend(embedding.darts_of(index).flat_map(|_| [flat; 2]));
        }
        let is_large = plane.darts().map(|dart| {
            let was_large = guess.heading[dart] % 2 + guess.angle(plane, dart) >= 4;
            solver.fresh_if(embedding.is_vertex(plane.tail(dart)), was_large)
        });
        let is_large: Vec<Lit> = is_large.collect();
        let is_peak: Vec<Lit> =
            plane.darts().map(|dart| solver.and(!rises[dart], !rises[plane.next(dart)])).collect();
        let is_valley: Vec<Lit> =
            plane.darts().map(|dart| solver.and(rises[dart], rises[plane.next(dart)])).collect();
        for dart in plane.darts() {
            Halted::check(stop)?;
            solver.add(&[!is_large[dart], is_peak[dart], is_valley[dart]]);
            // A flat dart is the first of its run.
            for turn in [is_peak[dart], is_valley[dart]] {
                solver.add(&[!is_flat[plane.next(dart)], !turn, is_large[dart]]);
            }
        }
        for vertex in skeleton.vertices().filter(|&vertex| skeleton.degree(vertex) > 0) {
            Halted::check(stop)?;
            let passes_east = plane.around(vertex).map(|dart| {
                let switches = solver.and(!rises[dart], rises[plane.next(dart)]);
                solver.or(switches, is_large[dart])
            });
            let passes_east: Vec<Lit> = passes_east.collect();
            solver.exactly_one(&passes_east);
        }

        let (winds, is_outer) = (vec![Lit::FALSE; plane.darts().len()], vec![Lit::FALSE; plane.face_count()]);
        let mut corners = Self { rises, is_flat, is_large, is_peak, is_valley, winds, is_outer };
        let mut given_outer = vec![false; plane.face_count()];
        embedding.outer.iter().for_each(|&dart| given_outer[plane.face(dart)] = true);
        for faces in plane.faces_by_component() {
            let given = faces.iter().copied().find(|&face| given_outer[face]);
            corners.wind_faces(solver, question, &faces, given, stop)?;
        }
        Ok(corners)
    }

    /// Makes the boundary of each face of one component wind once. The longest face must come last.
    fn wind_faces(
        &mut self,
        solver: &mut Guided,
        Question { embedding, height, .. }: Question<'_>,
        faces: &[usize],
        given_outer: Option<usize>,
        stop: &Stop,
    ) -> Result<(), Halted> {
        for &face in faces {
            Halted::check(stop)?;
            let steps = embedding.plane.boundary(face).map(|dart| {
                let is_large = self.is_large[dart];
                let step =
                    [solver.and(self.is_valley[dart], !is_large), solver.and(self.is_peak[dart], is_large)];
                self.winds[dart] = solver.or(step[0], step[1]);
                step
            });
            let steps: Vec<[Lit; 2]> = steps.collect();
            self.is_outer[face] = match given_outer {
                Some(outer) if outer == face => Lit::TRUE,
                Some(_) => Lit::FALSE,
                None => solver.fresh(steps.iter().map(|&step| change(solver, step)).sum::<i64>() < 0),
            };
            // The windings of all faces have a fixed sum, so one of them needs no counter.
            if Some(&face) != faces.last() {
                let most =
                    if let Height::AtMost(layers) = height { most_winding(layers) } else { steps.len() };
                wind_once(solver, &steps, self.is_outer[face], most);
            }
        }
        if given_outer.is_none() && !faces.is_empty() {
            solver.exactly_one(&faces.iter().map(|&face| self.is_outer[face]).collect::<Vec<_>>());
        }
        Ok(())
    }

    pub fn decode(&self, embedding: &Embedding, assignment: &Guided, plan: &mut Plan) {
        let bit = |literal: Lit| usize::from(assignment.holds(literal));
        for dart in embedding.plane.darts() {
            plan.heading[dart] = [[DOWN, UP], [WEST, EAST]][bit(self.is_flat[dart])][bit(self.rises[dart])];
        }
        for dart in embedding.plane.darts() {
            plan.is_full[dart] = assignment.holds(self.is_large[dart])
                && plan.heading[dart] == plan.heading[embedding.plane.next(dart)];
        }
    }
}

fn change(solver: &Guided, [plus, minus]: [Lit; 2]) -> i64 {
    i64::from(solver.holds(plus)) - i64::from(solver.holds(minus))
}

/// Each step adds one to a counter, or takes one away, or neither. It ends at 1, or at -1 for the outer face.
fn wind_once(solver: &mut Guided, steps: &[[Lit; 2]], is_outer: Lit, most: usize) {
    // Entry i of a counter with 2r entries says that it exceeds i - r.
    let exceeds = |counter: &[Lit], value: i64| match usize::try_from(value + counter.len() as i64 / 2) {
        Ok(at) => counter.get(at).copied().unwrap_or(Lit::FALSE),
        Err(_) => Lit::TRUE,
    };
    let (mut counter, mut guess) = (Vec::new(), 0);
    for (done, &[plus, minus]) in (1usize..).zip(steps) {
        guess += change(solver, [plus, minus]);
        // Two steps in one direction have a turn of the other kind between them.
        let range = done.div_ceil(2).min((steps.len() - done).div_ceil(2) + 1).min(most);
        let next: Vec<Lit> = if done == steps.len() {
            vec![!is_outer; 2]
        } else {
            (-(range as i64)..range as i64).map(|value| solver.fresh(guess > value)).collect()
        };
        next.windows(2).for_each(|two| solver.add(&[two[0], !two[1]]));
        for value in -(range as i64) - 2..range as i64 + 2 {
            let (old, new) = (exceeds(&counter, value), |shift| exceeds(&next, value + shift));
            for clause in
                [[!old, minus, new(0)], [!old, !plus, new(1)], [old, plus, !new(0)], [old, !minus, !new(-1)]]
            {
                solver.add(&clause);
            }
            solver.add(&[!old, new(-1)]);
            solver.add(&[old, !new(1)]);
        }
        counter = next;
    }
}
