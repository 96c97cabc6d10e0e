//! Damaged files give a graph or an error, never a panic. `FUZZ_SEED` and `FUZZ_ROUNDS` try others.

use std::panic::catch_unwind;

use fanplanar::read::{ReadOptions, Reader};
use fastrand::Rng;

use super::codes::TETRAHEDRON;
use super::coordinates::{DRAWINGS, ROTATIONS};
use super::*;

const PIECES: [&str; 44] = [
    "\"",
    "'",
    "\n",
    "\r",
    "\t",
    ",",
    ";",
    ":",
    "#",
    "\\",
    "<",
    ">",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "&",
    "é",
    "\u{a0}",
    "0",
    "-1",
    "1e308",
    "NaN",
    "4294967296",
    "/*",
    "->",
    "\"\"",
    "null",
    "Total",
    "sep=",
    "-->",
    " & ",
    "|",
    "\nend\n",
    "\nsubgraph g\n",
    "%%",
    "@{",
    "```",
    "*",
    "#1",
    "=",
    "e\u{308}",
];

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn damage(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let start = rng.usize(..=bytes.len());
    let longest = [1, 4, 30][rng.usize(..3)];
    let end = bytes.len().min(start + rng.usize(..=longest));
    let (piece, to) = (bytes[start..end].to_vec(), rng.usize(..=bytes.len()));
    match rng.usize(..12) {
        0 => bytes.truncate(start),
        1 => _ = bytes.splice(start..end, [rng.u8(..)]),
        2 => _ = bytes.splice(start..end, [rng.u8(..6)]),
        3..6 => _ = bytes.splice(to..to, piece),
        6..8 => _ = bytes.drain(start..end),
        _ => _ = bytes.splice(start..end, PIECES[rng.usize(..PIECES.len())].bytes()),
    }
}

/// Returns whether the input was accepted. What was read must survive being written and read again.
fn check(bytes: &[u8], format: &str, options: &ReadOptions) -> bool {
    let lines = 1 + bytes.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
    let outcome = if format == "pins" {
        _ = fanplanar::read::PinFile::read(bytes, "input").map(|file| file.check(&Graph::undirected()));
        fanplanar::read::pins(bytes, "input").map(|_| Vec::new())
    } else {
        Reader::new(bytes, "input", options).and_then(Iterator::collect)
    };
    let graphs: Vec<Graph> = match outcome {
        Ok(graphs) => graphs,
        Err(error) => {
            assert!(error.line().is_none_or(|line| (1..=lines).contains(&line)), "{error}");
            return false;
        }
    };
    for graph in graphs.iter().filter(|graph| graph.vertex_count() < 100) {
        let (again, _) = read(written(graph, Format::Json), &from("json")).unwrap();
        assert_eq!((ids(&again), labels(&again), again.edges()), (ids(graph), labels(graph), graph.edges()));
    }
    true
}

#[test]
fn damaged_files_give_a_graph_or_an_error() {
    let binary = [b">>planar_code<<", TETRAHEDRON, b"\0\0\x02\0\x02\0\0\0\x01\0\0"].concat();
    let others = [
        ("json", ROTATIONS),
        ("graph6", "DQc\n:Fa@x^\n;o@\n&DI?AO?\n"),
        ("planar-ascii", "4 bcd,adc,abd,acb\n2 b,a\n"),
        ("gr", "c x\np ocr 2 2 2\n1 3\ne 2 4 9\n"),
        ("newick", "(((c)h#H1:1)a,(#H1,'x''y')95/3:2e-1)r;\n(a,b);"),
        ("json", r#"{"nodes": [{"id": 1}, {"id": 0}], "adjacency": [[{"id": 0, "key": 0}], [{"id": 1}]]}"#),
        (
            "json",
            r#"{"v": 1, "nodes": [{"data": "a"}, {"x": 1, "y": 2}], "links": [{"source": 1, "target": 0, "points": [[1, 2]]}]}"#,
        ),
        ("json", r#"{"a": {"b": {"0": {}, "1": {"weight": 2}}}, "b": {"a": 1}}"#),
        (
            "mermaid",
            "graph BT\nsubgraph a\nsubgraph b\nx\nend\ny e@o--o b\nend\na ~~~ z[/\"`*é*`\"\\]\nclick z \"u\"\nstyle a fill:red\n",
        ),
        ("pajek", "*Network n\n*Vertices 3 1\n*Matrix\n1 0\n*Partition p\n*Vertices 3\n1\n2\n2\n"),
        (
            "nexus",
            "#NEXUS\nbegin taxa; taxlabels a 'b c'; end;\nbegin trees; [x [y]] tree * t = ((1)#1,'#h1',2); end;",
        ),
        ("dot", "Log line\ndigraph { charset=big5; a -> b }\ndone\n"),
        ("csv", "a,b,c,\n0,1,1,a\n1,0,0,b\n1,0,0,c\n"),
        ("adjacency", "0 1 0\n1 0 1\n0 1 0\n"),
        ("incidence", "Visits\nplant;bee;fly;Total\nrose;0,5;;1\nlily;1;NA;1\n"),
        ("edges", "4 5\n1 2\n2 -> 3\n3 4 # c\n4 1\n1 3\n"),
        ("pins", "vertex,layer,order\na,1,2\nb,1,1\nc,row\nd,row\ne,max\n"),
    ];
    let texts =
        SAMPLES.into_iter().chain(DRAWINGS).chain(others).map(|(format, text)| (format, text.as_bytes()));
    let (mut rng, rounds) = (Rng::with_seed(setting("FUZZ_SEED", 5)), setting("FUZZ_ROUNDS", 1000));
    for (format, sample) in texts.chain([("planar-code", &binary[..])]) {
        let mut accepted = 0;
        for _ in 0..rounds {
            let mut bytes = sample.to_vec();
            (0..rng.usize(1..6)).for_each(|_| damage(&mut rng, &mut bytes));
            let mut options = if !["pins", "md"].contains(&format) && rng.bool() {
                from(format)
            } else {
                ReadOptions::new()
            };
            if rng.usize(..4) == 0 {
                options = options.with_header(rng.bool()).with_directed(rng.bool());
            }
            let outcome = catch_unwind(|| check(&bytes, format, &options));
            accepted +=
                u64::from(outcome.unwrap_or_else(|_| panic!("{options:?} b\"{}\"", bytes.escape_ascii())));
        }
        assert!((1..rounds).contains(&accepted), "{format}: {accepted} of {rounds} were accepted");
    }
}
