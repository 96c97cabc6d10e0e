//! Looks ahead from each step of the beam, to tell what the vertices still to be placed will need.
//!
//! Links to come are taken for springs. Eliminating the vertices to come, from the last to the first, leaves
//! springs between the *active* vertices, which are placed and have links to come. It also gives the layer on which
//! each vertex would rest, as a mean of those of the active vertices.

/// How much each later step counts in the mass of a vertex, relative to the step before it.
const FORESIGHT: f32 = 0.9;
/// The most layers that a lean can be. A link that seems to lead further needs no more room for that.
const MOST_LEAN: f32 = 1.5;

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
pub(super) struct VertexForecast {
    /// Its weight in the mean that gives the layer on which the new vertex would rest.
    pub share: f32,
    /// About how many paths will run side by side from it in the next steps. It is 0 once the vertex is not active.
    pub mass: f32,
    /// Whether it has links to come that must lead up, are free, and must lead down.
    pub needs: [bool; 3],
    /// How many layers up and down those links seem to lead.
    pub lean: [f32; 2],
    /// The least and the greatest [depth](super::depths) of those links, if any has one.
    pub depths: Option<[f32; 2]>,
    /// If downward links to come lead from it to the new vertex, how far above that it must lie; and how far below.
    pub clearance: [Option<u8>; 2],
    /// Where links must be short, the most layers between it and the new vertex, by the paths to come.
    pub distance: Option<u8>,
}

pub(super) struct PlannedStep {
    pub vertex: u32,
    pub anchors: Vec<Anchor>,
    /// The strength of all springs at the vertex.
    pub stiffness: f32,
    /// The forecasts of the new vertex, and of those that are active before it.
    pub forecasts: Vec<(u32, VertexForecast)>,
}

/// Fills in the forecasts of some steps.
pub(super) struct Forecaster<'a> {
    pub steps: &'a mut [PlannedStep],
    /// The vertices that are active before the first step.
    pub active: &'a [u32],
    /// For each vertex a small number: first those of the active vertices, and then those of the steps.
    pub local: &'a [usize],
}

