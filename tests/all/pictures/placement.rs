//! Where things go.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::shapes::{Frame, crossings, polyline};
use super::*;

const SHAPES: [&str; 10] = [
    "box",
    "rounded-box",
    "ellipse",
    "circle",
    "double-circle",
    "diamond",
    "triangle",
    "hexagon",
    "point",
    "plain",
];

/// With loops, parallel edges and, in two of three rounds, shapes and edge labels.
fn random_picture(round: u64) -> (Solution, PictureOptions) {
    let rng = &mut Rng::with_seed(round);
    let label = |rng: &mut Rng| format!("{}\n", "W".repeat(rng.usize(1..9))).repeat(rng.usize(1..3));
    let mut graph = random_connected(rng, 9, 8, round.is_multiple_of(2));
    (0..9).for_each(|vertex| graph.set_label(&vertex.to_string(), label(rng)));
    let problem = Problem::for_graph(&graph);
    let problem = if round.is_multiple_of(5) { problem.with_max_layers(2) } else { problem };
    let solution = edited(&solved(&graph, &problem), |result| {
        for list in ["vertices", "edges", "parallel_edges", "loops"] {
            for row in result["drawing"][list].as_array_mut().unwrap() {
                if !round.is_multiple_of(3) && rng.bool() {
                    row["look"] = json!({"shape": SHAPES[rng.usize(..10)], "label": label(rng)});
                }
            }
        }
    });
    (solution, PictureOptions::new().with_left_to_right(rng.bool()))
}

/// The ids of the ends, the lesser first.
fn ends<'a>(edge: Node<'a, 'a>) -> [&'a str; 2] {
    let words: Vec<&str> = child(edge, "title").text().unwrap().split(' ').collect();
    [words[0].min(words[2]), words[0].max(words[2])]
}

#[test]
fn labels_overlap_nothing() {
    for round in 0..300 {
        let (solution, options) = random_picture(round);
        let svg = text(&solution, Format::Svg, &options);
        let document = Document::parse(&svg).unwrap();
        let (vertices, edges) = (groups(&document, "vertex"), groups(&document, "edge"));
        assert_eq!((vertices.len(), edges.len()), (9, solution.graph().edges().len()));
        let root = document.root_element();
        let page = Frame([0.0; 2], [number(root, "width"), number(root, "height")]);
        let of_edges = edges.iter().filter_map(|&edge| Frame::of_text(edge));
        let frames: Vec<Frame> =
            vertices.iter().map(|&vertex| Frame::of_vertex(vertex)).chain(of_edges).collect();
        for (at, &frame) in frames.iter().enumerate() {
            assert!(
                page.holds(frame) && !frames[..at].iter().any(|other| other.meets(frame)),
                "round {round}"
            );
            for &edge in edges.iter().filter(|&&edge| at >= 9 || !ends(edge).contains(&&*at.to_string())) {
                assert!(!frame.is_hit_by(&polyline(edge)), "round {round}: {:?} and {frame:?}", ends(edge));
            }
        }
        for (&vertex, frame) in vertices.iter().zip(frames) {
            assert!(Frame::of_text(vertex).is_none_or(|text| frame.holds(text)), "round {round}");
        }
    }
}

