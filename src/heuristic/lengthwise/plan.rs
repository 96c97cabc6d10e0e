//! Plans the next few steps of the beam, each with a forecast of what the steps after it need. A vertex is *active*
//! while it is placed and has links to come.

use super::forecast::{Anchor, Forecaster, PlannedStep, VertexForecast};
use crate::instance::{Skeleton, Task};
use crate::model::Style;

/// The number of steps in one plan.
const STRETCH: usize = 24;
/// The steps that a forecast sees: about ten columns of a graph on many layers.
const HORIZON: usize = 160;
/// With more active vertices the graph is not thin.
const ACTIVE_LIMIT: usize = 96;
const TICKS_PER_STEP: u64 = 300;

/// Which vertices are placed.
pub(super) struct PlacedVertices<'a> {
    skeleton: &'a Skeleton,
    depths: Option<&'a [Option<f32>]>,
    is_directed: bool,
    style: Style,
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

pub(super) struct StepPlan {
    pub steps: Vec<PlannedStep>,
    /// The springs before the first step. One from a vertex to itself ties it to its level.
    pub springs: Vec<([u32; 2], f32)>,
    pub active_after: Vec<u32>,
    pub ticks: u64,
}

impl<'a> PlacedVertices<'a> {
    pub fn new(task: Task<'a>, depths: Option<&'a [Option<f32>]>) -> Self {
        let (skeleton, count) = (task.skeleton, task.skeleton.vertex_count());
        let mut pending = vec![[0; 3]; count];
        for link in skeleton.links() {
            link.ends().into_iter().for_each(|end| pending[end][(link.pull(end) + 1) as usize] += 1);
        }
        Self {
            skeleton,
            depths,
            order: &[],
            next: 0,
            style: task.style,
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

    fn place(&mut self, vertex: u32, active: &mut Vec<u32>) -> PlannedStep {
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
        let forecasts = active
            .iter()
            .map(|&v| (v, VertexForecast { needs: self.needs(v), ..VertexForecast::default() }))
            .collect();
        active.retain(|&v| self.pending[v as usize] != [0; 3]);
        PlannedStep { vertex, anchors, stiffness: 0.0, forecasts }
    }

    /// Places the next stretch of `order`. `tie` is the strength of the spring from each vertex to its level.
    /// `None` if too many vertices would be active.
    pub fn advance(
        &mut self,
        active: &[u32],
        order: &'a [u32],
        tie: f32,
        level: impl Fn(u32) -> f32,
    ) -> Option<StepPlan> {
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
        let ticks = steps.iter().map(|step| TICKS_PER_STEP + step.forecasts.len().pow(2) as u64).sum();
        let mut forecaster = Forecaster { steps: &mut steps, active, local: &self.local };
        let springs = forecaster.find_springs(tie);
        forecaster.find_leans(level);
        if let Some(depths) = self.depths {
            forecaster.find_depths(depths);
        }
        if !self.style.allows_long() {
            forecaster.find_distances();
        }
        if self.is_directed {
            forecaster.find_clearances(u8::from(!self.style.allows_flat()));
        }
        steps.truncate(length);
        Some(StepPlan { steps, springs, active_after, ticks })
    }
}
