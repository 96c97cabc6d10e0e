//! The public layout: it is what the pictures show, and it keeps what the input fixes.

use std::fs;

use fanplanar::write::GraphvizFormat;
use fanplanar::{Layout, LayoutError, Options, PlacedLabel, Port, solve};
use fastrand::Rng;

use super::random::random_picture;
use super::random_diagrams::random_diagram;
use super::shapes::{Frame, Point, polyline};
use super::*;
use crate::command::{run, run_in};

fn layout_of(solution: &Solution) -> Layout {
    fanplanar::layout(solution, &PictureOptions::new()).unwrap()
}

fn frame(x: f64, y: f64, width: f64, height: f64) -> Frame {
    Frame([x - width / 2.0, y - height / 2.0], [x + width / 2.0, y + height / 2.0])
}

fn label_frame(label: PlacedLabel) -> Frame {
    frame(label.x, label.y, label.width, label.height)
}

fn vertex_frames(layout: &Layout) -> Vec<Frame> {
    layout.vertices().map(|vertex| frame(vertex.x, vertex.y, vertex.width, vertex.height)).collect()
}

fn is_same(first: Frame, second: Frame) -> bool {
    first.grown(0.03).holds(second) && second.grown(0.03).holds(first)
}

/// How far a point is from the Bézier pieces with these controls.
fn distance([x, y]: Point, controls: &[Point]) -> f64 {
    let along = |piece: &[Point], t: f64| {
        let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
        [0, 1].map(|axis| piece.iter().zip(weights).map(|(point, weight)| point[axis] * weight).sum::<f64>())
    };
    let curve: Vec<Point> = (controls.windows(4).step_by(3))
        .flat_map(|piece| (0..=24).map(move |step| along(piece, f64::from(step) / 24.0)))
        .collect();
    let to_segment = |two: &[Point]| {
        let ([ax, ay], [dx, dy]) = (two[0], [two[1][0] - two[0][0], two[1][1] - two[0][1]]);
        let share = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy).max(1e-9)).clamp(0.0, 1.0);
        (x - ax - share * dx).hypot(y - ay - share * dy)
    };
    curve.windows(2).map(to_segment).fold(f64::INFINITY, f64::min)
}

#[test]
fn the_layout_is_what_the_svg_shows() {
    for round in 0..90 {
        let (solution, options) = match round % 3 {
            0 => random_picture(round),
            kind => (random_diagram(round, kind == 1).0, PictureOptions::new()),
        };
        let (layout, graph) = (fanplanar::layout(&solution, &options).unwrap(), solution.graph());
        let svg = text(&solution, Format::Svg, &options);
        let document = Document::parse(&svg).unwrap();
        let page = ["width", "height"].map(|name| number(document.root_element(), name));
        assert_eq!(page, [layout.width(), layout.height()]);

        let frames = vertex_frames(&layout);
        assert!(
            layout.vertices().map(|vertex| vertex.id).eq(graph.vertices().map(|vertex| graph.id(vertex)))
        );
        for (group, &own) in groups(&document, "vertex").into_iter().zip(&frames) {
            assert!(is_same(Frame::of_vertex(group), own), "round {round}");
        }
        assert_eq!(groups(&document, "cluster").len(), layout.clusters().len());
        for (group, own) in groups(&document, "cluster").into_iter().zip(layout.clusters()) {
            assert!(is_same(Frame::of_vertex(group), frame(own.x, own.y, own.width, own.height)));
            assert!(label_frame(own.label.unwrap()).grown(0.5).holds(Frame::of_text(group).unwrap()));
        }

        let edges: Vec<_> = layout.edges().collect();
        assert_eq!(edges.len(), graph.edges().len());
        for (edge, given) in edges.iter().zip(graph.edges()) {
            assert_eq!([edge.source, edge.target], [given.source, given.target].map(|end| graph.id(end)));
            assert!(edge.points.len() >= 4 && edge.points.len() % 3 == 1);
            for (end, tip) in
                [(given.source, edge.points[0]), (given.target, edge.points[edge.points.len() - 1])]
            {
                assert!(frames[end.index()].grown(0.1).holds(Frame(tip, tip)), "round {round}: {edge:?}");
            }
        }
        let mut unseen = edges;
        for group in groups(&document, "edge") {
            let painted = polyline(group);
            let at = unseen
                .iter()
                .position(|edge| painted.iter().all(|&point| distance(point, &edge.points) < 0.3));
            let edge =
                unseen.remove(at.unwrap_or_else(|| panic!("round {round}: no edge runs along {painted:?}")));
            let labels = [edge.label, edge.source_label, edge.target_label, edge.outside_label];
            for run in group.children().filter(|node| node.has_tag_name("text")).map(Frame::of_run) {
                assert!(labels.into_iter().flatten().any(|label| label_frame(label).grown(0.5).holds(run)));
            }
        }
        assert_eq!(unseen, []);
    }
}

