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
