//! Colours, lengths, dashes and fonts.

use serde::{Deserialize, Deserializer, Serialize};

use super::shared::is_default;

pub(crate) const POINTS_PER_INCH: f64 = 72.0;

/// A colour as red, green and blue.
pub(crate) type Colour = [u8; 3];

/// A length in points. Whatever a file says, it is finite and not negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(crate) struct Length(f64);

impl Length {
    /// The greatest length, which is larger than any page.
    pub const MOST: f64 = 20_000.0;

    /// Unlike `from`, this does not round to hundredths.
    pub fn exact(points: f64) -> Self {
        Self(if points > 0.0 { points.min(Self::MOST) } else { 0.0 })
    }

    /// It rounds only so far that 0.3 inches are 21.6 points, and not 21.599999999999998.
    pub fn of_inches(inches: f64) -> Self {
        Self::exact((inches * POINTS_PER_INCH * 1e9).round() / 1e9)
    }

    pub fn get(self) -> f64 {
        self.0
    }
}

impl From<f64> for Length {
    fn from(points: f64) -> Self {
        Self::exact((points * 100.0).round() / 100.0)
    }
}

impl<'de> Deserialize<'de> for Length {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        f64::deserialize(deserializer).map(Self::exact)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

/// What it leaves open is taken from the text around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Font {
    #[serde(skip_serializing_if = "is_default")]
    pub size: Option<Length>,
    #[serde(skip_serializing_if = "is_default")]
    pub colour: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub monospace: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub bold: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub italic: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub underlined: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub struck: bool,
    /// 1 for a superscript and -1 for a subscript.
    #[serde(skip_serializing_if = "is_default")]
    pub raised: i8,
}

impl Font {
    pub fn within(self, outer: Self) -> Self {
        Self {
            size: self.size.or(outer.size),
            colour: self.colour.or(outer.colour),
            monospace: self.monospace || outer.monospace,
            bold: self.bold || outer.bold,
            italic: self.italic || outer.italic,
            underlined: self.underlined || outer.underlined,
            struck: self.struck || outer.struck,
            raised: if self.raised == 0 { outer.raised } else { self.raised },
        }
    }
}
