//! `dot -Tplain` and `-Tplain-ext`: a line for each node and edge, in inches.

use std::io::{self, Write};

use super::dot::Word;
use super::placed::{AttributeMap, Placed, short_inches};
use crate::picture::scene::Xy;
use crate::place::geometry::path::controls;
use crate::write::dot::words;

pub(super) fn write(
    out: &mut impl Write,
    placed: &Placed<'_>,
    scale: f64,
    with_ports: bool,
) -> io::Result<()> {
    let pair = |Xy { x, y }: Xy| format!("{} {}", short_inches(x), short_inches(y));
    let (at, nodes) = (|point: Xy| pair(placed.page.at(point)), &placed.scene.nodes);
    writeln!(out, "graph {} {}", (scale * 1e5).round() / 1e5, pair(placed.page.size))?;
    for (index, node) in nodes.iter().enumerate() {
        let attributes = placed.node(index);
        let label = label(&attributes, &[('N', node.id), ('G', placed.name())]);
        let [style, shape, colour] = [("style", "solid"), ("shape", "ellipse"), ("color", "black")]
            .map(|(name, usual)| token(&attributes, name, usual));
        let fill = token(&attributes, "fillcolor", &token(&attributes, "color", "lightgrey"));
        let (name, centre, size) = (Word(node.id), at(node.centre), pair(node.half * 2.0));
        writeln!(out, "node {name} {centre} {size} {label} {style} {shape} {colour} {fill}")?;
    }
    for (index, line) in placed.lines.iter().enumerate() {
        let (attributes, [tail, head]) = (placed.edge(index), line.ends.map(|end| nodes[end].id));
        write!(out, "edge")?;
        for (id, port) in [(tail, "tailport"), (head, "headport")] {
            write!(out, " {}", Word(id))?;
            attributes
                .get(port)
                .filter(|_| with_ports)
                .map_or(Ok(()), |port| write!(out, ":{}", Word(port)))?;
        }
        let points: Vec<String> = controls(&line.parts().0).into_iter().map(at).collect();
        write!(out, " {} {}", points.len(), points.join(" "))?;
        if let [Some(shown), _] = line.middle_labels() {
            let whole = [tail, head].join(words(placed.is_directed).1);
            let names = [('T', tail), ('H', head), ('E', &whole), ('G', placed.name())];
            write!(out, " {} {}", label(&attributes, &names), at(shown.centre))?;
        }
        writeln!(out, " {} {}", token(&attributes, "style", "solid"), token(&attributes, "color", "black"))?;
    }
    writeln!(out, "stop")
}

/// Graphviz never quotes these. A blank in one would shift the fields, so it is dropped or becomes a comma.
fn token(attributes: &AttributeMap<'_>, name: &str, usual: &str) -> String {
    let pieces = attributes
        .get(name)
        .unwrap_or_default()
        .split(|letter: char| letter == ',' || letter.is_whitespace());
    let token = pieces.filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(",");
    if token.is_empty() { usual.into() } else { token }
}

/// On one line, with `\N` and its kin replaced by these names.
fn label(attributes: &AttributeMap<'_>, names: &[(char, &str)]) -> String {
    let Some(value) = attributes.0.get("label") else { return Word("").to_string() };
    if value.is_html {
        return value.to_string().replace(['\r', '\n'], " ");
    }
    let (mut text, mut letters) = (String::new(), value.text.chars());
    while let Some(letter) = letters.next() {
        let escaped = if letter == '\\' { letters.next() } else { None };
        match names.iter().find(|&&(key, _)| Some(key) == escaped) {
            Some((_, name)) => text.push_str(name),
            None => text.extend([letter].into_iter().chain(escaped)),
        }
    }
    Word(&text.replace('\n', "\\n")).to_string()
}