#[test]
fn a_fixed_size_is_kept_exactly_whatever_the_shape_and_the_label() {
    let mut rng = Rng::with_seed(18);
    let shapes =
        ["rounded", "box", "ellipse", "diamond", "triangle", "cylinder", "star", "plain", "doublecircle"];
    for round in 0..60 {
        let mut graph = random_connected(&mut rng, 7, 3, round % 2 == 0);
        let mut sizes = Vec::new();
        for id in (0..7).map(|vertex| vertex.to_string()) {
            let (shape, [width, height]) =
                (shapes[rng.usize(..shapes.len())], [(); 2].map(|()| 0.3 + 150.0 * rng.f64()));
            let size = [width, if shape == "doublecircle" { width } else { height }];
            graph.set_shape(&id, shape).and_then(|()| graph.set_size(&id, size)).unwrap();
            match rng.usize(..4) {
                0 => graph.set_label(&id, "a label that is far too long\nand too high\nfor it"),
                1 => graph.set_fields(&id, [("a", "first field"), ("b", "second field")]),
                _ => {}
            }
            sizes.push(size);
        }
        let (solution, options) = (drawn(&graph), PictureOptions::new().with_left_to_right(round % 3 == 0));
        let layout = fanplanar::layout(&solution, &options).unwrap();
        assert_eq!(layout.vertices().map(|vertex| [vertex.width, vertex.height]).collect::<Vec<_>>(), sizes);

        let svg = text(&solution, Format::Svg, &options);
        let document = Document::parse(&svg).unwrap();
        let (frames, vertices) = (vertex_frames(&layout), groups(&document, "vertex"));
        for (index, &group) in vertices.iter().enumerate() {
            assert!(
                is_same(Frame::of_vertex(group), frames[index]),
                "{:?}: {}",
                sizes[index],
                &svg[group.range()]
            );
            let own = [Some(frames[index]), Frame::of_text(group)].into_iter().flatten();
            assert!(
                own.into_iter().all(|own| frames[..index].iter().all(|other| !other.meets(own))),
                "round {round}"
            );
        }
    }
}

#[test]
fn folds_tabs_and_lids_stay_inside_a_tiny_vertex() {
    let shapes = "cylinder note tab folder box3d component cds rarrow larrow rpromoter lpromoter Msquare";
    for (shape, size) in
        shapes.split(' ').flat_map(|shape| [[3.0, 3.0], [40.0, 2.0], [2.0, 40.0]].map(|size| (shape, size)))
    {
        let mut graph = Graph::directed();
        graph.set_shape("a", shape).unwrap();
        graph.set_size("a", if shape == "Msquare" { [3.0, 3.0] } else { size }).unwrap();
        let (solution, options) = (drawn(&graph), PictureOptions::new());
        let frame = vertex_frames(&fanplanar::layout(&solution, &options).unwrap())[0].grown(0.03);
        let svg = text(&solution, Format::Svg, &options);
        let document = Document::parse(&svg).unwrap();
        let marks: Vec<_> = groups(&document, "vertex")[0]
            .children()
            .filter(|node| ["polygon", "rect"].contains(&node.tag_name().name()))
            .collect();
        assert!(!marks.is_empty() && marks.iter().all(|&mark| frame.holds(Frame::of_shape(mark))), "{svg}");
    }
}

