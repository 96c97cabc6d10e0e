//! DOT: its grammar, labels, looks and ranks.

use serde_json::json;

use super::*;
use crate::support::{edges_of, parse, try_parse};

#[test]
fn the_grammar_is_read_whole() {
    for (text, edges) in [
        ("graph { a -- b -- c }", "a-b b-c"),
        ("DiGraph G { a -> {b c} -> d }", "a>b a>c b>d c>d"),
        ("graph { a,b--c }", "a-c b-c"),
        (r#"graph { "x"+"y" -- Zürich }"#, "xy-Zürich"),
        ("strict graph { a--b; b--a; a--a }", "a-b a-a"),
        ("graph { a--b; b--a }", "a-b b-a"),
        ("graph { a--b [key=1]; b--a [key=1]; a--b [key=2] }", "a-b a-b"),
        ("digraph { a:p:n -> b:sw [color=red; x=1][y=2] }", "a>b"),
        ("digraph { subgraph s { a } subgraph s { b } subgraph s {} -> c }", "a>c b>c"),
        ("digraph { {a -> b} -> {c {d}} }", "a>b a>c a>d b>c b>d"),
        ("/* c */ graph { // c\n# 1\n rankdir=LR; node [shape=box] 1.5 -- <b> }", "1.5-b"),
        ("graph { \"a\\\nb\" -- \"c\\\"d\" }", "ab-c\"d"),
    ] {
        assert_eq!(edges_of(&parse(text)), edges, "{text}");
    }
    let graphs = try_parse("graph { a } digraph { b }").unwrap();
    assert_eq!(graphs.iter().map(|graph| graph.name()).collect::<Vec<_>>(), ["input", "input#2"]);
}

#[test]
fn labels_become_plain_text() {
    let text = r#"graph { a [label="x\ny"] b [label=<<b>p</b>&amp;q>] node [label="<\N>"] c; d [shape=record label="<f> l|r"] }"#;
    assert_eq!(labels(&parse(text)), ["x\ny", "p&q", "<c>", "l | r"]);
}

#[test]
fn looks_follow_the_scope_of_defaults() {
    let graph = as_json(&parse(
        r##"digraph { rankdir=LR; early
            node [shape=box, color=red]
            { node [style="filled,rounded", fillcolor="#00f"] inner }
            late [fontcolor="0.5 1 1"]
            edge [style=dashed] early -> late [label="\T to \H", color="green:blue", dir=both, penwidth=3]
            late -> inner [style=solid, arrowhead=none] }"##,
    ));
    let looks =
        |part: &str| graph[part].as_array().unwrap().iter().map(|row| row["look"].clone()).collect::<Value>();
    assert_eq!(
        looks("nodes"),
        json!([
            null,
            {"shape": "rounded-box", "fill": [0, 0, 255], "outline": [255, 0, 0]},
            {"shape": "box", "outline": [255, 0, 0], "text": [0, 255, 255]},
        ])
    );
    assert_eq!(
        looks("edges"),
        json!([
            {"label": "early to late", "colour": [0, 255, 0], "bold": true, "dotted": true, "arrows": [true, true],
             "detail": {"dashed": true, "pen_width": 3.0}},
            {"arrows": [false, false]},
        ])
    );
    assert_eq!(graph["left_to_right"], true);
}

#[test]
fn ranks_become_pins() {
    for (body, pins) in [
        ("{rank=same; a b} {c d; rank=MIN}", "same(a, b) min(c, d)"),
        (
            "subgraph s {graph [rank=sink] a} subgraph s {b} {rank=source c} {rank=max d}",
            "sink(a, b) source(c) max(d)",
        ),
        ("{rank=same; a -> b; {c}}", "same(a, b, c) order(a, b)"),
        ("subgraph cluster_1 { {rank=min; a b} }", "same(a, b) cluster(cluster_1)"),
        ("rank=same; a b", ""),
        ("{rank=same; a} {rank=min} a [rank=max]", ""),
    ] {
        let graph = parse(format!("digraph {{ {body} }}"));
        assert_eq!(
            graph.pins().iter().map(|pin| pin.to_string()).collect::<Vec<_>>().join(" "),
            pins,
            "{body}"
        );
    }
}

#[test]
fn what_is_ignored_is_said_once() {
    let text =
        "digraph { subgraph cluster_a { a:n -> b:s [weight=2] } subgraph cluster_b { c -> d [weight=3] } }";
    assert_eq!(notes(text), "weights are ignored");
    assert_eq!(notes("digraph { a -> b }"), "");
    assert!(notes("digraph { {rank=top; a b} }").starts_with("ranks other than same"));
}

#[test]
fn errors_give_the_line_and_the_cause() {
    assert_refused(
        &ReadOptions::new(),
        &[
            ("graph {\n a -> b }", 2, "'--'"),
            ("graph {\n a -- \n}", 3, "the other end"),
            ("graph {\n\"a -- b }", 2, "never closed"),
            ("graph {\n a [label=<<b>] }", 2, "never closed"),
            ("graph {\n b -- \"\"+", 2, "a quoted string"),
            ("graph {\n a -- b\n", 2, "'}'"),
            ("graph {\n\n a.b -- c }", 3, "needs double quotes"),
        ],
    );
}
