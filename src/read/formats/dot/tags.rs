//! The tags and the text of an HTML-like label.

use std::borrow::Cow;

pub(super) enum HtmlToken<'a> {
    Text(&'a str),
    Open(HtmlTag<'a>),
    /// Its name, in lower case.
    Close(String),
}

pub(super) struct HtmlTag<'a> {
    /// In lower case.
    pub name: String,
    /// Whether it closes itself.
    pub is_empty: bool,
    attributes: &'a str,
}

/// Comments are left out.
pub(super) struct HtmlTokens<'a>(pub &'a str);

impl<'a> Iterator for HtmlTokens<'a> {
    type Item = HtmlToken<'a>;

    fn next(&mut self) -> Option<HtmlToken<'a>> {
        while let Some(comment) = self.0.strip_prefix("<!--") {
            self.0 = comment.split_once("-->").map_or("", |(_, after)| after);
        }
        let Some(rest) = self.0.strip_prefix('<') else {
            let text;
            (text, self.0) = self.0.split_at(self.0.find('<').unwrap_or(self.0.len()));
            return (!text.is_empty()).then_some(HtmlToken::Text(text));
        };
        let tag;
        (tag, self.0) = rest.split_once('>').unwrap_or((rest, ""));
        if let Some(name) = tag.strip_prefix('/') {
            return Some(HtmlToken::Close(name.trim().to_ascii_lowercase()));
        }
        let (name, attributes) =
            tag.split_at(tag.find(|c: char| c.is_whitespace() || c == '/').unwrap_or(tag.len()));
        Some(HtmlToken::Open(HtmlTag {
            name: name.to_ascii_lowercase(),
            is_empty: tag.ends_with('/'),
            attributes,
        }))
    }
}

impl<'a> HtmlTag<'a> {
    /// The value of an attribute, whose name may be in any letter case.
    pub fn get(&self, wanted: &str) -> Option<Cow<'a, str>> {
        let mut rest = self.attributes;
        loop {
            let (name, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let quote = after.chars().next().filter(|first| matches!(first, '"' | '\''))?;
            let value;
            (value, rest) = after[1..].split_once(quote)?;
            if name.trim().eq_ignore_ascii_case(wanted) {
                return Some(html_escape::decode_html_entities(value));
            }
        }
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        crate::read::shared::geometry::number(self.get(name)?.trim())
    }
}
