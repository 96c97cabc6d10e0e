//! The plain text of a DOT label.

use super::lexer::Id;

/// What the escapes of a label stand for.
pub(super) struct Names<'a> {
    pub graph: &'a str,
    /// Each letter, such as the N of `\N`, with its text.
    pub others: &'a [(char, &'a str)],
}

impl Names<'_> {
    /// No plain text of this label is longer.
    pub fn bound(&self, label: &Id<'_>) -> usize {
        let length = |letter| self.get(letter).map_or(0, str::len);
        let escapes = label.text.split('\\').skip(1).filter_map(|after| after.chars().next());
        escapes.map(length).fold(label.text.len(), usize::saturating_add)
    }

    fn get(&self, letter: char) -> Option<&str> {
        let other = || self.others.iter().find(|&&(key, _)| key == letter).map(|&(_, name)| name);
        if letter == 'G' { Some(self.graph) } else { other() }
    }
}

/// The text to show, with `\n` between lines.
pub(super) fn text(label: &Id<'_>, is_record: bool, names: &Names<'_>) -> String {
    let text = match is_record {
        _ if label.is_html => without_tags(&label.text),
        true => unescape(&record_fields(&label.text), Some(names)),
        false => unescape(&label.text, Some(names)),
    };
    tidy(&html_escape::decode_html_entities(&text))
}

/// The text of a vertex that has no label; `None` if it is just the id.
pub(super) fn text_of_id(id: &str) -> Option<String> {
    id.contains('\\').then(|| tidy(&unescape(id, None)))
}

fn tidy(text: &str) -> String {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

fn unescape(text: &str, names: Option<&Names<'_>>) -> String {
    let mut plain = String::new();
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        match (c == '\\').then(|| characters.next()).flatten() {
            None => plain.push(c),
            Some('n' | 'l' | 'r') => plain.push('\n'),
            Some(letter) if letter.is_alphanumeric() => match names.and_then(|names| names.get(letter)) {
                Some(name) => plain.push_str(&unescape(name, None)),
                None => plain.extend([c, letter]),
            },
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

pub(in crate::read) fn without_tags(html: &str) -> String {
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
