//! Chooses a slot for a lifted vertex, and the courses of its links.

use std::ops::Range;

use fastrand::Rng;

use super::board::{Board, Placement};
use super::boxes::Sides;
use super::routing::{Chart, Prices, Request, Router, UNREACHED};

#[derive(Clone, Default)]
pub(super) struct Placer {
    pub router: Router,
    sides: Sides,
    starts: Vec<usize>,
    covers: Vec<u32>,
    totals: Vec<u32>,
    /// The totals before any link was routed.
    own_prices: Vec<u32>,
    /// This and `from` have a run of entries, one for each slot, for each anchor.
    costs: Vec<u32>,
    from: Vec<u32>,
    /// The placed neighbours, each with its link.
    anchors: Vec<(usize, usize)>,
    /// Those whose links will fit, each with its place in `anchors`.
    anchors_kept: Vec<(usize, usize)>,
    /// Each anchor's range in `steps`.
    courses: Vec<Range<usize>>,
    /// From the vertex outward: twice the slot on each layer passed, and then twice the anchor's x plus one.
    steps: Vec<u32>,
    ranking: Vec<usize>,
    /// Layer, slot, the rank of the course, and the place in the placement's bends.
    bends: Vec<[u32; 4]>,
}

/// The most links times slots that one placement may look at.
pub(super) const EFFORT_LIMIT: usize = 2_000_000;

/// How choosy to be.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub prices: Prices,
    /// No dearer slot is taken.
    pub budget: u64,

    /// The first and the last layer to consider.
    pub layers: [u32; 2],
}

impl Placer {
    /// Says whether there is a slot within the budget.
    pub fn choose(
        &mut self,
        board: &mut Board<'_>,
        vertex: usize,
        terms: Terms,
        rng: &mut Rng,
        placement: &mut Placement,
    ) -> bool {
        self.survey(board, vertex, terms.layers);
        let affordable = self.anchors.len().min(1 + EFFORT_LIMIT / self.totals.len());
        placement.misfits.clear();
        placement.misfits.extend(self.anchors.drain(affordable..).map(|(_, link)| link as u32));
        let Some((range, limit)) = self.find_cheapest(board, terms, rng.u32(..) | 1) else { return false };
        let cheap = || range.clone().filter(|&slot| self.totals[slot] <= limit);
        let Some(slot) = cheap().nth(rng.usize(..cheap().count().max(1))) else { return false };
        let layer = self.starts.partition_point(|&start| start <= slot) - 1;
        (placement.vertex, placement.layer, placement.x) =
            (vertex, layer as u32, (slot - self.starts[layer]) as u32);
        self.anchors_kept.clear();
        for (at, &(anchor, link)) in self.anchors.iter().enumerate() {
            if self.costs[at * self.totals.len() + slot] > terms.prices.misfit {
                placement.misfits.push(link as u32);
            } else {
                self.anchors_kept.push((anchor, at));
            }
        }
        self.trace(board, placement);
        true
    }

    /// Returns the slots whose totals count, and the total to accept. The cheapest slot mostly has no fault, and with
    /// one link no price at all. Such budgets are tried first, since links get much less far on them.
    fn find_cheapest(
        &mut self,
        board: &mut Board<'_>,
        terms: Terms,
        salt: u32,
    ) -> Option<(Range<usize>, u32)> {
        let thrifty = if self.anchors.len() == 1 { 0 } else { u64::from(board.tally.weight) - 1 };
        if thrifty < terms.budget && !self.anchors.is_empty() {
            self.own_prices.clone_from(&self.totals);
            if let Some(found) = self.price_slots(board, Terms { budget: thrifty, ..terms }, salt) {
                return Some(found);
            }
            std::mem::swap(&mut self.totals, &mut self.own_prices);
        }
        self.price_slots(board, terms, salt)
    }

