//! Arrowheads, with Graphviz's grammar for their names.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The most parts of one arrowhead, as in Graphviz.
const MOST_PIECES: usize = 4;

/// Its pieces, from the vertex outward. A result holds its name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Arrowhead(Vec<ArrowPart>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ArrowPart {
    pub glyph: Glyph,
    pub is_hollow: bool,
    /// Whether the left and the right half are shown, as seen towards the vertex.
    pub halves: [bool; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Glyph {
    Normal,
    Inverted,
    Vee,
    Crow,
    Tee,
    Box,
    Diamond,
    Dot,
    Curve,
    InvertedCurve,
    /// A stretch of bare line.
    Gap,
}

const GLYPHS: [(&str, Glyph); 11] = [
    ("normal", Glyph::Normal),
    ("inv", Glyph::Inverted),
    ("vee", Glyph::Vee),
    ("crow", Glyph::Crow),
    ("tee", Glyph::Tee),
    ("box", Glyph::Box),
    ("diamond", Glyph::Diamond),
    ("dot", Glyph::Dot),
    ("curve", Glyph::Curve),
    ("icurve", Glyph::InvertedCurve),
    ("none", Glyph::Gap),
];

const OLD_NAMES: [(&str, &str); 5] = [
    ("invempty", "oinv"),
    ("empty", "onormal"),
    ("halfopen", "lvee"),
    ("open", "vee"),
    ("ediamond", "odiamond"),
];

impl ArrowPart {
    pub const NORMAL: Self = Self { glyph: Glyph::Normal, is_hollow: false, halves: [true; 2] };
}

impl Arrowhead {
    /// From a name such as `odiamond` or `crowodot`. `None` if it does not start with the name of a piece.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let name = OLD_NAMES.iter().fold(name, |name, (old, new)| name.replace(old, new));
        let (mut rest, mut pieces) = (name.as_str(), Vec::new());
        while pieces.len() < MOST_PIECES {
            let (modifiers, after) =
                rest.split_at(rest.len() - rest.trim_start_matches(['o', 'l', 'r']).len());
            let Some(&(word, glyph)) = GLYPHS.iter().find(|(word, _)| after.starts_with(word)) else { break };
            let halves = [!modifiers.contains('r'), !modifiers.contains('l') || modifiers.contains('r')];
            pieces.push(ArrowPart { glyph, is_hollow: modifiers.contains('o'), halves });
            rest = &after[word.len()..];
        }
        (!pieces.is_empty()).then_some(Self(pieces))
    }

    pub fn pieces(&self) -> &[ArrowPart] {
        &self.0
    }

    pub fn is_blank(&self) -> bool {
        self.0.iter().all(|piece| piece.glyph == Glyph::Gap)
    }
}

impl fmt::Display for Arrowhead {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| {
            let modifiers = [("o", piece.is_hollow), ("l", !piece.halves[1]), ("r", !piece.halves[0])];
            let words = modifiers.into_iter().chain(GLYPHS.map(|(word, glyph)| (word, glyph == piece.glyph)));
            words.filter(|&(_, applies)| applies).try_for_each(|(word, _)| f.write_str(word))
        })
    }
}

impl TryFrom<String> for Arrowhead {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::named(&name).ok_or_else(|| format!("no arrowhead is called {name:?}"))
    }
}

impl From<Arrowhead> for String {
    fn from(head: Arrowhead) -> Self {
        head.to_string()
    }
}