#[test]
fn the_picture_has_the_crossings_and_the_order_of_the_drawing() {
    for round in 0..300 {
        let (solution, options) = random_picture(round);
        let svg = text(&solution, Format::Svg, &options);
        let document = Document::parse(&svg).unwrap();
        let bound =
            groups(&document, "edge").into_iter().filter(|edge| edge.attribute("class") == Some("edge"));
        let lines: Vec<_> =
            bound.map(|edge| (ends(edge), polyline(edge))).filter(|([a, b], _)| a != b).collect();
        let mut crossed = BTreeSet::new();
        for (at, (ends, line)) in lines.iter().enumerate() {
            for (other_ends, other) in &lines[..at] {
                let count = crossings(line, other);
                let most = usize::from(!ends.iter().any(|end| other_ends.contains(end)));
                assert!(count <= most, "round {round}: {ends:?} and {other_ends:?}");
                crossed.extend((count == 1).then_some([ends.min(other_ends), ends.max(other_ends)]));
            }
        }
        assert_eq!(Some(crossed.len() as u64), solution.crossings(), "round {round}");

        let centres = write::positions(&solution, &options).unwrap();
        for (vertex, centre) in groups(&document, "vertex").into_iter().zip(&centres) {
            let [x, y] = Frame::of_vertex(vertex).centre();
            assert!((x - centre[0]).hypot(y - centre[1]) < 0.05, "round {round}");
        }
        let is_turned = options == PictureOptions::new().with_left_to_right(true);
        let mut spots: Vec<_> = solution.drawing().unwrap().points().iter().zip(centres).collect();
        spots.sort_by_key(|spot| spot.0);
        assert!(
            spots.is_sorted_by_key(|&(_, [x, y])| if is_turned { (x, y) } else { (y, x) }),
            "round {round}"
        );
    }
}

#[test]
fn parents_are_centred_and_long_edges_straight() {
    let solution = arranged("p1 a2 b2 c2", "p-a p-b p-c");
    let centres = write::positions(&solution, &PictureOptions::new()).unwrap();
    assert!((centres[0][0] - centres[2][0]).abs() < 0.5);

    let solution = edited(&arranged("a1 b4 c2 d3", "c-d"), |result| {
        let edge =
            json!({"source": "a", "target": "b", "bends": [{"layer": 2, "x": 9}, {"layer": 3, "x": 70}]});
        result["style"] = "upright".into();
        result["drawing"]["edges"].as_array_mut().unwrap().push(edge);
    });
    let svg = plain(&solution, Format::Svg);
    assert_eq!(polyline(groups(&Document::parse(&svg).unwrap(), "edge")[1]).len(), 2);
}

#[test]
fn an_empty_layer_stays_as_a_gap_with_its_line() {
    let (solution, options) = (arranged("a1 b2 c4", ""), PictureOptions::new().with_layer_lines(true));
    let y: Vec<f64> = write::positions(&solution, &options).unwrap().iter().map(|centre| centre[1]).collect();
    assert!(y[2] - y[1] > 1.8 * (y[1] - y[0]));
    let svg = text(&solution, Format::Svg, &options);
    let document = Document::parse(&svg).unwrap();
    let numbers: Vec<_> =
        groups(&document, "backdrop")[0].children().filter_map(|mark| mark.text()).collect();
    assert_eq!(numbers, ["1", "2", "3", "4"]);

    assert!(text(&arranged("a1 b4000000000", ""), Format::Svg, &options).len() < 100_000);
}

#[test]
fn a_graph_with_coordinates_is_turned_and_not_mirrored() {
    let mut graph = graph("p>a p>b");
    let turn = |graph: &Graph, left_to_right: bool| {
        let options = PictureOptions::new().with_left_to_right(left_to_right);
        let [p, a, b] = write::positions(&drawn(graph), &options).unwrap()[..] else { unreachable!() };
        (a[0] - p[0]) * (b[1] - p[1]) > (a[1] - p[1]) * (b[0] - p[0])
    };
    assert_ne!(turn(&graph, true), turn(&graph, false));
    graph.set_position("p", [0.0, 0.0]);
    assert_eq!(turn(&graph, true), turn(&graph, false));
}

#[test]
fn a_deep_drawing_is_placed() {
    let count = 100_000;
    let vertices: Vec<_> =
        (1..=count).map(|layer| json!({"id": layer.to_string(), "layer": layer, "x": 0})).collect();
    let bends: Vec<_> = (2..count).map(|layer| json!({"layer": layer, "x": 1})).collect();
    let edges = json!([{"source": "1", "target": count.to_string(), "bends": bends}]);
    let result =
        json!({"class": "planar", "style": "upright", "drawing": {"vertices": vertices, "edges": edges}});
    let solution = read::result(result.to_string().as_bytes(), "deep").unwrap();
    assert!(
        write::positions(&solution, &PictureOptions::new()).unwrap().is_sorted_by_key(|centre| centre[1])
    );
}
