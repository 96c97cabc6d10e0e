//! Measures text. Pictures ask for DejaVu; the fonts that viewers fall back on are narrower.

use std::sync::LazyLock;

use ttf_parser::Face;
use unicode_width::UnicodeWidthChar;

use crate::look::Font;
use crate::place::geometry::{Xy, xy};

pub(crate) const FONT_NAME: &str = "DejaVu Sans";
pub(crate) const FONT_SIZE: f64 = 13.0;
pub(crate) const LINE_HEIGHT: f64 = 16.0;
/// The size of a subscript or a superscript, as a share of the text's.
const SCRIPT_SHARE: f64 = 0.75;

struct Metrics {
    face: Option<Face<'static>>,
    ascii: [f64; 128],
}

/// Regular, bold and monospace. Slanted letters are as wide as upright ones.
static METRICS: [LazyLock<Metrics>; 3] = [
    LazyLock::new(|| Metrics::new(dejavu::sans::regular())),
    LazyLock::new(|| Metrics::new(dejavu::sans::bold())),
    LazyLock::new(|| Metrics::new(dejavu::sans_mono::regular())),
];

impl Metrics {
    fn new(data: &'static [u8]) -> Self {
        let mut metrics = Self { face: Face::parse(data, 0).ok(), ascii: [0.0; 128] };
        metrics.ascii = std::array::from_fn(|code| metrics.advance(code as u8 as char));
        metrics
    }

    fn of(font: &Font) -> &'static Self {
        &METRICS[if font.monospace { 2 } else { usize::from(font.bold) }]
    }

    /// Returns the width of a character, in ems. One that the font lacks gets a generous guess.
    fn advance(&self, character: char) -> f64 {
        let measured = self.face.as_ref().and_then(|face| {
            let units = face.glyph_hor_advance(face.glyph_index(character)?)?;
            Some(f64::from(units) / f64::from(face.units_per_em()))
        });
        match character.width() {
            Some(2) => measured.unwrap_or(0.0).max(1.25),
            Some(0) => measured.unwrap_or(0.0),
            _ => measured.unwrap_or(1.05),
        }
    }
}

pub(crate) fn font_name(font: &Font) -> &'static str {
    if font.monospace { "DejaVu Sans Mono" } else { FONT_NAME }
}

pub(crate) fn size_of(font: &Font) -> f64 {
    font.size.map_or(FONT_SIZE, |size| size.get().max(1.0))
        * if font.raised == 0 { 1.0 } else { SCRIPT_SHARE }
}

/// Returns the width of one line of text.
pub(crate) fn width(text: &str, font: &Font) -> f64 {
    let metrics = Metrics::of(font);
    let advance = |c: char| metrics.ascii.get(c as usize).copied().unwrap_or_else(|| metrics.advance(c));
    text.chars().map(advance).sum::<f64>() * size_of(font)
}

pub(super) fn line_height(size: f64) -> f64 {
    size / FONT_SIZE * LINE_HEIGHT
}

/// How far the baseline lies below the middle of its line.
pub(super) fn baseline(size: f64) -> f64 {
    0.35 * size
}

/// The width and height of a text of one or more lines, in the usual font.
pub(crate) fn measure(text: &str) -> Xy {
    let widest = text.lines().map(|line| width(line, &Font::default())).fold(0.0, f64::max);
    xy(widest, text.lines().count().max(1) as f64 * LINE_HEIGHT)
}

/// Whether the font can show all of the text.
#[cfg(feature = "raster")]
pub(crate) fn has_glyphs(text: &str, font: &Font) -> bool {
    let face = Metrics::of(font).face.as_ref();
    text.chars().all(|c| c.is_ascii() || face.is_some_and(|face| face.glyph_index(c).is_some()))
}

#[cfg(feature = "raster")]
pub(crate) fn font_data(font: &Font) -> &'static [u8] {
    use dejavu::{sans, sans_mono};
    let faces = [
        [sans::regular, sans::oblique, sans::bold, sans::bold_oblique],
        [sans_mono::regular, sans_mono::oblique, sans_mono::bold, sans_mono::bold_oblique],
    ];
    faces[usize::from(font.monospace)][2 * usize::from(font.bold) + usize::from(font.italic)]()
}
