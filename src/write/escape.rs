//! Users' text made safe for each format, and numbers and colours made short.

use std::fmt::{self, Write};

use super::scene::Xy;
use crate::model::Colour;

/// Prints as XML text or as the value of an attribute. Characters that XML cannot hold become U+FFFD.
pub(super) struct Xml<'a>(pub &'a str);

impl fmt::Display for Xml<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return f.write_str(self.0);
        }
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => write!(f, "&#{};", character as u32),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char('\u{fffd}'),
            _ => f.write_char(character),
        })
    }
}

/// Prints as a DOT id in quotes. DOT has no way to put one backslash before a quote or a line end,
/// so such a backslash is doubled.
pub(super) struct DotId<'a>(pub &'a str);

impl fmt::Display for DotId<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        let mut is_escaping = false;
        for character in self.0.chars() {
            if is_escaping && matches!(character, '"' | '\n') {
                f.write_char('\\')?;
            }
            match character {
                '"' => f.write_str("\\\"")?,
                '\0' => f.write_char('\u{fffd}')?,
                _ => f.write_char(character)?,
            }
            is_escaping = character == '\\' && !is_escaping;
        }
        f.write_str(if is_escaping { "\\\"" } else { "\"" })
    }
}

/// A DOT label that shows just this text.
pub(super) fn dot_label(text: &str) -> String {
    DotId(&text.replace('\\', "\\\\").replace('&', "&amp;").replace('\n', "\\n")).to_string()
}

/// Prints a length with at most two decimals. It is several times faster than `{:.2}`.
pub(super) struct Short(pub f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hundredths = (self.0 * 100.0).round() as i64;
        let (mut text, mut at, mut rest) = ([0; 24], 24, hundredths.unsigned_abs());
        while rest > 0 || at > 20 {
            at -= 1;
            (text[at], rest) = if at == 21 { (b'.', rest) } else { (b'0' + (rest % 10) as u8, rest / 10) };
        }
        if hundredths < 0 {
            f.write_char('-')?;
        }
        let text = str::from_utf8(&text[at..]).map_err(|_| fmt::Error)?;
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// Prints two lengths with a separator between them.
pub(crate) struct Pair(pub Xy, pub char);

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Short(self.0.x).fmt(f)?;
        f.write_char(self.1)?;
        Short(self.0.y).fmt(f)
    }
}

/// Prints a colour as six hexadecimal digits.
pub(super) struct Hex(pub Colour);

impl fmt::Display for Hex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "{:06x}", u32::from_be_bytes([0, red, green, blue]))
    }
}
