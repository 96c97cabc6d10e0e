//! The right end of a drawing that grows to the right. It takes only links that obey the class. A vertex is *active*
//! while it has links to come.

use std::rc::Rc;

use super::row::{BEND, DOWN, ITEMS, RowEnd, RowItem, UNPLACED, UP, WALLS, bits};
use crate::instance::fan::DrawnLink;
use crate::model::Class;

/// A graph that needs more layers is not thin.
pub(super) const MOST_LAYERS: usize = 64;

/// What a long link pays for a crossing, for passing to the right of an active vertex, and for each item that it
/// leaves to its left. Only later steps show which course was right, so each set makes a draft of its own.
pub(super) const COURSE_PRICES: [[i32; 3]; 3] = [[24, 36, 1], [100, 10, 1], [100, 0, -1]];

/// A layer, and the index there of an item or of the slot to its right.
pub(super) type ItemAt = (usize, usize);

/// Rows are shared between the many fronts that differ only elsewhere.
#[derive(Clone)]
pub(super) struct DraftFront {
    pub rows: Vec<Rc<RowEnd>>,
    pub class: Class,
    /// How far right of the last item of a row a new one is put.
    pub pitch: u32,
}

#[derive(Clone, Copy)]
struct CoursePrefix {
    link: DrawnLink,
    price: i32,
    slot: usize,
}

/// The scratch space for finding the course of a long link.
pub(super) struct FrontRouter {
    ways: Vec<CoursePrefix>,
    onward: Vec<CoursePrefix>,
    from: [[u8; ITEMS]; MOST_LAYERS],
    crossed: Vec<[u32; 2]>,
    /// The slot in which the last link passes each layer.
    course: [u8; MOST_LAYERS],
    pub prices: [i32; 3],
    /// Whether a link had more than one course, since this was last cleared.
    pub had_choice: bool,
    /// The x of the bends of the last link, by layer.
    pub bends: [u32; MOST_LAYERS],
    /// How many courses were carried through a strip so far, for the clock.
    pub work: u64,
}

impl FrontRouter {
    pub fn new() -> Self {
        let (ways, onward, crossed) = Default::default();
        let (from, course, bends) = ([[0; ITEMS]; MOST_LAYERS], [0; MOST_LAYERS], [0; MOST_LAYERS]);
        Self {
            ways,
            onward,
            from,
            crossed,
            course,
            bends,
            work: 0,
            prices: COURSE_PRICES[0],
            had_choice: false,
        }
    }
}

/// The pieces that a new one between these items crosses.
#[inline]
fn between(top: &RowItem, bottom: &RowItem) -> u16 {
    (top.right[DOWN] ^ bottom.right[UP]) & !(top.own[DOWN] | bottom.own[UP])
}

impl DraftFront {
    pub fn row_mut(&mut self, layer: usize) -> &mut RowEnd {
        Rc::make_mut(&mut self.rows[layer])
    }

    pub fn middle(&self) -> f32 {
        (self.rows.len() - 1) as f32 / 2.0
    }

