//! How the attributes `size` and `dpi` scale a picture.

use crate::look::POINTS_PER_INCH;
use crate::model::DotAttributes;
use crate::picture::scene::Scene;

/// Graphviz's default for bitmaps.
const PNG_DPI: f64 = 96.0;

/// What a point of the layout becomes.
pub(super) struct Zoom {
    /// The factor for formats that have a page, in points.
    pub to_size: f64,
    /// The factor for SVG, in points.
    pub svg: f64,
    /// Pixels of a PNG and of its map.
    pub png: f64,
}

impl Zoom {
    pub fn new(attributes: &DotAttributes, scene: &Scene<'_>) -> Self {
        let text = |name: &str| attributes.get(name).map(|value| value.text.trim());
        let positive = |word: &str| {
            word.trim().parse().ok().filter(|&number: &f32| number.is_normal() && number > 0.0).map(f64::from)
        };
        let page = scene.page().size;
        let to_size = text("size").and_then(|size| {
            let sides = size.trim_end_matches('!');
            let (width, height) = sides.split_once(',').unwrap_or((sides, sides));
            let fit = POINTS_PER_INCH * (positive(width)? / page.x).min(positive(height)? / page.y);
            Some(if size.ends_with('!') { fit } else { fit.min(1.0) })
        });
        let to_size = to_size.unwrap_or(1.0);
        let dpi = ["dpi", "resolution"].into_iter().find_map(|name| positive(text(name)?));
        let [svg, png] =
            [POINTS_PER_INCH, PNG_DPI].map(|usual| to_size * dpi.unwrap_or(usual) / POINTS_PER_INCH);
        // Graphviz too shrinks a bitmap that would be too large.
        #[cfg(feature = "raster")]
        let png = png.min(crate::picture::formats::raster::largest_scale(scene));
        Self { to_size, svg, png }
    }
}
