//! The file of pins.

use std::fs;

use fanplanar::Pin;
use fanplanar::read::{self, PinFile};

use crate::command::run_in;
use crate::support::{graph, parse};

fn pins(text: &str) -> Result<String, String> {
    let pins = read::pins(text.as_bytes(), "pins.csv").map_err(|error| error.to_string())?;
    Ok(pins.iter().map(|pin| pin.to_string()).collect::<Vec<_>>().join("; "))
}

#[test]
fn rows_become_pins() {
    for (text, expected) in [
        ("", ""),
        ("a,1\nb,3\n", "layer(a) = 1; layer(b) = 3"),
        ("a 2\n# remark\n\"b c\" 2.0\n", "layer(a) = 2; layer(b c) = 2"),
        ("\u{feff}My pins\r\nColour;Layer;Vertex\r\nred;2;a\r\nblue;;b\r\n", "layer(a) = 2"),
        (
            "a,twins\nb,TOP\nc,twins\nd,max\ne,source\nf,sink\n",
            "same(a, c); min(b); max(d); source(e); sink(f)",
        ),
        ("vertex,layer,order\na,NA,NA\nb,2,NA\nc,NA,NA\n", "layer(b) = 2"),
        ("vertex,layer,order\na,row,20\nb,row,3\n", "order(b, a)"),
        ("a,row,2\nb,row,1\nc,row\n", "same(a, b, c); order(b, a)"),
        ("a,2,2\nb,2,1\n", "layer(a) = 2; layer(b) = 2; order(b, a)"),
    ] {
        assert_eq!(pins(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn errors_give_the_line_and_the_cause() {
    for (text, start, cause) in [
        ("a,1\nb,0\n", "pins.csv:2: ", "numbered from 1"),
        ("a,1.5\n", "pins.csv:1: ", "no layer 1.5"),
        ("a,99999999999\n", "pins.csv:1: ", "no layer"),
        ("a,1\n\nb\n", "pins.csv:3: ", "a vertex and its layer"),
        ("a,1\nb,frist\n", "pins.csv:2: ", "\"frist\""),
        ("a,1,left\n", "pins.csv:1: ", "not a number"),
        ("a,1,1\nb,1,1\n", "pins.csv:2: ", "the same order"),
        ("a,1,1,1\n", "pins.csv:1: ", "three cells"),
        ("a,row,1\nb,row,2\na,row,3\n", "pins.csv:3: ", "two orders"),
    ] {
        let error = pins(text).unwrap_err();
        assert!(error.starts_with(start) && error.contains(cause), "{error}");
    }
}

#[test]
fn fractions_are_ranked_with_a_note() {
    let file = PinFile::read("id;level\na;0\nb;1,5\nc;0,5\nd;1,50\ne;max\n".as_bytes(), "pins.csv").unwrap();
    let pins: Vec<String> = file.pins().iter().map(Pin::to_string).collect();
    assert_eq!(pins, ["layer(a) = 1", "layer(b) = 3", "layer(d) = 3", "layer(c) = 2", "max(e)"]);
    assert_eq!(
        file.notes(),
        ["the layer 1.5 on line 3 is a fraction, so all layers are ranked in their order, as 1 to 3"]
    );
}

#[test]
fn a_name_may_be_in_another_unicode_form() {
    let file = PinFile::read("Zoe\u{308},1\nZoë,top\n".as_bytes(), "pins.csv").unwrap();
    assert!(file.notes()[0].contains("Unicode form"));
    let graph = graph("Zoë-b");
    assert!(file.check(&graph).unwrap().unwrap().contains("line 1 of pins.csv"));
    assert_eq!(file.pins_for(&graph), [Pin::Layer("Zoë".into(), 1), Pin::Min(vec!["Zoë".into()])]);
}

#[test]
fn an_unknown_vertex_is_blamed_on_the_pins() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("pins.csv"), "a,1\nz,2\n").unwrap();
    for command in ["draw", "height", "test --layers 2", "explain --layers 2"] {
        let outcome = run_in(folder.path(), &format!("{command} - --pins pins.csv"), "a b\n");
        assert!(
            outcome.code == 2 && outcome.messages.contains("pins.csv:2: the pin names z"),
            "{}",
            outcome.messages
        );
    }
    let file = PinFile::read("Ash,1\n".as_bytes(), "pins.csv").unwrap();
    assert!(
        file.check(&parse("graph { n1 [label=Ash] }"))
            .unwrap_err()
            .to_string()
            .ends_with("has the id \"n1\"")
    );
}
