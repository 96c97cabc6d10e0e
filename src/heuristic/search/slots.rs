//! Chooses a slot for a lifted vertex, and the courses of its links. A *slot* is a space between the items of a row.

use std::ops::Range;

use fastrand::Rng;

use super::clusters::ClusterSides;
use super::routing::{LinkRouter, NewLink, Prices, SlotCosts, UNREACHED};
use super::state::{Insertion, SearchState};

#[derive(Clone, Default)]
pub(super) struct SlotFinder {
    pub router: LinkRouter,
    sides: ClusterSides,
    starts: Vec<usize>,
    covers: Vec<u32>,
    totals: Vec<u32>,
    /// The price of each slot before any link was routed.
    own_prices: Vec<u32>,
    /// For each anchor and then each slot, the price of the link between them. `from` is arranged in the same way.
    costs: Vec<u32>,
    from: Vec<u32>,
    /// The *anchors*: the placed neighbours of the vertex, each with its link.
    anchors: Vec<(usize, usize)>,
    /// Those whose links will fit, each with its place in `anchors`.
    anchors_kept: Vec<(usize, usize)>,
    /// Each anchor's range in `steps`.
    courses: Vec<Range<usize>>,
    /// From the vertex outward: twice the slot on each layer passed, and then twice the anchor's x plus one.
    steps: Vec<u32>,
    ranking: Vec<usize>,
    /// Layer, slot, the rank of the course, and the place in the insertion's bends.
    bends: Vec<[u32; 4]>,
}

/// The most links times slots that one insertion may look at.
pub(super) const EFFORT_LIMIT: usize = 2_000_000;

/// Which slots are acceptable.
#[derive(Clone, Copy)]
pub(super) struct SlotLimits {
    pub prices: Prices,
    /// No dearer slot is taken.
    pub budget: u64,

    /// The first and the last layer to consider.
    pub layers: [u32; 2],
}

impl SlotFinder {
    /// Fills in `insertion` with one of the cheapest slots, and says whether there is one within the budget.
    pub fn choose(
        &mut self,
        state: &mut SearchState<'_>,
        vertex: usize,
        limits: SlotLimits,
        rng: &mut Rng,
        insertion: &mut Insertion,
    ) -> bool {
        self.number_slots(state, vertex, limits.layers);
        let affordable = self.anchors.len().min(1 + EFFORT_LIMIT / self.totals.len());
        insertion.misfits.clear();
        insertion.misfits.extend(self.anchors.drain(affordable..).map(|(_, link)| link as u32));
        let Some((range, limit)) = self.find_cheapest(state, limits, rng.u32(..) | 1) else { return false };
        let cheap = || range.clone().filter(|&slot| self.totals[slot] <= limit);
        let Some(slot) = cheap().nth(rng.usize(..cheap().count().max(1))) else { return false };
        let layer = self.starts.partition_point(|&start| start <= slot) - 1;
        (insertion.vertex, insertion.layer, insertion.x) =
            (vertex, layer as u32, (slot - self.starts[layer]) as u32);
        self.anchors_kept.clear();
        for (at, &(anchor, link)) in self.anchors.iter().enumerate() {
            if self.costs[at * self.totals.len() + slot] > limits.prices.misfit {
                insertion.misfits.push(link as u32);
            } else {
                self.anchors_kept.push((anchor, at));
            }
        }
        self.trace(state, insertion);
        true
    }

    /// Returns the range of slots that were priced, and the highest total to accept. The cheapest slot mostly has no
    /// fault, and with one link no price at all. So such a small budget is tried first, which ends the routes early.
    fn find_cheapest(
        &mut self,
        state: &mut SearchState<'_>,
        limits: SlotLimits,
        salt: u32,
    ) -> Option<(Range<usize>, u32)> {
        let small_budget = if self.anchors.len() == 1 { 0 } else { u64::from(state.counts.weight) - 1 };
        if small_budget < limits.budget && !self.anchors.is_empty() {
            self.own_prices.clone_from(&self.totals);
            if let Some(found) = self.price_slots(state, SlotLimits { budget: small_budget, ..limits }, salt)
            {
                return Some(found);
            }
            std::mem::swap(&mut self.totals, &mut self.own_prices);
        }
        self.price_slots(state, limits, salt)
    }

    /// Routes each link, and adds its prices to the totals.
    fn price_slots(
        &mut self,
        state: &mut SearchState<'_>,
        limits: SlotLimits,
        salt: u32,
    ) -> Option<(Range<usize>, u32)> {
        let Self { router, starts, covers, totals, costs, from, anchors, .. } = self;
        let (slots, prices, budget) =
            (totals.len(), limits.prices, limits.budget.min(u64::from(UNREACHED / 2)) as u32);
        if from.len() < slots * anchors.len() {
            from.resize(slots * anchors.len(), 0);
            costs.resize(slots * anchors.len(), 0);
        }
        let range_of = |[first, last]: [u32; 2]| starts[first as usize]..starts[last as usize + 1];
        let mut layers = limits.layers;
        let mut best = if anchors.is_empty() { *totals[range_of(layers)].iter().min()? } else { 0 };
        for ((&(source, link), from), costs) in
            anchors.iter().zip(from.chunks_mut(slots)).zip(costs.chunks_mut(slots))
        {
            let range = range_of(layers);
            router.work += range.len() as u64 / 8;
            costs[range.clone()].fill(UNREACHED);
            let new =
                NewLink { link, source, prices, budget: prices.misfit.min(budget - best), salt, layers };
            router.route(state, new, &mut SlotCosts { starts, covers, costs, from });
            let (totals_here, costs) = (&mut totals[range.clone()], &costs[range.clone()]);
            totals_here.iter_mut().zip(costs).for_each(|(total, &cost)| *total += cost.min(prices.misfit));
            best = totals_here.iter().copied().fold(UNREACHED, u32::min);
            let first = range.start + totals_here.iter().position(|&total| total <= budget)?;
            let last = range.start + totals_here.iter().rposition(|&total| total <= budget)?;
            layers = [first, last].map(|slot| starts.partition_point(|&start| start <= slot) as u32 - 1);
        }
        Some((range_of(layers), budget.min(best)))
    }

