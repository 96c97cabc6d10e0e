//! A *strip*, the space between two layers, with the pieces of links that run through it and their crossings.

/// The part of a link that spans the strip, by its x on the upper and on the lower layer.
#[derive(Clone, Copy)]
pub(super) struct StripPiece {
    pub at: [u32; 2],
    pub link: u32,
}

/// A crossing: two neighbouring pieces change places around a cell. The link that is left above it comes first.
#[derive(Clone, Copy)]
pub(super) struct Swap {
    pub cell: u32,
    pub links: [u32; 2],
}

/// A *slot* is a space in a row, and a *cell* one between pieces; both count from the left.
#[derive(Clone, Default)]
pub(super) struct Strip {
    /// Sorted by `at`.
    pub pieces: Vec<StripPiece>,
    /// Whether the fields below agree with the pieces and the rows.
    is_fresh: bool,
    pub by_bottom: Vec<StripPiece>,
    /// From the top down.
    pub swaps: Vec<Swap>,
    /// For the upper and the lower row, the cell that each slot opens into.
    pub cell_of_slot: [Vec<u32>; 2],
}

impl Strip {
    /// Moves the pieces that end at `from` or further right on one side.
    pub fn shift(&mut self, side: usize, from: u32, by: i32) {
        self.is_fresh = false;
        for piece in &mut self.pieces {
            piece.at[side] = piece.at[side].wrapping_add_signed(if piece.at[side] >= from { by } else { 0 });
        }
    }

    /// Calls `cross` for each link that the piece crosses, and says whether the piece starts on its left.
    pub fn insert(&mut self, piece: StripPiece, mut cross: impl FnMut(u32, bool)) {
        self.is_fresh = false;
        let place = self.pieces.partition_point(|other| other.at < piece.at);
        let (before, after) = self.pieces.split_at(place);
        before.iter().filter(|other| other.at[1] > piece.at[1]).for_each(|other| cross(other.link, false));
        after.iter().filter(|other| other.at[1] < piece.at[1]).for_each(|other| cross(other.link, true));
        self.pieces.insert(place, piece);
    }

    /// Returns the piece's x on the lower layer.
    pub fn remove(&mut self, link: u32, upper_x: u32) -> u32 {
        self.is_fresh = false;
        let first = self.pieces.partition_point(|piece| piece.at[0] < upper_x);
        let place = self.pieces[first..].iter().position(|piece| piece.link == link);
        place.map_or(0, |place| self.pieces.remove(first + place).at[1])
    }

    pub fn refresh(&mut self, widths: [usize; 2]) {
        if std::mem::replace(&mut self.is_fresh, true) {
            return;
        }
        self.by_bottom.clone_from(&self.pieces);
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
            self.pieces.iter().for_each(|piece| cells[piece.at[side] as usize + 1] += 1);
            let mut sum = 0;
            for cell in cells {
                sum += *cell;
                *cell = sum;
            }
        }
    }
}