#[test]
fn an_edge_ends_on_the_outline_of_a_vertex_of_any_size() {
    for side in [1.0, 36.0, 700.0, 20_000.0] {
        let mut graph = Graph::directed();
        graph.add_edge("a", "b");
        ["a", "b"].into_iter().for_each(|id| graph.set_size(id, [side, side]).unwrap());
        let layout = fanplanar::layout(&drawn(&graph), &PictureOptions::new()).unwrap();
        let (y, points): (Vec<f64>, _) =
            (layout.vertices().map(|vertex| vertex.y).collect(), layout.edges().next().unwrap().points);
        assert_eq!([points[0][1], points[points.len() - 1][1]], [y[0] + side / 2.0, y[1] - side / 2.0]);
    }
}

#[test]
fn a_size_that_dot_fixes_is_kept_by_draw_and_by_render() {
    let input = r#"digraph { node [fixedsize=true, width=0.333, height=0.3];
        a [label="far too long"]; b [shape=record, label="one|two"]; c [shape=box, peripheries=3];
        d [shape=plain, label=<<table><tr><td>a wide cell</td></tr></table>>]; a -> b -> c -> d }"#;
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run_in(folder.path(), "draw - -o a.json -o a.layout", input).code, 0);
    let drawn = fs::read_to_string(folder.path().join("a.layout")).unwrap();
    assert_eq!(run_in(folder.path(), "render a.json --to layout", "").out, drawn);
    let layout: Value = serde_json::from_str(&drawn).unwrap();
    let sizes: Vec<_> = layout["vertices"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| json!([row["width"], row["height"]]))
        .collect();
    assert_eq!(sizes, vec![json!([23.976, 21.6]); 4]);
}

/// A graph that uses all that can be set in code.
fn built() -> Graph {
    let mut graph = graph("a>b a>c b>d c>d a>b d>d");
    graph.set_size("a", [120.0, 40.0]).and_then(|()| graph.set_shape("a", "box")).unwrap();
    graph.set_shape("c", "cylinder").unwrap();
    graph.set_fields("d", [("left", "<l>"), ("right", "r|s")]);
    graph.set_ports(0, Port::at([0.75, 1.0]), Port::named("n")).unwrap();
    graph.set_ports(1, Port::at([0.1, 1.0]), Port::default()).unwrap();
    graph.set_ports(2, Port::default(), Port::named("right")).unwrap();
    graph.set_edge_label(2, "yes").and_then(|()| graph.set_edge_label_size(3, [33.125, 21.0])).unwrap();
    graph.add_cluster("pair", ["b", "c"]).and_then(|()| graph.set_cluster_label("pair", "Pair")).unwrap();
    graph
}

