//! No graph is made of a text that holds none.

use std::fs;

use super::*;
use crate::support::{edges_of, parse, try_parse};

#[test]
fn a_known_format_is_refused_by_name() {
    assert_refused(
        &ReadOptions::new(),
        &[
            ("<?xml version='1.0'?>\n<!-- <a> -->\n<phy:phyloxml xmlns:phy='p'/>", 3, "phyloXML"),
            ("<!DOCTYPE pathway SYSTEM 'k.dtd'>\n<pathway name='x'>", 2, "KEGG"),
            ("<!doctype HTML>\n<p>Not found", 1, "HTML page"),
            ("<Workbook>\n</Workbook>", 1, "save the sheet as CSV"),
            ("PK\x03\x04\x14\0", 0, "save the sheet as CSV"),
            ("%PDF-1.4\n1 0 obj\n", 0, "PDF"),
            ("@startuml\nA -> B\n@enduml\n", 1, "PlantUML"),
            ("1 First\n2 Second\n#\n1 2\n", 1, "Trivial Graph Format"),
            ("nodedef>name VARCHAR\na\n", 1, "GDF"),
            ("DL n=2\nformat = edgelist1\ndata:\n1 2\n", 1, "UCINET"),
        ],
    );
    let folder = tempfile::tempdir().unwrap();
    for (name, text, cause) in [
        ("web.csv", "<html>\n<body>Sign in</body>\n</html>\n", "HTML page"),
        ("web.json", "<html></html>", "HTML page"),
        ("web.graphml", "<gexf><graph/></gexf>", "--from gexf"),
        ("web.csv", "The file you want has moved.\n", "is no edge"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
        let error = Reader::open(folder.path().join(name), &ReadOptions::new()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn prose_code_and_logs_are_no_edge_lists() {
    for text in [
        "this is not a graph\n",
        "The quick brown fox jumps over it.\nThe dog sleeps on\nand we go from here to there\n",
        "Dear all, the meeting is moved to next week.\nBest wishes, and see you all there.\n",
        "name: web\nversion: 2\nitems:\n  - a\n",
        "[server]\nhost=a\nport=80\n",
        "host = a\nport = 80\n",
        "import os\nimport sys\n",
        "int main() {\n  return 0;\n}\n",
        "2024-01-01 12:00:00 INFO started\n2024-01-01 12:00:01 INFO stopped\n",
        "[INFO] a -> b\n[INFO] b -> c\n",
        "- milk\n- eggs\n",
        "a b c d\nb c\nc d\nd\n",
    ] {
        let error = try_parse(text).map(|graphs| edges_of(&graphs[0])).unwrap_err().to_string();
        assert!(error.contains("--from edges"), "{error}");
    }
    assert_refused(
        &ReadOptions::new(),
        &[("A --> B\nB --> C\n", 1, "flowchart TD"), ("A-->B\nB-->C\n", 1, "flowchart TD")],
    );
    assert_eq!(edges_of(&read("import os\nimport sys\n", &from("edges")).unwrap().0), "import-os import-sys");
}

#[test]
fn unusual_edge_lists_are_still_read() {
    for (text, edges) in [
        ("a b is friend of\nb c likes\n", "a-b b-c"),
        ("Ann Bob friend\n", "Ann-Bob"),
        ("1 2 3\n2 3\n", "1-2 2-3"),
        ("+ *\n* a\n* b\n+ c\nc +\n", "+-* *-a *-b +-c c-+"),
        (
            "<http://a/x> <http://a/y>\n<http://a/y> <http://a/>\n",
            "<http://a/x>-<http://a/y> <http://a/y>-<http://a/>",
        ),
        ("set graph {}\ngraph theory {'weight': 2}\n", "set-graph graph-theory"),
        ("pie apple\napple tree\n", "pie-apple apple-tree"),
        ("1 2\n2 3\n3 1\n#\n1 3\n", "1-2 2-3 3-1 1-3"),
    ] {
        assert_eq!(edges_of(&parse(text)), edges);
    }
}

#[test]
fn a_title_is_no_graph6_and_no_vertex() {
    for title in [
        "Graphs",
        "EDGE",
        "Foods",
        "My graph",
        "Who knows whom in town",
        "Results:",
        "Network\nmade on 3 May by hand",
    ] {
        let text = format!("{title}\n\na b\nb c\n");
        assert_eq!(ids(&parse(&text)), ["a", "b", "c"], "{title}");
        assert!(notes(&text).contains("is taken as a title"));
    }
    assert_eq!(ids(&parse("lone\na b\nb c\n")), ["lone", "a", "b", "c"]);
    assert_eq!(parse("Graphs\nGraphs a\na b\n").vertex_count(), 3);
    assert_eq!(
        read("Graphs\na b\nb c\n", &ReadOptions::new().with_header(false)).unwrap().0.vertex_count(),
        4
    );
    assert_eq!(try_parse("Dog\r\n\r\nDQc\r\n").unwrap().len(), 2);
    assert_refused(&ReadOptions::new(), &[("Dog\r\nDog\r\nDQ\r\n", 3, "3 characters")]);
    assert!(notes("Graphs\n").contains("graph6"));
}

#[test]
fn a_fence_of_markdown_may_come_along() {
    assert_eq!(edges_of(&parse("```json\n[[1, 2]]\n```\n")), "1-2");
    assert_refused(&ReadOptions::new(), &[("\n```\n(a,\nb:long);\n```\n", 4, "not a number")]);
}

#[test]
fn text_round_dot_is_skipped_with_a_note() {
    for (text, note) in [
        ("Building the graph...\nDigraph \"my jobs\"\n{ a -> b }\n", "starts on line 2"),
        ("[INFO] it's running\n(done)\n  strict digraph {\n a -> b\n}\nBUILD SUCCESSFUL\n", "below line 5"),
        ("Here it is:\n```dot\ndigraph{a->b}\n```\n", "below line 3"),
    ] {
        for options in [ReadOptions::new(), from("dot")] {
            let (graph, said) = read(text, &options).unwrap();
            assert!(edges_of(&graph) == "a>b" && said.contains(note), "{said}");
        }
    }
    assert_refused(&ReadOptions::new(), &[("Warning: old\ndigraph {\n a -> ;\n}\n", 3, "other end")]);
}
