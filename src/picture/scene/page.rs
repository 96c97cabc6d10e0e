//! The page around a scene, and the coordinates that a format uses on it.

use super::whole::Scene;
use crate::picture::escape::Pair;
use crate::place::geometry::{Xy, xy};
use crate::place::page_round;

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
    /// A page in pixels, whose y grows downward.
    pub fn page(&self) -> Page {
        let (origin, size) = page_round(self.bounds);
        Page { origin, size, scale: 1.0, y_grows_upward: false }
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

    /// Returns the page for a printed format, at `wished` points for a pixel if that is given.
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
