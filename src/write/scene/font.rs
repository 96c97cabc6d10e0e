//! Measures text. Pictures ask for DejaVu Sans; the fonts that viewers fall back on are narrower.

use std::sync::LazyLock;

use ttf_parser::Face;
use unicode_width::UnicodeWidthChar;

use super::geometry::{Xy, xy};

pub(crate) const FONT_NAME: &str = "DejaVu Sans";
pub(crate) const FONT_SIZE: f64 = 13.0;
pub(crate) const LINE_HEIGHT: f64 = 16.0;

static FACE: LazyLock<Option<Face<'static>>> = LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).ok());
static ASCII: LazyLock<[f64; 128]> =
    LazyLock::new(|| std::array::from_fn(|code| advance(code as u8 as char)));

/// In ems. A character that the font lacks gets a generous guess.
fn advance(character: char) -> f64 {
    let measured = FACE.as_ref().and_then(|face| {
        let units = face.glyph_hor_advance(face.glyph_index(character)?)?;
        Some(f64::from(units) / f64::from(face.units_per_em()))
    });
    match character.width() {
        Some(2) => measured.unwrap_or(0.0).max(1.25),
        Some(0) => measured.unwrap_or(0.0),
        _ => measured.unwrap_or(1.05),
    }
}

/// The width and height of a text of one or more lines.
pub(crate) fn measure(text: &str) -> Xy {
    let ems =
        |line: &str| line.chars().map(|c| ASCII.get(c as usize).copied().unwrap_or_else(|| advance(c))).sum();
    let widest = text.lines().map(ems).fold(0.0, f64::max);
    xy(widest * FONT_SIZE, text.lines().count().max(1) as f64 * LINE_HEIGHT)
}

/// Whether the font can show all of the text.
#[cfg(feature = "raster")]
pub(crate) fn has_glyphs(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii() || FACE.as_ref().is_some_and(|face| face.glyph_index(c).is_some()))
}
