//! The colours of each theme, and what keeps users' colours readable among them.

use crate::look::Colour;
use crate::picture::options::Theme;

/// Below this contrast, text in a wished colour cannot be read.
const TEXT_CONTRAST: f64 = 2.0;
/// What the guidelines ask of thin lines.
const LINE_CONTRAST: f64 = 3.0;

#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub paper: Colour,
    /// Whether the graph brings the paper, so that its other colours were chosen to suit it.
    has_own_paper: bool,
    pub text: Colour,
    pub fill: Colour,
    pub outline: Colour,
    pub edge: Colour,
    pub misfit: Colour,
    pub guide: Colour,
    /// None of them is red, which is kept for misfits.
    pub fans: [Colour; 6],
}

const fn rgb(hex: u32) -> Colour {
    [(hex >> 16) as u8, (hex >> 8) as u8, hex as u8]
}

const LIGHT: Palette = Palette {
    has_own_paper: false,
    paper: rgb(0xffffff),
    text: rgb(0x0f172a),
    fill: rgb(0xeff6ff),
    outline: rgb(0x1e40af),
    edge: rgb(0x475569),
    misfit: rgb(0xdc2626),
    guide: rgb(0xdde3ea),
    fans: [rgb(0xe07b00), rgb(0x0284c7), rgb(0x059669), rgb(0xc026d3), rgb(0x8a6d00), rgb(0x6d28d9)],
};

const DARK: Palette = Palette {
    has_own_paper: false,
    paper: rgb(0x0f172a),
    text: rgb(0xf1f5f9),
    fill: rgb(0x1e293b),
    outline: rgb(0x7fb2f5),
    edge: rgb(0x94a3b8),
    misfit: rgb(0xf87171),
    guide: rgb(0x2c3a52),
    fans: [rgb(0xfb923c), rgb(0x38bdf8), rgb(0x34d399), rgb(0xf0abfc), rgb(0xfde047), rgb(0xa78bfa)],
};

impl Palette {
    /// A graph's own background outranks the theme, and gets the colours that can be seen on it.
    pub fn new(theme: Theme, background: Option<Colour>) -> Self {
        let Some(paper) = background else { return if theme == Theme::Dark { DARK } else { LIGHT } };
        let mut palette = Self { paper, has_own_paper: true, ..if is_dark(paper) { DARK } else { LIGHT } };
        palette.guide = blend(paper, palette.text, 0.15);
        for colour in [&mut palette.edge, &mut palette.outline] {
            if contrast(*colour, paper) < LINE_CONTRAST {
                *colour = palette.text;
            }
        }
        palette
    }

    pub fn is_dark(&self) -> bool {
        is_dark(self.paper)
    }

    /// Whether a format that has white paper needs to be told.
    pub fn is_tinted(&self) -> bool {
        self.paper != LIGHT.paper
    }

    /// The theme's colour for edges, or one that can be seen on the fill of a box.
    pub fn edge_on(&self, ground: Colour) -> Colour {
        let is_clear = ground == self.paper || contrast(self.edge, ground) >= TEXT_CONTRAST;
        if is_clear { self.edge } else { blend(self.text_on(ground, None), ground, 0.35) }
    }

    /// The wished colour if it can be read on the fill, else a dark or a light one that can.
    pub fn text_on(&self, fill: Colour, wished: Option<Colour>) -> Colour {
        let readable = || if is_dark(fill) { DARK.text } else { LIGHT.text };
        wished.filter(|&wished| contrast(wished, fill) >= TEXT_CONTRAST).unwrap_or_else(readable)
    }

    /// Users choose colours for white paper, so those that vanish on dark paper are lightened.
    pub fn visible(&self, colour: Colour) -> Colour {
        if !self.has_own_paper && self.paper == DARK.paper && contrast(colour, self.paper) < LINE_CONTRAST {
            blend(colour, self.text, 0.55)
        } else {
            colour
        }
    }

    /// Mixed with the paper, since not every format has opacity.
    pub fn faint(&self, colour: Colour) -> Colour {
        blend(colour, self.paper, 0.75)
    }
}

fn is_dark(ground: Colour) -> bool {
    contrast(DARK.text, ground) > contrast(LIGHT.text, ground)
}

pub(crate) fn blend(from: Colour, to: Colour, share: f64) -> Colour {
    std::array::from_fn(|at| (f64::from(from[at]) * (1.0 - share) + f64::from(to[at]) * share).round() as u8)
}

/// From 1 to 21: the ratio of the Web Content Accessibility Guidelines, with a plain gamma.
fn contrast(first: Colour, second: Colour) -> f64 {
    let [first, second] = [first, second].map(|colour| {
        let [red, green, blue] = colour.map(|part| (f64::from(part) / 255.0).powf(2.2));
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    });
    first.max(second) / first.min(second)
}
