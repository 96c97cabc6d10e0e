//! DOT: what diagrams add to a graph, its encodings, and its limits.

use serde_json::json;

use super::*;
use crate::support::{edges_of, parse, try_parse};

#[test]
fn colours_come_from_their_schemes() {
    for (attributes, colour) in [
        ("color=3 colorscheme=blues9", json!([198, 219, 239])),
        (r#"color="/set19/1""#, json!([228, 26, 28])),
        (r#"color="//2" colorscheme=Accent3"#, json!([190, 174, 212])),
        ("color=green", json!([0, 255, 0])),
        ("color=green colorscheme=svg", json!([0, 128, 0])),
        ("color=red colorscheme=blues9", json!([255, 0, 0])),
        ("color=10 colorscheme=blues9", json!(null)),
    ] {
        assert_eq!(
            as_json(&parse(format!("graph {{ a [{attributes}] }}")))["nodes"][0]["look"]["outline"],
            colour
        );
    }
}

#[test]
fn names_are_filled_into_html_like_labels() {
    let graph =
        parse(r#"digraph G { node [label=<<b>\N</b> of \G, c:\x>] "<a>" -> b [label=<<i>\T</i> to \H>] }"#);
    assert_eq!(labels(&graph), [r"<a> of G, c:\x", r"b of G, c:\x"]);
    let look = &as_json(&graph)["edges"][0]["look"];
    assert_eq!(look["label"], "<a> to b");
    assert_eq!(
        look["detail"]["content"]["lines"][0]["spans"][0],
        json!({"text": "<a>", "font": {"italic": true}})
    );
}

#[test]
fn a_glued_numeral_gets_a_note() {
    assert_eq!(edges_of(&parse("digraph { 1a -> 2b }")), "a>2");
    for (text, word) in [("digraph {\n1a -> 2b }", "1a"), ("digraph {\n1.2.3 }", "1.2.3")] {
        assert!(notes(text).starts_with("line 2: ") && notes(text).contains(word), "{}", notes(text));
    }
    assert_eq!(notes(r#"digraph { a1 -> "1a" -> 1.5 -> 2->3 }"#), "");
    assert_refused(&ReadOptions::new(), &[("graph { a [width=1in] }", 1, "1in")]);
}

#[test]
fn the_declared_charset_is_used() {
    let file =
        |before: &str, name: &[u8]| [b"digraph { ", before.as_bytes(), b"\n\"", name, b"\" }"].concat();
    for (before, name, wanted) in [
        ("charset=\"big5\"", &b"\xa4\x73"[..], "山"),
        // Its second byte is a backslash.
        ("graph [charset=\"BIG-5\"]", b"\xb3\x5c", "許"),
        ("node [color=red] graph [rankdir=LR][charset=big5]", b"\xa4\x73", "山"),
        ("charset = latin1", b"\xe9", "é"),
        ("\"charset\"=\"koi8-r\"", b"\xd1", "я"),
        ("charset=latin1", "é".as_bytes(), "é"),
    ] {
        assert_eq!(labels(&parse(file(before, name))), [wanted], "{before}");
    }
}

#[test]
fn a_charset_in_a_comment_a_string_or_a_subgraph_declares_nothing() {
    for decoy in [
        "/* charset=big5 */",
        "/*\ncharset=big5\n*/",
        "// charset=big5",
        "# charset=big5",
        "label=\"charset=big5\"",
        "label=\"one\ncharset=big5\n\"",
        r#"label="a \" charset=big5 \\""#,
        "label=<charset=big5>",
        "label=<<b>5\" charset=big5</b>>",
        "label=<<font charset=\"big5\">x</font>>",
        "my_charset=big5",
        "label=charset",
        "subgraph s { charset=big5 }",
        "{ graph [charset=big5] }",
        "node [charset=big5]",
        "edge [color=red][charset=big5]",
    ] {
        for preamble in ["", "a 5\" disk\n", "graph of charset=big5 /*\n", "// digraph { charset=big5 }\n"] {
            for (real, wanted) in [("", "¤s"), ("charset=\"iso-8859-5\"", "Єs"), ("charset=big5", "山")] {
                let start = format!("{preamble}digraph {{\n{decoy}\n{real}\n\"");
                let (graph, said) =
                    read([start.as_bytes(), b"\xa4\x73\" }"].concat(), &ReadOptions::new()).unwrap();
                assert_eq!(
                    (ids(&graph), said.contains("not UTF-8")),
                    (vec![wanted], real.is_empty()),
                    "{start}"
                );
            }
        }
    }
}

#[test]
fn a_charset_is_found_after_text_that_needs_it() {
    // In Big5 the backslash is part of a character, and in Latin-1 it escapes the quote.
    assert_eq!(ids(&parse(b"graph { \"\xb3\\\" [label=\"charset=latin1\"]; charset=big5 }")), ["許"]);
    let (graph, said) = read(b"graph { \"\xe9\\\"\"; charset=latin1 }", &ReadOptions::new()).unwrap();
    assert_eq!((ids(&graph), &*said), (vec!["é\""], ""));
}

#[test]
fn only_dot_declares_a_charset() {
    let (graph, said) = read(b"graph TD\n\xa4\x73 -->|charset=big5| b{c}\n", &ReadOptions::new()).unwrap();
    assert_eq!((ids(&graph), said.contains("not UTF-8")), (vec!["¤s", "b"], true));
}

#[test]
fn a_label_that_is_malformed_or_too_deep_is_plain_text() {
    let record = |depth: usize| format!("shape=record label=\"{}x{}\"", "{".repeat(depth), "}".repeat(depth));
    let table = |depth: usize| {
        format!("label=<{}x{}>", "<table><tr><td>".repeat(depth), "</td></tr></table>".repeat(depth))
    };
    let wide = r#"label=<<table><tr><td colspan="60000">x</td></tr></table>>"#;
    for attributes in [record(20_000), table(5_000), wide.into(), "shape=record label=\"{x\"".into()] {
        let text = format!("graph {{ a [{attributes}] }}");
        assert_eq!(labels(&parse(&text)), ["x"]);
        assert!(notes(&text).ends_with("shown as plain text"));
    }
    // The deepest that are kept still fit into a result.
    for attributes in [record(24), table(24)] {
        let text = format!("graph {{ a [{attributes}] }}");
        assert_eq!(notes(&text), "");
        crate::pictures::edited(&crate::pictures::drawn(&parse(&text)), |_| {});
    }
}

#[test]
fn limits_hold_while_reading() {
    let error = try_parse(format!("graph {{ a [{}] }}", "x=1 ".repeat(100_001))).unwrap_err();
    assert!(error.to_string().contains("more attributes than the limit"), "{error}");
}

#[test]
fn one_note_lists_what_is_ignored() {
    let text =
        r#"digraph { size="2,2"; a [image="/etc/passwd", URL="javascript:x", shape=utr, own=1, lp="1,2"] }"#;
    let ignored =
        "page settings such as size, images, rare shapes and links that could run a script or a program";
    assert_eq!(notes(text), format!("{ignored} are ignored"));
}

#[test]
fn a_new_label_replaces_a_record() {
    let mut graph = parse(r#"graph { a [shape=record, label="x|y"] }"#);
    graph.set_label("a", "new");
    assert_eq!(as_json(&graph)["nodes"][0]["look"]["detail"]["content"], json!(null));
}
