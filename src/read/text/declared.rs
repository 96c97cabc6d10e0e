//! The encoding that a text declares within itself.

use encoding_rs::Encoding;

/// It also takes "latin-1" and "big-5".
pub(crate) fn encoding_named(name: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .or_else(|| Encoding::for_label_no_replacement(name.replace('-', "").as_bytes()))
}

pub(crate) fn in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, after) = std::str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = after.split(['"', '\'']).nth(1)?;
    // A declaration of UTF-16 that can be read as ASCII is wrong; `output_encoding` makes it UTF-8.
    Encoding::for_label(label.as_bytes()).map(Encoding::output_encoding)
}

/// DOT's `charset=NAME`. The same words in a comment or inside a label do not count.
pub(crate) fn in_dot(bytes: &[u8]) -> Option<&'static Encoding> {
    let (mut rest, mut last, mut is_graph) = (bytes, [&bytes[..0]; 2], false);
    loop {
        rest = rest.trim_ascii_start();
        let token = rest.split_off(..token_length(rest)?)?;
        if token.starts_with(b"//") || token.starts_with(b"/*") || token.starts_with(b"#") {
            continue;
        }
        let word = token.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\"")).unwrap_or(token);
        if is_graph && last[0].eq_ignore_ascii_case(b"charset") && last[1] == b"=" {
            return encoding_named(std::str::from_utf8(word).ok()?).map(Encoding::output_encoding);
        }
        is_graph |= word.eq_ignore_ascii_case(b"graph") || word.eq_ignore_ascii_case(b"digraph");
        last = [last[1], word];
    }
}

/// `None` at the end of the text.
fn token_length(text: &[u8]) -> Option<usize> {
    let is_in_word =
        |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii() || matches!(byte, b'_' | b'-');
    Some(match text {
        [] => return None,
        [b'#', ..] | [b'/', b'/', ..] => text.iter().position(|&byte| byte == b'\n')?,
        [b'/', b'*', inside @ ..] => inside.windows(2).position(|two| two == b"*/")? + 4,
        [b'"', ..] => {
            // In Big5, the second byte of a character may be a backslash.
            let is_escaped =
                |at: usize| text[at - 1] == b'\\' && text[at - 2].is_ascii() && text[at - 2] != b'\\';
            (1..text.len()).find(|&at| text[at] == b'"' && !is_escaped(at))? + 1
        }
        _ => text.iter().take_while(|byte| is_in_word(byte)).count().max(1),
    })
}
