//! The plain text of a DOT vertex's label.

use std::rc::Rc;

use super::lexer::Id;

/// The attributes that decide what a vertex shows; `None` is "not set".
#[derive(Clone, Default)]
pub(super) struct Look<'a> {
    label: Option<Rc<Id<'a>>>,
    is_record: Option<bool>,
}

impl<'a> Look<'a> {
    pub fn set(&mut self, attributes: &[(Id<'a>, Id<'a>)]) {
        for (name, value) in attributes {
            match &*name.text {
                "label" => self.label = Some(Rc::new(value.clone())),
                "shape" => self.is_record = Some(matches!(&*value.text, "record" | "Mrecord")),
                _ => {}
            }
        }
    }

    pub fn or(&self, fallback: &Self) -> Self {
        Self {
            label: self.label.clone().or(fallback.label.clone()),
            is_record: self.is_record.or(fallback.is_record),
        }
    }

    /// The text to show, with `\n` between lines; `None` if it is just the id.
    pub fn text(&self, id: &str, graph_name: &str) -> Option<String> {
        let Some(label) = &self.label else {
            return id.contains('\\').then(|| tidy(&unescape(id, id, graph_name)));
        };
        let text = match self.is_record {
            _ if label.is_html => without_tags(&label.text),
            Some(true) => unescape(&record_fields(&label.text), id, graph_name),
            _ => unescape(&label.text, id, graph_name),
        };
        Some(tidy(&html_escape::decode_html_entities(&text)))
    }
}

fn tidy(text: &str) -> String {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

fn unescape(text: &str, id: &str, graph_name: &str) -> String {
    let mut plain = String::new();
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        match (c == '\\').then(|| characters.next()).flatten() {
            None => plain.push(c),
            Some('n' | 'l' | 'r') => plain.push('\n'),
            Some('N') if text != id => plain.push_str(&unescape(id, id, graph_name)),
            Some('G') => plain.push_str(graph_name),
            Some(other) if other.is_alphanumeric() => plain.extend([c, other]),
            Some(other) => plain.push(other),
        }
    }
    plain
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
    for (position, piece) in html.split('<').enumerate() {
        let (tag, text) =
            if position == 0 { ("", piece) } else { piece.split_once('>').unwrap_or((piece, "")) };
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
