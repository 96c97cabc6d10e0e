//! A drawing that may break rules, from which a vertex can be lifted, with its links, and put back elsewhere.

use super::faults::FaultCounts;
use super::movable_area::MovableArea;
use super::strip::{Strip, StripPiece};
use crate::instance::{Arrangement, LinkExit, Task};

const LIFTED: u32 = u32::MAX;

/// Where a vertex and the bends of its links are to lie.
#[derive(Clone, Default)]
pub(super) struct Insertion {
    pub vertex: usize,
    pub layer: u32,
    pub x: u32,
    /// For each link to a placed vertex, in the order of the links, its x on each layer that it passes, downward.
    pub bends: Vec<u32>,
    /// Its links that are left out.
    pub misfits: Vec<u32>,
}

/// A vertex is either *placed* or *lifted*. A link is drawn when both its ends are placed, unless it is a misfit.
#[derive(Clone)]
pub(super) struct SearchState<'a> {
    pub task: Task<'a>,
    pub area: Option<&'a MovableArea>,
    /// A vertex is listed by its number, and a bend by that of its link plus the number of vertices.
    pub rows: Vec<Vec<u32>>,
    pub strips: Vec<Strip>,
    pub flats: Vec<Vec<u32>>,
    /// The number of vertices on each layer.
    pub population: Vec<u32>,
    pub layer: Vec<u32>,
    /// The x of each item, by its number in `rows`. Only the entries of vertices mean anything.
    pub x: Vec<u32>,
    pub counts: FaultCounts,
    pub bend_count: u64,
    /// The number of drawn links whose arrows point up.
    pub rise_count: u64,
    pub misfits: Vec<u32>,
    /// For each link, its place in `misfits`, if it has one.
    misfit_place: Vec<Option<u32>>,
    /// Scratch space: layer, x and item.
    items: Vec<[u32; 3]>,
}

impl<'a> SearchState<'a> {
    pub fn empty(task: Task<'a>, height: u32, weight: u32) -> Self {
        let (vertices, height) = (task.skeleton.vertex_count(), height as usize);
        Self {
            task,
            area: None,
            rows: vec![Vec::new(); height],
            strips: vec![Strip::default(); height - 1],
            flats: vec![Vec::new(); height],
            population: vec![0; height],
            layer: vec![LIFTED; vertices],
            x: vec![0; vertices + task.skeleton.links().len()],
            counts: FaultCounts::new(task, weight),
            bend_count: 0,
            rise_count: 0,
            misfits: Vec::new(),
            misfit_place: vec![None; task.skeleton.links().len()],
            items: Vec::new(),
        }
    }

    /// Copies the vertices of `arrangement` that `new_layer` keeps, and the links between them.
    /// `new_layer` must keep the order of the layers, and skip none.
    pub fn load(&mut self, arrangement: &Arrangement, new_layer: impl Fn(u32) -> Option<u32>) {
        let (skeleton, n) = (self.task.skeleton, self.layer.len() as u32);
        skeleton.vertices().for_each(|v| self.layer[v] = new_layer(arrangement.layer[v]).unwrap_or(LIFTED));
        let vertices = skeleton.vertices().filter(|&v| self.has(v));
        let mut items: Vec<[u32; 3]> =
            vertices.map(|v| [self.layer[v], arrangement.x[v], v as u32]).collect();
        let is_placed = |&link: &usize| skeleton.links()[link].ends().iter().all(|&end| self.has(end));
        let (misfits, links): (Vec<usize>, Vec<usize>) =
            (0..skeleton.links().len()).filter(is_placed).partition(|&link| arrangement.misfit[link]);
        misfits.into_iter().for_each(|link| self.add_misfit(link as u32));
        for &link in &links {
            let bends = (arrangement.span(skeleton, link).0 + 1..).zip(&arrangement.bends[link]);
            items.extend(bends.filter_map(|(layer, &x)| Some([new_layer(layer)?, x, n + link as u32])));
        }
        items.sort_unstable();
        let mut bends = vec![Vec::new(); skeleton.links().len()];
        for [layer, _, item] in items {
            let row = &mut self.rows[layer as usize];
            self.x[item as usize] = row.len() as u32;
            match item.checked_sub(n) {
                Some(link) => bends[link as usize].push(row.len() as u32),
                None => self.population[layer as usize] += 1,
            }
            row.push(item);
        }
        // A flat link finds the bends under it, so those are connected first.
        let (slanted, flat): (Vec<usize>, Vec<usize>) = links
            .into_iter()
            .partition(|&link| arrangement.span(skeleton, link).0 < arrangement.span(skeleton, link).1);
        slanted.into_iter().chain(flat).for_each(|link| self.connect(link, &bends[link]));
        self.counts.update();
    }

    /// Every vertex must be placed. Enough faulty links become misfits for the rest to obey the rules.
    pub fn arrangement(&self) -> Arrangement {
        let mut arrangement = Arrangement::on_layers(self.task.skeleton, self.layer.clone());
        for (x, &item) in self.rows.iter().flat_map(|row| (0..).zip(row)) {
            match (item as usize).checked_sub(self.layer.len()) {
                Some(link) => arrangement.bends[link].push(x),
                None => arrangement.x[item as usize] = x,
            }
        }
        arrangement.misfit = self.misfit_place.iter().map(Option::is_some).collect();
        if self.counts.faults > 0 {
            self.counts
                .clone()
                .links_to_drop()
                .into_iter()
                .for_each(|link| arrangement.misfit[link as usize] = true);
        }
        arrangement
    }

