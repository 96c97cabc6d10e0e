//! Mermaid's flowcharts. Where Mermaid 11 accepts a text, the vertices, edges and subgraphs are those that it finds.

use serde_json::json;

use super::*;
use crate::support::{edges_of, parse, try_parse};

fn chart(statements: &str) -> Graph {
    parse(format!("flowchart TD\n{statements}\n"))
}

#[test]
fn statements_give_edges() {
    for (statements, edges) in [
        ("a-->b---c; c-.->d", "a>b b>c c>d"),
        ("a --- b === c", "a-b b-c"),
        ("a & b --> c & d --> e", "a>c a>d b>c b>d c>e d>e"),
        ("a\n  ==> b\nb -->\n c %% remark\n%% c --> d", "a>b b>c"),
        ("my-node --> a.b --> 山 --> End --> endpoint", "my-node>a.b a.b>山 山>End End>endpoint"),
        ("dev---ops", "dev>ps"),
        ("a e1@--> b\ne1@{ animate: true }\nb:::x ~~~ c", "a>b b>c"),
        ("accTitle: a --> b\naccDescr {\n c --> d }\nclick a call f()\ndirection --> x", "direction>x"),
    ] {
        assert_eq!(edges_of(&chart(statements)), edges);
    }
    assert_eq!(ids(&chart("a e1@--> b\ne1@{ animate: true }")), ["a", "b"]);
    assert_eq!(edges_of(&parse("GRAPH lr\nSUBGRAPH X\nA --> B\nEND")), "A>B");
}

#[test]
fn links_have_labels_and_looks() {
    for (link, look) in [
        ("-- a-b ---->", json!({"label": "a-b"})),
        ("--> |\"x | y\"|", json!({"label": "x | y"})),
        ("-. a.b ..->", json!({"label": "a.b", "dotted": true})),
        ("<== \"a == b\" ==>", json!({"label": "a == b", "bold": true, "arrows": [true, true]})),
        ("~~~", json!({"arrows": [false, false], "detail": {"invisible": true}})),
        ("--o", json!({"detail": {"ends": [{}, {"arrowhead": "dot"}]}})),
        ("---", json!(null)),
        ("--- c -->", json!({"arrows": [false, false]})),
    ] {
        assert_eq!(as_json(&chart(&format!("a {link} b")))["edges"][0]["look"], look, "{link}");
    }
}

#[test]
fn nodes_have_labels_and_shapes() {
    for (node, label, shape) in [
        ("a", "a", "box"),
        ("a([ x; y ])", "x; y", "rounded-box"),
        ("a((\"(x)\"))", "(x)", "circle"),
        ("a(((x)))", "x", "double-circle"),
        ("a{x<br/>y < z}", "x\ny < z", "diamond"),
        ("a{{#quot;#9829; #1}}", "\"♥ #1", "hexagon"),
        ("a[/x/y\\]", "x/y", "box"),
        ("a>fa:fa-ban x]", "x", "box"),
        ("a[\"`**x** _y_\n  snake_case`\"]", "x y\nsnake_case", "box"),
        ("a[old]\na@{ shape: decision, label: \"x, }\" }\na", "x, }", "diamond"),
    ] {
        let graph = chart(node);
        assert_eq!(
            (labels(&graph), &as_json(&graph)["nodes"][0]["look"]["shape"]),
            (vec![label], &json!(shape))
        );
    }
    assert_eq!(as_json(&chart("a[(x)]"))["nodes"][0]["look"]["detail"]["contour"], "cylinder");
}

#[test]
fn styles_and_directions_become_looks() {
    let graph = as_json(&parse(
        "---\ntitle: \"Plan\"\n---\n%%{init: {\n'theme': 'dark' } }%%\ngraph RL\na:::hot --> b & c\nclass b, c hot\n\
         classDef hot fill:#f00,color:#fff;\nclassDef default stroke:#00f\nstyle c fill:#0f0\nlinkStyle 1 stroke:red",
    ));
    assert_eq!(
        graph["nodes"][1]["look"],
        json!({"shape": "box", "fill": [255, 0, 0], "outline": [0, 0, 255], "text": [255, 255, 255]})
    );
    assert_eq!(graph["nodes"][2]["look"]["fill"], json!([0, 255, 0]));
    assert_eq!([0, 1].map(|at| &graph["edges"][at]["look"]["colour"]), [&json!(null), &json!([255, 0, 0])]);
    assert_eq!([&graph["left_to_right"], &graph["look"]["reversed"]], [true, true]);
    assert!(graph["look"]["title"].to_string().contains("Plan"));
}

#[test]
fn subgraphs_are_clusters() {
    let text = "graph TB\nc --> a\nsubgraph outer [Title]\n b --> a\n subgraph inner\n a --> outer\n end\nend\n\
        subgraph two words\n b & c\nend\nsubgraph empty\nend\nd --> outer";
    let graph = as_json(&parse(text));
    assert_eq!(ids(&parse(text)), ["c", "a", "b", "empty", "d"]);
    let clusters = [("outer", vec!["a", "b"]), ("subGraph2", vec!["c"]), ("inner", vec!["a"])];
    assert_eq!(graph["pins"], json!(clusters.map(|cluster| json!({"cluster": cluster}))));
    assert!(graph["look"]["clusters"]["outer"].to_string().contains("Title"));
    assert_eq!(graph["edges"][3]["look"]["detail"]["ends"][1]["cluster"], "outer");
    assert!(notes(text).contains("a link from a subgraph"));
}

#[test]
fn markdown_may_hold_several_diagrams() {
    let text = "<p>Logo</p>\n\n```sh\ngraph TD\n```\n\n```mermaid\npie\n```\n\n  ~~~ Mermaid\n  graph LR\n  a --> b\n  ~~~\n\n\
        ````{mermaid}\nflowchart\nc --> d\n````\n";
    assert_eq!(try_parse(text).unwrap().iter().map(edges_of).collect::<Vec<_>>(), ["a>b", "c>d"]);
    assert!(notes(text).contains("\"pie\" on line 8"));
}

#[test]
fn errors_give_the_line_and_the_cause() {
    assert_refused(
        &ReadOptions::new(),
        &[
            ("sequenceDiagram\nA->>B: hi\n", 1, "\"sequenceDiagram\""),
            ("%% remark\nstateDiagram-v2\n[*] --> A\n", 2, "\"stateDiagram-v2\""),
            ("Text\n```mermaid\npie title Pets\n```\n", 3, "only flowcharts"),
            ("graph XY\na --> b\n", 1, "direction"),
            ("graph TD\na -> b\n", 2, "'-->'"),
            ("graph TD\na[x --> b\nc[y]\n", 2, "not closed"),
            ("graph TD\na -- b\n", 2, "has no end"),
            ("graph TD\na -->\n", 2, "expected a node"),
            ("graph TD\nsubgraph x\na\n", 2, "no 'end'"),
            ("graph TD\na\nend\n", 3, "closes no subgraph"),
            ("graph TD\na --> b\nlinkStyle 1 stroke:red\n", 3, "linkStyle"),
        ],
    );
}
