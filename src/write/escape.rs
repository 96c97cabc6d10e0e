//! Users' text, made safe for each format.

use std::fmt::{self, Write};

/// Prints as XML text or as the value of an attribute. Characters that XML cannot hold become U+FFFD.
pub(super) struct Xml<'a>(pub &'a str);

impl fmt::Display for Xml<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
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
