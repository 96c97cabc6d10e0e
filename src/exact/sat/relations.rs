//! The variables that say where things lie relative to each other. None of them names a layer, so
//! the clauses over them, and what the solver learns from those, serve every height.

use super::solver::{Lit, Solver};
use super::terms::{Edges, Halted};
use crate::instance::{Stop, Task};

/// The variables relate *objects*: first the vertices and then, in styles with long edges, the links.
pub(super) struct Relations {
    pub vertices: usize,
    pub objects: usize,
    above: Vec<Lit>,
    left: Vec<Lit>,
    /// For each link, whether it must obey the rules.
    pub bound: Vec<Lit>,
}

impl Relations {
    /// The vertex `u` lies on a higher layer than the vertex `v`.
    pub fn above(&self, u: usize, v: usize) -> Lit {
        self.above[u * self.vertices + v]
    }

    /// The objects meet on some layer, and there `p` lies left of `q`. Both orders hold only for two links that cross.
    /// A flat link meets the other vertices of its layer.
    pub fn left(&self, p: usize, q: usize) -> Lit {
        self.left[p * self.objects + q]
    }

    pub fn left_matrix(&self) -> &[Lit] {
        &self.left
    }

    pub fn object(&self, link: usize) -> usize {
        self.vertices + link
    }

    pub fn encode(solver: &mut Solver, task: Task<'_>, edges: Edges, stop: &Stop) -> Result<Self, Halted> {
        let (vertices, links) = (task.skeleton.vertex_count(), task.skeleton.links().len());
        let objects = vertices + if task.style.allows_long() { links } else { 0 };
        let mut relations = Self {
            vertices,
            objects,
            above: vec![Lit::FALSE; vertices * vertices],
            left: vec![Lit::FALSE; objects * objects],
            bound: (0..links).map(|_| if edges == Edges::All { Lit::TRUE } else { solver.fresh() }).collect(),
        };
        relations.relate_vertices(solver, task, edges, stop)?;
        for link in 0..links {
            Halted::check(stop)?;
            relations.shape_link(solver, task, link);
            if task.style.allows_long() {
                relations.relate_link_to_vertices(solver, task, link);
            }
        }
        if task.style.allows_long() {
            for link in 0..links {
                Halted::check(stop)?;
                (0..link).for_each(|other| relations.relate_links(solver, task, link, other));
            }
        }
        Ok(relations)
    }

    fn make_left(&mut self, solver: &mut Solver, p: usize, q: usize, can_meet: bool) -> [Lit; 2] {
        let both = [solver.fresh_if(can_meet), solver.fresh_if(can_meet)];
        self.left[p * self.objects + q] = both[0];
        self.left[q * self.objects + p] = both[1];
        both
    }

    /// Of two vertices, exactly one is above or left of the other.
    fn relate_vertices(
        &mut self,
        solver: &mut Solver,
        task: Task<'_>,
        edges: Edges,
        stop: &Stop,
    ) -> Result<(), Halted> {
        let n = self.vertices;
        let all_bound = edges == Edges::All;
        let reaches = if all_bound { reachability(task) } else { vec![false; n * n] };
        let alternates =
            all_bound && task.pins.is_none() && !task.style.allows_flat() && !task.style.allows_long();
        let depth = task.skeleton.breadth_first(0).depth;
        for u in 0..n {
            Halted::check(stop)?;
            for v in 0..u {
                let apart = !task.style.allows_flat() && (reaches[u * n + v] || reaches[v * n + u]);
                for (a, b) in [(u, v), (v, u)] {
                    let certain = apart && reaches[a * n + b];
                    self.above[a * n + b] =
                        if certain { Lit::TRUE } else { solver.fresh_if(!reaches[b * n + a]) };
                }
                let can_meet = !(apart || alternates && depth[u] % 2 != depth[v] % 2);
                let [left, right] = self.make_left(solver, u, v, can_meet);
                let ways = [self.above(u, v), self.above(v, u), left, right];
                solver.add(&ways);
                solver.at_most(1, &ways);
            }
        }
        Ok(())
    }

