//! The picture flags of `draw` and `render`.

use std::collections::BTreeSet;
use std::fs;

use super::*;
use crate::command::{run, run_in};

const GRAPH: &str = "digraph { {a b} -> {x y z}; x -> x }";

#[test]
fn render_makes_the_pictures_that_draw_makes() {
    let folder = tempfile::tempdir().unwrap();
    let extensions = ["svg", "png", "pdf", "tex", "ipe", "html", "gv", "graphml"];
    let flags = |name: &str| {
        extensions.map(|extension| format!("-o {name}.{extension} ")).concat()
            + "--fans --theme dark --scale 1"
    };
    assert_eq!(run_in(folder.path(), &format!("draw - -o a.json {}", flags("a")), GRAPH).code, 0);
    assert_eq!(run_in(folder.path(), &format!("render a.json {}", flags("b")), "").code, 0);
    for extension in extensions {
        let [a, b] =
            ["a", "b"].map(|name| fs::read(folder.path().join(name).with_extension(extension)).unwrap());
        assert!(!a.is_empty() && a == b, "{extension}");
    }
}

#[test]
fn each_flag_changes_the_picture_and_overrides_the_file() {
    let rows = plain(&with_a_fan(), Format::Json);
    let columns = plain(&edited(&with_a_fan(), |result| result["left_to_right"] = true.into()), Format::Json);
    let render = |flags: &str, result: &str| run(&format!("render - {flags}"), result).out;
    let pictures =
        ["", "--left-to-right", "--layer-lines", "--fans", "--theme dark"].map(|flag| render(flag, &rows));
    assert_eq!(pictures.iter().filter(|svg| svg.ends_with("</svg>\n")).collect::<BTreeSet<_>>().len(), 5);
    assert_eq!([render("--top-to-bottom", &columns), render("", &columns)], pictures[..2]);
}

#[test]
fn what_cannot_be_done_is_refused_before_the_input_is_read() {
    for (flags, cause) in [
        ("--to csv", "csv cannot hold a drawing"),
        ("--to json --fans", "--fans is for a picture"),
        ("--to json --theme light", "--theme"),
        ("--to graphml --layer-lines", "--layer-lines"),
        ("--scale 2", "--scale is for a PNG"),
        ("--to png --scale -1", "above 0"),
        ("--theme blue", "light, dark"),
        ("--left-to-right --top-to-bottom", "cannot be used with"),
    ] {
        for command in ["draw", "render"] {
            let outcome = run(&format!("{command} missing {flags}"), "");
            assert!(outcome.code == 2 && outcome.messages.contains(cause), "{flags}: {}", outcome.messages);
        }
    }
}

#[test]
fn a_failed_picture_keeps_the_old_file_and_the_other_outputs() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.png"), "precious").unwrap();
    let outcome = run_in(folder.path(), "draw - -o a.png -o a.json --scale 1000", GRAPH);
    assert!(outcome.code == 2 && outcome.messages.contains("too large for PNG"), "{}", outcome.messages);
    assert_eq!(fs::read_to_string(folder.path().join("a.png")).unwrap(), "precious");
    assert_eq!(run_in(folder.path(), "verify a.json", "").code, 0);
}

#[test]
fn render_refuses_a_result_with_no_drawing() {
    let outcome = run("render -", &run("draw - --layers 1 --strict --to json", GRAPH).out);
    assert!(outcome.code == 2 && outcome.messages.contains("no drawing"), "{}", outcome.messages);
}
