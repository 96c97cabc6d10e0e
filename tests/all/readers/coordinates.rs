//! Drawings and rotations as input give the embedding that they show.

use fanplanar::read::YAxis;
use fanplanar::{Class, Options, Problem, SolveError, Status, Style, solve};
use serde_json::json;

use super::codes::TETRAHEDRON;
use super::*;
use crate::support::{free, parse, solved};

/// One drawing: b lies right of a, and c below it. The edge b-c goes round the far side of a.
pub const DRAWINGS: [(&str, &str); 7] = [
    (
        "json",
        r#"{"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 100, "y": 0}, {"id": "c", "pos": [0, 100]}],
        "edges": [["a", "b"], ["a", "c"], {"source": "b", "target": "c", "bends": [{"x": -90, "y": -90}]}]}"#,
    ),
    (
        "dot",
        r##"graph { a [pos="0,0!" color="#f00"] b [pos="100,0"] c [pos="0,-100"] a -- {b c}
        b -- c [pos="e,0,-100 90,10 -150,200 -200,150 -10,-90"] }"##,
    ),
    (
        "graphml",
        r#"<graphml xmlns:y="y"><graph edgedefault="undirected">
        <node id="a"><data><y:ShapeNode><y:Geometry x="-10" y="-5" width="20" height="10"/></y:ShapeNode></data></node>
        <node id="b"><data><y:ShapeNode><y:Geometry x="90" y="-5" width="20" height="10"/></y:ShapeNode></data></node>
        <node id="c"><data><y:ShapeNode><y:Geometry x="-10" y="95" width="20" height="10"/></y:ShapeNode></data></node>
        <edge source="a" target="b"/><edge source="a" target="c"/><edge source="b" target="c"><data><y:PolyLineEdge>
        <y:Path sx="0" sy="-5" tx="0" ty="0"><y:Point x="-90" y="-90"/></y:Path></y:PolyLineEdge></data></edge>
        </graph></graphml>"#,
    ),
    (
        "graphml",
        r#"<graphml><key id="d0" for="node" attr.name="x"><default>0</default></key><key id="d1" for="node" attr.name="y"/>
        <key id="d2" for="edge" attr.name="bends"/><graph edgedefault="undirected">
        <node id="a"><data key="d1">0</data></node><node id="b"><data key="d0">100</data><data key="d1">0</data></node>
        <node id="c"><data key="d1">100</data></node><edge source="a" target="b"/><edge source="a" target="c"/>
        <edge source="b" target="c"><data key="d2">-90 -90</data></edge></graph></graphml>"#,
    ),
    (
        "graphml",
        r#"<graphml><key id="x"><default>0</default></key><key id="y"><default>0</default></key><key id="size"/>
        <key id="r"/><key id="g"/><key id="b"/><key id="bends"/><graph edgedefault="undirected">
        <node id="a"/><node id="b"><data key="x">100</data></node><node id="c"><data key="y">-100</data></node>
        <edge source="a" target="b"/><edge source="a" target="c"/>
        <edge source="b" target="c"><data key="bends">-90 90</data></edge></graph></graphml>"#,
    ),
    (
        "gml",
        "graph [ node [ id a graphics [ x 0 y 0 ] ] node [ id b graphics [ x 100 y 0 w 20 h 20 ] ]
        node [ id c graphics [ x 0 y 100 ] ] edge [ source a target b ] edge [ source a target c ]
        edge [ source b target c graphics [ Line [ point [ x 95 y -3 ] point [ x -90 y -90 ] point [ x 0 y 100 ] ] ] ] ]",
    ),
    (
        "gml",
        "graph [ Creator Gephi node [ id a graphics [ x 0 y 0 ] ] node [ id b graphics [ x 100 y 0 ] ]
        node [ id c graphics [ x 0 y -100 ] ] edge [ source a target b ] edge [ source a target c ]
        edge [ source b target c graphics [ Line [ point [ x -90 y 90 ] ] ] ] ]",
    ),
];

