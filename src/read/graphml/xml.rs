//! Parses XML within limits, since the parser's work can grow faster than its input.

use hashbrown::HashMap;
use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::read::error::Flaw;
use crate::read::limits::too_deep;
use crate::read::text::line_of;

/// The parser searches lists of these one by one: the attributes of an element, the namespaces in
/// force, and the entities.
const LIST_LIMIT: usize = 100;
const EXPANSION_LIMIT: usize = 16 << 20;
/// The parser recurses, and must fit the small stack of a thread.
const DEPTH_LIMIT: usize = 200;

pub(super) fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.is_element() && node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    node.children().find(|&child| is(child, name))
}

/// The text at the start of an element, unless it is blank.
pub(super) fn text_in<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    node.text().map(str::trim).filter(|text| !text.is_empty())
}

pub(super) fn parse(text: &str) -> Result<Document<'_>, Flaw> {
    check_entities(text)?;
    check_elements(text)?;
    // XML forbids blank lines before its declaration, but they harm nothing.
    let xml = text.trim_start();
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(xml, options).map_err(|error| {
        let last = text.lines().count().max(1);
        let line = match error {
            Error::UnexpectedEndOfStream | Error::UnclosedRootNode | Error::NoRootNode => last,
            _ => last.min(line_of(text, xml) + error.pos().row as usize - 1),
        };
        let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
        Flaw::at(line, format!("malformed XML: {cause}"))
    })
}

/// The name in each `&name;`, as a slice of the text.
fn references(text: &str) -> impl Iterator<Item = &str> {
    text.split('&').skip(1).filter_map(|after| Some(after.split_once(';')?.0))
}

/// Entities may hold only plain text, so that their expansion can be added up in one pass.
fn check_entities(text: &str) -> Result<(), Flaw> {
    let mut lengths = HashMap::new();
    for (count, (at, keyword)) in text.match_indices("<!ENTITY").enumerate() {
        let rest = &text[at + keyword.len()..];
        let refuse = |cause: String| Err(Flaw::at(line_of(text, rest), cause));
        if count == LIST_LIMIT {
            return refuse(format!("there are more entities than the limit of {LIST_LIMIT}"));
        }
        let Some(quote) = rest.find(['"', '\'']) else { break };
        let value = rest[quote + 1..].split(&rest[quote..=quote]).next().unwrap_or("");
        let is_built_in =
            |name: &str| name.starts_with('#') || ["amp", "lt", "gt", "quot", "apos"].contains(&name);
        if value.contains('<') || !references(value).all(is_built_in) {
            return refuse(
                "entities are limited to plain text, and this one holds markup or other entities".into(),
            );
        }
        let length = lengths.entry(rest[..quote].trim()).or_insert(0);
        *length = value.len().max(*length);
    }
    if lengths.is_empty() {
        return Ok(());
    }
    let mut total = 0;
    for name in references(text) {
        total += lengths.get(name).unwrap_or(&0);
        if total > EXPANSION_LIMIT {
            let cause = format!("entities expand to more than the limit of {} MiB", EXPANSION_LIMIT >> 20);
            return Err(Flaw::at(line_of(text, name), cause));
        }
    }
    Ok(())
}

/// Leaves all that is malformed to the parser.
fn check_elements(text: &str) -> Result<(), Flaw> {
    // For each open element, the number of namespaces in force.
    let mut open: Vec<usize> = Vec::new();
    let mut rest = text;
    while let Some((_, tag)) = rest.split_once('<') {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>"), ("!", ""), ("/", "")];
        if let Some((start, end)) = skipped.into_iter().find(|(start, _)| tag.starts_with(start)) {
            open.pop_if(|_| start == "/");
            rest = tag[start.len()..].split_once(end).map_or("", |(_, after)| after);
            continue;
        }
        let (mut attributes, mut namespaces) = (0, open.last().copied().unwrap_or(0));
        rest = tag;
        loop {
            let Some(at) = rest.bytes().position(|byte| matches!(byte, b'"' | b'\'' | b'>')) else {
                return Ok(());
            };
            let (before, mark) = (&rest[..at], char::from(rest.as_bytes()[at]));
            rest = &rest[at + 1..];
            if mark == '>' {
                open.extend((!before.ends_with('/')).then_some(namespaces));
                break;
            }
            attributes += 1;
            namespaces += usize::from(before.contains("xmlns"));
            rest = rest.split_once(mark).map_or("", |(_, after)| after);
        }
        if open.len() > DEPTH_LIMIT {
            return Err(too_deep(line_of(text, tag), "elements", DEPTH_LIMIT));
        } else if attributes.max(namespaces) > LIST_LIMIT {
            let cause =
                format!("an element has more attributes or namespaces than the limit of {LIST_LIMIT}");
            return Err(Flaw::at(line_of(text, tag), cause));
        }
    }
    Ok(())
}
