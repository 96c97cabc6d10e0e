//! Each format is accepted by the programs that it is for, and keeps text as text.

use std::fs;

use resvg::tiny_skia::Pixmap;

use super::*;

/// A star whose picture is wider than TeX and PDF allow.
fn very_wide() -> Solution {
    drawn(&numbered(700, (1..700).map(|leaf| (0, leaf)), true))
}

fn assert_each_shown_twice(shown: &[&str]) {
    for text in AWKWARD {
        assert_eq!(shown.iter().filter(|&&other| other == text).count(), 2, "{text} in {shown:?}");
    }
}

#[test]
fn text_stays_text_in_xml() {
    let solution = with_awkward_text();
    for (format, names) in [(Format::Svg, &["text"][..]), (Format::GraphMl, &["NodeLabel", "EdgeLabel"])] {
        let xml = plain(&solution, format);
        let document = Document::parse(&xml).unwrap();
        let holders = names.iter().flat_map(|name| elements(&document, name));
        assert_each_shown_twice(&holders.filter_map(|holder| holder.text()).collect::<Vec<_>>());
    }
}

#[test]
fn text_is_escaped_for_latex() {
    let solution = with_awkward_text();
    let (tikz, ipe) = (plain(&solution, Format::Tikz), plain(&solution, Format::Ipe));
    let ipe = Document::parse(&ipe).unwrap();
    for escaped in [r"a\&b", r"50\%\_\{x\}", "Zürich", r"\textbackslash{}N\textbackslash{}"] {
        assert!(tikz.contains(&format!("{{{escaped}}};")), "{escaped}");
        assert!(elements(&ipe, "text").iter().any(|text| text.text() == Some(escaped)), "{escaped}");
    }
}

#[test]
fn neato_shows_our_text_at_our_places() {
    let (solution, options) = (with_awkward_text(), PictureOptions::new().with_layer_lines(true));
    let seen = graphviz("neato", &["-n2"], &text(&solution, Format::Dot, &options));
    assert_each_shown_twice(
        &[shown_by_graphviz(&seen["objects"]), shown_by_graphviz(&seen["edges"])].concat(),
    );
    let numbers = |value: &Value| -> Vec<f64> {
        value.as_str().unwrap().split(',').map(|number| number.parse().unwrap()).collect()
    };
    let svg = text(&solution, Format::Svg, &options);
    let height = number(Document::parse(&svg).unwrap().root_element(), "height");
    for (vertex, [x, y]) in write::positions(&solution, &options).unwrap().into_iter().enumerate() {
        let place = numbers(&seen["objects"][vertex]["pos"]);
        assert!((place[0] - x).hypot(height - place[1] - y) < 0.2, "{place:?} is not {x}, {y}");
    }
}

#[test]
fn graphml_has_centres_boxes_and_bends() {
    let solution = drawn(&graph("a>b b>c c>d a>d a>c b>d"));
    let xml = plain(&solution, Format::GraphMl);
    let document = Document::parse(&xml).unwrap();
    let centres = write::positions(&solution, &PictureOptions::new()).unwrap();
    for (axis, (key, side)) in [("x", "width"), ("y", "height")].into_iter().enumerate() {
        let keyed = elements(&document, "data").into_iter().filter(|data| data.attribute("key") == Some(key));
        let keyed: Vec<f64> = keyed.map(|data| data.text().unwrap().parse().unwrap()).collect();
        for (vertex, geometry) in elements(&document, "Geometry").into_iter().enumerate() {
            assert_eq!(number(geometry, key) + number(geometry, side) / 2.0, keyed[vertex]);
            assert!((keyed[vertex] - centres[vertex][axis]).abs() < 0.1);
        }
    }
    assert!(!elements(&document, "Point").is_empty());
    assert_eq!(edges_of(&parse(&xml)), edges_of(solution.graph()));
}

#[test]
fn a_png_has_its_scale_and_its_text() {
    let png = |label: &str, options: &PictureOptions| {
        let mut graph = Graph::undirected();
        graph.set_label("a", label);
        Pixmap::decode_png(&bytes(&drawn(&graph), Format::Png, options)).unwrap()
    };
    let options = PictureOptions::new();
    assert_eq!(png("ü", &options).width(), 2 * png("ü", &options.clone().with_scale(1.0)).width());
    assert_ne!(png("ü", &options).data(), png("u", &options).data());
}

