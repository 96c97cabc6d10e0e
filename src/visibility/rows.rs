//! Numbers the vertices of a drawing as one reads a page. Such a number is a place.

use std::ops::Range;

use crate::model::{Drawing, Vertex};

/// A row is a layer that has a vertex.
pub(super) struct Rows {
    place: Vec<u32>,
    vertex: Vec<u32>,
    /// The first place of each row, and then the number of places.
    starts: Vec<u32>,
    layers: Vec<u32>,
}

impl Rows {
    pub fn new(drawing: &Drawing) -> Self {
        let mut sorted: Vec<_> = (drawing.points().iter().zip(0u32..))
            .map(|(point, vertex)| (point.layer, point.x, vertex))
            .collect();
        sorted.sort_unstable();
        let mut rows = Self {
            place: vec![0; sorted.len()],
            vertex: sorted.iter().map(|&(.., vertex)| vertex).collect(),
            starts: Vec::new(),
            layers: Vec::new(),
        };
        for (place, &(layer, _, vertex)) in (0..).zip(&sorted) {
            rows.place[vertex as usize] = place;
            if rows.layers.last() != Some(&layer) {
                rows.layers.push(layer);
                rows.starts.push(place);
            }
        }
        rows.starts.push(sorted.len() as u32);
        rows
    }

    pub fn count(&self) -> usize {
        self.layers.len()
    }

    pub fn place_count(&self) -> usize {
        self.place.len()
    }

    pub fn place(&self, vertex: Vertex) -> u32 {
        self.place[vertex.index()]
    }

    pub fn vertex(&self, place: u32) -> Vertex {
        Vertex::at(self.vertex[place as usize] as usize)
    }

    pub fn is_first_of_row(&self, place: u32) -> bool {
        self.starts.binary_search(&place).is_ok()
    }

    pub fn places(&self, row: usize) -> Range<u32> {
        self.starts[row]..self.starts[row + 1]
    }

    pub fn layer(&self, row: usize) -> u32 {
        self.layers[row]
    }
}
