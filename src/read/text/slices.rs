//! Helpers for parsers that work on slices of one text, and so find the line of an error from an address.

use std::borrow::Cow;

/// The line on which `slice` of `text` starts.
pub(crate) fn line_of(text: &str, slice: &str) -> usize {
    line_at(text.as_bytes(), offset_of(text, slice))
}

pub(crate) fn offset_of(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

/// The text from its first line that is neither blank nor a `#` comment.
pub(crate) fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with('#') {
        rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start();
    }
    rest
}

/// The text up to the closing quote, and what follows it. Two quotes stand for one.
pub(crate) fn unquote(text: &str, quote: char) -> Option<(Cow<'_, str>, &str)> {
    let (first, mut rest) = text.split_once(quote)?;
    let mut whole = Cow::from(first);
    while let Some(more) = rest.strip_prefix(quote) {
        let (part, after) = more.split_once(quote)?;
        whole.to_mut().push(quote);
        whole.to_mut().push_str(part);
        rest = after;
    }
    Some((whole, rest))
}

pub(crate) fn line_at(bytes: &[u8], offset: usize) -> usize {
    1 + bytes[..offset].iter().filter(|&&byte| byte == b'\n').count()
}
