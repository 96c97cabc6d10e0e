//! How a node is written: its id, its text in brackets, its class, and its properties in `@{ }`.

use super::style::BRACKETS;

/// The id that starts the text, which may be empty, and what follows it.
pub(super) fn id(text: &str) -> (&str, &str) {
    let ends = |&(at, c): &(usize, char)| match c {
        '-' => text[at + 1..].starts_with(['>', '-', '.']),
        '=' => text[at + 1..].starts_with('='),
        ':' => text[at..].starts_with(":::"),
        _ => c.is_whitespace() || "[](){}<>|;@~^\"".contains(c),
    };
    text.split_at(text.char_indices().find(ends).map_or(text.len(), |(at, _)| at))
}

pub(super) fn opens_a_shape(text: &str) -> bool {
    text.starts_with(['[', '(', '{', '>', '@'])
}

/// The text up to the first of the `closings`, which of them that is, and what follows it.
pub(super) fn enclosed<'a>(
    inside: &'a str,
    opening: &str,
    closings: &[&str],
) -> Result<(&'a str, usize, &'a str), String> {
    let quoted = inside.trim_start().strip_prefix('"').and_then(|rest| rest.split_once('"'));
    let start = inside.len() - quoted.map_or(inside.len(), |(_, after)| after.len());
    for (at, c) in inside[start..].char_indices().map(|(at, c)| (start + at, c)) {
        if let Some(which) = closings.iter().position(|closing| inside[at..].starts_with(closing)) {
            return Ok((&inside[..at], which, &inside[at + closings[which].len()..]));
        } else if matches!(c, '[' | '(' | '{') && opening.starts_with(c) {
            break;
        }
    }
    Err(format!("'{opening}' is not closed by '{}'; a text with brackets needs double quotes", closings[0]))
}

/// What follows the id of a node.
#[derive(Default)]
pub(super) struct NodeSuffix<'a> {
    pub label: Option<&'a str>,
    pub shape: Option<&'a str>,
    pub class: Option<&'a str>,
}

impl<'a> NodeSuffix<'a> {
    pub fn at_start_of(text: &'a str) -> Result<(Self, &'a str), String> {
        let (mut suffix, mut rest) = (Self::default(), text);
        if let Some(&(opening, ..)) = BRACKETS.iter().find(|(opening, ..)| text.starts_with(opening)) {
            let kinds = BRACKETS.iter().filter(|kind| kind.0 == opening);
            let (closings, shapes): (Vec<_>, Vec<_>) =
                kinds.map(|&(_, closing, shape)| (closing, shape)).unzip();
            let (label, which, after) = enclosed(&text[opening.len()..], opening, &closings)?;
            (suffix.label, suffix.shape, rest) = (Some(label), Some(shapes[which]), after);
        }
        if let Some((class, after)) = rest.strip_prefix(":::").map(id) {
            (suffix.class, rest) = (Some(class), after);
        }
        if let Some(inside) = rest.strip_prefix("@{") {
            rest = suffix
                .read_properties(inside)
                .ok_or("'@{' needs pairs such as 'shape: circle', and then '}'")?;
        }
        Ok((suffix, rest))
    }

    fn read_properties(&mut self, mut rest: &'a str) -> Option<&'a str> {
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
            if let Some(after) = rest.strip_prefix('}') {
                return Some(after);
            }
            let (key, after) = rest.split_once(':').filter(|(key, _)| !key.contains(['}', '\n']))?;
            let (after, value) = (after.trim_start(), &mut "");
            (*value, rest) = match after.chars().next()? {
                quote @ ('"' | '\'') => after[1..].split_once(quote)?,
                _ => after.split_at(after.find([',', '\n', '}'])?),
            };
            match &*key.trim().trim_matches('"').to_ascii_lowercase() {
                "label" => self.label = Some(*value),
                "shape" => self.shape = Some(value.trim()),
                _ => {}
            }
        }
    }
}

/// What follows the word `subgraph`: its name, its title in brackets if it has one, and the rest of the text.
pub(super) fn subgraph_head(text: &str) -> Result<(&str, Option<&str>, &str), String> {
    let text = text.trim_start_matches([' ', '\t']);
    let quoted = text.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |end| end + 2);
    let (name, rest) =
        text.split_at(text[quoted..].find(['[', '\n', ';']).map_or(text.len(), |at| quoted + at));
    let Some(inside) = rest.strip_prefix('[') else { return Ok((name.trim(), None, rest)) };
    let (title, _, rest) = enclosed(inside, "[", &["]"])?;
    Ok((name.trim(), Some(title), rest))
}

/// The address and the tooltip, from what follows `click ID`. A script to call is left out.
pub(super) fn click(arguments: &str) -> [Option<&str>; 2] {
    let is_address = arguments.starts_with('"') || arguments.starts_with("href");
    let after_call =
        arguments.rsplit_once(')').filter(|_| arguments.starts_with("call ")).map(|(_, after)| after);
    let mut texts = after_call.unwrap_or(arguments).split('"').skip(1).step_by(2);
    [is_address.then(|| texts.next()).flatten(), texts.next()]
}
