//! Numbers the vertices of a drawing in reading order: by layer, and then from left to right.
//!
//! A vertex's number is its *position*. A *row* is a layer that has a vertex; rows count from 0.

use std::ops::Range;

use crate::model::{Drawing, Vertex};

pub(super) struct ReadingOrder {
    /// For each vertex its position; `vertex` is the inverse.
    position: Vec<u32>,
    vertex: Vec<u32>,
    /// The first position of each row, and then the number of positions.
    starts: Vec<u32>,
    /// For each row, its layer.
    layers: Vec<u32>,
}

impl ReadingOrder {
    pub fn new(drawing: &Drawing) -> Self {
        let mut sorted: Vec<_> = (drawing.points().iter().zip(0u32..))
            .map(|(point, vertex)| (point.layer, point.x, vertex))
            .collect();
        sorted.sort_unstable();
        let mut rows = Self {
            position: vec![0; sorted.len()],
            vertex: sorted.iter().map(|&(.., vertex)| vertex).collect(),
            starts: Vec::new(),
            layers: Vec::new(),
        };
        for (position, &(layer, _, vertex)) in (0..).zip(&sorted) {
            rows.position[vertex as usize] = position;
            if rows.layers.last() != Some(&layer) {
                rows.layers.push(layer);
                rows.starts.push(position);
            }
        }
        rows.starts.push(sorted.len() as u32);
        rows
    }

    /// Returns the number of rows.
    pub fn count(&self) -> usize {
        self.layers.len()
    }

    pub fn position_count(&self) -> usize {
        self.position.len()
    }

    pub fn position(&self, vertex: Vertex) -> u32 {
        self.position[vertex.index()]
    }

    pub fn vertex(&self, position: u32) -> Vertex {
        Vertex::at(self.vertex[position as usize] as usize)
    }

    pub fn is_first_of_row(&self, position: u32) -> bool {
        self.starts.binary_search(&position).is_ok()
    }

    pub fn positions(&self, row: usize) -> Range<u32> {
        self.starts[row]..self.starts[row + 1]
    }

    pub fn layer(&self, row: usize) -> u32 {
        self.layers[row]
    }
}
