//! `fanplanar bars`, as scripts see it.

use std::fs;

use fanplanar::Vertex;
use fanplanar::visibility::{Bar, Sight};
use fanplanar::write::Format;
use serde_json::Value;

use super::definitions;
use crate::command::{run, run_in};

fn tree() -> String {
    run("generate tight-tree --style short --layers 2", "").out
}

#[test]
fn json_and_td_hold_valid_bars_and_the_same_bags() {
    let result = tree();
    let solution = fanplanar::read::result(result.as_bytes(), "tree").unwrap();
    let (graph, outcome) = (solution.graph(), run("bars - --to json", &result));
    assert_eq!(outcome.messages, "25 bars, at most 4 on a vertical line; the bags have width 3\n");
    let mut json: Value = serde_json::from_str(&outcome.out).unwrap();
    let rows = |name: &str| json[name].as_array().unwrap().iter();
    let vertex = |id: &Value| graph.vertex(id.as_str().unwrap()).unwrap();
    let number = |value: &Value| value.as_u64().unwrap() as u32;

    assert!(rows("bars").map(|bar| vertex(&bar["id"])).eq(graph.vertices()));
    let bar = |row: &Value| Bar::new(number(&row["y"]), number(&row["x1"]), number(&row["x2"]));
    let sight = |row: &Value| Sight::new(vertex(&row["source"]), vertex(&row["target"]), number(&row["x"]));
    let (bars, sights): (Vec<_>, Vec<_>) =
        (rows("bars").map(bar).collect(), rows("edges").map(sight).collect());
    assert_eq!(definitions::depth(graph, &bars, &sights), Some(4));
    let bags: Vec<Vec<Vertex>> =
        rows("bags").map(|bag| bag.as_array().unwrap().iter().map(vertex).collect()).collect();
    assert_eq!(definitions::width(graph, &bags), Some(3));

    let mut expected = format!("s td {} 4 25\n", bags.len());
    for (number, bag) in (1..).zip(&bags) {
        let members: Vec<String> = bag.iter().map(|vertex| (vertex.index() + 1).to_string()).collect();
        expected += &format!("b {number} {}\n", members.join(" "));
    }
    expected.extend((1..bags.len()).map(|number| format!("{number} {}\n", number + 1)));
    expected.extend((0..25).map(|index| format!("c vertex {} is \"{index}\"\n", index + 1)));
    assert_eq!(run("bars - --to td", &result).out, expected);

    json.as_object_mut().unwrap().remove("bags");
    assert_eq!(serde_json::from_str::<Value>(&run("bars - --to json --no-bags", &result).out).unwrap(), json);
}

#[test]
fn every_picture_format_is_written_and_every_flag_shows() {
    let (folder, result) = (tempfile::tempdir().unwrap(), tree());
    let outputs: String = Format::PICTURES.iter().map(|format| format!(" -o bars.{format}")).collect();
    assert_eq!(run_in(folder.path(), &format!("bars -{outputs}"), &result).code, 0);
    for format in Format::PICTURES {
        assert!(fs::metadata(folder.path().join(format!("bars.{format}"))).unwrap().len() > 1000, "{format}");
    }
    let plain = run("bars -", &result).out;
    for flag in ["--left-to-right", "--layer-lines", "--fans", "--theme dark"] {
        let outcome = run(&format!("bars - {flag}"), &result);
        assert!(outcome.code == 0 && outcome.out != plain, "{flag}");
    }
}

#[test]
fn the_picture_has_disjoint_bars_that_hold_their_labels() {
    let edges = "a b\nb a\nb <a_long_&_wide_label>\nalone_and_wide alone_and_wide\nb c\nc a\n";
    let result = run("draw - --from edges --directed --style short --to json", edges).out;
    for flag in ["--top-to-bottom", "--left-to-right"] {
        let svg = run(&format!("bars - {flag}"), &result).out;
        let document = roxmltree::Document::parse(&svg).unwrap();
        let groups =
            |class| document.descendants().filter(move |node| node.attribute("class") == Some(class));
        let mut boxes: Vec<[f64; 4]> = Vec::new();
        for group in groups("vertex") {
            let child = |name| group.children().find(|node| node.has_tag_name(name)).unwrap();
            let [x, y, width, height] = ["x", "y", "width", "height"]
                .map(|name| child("rect").attribute(name).unwrap().parse().unwrap());
            assert!(width > 6.0 * child("text").text().unwrap().len() as f64);
            let own = [x, x + width, y, y + height];
            assert!(boxes.iter().all(|b| b[1] < own[0] || own[1] < b[0] || b[3] < own[2] || own[3] < b[2]));
            boxes.push(own);
        }
        assert_eq!((boxes.len(), groups("edge").count(), svg.matches("<polygon").count()), (5, 4, 5));
    }
}

#[test]
fn refusals_give_the_reason() {
    let drawn = |rules: &str, edges| run(&format!("draw - --from edges --to json {rules}"), edges).out;
    let (triangle, k33) = ("a b\nb c\nc a\n", "a x\na y\na z\nb x\nb y\nb z\nc x\nc y\nc z\n");
    let cases = [
        ("", drawn("--style upright", triangle), "without long edges"),
        ("", drawn("--style proper", triangle), "without misfits"),
        ("", drawn("--style proper --strict", triangle), "no drawing"),
        ("", drawn("--style proper --class 4-planar", k33), "need a fan-planar drawing"),
        ("", drawn("--style proper --class 4-planar", k33).replace("4-planar", "fan-planar"), "is invalid"),
        ("--no-bags", tree(), "--no-bags is for JSON"),
        ("--to gml", tree(), "choose one of"),
    ];
    for (flags, result, reason) in cases {
        let outcome = run(&format!("bars - {flags}"), &result);
        assert!(
            outcome.code == 2 && outcome.out.is_empty() && outcome.messages.contains(reason),
            "{}",
            outcome.messages
        );
    }
}
