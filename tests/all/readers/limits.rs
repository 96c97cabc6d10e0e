//! Past a limit comes a refusal that names it; just below, the file is read.

use super::*;
use crate::support::{parse, try_parse};

fn nested(start: &str, open: &str, close: &str, end: &str, depth: usize) -> String {
    [start, &open.repeat(depth), &close.repeat(depth), end].concat()
}

#[test]
fn depth_is_limited() {
    for (start, open, close, end, limit) in [
        ("graph { a ", "{", "}", "}", 1000),
        ("graph [ node [ id 1 ] ", "x [ ", "] ", "]", 999),
        ("<graphml><graph><node id='a'/>", "<x>", "</x>", "</graph></graphml>", 198),
        ("{\"nodes\": [1], \"edges\": [], \"x\": ", "[", "]", "}", 99),
    ] {
        assert_eq!(parse(nested(start, open, close, end, limit)).vertex_count(), 1);
        for depth in [limit + 1, 200_000] {
            assert_refused(
                &ReadOptions::new(),
                &[(&nested(start, open, close, end, depth), 1, "deeper than the limit")],
            );
        }
    }
}

#[test]
fn a_tree_may_have_any_depth() {
    assert_eq!(parse(nested("", "(", ")", ";", 50_000)).vertex_count(), 50_001);
    assert_eq!(parse(nested("", r#"{"name": "a", "children": ["#, "]}", "", 5000)).edges().len(), 4999);
}

#[test]
fn a_few_bytes_cannot_ask_for_a_huge_graph() {
    let side = |letter: &str| (0..8000).map(|number| format!("{letter}{number} ")).collect::<String>();
    let complete = format!("graph {{ {{{}}} -- {{{}}} }}", side("a"), side("b"));
    assert_refused(
        &ReadOptions::new(),
        &[
            ("p tw 4000000000 1\n1 2\n", 1, "limit of 20000000"),
            ("p tw 2 4000000000\n1 2\n", 1, "limit of 50000000"),
            ("p ocr 18446744073709551615 2 1\n1 2\n", 1, "limit of 20000000"),
            ("DQc\n:~~~~~~~~\n", 2, "limit of 20000000"),
            (&complete, 1, "limit of 50000000"),
            (
                &format!("graph {{ node [label=\"{}\"] {} }}", r"\N".repeat(30_000), "x".repeat(30_000)),
                1,
                "expand",
            ),
        ],
    );
}

#[test]
fn entities_are_limited_and_load_nothing() {
    let with = |entities: &str, id: &str| {
        format!("<!DOCTYPE graphml [{entities}]>\n<graphml><graph><node id='{id}'/></graph></graphml>")
    };
    assert_eq!(ids(&parse(with("<!ENTITY e 'x'>", "&e;&e;"))), ["xx"]);
    assert_refused(
        &ReadOptions::new(),
        &[
            (&with("<!ENTITY a 'x'><!ENTITY b '&a;&a;'>", "&b;"), 1, "plain text"),
            (&with(&format!("<!ENTITY a '{}'>", "x".repeat(10_000)), &"&a;".repeat(10_000)), 2, "16 MiB"),
            (&with("<!ENTITY a SYSTEM 'Cargo.toml'>", "&a;"), 2, "unknown entity"),
        ],
    );
}

#[test]
fn a_gzip_bomb_is_refused() {
    let piece = gzip(&vec![b'a'; 1 << 20]);
    let error = try_parse(piece.repeat(4000)).unwrap_err();
    assert!(error.to_string().contains("200 times its size"), "{error}");
}

#[test]
fn limits_hold_before_memory_is_taken() {
    let side = |letter: &str, count: usize| (0..count).map(|at| format!("{letter}{at}")).collect::<Vec<_>>();
    let complete =
        |count| format!("graph TD\n{} --> {}", side("a", count).join(" & "), side("b", count).join(" & "));
    let ends = format!("[{}\"a\"]", "\"a\",".repeat(8000));
    let elk =
        format!(r#"{{"children": [{{"id": "a"}}], "edges": [{{"sources": {ends}, "targets": {ends}}}]}}"#);
    assert_refused(
        &ReadOptions::new(),
        &[
            (&format!("({});", ",".repeat(21_000_000)), 1, "limit of 20000000"),
            (&format!("(a,b){}", ";".repeat(1_100_000)), 0, "limit of 1000000"),
            (&format!("a,b\nb{}", ",c".repeat(300_000)), 2, "limit of 250000"),
            ("*Vertices 21000000\n", 1, "limit of 20000000"),
            (&"*Vertices 15000000\n".repeat(2), 2, "limit of 20000000"),
            (&complete(8000), 2, "limit of 50000000"),
            (&complete(5000), 1, "limit of 256 MiB"),
            (&format!("graph TD\n{}", "subgraph\n".repeat(1001)), 1002, "deeper than the limit"),
            (&elk, 1, "limit of 50000000"),
        ],
    );
}

#[test]
fn endless_blank_lines_are_refused() {
    for start in ["", "DQc\n"] {
        let endless = std::io::Read::chain(start.as_bytes(), std::io::repeat(b'\n'));
        let graphs =
            Reader::new(endless, "input", &from("graph6")).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        assert!(graphs.unwrap_err().to_string().contains("limit of 8 MiB"));
    }
}
