//! Marks as the drawing operations of xdot, in the form that they have in Graphviz's JSON.

use serde_json::{Value, json};

use crate::look::{Align, Colour, Dash};
use crate::picture::escape::Hex;
use crate::picture::scene::{
    Figure, Mark, Page, Paint, PathStep, Pattern, TextRun, Xy, font_name, font_size, text_width,
};
use crate::write::dot::figure_spline;

fn short(number: f64) -> f64 {
    (number * 100.0).round() / 100.0
}

fn colour(operation: &str, colour: Colour) -> Value {
    json!({"op": operation, "grad": "none", "color": format!("#{}", Hex(colour))})
}

/// A style holds until the end of the list, so it is named only where it changes.
pub(super) fn operations(marks: &[Mark<'_>], page: &Page) -> Vec<Value> {
    let at = |point: Xy| [short(page.at(point).x), short(page.at(point).y)];
    let (mut list, mut styles, mut font_flags) =
        (Vec::new(), ["solid".to_owned(), "setlinewidth(1)".into()], 0);
    for mark in marks {
        match mark {
            Mark::Text(TextRun { at: point, align, text, font, colour: ink }) => {
                list.extend([
                    json!({"op": "F", "size": font_size(font), "face": font_name(font)}),
                    colour("c", *ink),
                ]);
                let flags = u8::from(font.bold) | u8::from(font.italic) << 1;
                if std::mem::replace(&mut font_flags, flags) != flags {
                    list.push(json!({"op": "t", "fontchar": flags}));
                }
                let align = match align {
                    Align::Start => "l",
                    Align::Centre => "c",
                    Align::End => "r",
                };
                let width = short(text_width(text, font));
                list.push(json!({"op": "T", "pt": at(*point), "align": align, "width": width, "text": text}));
            }
            Mark::Shape(figure, Paint { fill, pen }) => {
                let Some(ink) = pen.map(|pen| pen.colour).or(*fill) else { continue };
                let dash = match pen.map(|pen| pen.pattern) {
                    None | Some(Pattern::Asked(Dash::Solid)) => "solid",
                    Some(Pattern::Asked(Dash::Dotted)) => "dotted",
                    Some(_) => "dashed",
                };
                let wanted =
                    [dash.to_owned(), format!("setlinewidth({})", pen.map_or(1.0, |pen| pen.width()))];
                let changes = wanted.iter().zip(&styles).filter(|(new, old)| new != old);
                list.extend(changes.map(|(style, _)| json!({"op": "S", "style": style})));
                styles = wanted;
                list.extend([colour("c", ink)].into_iter().chain(fill.map(|fill| colour("C", fill))));
                list.push(shape(figure, fill.is_some(), &at));
            }
        }
    }
    list
}

/// In JSON, a capital letter fills.
fn shape(figure: &Figure, is_filled: bool, at: &impl Fn(Xy) -> [f64; 2]) -> Value {
    let name = |letter: char| if is_filled { letter.to_ascii_uppercase() } else { letter };
    match *figure {
        Figure::Ellipse { centre, half } => {
            json!({"op": name('e'), "rect": [at(centre)[0], at(centre)[1], short(half.x), short(half.y)]})
        }
        Figure::Polygon(_) | Figure::Rectangle { radius: 0.0, .. } => {
            let steps = figure.steps();
            let corners = steps.iter().flat_map(PathStep::points).copied();
            json!({"op": name('p'), "points": corners.map(at).collect::<Vec<_>>()})
        }
        _ => {
            json!({"op": name('b'), "points": figure_spline(figure).into_iter().map(at).collect::<Vec<_>>()})
        }
    }
}