    /// Numbers the slots, and prices what does not depend on the links.
    fn number_slots(&mut self, state: &SearchState<'_>, vertex: usize, [first, last]: [u32; 2]) {
        self.starts.clear();
        self.starts.push(0);
        state
            .rows
            .iter()
            .for_each(|row| self.starts.push(self.starts[self.starts.len() - 1] + row.len() + 1));
        let slots = self.starts[state.rows.len()];
        self.router.work += slots as u64 / 4 + 60;
        self.covers.clear();
        self.covers.resize(slots, u32::MAX);
        self.totals.clear();
        self.totals.resize(slots, 0);
        for (&start, flats) in self.starts.iter().zip(&state.flats) {
            for &flat in flats {
                let [left, right] = state.extent(flat).map(|x| start + x as usize);
                for slot in left + 1..=right {
                    self.covers[slot] = flat;
                    self.totals[slot] += state.counts.price(flat as usize);
                }
            }
        }
        if let Some(pins) = state.task.pins.filter(|pins| pins.binds_layers) {
            for (layer, range) in (0..).zip(self.starts.windows(2)) {
                let open = super::pinned::open_slots(state, pins, vertex, layer);
                let totals = self.totals[range[0]..range[1]].iter_mut().enumerate();
                totals.filter(|(slot, _)| !open.contains(slot)).for_each(|(_, total)| *total = UNREACHED);
            }
        }
        if let Some(pins) = state.task.pins.filter(|_| state.task.has_clusters()) {
            self.router.work += self.sides.find(state, &pins.nesting, vertex);
            for layer in first..=last {
                let totals = &mut self.totals[self.starts[layer as usize]..self.starts[layer as usize + 1]];
                self.router.work += totals.len() as u64 / 4;
                self.sides.close(state, &pins.nesting, vertex, layer, totals, UNREACHED);
            }
        }
        if let Some(area) = state.area {
            for (range, [left, right]) in self.starts.windows(2).zip(&area.margins) {
                self.totals[range[0]..range[0] + left].fill(UNREACHED);
                self.totals[range[1] - right..range[1]].fill(UNREACHED);
            }
        }
        self.anchors.clear();
        self.anchors
            .extend(state.task.skeleton.incident(vertex).filter(|&(neighbour, _)| state.has(neighbour)));
    }

    /// Follows each link back from the chosen slot. Links in one slot are ordered by where they part, so they do not cross there.
    fn trace(&mut self, state: &SearchState<'_>, insertion: &mut Insertion) {
        let Self { starts, steps, courses, ranking, bends, anchors_kept: anchors, .. } = self;
        let passed = |anchor: usize, step: u32| {
            if state.layer[anchor] > insertion.layer {
                insertion.layer + step
            } else {
                insertion.layer - step
            }
        };
        steps.clear();
        courses.clear();
        for &(anchor, at) in &*anchors {
            let from = &self.from[at * self.totals.len()..];
            let (start, mut slot) = (steps.len(), insertion.x);
            for step in 1..state.layer[anchor].abs_diff(insertion.layer) {
                slot = from[starts[passed(anchor, step - 1) as usize] + slot as usize];
                steps.push(2 * slot);
            }
            steps.push(2 * state.x[anchor] + 1);
            courses.push(start..steps.len());
        }
        ranking.clear();
        ranking.extend((0..anchors.len()).filter(|&at| courses[at].len() > 1));
        ranking.sort_unstable_by_key(|&at| &steps[courses[at].clone()]);
        bends.clear();
        for (rank, &at) in (0..).zip(&*ranking) {
            let (anchor, first, count) =
                (anchors[at].0, (courses[at].start - at) as u32, courses[at].len() as u32 - 1);
            for (step, &slot) in (1..=count).zip(&steps[courses[at].clone()]) {
                let offset = if state.layer[anchor] > insertion.layer { step - 1 } else { count - step };
                bends.push([passed(anchor, step), slot / 2, rank, first + offset]);
            }
        }
        bends.sort_unstable();
        insertion.bends.resize(bends.len(), 0);
        for (earlier, &[_, slot, _, place]) in
            bends.chunk_by(|a, b| a[0] == b[0]).flat_map(|row| (0..).zip(row))
        {
            insertion.bends[place as usize] = slot + earlier;
        }
    }
}
