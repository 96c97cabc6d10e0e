//! Pictures show everything, keep text as text, and let no label overlap another or an edge.

use fanplanar::{Graph, Problem, Solution, write};
use fastrand::Rng;
use roxmltree::{Document, Node};

use crate::support::*;

fn svg(solution: &Solution) -> String {
    let mut bytes = Vec::new();
    write::svg(&mut bytes, solution).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn groups<'a>(document: &'a Document<'_>, class: &str) -> Vec<Node<'a, 'a>> {
    let has_class = |node: &Node<'_, '_>| {
        node.attribute("class").is_some_and(|all| all.split(' ').any(|one| one == class))
    };
    document.descendants().filter(has_class).collect()
}

fn child<'a>(group: Node<'a, 'a>, name: &str) -> Node<'a, 'a> {
    group.children().find(|child| child.has_tag_name(name)).unwrap()
}

/// Points along a path of the commands M, L and C.
fn samples(path: &str) -> Vec<[f64; 2]> {
    let mut points: Vec<[f64; 2]> = Vec::new();
    for step in path.split(['M', 'L', 'C']).skip(1) {
        let numbers: Vec<f64> = step.split(' ').map(|number| number.parse().unwrap()).collect();
        let controls: Vec<[f64; 2]> =
            points.last().copied().into_iter().chain(numbers.chunks(2).map(|xy| [xy[0], xy[1]])).collect();
        for share in (1..=40).map(|step| f64::from(step) / 40.0) {
            let mut level = controls.clone();
            while level.len() > 1 {
                level = level
                    .windows(2)
                    .map(|two| [0, 1].map(|axis| two[0][axis] + (two[1][axis] - two[0][axis]) * share))
                    .collect();
            }
            points.push(level[0]);
        }
    }
    points
}

#[test]
fn labels_overlap_nothing() {
    let mut rng = Rng::with_seed(7);
    for round in 0..60 {
        let mut graph = random_connected(&mut rng, 11, 6, round % 2 == 0);
        for vertex in 0..11 {
            graph.set_label(
                &vertex.to_string(),
                format!("{}\n", "W".repeat(rng.usize(1..14))).repeat(rng.usize(1..3)),
            );
        }
        let text = svg(&solved(&graph, &Problem::for_graph(&graph)));
        let document = Document::parse(&text).unwrap();
        let boxes: Vec<[f64; 4]> = (groups(&document, "vertex").into_iter())
            .map(|group| {
                ["x", "y", "width", "height"]
                    .map(|name| child(group, "rect").attribute(name).unwrap().parse().unwrap())
            })
            .collect();
        let edges = groups(&document, "edge");
        assert_eq!((boxes.len(), edges.len()), (graph.vertex_count(), graph.edges().len()));
        for (at, &[x, y, width, height]) in boxes.iter().enumerate() {
            let is_apart = |other: &[f64; 4]| {
                other[0] > x + width
                    || other[0] + other[2] < x
                    || other[1] > y + height
                    || other[1] + other[3] < y
            };
            assert!(boxes[..at].iter().all(is_apart), "round {round}");
            let is_own = |edge: Node<'_, '_>| {
                child(edge, "title").text().unwrap().split(' ').any(|end| end == at.to_string())
            };
            for edge in edges.iter().filter(|&&edge| !is_own(edge)) {
                let points = samples(child(*edge, "path").attribute("d").unwrap());
                assert!(points.iter().all(|&[x, y]| is_apart(&[x, y, 0.0, 0.0])), "round {round}");
            }
        }
    }
}

#[test]
fn text_stays_text() {
    let labels = ["</text><script>", "a&b", "\"'", "Zürich", "]]>"];
    let mut graph = Graph::undirected();
    graph.add_edges(labels.map(|label| (label, "bell\u{7}")));
    let text = svg(&solved(&graph, &Problem::for_graph(&graph)));
    let document = Document::parse(&text).unwrap();
    let shown: Vec<_> =
        groups(&document, "vertex").into_iter().map(|group| child(group, "text").text().unwrap()).collect();
    assert!(labels.iter().all(|label| shown.contains(label)), "{shown:?}");
}

#[test]
fn misfits_are_dashed() {
    let graph = complete(9);
    let solution = solved(&graph, &Problem::for_graph(&graph).with_max_layers(2));
    assert_eq!(
        svg(&solution).matches("stroke-dasharray").count(),
        solution.drawing().unwrap().misfit_count()
    );
}

#[test]
fn the_empty_graph_has_a_picture() {
    let graph = Graph::undirected();
    assert!(Document::parse(&svg(&solved(&graph, &Problem::for_graph(&graph)))).is_ok());
}
