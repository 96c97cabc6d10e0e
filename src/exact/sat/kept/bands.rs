//! Rules out curls. While a boundary stays within a horizontal band, it cannot wind on its way from
//! one side to the other. The least curl winds once, so the parity of the winding number is enough.
//! A face gets the clauses for a width of band when an assignment first shows a curl of that width.

use hashbrown::{HashMap, HashSet};

use super::super::solver::Lit;
use super::corners::Corners;
use super::guided::Guided;
use super::parts::Parts;
use crate::embedding::twin;
use crate::embedding::words::Curl;
use crate::exact::sat::terms::Halted;
use crate::instance::Stop;

/// Whether a corner is a peak (or a valley) at a level or beyond it.
#[derive(Default)]
struct Reaches(HashMap<(usize, bool, i32), Lit>);

impl Reaches {
    fn of(&mut self, solver: &mut Guided, parts: Parts<'_>, dart: usize, is_peak: bool, level: i32) -> Lit {
        *self.0.entry((dart, is_peak, level)).or_insert_with(|| {
            let Parts { embedding, corners, levels } = parts;
            let at_least = |level| levels.at_least(embedding.plane.tail(dart), level);
            let (kind, as_large, as_small) = match is_peak {
                true => (corners.is_peak[dart], !at_least(level + 1), !at_least((level + 1) & !1)),
                false => (corners.is_valley[dart], at_least(level), at_least(level | 1)),
            };
            let by_size =
                if as_large == as_small { Lit::FALSE } else { solver.and(corners.is_large[dart], as_large) };
            let far_enough = solver.or(as_small, by_size);
            solver.and(kind, far_enough)
        })
    }
}

#[derive(Default)]
pub(super) struct Bands {
    /// For each face, the parity before each corner of its boundary, and after the last.
    parities: HashMap<usize, Vec<Lit>>,
    reaches: Reaches,
    /// The faces, with the width and the parity of the levels, whose bands have their clauses.
    done: HashSet<(usize, i32, i32)>,
}

impl Bands {
    pub fn forbid(
        &mut self,
        solver: &mut Guided,
        parts @ Parts { embedding, corners, levels }: Parts<'_>,
        face: usize,
        Curl(top, bottom): Curl,
        stop: &Stop,
    ) -> Result<(), Halted> {
        // A curl as high as its whole face has no clause, but always comes with a narrower one.
        let mut narrower =
            (0..=bottom - top).rev().step_by(2).flat_map(|width| [(width, top % 2), (width, 1 - top % 2)]);
        let (width, first_top) =
            narrower.find(|&(width, parity)| self.done.insert((face, width, parity))).ok_or(Halted)?;
        let darts: Vec<usize> = embedding.plane.boundary(face).collect();
        let parities = self.parities.entry(face).or_insert_with(|| parities(solver, corners, &darts));
        for top in (first_top..=levels.lowest - width).step_by(2) {
            Halted::check(stop)?;
            // For each corner: whether it touches the top or the bottom, and whether it goes beyond them.
            let marks = [(true, top), (false, top + width), (true, top - 1), (false, top + width + 1)];
            let events: Vec<[Lit; 4]> = darts
                .iter()
                .map(|&dart| {
                    marks.map(|(is_peak, level)| self.reaches.of(solver, parts, dart, is_peak, level))
                })
                .collect();
            // A face that lies wholly within the band does wind, once.
            let beyond = || events.iter().flat_map(|event| &event[2..]);
            let leaves = solver.fresh(beyond().any(|&literal| solver.holds(literal)));
            beyond().for_each(|&literal| solver.add(&[!literal, leaves]));
            (0..2).for_each(|from| forbid_winding(solver, &events, parities, from, leaves));
        }
        Ok(())
    }
}

/// Follows each stay within a band that touches the side `from`. `seen` says whether it has left that
/// side with an even, or an odd, winding number.
fn forbid_winding(solver: &mut Guided, events: &[[Lit; 4]], parities: &[Lit], from: usize, leaves: Lit) {
    let guess_after = |solver: &Guided, seen: [bool; 2], at: usize| {
        let holds = events[at].map(|literal| solver.holds(literal));
        let is_odd = solver.holds(parities[at + 1]);
        [0, 1].map(|odd| holds[from] && is_odd == (odd == 1) || seen[odd] && !holds[2] && !holds[3])
    };
    let lap = (0..events.len()).fold([false; 2], |seen, at| guess_after(solver, seen, at));
    let first = [lap[1], lap[0]].map(|guess| solver.fresh(guess));
    let mut seen = first;
    for (at, event) in events.iter().enumerate() {
        let next = if at + 1 == events.len() {
            [first[1], first[0]]
        } else {
            guess_after(solver, seen.map(|literal| solver.holds(literal)), at)
                .map(|guess| solver.fresh(guess))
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

fn parities(solver: &mut Guided, corners: &Corners, darts: &[usize]) -> Vec<Lit> {
    let (mut parities, mut on_dart) = (vec![Lit::FALSE], HashMap::new());
    for (at, &dart) in darts.iter().enumerate() {
        let (before, winds) = (parities[at], corners.winds[dart]);
        let guess = solver.holds(before) != solver.holds(winds);
        let after = if at + 1 == darts.len() { Lit::TRUE } else { solver.fresh(guess) };
        solver.equal_unless(winds, before, after);
        // The way round all that hangs on a bridge is always half a turn.
        if let Some(&outward) = on_dart.get(&twin(dart)) {
            solver.equal_unless(corners.rises[twin(dart)], outward, after);
        }
        on_dart.insert(dart, after);
        parities.push(after);
    }
    parities
}
