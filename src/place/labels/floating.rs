//! The *floating* labels, which have no room of their own: those at the ends of lines, and outside labels.
//!
//! Each takes the first of a list of places that is clear. If none is, it takes the best and asks for more room.

use super::occupancy::Occupancy;
use super::requests::RoomRequests;
use crate::place::geometry::polyline::{along, length, segments};
use crate::place::geometry::{Axes, Rect, Xy, xy};
use crate::place::places::{LabelOf, Places};
use crate::place::sizes::{LineLabel, Sizes};

/// The gaps that are tried between a label and its line or vertex. The second clears an arrowhead.
const GAPS: [f64; 3] = [3.0, 7.0, 13.0];
/// How far along its line an end label may lie, beyond the nearest place.
const SLIDES: [f64; 7] = [0.0, 4.0, 8.0, 13.0, 19.0, 26.0, 34.0];
/// A label whose places are all taken by text looks for another on a spiral, with so many turns and places on each.
const TURNS: u32 = 40;
const PLACES_PER_TURN: u32 = 12;

pub(super) struct FloatingLabel {
    of: LabelOf,
    half: Xy,
    /// The centres that it tries, the best first.
    centres: Vec<Xy>,
}

impl FloatingLabel {
    pub fn all(sizes: &Sizes, places: &Places) -> Vec<Self> {
        let (mut all, along_layer) = (Vec::new(), sizes.orientation.onto_page(xy(1.0, 0.0)));
        for (index, line) in sizes.lines.iter().enumerate().filter(|(_, line)| line.details.is_some()) {
            let (points, [source, target]) =
                (&*places.lines[index], line.ends.map(|end| places.centres[end]));
            for (which, half) in
                LineLabel::ALL.into_iter().filter_map(|which| Some((which, line.label(which)?)))
            {
                let of = LabelOf::Line(index, which);
                // A line that was cut short at a box may have left its main label behind.
                let is_beside_line =
                    || segments(points).any(|part| places.labels[&of].grown(GAPS[2]).is_hit_by(part));
                let centres = match which {
                    LineLabel::AtSource => near_end(points, half, source, along_layer),
                    LineLabel::AtTarget => near_end(
                        &points.iter().rev().copied().collect::<Vec<_>>(),
                        half,
                        target,
                        -along_layer,
                    ),
                    LineLabel::Main if !line.ends_on_box() || is_beside_line() => continue,
                    LineLabel::Main | LineLabel::Outside => near_middle(points, half),
                };
                all.push(Self { of, half, centres });
            }
        }
        all.extend(sizes.outside_labels.iter().map(|&(vertex, half)| {
            let centres = round_vertex(places.vertex_rect(sizes, vertex), half);
            Self { of: LabelOf::Vertex(vertex), half, centres }
        }));
        all
    }

    /// The rectangles in which it looks for lines.
    pub fn candidates(&self) -> impl Iterator<Item = Rect> {
        self.centres.iter().map(|&centre| self.rect(centre).grown(1.0))
    }

    fn rect(&self, centre: Xy) -> Rect {
        Rect { centre, half: self.half }
    }

    /// Returns whether the place is clear of lines, and not only of text.
    pub fn place(
        &self,
        sizes: &Sizes,
        places: &mut Places,
        page: &mut Occupancy,
        requests: &mut RoomRequests,
    ) -> bool {
        let free = self.centres.iter().copied().filter(|&centre| !page.is_taken(self.rect(centre)));
        let judged = free.map(|centre| (page.lines_through(self.rect(centre).grown(1.0)), centre));
        let best = judged.clone().find(|place| place.0 == 0).or_else(|| judged.min_by_key(|place| place.0));
        let mut spiral = (1..TURNS * PLACES_PER_TURN).map(|step| {
            let turns = f64::from(step) / f64::from(PLACES_PER_TURN);
            let direction = Xy::from_angle(turns * std::f64::consts::TAU);
            self.centres[0] + direction.times(self.half + xy(2.0, 2.0)) * (turns + 0.1 * turns * turns)
        });
        let further = || spiral.find(|&centre| !page.is_taken(self.rect(centre)));
        let rect = self.rect(best.map(|place| place.1).or_else(further).unwrap_or(self.centres[0]));
        page.add_solid(rect);
        places.labels.insert(self.of, rect);

        let (is_clear, half) = (best.is_some_and(|place| place.0 == 0), sizes.orientation.extent(self.half));
        match self.of {
            LabelOf::Line(line, _) if !is_clear => requests.along_lines.push((sizes.lines[line].ends, half)),
            LabelOf::Vertex(vertex) if !is_clear => {
                requests.beside_vertices.push((
                    vertex,
                    1 - sizes.orientation.favoured_side(),
                    half.x + GAPS[1],
                ));
            }
            _ => {}
        }
        is_clear
    }
}

/// Returns the centres of a label on both sides of a point of a line, first the one towards `rather`.
fn beside((point, direction): (Xy, Xy), half: Xy, gap: f64, rather: Xy) -> [Xy; 2] {
    let normal = direction.turn_90() * if direction.turn_90().dot(rather) < 0.0 { -1.0 } else { 1.0 };
    [1.0, -1.0].map(|side| point + normal * (side * (half.dot(normal.abs()) + gap)))
}

/// Returns centres near the start of a line, which leaves the vertex at `centre`. The label prefers the side of the
/// line that `axis` points to if the line leans to the right or down, and else the other.
fn near_end(points: &[Xy], half: Xy, centre: Xy, axis: Xy) -> Vec<Xy> {
    let nearest = half.x.min(half.y) + 2.0;
    let lean = (along(points, nearest).0 - centre).dot(axis.abs()) + 0.01;
    let centres = SLIDES.into_iter().flat_map(|slide| {
        let point = along(points, (nearest + slide).min(0.6 * length(points)));
        GAPS[..2].iter().flat_map(move |&gap| beside(point, half, gap, axis * lean))
    });
    centres.collect()
}

fn near_middle(points: &[Xy], half: Xy) -> Vec<Xy> {
    let at = |share: f64| beside(along(points, share * length(points)), half, GAPS[0], xy(1.0, -1.0));
    [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].into_iter().flat_map(at).collect()
}

fn round_vertex(vertex: Rect, half: Xy) -> Vec<Xy> {
    let steps = [[0, -1], [0, 1], [-1, 0], [1, 0], [-1, -1], [1, -1], [-1, 1], [1, 1]];
    let at = |gap: f64| {
        steps.map(|[x, y]| vertex.centre + xy(x.into(), y.into()).times(vertex.half + half + Xy::splat(gap)))
    };
    GAPS.into_iter().flat_map(at).collect()
}
