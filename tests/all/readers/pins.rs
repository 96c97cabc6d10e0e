//! The file of pins.

use fanplanar::read;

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
