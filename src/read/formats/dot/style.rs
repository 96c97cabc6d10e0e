//! The values of DOT's `style` and `fontname`.

use crate::look::{Dash, Font};
use crate::read::base::findings::Findings;
use crate::read::shared::geometry;

#[derive(Default)]
pub(super) struct DotStyle {
    pub filled: bool,
    pub rounded: bool,
    pub bold: bool,
    pub diagonals: bool,
    pub invisible: bool,
    pub dash: Dash,
    /// From the old `setlinewidth(2)`.
    pub width: Option<f64>,
}

impl DotStyle {
    pub fn new(words: Option<&str>, findings: &mut Findings) -> Self {
        let mut style = Self::default();
        for word in words.unwrap_or("").to_ascii_lowercase().split([',', ' ']) {
            match word {
                "filled" | "radial" | "striped" | "wedged" => style.filled = true,
                "rounded" => style.rounded = true,
                "bold" => style.bold = true,
                "diagonals" => style.diagonals = true,
                "invis" | "invisible" => style.invisible = true,
                "solid" => style.dash = Dash::Solid,
                "dashed" => style.dash = Dash::Dashed,
                "dotted" => style.dash = Dash::Dotted,
                "" => {}
                _ => match word.strip_prefix("setlinewidth(") {
                    Some(rest) => style.width = geometry::number(rest.trim_end_matches(')')),
                    None => findings.ignore("tapered and unknown styles"),
                },
            }
        }
        style
    }
}

/// A name says whether a font is bold, slanted or of fixed width. Pictures have one family for each width.
pub(super) fn font_named(name: Option<&str>, findings: &mut Findings) -> Font {
    let Some(name) = name.map(str::to_ascii_lowercase) else { return Font::default() };
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let monospace = has(&["mono", "courier", "consol", "menlo", "monaco", "fixed"]);
    if !monospace && !has(&["sans", "helvetica", "arial", "verdana"]) {
        findings.ignore("font families");
    }
    Font { monospace, bold: has(&["bold", "demi"]), italic: has(&["italic", "oblique"]), ..Font::default() }
}