#[test]
fn ports_labels_and_clusters_that_are_set_in_code_are_placed() {
    let solution = drawn(&built());
    for layout in [layout_of(&solution), layout_of(&edited(&solution, |_| {}))] {
        let (frames, edges): (_, Vec<_>) = (vertex_frames(&layout), layout.edges().collect());
        let find = |ends: [&str; 2]| edges.iter().find(|edge| [edge.source, edge.target] == ends).unwrap();
        let is_at = |point: Point, wanted: Point| is_same(Frame(point, point), Frame(wanted, wanted));
        let (Frame([left, _], [_, bottom]), ab) = (frames[0], find(["a", "b"]));
        assert!(
            is_at(ab.points[0], [left + 90.0, bottom])
                && is_at(find(["a", "c"]).points[0], [left + 12.0, bottom])
        );
        assert!(is_at(ab.points[ab.points.len() - 1], [frames[1].centre()[0], frames[1].0[1]]));
        assert!(find(["b", "d"]).points.last().unwrap()[0] > frames[3].centre()[0]);
        // The solver has put the layer in the order of the ports.
        assert!(frames[2].centre()[0] < frames[1].centre()[0]);

        let room = find(["c", "d"]).label.unwrap();
        assert_eq!([room.width, room.height], [33.125, 21.0]);
        assert!(frames.iter().all(|frame| !frame.meets(label_frame(room))));
        assert!(edges.iter().all(|edge| distance([room.x, room.y], &edge.points) > room.height / 2.0));

        let [pair] = &layout.clusters().collect::<Vec<_>>()[..] else { panic!("there is one cluster") };
        let own = frame(pair.x, pair.y, pair.width, pair.height);
        assert_eq!(
            frames.iter().map(|&frame| own.holds(frame)).collect::<Vec<_>>(),
            [false, true, true, false]
        );
        assert!(pair.id == "pair" && own.holds(label_frame(pair.label.unwrap())));
    }
}

