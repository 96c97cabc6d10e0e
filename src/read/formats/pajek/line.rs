//! The words of a line of Pajek, and the looks that they give.

use std::borrow::Cow;

use crate::look::{Colour, Dash, EdgeLook, Shape, VertexLook};
use crate::read::shared::colour;
use crate::read::shared::details::{self, VertexDetails, is_bold};
use crate::read::shared::geometry::number;

/// Each is a slice of the line, without its quotes.
#[derive(Clone)]
pub(super) struct LineWords<'a>(pub &'a str);

impl<'a> Iterator for LineWords<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = self.0.trim_start();
        let word;
        (word, self.0) = match rest.strip_prefix('"') {
            // networkx leaves quotes inside a name as they are.
            Some(inside) => {
                let ends_word = |&at: &usize| inside[at + 1..].chars().next().is_none_or(char::is_whitespace);
                let end = inside.match_indices('"').map(|(at, _)| at).find(ends_word);
                end.map_or((inside, ""), |end| (&inside[..end], &inside[end + 1..]))
            }
            None if rest.is_empty() => return None,
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        Some(word)
    }
}

/// Pajek writes a line break as `\n`, and other characters as `&#34;`.
fn text(word: &str) -> String {
    let word = if word.contains("&#") { html_escape::decode_html_entities(word) } else { Cow::from(word) };
    word.replace("\\n", "\n")
}

/// By name, or as `RGB(1,0.5,0)` or `RGBFF8000`.
fn colour_of(word: &str) -> Option<Colour> {
    let Some(rest) = word.strip_prefix("RGB") else { return colour::parse(word) };
    let Some(shares) = rest.strip_prefix('(') else { return colour::parse(&format!("#{rest}")) };
    let mut shares = shares.trim_end_matches(')').split(',').map(number);
    let mut channel = || Some((255.0 * shares.next()??).round() as u8);
    Some([channel()?, channel()?, channel()?])
}

fn chosen_colour_of(word: &str) -> Option<Colour> {
    colour_of(word).filter(|&colour| colour != [0; 3])
}

/// From what follows the number of a vertex: a label, coordinates, a shape, and pairs of a key and a value.
pub(super) fn vertex_details(words: LineWords<'_>) -> VertexDetails {
    let mut words = words.peekable();
    let label = words.next().map(text);
    let mut coordinate = || words.next_if(|word| number(word).is_some()).and_then(number);
    let (x, y, _) = (coordinate(), coordinate(), coordinate());
    let mut look = VertexLook::default();
    while let Some(key) = words.next() {
        match &*key.to_ascii_lowercase() {
            // It is the default, and networkx writes it for every vertex.
            "ellipse" | "cross" | "man" | "woman" => {}
            "empty" => look.shape = Some(Shape::Plain),
            name @ ("box" | "diamond" | "triangle" | "house") => look.shape = details::shape(name),
            "ic" => look.fill = words.next().and_then(colour_of),
            "bc" => look.outline = words.next().and_then(chosen_colour_of),
            "lc" => look.text = words.next().and_then(chosen_colour_of),
            _ => _ = words.next(),
        }
    }
    VertexDetails { label, position: x.zip(y).map(Into::into), look }
}

/// From the pairs of a key and a value that follow the weight of an edge.
pub(super) fn edge_look<'a>(mut words: impl Iterator<Item = &'a str>) -> EdgeLook {
    let mut look = EdgeLook::default();
    while let Some((key, value)) = words.next().zip(words.next()) {
        match &*key.to_ascii_lowercase() {
            "l" | "label" => look.label = Some(text(value)).filter(|label| !label.is_empty()),
            "c" => look.colour = chosen_colour_of(value),
            "w" => look.bold = is_bold(number(value)),
            "p" if value.eq_ignore_ascii_case("dots") => look.set_dash(Dash::Dotted),
            _ => {}
        }
    }
    look
}
