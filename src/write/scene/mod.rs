//! A drawing as shapes with coordinates, ready for any picture format.

mod font;
mod geometry;
mod lines;
mod place;
mod rows;
mod trace;

pub(super) use font::{FONT_SIZE, LINE_HEIGHT};
pub(super) use geometry::{Outline, Step, Xy};
pub(super) use lines::Line;

use super::Bundles;
use crate::model::{Drawing, Graph};
use geometry::xy;
use lines::Side;
use place::Room;
use rows::Rows;
use trace::Tracer;

const PAGE_MARGIN: f64 = 12.0;
const VERTEX_MARGIN: f64 = 11.0;
const BEND_MARGIN: f64 = 7.0;
/// Added at both ends of a flat edge, so that it is long enough to be seen.
const FLAT_MARGIN: f64 = 7.0;

pub(super) struct Scene {
    /// The upper left corner of the page.
    pub origin: Xy,
    pub size: Xy,
    pub lines: Vec<Line>,
    /// One for each vertex.
    pub outlines: Vec<Outline>,
}

impl Scene {
    /// The drawing must have passed the verifier with this graph.
    pub fn new(graph: &Graph, drawing: &Drawing) -> Self {
        let (rows, bundles) = (Rows::new(drawing), Bundles::new(graph, drawing));
        let mut outlines: Vec<Outline> =
            graph.vertices().map(|vertex| outline_around(graph.label(vertex))).collect();
        let mut strands: Vec<usize> = vec![1; drawing.routes().len()];
        bundles.copies.iter().for_each(|&(route, _)| strands[route] += 1);
        let mut room =
            Room { reach: vec![[BEND_MARGIN; 2]; rows.spot_count()], half_band: vec![0.0; rows.count()] };
        for (course, &count) in rows.courses().zip(&strands) {
            let reach = BEND_MARGIN + lines::bundle_width(count) / 2.0;
            course.iter().for_each(|&spot| room.reach[spot as usize] = [reach; 2]);
        }
        for (&spot, outline) in rows.of_vertex.iter().zip(&outlines) {
            room.reach[spot as usize] = [outline.half.x + VERTEX_MARGIN; 2];
            let half_band = &mut room.half_band[rows.row_of(spot)];
            *half_band = half_band.max(outline.half.y + 2.0);
        }
        let loops = make_room_beside_vertices(graph, &rows, &bundles, &mut room);

        let placement = place::place(&rows, &room);
        let tracer = Tracer::new(&rows, &room, &placement);
        outlines
            .iter_mut()
            .zip(&rows.of_vertex)
            .for_each(|(outline, &spot)| outline.centre = tracer.centre(spot));

        let mut lines = Vec::with_capacity(graph.edges().len());
        let mut drawn = vec![0; strands.len()];
        for (index, edge) in bundles.firsts.iter().copied().enumerate().chain(bundles.copies) {
            let edge = graph.edges()[edge];
            let strand = (drawn[index], strands[index]);
            lines.push(Line::along(
                &tracer.polyline(index),
                &drawing.routes()[index],
                edge,
                strand,
                &outlines,
            ));
            drawn[index] += 1;
        }
        for (&edge, (side, nesting)) in bundles.loops.iter().zip(loops) {
            let edge = graph.edges()[edge];
            lines.push(Line::looping(edge, &outlines[edge.source.index()], side, nesting));
        }
        Self::on_a_page(lines, outlines)
    }

    fn on_a_page(lines: Vec<Line>, outlines: Vec<Outline>) -> Self {
        let corners = outlines
            .iter()
            .flat_map(|outline| [outline.centre - outline.half, outline.centre + outline.half]);
        let (least, most) = (corners.chain(lines.iter().flat_map(Line::points)).map(|point| (point, point)))
            .reduce(|(a, b), (c, d)| (xy(a.x.min(c.x), a.y.min(c.y)), xy(b.x.max(d.x), b.y.max(d.y))))
            .unwrap_or_default();
        let margin = xy(PAGE_MARGIN, PAGE_MARGIN);
        Self { origin: least - margin, size: most - least + margin * 2.0, lines, outlines }
    }
}

/// A circle for a short label, else a box with round ends.
fn outline_around(label: &str) -> Outline {
    let text = font::measure(label);
    let half_height = text.y / 2.0 + 6.0;
    let half_width = if text.x < 18.0 && text.y <= LINE_HEIGHT { half_height } else { text.x / 2.0 + 9.0 };
    Outline { centre: Xy::default(), half: xy(half_width.max(14.0), half_height), radius: 14.0 }
}

/// Widens vertices for their flat edges and loops. Returns the side and the nesting depth of each loop.
fn make_room_beside_vertices(
    graph: &Graph,
    rows: &Rows,
    bundles: &Bundles,
    room: &mut Room,
) -> Vec<(Side, usize)> {
    let mut has_flat = vec![[false; 2]; rows.spot_count()];
    for course in rows.courses().filter(|course| rows.row_of(course[0]) == rows.row_of(course[1])) {
        for (spot, side) in [(course[0].min(course[1]), 1), (course[0].max(course[1]), 0)] {
            if !std::mem::replace(&mut has_flat[spot as usize][side], true) {
                room.reach[spot as usize][side] += FLAT_MARGIN;
            }
        }
    }
    let mut counts = hashbrown::HashMap::new();
    let loops = bundles.loops.iter().map(|edge| {
        let spot = rows.of_vertex[graph.edges()[*edge].source.index()] as usize;
        let nesting = *counts.entry(spot).and_modify(|count| *count += 1).or_insert(0);
        let side = match has_flat[spot] {
            [_, false] => Side::Right,
            [false, true] => Side::Left,
            [true, true] => Side::UpperRight,
        };
        room.reach[spot][usize::from(side != Side::Left)] += lines::loop_growth(nesting);
        (side, nesting)
    });
    loops.collect()
}
