//! Cuts a section out of a long arrangement, as a small arrangement of its own, and puts it back.

use std::ops::Range;

use super::movable_area::MovableArea;
use crate::instance::crossings::{ItemNumbers, pieces};
use crate::instance::{Arrangement, Skeleton};

/// An arrangement with a *station* for each vertex and bend: a number that never falls along a row, and differs little
/// along a link. A section holds the items of a range of stations.
pub(super) struct StationMap<'a> {
    skeleton: &'a Skeleton,
    pub arrangement: &'a Arrangement,
    /// The station of each item, and the vertex if it is one.
    rows: Vec<Vec<(u32, Option<u32>)>>,
    /// The least and the greatest station of each link.
    pub extents: Vec<[u32; 2]>,
    /// The pairs of links that cross, each in both orders, sorted.
    crossings: Vec<[u32; 2]>,
}

/// The items of a section, the links that reach into it, and those that cross these.
pub(super) struct Section {
    pub skeleton: Skeleton,
    pub arrangement: Arrangement,
    pub area: MovableArea,
    /// For each of its vertices and links, that of the whole. The links that lie wholly inside come first.
    vertices: Vec<usize>,
    links: Vec<usize>,
    pub inner_links: usize,
    /// For each row of the whole, the range of x that lies inside.
    inside: Vec<Range<usize>>,
}

/// The layer and the x of the ends and bends of a link.
fn points(
    skeleton: &Skeleton,
    arrangement: &Arrangement,
    link: usize,
) -> impl Iterator<Item = (usize, usize)> {
    let ends = skeleton.links()[link].ends().map(|end| (arrangement.layer[end], arrangement.x[end]));
    let bends = (arrangement.span(skeleton, link).0 + 1..).zip(arrangement.bends[link].iter().copied());
    ends.into_iter().chain(bends).map(|(layer, x)| (layer as usize, x as usize))
}

fn crossing_pairs(skeleton: &Skeleton, arrangement: &Arrangement) -> Vec<[u32; 2]> {
    let places = ItemNumbers::new(skeleton, arrangement);
    let (mut pieces, mut pairs) = (pieces(skeleton, arrangement, &places), Vec::new());
    let mut passing = vec![None; places.count()];
    pieces.iter().for_each(|piece| passing[piece.bottom as usize] = Some(piece.link));
    for mut at in 1..pieces.len() {
        while at > 0 && pieces[at - 1].bottom > pieces[at].bottom {
            pairs.push([pieces[at - 1].link, pieces[at].link]);
            pieces.swap(at - 1, at);
            at -= 1;
        }
    }
    for (link, [a, b]) in (0..).zip(skeleton.links().iter().map(|link| link.ends())) {
        if arrangement.layer[a] == arrangement.layer[b] && !arrangement.misfit[link as usize] {
            let [a, b] = [a, b].map(|end| places.at(arrangement.layer[end], arrangement.x[end]));
            pairs.extend(passing[a.min(b) + 1..a.max(b)].iter().flatten().map(|&other| [link, other]));
        }
    }
    let mut pairs: Vec<_> = pairs.into_iter().flat_map(|[a, b]| [[a, b], [b, a]]).collect();
    pairs.sort_unstable();
    pairs
}