    fn add_misfit(&mut self, link: u32) {
        self.misfit_place[link as usize] = Some(self.misfits.len() as u32);
        self.misfits.push(link);
    }

    /// The neighbours that drawn links join to a vertex, each with its link.
    pub fn drawn_neighbours(&self, vertex: usize) -> impl Iterator<Item = (usize, usize)> {
        self.task
            .skeleton
            .incident(vertex)
            .filter(|&(neighbour, link)| self.has(neighbour) && self.misfit_place[link].is_none())
    }

    /// The number of vertices and bends.
    pub fn size(&self) -> usize {
        self.layer.len() + self.bend_count as usize
    }

    pub fn height(&self) -> u32 {
        self.rows.len() as u32
    }

    /// The vertices below this number may move.
    pub fn movable(&self) -> usize {
        self.area.map_or(self.layer.len(), |area| area.movable)
    }

    pub fn has(&self, vertex: usize) -> bool {
        self.layer[vertex] != LIFTED
    }

    /// The x of the ends of a flat link.
    pub fn extent(&self, link: u32) -> [u32; 2] {
        self.counts.links_in_way[link as usize].ends.map(|end| self.x[end as usize])
    }

    /// Whether a link whose ends lie on these layers has an arrow that points up.
    pub fn rises(&self, [source, target]: [u32; 2]) -> bool {
        self.task.has_arrows && source > target
    }

    fn end_layers(&self, link: usize) -> [u32; 2] {
        self.task.skeleton.links()[link].ends().map(|end| self.layer[end])
    }

    /// Counts by how much a link whose ends lie on these layers breaks its style and flow.
    pub fn shape_faults(&self, link: usize, [source, target]: [u32; 2]) -> u32 {
        let rise = if self.task.skeleton.links()[link].downward { source.saturating_sub(target) } else { 0 };
        let is_too_flat = (source == target || rise > 0) && !self.task.allows_flat(link);
        let excess =
            if self.task.style.allows_long() { 0 } else { source.abs_diff(target).saturating_sub(1) };
        rise + u32::from(is_too_flat) + excess
    }

    pub fn lift(&mut self, vertex: usize, insertion: &mut Insertion) {
        let (layer, x, n) = (self.layer[vertex], self.x[vertex], self.layer.len());
        (insertion.vertex, insertion.layer, insertion.x) = (vertex, layer, x);
        insertion.bends.clear();
        insertion.misfits.clear();
        self.items.push([layer, x, vertex as u32]);
        for (neighbour, link) in self.task.skeleton.incident(vertex) {
            if !self.has(neighbour) {
                continue;
            }
            if let Some(place) = self.misfit_place[link].take() {
                self.misfits.swap_remove(place as usize);
                if let Some(&moved) = self.misfits.get(place as usize) {
                    self.misfit_place[moved as usize] = Some(place);
                }
                insertion.misfits.push(link as u32);
                continue;
            }
            self.counts.clear(link as u32);
            self.rise_count -= u64::from(self.rises(self.end_layers(link)));
            let [upper, lower] = self.counts.links_in_way[link].ends.map(|end| end as usize);
            let (top, bottom, mut x) = (self.layer[upper], self.layer[lower], self.x[upper]);
            if top == bottom {
                self.flats[top as usize].retain(|&flat| flat != link as u32);
            }
            for below in top + 1..=bottom {
                x = self.strips[below as usize - 1].remove(link as u32, x);
                if below < bottom {
                    insertion.bends.push(x);
                    self.items.push([below, x, (n + link) as u32]);
                }
            }
        }
        self.blame_flats_over(layer, x, -1);
        self.items.sort_unstable();
        while let Some([layer, x, _]) = self.items.pop() {
            self.rows[layer as usize].remove(x as usize);
            self.renumber(layer as usize, x, -1);
        }
        self.layer[vertex] = LIFTED;
        self.population[layer as usize] -= 1;
        self.bend_count -= insertion.bends.len() as u64;
        self.counts.update();
    }

    pub fn put(&mut self, insertion: &Insertion) {
        let (&Insertion { vertex, layer, x, .. }, n) = (insertion, self.layer.len());
        let (skeleton, mut items) = (self.task.skeleton, std::mem::take(&mut self.items));
        items.push([layer, x, vertex as u32]);
        insertion.misfits.iter().for_each(|&link| self.add_misfit(link));
        let mut bends = insertion.bends.iter();
        for (neighbour, link) in self.drawn_neighbours(vertex) {
            let passed = layer.min(self.layer[neighbour]) + 1..layer.max(self.layer[neighbour]);
            items.extend(passed.zip(&mut bends).map(|(layer, &x)| [layer, x, (n + link) as u32]));
        }
        items.sort_unstable();
        for [layer, x, item] in items.drain(..) {
            self.rows[layer as usize].insert(x as usize, item);
            self.renumber(layer as usize, x, 1);
        }
        self.items = items;
        self.layer[vertex] = layer;
        self.population[layer as usize] += 1;
        self.blame_flats_over(layer, x, 1);
        let mut bends = &insertion.bends[..];
        for (neighbour, link) in skeleton.incident(vertex) {
            if self.has(neighbour) && self.misfit_place[link].is_none() {
                let own;
                (own, bends) =
                    bends.split_at(layer.abs_diff(self.layer[neighbour]).saturating_sub(1) as usize);
                self.connect(link, own);
            }
        }
        self.counts.update();
    }

