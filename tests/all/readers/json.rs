//! The kinds of JSON besides plain node-link data.

use serde_json::json;

use super::*;
use crate::support::{edges_of, parse};

#[test]
fn each_kind_is_told_by_its_fields() {
    for (text, vertices, edges) in [
        (
            r#"{"multigraph": true, "nodes": [{"id": 1}, {"id": 0}], "adjacency":
            [[{"id": 0, "key": 0}, {"id": 0, "key": 1}, {"id": 1, "key": 0}], [{"id": 1, "key": 0}, {"id": 1, "key": 1}]]}"#,
            2,
            "1-0 1-0 1-1",
        ),
        (
            r#"{"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b"}], [{"id": "a"}]]}"#,
            2,
            "a>b b>a",
        ),
        (r#"{"id": 0, "children": [{"children": [{"id": 2}], "id": 1}, {"id": 2}]}"#, 3, "0>1 1>2 0>2"),
        (r#"{"name": "a", "children": [{"name": "a"}, {"children": [], "name": "b"}]}"#, 3, "a>_1 a>b"),
        (r#"{"1": [2], "2": [1, 2], "3": []}"#, 3, "1-2 2-2"),
        (r#"{"a": {"b": {"0": {}, "1": {}}}, "b": {"c": {"weight": 1}}}"#, 3, "a>b a>b b>c"),
        (r#"{"nodes": ["edges"], "edges": ["nodes"], "elements": []}"#, 3, "nodes-edges"),
        (
            r#"{"data": [], "directed": true, "multigraph": false, "elements": {"nodes":
            [{"data": {"id": "(0, 1)", "value": [0, 1], "name": "(0, 1)"}}], "edges": [{"data": {"source": [0, 1], "target": [0, 1]}}]}}"#,
            1,
            "[0,1]>[0,1]",
        ),
        (r#"[{"data": {"source": "a", "target": "a"}}, {"group": "nodes", "data": {"id": "a"}}]"#, 1, "a-a"),
        (
            r#"{"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "a"}}]}"#,
            1,
            "a-a",
        ),
        (
            r#"{"nodes": [{"id": "a", "data": {"id": 5}}], "edges": [{"source": "a", "target": "a"}]}"#,
            1,
            "a-a",
        ),
        (
            r#"{"id": "g", "children": [{"id": 1}, {"id": 2}], "edges": [{"source": 2, "target": 1}]}"#,
            2,
            "2>1",
        ),
        (r#"{"id": "root", "children": [{"id": "a", "width": 1, "height": 1}]}"#, 1, ""),
        (r#"[{"id": "b", "parentId": "a"}, {"id": "a", "parentId": ""}]"#, 2, "a>b"),
        (r#"[{"id": "a"}, {"id": "b", "parentData": [["a", 3]]}]"#, 2, "a>b"),
        (
            r#"{"nodes": [{"data": {"id": "b"}}, {"data": "a"}], "links": [{"source": 1, "target": 0, "points": []}], "v": 1}"#,
            2,
            "a>b",
        ),
    ] {
        let graph = parse(text);
        assert_eq!((graph.vertex_count(), &*edges_of(&graph)), (vertices, edges), "{text}");
    }
    let both_ways = read(r#"{"a": ["b"], "b": ["a"]}"#, &ReadOptions::new().with_directed(true)).unwrap();
    assert_eq!(edges_of(&both_ways.0), "a>b b>a");
}

#[test]
fn numbers_are_names_or_positions_as_the_file_shows() {
    for (start, nodes, edges, has_note) in [
        (r#""multigraph": false,"#, r#"{"name": 2}, {"name": 0}, {"name": 1}"#, "2-0", false),
        (
            r#""multigraph": false,"#,
            r#"{"id": "x", "name": 2}, {"id": "y", "name": 0}, {"id": "z", "name": 1}"#,
            "x-y",
            false,
        ),
        ("", r#"{"name": 2}, {"name": 0}, {"name": 1}"#, "1-2", true),
        ("", r#"{"name": 0}, {"name": 1}, {"name": 2}"#, "2-0", false),
        ("", r#"{"name": 5}, {"name": 6}, {"name": 7}"#, "7-5", false),
        ("", r#"{"id": "2"}, {"id": "0"}, {"id": "1"}"#, "2-0", true),
    ] {
        let text = format!(r#"{{{start} "nodes": [{nodes}], "links": [{{"source": 2, "target": 0}}]}}"#);
        assert_eq!(
            (&*edges_of(&parse(&text)), notes(&text).contains("or positions")),
            (edges, has_note),
            "{text}"
        );
    }
}

#[test]
fn elk_counts_coordinates_from_the_parent() {
    let graph = as_json(&parse(
        r#"{"id": "root", "children": [{"id": "g", "x": 100, "y": 10, "children": [
        {"id": "a", "x": 0, "y": 0, "width": 2, "height": 4}, {"id": "b", "x": 50, "y": 0, "width": 2, "height": 4}]}],
        "edges": [{"sources": ["a"], "targets": ["b"], "container": "g", "labels": [{"text": "x"}],
        "sections": [{"startPoint": {"x": 1, "y": 2}, "bendPoints": [{"x": 20, "y": 30}], "endPoint": {"x": 51, "y": 2}}]}]}"#,
    ));
    assert_eq!(graph["nodes"][1], json!({"id": "b", "x": 151.0, "y": 12.0}));
    assert_eq!(graph["edges"][0]["bends"], json!([{"x": 120.0, "y": 40.0}]));
    assert_eq!(graph["edges"][0]["look"]["label"], "x");
}

#[test]
fn other_json_is_refused() {
    assert_refused(
        &ReadOptions::new(),
        &[
            (r#"{"name": "web", "dependencies": {"a": "1.0"}}"#, 1, "holds no graph"),
            (r#"{"x": [1, 2], "y": [2, 3]}"#, 1, "holds no graph"),
            (r#"{"fruit": ["fig"], "roots": ["yam"]}"#, 1, "holds no graph"),
            ("[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", 1, "matrix"),
            ("{\"nodes\": [1, 2],\n\"adjacency\": [[]]}", 2, "1 lists for 2 nodes"),
            ("[{\"id\": \"a\"},\n{\"id\": \"b\", \"parentIds\": [\"c\"]}]", 2, "parent \"c\""),
            ("{\"id\": 1, \"children\": [{\"id\": 2},\n3]}", 2, "must be an object"),
            (
                "{\"children\": [{\"id\": 2}],\n\"edges\": [{\"sources\": [2], \"targets\": [3]}]}",
                2,
                "not a node or a port",
            ),
        ],
    );
}
