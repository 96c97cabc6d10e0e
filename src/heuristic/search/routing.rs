//! Finds the cheapest route for a new link from a placed vertex to every *slot*, or space between items of a row.
//!
//! It goes through each strip from crossing to crossing, in time linear in the pieces and their crossings. Each cell
//! between pieces keeps one route only, so the price of breaking the link's own fan is an estimate from above.

use super::edge_order;
use super::faults::CrossedLink;
use super::state::SearchState;
use crate::instance::fan::{Fan, centre, centres};
use crate::model::Class;

pub(super) const UNREACHED: u32 = 1 << 30;

/// What a drawing pays for, besides the faults of its links.
#[derive(Clone, Copy)]
pub(super) struct Prices {
    pub crossing: u32,
    pub bend: u32,
    pub misfit: u32,
    pub rise: u32,
    /// For each unit of [clutter](super::clusters::clutter).
    pub clutter: u32,
}

#[derive(Clone, Copy)]
struct PartialRoute {
    cost: u32,
    /// The slot in which it passed the last layer.
    from: u32,
    /// What has crossed it.
    fan: Fan,
}

const NO_ROUTE: PartialRoute = PartialRoute { cost: UNREACHED, from: 0, fan: Fan::UNCROSSED };

/// The link that is being routed.
#[derive(Clone, Copy)]
pub(super) struct NewLink {
    pub link: usize,
    pub source: usize,
    pub prices: Prices,
    /// Dearer routes are dropped.
    pub budget: u32,
    /// Varies the price of each crossing a little, so that ties break differently each time.
    pub salt: u32,
    /// The first and the last layer worth reaching.
    pub layers: [u32; 2],
}

struct CrossingPrices<'a> {
    links_in_way: &'a [CrossedLink],
    new: NewLink,
    weight: u32,
    own_fault: u32,
    class: Class,
}

