//! The arrows between nodes, such as `-->`, `-. text .->` and `<==>`.

use crate::look::{Arrowhead, Dash, EdgeLook};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stroke {
    Plain,
    Thick,
    Dotted,
    Invisible,
}

#[derive(Clone, Copy)]
pub(super) struct ChartArrow<'a> {
    stroke: Stroke,
    /// The marks at the source and at the target: `<`, `>`, `o` or `x`.
    heads: [Option<char>; 2],
    pub label: Option<&'a str>,
}

/// The last or only piece of a link: its stroke, its head, and the text after it.
fn closing(text: &str) -> Option<(Stroke, Option<char>, &str)> {
    let dots = text.strip_prefix('-').unwrap_or(text);
    let (stroke, rest) = match text.chars().next()? {
        _ if dots.starts_with('.') => (Stroke::Dotted, dots.trim_start_matches('.').strip_prefix('-')?),
        '-' => (Stroke::Plain, text.trim_start_matches('-')),
        '=' => (Stroke::Thick, text.trim_start_matches('=')),
        '~' => return Some((Stroke::Invisible, None, text.strip_prefix("~~~")?.trim_start_matches('~'))),
        _ => return None,
    };
    let head = rest.chars().next().filter(|head| matches!(head, '>' | 'o' | 'x'));
    let least = if head.is_some() || stroke == Stroke::Dotted { 2 } else { 3 };
    (text.len() - rest.len() >= least).then(|| (stroke, head, &rest[usize::from(head.is_some())..]))
}

impl<'a> ChartArrow<'a> {
    /// The link that starts the text, if one does, and what follows it.
    pub fn at_start_of(text: &'a str) -> Result<Option<(Self, &'a str)>, String> {
        let tail = text.chars().next().filter(|tail| matches!(tail, '<' | 'o' | 'x'));
        let shaft = &text[usize::from(tail.is_some())..];
        let mut label = None;
        let (stroke, head, rest) = match closing(shaft) {
            Some(whole) => whole,
            None => {
                let halves = [("--", "--"), ("==", "=="), ("-.", ".-")];
                let Some((opening, end)) = halves.into_iter().find(|(opening, _)| shaft.starts_with(opening))
                else {
                    return Ok(None);
                };
                let inside = shaft[opening.len()..].trim_start();
                let quoted =
                    inside.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |end| end + 2);
                let length = inside[quoted..].find(end).map(|at| quoted + at);
                let found = length.and_then(|length| Some((&inside[..length], closing(&inside[length..])?)));
                let (text, last) = found.ok_or_else(|| {
                    format!("'{opening}' starts the text of a link, which has no end; a plain arrow is '-->'")
                })?;
                label = Some(if last.0 == Stroke::Dotted { text.trim_end_matches('.') } else { text });
                last
            }
        };
        // As in Mermaid, a mark at the source counts only if the target has its like.
        let tail = tail.filter(|&tail| head == Some(if tail == '<' { '>' } else { tail }));
        Ok(Some((Self { stroke, heads: [tail, head], label }, rest)))
    }

    /// An invisible link is there to put its target further on.
    pub fn has_direction(&self) -> bool {
        self.heads[1].is_some() || self.stroke == Stroke::Invisible
    }

    /// Without the label.
    pub fn look(&self, directed: bool) -> EdgeLook {
        let arrows = Some(self.heads.map(|head| head.is_some())).filter(|&ends| ends != [false, directed]);
        let mut look = EdgeLook { bold: self.stroke == Stroke::Thick, arrows, ..EdgeLook::default() };
        match self.stroke {
            Stroke::Dotted => look.set_dash(Dash::Dotted),
            Stroke::Invisible => look.detail.invisible = true,
            Stroke::Plain | Stroke::Thick => {}
        }
        for (end, head) in self.heads.into_iter().enumerate() {
            match head {
                Some('o') => look.detail.ends[end].arrowhead = Arrowhead::named("dot"),
                Some('x') => look.detail.ends[end].arrowhead = Arrowhead::named("tee"),
                _ => {}
            }
        }
        look
    }
}
