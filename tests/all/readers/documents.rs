//! GraphML, GML, node-link JSON and Newick.

use fanplanar::{Problem, write};
use serde_json::json;

use super::*;
use crate::support::{edges_of, graph, parse, solved, try_parse};

#[test]
fn graphml_keeps_labels_and_mixed_directions() {
    let text = r#"<?xml version="1.0"?>
        <!DOCTYPE graphml SYSTEM "graphml.dtd">
        <graphml><key id="k" for="node" attr.name="label"/>
        <graph edgedefault="undirected">
        <edge source="a" target="b"/>
        <node id="a"><data key="k">Z&#252;rich &amp; co</data></node>
        <node id="b"><graph><node id="c"/><edge source="c" target="a" directed="true"/></graph></node>
        </graph></graphml>"#;
    let graph = parse(text);
    assert_eq!((edges_of(&graph).as_str(), labels(&graph)), ("a-b c>a", vec!["Zürich & co", "b", "c"]));
    assert_eq!(notes(text), "groups are ignored");
    assert!(parse(r#"<graphml><graph><node id="a"/></graph></graphml>"#).is_directed());
}

#[test]
fn a_group_of_yed_is_a_vertex_only_if_an_edge_ends_at_it() {
    let group =
        |id| format!("<node id='{id}' yfiles.foldertype='group'><graph><node id='{id}1'/></graph></node>");
    let text = format!(
        "<graphml><graph>{}{}<edge source='f1' target='g'/></graph></graphml>",
        group("f"),
        group("g")
    );
    assert_eq!(ids(&parse(text)), ["f1", "g", "g1"]);
}

#[test]
fn gml_is_read_as_programs_write_it() {
    let text = "Creator \"x\"\n# remark\nGraph [ Directed 1\n edge [ source 7.0 target \"b\" weight 2 ]\n\
        node [ id 7 label \"&quot;Z&#252;rich&quot; [1]\" ] node [ id \"b\" label \"C:\\\" ]\n\
        node [ id 9 label \"id\" LabelGraphics [ text \"shown\" ] ] ]";
    let graph = parse(text);
    assert_eq!((&*edges_of(&graph), labels(&graph)), ("7>b", vec!["\"Zürich\" [1]", "C:\\", "shown"]));
    assert_eq!(notes(text), "weights are ignored");
    assert!(!parse("graph [ node [ id 0 ] ]").is_directed());
}

#[test]
fn json_is_read_as_programs_write_it() {
    for (text, edges) in [
        (r#"{"nodes": [{"id": "a"}, {"id": 1}], "links": [{"source": "a", "target": 1}]}"#, "a-1"),
        (r#"{"directed": true, "nodes": ["a", "b"], "edges": [["b", "a"]]}"#, "b>a"),
        (r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}"#, "b-a"),
        (r#"{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 1, "target": 0}]}"#, "1-0"),
        (r#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}"#, "b-a"),
        (
            r#"{"nodes": [{"id": [0, 1]}, {"id": "b"}], "links": [{"source": [0,1], "target": {"id": "b"}}]}"#,
            "[0,1]-b",
        ),
        (
            r#"{"graph": {"nodes": [{"id": "a"}], "edges": [{"from": "a", "to": "a", "w": NaN},]}} // end"#,
            "a-a",
        ),
        (r#"[["a", "b"], ["b", "c"]]"#, "a-b b-c"),
    ] {
        assert_eq!(edges_of(&parse(text)), edges, "{text}");
    }
    assert_eq!(try_parse("{\"edges\": [[1, 2]]}\n{\"edges\": []}\n").unwrap().len(), 2);
}

#[test]
fn a_result_is_a_graph_with_coordinates() {
    let (triangle, mut bytes) = (graph("a>b b>c a>c"), Vec::new());
    write::json(&mut bytes, &solved(&triangle, &Problem::for_graph(&triangle))).unwrap();
    let again = parse(bytes);
    assert_eq!(edges_of(&again), "a>b b>c a>c");
    assert_eq!(
        again.vertices().map(|vertex| again.position(vertex).unwrap()[1]).collect::<Vec<_>>(),
        [1.0, 2.0, 3.0]
    );
    assert_eq!(as_json(&again)["edges"][2]["bends"][0]["y"], 2.0);
}

#[test]
fn newick_edges_point_from_parent_to_child() {
    for (text, edges, shown) in [
        ("(a,(b,c)d)e;", "e>a e>d d>b d>c", "e|a|d|b|c"),
        (
            "[&R] (Homo_sapiens:0.1,\n('it''s_a':1e-3,x)95:2[&&NHX]);",
            "_1>Homo_sapiens _1>_2 _2>it's_a _2>x",
            "|Homo sapiens||it's_a|x",
        ),
        ("(a,a,_1);", "_2>a _2>_3 _2>_1", "|a|a| 1"),
        ("(((c)h#H1)a,(#H1)b)r;", "r>a a>h h>c r>b b>h", "r|a|h|c|b"),
    ] {
        let graph = parse(text);
        assert_eq!((&*edges_of(&graph), &*labels(&graph).join("|")), (edges, shown));
    }
    assert_eq!(notes("((a:1,b:2)90,c);"), "branch lengths and support values are ignored");
    assert_eq!(try_parse("(a,b);\n(c,d);\n").unwrap().len(), 2);
}

#[test]
fn errors_give_the_line_and_the_cause() {
    assert_refused(
        &ReadOptions::new(),
        &[
            ("<graphml>\n<graph>\n<edge source='a' target='b'/></graph></graphml>", 3, "not a node"),
            ("\n<graphml>\n<graph>\n</graphml>", 4, "malformed XML"),
            ("<graphml><graph>\n<node id='a'/>\n<node id='a'/></graph></graphml>", 3, "a second node"),
            ("<graphml>\n<?graph>", 2, "malformed XML"),
            ("<graphml><graph>\n<hyperedge/></graph></graphml>", 2, "hyperedges"),
            ("<graphml>\n<graph edgedefault='both'/></graphml>", 2, "directed or undirected"),
            ("graph [\n node [ id 1 ]\n edge [ source 1 target 2 ] ]", 3, "target \"2\" is not a node"),
            ("graph [\n node [ label \"a\" ] ]", 2, "has no id"),
            ("graph [\n node [ id 1\n", 2, "never closed"),
            ("graph [ ]\n]", 2, "closes no list"),
            ("{\"nodes\": [{\"id\": 1}],\n\"links\": [{\"source\": 1,\n\"target\": 2}]}", 3, "not a node"),
            ("{\"nodes\": [],\n\"links\": [{\"source\": 1}]}", 2, "no target"),
            ("{\"nodes\": [], \"arcs\": []}", 1, "neither"),
            ("{\"links\": [],\n\"edges\": []}", 2, "both"),
            ("{\"nodes\":\n[1 2]}", 2, "malformed JSON"),
            ("(a,\n(b,c);", 2, "expected ',' or ')'"),
            ("(a,\nb:long);", 2, "not a number"),
            ("(a,\n'b);", 2, "never closed"),
        ],
    );
}

#[test]
fn the_defaults_of_graphml_keys_give_looks() {
    let graph = as_json(&parse(
        r##"<graphml xmlns:y="y"><key id="c" for="node" attr.name="color"><default>yellow</default></key>
        <key id="n" for="node"><default><y:ShapeNode><y:Shape type="diamond"/></y:ShapeNode></default></key>
        <key id="e" for="edge"><default><y:PolyLineEdge><y:LineStyle color="#0000ff"/></y:PolyLineEdge></default></key>
        <key id="l" for="edge" attr.name="label"><default>uses</default></key>
        <graph><node id="a"/><node id="b"><data key="c">red</data></node><edge source="a" target="b"/></graph></graphml>"##,
    ));
    assert_eq!(graph["nodes"][0]["look"], json!({"shape": "diamond", "fill": [255, 255, 0]}));
    assert_eq!(graph["nodes"][1]["look"]["fill"], json!([255, 0, 0]));
    assert_eq!(graph["edges"][0]["look"], json!({"label": "uses", "colour": [0, 0, 255]}));
}

#[test]
fn labels_of_yfiles_and_yed_are_plain_text() {
    let node = |id: &str, inside: &str| format!("<node id='{id}'><data key='k'>{inside}</data></node>");
    let nodes = [
        node("a", "<x:List><y:Label><y:Label.Text><![CDATA[A <1>]]></y:Label.Text></y:Label></x:List>"),
        node(
            "b",
            "<x:List><y:Label Text='B'/></x:List></data><data key='s'><y:GraphMLReference ResourceKey='2'/>",
        ),
        node("c", "<x:List><y:Label Text='{y:GraphMLReference 1}'/></x:List>"),
        node(
            "d",
            "<y:ShapeNode><y:NodeLabel>&lt;HTML>&lt;style>p{}&lt;/style>&lt;b>D&lt;/b> &amp;amp;&lt;br>1 &lt; 2</y:NodeLabel></y:ShapeNode>",
        ),
        node("e", "<y:ShapeNode><y:NodeLabel>&lt;b></y:NodeLabel></y:ShapeNode>"),
    ];
    let graph = parse(format!(
        "<graphml xmlns:x='x' xmlns:y='y'><data key='d'><y:SharedData><y:String x:Key='1'>C</y:String>\
         <y:ShapeNodeStyle x:Key='2' shape='ROUND_RECTANGLE' fill='#FF336699'/></y:SharedData></data><graph>{}\
         <edge source='a' target='b'><data key='k'><x:List><y:Label Text='to'/></x:List></data></edge></graph></graphml>",
        nodes.concat()
    ));
    assert_eq!(labels(&graph), ["A <1>", "B", "C", "D &\n1 < 2", "<b>"]);
    assert_eq!(
        as_json(&graph)["nodes"][1]["look"],
        json!({"shape": "rounded-box", "fill": [0x33, 0x66, 0x99]})
    );
    assert_eq!(as_json(&graph)["edges"][0]["look"]["label"], "to");
}

#[test]
fn gml_has_the_arrows_of_yed() {
    for (creator, graphics, arrows) in [
        ("yFiles", "targetArrow \"standard\"", json!(null)),
        ("yFiles", "sourceArrow \"delta\" targetArrow \"standard\"", json!([true, true])),
        ("other", "sourceArrow \"standard\" targetArrow \"none\"", json!([true, false])),
        ("yFiles", "width 1", json!([false, false])),
        ("other", "width 1", json!(null)),
    ] {
        let text = format!(
            "Creator \"{creator}\" graph [ directed 1 node [ id 1 ] edge [ source 1 target 1 graphics [ {graphics} ] ] ]"
        );
        assert_eq!(as_json(&parse(&text))["edges"][0]["look"]["arrows"], arrows, "{text}");
    }
}

#[test]
fn our_gml_has_no_label_twice() {
    let text =
        String::from_utf8(written(&parse("graph { a [label=x]; b [label=x]; x }"), Format::Gml)).unwrap();
    assert_eq!(text.matches("label \"x\"").count(), 1);
    assert_eq!(labels(&parse(text)), ["x", "x", "x"]);
}