    /// The layer and the number of each active vertex.
    pub fn active(&self) -> impl Iterator<Item = (usize, u32)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(layer, row)| bits(row.active).map(move |at| (layer, row.items[at].vertex)))
    }

    /// The place of an active vertex.
    pub fn find(&self, vertex: u32) -> Option<ItemAt> {
        self.rows.iter().enumerate().find_map(|(layer, row)| Some((layer, row.find_active(vertex)?)))
    }

    pub fn item(&self, (layer, at): ItemAt) -> &RowItem {
        &self.rows[layer].items[at]
    }

    /// Returns the link after it has passed the strip below `layer`, and its crossings there; `None` if it may not.
    #[inline]
    pub fn through_strip(
        &self,
        mut link: DrawnLink,
        layer: usize,
        top: &RowItem,
        bottom: &RowItem,
    ) -> Option<(DrawnLink, u32)> {
        let (crossed, mut count) = (between(top, bottom), 0);
        if crossed & WALLS != 0 {
            return None;
        }
        for piece in bits(crossed) {
            let from_left = top.right[DOWN] >> piece & 1 == 1;
            [link, _] = link.cross(self.rows[layer].pieces[piece], [from_left, !from_left], self.class)?;
            count += 1;
        }
        Some((link, count))
    }

    /// Returns the crossings of a flat link from the item `left` to the slot `last`; `None` if it may not run there.
    #[inline]
    pub fn along_row(&self, mut link: DrawnLink, layer: usize, left: usize, last: usize) -> Option<u32> {
        let row = &self.rows[layer];
        for item in &row.items[left + 1..=last] {
            let piece = bits(item.own[DOWN]).next().filter(|_| item.vertex == BEND && item.is_open)?;
            [link, _] = link.cross(row.pieces[piece], [true; 2], self.class)?;
        }
        row.items[left].is_open.then_some((last - left) as u32)
    }

    /// The crossings of a link from an item to the right end of the layer above, its own, and that below.
    /// `None` where no link can go.
    #[inline]
    pub fn exits(&self, (layer, at): ItemAt, item: &RowItem, allows_flat: bool) -> [Option<u32>; 3] {
        let end = RowItem::RIGHT_END;
        let (rising, falling) =
            (DrawnLink::new([UNPLACED + 1, item.vertex]), DrawnLink::new([item.vertex, UNPLACED + 1]));
        let up = (layer > 0).then(|| self.through_strip(rising, layer - 1, &end, item));
        let down = (layer + 1 < self.rows.len()).then(|| self.through_strip(falling, layer, item, &end));
        let along = allows_flat.then(|| self.along_row(falling, layer, at, self.rows[layer].len - 1));
        [up.flatten().map(|way| way.1), along.flatten(), down.flatten().map(|way| way.1)]
    }

    /// Draws the link between two vertices, and returns its crossings. After a failure the front is still sound.
    pub fn connect(&mut self, one: ItemAt, other: ItemAt, router: &mut FrontRouter) -> Option<u32> {
        let (first, last) = (one.min(other), one.max(other));
        let link = DrawnLink::new([self.item(first).vertex, self.item(last).vertex]);
        if first.0 == last.0 {
            return self.connect_flat(link, first.0, [first.1, last.1]);
        }
        if first.0 + 1 < last.0 {
            self.route(link, first, last, router)?;
        } else {
            self.through_strip(link, first.0, self.item(first), self.item(last))?;
        }
        let link = self.load(link, first, last, router)?;
        let mut above = first.1;
        for layer in first.0..last.0 {
            let mut below = last.1;
            if layer + 1 < last.0 {
                let (slot, pitch) = (router.course[layer + 1] as usize, self.pitch);
                router.bends[layer + 1] = self.row_mut(layer + 1).insert(slot, BEND, pitch);
                below = slot + 1;
            }
            let row = self.row_mut(layer);
            let bit = row.add_piece(link, [(layer - first.0) as u8, (last.0 - layer - 1) as u8]);
            row.attach(above, DOWN, bit);
            self.row_mut(layer + 1).attach(below, UP, bit);
            above = below;
        }
        Some(router.crossed.len() as u32)
    }

    fn connect_flat(&mut self, mut link: DrawnLink, layer: usize, [left, right]: [usize; 2]) -> Option<u32> {
        let count = self.along_row(link, layer, left, right - 1)?;
        for at in left + 1..right {
            let piece = bits(self.rows[layer].items[at].own[DOWN]).next()?;
            link = self.cross_piece(link, layer, piece, [true; 2])?;
        }
        self.row_mut(layer).add_flat(link, [left, right]);
        Some(count)
    }

    /// Finds the cheapest course. Each slot keeps one course only, so it may miss one.
    fn route(&self, link: DrawnLink, first: ItemAt, last: ItemAt, router: &mut FrontRouter) -> Option<()> {
        let FrontRouter {
            ways,
            onward,
            from,
            course,
            work,
            had_choice,
            prices: [crossing, shutting, passing],
            ..
        } = router;
        let start = |layer: usize, slot: usize| {
            let item = self.item((layer, slot));
            if layer == first.0 { *item } else { item.successor(BEND) }
        };
        ways.clear();
        ways.push(CoursePrefix { link, price: 0, slot: first.1 });
        for (layer, row) in self.rows.iter().enumerate().take(last.0).skip(first.0 + 1) {
            *work += ways.len() as u64;
            onward.clear();
            for way in &*ways {
                let top = start(layer - 1, way.slot);
                for slot in (0..row.len).rev().filter(|&slot| row.items[slot].is_open) {
                    let bend = row.items[slot].successor(BEND);
                    let Some((mut link, mut count)) = self.through_strip(way.link, layer - 1, &top, &bend)
                    else {
                        // Further left it would cross all these pieces, and more.
                        if between(&top, &bend) & top.right[DOWN] == 0 {
                            break;
                        }
                        continue;
                    };
                    if bend.is_covered() {
                        let crossed =
                            row.cover(slot).and_then(|flat| link.cross(flat, [true; 2], self.class));
                        let Some([crossed, _]) = crossed else { continue };
                        (link, count) = (crossed, count + 1);
                    }
                    let shut = row.active_up_to(slot);
                    let price = way.price
                        + *crossing * count as i32
                        + *shutting * shut as i32
                        + *passing * slot as i32;
                    match onward.iter_mut().find(|other| other.slot == slot).inspect(|_| *had_choice = true) {
                        Some(other) if other.price <= price => continue,
                        Some(other) => *other = CoursePrefix { link, price, slot },
                        None => onward.push(CoursePrefix { link, price, slot }),
                    }
                    from[layer][slot] = way.slot as u8;
                }
            }
            std::mem::swap(ways, onward);
        }
        let arrive = |way: &CoursePrefix| {
            let (_, count) =
                self.through_strip(way.link, last.0 - 1, &start(last.0 - 1, way.slot), self.item(last))?;
            Some((way.price + *crossing * count as i32, way.slot))
        };
        let mut arrivals = ways.iter().filter_map(arrive);
        let mut slot =
            arrivals.next().map(|first| arrivals.inspect(|_| *had_choice = true).fold(first, Ord::min))?.1
                as u8;
        for layer in (first.0 + 1..last.0).rev() {
            course[layer] = slot;
            slot = from[layer][slot as usize];
        }
        Some(())
    }

    /// Records the crossings along the router's course in the links that are crossed, and in the new one.
    fn load(
        &mut self,
        mut link: DrawnLink,
        first: ItemAt,
        last: ItemAt,
        router: &mut FrontRouter,
    ) -> Option<DrawnLink> {
        router.crossed.clear();
        let mut top = *self.item(first);
        for layer in first.0 + 1..=last.0 {
            let slot = router.course[layer] as usize;
            let bottom =
                if layer == last.0 { *self.item(last) } else { self.item((layer, slot)).successor(BEND) };
            for piece in bits(between(&top, &bottom)) {
                let ends = self.rows[layer - 1].pieces[piece].ends;
                if router.crossed.contains(&ends) {
                    return None;
                }
                router.crossed.push(ends);
                let from_left = top.right[DOWN] >> piece & 1 == 1;
                link = self.cross_piece(link, layer - 1, piece, [from_left, !from_left])?;
            }
            if layer < last.0 && bottom.is_covered() {
                let flat;
                [link, flat] = link.cross(self.rows[layer].cover(slot)?, [true; 2], self.class)?;
                router.crossed.push(flat.ends);
                self.row_mut(layer).set_cover(slot, flat);
            }
            top = bottom;
        }
        Some(link)
    }

    /// Each piece of a long link has a copy of its link, and all must learn of the crossing.
    fn cross_piece(
        &mut self,
        link: DrawnLink,
        layer: usize,
        piece: usize,
        sides: [bool; 2],
    ) -> Option<DrawnLink> {
        let [link, other] = link.cross(self.rows[layer].pieces[piece], sides, self.class)?;
        let [above, below] = self.rows[layer].reach[piece].map(usize::from);
        for strip in layer - above..=layer + below {
            if let Some(copy) = self.rows[strip].pieces.iter().position(|copy| copy.ends == other.ends) {
                self.row_mut(strip).pieces[copy] = other;
            }
        }
        Some(link)
    }
}
