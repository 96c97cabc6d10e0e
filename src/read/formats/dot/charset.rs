//! Finds the attribute `charset` in a DOT file that is not UTF-8, before the file can be decoded.

use encoding_rs::{Encoding, GBK, WINDOWS_1252};

use super::lexer::{Lexer, Token};
use super::preamble::{only_dot, opens_a_graph};
use crate::read::base::findings::Findings;
use crate::read::text::declared::encoding_named;
use crate::read::text::fence::remove_fence;

const ATTRIBUTE: &str = "charset";

/// Returns the encoding that the file declares, or `None` if it declares none or is not DOT.
///
/// In Big5 and similar encodings the second byte of a character may be a backslash, so where a string ends depends
/// on the encoding. The file is therefore decoded on trial, with two bytes a character and then with one, and a
/// declaration counts only if it names an encoding of the kind that was tried.
pub(crate) fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    bytes.windows(ATTRIBUTE.len()).find(|word| word.eq_ignore_ascii_case(ATTRIBUTE.as_bytes()))?;
    [GBK, WINDOWS_1252].into_iter().find_map(|trial| {
        let mut text = trial.decode_without_bom_handling(bytes).0.into_owned();
        remove_fence(&mut text);
        let found = first_charset(&only_dot(&text, &mut Findings::default()))?;
        (found.is_single_byte() == trial.is_single_byte()).then_some(found)
    })
}

/// Returns the first known encoding that `charset=NAME` gives to a whole graph. As in Graphviz, it means nothing on
/// a subgraph, a vertex or an edge. The parser's own lexer sees to it that comments and strings do not count.
fn first_charset(text: &str) -> Option<&'static Encoding> {
    let mut lexer = Lexer::new(text).ok().filter(|_| opens_a_graph(text))?;
    let (mut depth, mut is_for_graph) = (0isize, true);
    loop {
        match lexer.advance().ok()? {
            Token::End => return None,
            Token::Fixed("{") => depth += 1,
            Token::Fixed("}") => depth -= 1,
            // The lists after the keyword `graph` belong to the graph, so their opening brackets are skipped.
            Token::Fixed("graph" | "]") if is_for_graph => _ = lexer.accept("[").ok()?,
            Token::Fixed(bracket @ ("[" | "]")) => is_for_graph = bracket == "]",
            Token::Id(name) if depth == 1 && is_for_graph && name.text.eq_ignore_ascii_case(ATTRIBUTE) => {
                if lexer.accept("=").ok()?
                    && let Token::Id(value) = &lexer.next
                    && let Some(encoding) = encoding_named(&value.text)
                {
                    return Some(encoding.output_encoding());
                }
            }
            _ => {}
        }
    }
}
