//! Graphs that are written read back the same.

use fanplanar::Graph;
use fanplanar::write::{self, Format};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::pictures::{AWKWARD, drawn, edited, elements, graphviz, number, shown_by_graphviz};
use crate::support::*;

fn written(graph: &Graph, format: Format) -> String {
    let mut bytes = Vec::new();
    write::graph(&mut bytes, graph, format).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn round_trip(graph: &Graph, format: Format) -> Graph {
    parse(written(graph, format))
}

/// A graph with a label, looks, coordinates and a bend.
fn furnished() -> Graph {
    let solution = edited(&drawn(&graph("a>b")), |result| {
        result["left_to_right"] = true.into();
        result["drawing"]["vertices"][0]["look"] = json!({"shape": "diamond", "fill": [255, 0, 0]});
        result["drawing"]["edges"][0]["look"] = json!({"label": "yes", "dotted": true});
    });
    let mut graph = solution.graph().clone();
    graph.set_label("a", "Zürich \"&\"");
    graph.set_position("a", [1.5, 20.0]);
    graph.set_position("b", [300.0, 40.0]);
    graph.add_edge_with_bends("b", "a", vec![[150.0, 90.0]]);
    graph
}

fn pairs(graph: &Graph) -> Vec<[&str; 2]> {
    let mut pairs: Vec<_> =
        graph.edges().iter().map(|edge| [graph.id(edge.source), graph.id(edge.target)]).collect();
    pairs.iter_mut().filter(|_| !graph.is_directed()).for_each(|pair| pair.sort_unstable());
    pairs.sort_unstable();
    pairs
}

#[test]
fn sparse6_keeps_every_multigraph() {
    let mut rng = Rng::with_seed(20);
    for _ in 0..3000 {
        let (vertices, edges) = ([1, 2, 3, 4, 8, 16, 17, 70][rng.usize(..8)], rng.usize(..6));
        let graph = random_graph(&mut rng, vertices, edges, false);
        let again = round_trip(&graph, Format::Sparse6);
        assert_eq!((again.vertex_count(), pairs(&again)), (vertices, pairs(&graph)));
    }
}

#[test]
fn graph6_writes_what_it_read_and_refuses_what_it_cannot_hold() {
    for code in ["DQc", "&DI?AO?", "?", "C~"] {
        assert_eq!(round_trip(&parse(code), Format::Graph6).name(), code);
    }
    assert!(write::graph(Vec::new(), &graph("a-b b-a"), Format::Graph6).is_err());
}

#[test]
fn awkward_ids_survive() {
    let mut graph = Graph::undirected();
    graph.add_edges(["a b", "\"", "x\\y", "<&>", "Zürich", "#1", "node", "a,b", "--"].map(|id| (id, "hub")));
    for format in [Format::Dot, Format::GraphMl, Format::EdgeList] {
        let again = round_trip(&graph, format);
        assert_eq!(pairs(&again), pairs(&graph), "{format}");
        assert!(again.vertices().all(|vertex| again.label(vertex) == again.id(vertex)), "{format}");
    }
}

#[test]
fn graphviz_reads_our_text_looks_and_coordinates() {
    let mut awkward = Graph::undirected();
    awkward.add_edges(AWKWARD.windows(2).map(|two| (two[0], two[1])));
    assert_eq!(shown_by_graphviz(&graphviz("dot", &[], &written(&awkward, Format::Dot))["objects"]), AWKWARD);

    let seen = graphviz("neato", &["-n2", "-Gnotranslate=true"], &written(&furnished(), Format::Dot));
    let (vertex, edges) = (&seen["objects"][0], &seen["edges"]);
    assert_eq!(
        [
            &seen["rankdir"],
            &vertex["shape"],
            &vertex["fillcolor"],
            &vertex["pos"],
            &edges[0]["label"],
            &edges[0]["style"]
        ],
        ["LR", "diamond", "#ff0000", "1.5,-20", "yes", "dotted"]
    );
    assert!(edges[1]["pos"].as_str().unwrap().contains(" 150,-90 "));
}

#[test]
fn graphml_json_and_gml_keep_looks_and_coordinates() {
    let xml = written(&furnished(), Format::GraphMl);
    let document = roxmltree::Document::parse(&xml).unwrap();
    let first = |name| elements(&document, name)[0];
    assert_eq!((first("Shape").attribute("type"), first("EdgeLabel").text()), (Some("diamond"), Some("yes")));
    assert_eq!(number(first("Geometry"), "x") + number(first("Geometry"), "width") / 2.0, 1.5);
    assert_eq!(number(first("Point"), "y"), 90.0);

    let node_link: Value = serde_json::from_str(&written(&furnished(), Format::Json)).unwrap();
    assert_eq!(node_link["nodes"][1], json!({"id": "b", "x": 300.0, "y": 40.0}));
    assert_eq!(node_link["nodes"][0]["look"]["shape"], "diamond");
    assert_eq!(node_link["edges"][1]["bends"], json!([{"x": 150.0, "y": 90.0}]));

    let gml = written(&furnished(), Format::Gml);
    for part in [
        r#"label "Z&#252;rich &#34;&#38;&#34;" name "a""#,
        r#"x 1.5 y 20 type "diamond""#,
        "point [ x 150 y 90 ]",
    ] {
        assert!(gml.contains(part), "{gml}");
    }
}

#[test]
fn no_cell_of_csv_is_a_formula() {
    let mut graph = graph("lone");
    graph.add_edges([("=1+1", "+a"), ("-1", "@b"), ("'=c", "'d"), ("e,\"f\"\n", "Zürich")]);
    let text = written(&graph, Format::Csv);
    let rows: Vec<[String; 2]> =
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect();
    assert_eq!(
        rows,
        [["'=1+1", "'+a"], ["'-1", "'@b"], ["''=c", "'d"], ["e,\"f\"\n", "Zürich"], ["lone", ""]]
    );
}

#[test]
fn pace_numbers_the_vertices_from_one() {
    assert_eq!(written(&graph("a-b lone b-c"), Format::Pace), "p tw 4 2\n1 2\n2 4\n");
}
