//! Which links cross, and what the class allows.

use super::relations::Relations;
use super::solver::{Lit, Solver};
use super::terms::Halted;
use crate::instance::{Stop, Task};
use crate::model::Class;

pub(super) struct Crossings {
    links: usize,
    pairs: Vec<Lit>,
}

impl Crossings {
    /// The literal that holds if two links cross. In styles with long edges it holds only then.
    pub fn cross(&self, e: usize, f: usize) -> Lit {
        self.pairs[e * self.links + f]
    }

    pub fn of_link(&self, e: usize) -> &[Lit] {
        &self.pairs[e * self.links..][..self.links]
    }

    pub fn encode(
        solver: &mut Solver,
        task: Task<'_>,
        relations: &Relations,
        stop: &Stop,
    ) -> Result<Self, Halted> {
        let links = task.skeleton.links().len();
        let mut crossings = Self { links, pairs: vec![Lit::FALSE; links * links] };
        for e in 0..links {
            Halted::check(stop)?;
            for f in 0..e {
                let cross = define_crossing(solver, task, relations, e, f);
                crossings.pairs[e * links + f] = cross;
                crossings.pairs[f * links + e] = cross;
            }
        }
        for e in 0..links {
            Halted::check(stop)?;
            match task.class {
                Class::KPlanar(most) => solver.at_most(most as usize, crossings.of_link(e)),
                Class::FanPlanar => require_one_centre(solver, task, crossings.of_link(e)),
            }
        }
        Ok(crossings)
    }
}

fn define_crossing(solver: &mut Solver, task: Task<'_>, relations: &Relations, e: usize, f: usize) -> Lit {
    let (one, other) = (task.skeleton.links()[e], task.skeleton.links()[f]);
    let allowed = task.class != Class::PLANAR && !one.touches(other);
    if task.style.allows_long() {
        let (e, f) = (relations.object(e), relations.object(f));
        let (left, right) = (relations.left(e, f), relations.left(f, e));
        let cross = solver.fresh_if(allowed && left != Lit::FALSE);
        solver.add(&[!left, !right, cross]);
        solver.add(&[!cross, left]);
        solver.add(&[!cross, right]);
        return cross;
    }
    if one.touches(other) {
        return Lit::FALSE;
    }
    let ([a, b], [c, d]) = (one.ends(), other.ends());
    let swaps = [(a, b, c, d), (a, b, d, c), (b, a, c, d), (b, a, d, c)]
        .map(|(a, b, c, d)| [relations.left(a, c), relations.left(d, b)]);
    let cross = solver.fresh_if(allowed && swaps.iter().any(|swap| !swap.contains(&Lit::FALSE)));
    for [first, second] in swaps {
        solver.add(&[!relations.bound[e], !relations.bound[f], !first, !second, cross]);
    }
    cross
}

/// All links that cross one link share an end. The same-side rule is left to `rare_rules`.
fn require_one_centre(solver: &mut Solver, task: Task<'_>, crosses: &[Lit]) {
    let skeleton = task.skeleton;
    // A vertex with one candidate link is needed as a centre only if no better end can be.
    let mut candidates = vec![0; skeleton.vertex_count()];
    let crossing = || skeleton.links().iter().zip(crosses).filter(|&(_, &cross)| cross != Lit::FALSE);
    for end in crossing().flat_map(|(link, _)| link.ends()) {
        candidates[end] += 1;
    }
    let mut centres: Vec<Lit> = candidates.iter().map(|&count| solver.fresh_if(count > 1)).collect();
    for (link, &cross) in crossing() {
        match link.ends().map(|end| centres[end]) {
            [Lit::FALSE, Lit::FALSE] => centres.push(cross),
            [one, other] => solver.add(&[!cross, one, other]),
        }
    }
    solver.at_most(1, &centres);
}
