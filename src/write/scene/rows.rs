//! The vertices and bends of a drawing, numbered row by row from left to right. These are *spots*.

use std::ops::Range;

use crate::model::{Drawing, Point, Route};

/// Misfits without bends get this many in all, so that they pass between the labels.
const INVENTED_BEND_LIMIT: usize = 200_000;

pub(super) struct Rows {
    starts: Vec<usize>,
    row_of: Vec<u32>,
    pub of_vertex: Vec<u32>,
    /// For each spot, how many vertices come before it.
    vertices_before: Vec<u32>,
    /// The spots along each route, from source to target.
    courses: Vec<u32>,
    course_starts: Vec<usize>,
}

impl Rows {
    pub fn new(drawing: &Drawing) -> Self {
        let (points, routes) = (drawing.points(), drawing.routes());
        let mut things = points.to_vec();
        let mut course_starts = vec![0];
        let mut courses = Vec::with_capacity(2 * routes.len());
        let mut inventor = Inventor::new(drawing);
        for route in routes {
            let first = things.len();
            inventor.add_bends(route, &mut things);
            courses.push(route.source.index() as u32);
            courses.extend(first as u32..things.len() as u32);
            courses.push(route.target.index() as u32);
            course_starts.push(courses.len());
        }

        let mut order: Vec<(Point, u32)> = things.into_iter().zip(0..).collect();
        order.sort_unstable();
        let mut spot_of = vec![0; order.len()];
        (0..).zip(&order).for_each(|(spot, &(_, thing))| spot_of[thing as usize] = spot);
        courses.iter_mut().for_each(|thing| *thing = spot_of[*thing as usize]);
        spot_of.truncate(points.len());

        let (mut starts, mut row_of) = (vec![0], Vec::with_capacity(order.len()));
        for (number, row) in (0..).zip(order.chunk_by(|a, b| a.0.layer == b.0.layer)) {
            row_of.extend(row.iter().map(|_| number));
            starts.push(row_of.len());
        }
        let is_vertex = order.iter().map(|&(_, thing)| u32::from((thing as usize) < points.len()));
        let vertices_before =
            is_vertex.scan(0, |count, one| Some(std::mem::replace(count, *count + one))).collect();
        Self { starts, row_of, of_vertex: spot_of, vertices_before, courses, course_starts }
    }

    /// Both spots are vertices.
    pub fn has_vertex_between(&self, left: u32, right: u32) -> bool {
        self.vertices_before[right as usize] - self.vertices_before[left as usize] > 1
    }

    pub fn spot_count(&self) -> usize {
        self.row_of.len()
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn row(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    pub fn row_of(&self, spot: u32) -> usize {
        self.row_of[spot as usize] as usize
    }

    pub fn course(&self, route: usize) -> &[u32] {
        &self.courses[self.course_starts[route]..self.course_starts[route + 1]]
    }

    pub fn courses(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.course_starts.windows(2).map(|ends| &self.courses[ends[0]..ends[1]])
    }
}

/// Supplies the bends that a misfit may lack.
struct Inventor<'a> {
    points: &'a [Point],
    sorted: Vec<Point>,
    budget: usize,
}

impl<'a> Inventor<'a> {
    fn new(drawing: &'a Drawing) -> Self {
        Self { points: drawing.points(), sorted: Vec::new(), budget: INVENTED_BEND_LIMIT }
    }

    fn add_bends(&mut self, route: &Route, things: &mut Vec<Point>) {
        let [from, to] = [route.source, route.target].map(|end| self.points[end.index()]);
        let span = from.layer.abs_diff(to.layer);
        let passed =
            (1..span).map(|step| if from.layer < to.layer { from.layer + step } else { from.layer - step });
        if route.bends.iter().map(|bend| bend.layer).eq(passed.clone()) {
            things.extend(&route.bends);
        } else if let Some(rest) = self.budget.checked_sub(span as usize) {
            self.budget = rest;
            if self.sorted.is_empty() {
                self.sorted = self.points.to_vec();
                self.sorted.sort_unstable();
            }
            let [start, end] = [from, to].map(|point| self.share_of_row(point));
            for (step, layer) in (1..).zip(passed) {
                let (row, share) =
                    (self.row(layer), start + (end - start) * f64::from(step) / f64::from(span));
                things.push(
                    row.get((share * row.len() as f64) as usize).copied().unwrap_or(Point::new(layer, 0)),
                );
            }
        }
    }

    fn row(&self, layer: u32) -> &[Point] {
        let start = self.sorted.partition_point(|point| point.layer < layer);
        &self.sorted[start..self.sorted.partition_point(|point| point.layer <= layer)]
    }

    fn share_of_row(&self, point: Point) -> f64 {
        let row = self.row(point.layer);
        row.partition_point(|&other| other < point) as f64 / row.len() as f64
    }
}
