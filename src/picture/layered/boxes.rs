//! The room that the boxes of clusters need, their rectangles, and the lines that end on them.

use hashbrown::HashMap;

use super::placement::Placement;
use super::room::{Claims, Room};
use super::rows::{Rows, Wall};
use crate::picture::frame::sign;
use crate::picture::geometry::clip_end;
use crate::picture::scene::{Cluster, Rect, Scene, Xy, xy};

/// Between a box and the band or the room of what it holds, if the file names no other.
const MARGIN: f64 = 9.0;
/// The part of that which a wall keeps free on its outside, and that a vertex brings along.
const OUTSIDE: f64 = 6.0;
const BROUGHT: f64 = 5.0;
/// Between a title and the sides of its box.
pub(super) const TITLE_MARGIN: Xy = Xy { x: 8.0, y: 4.0 };
/// Between a box and the next row or box. It holds an arrowhead and a bit of line.
const CLEARANCE: f64 = 24.0;

/// Comes after all that makes rows higher.
pub(super) fn reserve(scene: &Scene<'_>, rows: &Rows, claims: &Claims, room: &mut Room) {
    let count = scene.clusters.len();
    (room.least_widths, room.overhangs) = (vec![0.0; count], vec![[0.0; 2]; count]);
    let mut of_rows: HashMap<usize, [f64; 2]> = HashMap::new();
    for (index, cluster) in scene.clusters.iter().enumerate().rev() {
        let ([sideways, mut lengthways], least) = margins(cluster, scene);
        room.least_widths[index] = least.x.max(sideways[0] + sideways[1]);
        for (side, margin) in sideways.into_iter().enumerate() {
            for &spot in rows.wall(Wall { cluster: index, side }) {
                room.reach[spot as usize] = [OUTSIDE; 2];
                room.reach[spot as usize][1 - side] = (margin - BROUGHT).max(OUTSIDE / 2.0);
            }
        }
        let beside_title = claims.beside_title(index);
        match side_of(xy(beside_title.signum(), 0.0), scene) {
            (0, side) => {
                // Only the row next to the title has to make way.
                let at_bottom = cluster.look.title.as_ref().is_some_and(|title| title.at_bottom);
                let (spots, (_, end)) = (
                    rows.wall(Wall { cluster: index, side }),
                    side_of(xy(0.0, sign(at_bottom.into())), scene),
                );
                room.reach[spots[end * (spots.len() - 1)] as usize][1 - side] += beside_title.abs();
            }
            (_, end) => lengthways[end] += beside_title.abs(),
        }
        // So far, the overhangs are those of the inner boxes.
        let [top, bottom] = rows.span(index);
        let own = [0, 1].map(|end| room.overhangs[index][end] + lengthways[end]);
        let bands: f64 = room.half_band[top..=bottom].iter().map(|half| 2.0 * half).sum();
        let gaps: f64 = (top + 1..=bottom).map(|row| room.least_gap(rows, row)).sum();
        let lack = (least.y - bands - gaps - own[0] - own[1]).max(0.0);
        room.overhangs[index] = own.map(|own| own + lack / 2.0);
        for (end, row) in [top, bottom].into_iter().enumerate() {
            let own = room.overhangs[index][end];
            if let Some(parent) = cluster.parent.filter(|&parent| rows.span(parent)[end] == row) {
                room.overhangs[parent][end] = room.overhangs[parent][end].max(own);
            }
            // The gap above a row has that row's number.
            let of_gap = &mut of_rows.entry(row + end).or_default()[end];
            *of_gap = of_gap.max(own);
        }
    }
    for (row, [below, above]) in of_rows.into_iter().filter(|(row, _)| (1..rows.count()).contains(row)) {
        room.lengthen_gap(row, above + below + CLEARANCE * rows.share_of_gap(row));
    }
}

/// The margins on the left and right, and on the top and bottom; and the least size. All are off the page.
fn margins(cluster: &Cluster<'_>, scene: &Scene<'_>) -> ([[f64; 2]; 2], Xy) {
    let mut margins = [[cluster.look.margin.map_or(MARGIN, |margin| margin.get().max(4.0)); 2]; 2];
    let Some((label, title)) = cluster.title.as_ref().zip(cluster.look.title.as_ref()) else {
        return (margins, Xy::default());
    };
    let (axis, side) = side_of(xy(0.0, sign(usize::from(title.at_bottom))), scene);
    margins[axis][side] += 2.0 * label.half.y + TITLE_MARGIN.y / 2.0;
    (margins, scene.frame.extent((label.half + TITLE_MARGIN) * 2.0))
}

/// The axis and the side, off the page, that a direction on the page points to.
fn side_of(way: Xy, scene: &Scene<'_>) -> (usize, usize) {
    let way = scene.frame.off_page(way);
    (usize::from(way.x == 0.0), usize::from(way.x + way.y > 0.0))
}

pub(super) fn lay(scene: &mut Scene<'_>, rows: &Rows, room: &Room, placement: &Placement) {
    for (index, cluster) in scene.clusters.iter_mut().enumerate() {
        let [least, most] = [0, 1].map(|side| {
            let (wall, row) = (rows.wall(Wall { cluster: index, side }), rows.span(index)[side]);
            let y = placement.y[row] + sign(side) * (room.half_band[row] + room.overhangs[index][side]);
            xy(placement.x[wall[0] as usize], y)
        });
        cluster.rect = scene.frame.rect_onto_page(Rect::between(least, most));
    }
}

/// Cuts lines short at the boxes that they name. As in Graphviz, a box must hold that end and not the other.
pub(super) fn end_lines(scene: &mut Scene<'_>) {
    let by_id: HashMap<&str, &Cluster<'_>> =
        scene.clusters.iter().map(|cluster| (&*cluster.id, cluster)).collect();
    for line in scene.lines.iter_mut().filter(|line| line.extra.is_some() && !by_id.is_empty()) {
        let mut points = line.points.to_vec();
        for (end, look) in line.detail().ends.iter().enumerate() {
            points.reverse();
            let named = look.cluster.as_deref().and_then(|id| by_id.get(id));
            if let Some(cluster) =
                named.filter(|own| own.holds(line.ends[end]) && !own.holds(line.ends[1 - end]))
            {
                let rect = cluster.rect;
                clip_end(&mut points, 2.0 * rect.half.length(), |point| rect.contains(point));
            }
        }
        line.points = points.into();
    }
}
