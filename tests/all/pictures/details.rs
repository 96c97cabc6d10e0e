//! Shapes, arrowheads, directions, links and ports, one at a time.

use std::collections::BTreeSet;

use super::diagrams::{run_with, svg_of, titled};
use super::shapes::Frame;
use super::*;
use crate::command::run;

#[test]
fn each_shape_and_arrowhead_has_a_picture_of_its_own() {
    let shapes = "box square ellipse circle doublecircle egg diamond triangle invtriangle trapezium invtrapezium \
        parallelogram house invhouse pentagon hexagon septagon octagon doubleoctagon tripleoctagon star cylinder note \
        tab folder box3d component underline plain Mdiamond Msquare Mcircle cds rarrow larrow rpromoter lpromoter";
    let heads = "normal empty inv invempty vee halfopen rvee crow tee box obox diamond ediamond dot odot curve icurve \
        crowodot teetee nonenormal none";
    let of_shapes = shapes.split(' ').map(|shape| format!("digraph {{ wide [shape={shape}] }}"));
    let sources: Vec<String> = of_shapes
        .chain(heads.split(' ').map(|head| format!("digraph {{ a -> b [arrowhead={head}] }}")))
        .collect();
    let pictures: BTreeSet<String> = sources.iter().map(|source| svg_of(source)).collect();
    assert_eq!(pictures.len(), sources.len());
}

#[test]
fn sizes_fonts_and_pens_are_the_files() {
    let svg = svg_of(
        r#"digraph { a [shape=box, width=2, height=1, fontsize=30, fontname="Courier-Bold"]; a -> b [penwidth=5] }"#,
    );
    let document = Document::parse(&svg).unwrap();
    let (rect, run) = (child(titled(&document, "a"), "rect"), run_with(&document, "a"));
    assert_eq!(
        [number(rect, "width"), number(rect, "height"), number(run, "font-size")],
        [144.0, 72.0, 30.0]
    );
    assert!(run.attribute("font-family").unwrap().ends_with("monospace") && run.has_attribute("font-weight"));
    assert_eq!(number(child(titled(&document, "a → b"), "path"), "stroke-width"), 5.0);
}

#[test]
fn rankdir_turns_the_picture_and_a_flag_outranks_it() {
    for (rankdir, way) in [("TB", [0, 1]), ("BT", [0, -1]), ("LR", [1, 0]), ("RL", [-1, 0])] {
        let solution = drawn(&parse(format!("digraph {{ rankdir={rankdir}; a -> b }}")));
        let seen = |options: PictureOptions| {
            let centres = write::positions(&solution, &options).unwrap();
            [0, 1].map(|axis| ((centres[1][axis] - centres[0][axis]) as i32).signum())
        };
        assert_eq!(
            [seen(PictureOptions::new()), seen(PictureOptions::new().with_left_to_right(false))],
            [way, [0, 1]]
        );
    }
}

#[test]
fn a_misfit_has_dashes_that_no_file_can_ask_for() {
    let solution =
        drawn(&parse("digraph { a -> b [style=dashed]; a -> c [style=dotted]; a -> d [style=dashed] }"));
    let solution = edited(&solution, |result| {
        result["drawing"]["edges"][2]["misfit"] = true.into();
        result["status"] = "unknown".into();
    });
    let svg = plain(&solution, Format::Svg);
    let document = Document::parse(&svg).unwrap();
    let dashes: Vec<_> =
        elements(&document, "path").iter().map(|path| path.attribute("stroke-dasharray").unwrap()).collect();
    assert_ne!(dashes[0], dashes[1]);
    assert_eq!(dashes.iter().map(|all| all.split(' ').count()).collect::<Vec<_>>(), [2, 2, 4]);
}

