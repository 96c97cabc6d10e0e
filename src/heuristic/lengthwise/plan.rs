//! The next few steps of a sweep, each with a forecast of what the steps after it need.
//!
//! Links to come are taken for springs. Eliminating the vertices to come, from the last to the first, leaves
//! springs between the *active* vertices, which are placed and have links to come. It also gives the layer on which
//! each vertex would rest, as a mean of those of the active vertices.

use crate::instance::{Skeleton, Task};

/// The steps of one plan.
const STRETCH: usize = 24;
/// The steps that a forecast sees: about ten columns of a graph on many layers.
const HORIZON: usize = 160;
/// With more active vertices the graph is not thin.
const ACTIVE_LIMIT: usize = 96;

/// How much a step counts in the mass of a vertex, beside the step before it.
const FORESIGHT: f32 = 0.9;
/// A link that seems to lead further, in layers, needs its way out no more.
const MOST_LEAN: f32 = 1.5;
const TICKS_PER_STEP: u64 = 300;

/// Which vertices are placed.
pub(super) struct Progress<'a> {
    skeleton: &'a Skeleton,
    is_directed: bool,
    /// The fewest layers that a downward link descends.
    least_drop: u8,
    pub placed: Vec<u32>,
    is_placed: Vec<bool>,
    /// The order that was last followed. All before the place `next` in it is placed.
    order: &'a [u32],
    next: usize,
    /// For each vertex, its links to come that must lead up, are free, and must lead down.
    pending: Vec<[u32; 3]>,
    /// Scratch space: the number of a vertex in the plan.
    local: Vec<usize>,
}

/// A placed neighbour of the vertex of a step.
pub(super) struct Anchor {
    pub vertex: u32,
    pub link: u32,
    /// 1 if it must lie no higher than the new vertex, -1 if no lower.
    pub pull: i8,
    /// Whether this is its last link.
    pub closes: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Outlook {
    /// Its share in the layer on which the new vertex would rest.
    pub share: f32,
    /// About how many strands will run side by side from it in the next steps. 0 once it is not active.
    pub mass: f32,
    /// Whether it has links to come that must lead up, are free, and must lead down.
    pub needs: [bool; 3],
    /// How many layers up and down these seem to lead.
    pub lean: [f32; 2],
    /// If downward links to come lead from it to the new vertex, how far above that it must lie; and how far below.
    pub clearance: [Option<u8>; 2],
}

pub(super) struct Step {
    pub vertex: u32,
    pub anchors: Vec<Anchor>,
    /// The strength of all springs at the vertex.
    pub stiffness: f32,
    /// For the vertex, and those that are active before it.
    pub outlooks: Vec<(u32, Outlook)>,
}

pub(super) struct Plan {
    pub steps: Vec<Step>,
    /// The springs before the first step. One from a vertex to itself ties it to its level.
    pub springs: Vec<([u32; 2], f32)>,
    pub active_after: Vec<u32>,
    pub ticks: u64,
}

impl<'a> Progress<'a> {
    pub fn new(task: Task<'a>) -> Self {
        let (skeleton, least_drop) = (task.skeleton, u8::from(!task.style.allows_flat()));
        let count = skeleton.vertex_count();
        let mut pending = vec![[0; 3]; count];
        for link in skeleton.links() {
            link.ends().into_iter().for_each(|end| pending[end][(link.pull(end) + 1) as usize] += 1);
        }
        Self {
            skeleton,
            order: &[],
            next: 0,
            least_drop,
            is_directed: skeleton.has_downward_links(),
            placed: Vec::new(),
            is_placed: vec![false; count],
            pending,
            local: vec![0; count],
        }
    }

    fn mark(&mut self, vertex: usize, is_placed: bool) {
        self.is_placed[vertex] = is_placed;
        for (other, link) in self.skeleton.incident(vertex) {
            let count = &mut self.pending[other][(self.skeleton.links()[link].pull(other) + 1) as usize];
            *count = if is_placed { *count - 1 } else { *count + 1 };
        }
    }

    pub fn rewind(&mut self, count: usize) {
        self.next = 0;
        self.lift_from(count);
    }

    fn lift_from(&mut self, count: usize) {
        for vertex in self.placed.split_off(count) {
            self.mark(vertex as usize, false);
        }
    }

    fn needs(&self, vertex: u32) -> [bool; 3] {
        self.pending[vertex as usize].map(|count| count > 0)
    }

    fn place(&mut self, vertex: u32, active: &mut Vec<u32>) -> Step {
        self.mark(vertex as usize, true);
        self.placed.push(vertex);
        let anchor = |(other, link): (usize, usize)| Anchor {
            vertex: other as u32,
            link: link as u32,
            pull: self.skeleton.links()[link].pull(vertex as usize),
            closes: self.pending[other] == [0; 3],
        };
        let placed = self.skeleton.incident(vertex as usize).filter(|&(other, _)| self.is_placed[other]);
        let anchors = placed.map(anchor).collect();
        active.push(vertex);
        let outlooks =
            active.iter().map(|&v| (v, Outlook { needs: self.needs(v), ..Outlook::default() })).collect();
        active.retain(|&v| self.pending[v as usize] != [0; 3]);
        Step { vertex, anchors, stiffness: 0.0, outlooks }
    }