    /// Adds the clauses by which a link obeys the flow and the style.
    fn shape_link(&self, solver: &mut Solver, task: Task<'_>, index: usize) {
        let (link, exempt) = (task.skeleton.links()[index], !self.bound[index]);
        let [a, b] = link.ends();
        if link.downward {
            solver.add(&[exempt, !self.above(b, a)]);
        }
        for (a, b) in [(a, b), (b, a)] {
            if !task.allows_flat(index) {
                solver.add(&[exempt, !self.left(a, b)]);
            }
            for w in (0..self.vertices).filter(|&w| !link.has(w)) {
                if task.style.allows_flat() && !task.style.allows_long() {
                    solver.add(&[exempt, !self.left(a, w), !self.left(w, b)]);
                }
                if !task.style.allows_long() {
                    solver.add(&[exempt, !self.above(a, w), !self.above(w, b)]);
                }
            }
        }
    }

    /// A vertex lies on one side of a link that meets its layer. On the layer of an end, the link
    /// stands where that end stands, which also keeps vertices from between the ends of a flat link.
    fn relate_link_to_vertices(&mut self, solver: &mut Solver, task: Task<'_>, index: usize) {
        let (link, object, exempt) = (task.skeleton.links()[index], self.object(index), !self.bound[index]);
        let [a, b] = link.ends();
        for w in (0..self.vertices).filter(|&w| !link.has(w)) {
            let outside = [[self.above(w, a), self.above(w, b)], [self.above(a, w), self.above(b, w)]];
            let [left, right] = self.make_left(solver, w, object, !outside.contains(&[Lit::TRUE; 2]));
            solver.add(&[!left, !right]);
            for side in [left, right] {
                solver.add(&[!exempt, !side]);
                for [one, other] in outside {
                    solver.add(&[!one, !other, !side]);
                }
            }
            for (a, b) in [(a, b), (b, a)] {
                solver.add(&[exempt, !self.left(w, a), left]);
                solver.add(&[exempt, !self.left(a, w), right]);
                solver.add(&[exempt, !self.above(a, w), !self.above(w, b), left, right]);
            }
        }
    }

    /// The ends that can show that the link `e` lies left of the link `f` somewhere.
    pub fn end_witnesses(&self, task: Task<'_>, e: usize, f: usize) -> [(usize, Lit); 4] {
        let ([a, b], [c, d]) = (task.skeleton.links()[e].ends(), task.skeleton.links()[f].ends());
        let (e, f) = (self.object(e), self.object(f));
        [(a, self.left(a, f)), (b, self.left(b, f)), (c, self.left(e, c)), (d, self.left(e, d))]
    }

    /// Links that cross at most once lie in a given order somewhere exactly if they do so at an end.
    fn relate_links(&mut self, solver: &mut Solver, task: Task<'_>, e: usize, f: usize) {
        let can_meet = self.end_witnesses(task, e, f).iter().any(|&(_, witness)| witness != Lit::FALSE);
        let orders = self.make_left(solver, self.object(e), self.object(f), can_meet);
        for (order, (e, f)) in orders.into_iter().zip([(e, f), (f, e)]) {
            let witnesses = self.end_witnesses(task, e, f).map(|(_, witness)| witness);
            for witness in witnesses {
                solver.add(&[!self.bound[e], !self.bound[f], !witness, order]);
            }
            solver.add(&[!order, witnesses[0], witnesses[1], witnesses[2], witnesses[3]]);
        }
    }
}

/// Entry `u * n + v`: a path of downward links leads from u to another vertex v.
fn reachability(task: Task<'_>) -> Vec<bool> {
    let n = task.skeleton.vertex_count();
    let mut reaches = vec![false; n * n];
    for u in task.skeleton.topological_order().into_iter().rev() {
        for v in task.skeleton.successors(u) {
            reaches[u * n + v] = true;
            for w in 0..n {
                reaches[u * n + w] |= reaches[v * n + w];
            }
        }
    }
    reaches
}
