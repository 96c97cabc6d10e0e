//! GEXF and Pajek.

use serde_json::json;

use super::*;
use crate::support::{edges_of, parse, try_parse};

#[test]
fn gexf_keeps_directions_looks_and_positions() {
    let text = r##"<?xml version="1.0" encoding="UTF-8"?>
        <gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz"><meta><creator>Gephi</creator></meta>
        <graph mode="dynamic"><attributes class="node"><attribute id="0" title="x" type="string"/></attributes>
        <nodes><node id="a" label="Ash"><viz:position x="1" y="2" z="0"/><viz:color hex="#ff0000"/><viz:shape value="square"/>
        <nodes><node id="b"/></nodes></node></nodes>
        <edges><edge source="a" target="b" label="x" weight="2"><viz:shape value="dotted"/></edge>
        <edge source="b" target="c" type="directed"/><edge source="c" target="a" type="mutual"/></edges></graph></gexf>"##;
    let graph = parse(text);
    assert_eq!((&*edges_of(&graph), labels(&graph)), ("a-b b>c c-a", vec!["Ash", "b", "c"]));
    let saved = as_json(&graph);
    assert_eq!(saved["nodes"][0]["look"], json!({"shape": "box", "fill": [255, 0, 0]}));
    assert_eq!(saved["nodes"][0]["y"], -2.0);
    assert_eq!(saved["edges"][0]["look"], json!({"label": "x", "dotted": true}));
    assert_eq!(saved["edges"][2]["look"]["arrows"], json!([true, true]));
    assert!(
        notes(text).contains("such as \"c\"")
            && notes(text).ends_with("times, groups and weights are ignored")
    );
    assert!(parse("<GEXF><GRAPH DEFAULTEDGETYPE='DIRECTED'/></GEXF>").is_directed());
}

#[test]
fn pajek_lists_edges_in_five_ways() {
    for (text, vertices, edges) in [
        ("*Vertices 3\n*Arcs\n*Edges\n1 2 0.5\n", "1|2|3", "1-2"),
        (
            "% remark\n*NETWORK n\n*VERTICES 2\n2 \"b c\"\n1 a\n*ARCS :1 \"likes\"\n1 2\n*EDGES\n2 1\n",
            "a|b c",
            "a>b c b c-a",
        ),
        (
            "*vertices 2\n7 x 0.0 0.0 ellipse\n0 \"say \"y\"\" 0.0 0.0 ellipse\n*edges\n0 7 1.0\n",
            "x|say \"y\"",
            "say \"y\"-x",
        ),
        ("*Vertices 3\n1 a\n2 a\n*Arcslist\n1 2 -3\n2\n*Edgeslist\n3 2\n", "1|2|3", "1>2 1>3 3-2"),
        ("*Vertices 2\n*Matrix\n0 1\n0\n0\n", "1|2", "1>2"),
        ("*Vertices 3 1\n*Matrix\n0 2\n*Partition p\n*Vertices 3\n1\n2\n2\n", "1|2|3", "1-3"),
    ] {
        let graph = parse(text);
        assert_eq!((&*ids(&graph).join("|"), &*edges_of(&graph)), (vertices, edges));
        assert_eq!(graph.is_directed(), edges.contains('>'));
        assert!(graph.vertices().all(|vertex| graph.position(vertex).is_none()));
    }
    assert_eq!(try_parse("*Network a\n*Vertices 1\n*Network b\n*Vertices 2\n").unwrap().len(), 2);
    let saved = as_json(&parse(
        "*Vertices 1\n1 a 0.5 0.25 0.5 box x_fact 2 ic RGB(1,0,0)\n*Arcs\n1 1 1 c Blue l \"x y\"\n",
    ));
    assert_eq!(
        saved["nodes"][0],
        json!({"id": "a", "x": 0.5, "y": 0.25, "look": {"shape": "box", "fill": [255, 0, 0]}})
    );
    assert_eq!(saved["edges"][0]["look"], json!({"label": "x y", "colour": [0, 0, 255]}));
}

#[test]
fn errors_give_the_line_and_the_cause() {
    assert_refused(
        &ReadOptions::new(),
        &[
            ("<gexf>\n</gexf>", 1, "no <graph>"),
            ("<gexf><graph>\n<edge source='a'/></graph></gexf>", 2, "no target"),
            ("<gexf><graph>\n<node id='a'/><node id='a'/></graph></gexf>", 2, "a second node"),
            ("<gexf>\n<graph defaultedgetype='both'/></gexf>", 2, "directed, undirected or mutual"),
            ("*Vertices 2\n*Edges\n1 3\n", 3, "none of the 2 vertices"),
            ("*Vertices 2\n*Edges\n1\n", 3, "no second end"),
            ("*Vertices 2\n1 a\n1 b\n", 3, "a second vertex"),
            ("*Vertices 2\n*Matrix\n0 1 0\n", 2, "3 entries"),
            ("*Vertices 2\n*Events\n", 2, "no section"),
        ],
    );
}
