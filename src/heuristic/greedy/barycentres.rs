//! The barycentre method: it orders a row by where the neighbours of its items lie in the row before.

use std::ops::Range;

use crate::instance::crossings::{self, ItemNumbers, Piece};
use crate::instance::{Arrangement, Skeleton};

/// The order of each row while it is being changed. An item keeps the number that it had at the start.
pub(super) struct RowOrders {
    pub numbers: ItemNumbers,
    /// For each item, its position in its row.
    pub position: Vec<u32>,
    pieces: Vec<Piece>,
    height: u32,
    /// Scratch space for one row: for each item, the sum of its neighbours' positions, and their number.
    pulls: Vec<(f64, u32)>,
}

impl RowOrders {
    pub fn new(skeleton: &Skeleton, arrangement: &Arrangement) -> Self {
        let (numbers, height) = (ItemNumbers::new(skeleton, arrangement), arrangement.height());
        let widths = (0..height).map(|layer| numbers.at(layer + 1, 0) - numbers.at(layer, 0));
        let position = widths.flat_map(|width| 0..width as u32).collect();
        Self {
            pieces: crossings::pieces(skeleton, arrangement, &numbers),
            numbers,
            position,
            height,
            pulls: Vec::new(),
        }
    }

    /// Returns the numbers of the items on a layer.
    pub fn row(&self, layer: u32) -> Range<usize> {
        self.numbers.at(layer, 0)..self.numbers.at(layer + 1, 0)
    }

    /// Lists the steps of a pass down or up. Each is the layer that stays fixed, and the one that moves.
    pub fn pass(&self, is_down: bool) -> impl Iterator<Item = [u32; 2]> + use<> {
        let height = self.height;
        (1..height)
            .map(move |step| if is_down { [step - 1, step] } else { [height - step, height - step - 1] })
    }

    /// Lists the pieces between the layers of a step, each as its fixed item, its moving item and its link.
    pub fn pieces(&self, [fixed, moving]: [u32; 2]) -> impl Iterator<Item = [usize; 3]> {
        let tops = self.row(fixed.min(moving));
        let [first, end] =
            [tops.start, tops.end].map(|top| self.pieces.partition_point(|piece| (piece.top as usize) < top));
        self.pieces[first..end].iter().map(move |&Piece { top, bottom, link }| {
            if fixed < moving { [top, bottom, link] } else { [bottom, top, link] }
                .map(|number| number as usize)
        })
    }

    /// Sorts the moving layer of a step by barycentres. An item with no neighbour on the fixed layer keeps its position.
    pub fn sort(&mut self, step @ [_, moving]: [u32; 2]) {
        let (row, mut pulls) = (self.row(moving), std::mem::take(&mut self.pulls));
        pulls.clear();
        pulls.resize(row.len(), (0.0, 0));
        for [from, to, _] in self.pieces(step) {
            let (sum, count) = &mut pulls[to - row.start];
            (*sum, *count) = (*sum + f64::from(self.position[from]), *count + 1);
        }
        let pull = |item: usize| pulls[item - row.start];
        let mut pulled: Vec<usize> = row.clone().filter(|&item| pull(item).1 > 0).collect();
        pulled.sort_unstable_by_key(|&item| self.position[item]);
        let mean = |item: usize| pull(item).0 / f64::from(pull(item).1);
        pulled.sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
        self.put_in_order(&pulled);
        self.pulls = pulls;
    }

    /// Puts some items of one row in this order, on the positions that they hold between them.
    pub fn put_in_order(&mut self, items: &[usize]) {
        let mut held: Vec<u32> = items.iter().map(|&item| self.position[item]).collect();
        held.sort_unstable();
        items.iter().zip(held).for_each(|(&item, position)| self.position[item] = position);
    }

    /// Gives these orders to the arrangement that they were made from.
    pub fn apply(&self, skeleton: &Skeleton, arrangement: &mut Arrangement) {
        arrangement.for_each_x(skeleton, |layer, x| *x = self.position[self.numbers.at(layer, *x)]);
    }
}
