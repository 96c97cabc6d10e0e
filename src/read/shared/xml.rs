//! Parses XML within limits, since the parser's work can grow faster than its input.

use hashbrown::HashMap;
use roxmltree::{Document, Error, Node, ParsingOptions};

use super::geometry::number;
use crate::read::base::error::ReadFlaw;
use crate::read::base::limits::{check_memory, too_deep};
use crate::read::text::slices::{line_at, line_of};

/// The parser searches lists of these one by one: the attributes of an element, the namespaces in
/// force, and the entities.
const LIST_LIMIT: usize = 100;
/// In bytes. Real files use entities only to shorten a few addresses.
const EXPANSION_LIMIT: usize = 16 << 20;
/// The parser recurses, and must fit the small stack of a thread.
const DEPTH_LIMIT: usize = 200;

/// About what the parser holds for a tag with the text after it, and for an attribute.
const TAG_BYTES: usize = 150;
const ATTRIBUTE_BYTES: usize = 80;

pub(crate) fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.is_element() && node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(crate) fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    children(node, name).next()
}

pub(crate) fn children<'a, 'i>(node: Node<'a, 'i>, name: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |&child| is(child, name))
}

/// The text at the start of an element, unless it is blank.
pub(crate) fn text_in<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    node.text().map(str::trim).filter(|text| !text.is_empty())
}

pub(crate) fn flaw(text: &str, node: Node<'_, '_>, cause: String) -> ReadFlaw {
    let skipped = text.len() - node.document().input_text().len();
    ReadFlaw::at(line_at(text.as_bytes(), skipped + node.range().start), cause)
}

/// Letter case only breaks ties.
pub(crate) fn optional<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let loose = || node.attributes().find(|other| other.name().eq_ignore_ascii_case(name));
    node.attribute(name).or_else(|| loose().map(|other| other.value()))
}

pub(crate) fn attribute<'a>(text: &str, node: Node<'a, '_>, name: &str) -> Result<&'a str, ReadFlaw> {
    optional(node, name)
        .ok_or_else(|| flaw(text, node, format!("<{}> has no {name} attribute", node.tag_name().name())))
}

pub(crate) fn pair(element: Node<'_, '_>, names: [&str; 2]) -> Option<[f64; 2]> {
    Some([number(element.attribute(names[0])?)?, number(element.attribute(names[1])?)?])
}

/// The `<graph>` elements under the root, which must have this name. There is at least one.
pub(crate) fn graphs<'a, 'i>(
    text: &str,
    document: &'a Document<'i>,
    name: &str,
) -> Result<impl Iterator<Item = Node<'a, 'i>> + use<'a, 'i>, ReadFlaw> {
    let root = document.root_element();
    if !is(root, name) {
        Err(flaw(text, root, format!("the root element is <{}>, not <{name}>", root.tag_name().name())))
    } else if child(root, "graph").is_none() {
        Err(flaw(text, root, "there is no <graph> element".into()))
    } else {
        Ok(children(root, "graph"))
    }
}

/// The name of the first element without its prefix, as a slice of the text, if that seems to be XML or HTML.
pub(crate) fn root_name(text: &str) -> Option<&str> {
    let start = text.trim_start();
    let mut rest = start.strip_prefix('<')?;
    while rest.starts_with(['?', '!']) {
        if rest.get(.."!doctype html".len()).is_some_and(|start| start.eq_ignore_ascii_case("!doctype html"))
        {
            return Some(&rest["!doctype ".len().."!doctype html".len()]);
        }
        let after = if rest.starts_with("!--") { rest.split_once("-->")?.1 } else { rest };
        rest = after.split_once('<')?.1;
    }
    let length = rest.find(|c: char| !c.is_alphanumeric() && !"_-.:".contains(c)).unwrap_or(rest.len());
    let (tag, after) = rest.split_at(length);
    // Ids in an edge list may stand in angle brackets too, but are never closed.
    let is_markup = start.len() > rest.len() + 1
        || ["graphml", "gexf", "html"].iter().any(|root| root.eq_ignore_ascii_case(tag))
        || after.contains(&format!("</{tag}>"))
        || after.trim_end().ends_with("/>") && !after.starts_with("//");
    tag.rsplit(':').next().filter(|name| is_markup && name.starts_with(char::is_alphabetic))
}

pub(crate) fn parse(text: &str) -> Result<Document<'_>, ReadFlaw> {
    let count = |mark: u8| text.bytes().filter(|&byte| byte == mark).count();
    check_memory(count(b'<') * TAG_BYTES + count(b'=') * ATTRIBUTE_BYTES).map_err(ReadFlaw::anywhere)?;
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
        ReadFlaw::at(line, format!("malformed XML: {cause}"))
    })
}

/// The name in each `&name;`, as a slice of the text.
fn references(text: &str) -> impl Iterator<Item = &str> {
    text.split('&').skip(1).filter_map(|after| Some(after.split_once(';')?.0))
}

/// Entities may hold only plain text, so that their expansion can be added up in one pass.
fn check_entities(text: &str) -> Result<(), ReadFlaw> {
    let mut lengths = HashMap::new();
    for (count, (at, keyword)) in text.match_indices("<!ENTITY").enumerate() {
        let rest = &text[at + keyword.len()..];
        let refuse = |cause: String| Err(ReadFlaw::at(line_of(text, rest), cause));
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
            return Err(ReadFlaw::at(line_of(text, name), cause));
        }
    }
    Ok(())
}

/// Leaves all that is malformed to the parser.
fn check_elements(text: &str) -> Result<(), ReadFlaw> {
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
            return Err(ReadFlaw::at(line_of(text, tag), too_deep("elements", DEPTH_LIMIT)));
        } else if attributes.max(namespaces) > LIST_LIMIT {
            let cause =
                format!("an element has more attributes or namespaces than the limit of {LIST_LIMIT}");
            return Err(ReadFlaw::at(line_of(text, tag), cause));
        }
    }
    Ok(())
}
