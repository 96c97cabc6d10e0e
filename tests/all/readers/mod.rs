//! Each format gives the right graph, and bad input a line and a cause.

mod codes;
mod convert;
mod coordinates;
mod detection;
mod documents;
mod dot;
mod dot_looks;
mod exchange;
mod fuzz;
mod json;
mod limits;
mod mermaid;
mod misread;
mod pins;
mod saved;
mod tables;
mod trees;

use std::io::Write;

use fanplanar::Graph;
use fanplanar::read::{ReadError, ReadOptions, Reader};
use fanplanar::write::{self, Format};
use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::Value;

/// The first graph, and the notes as one text.
fn read(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<(Graph, String), ReadError> {
    let reader = Reader::new(bytes.as_ref(), "input", options)?;
    let notes = reader.notes().join("\n");
    Ok((reader.collect::<Result<Vec<_>, _>>()?.remove(0), notes))
}

fn notes(bytes: impl AsRef<[u8]>) -> String {
    read(bytes, &ReadOptions::new()).unwrap().1
}

fn from(format: &str) -> ReadOptions {
    ReadOptions::new().with_format(format.parse().unwrap())
}

fn ids(graph: &Graph) -> Vec<&str> {
    graph.vertices().map(|vertex| graph.id(vertex)).collect()
}

fn labels(graph: &Graph) -> Vec<&str> {
    graph.vertices().map(|vertex| graph.label(vertex)).collect()
}

fn labelled_edges(graph: &Graph) -> Vec<[&str; 2]> {
    let ends = graph.edges().iter().map(|edge| [edge.source, edge.target].map(|end| graph.label(end)));
    let mut edges: Vec<_> = ends.map(|[a, b]| [a.min(b), a.max(b)]).collect();
    edges.sort_unstable();
    edges
}

fn written(graph: &Graph, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    write::graph(&mut bytes, graph, format).unwrap();
    bytes
}

/// It shows all that a graph holds, looks and bends included.
fn as_json(graph: &Graph) -> Value {
    serde_json::from_slice(&written(graph, Format::Json)).unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Each case has a text, the line at fault (0 for none) and a part of the message.
#[track_caller]
fn assert_refused(options: &ReadOptions, cases: &[(&str, usize, &str)]) {
    for &(text, line, cause) in cases {
        let Err(error) = read(text, options) else { panic!("{text:.200} was accepted") };
        let start = if line == 0 { "input: ".into() } else { format!("input:{line}: ") };
        assert!(error.to_string().starts_with(&start) && error.to_string().contains(cause), "{error}");
        assert_eq!(error.line().unwrap_or(0), line);
    }
}

/// The path Zürich, b, c in each text format, as labels.
const SAMPLES: [(&str, &str); 21] = [
    (
        "dot",
        "/* c */ strict graph G {\n node [shape=record]\n Zürich:p -- {b} [key=1];\n b -- \"\"+\"c\" [label=<<i>x</i>>]\n {rank=same; b c}\n}\n",
    ),
    (
        "graphml",
        "<graphml><key id=\"k\" for=\"node\" attr.name=\"label\"/>\n<graph edgedefault=\"undirected\">\n\
         <node id=\"a\"><data key=\"k\">Zürich</data></node>\n<node id=\"b\"/><node id=\"c\"/>\n\
         <edge source=\"a\" target=\"b\"/>\n<edge source=\"b\" target=\"c\"/>\n</graph></graphml>\n",
    ),
    (
        "gml",
        "graph [\n node [ id 1 label \"Zürich\" graphics [ x 1.5 y 2 ] ]\n node [ id 2 label \"b\" ]\n\
         node [ id 3 label \"c\" ]\n edge [ source 1 target 2 ]\n edge [ source 2 target 3 ]\n]\n",
    ),
    (
        "json",
        "{\"nodes\": [{\"id\": \"Zürich\", \"x\": 1, \"y\": 2}, {\"id\": \"b\"}, {\"id\": \"c\"}],\n\
         \"links\": [{\"source\": \"Zürich\", \"target\": \"b\"},\n {\"source\": \"b\", \"target\": \"c\"}]}\n",
    ),
    ("json", "{\"Zürich\": [\"b\"],\n \"b\": [\"c\"]}\n"),
    (
        "json",
        "{\"name\": \"Zürich\", \"children\": [\n{\"name\": \"b\", \"children\": [{\"name\": \"c\"}]}]}\n",
    ),
    (
        "json",
        "[{\"id\": \"Zürich\"},\n{\"id\": \"b\", \"parentIds\": [\"Zürich\", \"c\"]},\n{\"id\": \"c\"}]\n",
    ),
    (
        "cyjs",
        r#"{"elements": [{"data": {"id": "a", "label": "Zürich"}}, {"data": {"id": "b", "parent": "g"}},
        {"data": {"id": "c"}}, {"data": {"id": "g"}},
        {"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}"#,
    ),
    (
        "json",
        r#"{"id": "root", "children": [{"id": "a", "labels": [{"text": "Zürich"}], "x": 1, "y": 2},
        {"id": "g", "children": [{"id": "b", "ports": [{"id": "p"}]}, {"id": "c"}]}],
        "edges": [{"sources": ["p"], "targets": ["a", "c"]}]}"#,
    ),
    (
        "mmd",
        "---\ntitle: A path\n---\nflowchart LR\n%% remark\n a([\"Zürich\"]):::x -- to --> b\n subgraph g [G]\n b -.->|#35;| c@{ shape: cyl }\n end\n\
         classDef x fill:#f9f\n linkStyle 1 stroke:red\n",
    ),
    ("md", "# Places\n\nSee below.\n\n```mermaid\ngraph TD;\n b --- Zürich & c;\n```\n"),
    (
        "gexf",
        "<gexf xmlns:viz=\"v\"><graph>\n<nodes><node id=\"a\" label=\"Zürich\"><viz:color r=\"1\" g=\"2\" b=\"3\"/></node>\n\
         <node id=\"b\"/><node id=\"c\"/></nodes>\n<edges><edge source=\"a\" target=\"b\"/>\n\
         <edge source=\"b\" target=\"c\" type=\"mutual\"/></edges></graph></gexf>\n",
    ),
    (
        "net",
        "*Vertices 3\n1 \"Zürich\" 0.1 0.2 box ic Red\n2 b\n3 c\n*Arcs\n1 2 1 l \"x\"\n*Edgeslist\n2 3\n",
    ),
    ("nex", "#NEXUS\nbegin trees;\n translate 1 'Zürich', 2 c;\n tree t = [&R] (1:0.5,2)b;\nend;\n"),
    ("nwk", "((c:0.1)b[note]:2)'Zürich';\n"),
    ("edges", "# a path\nZürich b\nb c\n"),
    ("csv", "source,target,weight\nZürich,b,0.5\n\"b\",c,2\n"),
    ("csv", "Paths\n\nfrom;to;weight\nZürich;b;0,5\nb;c;2\n"),
    ("tsv", "Zürich\tb\nb\tc\n"),
    ("csv", ",Zürich,b,c\nZürich,0,1,0\nb,1,0,1\nc,0,1,0\n"),
    ("csv", ",b\nZürich,1\nc,3\n"),
];