impl Forecaster<'_> {
    fn count(&self) -> usize {
        self.active.len() + self.steps.len()
    }

    /// Fills in the shares, masses and stiffnesses, and returns the springs that are left.
    pub fn find_springs(&mut self, tie: f32) -> Vec<([u32; 2], f32)> {
        let (count, local) = (self.count(), |vertex: u32| self.local[vertex as usize]);
        // Only the lower triangle of the matrix is used. Forecasts are in the order of their numbers.
        let (mut springs, mut mass) = (vec![0.0; count * count], vec![1.0; count]);
        let mut arms = Vec::new();
        for step in self.steps.iter_mut().rev() {
            let own = local(step.vertex);
            let (earlier, row) = springs.split_at_mut(own * count);
            step.anchors.iter().for_each(|anchor| row[local(anchor.vertex)] += 1.0);
            row[own] += tie;
            arms.clear();
            arms.extend(
                step.forecasts.iter().map(|&(v, _)| (local(v), row[local(v)])).filter(|arm| arm.1 > 0.0),
            );
            step.stiffness = arms.iter().map(|arm| arm.1).sum();
            for (at, &(a, to_a)) in arms.iter().enumerate().filter(|(_, arm)| arm.0 != own) {
                let share = to_a / step.stiffness;
                arms[..at].iter().for_each(|&(b, to_b)| earlier[a * count + b] += share * to_b);
                earlier[a * count + a] += share * row[own];
            }
            let is_active = |forecast: &VertexForecast| forecast.needs != [false; 3];
            let passed_on = step.forecasts.last().filter(|own| is_active(&own.1)).map_or(0.0, |_| mass[own]);
            for (vertex, forecast) in &mut step.forecasts {
                let number = local(*vertex);
                forecast.mass = if is_active(forecast) { mass[number] } else { 0.0 };
                forecast.share = row[number] / step.stiffness;
                mass[number] = 1.0 - FORESIGHT + FORESIGHT * (forecast.mass + forecast.share * passed_on);
            }
        }
        let pairs = (0..self.active.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
        pairs
            .map(|(a, b)| ([self.active[a], self.active[b]], springs[a * count + b]))
            .filter(|pair| pair.1 > 0.0)
            .collect()
    }

    pub fn find_leans(&mut self, level: impl Fn(u32) -> f32) {
        let mut leans = vec![[0.0f32; 2]; self.count()];
        for step in self.steps.iter_mut().rev() {
            step.forecasts
                .iter_mut()
                .for_each(|(v, forecast)| forecast.lean = leans[self.local[*v as usize]]);
            for anchor in &step.anchors {
                let drop = (level(step.vertex) - level(anchor.vertex)).clamp(-MOST_LEAN, MOST_LEAN);
                let [up, down] = &mut leans[self.local[anchor.vertex as usize]];
                (*up, *down) = (up.max(-drop), down.max(drop));
            }
        }
    }

    pub fn find_depths(&mut self, depths: &[Option<f32>]) {
        let mut ranges = vec![None; self.count()];
        for step in self.steps.iter_mut().rev() {
            step.forecasts
                .iter_mut()
                .for_each(|(v, forecast)| forecast.depths = ranges[self.local[*v as usize]]);
            for anchor in &step.anchors {
                if let Some(depth) = depths[anchor.link as usize] {
                    let [least, greatest] =
                        ranges[self.local[anchor.vertex as usize]].get_or_insert([depth; 2]);
                    (*least, *greatest) = (least.min(depth), greatest.max(depth));
                }
            }
        }
    }

    /// Fills in the distances: the shortest paths through the vertices to come, found by the same elimination.
    pub fn find_distances(&mut self) {
        let (count, local) = (self.count(), |vertex: u32| self.local[vertex as usize]);
        let mut shortest = vec![u8::MAX; count * count];
        for step in self.steps.iter_mut().rev() {
            let own = local(step.vertex);
            let (earlier, row) = shortest.split_at_mut(own * count);
            step.anchors.iter().for_each(|anchor| row[local(anchor.vertex)] = 1);
            for at in 0..step.forecasts.len() - 1 {
                let a = local(step.forecasts[at].0);
                step.forecasts[at].1.distance = Some(row[a]);
                for b in step.forecasts[..at].iter().map(|(v, _)| local(*v)) {
                    earlier[a * count + b] = earlier[a * count + b].min(row[a].saturating_add(row[b]));
                }
            }
        }
    }

    /// Fills in the clearances: the longest downward paths through the vertices to come, found by the same elimination.
    /// Each link descends `least_drop` or more.
    pub fn find_clearances(&mut self, least_drop: u8) {
        let (count, local) = (self.count(), |vertex: u32| self.local[vertex as usize]);
        let mut longest: Vec<Option<u8>> = vec![None; count * count];
        for step in self.steps.iter_mut().rev() {
            let own = local(step.vertex);
            let paths = |other: u32| [local(other) * count + own, own * count + local(other)];
            for anchor in step.anchors.iter().filter(|anchor| anchor.pull != 0) {
                let path = &mut longest[paths(anchor.vertex)[usize::from(anchor.pull > 0)]];
                *path = Some(least_drop).max(*path);
            }
            step.forecasts
                .iter_mut()
                .for_each(|(v, forecast)| forecast.clearance = paths(*v).map(|path| longest[path]));
            let side = |side: usize| {
                step.forecasts
                    .iter()
                    .filter_map(move |(v, forecast)| Some((local(*v), forecast.clearance[side]?)))
            };
            for ((upper, above), (lower, below)) in
                side(0).flat_map(|upper| side(1).map(move |lower| (upper, lower)))
            {
                let path = &mut longest[upper * count + lower];
                *path = Some(above.saturating_add(below)).max(*path);
            }
        }
    }
}
