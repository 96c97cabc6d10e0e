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