impl<'a> StationMap<'a> {
    /// `rank` must grow roughly from left to right. Misfits must have no bends.
    pub fn new(skeleton: &'a Skeleton, arrangement: &'a Arrangement, height: u32, rank: &[u32]) -> Self {
        let mut rows: Vec<_> =
            arrangement.widths(skeleton).into_iter().map(|width| vec![(0, None); width as usize]).collect();
        rows.resize(height as usize, Vec::new());
        for (index, link) in skeleton.links().iter().enumerate() {
            let [a, b] = link.ends().map(|end| rank[end]);
            points(skeleton, arrangement, index)
                .skip(2)
                .for_each(|(layer, x)| rows[layer][x].0 = a.midpoint(b));
        }
        for vertex in skeleton.vertices() {
            rows[arrangement.layer[vertex] as usize][arrangement.x[vertex] as usize] =
                (rank[vertex], Some(vertex as u32));
        }
        for row in &mut rows {
            let mut stations: Vec<u32> = row.iter().map(|item| item.0).collect();
            stations.sort_unstable();
            row.iter_mut().zip(stations).for_each(|(item, station)| item.0 = station);
        }
        let extent = |link| {
            let stations = points(skeleton, arrangement, link).map(|(layer, x)| rows[layer][x].0);
            stations.fold([u32::MAX, 0], |[least, most], station| [station.min(least), station.max(most)])
        };
        let extents = (0..skeleton.links().len()).map(extent).collect();
        Self { skeleton, arrangement, rows, extents, crossings: crossing_pairs(skeleton, arrangement) }
    }

    /// The extents of the misfits.
    pub fn misfits(&self) -> Vec<[u32; 2]> {
        self.extents
            .iter()
            .zip(&self.arrangement.misfit)
            .filter(|(_, misfit)| **misfit)
            .map(|(extent, _)| *extent)
            .collect()
    }

    /// Returns the arrangement, turned upside down from the station `cut` on. The links over the cut become misfits.
    pub fn twisted(&self, cut: u32) -> Arrangement {
        let (mut arrangement, last) = (self.arrangement.clone(), self.rows.len() as u32 - 1);
        let shift = self.rows.iter().map(Vec::len).max().unwrap_or(0) as u32;
        for vertex in
            self.rows.iter().flatten().filter(|item| item.0 >= cut).filter_map(|item| Some(item.1? as usize))
        {
            (arrangement.layer[vertex], arrangement.x[vertex]) =
                (last - arrangement.layer[vertex], arrangement.x[vertex] + shift);
        }
        for (link, &[first, _]) in self.extents.iter().enumerate().filter(|(_, extent)| extent[1] >= cut) {
            let bends = &mut arrangement.bends[link];
            if first < cut {
                arrangement.misfit[link] = true;
                bends.clear();
            }
            bends.reverse();
            bends.iter_mut().for_each(|x| *x += shift);
        }
        arrangement.renumber(self.skeleton);
        arrangement
    }

    /// Cuts out these stations. `touching` lists the links that reach into them, but no misfit that also reaches out.
    pub fn section(&self, stations: &Range<u32>, touching: &[usize]) -> Section {
        let (skeleton, whole) = (self.skeleton, self.arrangement);
        let is_inner = |link: usize| self.extents[link].iter().all(|station| stations.contains(station));
        let (mut links, mut outer): (Vec<usize>, Vec<usize>) =
            touching.iter().partition(|&&link| is_inner(link));
        for at in 0..outer.len() {
            let link = outer[at] as u32;
            let pairs = &self.crossings[self.crossings.partition_point(|pair| pair[0] < link)..];
            let crossing = pairs.iter().take_while(|pair| pair[0] == link).map(|pair| pair[1] as usize);
            outer.extend(crossing.filter(|&other| !is_inner(other)));
        }
        outer.sort_unstable();
        outer.dedup();
        let inner_links = links.len();
        links.extend(outer);

        let x_of = |row: &[(u32, Option<u32>)], station: u32| row.partition_point(|item| item.0 < station);
        let inside: Vec<_> =
            self.rows.iter().map(|row| x_of(row, stations.start)..x_of(row, stations.end)).collect();
        let ends = |link: &usize| skeleton.links()[*link].ends();
        let mut fixed: Vec<usize> = links[inner_links..].iter().flat_map(ends).collect();
        let items = self.rows.iter().zip(&inside).flat_map(|(row, inside)| &row[inside.clone()]);
        let mut vertices: Vec<usize> = items.filter_map(|item| Some(item.1? as usize)).collect();
        // The section does not see a misfit that reaches out of it, and could turn it against the flow.
        let is_unseen =
            |link: usize| whole.misfit[link] && skeleton.links()[link].downward && !is_inner(link);
        fixed.extend(vertices.iter().filter(|&&v| skeleton.incident(v).any(|(_, link)| is_unseen(link))));
        fixed.sort_unstable();
        fixed.dedup();
        vertices.retain(|v| fixed.binary_search(v).is_err());
        vertices.sort_unstable();
        let movable = vertices.len();
        let number = |vertex: usize| {
            fixed
                .binary_search(&vertex)
                .map_or_else(|_| vertices.partition_point(|&v| v < vertex), |at| movable + at)
        };
        let renumbered =
            |link: &usize| skeleton.links()[*link].between(number(ends(link)[0]), number(ends(link)[1]));
        let part = Skeleton::new(movable + fixed.len(), links.iter().map(renumbered).collect());
        vertices.extend(fixed);

        let mut arrangement = whole.part(&vertices, &links);
        let mut margins = vec![[0; 2]; inside.len()];
        arrangement.for_each_x(&part, |layer, &mut x| {
            let (margin, inside) = (&mut margins[layer as usize], &inside[layer as usize]);
            margin[0] += usize::from((x as usize) < inside.start);
            margin[1] += usize::from(x as usize >= inside.end);
        });
        Section {
            skeleton: part,
            arrangement,
            area: MovableArea { margins, movable },
            vertices,
            links,
            inner_links,
            inside,
        }
    }
}

