//! Text that has a size and a place.

use std::borrow::Cow;

use super::font::{FONT_SIZE, LINE_HEIGHT, baseline, measure};
use super::mark::{Mark, TextRun};
use crate::look::{Align, Colour, Font, Hyperlink};
use crate::place::geometry::{Rect, Xy, xy};

/// Ports that are searched for a name in another letter case. A search of all would take quadratic time.
const LOOSE_PORT_LIMIT: usize = 1000;

#[derive(Clone)]
pub(crate) struct Label<'a> {
    pub centre: Xy,
    pub half: Xy,
    /// Its words. Without a block they are shown as centred lines, in the usual font.
    pub text: Cow<'a, str>,
    pub colour: Colour,
    pub(super) block: Option<Box<Block<'a>>>,
}

/// Lines in other fonts, a record or a table, as seen from the centre of the label.
#[derive(Clone, Default)]
pub(super) struct Block<'a> {
    pub marks: Vec<Mark<'a>>,
    /// The innermost fields of a record, in the order of its text.
    pub fields: Vec<Rect>,
    /// The fields that have names, sorted by those.
    pub ports: Vec<(&'a str, Rect)>,
    /// The areas that are links, the outer ones first.
    pub links: Vec<(Rect, &'a Hyperlink)>,
}

impl<'a> Label<'a> {
    /// Returns a label in the usual font, centred at the origin.
    pub fn plain(text: impl Into<Cow<'a, str>>, colour: Colour) -> Self {
        let text = text.into();
        Self { centre: Xy::ZERO, half: measure(&text) * 0.5, text, colour, block: None }
    }

    pub fn rect(&self) -> Rect {
        Rect { centre: self.centre, half: self.half }
    }

    pub fn marks(&self) -> Vec<Mark<'a>> {
        match (&self.block, &self.text) {
            (Some(block), _) => block.marks.iter().map(|mark| mark.clone().shifted(self.centre)).collect(),
            (None, Cow::Borrowed(text)) => runs(text, self.centre, self.colour).map(Mark::Text).collect(),
            (None, Cow::Owned(text)) => runs(text, self.centre, self.colour)
                .map(|TextRun { at, align, text, font, colour }| {
                    Mark::Text(TextRun { at, align, text: text.into_owned().into(), font, colour })
                })
                .collect(),
        }
    }

    pub fn has_ports(&self) -> bool {
        self.block.as_ref().is_some_and(|block| !block.ports.is_empty())
    }

    /// The field or cell with this name.
    pub fn port(&self, name: &str) -> Option<Rect> {
        let ports = &self.block.as_ref()?.ports;
        let exact = ports.get(ports.partition_point(|port| port.0 < name)).filter(|port| port.0 == name);
        let loose = || ports.iter().take(LOOSE_PORT_LIMIT).find(|port| port.0.eq_ignore_ascii_case(name));
        exact.or_else(loose).map(|port| port.1.shifted(self.centre))
    }

    pub fn fields(&self) -> impl Iterator<Item = Rect> {
        self.block.iter().flat_map(|block| &block.fields).map(|field| field.shifted(self.centre))
    }

    /// The cells that have an address or a tooltip.
    pub fn links(&self) -> impl Iterator<Item = (Rect, &'a Hyperlink)> {
        self.block
            .iter()
            .flat_map(|block| &block.links)
            .map(|&(rect, link)| (rect.shifted(self.centre), link))
    }

    pub(super) fn recolour(
        &mut self,
        of_text: impl Fn(Colour) -> Colour,
        of_figure: impl Fn(Colour) -> Colour,
    ) {
        self.colour = of_text(self.colour);
        for mark in self.block.iter_mut().flat_map(|block| &mut block.marks) {
            match mark {
                Mark::Text(run) => run.colour = of_text(run.colour),
                Mark::Shape(_, paint) => {
                    paint.fill = paint.fill.map(&of_figure);
                    paint.pen.iter_mut().for_each(|pen| pen.colour = of_figure(pen.colour));
                }
            }
        }
    }
}

/// Centred lines in the usual font.
pub(super) fn runs(text: &str, centre: Xy, colour: Colour) -> impl Iterator<Item = TextRun<'_>> {
    let count = text.lines().count() as f64;
    let first = centre + xy(0.0, baseline(FONT_SIZE) - (count - 1.0) * LINE_HEIGHT / 2.0);
    (0..).zip(text.lines()).map(move |(number, line)| TextRun {
        at: first + xy(0.0, f64::from(number) * LINE_HEIGHT),
        align: Align::Centre,
        text: line.into(),
        font: Font::default(),
        colour,
    })
}
