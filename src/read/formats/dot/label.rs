//! The text of a DOT label, and its escapes.

use super::lexer::Id;
use crate::look::{Align, Content, Hyperlink, TextLine};
use crate::read::base::findings::Findings;

/// Of the fields of a record, and of tables. A result must not nest deeper than its reader allows.
pub(super) const NESTING_LIMIT: usize = 24;
/// The memory that a line, a field or a tag takes, at most.
const PART_BYTES: usize = 256;

/// What the escapes of a label stand for.
pub(super) struct EscapeNames<'a> {
    pub graph: &'a str,
    /// Each letter, such as the N of `\N`, with its text.
    pub others: &'a [(char, &'a str)],
}

impl EscapeNames<'_> {
    /// No plain text of this label is longer.
    pub fn max_text_bytes(&self, label: &Id<'_>) -> usize {
        let length = |letter| self.get(letter).map_or(0, str::len);
        let escapes = label.text.split('\\').skip(1).filter_map(|after| after.chars().next());
        escapes.map(length).fold(label.text.len(), usize::saturating_add)
    }

    /// No content that is made of this label takes more bytes.
    pub fn max_content_bytes(&self, label: &Id<'_>) -> usize {
        let parts = label.text.bytes().filter(|byte| b"<{|\\\n".contains(byte)).count();
        // The names that it brings in may have lines too.
        let brought = (self.max_text_bytes(label) - label.text.len())
            .saturating_mul(usize::from(self.has_lines()) * PART_BYTES);
        self.max_text_bytes(label).saturating_add(brought).saturating_add((parts + 1) * PART_BYTES)
    }

    fn has_lines(&self) -> bool {
        self.others.iter().map(|other| other.1).chain([self.graph]).any(|name| name.contains(['\\', '\n']))
    }

    fn get(&self, letter: char) -> Option<&str> {
        let other = || self.others.iter().find(|&&(key, _)| key == letter).map(|&(_, name)| name);
        if letter == 'G' { Some(self.graph) } else { other() }
    }
}

/// The text to show, with `\n` between lines.
pub(super) fn text(label: &Id<'_>, is_record: bool, names: &EscapeNames<'_>) -> String {
    let decoded = |text: &str| html_escape::decode_html_entities(text).into_owned();
    tidy(&match is_record {
        _ if label.is_html => with_names(&decoded(&without_tags(&label.text)), names),
        true => decoded(&plain(&record_fields(&label.text), names)),
        false => decoded(&plain(&label.text, names)),
    })
}

/// The lines of a label that is no record and not HTML-like, each with its alignment.
pub(super) fn lines(text: &str, names: &EscapeNames<'_>) -> Content {
    let (mut whole, mut aligns) = (String::new(), Vec::new());
    unescape(text, Some(names), &mut whole, &mut aligns);
    let aligns = aligns.into_iter().chain([Align::Centre]);
    let lines = whole.split_terminator('\n').zip(aligns);
    Content::Lines(
        lines.map(|(line, align)| TextLine::plain(html_escape::decode_html_entities(line), align)).collect(),
    )
}

/// Fills in the names, and leaves every other backslash as it is.
pub(super) fn with_names(text: &str, names: &EscapeNames<'_>) -> String {
    let (mut filled, mut characters) = (String::new(), text.chars());
    while let Some(c) = characters.next() {
        let letter = (c == '\\').then(|| characters.next()).flatten();
        match letter.and_then(|letter| names.get(letter)) {
            Some(name) => filled.push_str(name),
            None => filled.extend([Some(c), letter].into_iter().flatten()),
        }
    }
    filled
}

pub(super) fn check_hyperlink(hyperlink: &Hyperlink, findings: &mut Findings) {
    if hyperlink.url.is_some() && hyperlink.safe_url().is_none() {
        findings.ignore("links that could run a script or a program");
    }
}

/// The text of a vertex that has no label; `None` if it is just the id.
pub(super) fn text_of_id(id: &str) -> Option<String> {
    id.contains('\\').then(|| {
        let mut whole = String::new();
        unescape(id, None, &mut whole, &mut Vec::new());
        tidy(&whole)
    })
}

fn tidy(text: &str) -> String {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

pub(super) fn plain(text: &str, names: &EscapeNames<'_>) -> String {
    let mut whole = String::new();
    unescape(text, Some(names), &mut whole, &mut Vec::new());
    whole
}

/// Adds the text to `whole`, and to `aligns` the alignment of each line that it ends.
fn unescape(text: &str, names: Option<&EscapeNames<'_>>, whole: &mut String, aligns: &mut Vec<Align>) {
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        match (c, (c == '\\').then(|| characters.next()).flatten()) {
            (end @ '\n', None) | (_, Some(end @ ('n' | 'l' | 'r' | '\n'))) => {
                whole.push('\n');
                aligns.push(match end {
                    'l' => Align::Start,
                    'r' => Align::End,
                    _ => Align::Centre,
                });
            }
            (_, None) => whole.push(c),
            (_, Some(letter)) if letter.is_alphanumeric() => {
                match names.and_then(|names| names.get(letter)) {
                    Some(name) => unescape(name, None, whole, aligns),
                    None => whole.extend([c, letter]),
                }
            }
            (_, Some(other)) => whole.push(other),
        }
    }
}

/// The fields of a record that hold text, in one row, without ports and braces.
fn record_fields(text: &str) -> String {
    let mut fields = vec![String::new()];
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        let last = fields.len() - 1;
        match c {
            '\\' => fields[last].extend([Some(c), characters.next()].into_iter().flatten()),
            '<' => _ = characters.find(|&c| c == '>'),
            '|' => fields.push(String::new()),
            '{' | '}' => {}
            _ => fields[last].push(c),
        }
    }
    fields.iter().map(|field| field.trim()).filter(|field| !field.is_empty()).collect::<Vec<_>>().join(" | ")
}

fn without_tags(html: &str) -> String {
    let mut plain = String::new();
    for (position, part) in html.split('<').enumerate() {
        let (tag, text) = if position == 0 { ("", part) } else { part.split_once('>').unwrap_or((part, "")) };
        match tag.split([' ', '\n']).next().unwrap_or("").trim_end_matches('/').to_ascii_lowercase().as_str()
        {
            "br" | "/tr" => plain.push('\n'),
            "/td" => plain.push(' '),
            _ => {}
        }
        plain.push_str(&text.replace('\n', " "));
    }
    plain.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect()
}
