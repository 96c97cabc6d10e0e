//! Where things go.

use std::collections::BTreeSet;
use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::random::{VERTICES, random_picture};
use super::shapes::{Frame, crossings, polyline};
use super::*;

const ROUNDS: u64 = 300;

/// Saves each picture that fails the check, to be looked at.
fn for_random_pictures(check: impl Fn(&Solution, &PictureOptions, &Document<'_>)) {
    let failures = (0..ROUNDS).filter_map(|round| {
        let (solution, options) = random_picture(round);
        let svg = text(&solution, Format::Svg, &options);
        let document = Document::parse(&svg).unwrap();
        catch_unwind(AssertUnwindSafe(|| check(&solution, &options, &document))).err()?;
        let path = format!("{}/round-{round}.svg", env!("CARGO_TARGET_TMPDIR"));
        println!("The picture is {path}");
        fs::write(path, &svg).unwrap();
        Some(round)
    });
    assert_eq!(failures.take(20).collect::<Vec<_>>(), [0; 0]);
}

/// The ids of the ends, the lesser first.
pub fn ends<'a>(edge: Node<'a, 'a>) -> [&'a str; 2] {
    let words: Vec<&str> = child(edge, "title").text().unwrap().split(' ').collect();
    [words[0].min(words[2]), words[0].max(words[2])]
}

#[test]
fn labels_overlap_nothing() {
    for_random_pictures(|solution, _, document| {
        let (vertices, edges) = (groups(document, "vertex"), groups(document, "edge"));
        assert_eq!((vertices.len(), edges.len()), (VERTICES, solution.graph().edges().len()));
        let root = document.root_element();
        let page = Frame([0.0; 2], [number(root, "width"), number(root, "height")]);
        let of_edges = edges.iter().filter_map(|&edge| Frame::of_text(edge));
        let frames: Vec<Frame> =
            vertices.iter().map(|&vertex| Frame::of_vertex(vertex)).chain(of_edges).collect();
        for (at, &frame) in frames.iter().enumerate() {
            assert!(page.holds(frame) && !frames[..at].iter().any(|other| other.meets(frame)));
            for &edge in
                edges.iter().filter(|&&edge| at >= VERTICES || !ends(edge).contains(&&*at.to_string()))
            {
                assert!(!frame.is_hit_by(&polyline(edge)), "{:?} and {frame:?}", ends(edge));
            }
        }
        for (&vertex, frame) in vertices.iter().zip(frames) {
            assert!(Frame::of_text(vertex).is_none_or(|text| frame.holds(text)));
        }
    });
}

#[test]
fn the_picture_has_the_crossings_and_the_order_of_the_drawing() {
    for_random_pictures(|solution, options, document| {
        let bound =
            groups(document, "edge").into_iter().filter(|edge| edge.attribute("class") == Some("edge"));
        let lines: Vec<_> =
            bound.map(|edge| (ends(edge), polyline(edge))).filter(|([a, b], _)| a != b).collect();
        let mut crossed = BTreeSet::new();
        for (at, (ends, line)) in lines.iter().enumerate() {
            for (other_ends, other) in &lines[..at] {
                let count = crossings(line, other);
                let most = usize::from(!ends.iter().any(|end| other_ends.contains(end)));
                assert!(count <= most, "{ends:?} and {other_ends:?}");
                crossed.extend((count == 1).then_some([ends.min(other_ends), ends.max(other_ends)]));
            }
        }
        assert_eq!(Some(crossed.len() as u64), solution.crossings());

        let centres = write::positions(solution, options).unwrap();
        for (vertex, centre) in groups(document, "vertex").into_iter().zip(&centres) {
            let [x, y] = Frame::of_vertex(vertex).centre();
            assert!((x - centre[0]).hypot(y - centre[1]) < 0.05);
        }
        let is_turned = *options == PictureOptions::new().with_left_to_right(true);
        let mut spots: Vec<_> = solution.drawing().unwrap().points().iter().zip(centres).collect();
        spots.sort_by_key(|spot| spot.0);
        assert!(spots.is_sorted_by_key(|&(_, [x, y])| if is_turned { (x, y) } else { (y, x) }));
    });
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
fn a_line_that_is_nearly_upright_is_made_so() {
    // The springs alone leave p, b and y a few pixels apart, since the labels differ in width.
    let solution = edited(&arranged("p1 a2 b2 c2 x3 y3 z3", "p-a p-b p-c b-x b-y b-z"), |result| {
        result["drawing"]["vertices"][1]["label"] = "wide".into();
        result["drawing"]["vertices"][6]["label"] = "wider".into();
    });
    let x: Vec<f64> =
        write::positions(&solution, &PictureOptions::new()).unwrap().iter().map(|centre| centre[0]).collect();
    assert!(x[2] - x[1] > x[3] - x[2] + 5.0, "{x:?}");
    assert!((x[0] - x[2]).abs() < 0.01 && (x[2] - x[5]).abs() < 0.01, "{x:?}");
}

#[test]
fn components_lie_further_apart_than_the_ends_of_a_flat_line() {
    let centres = write::positions(&arranged("a1 b1 c1 d1", "a-b c-d"), &PictureOptions::new()).unwrap();
    assert!(centres[2][0] - centres[1][0] > centres[1][0] - centres[0][0] + 10.0, "{centres:?}");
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
