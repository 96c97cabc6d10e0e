//! The boxes of clusters: the room that they need, their rectangles, and the lines that end on them.

use hashbrown::HashMap;

use super::coordinates::Coordinates;
use super::geometry::{Form, Orientation, Outline, Rect, Xy, sign, xy};
use super::places::Places;
use super::room::Room;
use super::rows::{Rows, Wall};
use super::sizes::{ClusterSize, Sizes};

/// The gap between a box and the room of what it holds, if the graph asks for no other.
const MARGIN: f64 = 9.0;
/// The room that a wall keeps free on its outside.
const OUTSIDE: f64 = 6.0;
/// The part of the margin that the room of a vertex has already.
const IN_VERTEX_ROOM: f64 = 5.0;
/// The gaps between a title and the sides of its box.
pub(super) const TITLE_MARGIN: Xy = xy(8.0, 4.0);
/// The gap between a box and the next row or box. It holds an arrowhead and a bit of line.
const CLEARANCE: f64 = 24.0;

/// It must come after all that makes rows higher. `beside_title` gives the further room that the title of a cluster has
/// asked for: on the right of the page if positive, else on the left.
pub(super) fn reserve(sizes: &Sizes, rows: &Rows, beside_title: impl Fn(usize) -> f64, room: &mut Room) {
    let (count, orientation) = (sizes.clusters.len(), sizes.orientation);
    (room.least_widths, room.overhangs) = (vec![0.0; count], vec![[0.0; 2]; count]);
    // By the row below a strip: how far boxes reach into the strip from below, and from above.
    let mut in_strips: HashMap<usize, [f64; 2]> = HashMap::new();
    for (index, cluster) in sizes.clusters.iter().enumerate().rev() {
        let ([sideways, mut lengthways], least) = margins(cluster, orientation);
        room.least_widths[index] = least.x.max(sideways[0] + sideways[1]);
        for (side, margin) in sideways.into_iter().enumerate() {
            for &item in rows.wall(Wall { cluster: index, side }) {
                room.reach[item as usize] = [OUTSIDE; 2];
                room.reach[item as usize][1 - side] = (margin - IN_VERTEX_ROOM).max(OUTSIDE / 2.0);
            }
        }
        let beside_title = beside_title(index);
        match upright_side(xy(beside_title.signum(), 0.0), orientation) {
            (0, side) => {
                // Only the row next to the title has to make way.
                let is_at_bottom = cluster.title.is_some_and(|title| title.is_at_bottom);
                let (_, end) = upright_side(xy(0.0, sign(is_at_bottom.into())), orientation);
                let items = rows.wall(Wall { cluster: index, side });
                room.reach[items[end * (items.len() - 1)] as usize][1 - side] += beside_title.abs();
            }
            (_, end) => lengthways[end] += beside_title.abs(),
        }
        // Inner clusters came first, and have left their overhangs in this one's entry.
        let [top, bottom] = rows.span(index);
        let own = [0, 1].map(|end| room.overhangs[index][end] + lengthways[end]);
        let bands: f64 = room.half_band[top..=bottom].iter().map(|half| 2.0 * half).sum();
        let strips: f64 = (top + 1..=bottom).map(|row| room.least_strip(rows, row)).sum();
        let lack = (least.y - bands - strips - own[0] - own[1]).max(0.0);
        room.overhangs[index] = own.map(|own| own + lack / 2.0);
        for (end, row) in [top, bottom].into_iter().enumerate() {
            let own = room.overhangs[index][end];
            if let Some(parent) =
                sizes.nesting.clusters[index].parent.filter(|&outer| rows.span(outer)[end] == row)
            {
                room.overhangs[parent][end] = room.overhangs[parent][end].max(own);
            }
            let in_strip = &mut in_strips.entry(row + end).or_default()[end];
            *in_strip = in_strip.max(own);
        }
    }
    for (row, [below, above]) in in_strips.into_iter().filter(|(row, _)| (1..rows.count()).contains(row)) {
        room.heighten_strip(row, above + below + CLEARANCE * rows.share_of_strip(row));
    }
}

/// Returns the margins by axis and side, and the least size of the box. All are upright.
fn margins(cluster: &ClusterSize, orientation: Orientation) -> ([[f64; 2]; 2], Xy) {
    let mut margins = [[cluster.margin.map_or(MARGIN, |margin| margin.max(4.0)); 2]; 2];
    let Some(title) = cluster.title else { return (margins, Xy::ZERO) };
    let (axis, side) = upright_side(xy(0.0, sign(title.is_at_bottom.into())), orientation);
    margins[axis][side] += 2.0 * title.half.y + TITLE_MARGIN.y / 2.0;
    (margins, orientation.extent((title.half + TITLE_MARGIN) * 2.0))
}

/// Returns the upright axis and side that a direction on the page points to.
fn upright_side(direction: Xy, orientation: Orientation) -> (usize, usize) {
    let Xy { x, y } = orientation.upright(direction);
    (usize::from(x == 0.0), usize::from(x + y > 0.0))
}

/// Returns each box on the page.
pub(super) fn rectangles(sizes: &Sizes, rows: &Rows, room: &Room, coordinates: &Coordinates) -> Vec<Rect> {
    let rectangle = |cluster: usize| {
        let [least, most] = [0, 1].map(|side| {
            let (wall, row) = (rows.wall(Wall { cluster, side }), rows.span(cluster)[side]);
            let y = coordinates.y[row] + sign(side) * (room.half_band[row] + room.overhangs[cluster][side]);
            xy(coordinates.x[wall[0] as usize], y)
        });
        sizes.orientation.rect_onto_page(Rect::between(least, most))
    };
    (0..sizes.clusters.len()).map(rectangle).collect()
}

/// Cuts lines short at the boxes that they name. As in Graphviz, a box must hold that end and not the other.
pub(super) fn cut_lines(sizes: &Sizes, places: &mut Places) {
    let lines =
        sizes.lines.iter().zip(&mut places.lines).take(if places.boxes.is_empty() { 0 } else { usize::MAX });
    for (line, placed) in lines.filter(|(line, _)| line.ends_on_box()) {
        let mut points = placed.to_vec();
        for end in 0..2 {
            points.reverse();
            let holds = |cluster: usize, end: usize| sizes.nesting.clusters[cluster].holds(line.ends[end]);
            let named = line.end(end).and_then(|end| end.cluster);
            if let Some(cluster) = named.filter(|&cluster| holds(cluster, end) && !holds(cluster, 1 - end)) {
                let rect = places.boxes[cluster];
                Outline { half: rect.half, form: Form::Rectangle { radius: 0.0 } }
                    .clip_end(rect.centre, &mut points);
            }
        }
        *placed = points.into();
    }
}