/// The square a, b, c, d in clockwise order, with its diagonals crossing inside it.
pub const ROTATIONS: &str = r#"{"nodes": ["a", "b", "c", "d"],
"edges": [["a", "b"], ["b", "c"], ["c", "d"], ["d", "a"], ["a", "c"], ["b", "d"]],
"embedding": {
"rotations": {"a": ["b", "c", "d"], "b": ["c", "d", "a"], "c": ["d", "a", "b"], "d": ["a", "b", "c"]},
"crossings": [{"edge": ["a", "c"], "by": [["b", "d"]]}, {"edge": ["b", "d"], "by": [["c", "a"]]}],
"outer": [{"edge": ["a", "b"]}]}}"#;

fn kept(style: Style) -> Problem {
    free(Class::FanPlanar, style).with_kept_embedding(true)
}

/// Whether the cycle a, b, c runs clockwise in the drawing that keeps the embedding.
fn is_drawn_clockwise(graph: &Graph) -> bool {
    let solution = solved(graph, &kept(Style::Unconstrained));
    let drawing = solution.drawing().unwrap();
    let mut area = 0;
    for route in drawing.routes() {
        let [first, last] = [route.source, route.target].map(|end| drawing.points()[end.index()]);
        let line = [&[first], &route.bends[..], &[last]].concat();
        let sign = if (route.source.index() + 1) % 3 == route.target.index() { 1 } else { -1 };
        area += sign
            * (line.windows(2))
                .map(|two| two[0].x * i64::from(two[1].layer) - two[1].x * i64::from(two[0].layer))
                .sum::<i64>();
    }
    area > 0
}

#[test]
fn every_format_gives_the_drawing_that_its_program_shows() {
    for (_, text) in DRAWINGS {
        let graph = parse(text);
        let positions: Vec<_> = graph.vertices().filter_map(|vertex| graph.position(vertex)).collect();
        assert_eq!(positions, [[0.0, 0.0], [100.0, 0.0], [0.0, 100.0]], "{text}");
        assert!(!is_drawn_clockwise(&graph), "{text}");
        let turns = [YAxis::Up, YAxis::Down].map(|y_axis| {
            is_drawn_clockwise(&read(text, &ReadOptions::new().with_y_axis(y_axis)).unwrap().0)
        });
        assert_ne!(turns[0], turns[1], "{text}");
    }
}

#[test]
fn edges_that_meet_at_a_port_do_not_cross() {
    let node = |id: &str, x: i32, y: i32| {
        format!(
            "<node id='{id}'><data><n><Geometry x='{x}' y='{y}' width='80' height='30'/></n></data></node>"
        )
    };
    let edge = |id: &str, ty: f64| {
        format!(
            "<edge source='{id}' target='a'><data><e><Path sx='0' sy='0' tx='30' ty='{ty}'/></e></data></edge>"
        )
    };
    let nodes = node("a", 0, 0) + &node("b", 30, 200) + &node("c", 200, 200);
    let yed = |ty| format!("<graphml><graph>{nodes}{}{}</graph></graphml>", edge("b", 15.0), edge("c", ty));
    let dot = r#"digraph { node [width=2 height=1] a [pos="0,0"] b [pos="200,-200"] c [pos="400,-200"]
        a -> b [pos="e,200,-164 10,-30 10,-30 190,-156 190,-156"] a -> c [pos="e,400,-164 12,-5 12,-5 390,-160 390,-160"]
        a -> d [pos="60,-30 60,-30 300,-170 300,-170"] d [pos="300,-170" width=0] }"#;
    for text in [&yed(15.0), &yed(15.03), &yed(14.0), dot] {
        let solution = solved(&parse(text), &kept(Style::Unconstrained));
        assert_eq!((solution.status(), solution.crossings()), (Status::Optimal, Some(0)), "{text}");
    }
}

#[test]
fn converting_keeps_coordinates_and_bends_at_any_scale() {
    for scale in [0.01, 1.0, 100.0] {
        let mut graph = Graph::undirected();
        graph.set_position("0", [0.1 * scale, 0.0]);
        graph.set_position("1", [0.7 * scale, -scale]);
        graph.add_edge_with_bends("0", "1", vec![[-scale, scale], [3.0 * scale, 0.0]]);
        for format in [Format::Json, Format::Dot, Format::GraphMl, Format::Gml] {
            let again = parse(written(&graph, format));
            assert!(
                graph.vertices().all(|vertex| again.position(vertex) == graph.position(vertex)),
                "{format}"
            );
            assert_eq!(as_json(&again)["edges"], as_json(&graph)["edges"], "{format} at {scale}");
        }
    }
}