/// Puts back sections with new arrangements, given from left to right. No link may reach into two of them.
pub(super) fn paste(skeleton: &Skeleton, whole: &mut Arrangement, sections: Vec<(Section, Arrangement)>) {
    // For each row and section: where it ended, and how much the row has grown up to there.
    let height = sections.first().map_or(0, |(section, _)| section.inside.len());
    let mut growth = vec![vec![(0, 0)]; height];
    for (section, arrangement) in &sections {
        let mut widths = arrangement.widths(&section.skeleton);
        widths.resize(height, 0);
        for (layer, row) in growth.iter_mut().enumerate() {
            let (old, [left, right]) = (&section.inside[layer], section.area.margins[layer]);
            let grown = widths[layer] as isize - (left + right + old.len()) as isize;
            row.push((old.end, row[row.len() - 1].1 + grown));
        }
    }
    whole.for_each_x(skeleton, |layer, x| {
        let Some(row) = growth.get(layer as usize) else { return };
        *x = x.wrapping_add_signed(row[row.partition_point(|step| step.0 <= *x as usize) - 1].1 as i32);
    });
    for (number, (section, arrangement)) in sections.into_iter().enumerate() {
        let moved = |layer: u32, x: u32| {
            let (layer, grown) = (layer as usize, &growth[layer as usize]);
            let start = section.inside[layer].start.wrapping_add_signed(grown[number].1);
            let end = section.inside[layer].end.wrapping_add_signed(grown[number + 1].1);
            let x = start + (x as usize).checked_sub(section.area.margins[layer][0])?;
            (x < end).then_some(x as u32)
        };
        for (vertex, &original) in section.vertices.iter().enumerate() {
            if let Some(x) = moved(arrangement.layer[vertex], arrangement.x[vertex]) {
                (whole.layer[original], whole.x[original]) = (arrangement.layer[vertex], x);
            }
        }
        for (link, &original) in section.links.iter().enumerate() {
            let bends = (arrangement.span(&section.skeleton, link).0 + 1..).zip(&arrangement.bends[link]);
            let bends = bends.map(|(layer, &x)| moved(layer, x));
            if link < section.inner_links {
                whole.misfit[original] = arrangement.misfit[link];
                whole.bends[original] = bends.flatten().filter(|_| !arrangement.misfit[link]).collect();
            } else {
                whole.bends[original].iter_mut().zip(bends).for_each(|(old, new)| *old = new.unwrap_or(*old));
            }
        }
    }
    whole.renumber(skeleton);
}
