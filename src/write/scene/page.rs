//! The page around a scene, and the coordinates that a format uses on it.

use super::{Mark, Scene, Step, Text, Xy, xy};
use crate::write::escape::Pair;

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
        let corners = |centre: Xy, half: Xy| [centre - half, centre + half];
        let of_text = move |text: &Text<'_>| corners(text.centre, text.half());
        let backdrop = self.backdrop.iter().flat_map(|mark| match mark {
            Mark::Shape(form, _) => form.steps().iter().flat_map(Step::points).copied().collect(),
            Mark::Text(text) => of_text(text).to_vec(),
        });
        (self.nodes.iter().flat_map(|node| corners(node.outline.centre, node.outline.half)))
            .chain(self.lines.iter().flat_map(|line| line.points.iter().copied()))
            .chain(self.lines.iter().filter_map(|line| line.label.as_deref()).flat_map(of_text))
            .chain(backdrop)
            .map(|point| (point, point))
            .reduce(|(a, b), (c, d)| (xy(a.x.min(c.x), a.y.min(c.y)), xy(b.x.max(d.x), b.y.max(d.y))))
            .unwrap_or_default()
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
        let scale = (14_000.0 / self.size.x.max(self.size.y)).min(0.75);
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
