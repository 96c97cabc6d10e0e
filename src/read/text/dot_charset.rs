//! The encoding that a DOT file declares. It is looked for in the bytes, since they cannot be parsed without it.

use encoding_rs::Encoding;

const ATTRIBUTE: &[u8] = b"charset";
/// How far back a line is searched for the start of a comment or a string, which keeps the search linear.
const LINE_LIMIT: usize = 1000;

/// That of the first `charset` in a graph's braces that is in no comment or string on its line.
pub(crate) fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let brace = bytes.iter().position(|&byte| byte == b'{')?;
    let keyword = bytes.windows(5).position(|word| word.eq_ignore_ascii_case(b"graph"))?;
    let mut starts = (brace.max(keyword)..bytes.len()).filter(|&at| bytes[at..].starts_with(ATTRIBUTE));
    starts.find_map(|at| {
        let after = &bytes[at + ATTRIBUTE.len()..];
        let (is_quoted, after) = after.strip_prefix(b"\"").map_or((false, after), |rest| (true, rest));
        let value = after.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start();
        let value = value.strip_prefix(b"\"").unwrap_or(value);
        let name: Vec<u8> = value
            .iter()
            .copied()
            .take_while(|&byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
            .collect();

        let line = bytes[at.saturating_sub(LINE_LIMIT)..at].rsplit(|&byte| byte == b'\n').next()?;
        let outside_strings = || line.split(|&byte| byte == b'"').step_by(2);
        let has_comment =
            outside_strings().any(|code| code.contains(&b'#') || code.windows(2).any(|two| two == b"//"));
        let is_in_string = line.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
        let joined: Vec<u8> = name.iter().copied().filter(|&byte| byte != b'-').collect();
        let encoding =
            Encoding::for_label_no_replacement(&name).or(Encoding::for_label_no_replacement(&joined));
        encoding.filter(|_| !has_comment && is_in_string == is_quoted).map(Encoding::output_encoding)
    })
}