    /// Updates the x of items and pieces after an item came or went at `x`.
    fn renumber(&mut self, layer: usize, x: u32, by: i32) {
        for (x, &item) in (x..).zip(&self.rows[layer][x as usize..]) {
            self.x[item as usize] = x;
        }
        if let Some(strip) = self.strips.get_mut(layer) {
            strip.shift(0, x, by);
        }
        if layer > 0 {
            self.strips[layer - 1].shift(1, x, by);
        }
    }

    fn blame_flats_over(&mut self, layer: u32, x: u32, count: i32) {
        for &flat in &self.flats[layer as usize] {
            let [left, right] = self.extent(flat);
            if left < x && x < right {
                self.counts.add_shape_faults(flat, count);
            }
        }
    }

    /// Adds a link whose ends and bends are in the rows.
    fn connect(&mut self, index: usize, bends: &[u32]) {
        self.lay(index, bends);
        if self.task.pins.is_some_and(|pins| !pins.edge_order.is_empty()) {
            let [a, b] = self.task.skeleton.links()[index].ends();
            self.blame_disorder(index as u32, a, b);
            self.blame_disorder(index as u32, b, a);
        }
    }

    /// Records a crossing for each link that leaves `hub` in the wrong order with this one, since the two would have to
    /// cross right beside it.
    fn blame_disorder(&mut self, link: u32, hub: usize, end: usize) {
        let Some(order) = self.task.pins.map(|pins| &pins.edge_order) else { return };
        let Some(turn) = order.turn(hub, end) else { return };
        let (layer, x, links) = (self.layer[hub] as usize, self.x[hub], self.task.skeleton.links());
        let pieces = |strip: usize, side: usize| {
            self.strips
                .get(strip)
                .into_iter()
                .flat_map(|strip| &strip.pieces)
                .filter(move |piece| piece.at[side] == x)
        };
        let flats = self.flats[layer].iter().filter(|&&flat| links[flat as usize].has(hub));
        let exits: Vec<(u32, LinkExit)> =
            (pieces(layer, 0).map(|piece| (piece.link, LinkExit::Down(piece.at[1]))))
                .chain(pieces(layer.wrapping_sub(1), 1).map(|piece| (piece.link, LinkExit::Up(piece.at[0]))))
                .chain(flats.map(|&flat| {
                    (flat, if self.extent(flat)[0] < x { LinkExit::Left } else { LinkExit::Right })
                }))
                .collect();
        let Some(&(_, own)) = exits.iter().find(|&&(other, _)| other == link) else { return };
        for (other, exit) in exits {
            let [a, b] = links[other as usize].ends();
            let is_wrong = order.turn(hub, a + b - hub).is_some_and(|other| {
                other < turn && !exit.may_precede(own) || other > turn && !own.may_precede(exit)
            });
            if is_wrong {
                self.counts.cross((link, true), (other, true));
            }
        }
    }

    fn lay(&mut self, index: usize, bends: &[u32]) {
        let (link, mut ends) = (index as u32, self.task.skeleton.links()[index].ends());
        let faults = self.shape_faults(index, self.end_layers(index));
        self.rise_count += u64::from(self.rises(self.end_layers(index)));
        self.counts.add_shape_faults(link, faults as i32);
        ends.sort_unstable_by_key(|&end| (self.layer[end], self.x[end]));
        self.counts.links_in_way[index].ends = ends.map(|end| end as u32);
        let ([top, bottom], [first, last]) =
            (ends.map(|end| self.layer[end] as usize), ends.map(|end| self.x[end]));
        self.bend_count += bends.len() as u64;
        if top == bottom {
            self.flats[top].push(link);
            for &item in &self.rows[top][first as usize + 1..last as usize] {
                match item.checked_sub(self.layer.len() as u32) {
                    Some(other) => self.counts.cross((link, true), (other, true)),
                    None => self.counts.add_shape_faults(link, 1),
                }
            }
            return;
        }
        let mut above = first;
        for (layer, &x) in (top + 1..).zip(bends.iter().chain([&last])) {
            let cross = |other, from_left| self.counts.cross((link, from_left), (other, !from_left));
            self.strips[layer - 1].insert(StripPiece { at: [above, x], link }, cross);
            above = x;
            for &flat in self.flats[layer].iter().take_while(|_| layer < bottom) {
                let [left, right] = self.extent(flat);
                if left < x && x < right {
                    self.counts.cross((link, true), (flat, true));
                }
            }
        }
    }
}
