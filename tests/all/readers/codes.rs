//! The graph6 family, planar_code and the `.gr` files.

use serde_json::json;

use super::*;
use crate::support::{edges_of, parse, try_parse};

/// K4, with each vertex's neighbours in clockwise order.
pub const TETRAHEDRON: &[u8] = b"\x04\x02\x03\x04\0\x01\x04\x03\0\x01\x02\x04\0\x01\x03\x02\0";

#[test]
fn the_graph6_family_is_read_as_a_stream() {
    let graphs = try_parse(">>graph6<<DQc\n:Fa@x^\n\n&DI?AO?\r\n:An\n?\n").unwrap();
    let found: Vec<_> =
        graphs.iter().map(|graph| (graph.name(), graph.vertex_count(), edges_of(graph))).collect();
    let expected = [
        ("DQc", 5, "0-2 1-3 0-4 3-4"),
        (":Fa@x^", 7, "0-1 0-2 1-2 5-6"),
        ("&DI?AO?", 5, "0>2 0>4 3>1 3>4"),
        (":An", 2, "0-1"),
        ("?", 0, ""),
    ];
    assert_eq!(found, expected.map(|(name, count, edges)| (name, count, edges.to_owned())));
}

#[test]
fn planar_code_is_read_in_every_width_and_byte_order() {
    let wide = |order: fn(u16) -> [u8; 2]| {
        [0].into_iter().chain(TETRAHEDRON.iter().flat_map(|&byte| order(byte.into()))).collect::<Vec<u8>>()
    };
    let (big, little) = (wide(u16::to_be_bytes), wide(u16::to_le_bytes));
    for (header, body) in [
        ("", TETRAHEDRON),
        (">>planar_code<<", TETRAHEDRON),
        (">>planar_code<<", &big),
        (">>planar_code<<", &little),
        (">>planar_code be<<", &big),
        (">>planar_code le<<", &little),
        ("", &little),
    ] {
        let graphs =
            try_parse(gzip(&[header.as_bytes(), body, body, header.as_bytes(), body].concat())).unwrap();
        assert_eq!(graphs.len(), 3);
        for graph in &graphs {
            assert_eq!(edges_of(graph), "1-2 1-3 1-4 2-3 2-4 3-4");
            assert_eq!(as_json(graph)["embedding"]["rotations"]["2"], json!(["1", "4", "3"]));
        }
    }
    assert_eq!(as_json(&parse("4 bcd,adc,abd,acb\n"))["embedding"]["rotations"]["b"], json!(["a", "d", "c"]));
}

#[test]
fn bad_planar_code_names_the_graph() {
    for (second, cause) in [
        (&b"\x02\x02\0"[..], "ends inside it"),
        (b"\x02\x03\0\x01\0", "vertex 1 has the neighbour 3"),
        (b"\x02\x02\0\0", "1-2 is listed at only one of its ends"),
        (b">>planar_cod<<", "header"),
    ] {
        let error = try_parse([TETRAHEDRON, second].concat()).unwrap_err().to_string();
        assert!(error.starts_with("input: graph 2 ") && error.contains(cause), "{error}");
    }
}

#[test]
fn pace_and_dimacs_count_their_vertices() {
    for (text, count, edges) in [
        ("c remark\np tw 4 2\n1 2\nc again\n2 3\n", 4, "1-2 2-3"),
        ("P EDGE 3 1\nE 3 1\n", 3, "3-1"),
        ("p sp 2 2\na 1 2 7\na 2 1 7\n", 2, "1>2 2>1"),
        ("p ocr 2 3 2\n1 3\n2 5\n", 5, "1-3 2-5"),
        ("p ocr 1 1 1 1\n2\n1\n1 2\n", 2, "1-2"),
    ] {
        let graph = parse(text);
        assert_eq!((graph.vertex_count(), &*edges_of(&graph)), (count, edges), "{text}");
    }
}

#[test]
fn errors_give_the_line_and_the_cause() {
    assert_refused(
        &ReadOptions::new(),
        &[
            ("DQc\nDQ\n", 2, "3 characters"),
            ("DQc\nD c\n", 2, "no character ' '"),
            ("DQ\n", 1, "3 characters"),
            ("2 b,a\n2 b,c\n", 2, "none of the 2 vertices"),
            ("p tw 2 1\n1 3\n", 2, "none of the vertices 1 to 2"),
            ("p tw 2 1\n\n1\n", 3, "no second end"),
            ("c\np tw 3 2\n1 2\n", 2, "cut short"),
            ("p cnf 2 1\n1 -2 0\n", 1, "holds no graph"),
        ],
    );
}
