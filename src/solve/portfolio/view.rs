//! What is known of all parts of one graph, whose height is the greatest of theirs.

use std::collections::BTreeSet;

use crate::solve::bracket::{Bracket, Finding};

#[derive(Clone)]
pub(super) struct View {
    pub brackets: Vec<Bracket>,
    pub limit: Option<u32>,
    /// The limit, or else the greatest bound. A part gains nothing by being lower than this.
    pub enough: u32,
    pub is_refuted: bool,
    /// The parts that do not fit on `enough` layers yet.
    pub open: BTreeSet<usize>,
}

impl View {
    /// No part may be refuted yet.
    pub fn new(brackets: Vec<Bracket>, limit: Option<u32>, enough: u32) -> Self {
        let open = (0..brackets.len()).filter(|&part| !brackets[part].fits(enough)).collect();
        Self { brackets, limit, enough, is_refuted: false, open }
    }

    /// Keeps the finding if it beats what is known, and says whether it does.
    pub fn learn(&mut self, part: usize, finding: Finding) -> bool {
        let bracket = &mut self.brackets[part];
        if !bracket.learn(finding) {
            return false;
        }
        if bracket.bound.exceeds(self.limit) {
            self.is_refuted = true;
        } else if let Some(layers) = bracket.bound.floor.layers().filter(|&layers| layers > self.enough) {
            self.enough = layers;
            self.open.retain(|&part| !self.brackets[part].fits(self.enough));
        } else if bracket.fits(self.enough) {
            self.open.remove(&part);
        }
        true
    }

    /// The least height that is not ruled out for a part. No worker looks at a part that has none.
    pub fn lowest(&self, part: usize) -> u32 {
        self.brackets[part].bound.floor.layers().unwrap_or(self.enough)
    }

    pub fn is_settled(&self) -> bool {
        self.is_refuted || self.open.is_empty()
    }

    /// The open parts, from the one after `last` round to it.
    pub fn open_after(&self, last: usize) -> impl Iterator<Item = usize> {
        let next = last.wrapping_add(1);
        self.open.range(next..).chain(self.open.range(..next)).copied()
    }
}
