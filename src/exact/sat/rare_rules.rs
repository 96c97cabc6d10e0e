//! Two rules that only long edges can break, and seldom do: no triple crossing, and the same-side
//! rule. A clause is added for each breach that an assignment shows. Each holds in every drawing.

use super::class::Crossings;
use super::relations::Relations;
use super::solver::{Assignment, Lit};
use crate::instance::Task;
use crate::model::Class;

pub(super) struct Inspection<'a> {
    pub task: Task<'a>,
    pub relations: &'a Relations,
    pub crossings: &'a Crossings,
    pub assignment: &'a Assignment,
    pub layer: &'a [u32],
}

impl Inspection<'_> {
    /// For each breach, literals that hold now and cannot all hold in a drawing.
    pub fn breaches(&self) -> Vec<Vec<Lit>> {
        let links = self.task.skeleton.links().len();
        let mut breaches = Vec::new();
        for e in 0..links {
            let crossing: Vec<usize> =
                (0..links).filter(|&f| self.assignment.holds(self.crossings.cross(e, f))).collect();
            breaches.extend(crossing.iter().filter(|&&f| f < e).filter_map(|&f| self.weaving(e, f)));
            if self.task.class == Class::FanPlanar {
                for (position, &f) in crossing.iter().enumerate() {
                    breaches
                        .extend(crossing[..position].iter().filter_map(|&g| self.opposite_sides(e, f, g)));
                }
            }
        }
        breaches
    }

    /// Three vertices, one above the other, at which the order of two links alternates.
    fn weaving(&self, e: usize, f: usize) -> Option<Vec<Lit>> {
        let Self { relations, assignment, .. } = self;
        let mut witnesses: Vec<(usize, bool, [Lit; 2])> = Vec::new();
        for (e, f, order) in [(e, f, true), (f, e, false)] {
            let ends =
                relations.end_witnesses(self.task, e, f).map(|(end, literal)| (end, [literal, Lit::TRUE]));
            let (e, f) = (relations.object(e), relations.object(f));
            let between = (0..relations.vertices).map(|w| (w, [relations.left(e, w), relations.left(w, f)]));
            let shown =
                ends.into_iter().chain(between).filter(|(_, why)| why.iter().all(|&l| assignment.holds(l)));
            witnesses.extend(shown.map(|(vertex, why)| (vertex, order, why)));
        }
        witnesses.sort_by_key(|&(vertex, ..)| self.layer[vertex]);
        witnesses.dedup_by_key(|&mut (_, order, _)| order);
        let &[(top, _, first), (middle, _, second), (bottom, _, third), ..] = &witnesses[..] else {
            return None;
        };
        Some([first, second, third, [relations.above(top, middle), relations.above(middle, bottom)]].concat())
    }

    /// The links `f` and `g` cross `e` from opposite sides, coming from their shared end.
    fn opposite_sides(&self, e: usize, f: usize, g: usize) -> Option<Vec<Lit>> {
        let links = self.task.skeleton.links();
        let centre = links[f].ends().into_iter().find(|&end| links[g].has(end))?;
        let why = |f: usize, left: bool| {
            self.side_proofs(e, f, centre, left)
                .into_iter()
                .find(|why| why.iter().all(|&l| self.assignment.holds(l)))
        };
        [(f, g), (g, f)].into_iter().find_map(|(f, g)| {
            let both_cross = [self.crossings.cross(e, f), self.crossings.cross(e, g)];
            Some([&why(f, true)?[..], &why(g, false)?, &both_cross].concat())
        })
    }

    /// The ways to show that `f`, coming from `centre`, reaches the slanted link `e` from the left
    /// (or the right), given that they cross. A flat link is always reached from one side.
    fn side_proofs(&self, e: usize, f: usize, centre: usize, left: bool) -> Vec<[Lit; 3]> {
        let (relations, links) = (self.relations, self.task.skeleton.links());
        let before = |p, q| if left { relations.left(p, q) } else { relations.left(q, p) };
        let far = links[f].ends().into_iter().sum::<usize>() - centre;
        let ([a, b], e, f) = (links[e].ends(), relations.object(e), relations.object(f));
        let mut proofs =
            vec![[before(centre, e), Lit::TRUE, Lit::TRUE], [before(e, far), Lit::TRUE, Lit::TRUE]];
        for (near, other) in [(a, b), (b, a)] {
            proofs.push([before(f, near), relations.above(near, other), relations.above(centre, far)]);
            proofs.push([before(f, near), relations.above(other, near), relations.above(far, centre)]);
        }
        proofs
    }
}