#[test]
fn every_writer_takes_a_graph_that_is_built_in_code() {
    let (graph, options) = (built(), PictureOptions::new());
    let (solution, mut out) = (drawn(&graph), Vec::new());
    let layout = layout_of(&solution);
    for &format in Format::PICTURES.iter().chain(&[Format::Layout]) {
        out.clear();
        write::layout(&mut out, &layout, format, &options).unwrap();
        assert_eq!(out, bytes(&solution, format, &options), "{format}");
    }
    for format in ["svg", "png", "pdf", "dot", "plain", "plain-ext", "json0", "cmapx", "json"] {
        out.clear();
        write::graphviz(&mut out, &solution, format.parse::<GraphvizFormat>().unwrap(), &options).unwrap();
    }
    let objects = &serde_json::from_slice::<Value>(&out).unwrap()["objects"];
    assert_eq!(
        json!([objects[0]["label"], objects[1]["shape"], objects[1]["height"]]),
        json!(["Pair", "box", "0.5556"])
    );

    for (format, lost) in [(Format::Json, 0), (Format::Dot, 2)] {
        out.clear();
        write::graph(&mut out, &graph, format).unwrap();
        let again = layout_of(&drawn(&parse(&out)));
        let sizes = |layout: &Layout| {
            layout.vertices().map(|vertex| [vertex.width, vertex.height]).collect::<Vec<_>>()
        };
        assert_eq!((sizes(&again)[0], again.clusters().len()), (sizes(&layout)[0], 1));
        assert_eq!(write::losses(&graph, format).len(), lost);
    }
    for (format, size) in [(Format::GraphMl, r#"width="120" height="40""#), (Format::Gml, "w 120.0 h 40.0")] {
        out.clear();
        write::graph(&mut out, &graph, format).unwrap();
        assert!(
            String::from_utf8_lossy(&out).contains(size) && write::losses(&graph, format).contains(&"ports")
        );
    }
}

#[test]
fn a_look_that_cannot_be_had_is_refused_and_changes_nothing() {
    let mut graph = built();
    graph.set_shape("c", "circle").unwrap();
    let before = plain(&drawn(&graph), Format::Json);
    let refusals = [
        (graph.set_size("new", [0.0, 1.0]), "above 0"),
        (graph.set_size("new", [f64::NAN, 1.0]), "above 0"),
        (graph.set_size("new", [1.0, f64::INFINITY]), "at most"),
        (graph.set_size("c", [10.0, 20.0]), "cannot be a circle"),
        (graph.set_shape("a", "square"), "cannot be a square"),
        (graph.set_shape("new", "blob"), "no shape"),
        (graph.set_edge_label(6, "x"), "no edge"),
        (graph.set_edge_label_size(0, [-1.0, 1.0]), "above 0"),
        (graph.set_ports(0, Port::at([0.5, 0.5]), Port::default()), "0 or 1"),
        (graph.set_ports(0, Port::default(), Port::at([1.0, f64::NAN])), "0 or 1"),
        (graph.add_cluster("pair", ["new"]), "already"),
        (graph.add_cluster("empty", [""; 0]), "no vertices"),
        (graph.set_cluster_label("other", "x"), "no cluster"),
    ];
    for (outcome, cause) in refusals {
        assert!(outcome.unwrap_err().to_string().contains(cause), "{cause}");
    }
    assert_eq!(plain(&drawn(&graph), Format::Json), before);
}

#[test]
fn painting_refuses_what_only_placement_can_do() {
    let layout = layout_of(&drawn(&built()));
    let paint = |format, options: PictureOptions| write::layout(std::io::sink(), &layout, format, &options);
    assert!(paint(Format::Svg, PictureOptions::new().with_left_to_right(false).with_fans(true)).is_ok());
    assert!(paint(Format::Svg, PictureOptions::new().with_left_to_right(true)).is_err());
    assert!(paint(Format::Layout, PictureOptions::new().with_layer_lines(true)).is_err());
    assert!(paint(Format::Json, PictureOptions::new()).is_err());

    let (graph, problem) = (complete(4), free(fanplanar::Class::PLANAR, fanplanar::Style::Proper));
    let undrawn = solve(&graph, &problem, &Options::new()).unwrap();
    assert_eq!(fanplanar::layout(&undrawn, &PictureOptions::new()).unwrap_err(), LayoutError::NoDrawing);

    assert_eq!(run("draw - --to layout --left-to-right", "a b").code, 0);
    for arguments in ["draw - --to layout --fans", "draw - --to layout --theme dark", "convert - --to layout"]
    {
        assert_eq!(run(arguments, "a b").code, 2, "{arguments}");
    }
}

/// Numbers may change as placement gets better. The fields, and all that is not a number, may not.
#[test]
fn layouts_of_version_1_keep_their_fields() {
    fn without_numbers(value: &Value) -> Value {
        match value {
            Value::Number(_) => Value::Null,
            Value::Array(points) if points.iter().all(Value::is_array) => json!(points.len() % 3),
            Value::Array(all) => all.iter().map(without_numbers).collect(),
            Value::Object(all) => {
                all.iter().map(|(key, value)| (key.clone(), without_numbers(value))).collect()
            }
            other => other.clone(),
        }
    }
    let saved = fs::read_to_string(in_repository("tests/data/layouts-v1/all-fields.layout")).unwrap();
    let today = run("render tests/data/layouts-v1/all-fields.json --to layout", "").out;
    let [saved, today] = [saved, today].map(|text| serde_json::from_str::<Value>(&text).unwrap());
    assert_eq!((without_numbers(&today), &today["version"]), (without_numbers(&saved), &json!(1)));
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_that_needs_more_memory_than_allowed_is_refused_and_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    // Each box spans all layers, so the sides of the boxes pass 18 million rows in all.
    let count = 3000;
    let vertex = |id: String, layer: usize, x: usize| json!({"id": id, "layer": layer, "x": x});
    let rows = (0..count).flat_map(|at| {
        [
            vertex(format!("t{at}"), 1, at),
            vertex(format!("b{at}"), count + 2, at),
            vertex(format!("m{at}"), at + 2, 0),
        ]
    });
    let pins =
        (0..count).map(|at| json!({"cluster": [format!("c{at}"), [format!("t{at}"), format!("b{at}")]]}));
    let drawing = json!({"vertices": rows.collect::<Value>(), "edges": []});
    let result =
        json!({"class": "fan-planar", "style": "short", "pins": pins.collect::<Value>(), "drawing": drawing});
    fs::write(folder.path().join("a.json"), result.to_string()).unwrap();
    let script = "ulimit -v 500000; exec \"$0\" render a.json -o a.svg";
    let mut command = Command::new("sh");
    let output =
        command.args(["-c", script, env!("CARGO_BIN_EXE_fanplanar")]).current_dir(&folder).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && said.contains("needs more memory"), "{said}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
