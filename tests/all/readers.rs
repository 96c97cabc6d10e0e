//! Each format gives the right graph, and bad input a line and a cause.

use fanplanar::Graph;
use fanplanar::read::{Format, ReadOptions, Reader};
use fastrand::Rng;

use crate::support::{edges_of, parse, try_parse};

const GRAPHML: &str = r#"<?xml version="1.0"?>
<!DOCTYPE graphml SYSTEM "graphml.dtd">
<graphml><key id="k" for="node" attr.name="label"/>
<graph edgedefault="undirected">
<edge source="a" target="b"/>
<node id="a"><data key="k">Z&#252;rich &amp; co</data></node>
<node id="b"><graph><node id="c"/><edge source="c" target="a" directed="true"/></graph></node>
</graph></graphml>"#;

fn labels(graph: &Graph) -> Vec<&str> {
    graph.vertices().map(|vertex| graph.label(vertex)).collect()
}

#[test]
fn dot_is_read_whole() {
    for (text, edges) in [
        ("graph { a -- b -- c }", "a-b b-c"),
        ("DiGraph G { a -> {b c} -> d }", "a>b a>c b>d c>d"),
        ("graph { a,b--c }", "a-c b-c"),
        (r#"graph { "x"+"y" -- Zürich }"#, "xy-Zürich"),
        ("strict graph { a--b; b--a; a--a }", "a-b a-a"),
        ("graph { a--b; b--a }", "a-b b-a"),
        ("digraph { a:p:n -> b:sw [color=red; x=1][y=2] }", "a>b"),
        ("digraph { subgraph s { a } subgraph s { b } subgraph s {} -> c }", "a>c b>c"),
        ("/* c */ graph { // c\n# 1\n rankdir=LR; node [shape=box] 1.5 -- <b> }", "1.5-b"),
        ("graph { \"a\\\nb\" -- \"c\\\"d\" }", "ab-c\"d"),
    ] {
        assert_eq!(edges_of(&parse(text)), edges, "{text}");
    }
    assert_eq!(try_parse("graph { a } digraph { b }").unwrap().len(), 2);
}

#[test]
fn dot_labels_become_plain_text() {
    let text = r#"graph { a [label="x\ny"] b [label=<<b>p</b>&amp;q>] node [label="<\N>"] c; d [shape=record label="<f> l|r"] }"#;
    assert_eq!(labels(&parse(text)), ["x\ny", "p&q", "<c>", "l | r"]);
}

#[test]
fn graphml_keeps_labels_and_mixed_directions() {
    let graph = parse(GRAPHML);
    assert_eq!((edges_of(&graph).as_str(), labels(&graph)), ("a-b c>a", vec!["Zürich & co", "b", "c"]));
    assert!(parse(r#"<graphml><graph><node id="a"/></graph></graphml>"#).is_directed());
}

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
fn edge_lists_come_in_many_shapes() {
    for text in [
        "a b\nb c\n",
        "# comment\r\na\tb\r\n\r\nb\tc",
        "a b 0.5\rb c 0,5\r",
        "source,target\na,b\n\"b\", c\n",
        "a -- b\nb -- c\n",
        "\u{feff}a;b\nb;c\n",
    ] {
        assert_eq!(edges_of(&parse(text)), "a-b b-c", "{text:?}");
    }
    assert_eq!(parse("a b\nlone\n").vertex_count(), 3);
    let options = ReadOptions::new().with_format(Format::EdgeList).with_directed(true);
    assert_eq!(edges_of(&Reader::new(&b"a b"[..], "", &options).unwrap().next().unwrap().unwrap()), "a>b");
}

#[test]
fn encodings_do_not_change_the_graph() {
    let text = "graph { Zürich -- b }";
    let units = || text.encode_utf16();
    let little: Vec<u8> = [0xfeff].into_iter().chain(units()).flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
    let latin: Vec<u8> = text.chars().map(|character| character as u8).collect();
    for bytes in [little, big, latin] {
        assert_eq!(edges_of(&parse(bytes)), "Zürich-b");
    }
}

#[test]
fn errors_give_the_line_and_the_cause() {
    let deep = format!("graph {}", "{".repeat(100_000));
    for (text, line, cause) in [
        ("graph {\n a -> b }", 2, "'--'"),
        ("graph {\n a -- \n}", 3, "the other end"),
        ("graph {\n\"a -- b }", 2, "never closed"),
        ("graph {\n a -- b\n", 2, "'}'"),
        (&deep, 1, "limit"),
        ("<graphml>\n<graph>\n<edge source='a' target='b'/></graph></graphml>", 3, "not a node"),
        ("<graphml>\n<graph>\n</graphml>", 3, "malformed XML"),
        ("DQc\nDQ\n", 2, "3 characters"),
        ("DQc\n:~~~~~~~~\n", 2, "limit"),
        ("a b\n\"c d\n", 2, "never closed"),
        ("a b\nc\0d\n", 2, "NUL"),
    ] {
        let error = try_parse(text).unwrap_err();
        assert_eq!(error.line(), Some(line), "{error}");
        assert!(
            error.to_string().starts_with(&format!("input:{line}: ")) && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn damaged_files_give_a_graph_or_an_error() {
    let dot = r#"strict digraph G { node [label="a\n" shape=record] a:p -> {b <c>} [key=1]; subgraph s { "x"+"y" } /* c */ }"#;
    let mut rng = Rng::with_seed(5);
    let mut outcomes = [0, 0];
    for sample in [dot, GRAPHML, "DQc\n:Fa@x^\n;o@\n&DI?AO?\n", "from,to\n\"a\"\"\",b # c\nü,d,3\n"] {
        for _ in 0..3000 {
            let mut bytes = sample.as_bytes().to_vec();
            for _ in 0..rng.usize(1..4) {
                let (at, other) = (rng.usize(..bytes.len()), bytes[rng.usize(..bytes.len())]);
                match rng.usize(..3) {
                    0 => bytes[at] = rng.u8(..),
                    1 => bytes.insert(at, other),
                    _ => _ = bytes.remove(at),
                }
            }
            outcomes[usize::from(try_parse(bytes).is_ok())] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}
