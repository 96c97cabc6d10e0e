//! The page around a scene, and the coordinates that a format uses on it.

use super::font::{size_of, width};
use super::label::Label;
use super::mark::Mark;
use super::whole::Scene;
use crate::picture::escape::Pair;
use crate::picture::geometry::{Rect, Step, Xy, xy};

const MARGIN: f64 = 12.0;

#[derive(Clone, Copy)]
pub(crate) struct Page {
    /// The upper left corner, in the scene.
    origin: Xy,
    /// In the units of the page.
    pub size: Xy,
    /// The units of the page in a pixel.
    pub scale: f64,
    y_grows_upward: bool,
}

impl Scene<'_> {
    /// The upper left and the lower right corner of the box around everything.
    pub fn bounds(&self) -> (Xy, Xy) {
        let mut bounds: Option<(Xy, Xy)> = None;
        let mut add = |rect: Rect| {
            let (least, most) = (rect.least(), rect.most());
            bounds = Some(bounds.map_or((least, most), |so_far| (so_far.0.min(least), so_far.1.max(most))));
        };
        let point = |&centre: &Xy| Rect { centre, half: Xy::default() };
        self.nodes.iter().for_each(|node| add(node.rect()));
        self.lines.iter().flat_map(|line| &line.points).map(point).for_each(&mut add);
        self.clusters.iter().for_each(|cluster| add(cluster.rect));
        self.free_labels().map(Label::rect).for_each(&mut add);
        for mark in &self.backdrop {
            match mark {
                Mark::Shape(figure, _) => {
                    figure.steps().iter().flat_map(Step::points).map(point).for_each(&mut add)
                }
                Mark::Text(run) => {
                    let half = xy(width(&run.text, &run.font), size_of(&run.font)) * 0.5;
                    add(Rect { centre: run.at + xy(-run.align.way() * half.x, -0.7 * half.y), half });
                }
            }
        }
        bounds.unwrap_or_default()
    }

    /// A page in pixels, whose y grows downward.
    pub fn page(&self) -> Page {
        let ((least, most), margin) = (self.bounds(), xy(MARGIN, MARGIN));
        let size = most - least + margin * 2.0;
        Page {
            origin: least - margin,
            size: xy(size.x.ceil(), size.y.ceil()),
            scale: 1.0,
            y_grows_upward: false,
        }
    }
}

impl Page {
    pub fn upward(self) -> Self {
        Self { y_grows_upward: true, ..self }
    }

    /// The page in points, shrunk if need be so that PDF viewers and TeX can hold its sides.
    pub fn for_print(self) -> Self {
        self.for_print_at(None)
    }

    /// The same, at this many points for a pixel.
    pub fn for_print_at(self, wished: Option<f64>) -> Self {
        let scale = (14_000.0 / self.size.x.max(self.size.y)).min(wished.unwrap_or(0.75));
        // Viewers refuse a side of less than three points.
        Self { size: xy((self.size.x * scale).max(3.0), (self.size.y * scale).max(3.0)), scale, ..self }
    }

    pub fn at(&self, point: Xy) -> Xy {
        let Xy { x, y } = (point - self.origin) * self.scale;
        xy(x, if self.y_grows_upward { self.size.y - y } else { y })
    }

    /// Prints as the two coordinates, with `separator` between them.
    pub fn pair(&self, point: Xy, separator: char) -> Pair {
        Pair(self.at(point), separator)
    }
}