#[test]
fn no_link_runs_a_script() {
    for url in [
        "javascript:alert(1)",
        " JaVa\tScript:alert(1)",
        "&#106;avascript:alert(1)",
        "data:text/html,alert(1)",
    ] {
        let solution = drawn(&parse(format!(
            r#"digraph {{ URL="{url}"; subgraph cluster {{ href="{url}"; a [URL="{url}"] }} a -> b [href="{url}"]
            b [label=<<table><tr><td href="{url}">b</td></tr></table>>] }}"#
        )));
        for format in [Format::Svg, Format::Html, Format::Dot, Format::GraphMl] {
            assert!(!plain(&solution, format).contains("alert"), "{url} in {format}");
        }
    }
    let svg =
        svg_of(r#"digraph { a [URL="https://example.org/\N?x=\"1\"&y=<2>", tooltip="</title><script>"] }"#);
    let document = Document::parse(&svg).unwrap();
    let link = elements(&document, "a")[0];
    assert_eq!(link.attributes().next().unwrap().value(), r#"https://example.org/a?x="1"&y=<2>"#);
    assert_eq!(child(link, "title").text(), Some("</title><script>"));
}

#[test]
fn layers_follow_the_order_of_ports() {
    for [left, right] in [["l", "r"], ["r", "l"]] {
        let edges: String =
            (1..8).map(|at| format!("{at}:{left} -> {}; {at}:{right} -> {};", 2 * at, 2 * at + 1)).collect();
        let solution =
            drawn(&parse(format!(r#"digraph {{ node [shape=record, label="<l>|\N|<r>"] {edges} }}"#)));
        assert_eq!(write::picture_notes(&solution, &PictureOptions::new()), [""; 0]);
        let x = |id: usize| {
            solution.drawing().unwrap().points()[solution.graph().vertex(&id.to_string()).unwrap().index()].x
        };
        assert!((1..8).all(|at| (x(2 * at) < x(2 * at + 1)) == (left == "l")));
    }
}

#[test]
fn a_crossing_that_ports_force_is_named() {
    let text = r#"digraph { node [shape=record, label="<l>|<r>"] a:l -> b:r; a:r -> b:l; a:typo -> c }"#;
    let messages = run("draw - --to svg", text).messages;
    assert!(
        messages.contains("ports force a crossing that the drawing does not have, of a -> b and a -> b"),
        "{messages}"
    );
    assert!(messages.contains("a has no port typo"), "{messages}");
}

#[test]
fn the_cells_of_a_table_span_and_align() {
    let svg = svg_of(
        r#"graph { a [shape=plain, label=<<table><tr><td rowspan="2">tall</td><td>a wide cell</td><td>x</td></tr>
        <tr><td colspan="2" align="right">end</td></tr></table>>] }"#,
    );
    let document = Document::parse(&svg).unwrap();
    let cells: Vec<Frame> =
        elements(&document, "rect")[3..].iter().map(|&rect| Frame::of_shape(rect)).collect();
    let [tall, wide, x, end] = cells[..] else { panic!("{cells:?}") };
    let is_level = |a: f64, b: f64| (a - b).abs() < 0.05;
    assert!(is_level(tall.0[1], wide.0[1]) && is_level(tall.1[1], end.1[1]));
    assert!(is_level(end.0[0], wide.0[0]) && is_level(end.1[0], x.1[0]));
    assert!((0.0..8.0).contains(&(end.1[0] - Frame::of_run(run_with(&document, "end")).1[0])));
}

#[test]
fn absurd_values_still_give_a_picture() {
    for value in ["0", "-1", "1e300", "0.0001", "255", "nan", ""] {
        let names = "width height fontsize penwidth arrowsize peripheries sides skew distortion orientation margin nodesep ranksep";
        let all: String = names.split(' ').map(|name| format!("{name}=\"{value}\" ")).collect();
        let solution = drawn(&parse(format!(
            "digraph {{ graph [{all} label=t] node [{all} shape=polygon xlabel=x] edge [{all} headlabel=h]
            subgraph cluster {{ a:n -> b:w }} b -> c; c:s -> c:e; c [shape=component, fixedsize=true] }}"
        )));
        let svg = plain(&solution, Format::Svg);
        assert!(Document::parse(&svg).is_ok() && !svg.contains("NaN") && !svg.contains("inf"), "{value}");
    }
}
