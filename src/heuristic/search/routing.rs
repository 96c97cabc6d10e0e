//! The cheapest way for a new link from a vertex on the board to every slot.
//!
//! It sweeps each gap as a wiring diagram, in time linear in the wires and their crossings. Each cell
//! keeps one way only, so the price of breaking the link's own fan is an estimate from above.

use super::board::Board;
use super::exits;
use super::tally::Obstacle;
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
    /// For each unit of what makes boxes hard to read.
    pub clutter: u32,
}

#[derive(Clone, Copy)]
struct Way {
    cost: u32,
    /// The slot in which it passed the last layer.
    from: u32,
    /// What has crossed it.
    fan: Fan,
}

const NO_WAY: Way = Way { cost: UNREACHED, from: 0, fan: Fan::UNCROSSED };

/// The link that is being routed.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub link: usize,
    pub source: usize,
    pub prices: Prices,
    /// Dearer ways are dropped.
    pub budget: u32,
    /// Varies the tolls a little, so that ties break differently each time.
    pub salt: u32,
    /// The first and the last layer worth reaching.
    pub layers: [u32; 2],
}

struct Tolls<'a> {
    obstacles: &'a [Obstacle],
    request: Request,
    weight: u32,
    own_fault: u32,
    class: Class,
}

impl Tolls<'_> {
    /// `sides`: whether the source reaches the other link from the left, and whether that link's first end does so.
    #[inline(always)]
    fn cross(&self, way: Way, link: u32, sides: [bool; 2]) -> Way {
        let (other, source) = (&self.obstacles[link as usize], self.request.source as u32);
        let is_adjacent = (other.ends[0] == source) | (other.ends[1] == source);
        let is_admitted = other.fan.admits(centre(source, sides[0]));
        let (fits, fan) = way.fan.crossed_by(centres(other.ends, sides[1]), self.class);
        let toll = self.request.prices.crossing
            + ((link + 1).wrapping_mul(self.request.salt) >> 30)
            + (self.weight + other.stress) * u32::from(is_adjacent | !is_admitted)
            + self.own_fault * u32::from(is_adjacent | !fits);
        Way { cost: way.cost + toll, from: way.from, fan }
    }

    #[inline(always)]
    fn relax(&self, cells: &mut [Way], [from, to]: [usize; 2], link: u32, is_down: bool) {
        if cells[from].cost + self.request.prices.crossing < cells[to].cost {
            let way = self.cross(cells[from], link, [from < to, (from < to) != is_down]);
            if way.cost < cells[to].cost && way.cost <= self.request.budget {
                cells[to] = way;
            }
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Router {
    cells: Vec<Way>,
    /// No way leads to a cell before the first of these, or after the second.
    reached: [u32; 2],
    slots: Vec<Way>,
    /// Roughly the steps taken so far.
    pub work: u64,
}

/// Where the router writes. Slots are numbered through all rows, from `starts[layer]` on.
pub(super) struct Chart<'a> {
    pub starts: &'a [usize],
    /// A flat link that covers each slot, or `u32::MAX`.
    pub covers: &'a [u32],
    /// The price of ending in each slot; left as it is where no way leads.
    pub costs: &'a mut [u32],
    /// For each slot, that of the layer before it on the way there.
    pub from: &'a mut [u32],
}

impl Router {
    pub fn route(&mut self, board: &mut Board<'_>, request: Request, chart: &mut Chart<'_>) {
        let home = board.layer[request.source];

        self.along_layer(board, request, chart);
        for is_down in [false, true] {
            let (mut layer, end) = (home, request.layers[usize::from(is_down)]);
            while if is_down { layer < end } else { layer > end } {
                let next = if is_down { layer + 1 } else { layer - 1 };
                let gap = layer.min(next) as usize;
                board.gaps[gap].refresh([board.rows[gap].len(), board.rows[gap + 1].len()]);
                self.through_gap(board, request, layer, is_down);
                if !self.arrive(board, request, next, is_down, chart) {
                    break;
                }
                layer = next;
            }
        }
    }

    fn tolls<'a>(board: &'a Board<'_>, request: Request) -> Tolls<'a> {
        Tolls {
            obstacles: &board.tally.obstacles,
            request,
            weight: board.tally.weight,
            own_fault: board.tally.price(request.link),
            class: board.task.class,
        }
    }

    fn shape_price(board: &Board<'_>, request: Request, layer: u32) -> u32 {
        let ends = board.task.skeleton.links()[request.link].ends();
        let layers = ends.map(|end| if end == request.source { board.layer[end] } else { layer });
        let faults = board.shape_faults(request.link, layers).saturating_mul(board.tally.price(request.link));
        faults.min(UNREACHED) + request.prices.rise * u32::from(board.rises(layers))
    }

    fn along_layer(&mut self, board: &Board<'_>, request: Request, chart: &mut Chart<'_>) {
        let (tolls, layer, x) =
            (Self::tolls(board, request), board.layer[request.source], board.x[request.source] as usize);
        let row = &board.rows[layer as usize];
        let costs = &mut chart.costs[chart.starts[layer as usize]..];
        for is_rightward in [false, true] {
            let disorder = exits::price_flat(board, request.source, request.link, is_rightward);
            let mut way = Way { cost: Self::shape_price(board, request, layer) + disorder, ..NO_WAY };
            let mut slot = x + usize::from(is_rightward);
            while way.cost <= request.budget {
                costs[slot] = way.cost;
                let passed = if is_rightward { slot } else { slot.wrapping_sub(1) };
                slot = if is_rightward { slot + 1 } else { passed };
                way = match row.get(passed).map(|item| item.checked_sub(board.layer.len() as u32)) {
                    Some(Some(link)) => tolls.cross(way, link, [is_rightward, true]),
                    Some(None) => Way { cost: way.cost + tolls.own_fault, ..way },
                    None => NO_WAY,
                };
            }
        }
    }

    /// From the ways in the slots of `layer` to those in the cells on the far side of the gap.
    fn through_gap(&mut self, board: &Board<'_>, request: Request, layer: u32, is_down: bool) {
        let (tolls, gap) = (Self::tolls(board, request), &board.gaps[layer as usize - usize::from(!is_down)]);
        let (wires, cell_of_slot) =
            (if is_down { &gap.wires } else { &gap.by_bottom }, &gap.cell_of_slot[usize::from(!is_down)]);
        self.work += (wires.len() + 2 * gap.swaps.len() + 8) as u64;
        self.cells.clear();
        self.cells.resize(wires.len() + 1, NO_WAY);
        let cells = &mut self.cells[..];
        let (mut first, mut last) = (cells.len(), 0);
        if layer == board.layer[request.source] {
            let x = board.x[request.source] as usize;
            (first, last) = (cell_of_slot[x] as usize, cell_of_slot[x + 1] as usize);
            cells[first..=last].fill(Way { cost: 0, ..NO_WAY });
            let set = |cell: usize, price| cells[first + cell].cost = price;
            exits::price_slanted(board, request.source, request.link, &wires[first..last], set);
        } else {
            for (way, cell) in self.slots.iter().map(|way| (way, cell_of_slot[way.from as usize] as usize)) {
                if way.cost < cells[cell].cost {
                    cells[cell] = *way;
                }
                (first, last) = (first.min(cell), cell);
            }
        }
        let mut cell = first;
        while cell < wires.len() && (cell < last || cells[cell].cost < UNREACHED) {
            tolls.relax(cells, [cell, cell + 1], wires[cell].link, is_down);
            cell += 1;
        }
        (last, cell) = (cell.min(wires.len()), last);
        while cell > 0 && (cell > first || cells[cell].cost < UNREACHED) {
            tolls.relax(cells, [cell, cell - 1], wires[cell - 1].link, is_down);
            cell -= 1;
        }
        first = cell;
        for step in 0..gap.swaps.len() {
            let swap = gap.swaps[if is_down { step } else { gap.swaps.len() - 1 - step }];
            let cell = swap.cell as usize;
            if cell + 1 < first || cell > last + 1 {
                continue;
            }
            cells[cell] = NO_WAY;
            tolls.relax(cells, [cell - 1, cell], swap.links[usize::from(is_down)], is_down);
            tolls.relax(cells, [cell + 1, cell], swap.links[usize::from(!is_down)], is_down);
            if cells[cell].cost < UNREACHED {
                (first, last) = (first.min(cell), last.max(cell));
            }
        }
        self.reached = [first as u32, last as u32];
    }

    /// Prices the slots of `layer` and lists the ways that go on through them. Says whether any slot was reached.
    fn arrive(
        &mut self,
        board: &Board<'_>,
        request: Request,
        layer: u32,
        is_down: bool,
        chart: &mut Chart<'_>,
    ) -> bool {
        let (tolls, gap) = (Self::tolls(board, request), &board.gaps[layer as usize - usize::from(is_down)]);
        let (start, shape) = (chart.starts[layer as usize], Self::shape_price(board, request, layer));
        self.slots.clear();

        let cells = &gap.cell_of_slot[usize::from(is_down)];
        let skipped = cells.partition_point(|&cell| cell < self.reached[0]);
        let (start, cells) =
            (start + skipped, cells[skipped..].iter().take_while(|&&cell| cell <= self.reached[1]));
        let outputs =
            chart.costs[start..].iter_mut().zip(&mut chart.from[start..]).zip(&chart.covers[start..]);
        for ((slot, &cell), ((cost, from), &cover)) in (skipped as u32..).zip(cells).zip(outputs) {
            let way = self.cells[cell as usize];
            if way.cost <= request.budget {
                (*cost, *from) = (way.cost + shape, way.from);
                let way = Way { cost: way.cost + request.prices.bend, from: slot, ..way };
                self.slots.push(if cover == u32::MAX {
                    way
                } else {
                    tolls.cross(way, cover, [is_down, true])
                });
            }
        }
        if let Some(fence) = board.fence {
            let inside = fence.slots(layer as usize, board.rows[layer as usize].len());
            self.slots.retain(|way| inside.contains(&(way.from as usize)));
        }
        !self.slots.is_empty()
    }
}
