//! The syntax of GML: keys with values or lists, kept flat so that depth costs no recursion.

use std::borrow::Cow;

use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::limits::{DEPTH_LIMIT, reserve, too_deep};
use crate::read::shared::geometry::number;
use crate::read::text::slices::{after_comments, line_of};

pub(super) struct GmlEntry<'a> {
    key: &'a str,
    /// A word, a string with its quotes, or "[".
    value: &'a str,
    /// The number of entries inside it, at any depth.
    size: usize,
}

/// An entry with all that is inside it.
#[derive(Clone, Copy)]
pub(super) struct Subtree<'a>(&'a [GmlEntry<'a>]);

impl<'a> Subtree<'a> {
    /// The whole file, from what `parse` returned.
    pub fn root(entries: &'a [GmlEntry<'a>]) -> Self {
        Self(entries)
    }

    /// A slice of the file.
    pub fn key(self) -> &'a str {
        self.0[0].key
    }

    /// The items in this list that have the key, in any letter case.
    pub fn all(self, key: &str) -> impl Iterator<Item = Self> {
        let mut rest = &self.0[1..];
        let subtrees = std::iter::from_fn(move || rest.split_off(..1 + rest.first()?.size).map(Self));
        subtrees.filter(move |subtree| subtree.key().eq_ignore_ascii_case(key))
    }

    pub fn list(self, key: &str) -> Option<Self> {
        self.all(key).find(|subtree| subtree.is_list())
    }

    pub fn is_list(self) -> bool {
        self.0[0].value == "["
    }

    /// As it is written, with any quotes.
    pub fn raw(self, key: &str) -> Option<&'a str> {
        self.all(key).find(|subtree| !subtree.is_list()).map(|subtree| subtree.0[0].value)
    }

    pub fn text(self, key: &str) -> Option<Cow<'a, str>> {
        let raw = self.raw(key)?;
        let Some(string) = raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
            return Some(raw.into());
        };
        Some(if string.contains("\\\"") {
            html_escape::decode_html_entities(&string.replace("\\\"", "\"")).into_owned().into()
        } else {
            html_escape::decode_html_entities(string)
        })
    }

    pub fn number(self, key: &str) -> Option<f64> {
        number(self.raw(key)?.trim_matches('"'))
    }

    pub fn pair(self, [first, second]: [&str; 2]) -> Option<[f64; 2]> {
        Some([self.number(first)?, self.number(second)?])
    }
}

/// The first entry is a list that stands for the file.
pub(super) fn parse(text: &str) -> Result<Vec<GmlEntry<'_>>, ReadFlaw> {
    let flaw = |slice: &str, cause: String| ReadFlaw::at(line_of(text, slice), cause);
    let mut entries = vec![GmlEntry { key: &text[..0], value: "[", size: 0 }];
    let (mut rest, mut open) = (text, Vec::new());
    let mut next = || {
        rest = after_comments(rest);
        let length = token_length(rest)
            .ok_or_else(|| flaw(rest, "the string that starts here is never closed".into()))?;
        let token;
        (token, rest) = rest.split_at(length);
        Ok::<_, ReadFlaw>(token)
    };
    loop {
        let key = next()?;
        if key.is_empty() {
            break;
        } else if key == "]" {
            let list: usize = open.pop().ok_or_else(|| flaw(key, "this ']' closes no list".into()))?;
            entries[list].size = entries.len() - list - 1;
            continue;
        } else if key.starts_with(['[', '"']) {
            return Err(flaw(key, format!("expected a key, but found {}", excerpt(key))));
        }
        let value = next()?;
        match value {
            "" | "]" => return Err(flaw(key, format!("the key {} has no value", excerpt(key)))),
            "[" if open.len() == DEPTH_LIMIT => return Err(flaw(key, too_deep("lists", DEPTH_LIMIT))),
            "[" => open.push(entries.len()),
            _ => {}
        }
        reserve(&mut entries, 1).map_err(|cause| flaw(key, cause))?;
        entries.push(GmlEntry { key, value, size: 0 });
    }
    match open.last() {
        Some(&list) => Err(flaw(entries[list].key, "the list that starts here is never closed".into())),
        None => Ok(entries),
    }
}

/// 0 at the end of the text; `None` for a string with no end.
fn token_length(text: &str) -> Option<usize> {
    if text.starts_with(['[', ']']) {
        return Some(1);
    } else if !text.starts_with('"') {
        return Some(
            text.find(|c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"')).unwrap_or(text.len()),
        );
    }
    // OGDF escapes quotes with a backslash. GML itself does not, so "C:\" may end a line or a list.
    let closes = |&at: &usize| {
        !text[..at].ends_with('\\') || text[at + 1..].trim_start_matches([' ', '\t']).starts_with(['\n', ']'])
    };
    text.match_indices('"').skip(1).map(|(at, _)| at).find(closes).map(|at| at + 1)
}
