//! However a file was saved, it gives the graph of the clean file.

use std::fs;

use fanplanar::read::{ReadOptions, Reader};

use super::*;
use crate::support::{edges_of, parse, try_parse};

fn ways_to_save(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let wide =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let windows = text.replace('\n', "\r\n");
    let (start, end) = text.as_bytes().split_at(text.len() / 2);
    vec![
        text.into(),
        text.trim_end().into(),
        text.replace('\n', "\r").into(),
        format!("\n\n{}", text.replace('\n', " \n\n")).into(),
        format!("{windows}\x1a").into(),
        text.chars().map(|character| character as u8).collect(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(&windows, u16::to_le_bytes),
        wide(text, u16::to_be_bytes),
        gzip(&wide(&marked, u16::to_le_bytes)),
        [gzip(start), gzip(end)].concat(),
        marked.into(),
        windows.into(),
    ]
}

#[test]
fn encodings_line_ends_and_gzip_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for (extension, text) in SAMPLES {
        for (way, bytes) in ways_to_save(text).into_iter().enumerate() {
            let path = folder.path().join(format!("a.b.{}.GZ", extension.to_uppercase()));
            fs::write(&path, &bytes).unwrap();
            let by_extension = Reader::open(&path, &ReadOptions::new()).unwrap().next().unwrap().unwrap();
            for graph in [by_extension, parse(bytes)] {
                let found = (graph.vertex_count(), labelled_edges(&graph));
                assert_eq!(found, (3, vec![["Zürich", "b"], ["b", "c"]]), "way {way} of {text}");
            }
        }
    }
    for text in ["Bg\n", ":Bd\n", "c a path\np tw 3 2\n1 2\n2 3\n", "3 b,ac,b\n"] {
        for (way, bytes) in ways_to_save(text).into_iter().enumerate() {
            let graphs = try_parse(bytes).unwrap();
            let found: Vec<_> = graphs.iter().map(|graph| (graph.vertex_count(), edges_of(graph))).collect();
            assert_eq!(found, [(3, edges_of(&parse(text)))], "way {way} of {text}");
        }
    }
}

#[test]
fn a_code_page_is_assumed_aloud_or_stated() {
    let cyrillic = b"\xcc\xee\xf1\xea\xe2\xe0 b\n";
    assert!(notes(cyrillic).contains("Windows-1252") && notes(cyrillic).contains("--encoding"));
    let (graph, said) = read(cyrillic, &ReadOptions::new().with_encoding("windows-1251")).unwrap();
    assert_eq!((&*edges_of(&graph), &*said), ("Москва-b", ""));
    assert_eq!(edges_of(&parse(b"\x80 b\n")), "€-b");
    assert_eq!(ids(&parse(b"Z\xfcrich a\nZ\xc3\xbcrich b\n")), ["Zürich", "a", "b"]);
    let declared =
        b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xa3'/></graph></graphml>";
    assert_eq!(ids(&parse(declared)), ["Ł"]);
    // The second byte of the first name is a backslash.
    let big5 = b"digraph {\n a [label=\"charset=latin1\"]; Charset = \"Big-5\"; \"\xa5\\\" -> a }";
    assert_eq!((&*edges_of(&parse(big5)), &*notes(big5)), ("功>a", ""));
    assert_eq!(
        (ids(&parse(b"graph { charset=latin1; \xe9 }")), ids(&parse("graph { charset=latin1; é }"))),
        (vec!["é"], vec!["é"])
    );
    assert_refused(&ReadOptions::new().with_encoding("klingon"), &[("a b", 0, "no encoding")]);
}

#[test]
fn what_is_no_graph_file_is_refused() {
    assert_refused(
        &ReadOptions::new(),
        &[
            ("a b\nc\0d\n", 2, "NUL"),
            ("%%MatrixMarket matrix coordinate\n2 2 1\n1 2\n", 1, "Matrix Market"),
            ("<?xml version='1.0'?>\n<list/>", 2, "not <graphml>"),
        ],
    );
    let packed = gzip(b"a b\nb c\n");
    assert!(try_parse(&packed[..packed.len() - 6]).unwrap_err().to_string().contains("cut short"));
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("web.xlsx"), "PK").unwrap();
    let error = Reader::open(folder.path().join("web.xlsx"), &ReadOptions::new()).unwrap_err();
    assert!(error.to_string().contains("save the sheet as CSV"), "{error}");
}

#[test]
fn an_option_that_has_no_effect_says_so() {
    for (options, flag) in [
        (from("dot").with_header(true), "--header"),
        (from("dot").with_columns("1", "2"), "--columns"),
        (ReadOptions::new().with_separator(','), "--separator"),
        (from("dot").with_y_axis("up".parse().unwrap()), "--y-axis"),
    ] {
        let options = options.with_format("dot".parse().unwrap());
        assert!(read("graph { a }", &options).unwrap().1.starts_with(&format!("{flag} has no effect")));
    }
}
