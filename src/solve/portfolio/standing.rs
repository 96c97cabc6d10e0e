//! What is known of each part.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::super::Progress;
use super::super::bounds::{Bound, Cause};
use crate::model::Layout;

#[derive(Clone)]
pub(in crate::solve) struct Standing {
    pub bound: Bound,
    /// The lowest layout without misfits. It may exceed the limit.
    pub best: Option<Arc<Layout>>,
    /// The layout within the limit that has the fewest misfits.
    pub rough: Option<Arc<Layout>>,
    /// Who made `best`.
    pub engine: &'static str,
}

#[derive(Clone)]
pub(in crate::solve) enum News {
    /// A layout, and who made it.
    Drawn(Arc<Layout>, &'static str),
    /// So many layers are needed.
    Bound(u32),
}

impl Standing {
    pub fn new(bound: Bound) -> Self {
        Self { bound, best: None, rough: None, engine: "bounds" }
    }

    pub fn height(&self) -> Option<u32> {
        self.best.as_deref().map(Layout::height)
    }

    pub fn fits(&self, layers: u32) -> bool {
        self.height().is_some_and(|height| height <= layers)
    }

    /// Keeps the news if it beats what is known, and says whether it does.
    pub fn learn(&mut self, news: News) -> bool {
        let cost = |layout: &Layout| (layout.misfit_count(), layout.height());
        match news {
            News::Bound(layers) if layers > self.bound.layers => {
                self.bound = Bound { layers, cause: Cause::Search }
            }
            News::Drawn(layout, engine) if layout.misfit_count() == 0 => {
                if self.fits(layout.height()) {
                    return false;
                }
                (self.best, self.engine) = (Some(layout), engine);
            }
            News::Drawn(layout, _)
                if self.rough.as_deref().is_none_or(|rough| cost(&layout) < cost(rough)) =>
            {
                self.rough = Some(layout)
            }
            _ => return false,
        }
        true
    }
}

/// The parts of one graph, whose height is the greatest of theirs.
#[derive(Clone)]
pub(super) struct Standings {
    pub parts: Vec<Standing>,
    pub limit: Option<u32>,
    /// So many layers are as good as any fewer.
    pub enough: u32,
    pub is_refuted: bool,
    /// The parts that do not fit on `enough` layers yet.
    pub open: BTreeSet<usize>,
}

impl Standings {
    /// No part may be refuted yet.
    pub fn new(parts: Vec<Standing>, limit: Option<u32>, enough: u32) -> Self {
        let open = (0..parts.len()).filter(|&part| !parts[part].fits(enough)).collect();
        Self { parts, limit, enough, is_refuted: false, open }
    }

    pub fn learn(&mut self, part: usize, news: News) -> bool {
        let standing = &mut self.parts[part];
        if !standing.learn(news) {
            return false;
        }
        if standing.bound.exceeds(self.limit) {
            self.is_refuted = true;
        } else if standing.bound.layers > self.enough {
            self.enough = standing.bound.layers;
            self.open.retain(|&part| !self.parts[part].fits(self.enough));
        } else if standing.fits(self.enough) {
            self.open.remove(&part);
        }
        true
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

pub(in crate::solve) fn progress(parts: &[Standing], limit: Option<u32>) -> Progress {
    let height = parts.iter().try_fold(0, |height, part| Some(part.height()?.max(height)));
    Progress {
        height: height.filter(|&height| limit.is_none_or(|limit| height <= limit)),
        lower_bound: parts.iter().map(|part| part.bound.layers).max().unwrap_or(0),
    }
}
