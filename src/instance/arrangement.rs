//! A drawing of a skeleton, as engines make it.

use super::Skeleton;

/// Layers count from 0, and so do the positions `x` within each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Arrangement {
    pub layer: Vec<u32>,
    pub x: Vec<u32>,
    /// For each link, its x on each layer that it passes, from the top down.
    pub bends: Vec<Vec<u32>>,
    pub misfit: Vec<bool>,
}

impl Arrangement {
    /// An arrangement with these layers, in which all x are still 0 and no link has bends.
    pub fn on_layers(skeleton: &Skeleton, layer: Vec<u32>) -> Self {
        let links = skeleton.links().len();
        Self { x: vec![0; layer.len()], layer, bends: vec![Vec::new(); links], misfit: vec![false; links] }
    }

    /// Extends an arrangement of all vertices and these `links`. The other links become misfits without bends.
    pub fn with_misfits(skeleton: &Skeleton, links: &[usize], drawn: Self) -> Self {
        let mut whole = Self::on_layers(skeleton, vec![0; skeleton.vertex_count()]);
        whole.misfit.fill(true);
        whole.copy_from(drawn, skeleton.vertices(), links.iter().copied());
        whole
    }

    pub fn height(&self) -> u32 {
        self.layer.iter().max().map_or(0, |lowest| lowest + 1)
    }

    pub fn misfit_count(&self) -> usize {
        self.misfit.iter().filter(|&&misfit| misfit).count()
    }

    /// Of two arrangements, the one with the lesser cost is better: misfits count before layers.
    pub fn cost(&self) -> (usize, u32) {
        (self.misfit_count(), self.height())
    }

    /// The number of vertices and bends.
    pub fn size(&self) -> usize {
        self.layer.len() + self.bends.iter().map(Vec::len).sum::<usize>()
    }

    /// Drops the layers that only links pass, which adds no crossing.
    pub fn drop_empty_layers(&mut self, skeleton: &Skeleton) {
        let mut is_used = vec![false; self.height() as usize];
        self.layer.iter().for_each(|&layer| is_used[layer as usize] = true);
        if is_used.contains(&false) {
            for link in 0..self.bends.len() {
                let mut passed = is_used[self.span(skeleton, link).0 as usize + 1..].iter();
                self.bends[link].retain(|_| passed.next() == Some(&true));
            }
            close_gaps(&mut self.layer);
            self.renumber(skeleton);
        }
    }

    /// Makes the x of each layer run from 0 without gaps or ties.
    pub fn renumber(&mut self, skeleton: &Skeleton) {
        let mut items: Vec<(u32, u32, u32)> = Vec::new();
        self.for_each_x(skeleton, |layer, x| items.push((layer, *x, items.len() as u32)));
        items.sort_unstable();
        let mut positions = vec![0; items.len()];
        for row in items.chunk_by(|a, b| a.0 == b.0) {
            (0..).zip(row).for_each(|(x, item)| positions[item.2 as usize] = x);
        }
        let mut positions = positions.into_iter();
        self.for_each_x(skeleton, |_, x| *x = positions.next().unwrap_or(0));
    }

    /// Gives each item its x, by the order of the keys on its layer. An item has its layer, two keys, and a vertex or
    /// else the link whose bend it is. No link may have bends yet.
    pub fn line_up<Key: Ord>(&mut self, mut items: Vec<(u32, u32, Key, Result<usize, usize>)>) {
        items.sort_unstable();
        for (x, &(.., item)) in items.chunk_by(|a, b| a.0 == b.0).flat_map(|row| (0..).zip(row)) {
            match item {
                Ok(vertex) => self.x[vertex] = x,
                Err(link) => self.bends[link].push(x),
            }
        }
    }

    /// The layers of the upper and the lower end of a link.
    pub fn span(&self, skeleton: &Skeleton, link: usize) -> (u32, u32) {
        let [a, b] = skeleton.links()[link].ends().map(|end| self.layer[end]);
        (a.min(b), a.max(b))
    }

    /// The upper end of a link, then its lower end.
    pub fn ends_from_top(&self, skeleton: &Skeleton, link: usize) -> [usize; 2] {
        let [a, b] = skeleton.links()[link].ends();
        if self.layer[a] <= self.layer[b] { [a, b] } else { [b, a] }
    }

    /// The x of a link on a layer that it meets. For a flat link, that of one of its ends.
    pub fn x_at(&self, skeleton: &Skeleton, link: usize, layer: u32) -> u32 {
        let [upper, lower] = self.ends_from_top(skeleton, link);
        match layer.checked_sub(self.layer[upper] + 1) {
            None => self.x[upper],
            Some(passed) => self.bends[link].get(passed as usize).copied().unwrap_or(self.x[lower]),
        }
    }

    /// The arrangement of a part, whose vertices and links stand for these. Its x are those of the whole.
    pub fn part(&self, vertices: &[usize], links: &[usize]) -> Self {
        Self {
            layer: vertices.iter().map(|&vertex| self.layer[vertex]).collect(),
            x: vertices.iter().map(|&vertex| self.x[vertex]).collect(),
            bends: links.iter().map(|&link| self.bends[link].clone()).collect(),
            misfit: links.iter().map(|&link| self.misfit[link]).collect(),
        }
    }

    /// Takes over the arrangement of a part, whose vertices and links stand for these.
    pub fn copy_from(
        &mut self,
        part: Self,
        vertices: impl Iterator<Item = usize>,
        links: impl Iterator<Item = usize>,
    ) {
        for (vertex, original) in vertices.enumerate() {
            (self.layer[original], self.x[original]) = (part.layer[vertex], part.x[vertex]);
        }
        for ((original, bends), misfit) in links.zip(part.bends).zip(part.misfit) {
            (self.bends[original], self.misfit[original]) = (bends, misfit);
        }
    }

    /// For each layer, one more than its greatest x.
    pub fn widths(&self, skeleton: &Skeleton) -> Vec<u32> {
        let mut widths = vec![0; self.height() as usize];
        let bends =
            (0..self.bends.len()).flat_map(|link| (self.span(skeleton, link).0 + 1..).zip(&self.bends[link]));
        for (layer, x) in self.layer.iter().copied().zip(&self.x).chain(bends) {
            widths[layer as usize] = widths[layer as usize].max(x + 1);
        }
        widths
    }

    /// Calls `visit` with the layer and the x of every vertex and bend.
    pub fn for_each_x(&mut self, skeleton: &Skeleton, mut visit: impl FnMut(u32, &mut u32)) {
        for (&layer, x) in self.layer.iter().zip(&mut self.x) {
            visit(layer, x);
        }
        for link in 0..self.bends.len() {
            if !self.bends[link].is_empty() {
                let (top, _) = self.span(skeleton, link);
                for (layer, x) in (top + 1..).zip(&mut self.bends[link]) {
                    visit(layer, x);
                }
            }
        }
    }
}

/// Renumbers layers so that none is empty. Dropping a layer that only links pass changes no crossing.
pub(crate) fn close_gaps(layers: &mut [u32]) {
    let mut used = layers.to_vec();
    used.sort_unstable();
    used.dedup();
    for layer in layers {
        *layer = used.partition_point(|other| other < layer) as u32;
    }
}
