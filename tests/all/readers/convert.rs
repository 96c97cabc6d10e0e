//! `fanplanar convert`, and the flags of input.

use std::fs;

use super::*;
use crate::command::{run, run_in};
use crate::support::{edges_of, parse};

#[test]
fn formats_that_hold_looks_give_them_back() {
    let graph = parse(
        r#"digraph { 0 [label="</script> a&b \"Zürich\"", shape=diamond, style=filled, fillcolor=gold, color=red, fontcolor=blue]
        0 -> 1 [label="50%", color=blue, style="bold,dotted", dir=both]; 1 -> 1; 0 -> 1; 2 }"#,
    );
    for format in [Format::Dot, Format::GraphMl, Format::Gml, Format::Json] {
        assert_eq!(as_json(&parse(written(&graph, format))), as_json(&graph), "{format}");
    }
}

#[test]
fn each_output_gets_its_format() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["a.dot", "a.graphml", "a.gml", "a.json", "a.g6", "a.s6", "a.csv", "a.edges"];
    let outcome = run_in(folder.path(), &format!("convert - -o {}", names.join(" -o ")), "0 1\n1 2\n3\n");
    assert_eq!((outcome.code, &*outcome.messages), (0, ""));
    for name in names {
        let graph = parse(fs::read(folder.path().join(name)).unwrap());
        assert_eq!((&*edges_of(&graph), graph.vertex_count()), ("0-1 1-2", 4), "{name}");
    }
    assert_eq!(run_in(folder.path(), "convert a.gml --to gr", "").out, "p tw 4 2\n1 2\n2 3\n");
}

#[test]
fn a_stream_stays_a_stream() {
    assert_eq!(run("convert - --to sparse6", "A_\nBg\n").out, ":An\n:Bd\n");
    assert_eq!(run("convert - --nth 2", "A_\nBg\n").out, "0 1\n1 2\n");
    assert!(run("convert - --to dot", "A_\nBg\n").messages.contains("--nth"));
}

#[test]
fn losses_are_named() {
    let text = r#"digraph { a [label=A, pos="1,2", color=red]; a -> b [label=x]; {rank=same; a b} }"#;
    for (format, lost) in [
        ("gr", "ids, labels, directions, coordinates, colours and shapes, edge labels, pins"),
        ("csv", "labels, directions, coordinates, colours and shapes, pins"),
        ("graphml", "pins"),
    ] {
        let messages = run(&format!("convert - --to {format}"), text).messages;
        assert_eq!(messages, format!("note: the format {format} does not keep: {lost}\n"));
    }
    assert_eq!(run("convert - --to dot", text).messages + &run("convert - --to json", text).messages, "");
    assert!(run("convert - --to dot", "2 b,a\n").messages.ends_with("keep: rotations\n"));
}

#[test]
fn a_failure_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.g6"), "precious").unwrap();
    for (arguments, input, cause) in [
        ("convert - -o old.g6", "A_\nB\n", "stdin:2"),
        ("convert - -o old.g6", "a b\na b\n", "parallel"),
        ("convert - -o new.svg", "a b\n", "draw"),
        ("convert - --from sketch", "a b\n", "graphml"),
        ("convert - --separator ab", "a b\n", "one character"),
    ] {
        let outcome = run_in(folder.path(), arguments, input);
        assert!(outcome.code == 2 && outcome.messages.contains(cause), "{arguments}: {}", outcome.messages);
    }
    assert_eq!(fs::read_to_string(folder.path().join("old.g6")).unwrap(), "precious");
}

#[test]
fn the_flags_of_input_reach_the_reader() {
    let outcome =
        run("convert - --separator tab --header yes --columns 3,1 --directed --to dot", "p\tq\tr\na\tb\tc\n");
    assert_eq!(edges_of(&parse(outcome.out)), "c>a");
    let flipped = run("convert - --y-axis up --to json", r#"{"nodes": [{"id": "a", "x": 1, "y": 2}]}"#);
    assert_eq!(as_json(&parse(flipped.out))["nodes"][0]["y"], -2.0);
    assert!(run("convert - --outer-face b,a --to json", "2 b,a\n").out.contains(r#""edge":["b","a"]"#));
}