    /// Routes each link, and adds its prices to the totals.
    fn price_slots(&mut self, board: &mut Board<'_>, terms: Terms, salt: u32) -> Option<(Range<usize>, u32)> {
        let Self { router, starts, covers, totals, costs, from, anchors, .. } = self;
        let (slots, prices, budget) =
            (totals.len(), terms.prices, terms.budget.min(u64::from(UNREACHED / 2)) as u32);
        if from.len() < slots * anchors.len() {
            from.resize(slots * anchors.len(), 0);
            costs.resize(slots * anchors.len(), 0);
        }
        let range_of = |[first, last]: [u32; 2]| starts[first as usize]..starts[last as usize + 1];
        let mut layers = terms.layers;
        let mut best = if anchors.is_empty() { *totals[range_of(layers)].iter().min()? } else { 0 };
        for ((&(source, link), from), costs) in
            anchors.iter().zip(from.chunks_mut(slots)).zip(costs.chunks_mut(slots))
        {
            let range = range_of(layers);
            router.work += range.len() as u64 / 8;
            costs[range.clone()].fill(UNREACHED);
            let request =
                Request { link, source, prices, budget: prices.misfit.min(budget - best), salt, layers };
            router.route(board, request, &mut Chart { starts, covers, costs, from });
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
    fn survey(&mut self, board: &Board<'_>, vertex: usize, [first, last]: [u32; 2]) {
        self.starts.clear();
        self.starts.push(0);
        board
            .rows
            .iter()
            .for_each(|row| self.starts.push(self.starts[self.starts.len() - 1] + row.len() + 1));
        let slots = self.starts[board.rows.len()];
        self.router.work += slots as u64 / 4 + 60;
        self.covers.clear();
        self.covers.resize(slots, u32::MAX);
        self.totals.clear();
        self.totals.resize(slots, 0);
        for (&start, flats) in self.starts.iter().zip(&board.flats) {
            for &flat in flats {
                let [left, right] = board.extent(flat).map(|x| start + x as usize);
                for slot in left + 1..=right {
                    self.covers[slot] = flat;
                    self.totals[slot] += board.tally.price(flat as usize);
                }
            }
        }
        if let Some(pins) = board.task.pins.filter(|pins| pins.binds_layers) {
            for (layer, range) in (0..).zip(self.starts.windows(2)) {
                let open = super::pinned::open_slots(board, pins, vertex, layer);
                let totals = self.totals[range[0]..range[1]].iter_mut().enumerate();
                totals.filter(|(slot, _)| !open.contains(slot)).for_each(|(_, total)| *total = UNREACHED);
            }
        }
        if let Some(pins) = board.task.pins.filter(|_| board.task.has_clusters()) {
            self.router.work += self.sides.find(board, &pins.nesting, vertex);
            for layer in first..=last {
                let totals = &mut self.totals[self.starts[layer as usize]..self.starts[layer as usize + 1]];
                self.router.work += totals.len() as u64 / 4;
                self.sides.close(board, &pins.nesting, vertex, layer, totals, UNREACHED);
            }
        }
        if let Some(fence) = board.fence {
            for (range, [left, right]) in self.starts.windows(2).zip(&fence.margins) {
                self.totals[range[0]..range[0] + left].fill(UNREACHED);
                self.totals[range[1] - right..range[1]].fill(UNREACHED);
            }
        }
        self.anchors.clear();
        self.anchors
            .extend(board.task.skeleton.incident(vertex).filter(|&(neighbour, _)| board.has(neighbour)));
    }

    /// Follows each link back from the chosen slot. Links in one slot are ordered by where they part, so they do not cross there.
    fn trace(&mut self, board: &Board<'_>, placement: &mut Placement) {
        let Self { starts, steps, courses, ranking, bends, anchors_kept: anchors, .. } = self;
        let passed = |anchor: usize, step: u32| {
            if board.layer[anchor] > placement.layer {
                placement.layer + step
            } else {
                placement.layer - step
            }
        };
        steps.clear();
        courses.clear();
        for &(anchor, at) in &*anchors {
            let from = &self.from[at * self.totals.len()..];
            let (start, mut slot) = (steps.len(), placement.x);
            for step in 1..board.layer[anchor].abs_diff(placement.layer) {
                slot = from[starts[passed(anchor, step - 1) as usize] + slot as usize];
                steps.push(2 * slot);
            }
            steps.push(2 * board.x[anchor] + 1);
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
                let offset = if board.layer[anchor] > placement.layer { step - 1 } else { count - step };
                bends.push([passed(anchor, step), slot / 2, rank, first + offset]);
            }
        }
        bends.sort_unstable();
        placement.bends.resize(bends.len(), 0);
        for (earlier, &[_, slot, _, place]) in
            bends.chunk_by(|a, b| a[0] == b[0]).flat_map(|row| (0..).zip(row))
        {
            placement.bends[place as usize] = slot + earlier;
        }
    }
}
