//! Files of the kinds that common tools write. The first lines of each say what its picture must show.

use std::collections::BTreeSet;
use std::fs;

use super::shapes::{Frame, polyline};
use super::*;

fn source(name: &str) -> String {
    fs::read_to_string(in_repository(&format!("tests/data/diagrams/{name}.dot"))).unwrap()
}

fn all_sources() -> Vec<String> {
    let files = fs::read_dir(in_repository("tests/data/diagrams")).unwrap();
    let sources: Vec<String> = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    assert_eq!(sources.len(), 12);
    sources
}

pub fn svg_of(text: &str) -> String {
    plain(&drawn(&parse(text)), Format::Svg)
}

pub fn titled<'a>(document: &'a Document<'_>, title: &str) -> Node<'a, 'a> {
    let titles = elements(document, "title");
    titles.iter().find(|node| node.text() == Some(title)).and_then(Node::parent).unwrap()
}

pub fn run_with<'a>(document: &'a Document<'_>, text: &str) -> Node<'a, 'a> {
    elements(document, "text").into_iter().find(|node| node.text() == Some(text)).unwrap()
}

fn words<'a>(texts: impl IntoIterator<Item = &'a str>) -> BTreeSet<String> {
    texts.into_iter().flat_map(str::split_whitespace).map(str::to_owned).collect()
}

fn words_of_graphviz(value: &Value) -> BTreeSet<String> {
    let (mut pending, mut texts) = (vec![value], Vec::new());
    while let Some(value) = pending.pop() {
        texts.extend(value["text"].as_str());
        pending.extend(value.as_array().into_iter().flatten());
        pending.extend(value.as_object().into_iter().flat_map(|fields| fields.values()));
    }
    words(texts)
}

#[test]
fn pictures_show_the_words_that_dot_shows() {
    for source in all_sources() {
        // neato knows clusters only by their names.
        let source =
            source.replace("subgraph south", "subgraph cluster_south").replace("=south]", "=cluster_south]");
        let (solution, wanted) = (drawn(&parse(&source)), words_of_graphviz(&graphviz("dot", &[], &source)));
        let svg = plain(&solution, Format::Svg);
        let document = Document::parse(&svg).unwrap();
        assert_eq!(words(elements(&document, "text").iter().filter_map(Node::text)), wanted);
        assert_eq!(words_of_graphviz(&graphviz("neato", &["-n2"], &plain(&solution, Format::Dot))), wanted);
        let ipe = plain(&solution, Format::Ipe);
        let runs = elements(&document, "text").len();
        assert_eq!(elements(&Document::parse(&ipe).unwrap(), "text").len(), runs);
        assert_eq!(plain(&solution, Format::Tikz).matches("\\node[").count(), runs);
        assert_eq!(edges_of(&parse(plain(&solution, Format::GraphMl))), edges_of(solution.graph()));
        assert_eq!(write::picture_notes(&solution, &PictureOptions::new()), [""; 0], "{source}");
    }
}

#[test]
fn looks_come_back_from_a_result_and_from_dot() {
    for source in all_sources() {
        let solution = drawn(&parse(&source));
        let saved = edited(&solution, |_| {});
        for format in [Format::Svg, Format::Dot, Format::Tikz] {
            assert_eq!(plain(&saved, format), plain(&solution, format));
        }
        let mut written = Vec::new();
        write::graph(&mut written, solution.graph(), Format::Dot).unwrap();
        assert_eq!(plain(&drawn(&parse(written)), Format::Svg), plain(&solution, Format::Svg), "{source}");
    }
}

#[test]
fn dot_output_holds_the_geometry() {
    let placed = |name: &str| plain(&drawn(&parse(source(name))), Format::Dot);
    for (name, attribute, count) in [
        ("clusters", "bb=", 4),
        ("clusters", " lp=", 3),
        ("classes", "rects=", 4),
        ("classes", "head_lp=", 1),
        ("classes", "tail_lp=", 1),
        ("automaton", "xlp=", 1),
        ("decision-tree", " lp=", 1),
    ] {
        assert_eq!(placed(name).matches(attribute).count(), count, "{attribute} in {name}");
    }
}

