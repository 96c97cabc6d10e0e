//! The space between two layers, as a wiring diagram.

/// The part of a link that spans the gap, by its x on the upper and on the lower layer.
#[derive(Clone, Copy)]
pub(super) struct Wire {
    pub at: [u32; 2],
    pub link: u32,
}

/// Two neighbouring wires change places around a cell. The links are named left, then right, as above the crossing.
#[derive(Clone, Copy)]
pub(super) struct Swap {
    pub cell: u32,
    pub links: [u32; 2],
}

/// A *slot* is a space in a row, and a *cell* one between wires; both count from the left.
#[derive(Clone, Default)]
pub(super) struct Gap {
    /// Sorted by `at`.
    pub wires: Vec<Wire>,
    /// Whether the fields below agree with the wires and the rows.
    is_fresh: bool,
    pub by_bottom: Vec<Wire>,
    /// From the top down.
    pub swaps: Vec<Swap>,
    /// For the upper and the lower row, the cell that each slot opens into.
    pub cell_of_slot: [Vec<u32>; 2],
}

impl Gap {
    /// Moves the wires that end at `from` or further right on one side.
    pub fn shift(&mut self, side: usize, from: u32, by: i32) {
        self.is_fresh = false;
        for wire in &mut self.wires {
            wire.at[side] = wire.at[side].wrapping_add_signed(if wire.at[side] >= from { by } else { 0 });
        }
    }

    /// Calls `cross` for each link that the wire crosses, and says whether the wire starts on its left.
    pub fn insert(&mut self, wire: Wire, mut cross: impl FnMut(u32, bool)) {
        self.is_fresh = false;
        let place = self.wires.partition_point(|other| other.at < wire.at);
        let (before, after) = self.wires.split_at(place);
        before.iter().filter(|other| other.at[1] > wire.at[1]).for_each(|other| cross(other.link, false));
        after.iter().filter(|other| other.at[1] < wire.at[1]).for_each(|other| cross(other.link, true));
        self.wires.insert(place, wire);
    }

    /// Returns the wire's x on the lower layer.
    pub fn remove(&mut self, link: u32, upper_x: u32) -> u32 {
        self.is_fresh = false;
        let first = self.wires.partition_point(|wire| wire.at[0] < upper_x);
        let place = self.wires[first..].iter().position(|wire| wire.link == link);
        place.map_or(0, |place| self.wires.remove(first + place).at[1])
    }

    pub fn refresh(&mut self, widths: [usize; 2]) {
        if std::mem::replace(&mut self.is_fresh, true) {
            return;
        }
        self.by_bottom.clone_from(&self.wires);
        self.swaps.clear();
        for next in 1..self.by_bottom.len() {
            let mut cell = next;
            while cell > 0 && self.by_bottom[cell - 1].at[1] > self.by_bottom[cell].at[1] {
                let links = [self.by_bottom[cell - 1].link, self.by_bottom[cell].link];
                self.swaps.push(Swap { cell: cell as u32, links });
                self.by_bottom.swap(cell - 1, cell);
                cell -= 1;
            }
        }
        for (side, cells) in self.cell_of_slot.iter_mut().enumerate() {
            cells.clear();
            cells.resize(widths[side] + 1, 0);
            self.wires.iter().for_each(|wire| cells[wire.at[side] as usize + 1] += 1);
            let mut sum = 0;
            for cell in cells {
                sum += *cell;
                *cell = sum;
            }
        }
    }
}