#[test]
fn a_large_png_shrinks_unless_its_scale_was_given() {
    let solution = drawn(&numbered(700, [], false));
    let width = Pixmap::decode_png(&bytes(&solution, Format::Png, &PictureOptions::new())).unwrap().width();
    assert!((32_000..=32_767).contains(&width), "{width}");
    for scale in [2.0, 0.0, f64::NAN, f64::INFINITY] {
        let outcome =
            write::solution(Vec::new(), &solution, Format::Png, &PictureOptions::new().with_scale(scale));
        assert!(outcome.unwrap_err().to_string().contains("scale"));
    }
}

#[test]
fn a_png_with_too_much_ink_is_refused_unless_it_is_small() {
    let vertices: Vec<_> =
        (0..600).map(|at| json!({"id": at.to_string(), "layer": 1 + at / 300, "x": at})).collect();
    let edge = |at: usize| json!({"source": (at % 300).to_string(), "target": (300 + at / 300).to_string(), "misfit": true});
    let drawing = json!({"vertices": vertices, "edges": (0..9000).map(edge).collect::<Vec<_>>()});
    let result = json!({"class": "planar", "style": "proper", "drawing": drawing});
    let solution = read::result(result.to_string().as_bytes(), "dense").unwrap();
    let options = |scale: f64| PictureOptions::new().with_scale(scale);
    let error = write::solution(Vec::new(), &solution, Format::Png, &options(1.5)).unwrap_err().to_string();
    let most: f64 = error.split_once("above ").unwrap().1.split(';').next().unwrap().parse().unwrap();
    assert!((0.1..1.0).contains(&most), "{error}");
    assert!(Pixmap::decode_png(&bytes(&solution, Format::Png, &options(most / 20.0))).is_ok());
}

#[test]
fn a_pdf_embeds_its_font() {
    let pdf = bytes(&with_awkward_text(), Format::Pdf, &PictureOptions::new());
    assert!(pdf.starts_with(b"%PDF-") && String::from_utf8_lossy(&pdf).contains("DejaVuSans"));
}

#[test]
fn tikz_stays_below_the_largest_dimension_of_tex() {
    let tikz = plain(&very_wide(), Format::Tikz);
    let widest = tikz.split(['(', ',']).filter_map(|number| number.parse().ok()).fold(0.0, f64::max);
    assert!((10_000.0..16_000.0).contains(&widest), "{widest}");
}

#[test]
#[ignore = "needs pdflatex with TikZ, ipetoipe and pdftotext"]
fn latex_compiles_tikz_and_ipe() {
    let folder = tempfile::tempdir().unwrap();
    let run = |words: &str| {
        let (program, arguments) = words.split_once(' ').unwrap();
        let output = Command::new(program).args(arguments.split(' ')).current_dir(&folder).output().unwrap();
        let said = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(output.status.success(), "{words}: {said}");
        said
    };
    for (solution, expected) in
        [(with_awkward_text(), "</script>"), (very_wide(), "699"), (drawn(&graph("α日-ðЖą😀ok")), "ok")]
    {
        let options = PictureOptions::new().with_layer_lines(true);
        fs::write(folder.path().join("a.tex"), text(&solution, Format::Tikz, &options)).unwrap();
        fs::write(folder.path().join("b.ipe"), text(&solution, Format::Ipe, &options)).unwrap();
        assert!(run("pdflatex -interaction=nonstopmode -halt-on-error a.tex").contains("(1 page"));
        run("ipetoipe -pdf b.ipe b.pdf");
        assert!(run("pdftotext a.pdf -").contains(expected) && run("pdftotext b.pdf -").contains(expected));
    }
}

#[test]
fn odd_graphs_have_pictures_in_every_format() {
    let mut odd = graph("a-a a-a a-b b-a");
    odd.add_edges([("", "bell\u{7}\0"), ("\n\n", "日本\u{202e}")]);
    let options = PictureOptions::new().with_layer_lines(true).with_fans(true);
    for solution in [Graph::undirected(), odd].iter().map(drawn) {
        assert!(Format::PICTURES.iter().all(|&format| !bytes(&solution, format, &options).is_empty()));
        for format in [Format::Svg, Format::Ipe, Format::GraphMl] {
            Document::parse(&text(&solution, format, &options)).unwrap();
        }
        assert!(write::solution(Vec::new(), &solution, Format::Csv, &options).is_err());
    }
}
