//! The picture of a vertex.

use super::{Form, Ink, Mark, Outline, Palette, Pen, Standing, Text, xy};
use crate::model::{Colour, Shape};

const RING_GAP: f64 = 4.0;

pub(crate) struct Node<'a> {
    pub id: &'a str,
    pub text: &'a str,
    pub outline: Outline,
    pub fill: Colour,
    pub pen: Pen,
    pub text_colour: Colour,
    pub standing: Standing,
}

impl<'a> Node<'a> {
    pub fn new(id: &'a str, text: &'a str, outline: Outline, palette: &Palette) -> Self {
        Self {
            id,
            text,
            outline,
            fill: palette.fill,
            pen: Pen::solid(palette.outline),
            text_colour: palette.text,
            standing: Standing::Regular,
        }
    }

    pub fn marks(&self) -> Vec<Mark<'a>> {
        let Outline { centre, half, shape } = self.outline;
        let ink = Ink { fill: Some(self.fill), pen: (shape != Shape::Plain).then_some(self.pen) };
        let mut marks = Vec::with_capacity(2);
        marks.push(Mark::Shape(self.outline.form(), ink));
        if shape == Shape::DoubleCircle {
            let ring = Form::Ellipse { centre, half: half - xy(RING_GAP, RING_GAP) };
            marks.push(Mark::Shape(ring, Ink::stroked(self.pen)));
        }
        if shape != Shape::Point {
            let centre = self.outline.text_centre(self.text);
            marks.push(Mark::Text(Text { centre, content: self.text.into(), colour: self.text_colour }));
        }
        marks
    }
}
