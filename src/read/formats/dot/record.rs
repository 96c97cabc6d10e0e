//! The fields of a record.

use std::iter::Peekable;
use std::str::Chars;

use super::label::{self, EscapeNames, NESTING_LIMIT};
use crate::look::{Content, Field};

/// `None` if the braces do not match, or nest too deep.
pub(super) fn parse(text: &str, names: &EscapeNames<'_>) -> Option<Content> {
    fields(&mut text.chars().peekable(), names, 0)
}

/// Reads up to the closing brace, or at depth 0 to the end.
fn fields(rest: &mut Peekable<Chars<'_>>, names: &EscapeNames<'_>, depth: usize) -> Option<Content> {
    let mut all = Vec::new();
    loop {
        all.push(field(rest, names, depth)?);
        match (rest.next(), depth) {
            (Some('|'), _) => {}
            (None, 0) | (Some('}'), 1..) => return Some(Content::Fields(all)),
            _ => return None,
        }
    }
}

fn field(rest: &mut Peekable<Chars<'_>>, names: &EscapeNames<'_>, depth: usize) -> Option<Field> {
    let (mut port, mut text) = (None, words(rest));
    if rest.next_if_eq(&'<').is_some() {
        port = Some(label::plain(&words(rest), names));
        rest.next_if_eq(&'>')?;
        let after = words(rest);
        text = if text.is_empty() || after.is_empty() { text + &after } else { format!("{text} {after}") };
    }
    if text.is_empty() && rest.next_if_eq(&'{').is_some() {
        let content = (depth < NESTING_LIMIT).then(|| fields(rest, names, depth + 1))??;
        return words(rest).is_empty().then_some(Field { port, content });
    }
    Some(Field { port, content: label::lines(&text, names) })
}

/// The text up to the next character of the grammar, with its escapes. Blanks shrink to one, and to none at the ends.
fn words(rest: &mut Peekable<Chars<'_>>) -> String {
    let (mut text, mut has_blank) = (String::new(), false);
    while let Some(character) = rest.next_if(|next| !"{}|<>".contains(*next)) {
        if character.is_ascii_whitespace() {
            has_blank = !text.is_empty();
            continue;
        }
        text.extend(std::mem::take(&mut has_blank).then_some(' '));
        text.push(character);
        text.extend(rest.next_if(|_| character == '\\'));
    }
    text
}