#[test]
fn the_outer_face_of_planar_code_can_be_chosen() {
    let with = |source, target| ReadOptions::new().with_outer_face(source, target);
    let (graph, _) = read(TETRAHEDRON, &with("2", "1")).unwrap();
    assert_eq!(as_json(&graph)["embedding"]["outer"], json!([{"edge": ["2", "1"], "after": 0}]));
    assert!(is_drawn_clockwise(&read("3 bc,ca,ab", &with("a", "b")).unwrap().0));
    assert!(!is_drawn_clockwise(&read("3 bc,ca,ab", &with("b", "a")).unwrap().0));
    assert_refused(&with("a", "c"), &[("3 b,ac,b", 0, "graph 1 does not have"), ("a c\n", 0, "rotations")]);
    let (graph, _) = read(ROTATIONS, &with("b", "a")).unwrap();
    assert_eq!(as_json(&graph)["embedding"]["outer"], json!([{"edge": ["b", "a"], "after": 0}]));
}

#[test]
fn stated_rotations_are_kept() {
    let solution = solved(&parse(ROTATIONS), &kept(Style::Short));
    assert_eq!((solution.status(), solution.height()), (Status::Optimal, Some(2)));
}

#[test]
fn malformed_rotations_give_a_line() {
    let changed = |old: &str, new: &str| ROTATIONS.replace(old, new);
    assert_refused(
        &ReadOptions::new(),
        &[
            (
                &changed(r#""a": ["b", "c", "d"]"#, r#""a": ["b", "c", "z"]"#),
                3,
                "names z, which is not a vertex",
            ),
            (&changed(r#""a": ["b", "c", "d"]"#, r#""a": "b""#), 4, "expected a sequence"),
            (&changed("crossings", "crosings"), 5, "unknown field `crosings`"),
            (&changed(r#"[["c", "a"]]"#, r#"[["c"]]"#), 5, "length"),
            (&changed(r#"["a", "b"]}]"#, r#"["a", "b"], "after": -1}]"#), 6, "-1"),
        ],
    );
}

#[test]
fn inconsistent_rotations_are_refused_by_name() {
    let at_a = r#""a": ["b", "c", "d"]"#;
    let outer = r#"[{"edge": ["a", "b"]}]"#;
    for (old, new, cause) in [
        (at_a, r#""a": ["b", "c"]"#, "the rotation at a lacks the neighbour d"),
        (at_a, r#""a": ["b", "c", "d", "b"]"#, "the rotation at a lists b twice"),
        (at_a, r#""a": ["c", "b", "d"]"#, "fit no drawing in the plane"),
        (r#"["d", "a"], "#, "", "lists d, which is not a neighbour"),
        (r#"[["c", "a"]]"#, "[]", "only one of them lists that"),
        (r#"[["c", "a"]]"#, r#"[["a", "c"]]"#, "disagree on which comes from the left"),
        (r#"[["c", "a"]]"#, r#"[["c", "a"], ["c", "a"]]"#, "cross more than once"),
        (r#"[["c", "a"]]"#, r#"[["c", "a"], ["b", "d"]]"#, "b-d crosses itself"),
        (r#"[["c", "a"]]"#, r#"[["a", "b"]]"#, "are adjacent, and cross"),
        (outer, r#"[{"edge": ["a", "a"]}]"#, "a-a, which is not an edge"),
        (outer, r#"[{"edge": ["a", "b"], "after": 1}]"#, "which has fewer"),
        (outer, r#"[{"edge": ["a", "b"]}, {"edge": ["b", "a"]}]"#, "two outer regions"),
    ] {
        let graph = parse(ROTATIONS.replace(old, new));
        let error = solve(&graph, &kept(Style::Unconstrained), &Options::new()).unwrap_err();
        assert!(matches!(error, SolveError::Embedding(_)) && error.to_string().contains(cause), "{error}");
    }
}
