//! Rules out the curls that four consecutive turns of a face make, with no kink between them;
//! `docs/methods/embeddings.md` defines these. Nearly all curls of short faces are such. The clauses compare levels and
//! name none, so one of them does the work of a clause for every band.

use hashbrown::HashMap;

use super::super::solver::Lit;
use super::guided::Guided;
use super::parts::Parts;
use crate::exact::sat::terms::Halted;
use crate::instance::Stop;

/// The most pieces from one of the four turns to the next. Longer runs are rare, and left to the bands.
const LONGEST_RUN: usize = 3;

/// Which levels count as one in a comparison.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Grain {
    Exact,
    LayerWithGapAbove,
    LayerWithGapBelow,
}

struct Comparisons<'a> {
    solver: &'a mut Guided,
    parts: Parts<'a>,
    of_nodes: HashMap<(usize, usize, Grain), Lit>,
    of_corners: HashMap<[usize; 2], Lit>,
}

impl Comparisons<'_> {
    /// Whether one node lies at least as low as another.
    fn is_as_low(&mut self, one: usize, other: usize, grain: Grain) -> Lit {
        let Parts { embedding, levels, .. } = self.parts;
        let grain = match grain {
            _ if one == other => return Lit::TRUE,
            Grain::LayerWithGapAbove if embedding.is_vertex(one) => Grain::Exact,
            Grain::LayerWithGapBelow if embedding.is_vertex(other) => Grain::Exact,
            _ => grain,
        };
        let solver = &mut *self.solver;
        *self.of_nodes.entry((one, other, grain)).or_insert_with(|| {
            let (first, step) = match grain {
                Grain::Exact if !embedding.is_vertex(one.max(other)) => (0, 1),
                Grain::LayerWithGapAbove => (-1, 2),
                _ => (0, 2),
            };
            let marks = (first..=levels.lowest).step_by(step as usize);
            let reached =
                |node| marks.clone().filter(|&mark| solver.holds(levels.at_least(node, mark))).count();
            let is_as_low = solver.fresh(reached(one) >= reached(other));
            for mark in marks {
                solver.add(&[!is_as_low, !levels.at_least(other, mark), levels.at_least(one, mark)]);
                solver.add(&[is_as_low, !levels.at_least(one, mark), levels.at_least(other, mark + step)]);
            }
            is_as_low
        })
    }

    /// It holds if both corners are peaks, or both valleys, and the first reaches at least as far.
    fn reaches_as_far(&mut self, one: usize, other: usize) -> Lit {
        if let Some(&known) = self.of_corners.get(&[one, other]) {
            return known;
        }
        let Parts { embedding, corners, .. } = self.parts;
        let (own, others) = (embedding.plane.tail(one), embedding.plane.tail(other));
        let (is_large, is_other_large) = (corners.is_large[one], corners.is_large[other]);
        let mut cases = Vec::new();
        for (kind, [lower, upper], grain) in [
            (&corners.is_valley, [own, others], Grain::LayerWithGapAbove),
            (&corners.is_peak, [others, own], Grain::LayerWithGapBelow),
        ] {
            let [first, second] = [kind[one], kind[other]];
            if is_large != Lit::FALSE {
                cases.push([first, second, is_large, self.is_as_low(lower, upper, Grain::Exact)]);
            }
            if is_other_large != Lit::FALSE {
                cases.push([first, second, Lit::TRUE, !self.is_as_low(upper, lower, Grain::Exact)]);
            }
            cases.push([first, second, !is_other_large, self.is_as_low(lower, upper, grain)]);
        }
        let as_far = self.solver.implied_by(&cases);
        self.of_corners.insert([one, other], as_far);
        as_far
    }

    /// It holds if the first turn among these corners reaches at least as far as another corner.
    fn first_reaches(&mut self, darts: impl Iterator<Item = usize>, other: usize) -> Lit {
        let (mut cases, mut passed) = (Vec::new(), Vec::new());
        for dart in darts {
            cases.push([&passed[..], &[self.reaches_as_far(dart, other)]].concat());
            passed.extend([!self.parts.corners.is_peak[dart], !self.parts.corners.is_valley[dart]]);
        }
        self.solver.implied_by(&cases)
    }
}

pub(super) fn forbid(solver: &mut Guided, parts: Parts<'_>, stop: &Stop) -> Result<(), Halted> {
    let (plane, corners) = (&parts.embedding.plane, parts.corners);
    let mut known = Comparisons { solver, parts, of_nodes: HashMap::new(), of_corners: HashMap::new() };
    for face in 0..plane.face_count() {
        let darts: Vec<usize> = plane.boundary(face).collect();
        let (count, at) = (darts.len(), |position: usize| darts[position % darts.len()]);
        for first in count..2 * count {
            Halted::check(stop)?;
            for second in first + 1..=first + LONGEST_RUN.min(count.saturating_sub(3)) {
                let steps = 1..=LONGEST_RUN.min(count + first - second - 2);
                let (x, y) = (at(first), at(second));
                let before = known.first_reaches(steps.clone().map(|step| at(first - step)), y);
                let after = known.first_reaches(steps.map(|step| at(second + step)), x);
                let mut clause = vec![!before, !after];
                clause.extend(
                    (first + 1..second)
                        .flat_map(|between| [corners.is_peak[at(between)], corners.is_valley[at(between)]]),
                );
                let sizes = [x, y].map(|dart| corners.is_large[dart]);
                for differ in [sizes, sizes.map(|is_large| !is_large)] {
                    known.solver.add(&[&clause[..], &differ].concat());
                }
            }
        }
    }
    Ok(())
}