impl CrossingPrices<'_> {
    /// Returns the route after it has crossed `link`. `sides` says whether the source reaches that link from the left,
    /// and whether that link's first end reaches the route from the left.
    #[inline(always)]
    fn cross(&self, route: PartialRoute, link: u32, sides: [bool; 2]) -> PartialRoute {
        let (other, source) = (&self.links_in_way[link as usize], self.new.source as u32);
        let is_adjacent = (other.ends[0] == source) | (other.ends[1] == source);
        let is_admitted = other.fan.admits(centre(source, sides[0]));
        let (fits, fan) = route.fan.crossed_by(centres(other.ends, sides[1]), self.class);
        let price = self.new.prices.crossing
            + ((link + 1).wrapping_mul(self.new.salt) >> 30)
            + (self.weight + other.stress) * u32::from(is_adjacent | !is_admitted)
            + self.own_fault * u32::from(is_adjacent | !fits);
        PartialRoute { cost: route.cost + price, from: route.from, fan }
    }

    #[inline(always)]
    fn relax(&self, cells: &mut [PartialRoute], [from, to]: [usize; 2], link: u32, is_down: bool) {
        if cells[from].cost + self.new.prices.crossing < cells[to].cost {
            let route = self.cross(cells[from], link, [from < to, (from < to) != is_down]);
            if route.cost < cells[to].cost && route.cost <= self.new.budget {
                cells[to] = route;
            }
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct LinkRouter {
    cells: Vec<PartialRoute>,
    /// The first and the last cell that a route leads to.
    reached: [u32; 2],
    slots: Vec<PartialRoute>,
    /// Roughly the steps taken so far, for the clock.
    pub work: u64,
}

/// Where the router writes. Slots are numbered through all rows, from `starts[layer]` on.
pub(super) struct SlotCosts<'a> {
    pub starts: &'a [usize],
    /// A flat link that covers each slot, or `u32::MAX`.
    pub covers: &'a [u32],
    /// The price of ending in each slot; left as it is where no route leads.
    pub costs: &'a mut [u32],
    /// For each slot, the slot in which the route to it passed the layer before.
    pub from: &'a mut [u32],
}

impl LinkRouter {
    pub fn route(&mut self, state: &mut SearchState<'_>, new: NewLink, output: &mut SlotCosts<'_>) {
        let home = state.layer[new.source];

        self.along_layer(state, new, output);
        for is_down in [false, true] {
            let (mut layer, end) = (home, new.layers[usize::from(is_down)]);
            while if is_down { layer < end } else { layer > end } {
                let next = if is_down { layer + 1 } else { layer - 1 };
                let strip = layer.min(next) as usize;
                state.strips[strip].refresh([state.rows[strip].len(), state.rows[strip + 1].len()]);
                self.through_strip(state, new, layer, is_down);
                if !self.arrive(state, new, next, is_down, output) {
                    break;
                }
                layer = next;
            }
        }
    }

    fn crossing<'a>(state: &'a SearchState<'_>, new: NewLink) -> CrossingPrices<'a> {
        CrossingPrices {
            links_in_way: &state.counts.links_in_way,
            new,
            weight: state.counts.weight,
            own_fault: state.counts.price(new.link),
            class: state.task.class,
        }
    }

    fn shape_price(state: &SearchState<'_>, new: NewLink, layer: u32) -> u32 {
        let ends = state.task.skeleton.links()[new.link].ends();
        let layers = ends.map(|end| if end == new.source { state.layer[end] } else { layer });
        let faults = state.shape_faults(new.link, layers).saturating_mul(state.counts.price(new.link));
        faults.min(UNREACHED) + new.prices.rise * u32::from(state.rises(layers))
    }

    fn along_layer(&mut self, state: &SearchState<'_>, new: NewLink, output: &mut SlotCosts<'_>) {
        let (crossing, layer, x) =
            (Self::crossing(state, new), state.layer[new.source], state.x[new.source] as usize);
        let row = &state.rows[layer as usize];
        let costs = &mut output.costs[output.starts[layer as usize]..];
        for is_rightward in [false, true] {
            let disorder = edge_order::price_flat(state, new.source, new.link, is_rightward);
            let mut route =
                PartialRoute { cost: Self::shape_price(state, new, layer) + disorder, ..NO_ROUTE };
            let mut slot = x + usize::from(is_rightward);
            while route.cost <= new.budget {
                costs[slot] = route.cost;
                let passed = if is_rightward { slot } else { slot.wrapping_sub(1) };
                slot = if is_rightward { slot + 1 } else { passed };
                route = match row.get(passed).map(|item| item.checked_sub(state.layer.len() as u32)) {
                    Some(Some(link)) => crossing.cross(route, link, [is_rightward, true]),
                    Some(None) => PartialRoute { cost: route.cost + crossing.own_fault, ..route },
                    None => NO_ROUTE,
                };
            }
        }
    }

    /// Carries the routes from the slots of `layer` to the cells on the far side of the next strip.
    fn through_strip(&mut self, state: &SearchState<'_>, new: NewLink, layer: u32, is_down: bool) {
        let (crossing, strip) =
            (Self::crossing(state, new), &state.strips[layer as usize - usize::from(!is_down)]);
        let (pieces, cell_of_slot) = (
            if is_down { &strip.pieces } else { &strip.by_bottom },
            &strip.cell_of_slot[usize::from(!is_down)],
        );
        self.work += (pieces.len() + 2 * strip.swaps.len() + 8) as u64;
        self.cells.clear();
        self.cells.resize(pieces.len() + 1, NO_ROUTE);
        let cells = &mut self.cells[..];
        let (mut first, mut last) = (cells.len(), 0);
        if layer == state.layer[new.source] {
            let x = state.x[new.source] as usize;
            (first, last) = (cell_of_slot[x] as usize, cell_of_slot[x + 1] as usize);
            cells[first..=last].fill(PartialRoute { cost: 0, ..NO_ROUTE });
            let set = |cell: usize, price| cells[first + cell].cost = price;
            edge_order::price_slanted(state, new.source, new.link, &pieces[first..last], set);
        } else {
            for (route, cell) in
                self.slots.iter().map(|route| (route, cell_of_slot[route.from as usize] as usize))
            {
                if route.cost < cells[cell].cost {
                    cells[cell] = *route;
                }
                (first, last) = (first.min(cell), cell);
            }
        }
        let mut cell = first;
        while cell < pieces.len() && (cell < last || cells[cell].cost < UNREACHED) {
            crossing.relax(cells, [cell, cell + 1], pieces[cell].link, is_down);
            cell += 1;
        }
        (last, cell) = (cell.min(pieces.len()), last);
        while cell > 0 && (cell > first || cells[cell].cost < UNREACHED) {
            crossing.relax(cells, [cell, cell - 1], pieces[cell - 1].link, is_down);
            cell -= 1;
        }
        first = cell;
        for step in 0..strip.swaps.len() {
            let swap = strip.swaps[if is_down { step } else { strip.swaps.len() - 1 - step }];
            let cell = swap.cell as usize;
            if cell + 1 < first || cell > last + 1 {
                continue;
            }
            cells[cell] = NO_ROUTE;
            crossing.relax(cells, [cell - 1, cell], swap.links[usize::from(is_down)], is_down);
            crossing.relax(cells, [cell + 1, cell], swap.links[usize::from(!is_down)], is_down);
            if cells[cell].cost < UNREACHED {
                (first, last) = (first.min(cell), last.max(cell));
            }
        }
        self.reached = [first as u32, last as u32];
    }

    /// Prices the slots of `layer` and lists the routes that go on through them. Says whether any slot was reached.
    fn arrive(
        &mut self,
        state: &SearchState<'_>,
        new: NewLink,
        layer: u32,
        is_down: bool,
        output: &mut SlotCosts<'_>,
    ) -> bool {
        let (crossing, strip) =
            (Self::crossing(state, new), &state.strips[layer as usize - usize::from(is_down)]);
        let (start, shape) = (output.starts[layer as usize], Self::shape_price(state, new, layer));
        self.slots.clear();

        let cells = &strip.cell_of_slot[usize::from(is_down)];
        let skipped = cells.partition_point(|&cell| cell < self.reached[0]);
        let (start, cells) =
            (start + skipped, cells[skipped..].iter().take_while(|&&cell| cell <= self.reached[1]));
        let outputs =
            output.costs[start..].iter_mut().zip(&mut output.from[start..]).zip(&output.covers[start..]);
        for ((slot, &cell), ((cost, from), &cover)) in (skipped as u32..).zip(cells).zip(outputs) {
            let route = self.cells[cell as usize];
            if route.cost <= new.budget {
                (*cost, *from) = (route.cost + shape, route.from);
                let route = PartialRoute { cost: route.cost + new.prices.bend, from: slot, ..route };
                self.slots.push(if cover == u32::MAX {
                    route
                } else {
                    crossing.cross(route, cover, [is_down, true])
                });
            }
        }
        if let Some(area) = state.area {
            let inside = area.slots(layer as usize, state.rows[layer as usize].len());
            self.slots.retain(|route| inside.contains(&(route.from as usize)));
        }
        !self.slots.is_empty()
    }
}
