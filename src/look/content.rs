//! Labels that are more than centred lines of plain text.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::hyperlink::Hyperlink;
use super::shared::is_default;
use super::style::{Colour, Dash, Font, Length};

/// Readers bound how deep it nests, so it can be walked by recursion.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Content {
    Lines(Vec<TextLine>),
    /// A record. The outermost fields run along the layer, and each level of nesting turns.
    Fields(Vec<Field>),
    Table(Box<Table>),
}

/// `Start` is left, or up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Align {
    Start,
    #[default]
    Centre,
    End,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TextLine {
    #[serde(skip_serializing_if = "is_default")]
    pub spans: Vec<Span>,
    #[serde(skip_serializing_if = "is_default")]
    pub align: Align,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Span {
    #[serde(skip_serializing_if = "is_default")]
    pub text: String,
    #[serde(skip_serializing_if = "is_default")]
    pub font: Font,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Field {
    #[serde(skip_serializing_if = "is_default")]
    pub port: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub content: Content,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Table {
    #[serde(skip_serializing_if = "is_default")]
    pub panel: Panel,
    /// Between cells, and between them and the border.
    #[serde(skip_serializing_if = "is_default")]
    pub spacing: u8,
    /// The cells, row by row.
    #[serde(skip_serializing_if = "is_default")]
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Cell {
    /// Its first column and row, from 0.
    #[serde(skip_serializing_if = "is_default")]
    pub at: [u16; 2],
    /// The further columns and rows that it covers.
    #[serde(skip_serializing_if = "is_default")]
    pub beyond: [u16; 2],
    #[serde(skip_serializing_if = "is_default")]
    pub panel: Panel,
    #[serde(skip_serializing_if = "is_default")]
    pub padding: u8,
    /// Whether a rule runs to its right, and below it.
    #[serde(skip_serializing_if = "is_default")]
    pub rules: [bool; 2],
    /// Whether its lines are aligned within the whole cell, and not within the widest of them.
    #[serde(skip_serializing_if = "is_default")]
    pub is_spread: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub content: Content,
}

/// The rectangle of a table or a cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Panel {
    #[serde(skip_serializing_if = "is_default")]
    pub port: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub fill: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub outline: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub border: u8,
    /// Whether the border is left out on the left, the top, the right and the bottom.
    #[serde(skip_serializing_if = "is_default")]
    pub open_sides: [bool; 4],
    #[serde(skip_serializing_if = "is_default")]
    pub dash: Dash,
    #[serde(skip_serializing_if = "is_default")]
    pub rounded: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub invisible: bool,
    /// The least width and height.
    #[serde(skip_serializing_if = "is_default")]
    pub size: [Length; 2],
    /// Where the content lies, across and down.
    #[serde(skip_serializing_if = "is_default")]
    pub align: [Align; 2],
    #[serde(skip_serializing_if = "is_default")]
    pub link: Hyperlink,
}

/// A label that brings its own font.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Caption {
    #[serde(skip_serializing_if = "is_default")]
    pub content: Content,
    #[serde(skip_serializing_if = "is_default")]
    pub font: Font,
}

impl Default for Content {
    fn default() -> Self {
        Self::Lines(Vec::new())
    }
}

impl Align {
    /// From the centre, as a share of the way to the right or the bottom.
    pub fn way(self) -> f64 {
        match self {
            Self::Start => -1.0,
            Self::Centre => 0.0,
            Self::End => 1.0,
        }
    }
}

impl TextLine {
    pub fn plain(text: impl Into<String>, align: Align) -> Self {
        Self { spans: vec![Span { text: text.into(), font: Font::default() }], align }
    }
}

impl Content {
    pub fn plain(text: &str) -> Self {
        Self::Lines(text.lines().map(|line| TextLine::plain(line, Align::Centre)).collect())
    }

    /// Whether it is centred lines in one font.
    pub fn is_plain(&self) -> bool {
        let is_plain = |line: &TextLine| {
            line.align == Align::Centre && line.spans.iter().all(|span| span.font == Font::default())
        };
        matches!(self, Self::Lines(lines) if lines.iter().all(is_plain))
    }

    /// Where each port starts and ends, from 0 to 1 along the layer, if all fields and cells were of one size.
    /// `axis` is that of the page along which layers run.
    pub fn port_spans(&self, axis: usize) -> BTreeMap<&str, [f64; 2]> {
        let (mut spans, mut pending) = (BTreeMap::new(), vec![(None, self, [0.0, 1.0], true)]);
        while let Some((port, content, span @ [start, end], runs_along)) = pending.pop() {
            spans.extend(port.map(|name: &String| (&**name, span)));
            let part = |cuts: [usize; 2], count: usize| {
                cuts.map(|cut| start + (end - start) * cut as f64 / count as f64)
            };
            match content {
                Self::Lines(_) => {}
                Self::Fields(fields) => pending.extend(fields.iter().enumerate().map(|(at, field)| {
                    let own = if runs_along { part([at, at + 1], fields.len()) } else { span };
                    (field.port.as_ref(), &field.content, own, !runs_along)
                })),
                Self::Table(table) => {
                    let cuts = |cell: &Cell| {
                        [0, 1 + usize::from(cell.beyond[axis])].map(|step| step + usize::from(cell.at[axis]))
                    };
                    let count = table.cells.iter().map(|cell| cuts(cell)[1]).max().unwrap_or(1);
                    spans.extend(table.panel.port.as_deref().map(|name| (name, span)));
                    pending.extend(table.cells.iter().map(|cell| {
                        (cell.panel.port.as_ref(), &cell.content, part(cuts(cell), count), true)
                    }));
                }
            }
        }
        spans
    }

    /// Its words, for formats that hold plain text.
    pub fn text(&self) -> String {
        let joined = |parts: &mut dyn Iterator<Item = String>, separator: &str| {
            parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(separator)
        };
        match self {
            Self::Lines(lines) => {
                let whole = |line: &TextLine| line.spans.iter().map(|span| &*span.text).collect::<String>();
                joined(&mut lines.iter().map(|line| whole(line).trim().to_owned()), "\n")
            }
            Self::Fields(fields) => joined(&mut fields.iter().map(|field| field.content.text()), " | "),
            Self::Table(table) => {
                let rows = table.cells.chunk_by(|a, b| a.at[1] == b.at[1]);
                joined(
                    &mut rows.map(|row| joined(&mut row.iter().map(|cell| cell.content.text()), " ")),
                    "\n",
                )
            }
        }
    }
}

impl Caption {
    pub fn plain(text: &str) -> Self {
        Self { content: Content::plain(text), font: Font::default() }
    }
}
