//! Colours, arrowheads and dashes.

use fanplanar::write::Theme;
use fanplanar::{Class, Options, Style, solve};

use super::*;

/// From 0 to 255.
fn brightness(colour: &str) -> u32 {
    [1, 3, 5].map(|at| u32::from_str_radix(&colour[at..at + 2], 16).unwrap()).iter().sum::<u32>() / 3
}

fn inherited<'a>(node: Node<'a, 'a>, name: &str) -> &'a str {
    node.ancestors().find_map(|node| node.attribute(name)).unwrap()
}

#[test]
fn looks_show_and_text_stays_readable() {
    let solution = edited(&drawn(&graph("a>b b>c c>d")), |result| {
        let drawing = &mut result["drawing"];
        drawing["vertices"][0]["look"] = json!({"shape": "diamond", "fill": [0, 0, 80], "text": [0, 0, 0]});
        drawing["vertices"][1]["look"] = json!({"fill": [255, 255, 0], "outline": [255, 0, 255]});
        drawing["edges"][0]["look"] = json!({"colour": [0, 0, 0], "arrows": [true, true], "dotted": true});
        drawing["edges"][1]["look"] = json!({"arrows": [false, false], "bold": true});
    });
    for theme in [Theme::Light, Theme::Dark] {
        let svg = text(&solution, Format::Svg, &PictureOptions::new().with_theme(theme));
        let document = Document::parse(&svg).unwrap();
        let (vertices, edges) = (groups(&document, "vertex"), groups(&document, "edge"));
        assert_eq!(child(vertices[0], "polygon").attribute("fill"), Some("#000050"));
        assert_eq!(child(vertices[1], "rect").attribute("stroke"), Some("#ff00ff"));
        let fill = |node| brightness(inherited(node, "fill"));
        for vertex in vertices {
            assert!(fill(vertex.children().nth(1).unwrap()).abs_diff(fill(child(vertex, "text"))) > 120);
        }
        let paper = fill(elements(&document, "rect")[0]);
        assert_eq!(paper < 128, theme == Theme::Dark);
        assert!(paper.abs_diff(brightness(inherited(child(edges[0], "path"), "stroke"))) > 80);
        let heads = |edge: &Node<'_, '_>| edge.children().filter(|mark| mark.has_tag_name("polygon")).count();
        assert_eq!(edges.iter().map(heads).collect::<Vec<_>>(), [2, 0, 1]);
        assert!(child(edges[0], "path").has_attribute("stroke-dasharray"));
        assert!(child(edges[1], "path").has_attribute("stroke-width"));
    }
}

#[test]
fn a_vertex_with_no_label_and_no_look_is_a_dot() {
    let mut graph = graph("a-b");
    graph.set_label("a", "");
    let svg = plain(&drawn(&graph), Format::Svg);
    let document = Document::parse(&svg).unwrap();
    let dot = child(groups(&document, "vertex")[0], "ellipse");
    assert!(number(dot, "rx") < 5.0 && dot.attribute("fill") == dot.attribute("stroke"));
}

#[test]
fn a_fan_has_the_colour_of_its_centre() {
    let svg = text(&with_a_fan(), Format::Svg, &PictureOptions::new().with_fans(true));
    let document = Document::parse(&svg).unwrap();
    let strokes: Vec<_> =
        elements(&document, "path").into_iter().map(|path| inherited(path, "stroke")).collect();
    let centre = inherited(child(groups(&document, "vertex")[1], "rect"), "stroke");
    assert_eq!(
        strokes.iter().map(|&stroke| stroke == centre).collect::<Vec<_>>(),
        [false, true, true, false]
    );
}

#[test]
fn misfits_are_dashed() {
    let graph = complete(9);
    let solution = solved(&graph, &Problem::for_graph(&graph).with_max_layers(2));
    for (format, dashes) in [
        (Format::Svg, "stroke-dasharray"),
        (Format::Tikz, "dash pattern"),
        (Format::Ipe, "dash="),
        (Format::Dot, "dashed"),
        (Format::GraphMl, "dashed"),
    ] {
        assert_eq!(
            plain(&solution, format).matches(dashes).count(),
            solution.drawing().unwrap().misfit_count()
        );
    }
}

#[test]
fn the_added_parts_of_a_stegosaurus_are_faint() {
    let problem = free(Class::FanPlanar, Style::Proper).with_max_layers(2);
    let solution =
        solve(&graph("a-b b-c c-d b-e e-f"), &problem, &Options::new().with_stegosaurus(true)).unwrap();
    let svg = plain(&solution, Format::Svg);
    let document = Document::parse(&svg).unwrap();
    let edges = groups(&document, "edge");
    let [given, added] = [0, edges.len() - 1].map(|at| inherited(child(edges[at], "path"), "stroke"));
    assert!(brightness(added) > brightness(given) + 100);
    let in_ipe = format!("stroke=\"{:.3} ", f64::from(u8::from_str_radix(&added[1..3], 16).unwrap()) / 255.0);
    for (format, stroke) in [
        (Format::Html, format!("stroke=\"{added}")),
        (Format::Tikz, format!("draw=c{}", &added[1..])),
        (Format::Ipe, in_ipe),
        (Format::Dot, format!("[color=\"{added}")),
        (Format::GraphMl, format!("LineStyle color=\"{added}")),
    ] {
        assert_eq!(plain(&solution, format).matches(&stroke).count(), edges.len() - 5, "{format}");
    }
}

fn highlighting(solution: &Solution, edges: &[[&str; 2]]) -> PictureOptions {
    let vertex = |id: &str| solution.graph().vertex(id).unwrap();
    PictureOptions::new().with_highlight(edges.iter().map(|ends| ends.map(vertex)))
}

#[test]
fn a_highlight_is_strong_and_on_top_and_the_rest_is_faint() {
    let solution = with_a_fan();
    let options = highlighting(&solution, &[["z", "a"]]);
    assert_eq!(write::positions(&solution, &options), write::positions(&solution, &PictureOptions::new()));
    let svg = text(&solution, Format::Svg, &options);
    let document = Document::parse(&svg).unwrap();
    let strong = |class: &str, shape: &str| -> Vec<bool> {
        let is_strong = |group| {
            let is_dark = brightness(inherited(child(group, shape), "stroke")) < 128;
            assert_eq!(
                is_dark,
                number(child(group, shape).ancestors().find(has_width).unwrap(), "stroke-width") > 2.0
            );
            is_dark
        };
        groups(&document, class).into_iter().map(is_strong).collect()
    };
    assert_eq!(strong("vertex", "rect"), [true, false, false, false, false, true]);
    assert_eq!(strong("edge", "path"), [false, false, false, true]);
    assert_eq!(child(groups(&document, "edge")[3], "title").text(), Some("a – z"));
    assert!(text(&solution, Format::Html, &options).contains("CROSSINGS = [[3,0],[3,1]]"));

    let other = highlighting(&solution, &[["c", "x"]]);
    for &format in Format::PICTURES {
        assert_ne!(bytes(&solution, format, &options), bytes(&solution, format, &other), "{format}");
    }
}

fn has_width(node: &Node<'_, '_>) -> bool {
    node.has_attribute("stroke-width")
}

#[test]
fn a_highlight_of_no_edge_is_refused() {
    let solution = with_a_fan();
    let foreign = PictureOptions::new()
        .with_highlight(complete(9).edges().iter().rev().map(|edge| (edge.source, edge.target)));
    for (options, cause) in
        [(highlighting(&solution, &[["a", "x"]]), r#""a" and "x""#), (foreign, "another graph")]
    {
        let error = write::solution(Vec::new(), &solution, Format::Svg, &options).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