#[test]
fn an_edge_ends_on_the_boxes_that_it_names() {
    let svg = svg_of(&source("cluster-ends"));
    let document = Document::parse(&svg).unwrap();
    let [north, south] = ["cluster_north", "south"].map(|id| Frame::of_vertex(titled(&document, id)));
    let edge = titled(&document, "n2 → s1");
    let head = Frame::of_shape(child(edge, "polygon"));
    assert!((polyline(edge)[0][1] - north.1[1]).abs() < 0.1 && (head.1[1] - south.0[1]).abs() < 0.1);
}

#[test]
fn edges_meet_their_fields_and_cells() {
    let svg = svg_of(&source("branches"));
    let document = Document::parse(&svg).unwrap();
    for (edge, field) in [("test → body", "T"), ("test → done", "F")] {
        assert!(
            (polyline(titled(&document, edge))[0][0] - number(run_with(&document, field), "x")).abs() < 0.1
        );
    }
    let svg = svg_of(&source("tables"));
    let document = Document::parse(&svg).unwrap();
    let line = polyline(titled(&document, "book → person"));
    for (point, cell) in [(line[0], "author"), (line[line.len() - 1], "id")] {
        assert!((point[1] - Frame::of_run(run_with(&document, cell)).centre()[1]).abs() < 2.0);
    }
    assert_eq!(run_with(&document, "book").attribute("font-weight"), Some("bold"));
    assert_eq!(run_with(&document, "name").attribute("font-style"), Some("italic"));
}

#[test]
fn a_class_diagram_has_its_compartments_and_arrowheads() {
    let svg = svg_of(&source("classes"));
    let document = Document::parse(&svg).unwrap();
    let lines = ["name : str", "age : int", "feed()"].map(|text| Frame::of_run(run_with(&document, text)).0);
    assert!(lines.windows(2).all(|two| two[0][0] == two[1][0] && two[0][1] < two[1][1]));
    assert_eq!(titled(&document, "Hen").children().filter(|mark| mark.has_tag_name("path")).count(), 2);
    let head = |title: &str| {
        let head = child(titled(&document, title), "polygon");
        (head.attribute("points").unwrap().split(' ').count() / 2, head.attribute("fill") == Some("none"))
    };
    assert_eq!([head("Goat → Animal"), head("Hen → Farm")], [(3, true), (4, false)]);
    let [one, many] = ["1", "0..*"].map(|text| Frame::of_run(run_with(&document, text)));
    let [farm, hen] = ["Farm", "Hen"].map(|id| Frame::of_vertex(titled(&document, id)).grown(15.0));
    assert!(farm.meets(one) && hen.meets(many));
}

#[test]
fn what_is_invisible_leaves_no_trace() {
    let svg = svg_of(&source("automaton"));
    let document = Document::parse(&svg).unwrap();
    assert_eq!(groups(&document, "vertex")[0].children().count(), 0);
    assert_eq!(titled(&document, "q3").children().filter(|mark| mark.has_tag_name("ellipse")).count(), 2);
    let svg = svg_of(&source("decision-diagram"));
    assert_eq!(elements(&Document::parse(&svg).unwrap(), "path").len(), 4);
}

#[test]
fn a_dark_background_brings_readable_colours() {
    let svg = svg_of(&source("jobs"));
    let document = Document::parse(&svg).unwrap();
    let rects = elements(&document, "rect");
    assert_eq!(rects[0].attribute("fill"), Some("#202020"));
    let strokes: Vec<_> = rects[1..]
        .iter()
        .map(|rect| (rect.attribute("stroke").unwrap(), rect.has_attribute("stroke-dasharray")))
        .collect();
    assert_eq!(strokes, [("#66c2a5", true), ("#fc8d62", false), ("#8da0cb", false)]);
    assert!(
        rects[1..]
            .iter()
            .all(|rect| rect.attribute("fill") < Some("#40") && number(*rect, "stroke-width") == 2.0)
    );
    assert_eq!(run_with(&document, "plot").attribute("fill"), Some("#ffffff"));
    let link = child(titled(&document, "plot"), "a");
    assert_eq!(link.attribute(("http://www.w3.org/1999/xlink", "href")), Some("plot.html"));
    assert_eq!(child(link, "title").text(), Some("the last job"));
}
