//! `fanplanar dot`, beside Graphviz's own.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::command::{run, run_in};

const DIAGRAM: &str = r#"strict digraph "my graph" { label="Title"; owner=me; node [color=blue];
    subgraph cluster_a { label="A"; URL="a.html"; subgraph cluster_b { "b \"b\"" [shape=record, label="<p>x|y"] }
        a [URL="a.html?x&y", tooltip="<tip>", target=_top, shape=box] }
    subgraph row { rank=same; c [style=filled, fillcolor=red]; "node" [shape=diamond, href="\N.html"] }
    h [label=<<b>bold</b>>, xlabel=aside]; e [label="two\nlines"];
    a -> "b \"b\"":p [label=e, URL="e.html", headlabel=h, weight=2]; a -> c [style=dashed, color=red]; c -> c; h -> e }"#;

fn graphviz(arguments: &str, input: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, input).unwrap();
    let output = Command::new("dot").args(arguments.split(' ')).arg(file.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn ours(arguments: &str, input: &str) -> String {
    let outcome = run(&format!("dot {arguments}"), input);
    assert_eq!((outcome.code, &*outcome.messages), (0, ""), "{arguments}");
    outcome.out
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn numbers(text: &Value) -> Vec<f64> {
    text.as_str().unwrap().split([',', ' ']).filter_map(|word| word.parse().ok()).collect()
}

fn files_in(folder: &Path) -> BTreeSet<String> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

/// Graphviz's JSON with `true` for each piece of geometry, and with its edges in one order.
fn without_geometry(value: &Value) -> Value {
    let is_geometry = |name: &str| {
        name.ends_with("draw_")
            || name.ends_with("lp")
            || ["bb", "pos", "rects", "width", "height", "lwidth", "lheight"].contains(&name)
    };
    match value {
        Value::Array(items) => items.iter().map(without_geometry).collect(),
        Value::Object(fields) => (fields.iter().filter(|(_, value)| *value != ""))
            .map(|(name, value)| {
                (name.clone(), if is_geometry(name) { true.into() } else { without_geometry(value) })
            })
            .collect(),
        other => other.clone(),
    }
}

#[test]
fn json_differs_from_that_of_graphviz_only_in_its_numbers() {
    for arguments in
        ["-Tjson", "-Tjson0", "-Tjson0 -Grankdir=LR -Gowner=you -Ncolor=green -Nnew -Estyle=bold"]
    {
        let [ours, theirs] = [ours, graphviz].map(|dot| without_geometry(&json(&dot(arguments, DIAGRAM))));
        assert_eq!(ours, theirs, "{arguments}");
    }
}

#[test]
fn dot_holds_the_input_and_the_geometry_of_json() {
    let read_back = json(&graphviz("-Tdot_json", &ours("", DIAGRAM)));
    let direct = json(&ours("-Tjson0", DIAGRAM));
    for list in ["objects", "edges"] {
        let [read_back, direct] = [&read_back, &direct].map(|graph| graph[list].as_array().unwrap());
        assert_eq!(read_back.len(), direct.len());
        for object in direct {
            let is_kept = |(name, _): &(&String, &Value)| !["_gvid", "edges"].contains(&name.as_str());
            let fields: Vec<_> = object.as_object().unwrap().iter().filter(is_kept).collect();
            assert!(
                read_back.iter().any(|other| fields.iter().all(|&(name, value)| other[name] == *value)),
                "{object}"
            );
        }
    }
    // Geometry that an earlier run left is replaced.
    let again = ours("-Tjson0", r#"digraph { a [pos="999,999", rects="1,1,2,2"]; a -> b [lp="5,5"] }"#);
    assert!(!again.contains("999") && !again.contains("rects") && !again.contains("lp"), "{again}");
}

#[test]
fn plain_has_the_words_of_graphviz_and_the_places_of_json() {
    let words = |text: String| -> Vec<String> {
        let is_word = |word: &&str| word.parse::<f64>().is_err();
        let mut lines: Vec<_> =
            text.lines().map(|line| line.split(' ').filter(is_word).collect::<Vec<_>>().join(" ")).collect();
        lines.sort();
        lines
    };
    for format in ["-Tplain", "-Tplain-ext"] {
        assert_eq!(words(ours(format, DIAGRAM)), words(graphviz(format, DIAGRAM)));
    }
    let input = "digraph { a -> b -> c; a -> c [label=long] }";
    let (plain, placed) = (ours("-Tplain", input), json(&ours("-Tjson0", input)));
    let inches =
        |start: &str| numbers(&plain.lines().find_map(|line| line.strip_prefix(start)).unwrap().into());
    let is_same = |inches: &[f64], points: &[f64]| {
        inches.len() == points.len() && inches.iter().zip(points).all(|(a, b)| (72.0 * a - b).abs() < 0.1)
    };
    assert!(is_same(&inches("graph 1 "), &numbers(&placed["bb"])[2..]));
    assert!(is_same(&inches("node b ")[..2], &numbers(&placed["objects"][1]["pos"])));
    let (edge, line) = (&placed["edges"][2], inches("edge a c "));
    assert_eq!(line.len(), 1 + 2 * line[0] as usize + 2);
    assert!(is_same(&line[1..], &[&numbers(&edge["pos"])[2..], &numbers(&edge["lp"])].concat()));
}

#[test]
fn cmapx_has_the_links_of_graphviz() {
    let links = |map: String| -> BTreeSet<String> {
        let link = |line: &str| Some(line.split_once(" href=")?.1.split_once(" coords=")?.0.to_owned());
        assert!(map.starts_with("<map id=\"my graph\" name=\"my graph\">\n") && map.ends_with("</map>\n"));
        map.lines().filter_map(link).collect()
    };
    let found = links(ours("-Tcmapx", DIAGRAM));
    assert!(found.len() > 3);
    assert_eq!(found, links(graphviz("-Tcmapx", DIAGRAM)));
    assert!(!ours("-Tcmapx", r#"digraph { a [URL="javascript:alert(1)"] }"#).contains("script"));
}

#[test]
fn dpi_and_size_scale_the_picture() {
    let folder = tempfile::tempdir().unwrap();
    let input = "digraph { a -> {b c d e f g} }";
    let points = numbers(&json(&ours("-Tjson0", input))["bb"])[2];
    for (flags, width) in [
        ("", points * 96.0 / 72.0),
        ("-Gdpi=144", points * 2.0),
        ("-Gsize=1,9", 96.0),
        ("-Gsize=20,20", points * 96.0 / 72.0),
        ("-Gsize=10,20! -Gdpi=50", 500.0),
    ] {
        assert_eq!(run_in(folder.path(), &format!("dot -Tpng -o a.png {flags}"), input).code, 0);
        let png = fs::read(folder.path().join("a.png")).unwrap();
        let found = u32::from_be_bytes(png[16..20].try_into().unwrap());
        assert!((f64::from(found) - width).abs() <= 1.5, "{flags}: {found}, not {width}");
    }
    assert!(ours("-Tsvg -Gsize=1,9", input).contains(" width=\"72pt\""));
}

#[test]
fn a_cycle_flows_forward() {
    let layers = |flags: &str| {
        let placed = json(&ours(&format!("-Tjson0 {flags}"), "digraph { a -> b -> c -> d -> a }"));
        let nodes = placed["objects"].as_array().unwrap().iter();
        nodes.map(|node| numbers(&node["pos"])[1] as i64).collect::<BTreeSet<_>>().len()
    };
    assert_eq!((layers(""), layers("--flow down")), (4, 2));
}

#[test]
fn every_graph_gets_a_picture_in_silence() {
    for input in [
        "digraph { }",
        "graph { {a b c d e f g} -- {a b c d e f g} }",
        "digraph { {rank=min; a} {rank=max; b} {rank=same; a; b} {rank=source; c} {rank=same; c; d} d -> b }",
        "digraph { a [shape=unheard, image=\"a.png\"] }",
    ] {
        assert!(ours("-Tsvg -q2 --time-limit 0.1", input).ends_with("</svg>\n"), "{input}");
    }
    assert_eq!(ours("-Tsvg", " \n"), "");
    assert!(run("dot -v", "digraph { a -> b }").messages.contains("2 layers (optimal)"));
}

#[test]
fn outputs_are_named_as_graphviz_names_them() {
    let [ours, theirs] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let arguments = "-O -Tsvg -o unused -T png:cairo two.gv one.dot";
    for folder in [&ours, &theirs] {
        fs::write(folder.path().join("two.gv"), "graph { a } graph { b }").unwrap();
        fs::write(folder.path().join("one.dot"), "graph { c }").unwrap();
    }
    assert!(Command::new("dot").args(arguments.split(' ')).current_dir(&theirs).status().unwrap().success());
    assert_eq!(run_in(ours.path(), &format!("dot {arguments}"), "").code, 0);
    assert_eq!(files_in(ours.path()), files_in(theirs.path()));

    let outcome = run_in(ours.path(), "dot -Tplain -Tcmapx -oall -Tdot -omap two.gv one.dot", "");
    let count =
        |name: &str, word: &str| fs::read_to_string(ours.path().join(name)).unwrap().matches(word).count();
    assert_eq!((count("all", "stop"), count("map", "</map>"), outcome.out.matches("bb=").count()), (3, 3, 3));
    run_in(ours.path(), "dot -O", "graph { a }");
    assert_eq!(count("noname.gv.dot", "bb="), 1);
}

#[test]
fn what_is_not_there_is_refused_by_name_and_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old"), "graph { precious }").unwrap();
    for (arguments, input, cause) in [
        ("-Kneato", "graph { a }", "\"neato\""),
        ("-Glayout=circo", "graph { a }", "\"circo\""),
        ("", "graph { layout=twopi }", "\"twopi\""),
        ("-Tgif", "graph { a }", "\"gif\""),
        ("-n2", "graph { a }", "-n"),
        ("-G =3", "graph { a }", "a name and a value"),
        ("-o other", "graph { a }", "one -T for each -o"),
        ("-Tsvg -Tdot -o old", "graph { a }", "two formats"),
        ("old", "", "replace the input"),
        ("missing.gv -", "graph { a }", "missing.gv"),
        ("", "graph { a } graph {\n", "stdin:"),
        ("", "a b\n", "stdin:1"),
    ] {
        let outcome = run_in(folder.path(), &format!("dot -o old {arguments}"), input);
        assert!(outcome.code == 2 && outcome.messages.contains(cause), "{arguments}: {}", outcome.messages);
    }
    assert_eq!(fs::read_to_string(folder.path().join("old")).unwrap(), "graph { precious }");
    assert_eq!(files_in(folder.path()).len(), 1);
}

#[cfg(unix)]
#[test]
fn the_program_answers_to_the_name_of_an_engine() {
    let folder = tempfile::tempdir().unwrap();
    let [dot, neato] = ["dot", "neato"].map(|name| {
        std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_fanplanar"), folder.path().join(name)).unwrap();
        let output = Command::new(folder.path().join(name)).arg("-V").output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    });
    assert!(dot.0 == Some(0) && dot.1.starts_with("dot - graphviz version") && dot.1.contains("fanplanar"));
    assert!(neato.0 == Some(2) && neato.1.contains("\"neato\" is not here"), "{}", neato.1);
}