    /// Places the next stretch of `order`. `tie` is the strength of the spring from each vertex to its level.
    /// `None` if too many vertices would be active.
    pub fn advance(
        &mut self,
        active: &[u32],
        order: &'a [u32],
        tie: f32,
        level: impl Fn(u32) -> f32,
    ) -> Option<Plan> {
        let start = self.placed.len();
        let is_placed = |vertex: &u32| self.is_placed[*vertex as usize];
        // The place of the first unplaced vertex is kept, since a search from the start would take quadratic time.
        if !std::ptr::eq(self.order, order) {
            (self.order, self.next) = (order, 0);
        }
        self.next += order[self.next..].iter().take_while(|vertex| is_placed(vertex)).count();
        let coming: Vec<u32> =
            order[self.next..].iter().copied().filter(|v| !is_placed(v)).take(HORIZON).collect();
        let (mut steps, mut now, mut active_after) = (Vec::new(), active.to_vec(), Vec::new());
        for &vertex in &coming {
            steps.push(self.place(vertex, &mut now));
            if steps.len() <= STRETCH {
                active_after.clone_from(&now);
            }
            if now.len() > ACTIVE_LIMIT {
                break;
            }
        }
        let length = coming.len().min(STRETCH);
        self.lift_from(start + length.min(steps.len()));
        if steps.len() < length {
            return None;
        }
        active.iter().chain(&coming).enumerate().for_each(|(number, &v)| self.local[v as usize] = number);
        let ticks = steps.iter().map(|step| TICKS_PER_STEP + step.outlooks.len().pow(2) as u64).sum();
        let springs = self.forecast(&mut steps, active, tie);
        self.find_leans(&mut steps, active.len(), level);
        if self.is_directed {
            self.find_clearances(&mut steps, active.len());
        }
        steps.truncate(length);
        Some(Plan { steps, springs, active_after, ticks })
    }

    fn find_leans(&self, steps: &mut [Step], active: usize, level: impl Fn(u32) -> f32) {
        let mut leans = vec![[0.0f32; 2]; active + steps.len()];
        for step in steps.iter_mut().rev() {
            step.outlooks.iter_mut().for_each(|(v, outlook)| outlook.lean = leans[self.local[*v as usize]]);
            for anchor in &step.anchors {
                let drop = (level(step.vertex) - level(anchor.vertex)).clamp(-MOST_LEAN, MOST_LEAN);
                let [up, down] = &mut leans[self.local[anchor.vertex as usize]];
                (*up, *down) = (up.max(-drop), down.max(drop));
            }
        }
    }

    /// The longest downward paths through the vertices to come, by the same elimination.
    fn find_clearances(&self, steps: &mut [Step], active: usize) {
        let (count, local) = (active + steps.len(), |vertex: u32| self.local[vertex as usize]);
        let mut longest: Vec<Option<u8>> = vec![None; count * count];
        for step in steps.iter_mut().rev() {
            let own = local(step.vertex);
            let paths = |other: u32| [local(other) * count + own, own * count + local(other)];
            for anchor in step.anchors.iter().filter(|anchor| anchor.pull != 0) {
                let path = &mut longest[paths(anchor.vertex)[usize::from(anchor.pull > 0)]];
                *path = Some(self.least_drop).max(*path);
            }
            step.outlooks
                .iter_mut()
                .for_each(|(v, outlook)| outlook.clearance = paths(*v).map(|path| longest[path]));
            let side = |side: usize| {
                step.outlooks
                    .iter()
                    .filter_map(move |(v, outlook)| Some((local(*v), outlook.clearance[side]?)))
            };
            for ((upper, above), (lower, below)) in
                side(0).flat_map(|upper| side(1).map(move |lower| (upper, lower)))
            {
                let path = &mut longest[upper * count + lower];
                *path = Some(above.saturating_add(below)).max(*path);
            }
        }
    }

    /// Fills in the shares, masses and stiffnesses, and returns the springs that are left.
    fn forecast(&self, steps: &mut [Step], active: &[u32], tie: f32) -> Vec<([u32; 2], f32)> {
        let (count, local) = (active.len() + steps.len(), |vertex: u32| self.local[vertex as usize]);
        // Only the lower triangle is used. Outlooks are in the order of their numbers.
        let (mut springs, mut mass) = (vec![0.0; count * count], vec![1.0; count]);
        let mut arms = Vec::new();
        for step in steps.iter_mut().rev() {
            let own = local(step.vertex);
            let (earlier, row) = springs.split_at_mut(own * count);
            step.anchors.iter().for_each(|anchor| row[local(anchor.vertex)] += 1.0);
            row[own] += tie;
            arms.clear();
            arms.extend(
                step.outlooks.iter().map(|&(v, _)| (local(v), row[local(v)])).filter(|arm| arm.1 > 0.0),
            );
            step.stiffness = arms.iter().map(|arm| arm.1).sum();
            for (at, &(a, to_a)) in arms.iter().enumerate().filter(|(_, arm)| arm.0 != own) {
                let share = to_a / step.stiffness;
                arms[..at].iter().for_each(|&(b, to_b)| earlier[a * count + b] += share * to_b);
                earlier[a * count + a] += share * row[own];
            }
            let is_active = |outlook: &Outlook| outlook.needs != [false; 3];
            let passed_on = step.outlooks.last().filter(|own| is_active(&own.1)).map_or(0.0, |_| mass[own]);
            for (vertex, outlook) in &mut step.outlooks {
                let number = local(*vertex);
                outlook.mass = if is_active(outlook) { mass[number] } else { 0.0 };
                outlook.share = row[number] / step.stiffness;
                mass[number] = 1.0 - FORESIGHT + FORESIGHT * (outlook.mass + outlook.share * passed_on);
            }
        }
        let pairs = (0..active.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
        pairs
            .map(|(a, b)| ([active[a], active[b]], springs[a * count + b]))
            .filter(|pair| pair.1 > 0.0)
            .collect()
    }
}
