//! Users' text made safe for each format, and numbers and colours made short.

use std::fmt::{self, Write};
use std::io;

use crate::look::Colour;
use crate::place::geometry::Xy;

/// Prints as XML text or as the value of an attribute. Characters that XML cannot hold become U+FFFD.
pub(crate) struct Xml<'a>(pub &'a str);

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
pub(crate) struct DotId<'a>(pub &'a str);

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
pub(crate) fn dot_label(text: &str) -> String {
    DotId(&text.replace('\\', "\\\\").replace('&', "&amp;").replace('\n', "\\n")).to_string()
}

/// Prints a length with at most two decimals. It is several times faster than `{:.2}`.
pub(crate) struct Short(pub f64);

impl Short {
    /// The same text as it prints, without the cost of a formatter.
    pub fn write(&self, out: &mut impl io::Write) -> io::Result<()> {
        out.write_all(self.spelled(&mut [0; _]))
    }

    /// The buffer holds a sign, a point and the digits of any `i64`.
    #[inline]
    fn spelled<'a>(&self, buffer: &'a mut [u8; 22]) -> &'a [u8] {
        let hundredths = (self.0 * 100.0 + 0.5f64.copysign(self.0)) as i64;
        let (mut whole, fraction) =
            (hundredths.unsigned_abs() / 100, (hundredths.unsigned_abs() % 100) as u8);
        let point = buffer.len() - 3;
        buffer[point..].copy_from_slice(&[b'.', b'0' + fraction / 10, b'0' + fraction % 10]);
        let end = buffer.len() - usize::from(fraction % 10 == 0) - 2 * usize::from(fraction == 0);
        let mut start = point;
        while whole > 0 || start == point {
            start -= 1;
            (buffer[start], whole) = (b'0' + (whole % 10) as u8, whole / 10);
        }
        buffer[start - 1] = b'-';
        &buffer[start - usize::from(hundredths < 0)..end]
    }
}

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(str::from_utf8(self.spelled(&mut [0; _])).map_err(|_| fmt::Error)?)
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
pub(crate) struct Hex(pub Colour);

impl Hex {
    pub fn digits(&self) -> [u8; 6] {
        std::array::from_fn(|at| b"0123456789abcdef"[usize::from(self.0[at / 2] >> (4 - at % 2 * 4) & 15)])
    }
}

impl fmt::Display for Hex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "{:06x}", u32::from_be_bytes([0, red, green, blue]))
    }
}
