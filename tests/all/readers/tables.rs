//! Edge lists and matrices, and how they are told apart.

use fastrand::Rng;

use super::*;
use crate::support::{edges_of, numbered, parse, random_connected};

#[test]
fn edge_lists_come_in_many_shapes() {
    for text in [
        "a b\nb c\n",
        "# comment\r\na\tb\r\n\r\nb\tc",
        "a b 0.5\rb c 0,5\r",
        "a b {'weight': 1, 'kind': 2}\nb c {}\n",
        "a b # first\nb c # second, and last\n",
        "a -- b;\nb -- c;\n",
        "a;b\nb;c\n",
        "a,b,,\n,,,\nb,c,,\n",
        "a|b\nb|c\n",
        "| from | to |\n|---|:--|\n| a | b |\n| b | c |\n",
        "a--b\nb->c\n",
        "a - b\nb → c\n",
        "source,target\na,b\n\"b\", c\n",
        "Source Target\na b\nb c\n",
        "weight,TO,FROM\n1,b,a\n2,c,b\n",
        "sep=;\nKnoten 1;Knoten 2;Gewicht\na;b;1,5\nb;c;2,5\n",
        "Our web, as of May\n\nplant,pollinator,visits\na,b,3\nb,c,1\nTotal,,4\n",
        "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n",
        ",source,target\n0,a,b\n1,b,c\n",
        "Wer,Wen,Menge\na,b,?\nb,c,2\n",
        "visits,bee,plant\n3,a,b\n1,b,c\n",
        "V1,V2\na,b\nb,c\n",
        "Knoten A;Knoten B\na;b\nb;c\n",
        "Our web, 2020\nplant,bee\na,b\nb,c\n",
        "Exported network data\nwho whom weight\na b 1\nb c 2\n",
        "node1,node2\na,b\nnode1,node2\nb,c\n",
    ] {
        let graph = parse(text);
        assert_eq!((&*edges_of(&graph), graph.vertex_count()), ("a-b b-c", 3), "{text:?}");
    }
    assert_eq!(edges_of(&parse("3 4\n1 2\n2 3\n3 1\n1 1\n")), "1-2 2-3 3-1 1-1");
    assert_eq!(edges_of(&parse("3 4\n0 1\n1 2\n2 3\n3 0\n")), "3-4 0-1 1-2 2-3 3-0");
    assert!(notes("a:b\nb:c\n").contains("--separator"));
    assert_eq!(ids(&parse("a b\nlone\n")), ["a", "b", "lone"]);
    assert_eq!(ids(&parse("from,to\n\"x, \"\"y\"\"\",New York\n")), ["x, \"y\"", "New York"]);
    assert_eq!(edges_of(&parse("Source,Target,Type\na,b,Directed\nb,c,Undirected\n")), "a>b b-c");
    assert_eq!(edges_of(&parse("start end\nend other\n")), "start-end end-other");
}

#[test]
fn a_doubtful_header_is_settled_by_a_flag() {
    let text = "lender,borrower\nAnn,Bob\nBob,Cy\n";
    for text in [text, "u,v\na,b\nb,c\n", "Our web, 2020\nAnn,Bob\n"] {
        assert_refused(&ReadOptions::new(), &[(text, 1, "--header yes or --header no")]);
    }
    assert_eq!(parse("Team A,Team B\nTeam B,Team C\n").edges().len(), 2);
    assert!(notes("3\n0 1\n1 2\n").contains("line 1 has only one name"));
    assert!(notes("from,to\n#a,b\n").contains("line 2 is taken as a comment"));
    let with = |options: ReadOptions| edges_of(&read(text, &options).unwrap().0);
    assert_eq!(with(ReadOptions::new().with_header(true)), "Ann-Bob Bob-Cy");
    assert_eq!(with(ReadOptions::new().with_header(false)), "lender-borrower Ann-Bob Bob-Cy");
    assert_eq!(
        with(ReadOptions::new().with_columns("Borrower", "lender").with_directed(true)),
        "Bob>Ann Cy>Bob"
    );
    assert!(notes(text.replace(',', " ")).contains("--header yes"));
    assert_eq!(read("source,target\na,b\n", &from("csv")).unwrap().1, "");
}

#[test]
fn flags_pick_the_separator_and_the_columns() {
    let options = ReadOptions::new().with_separator(':').with_columns("3", "1");
    assert_eq!(edges_of(&read("a:x:b c\nb c:y:d\n", &options).unwrap().0), "b c-a d-b c");
    assert_refused(&ReadOptions::new().with_columns("who", "2"), &[("a,b\nb,c\n", 0, "\"who\"")]);
    assert_refused(&ReadOptions::new().with_columns("3", "4"), &[("a,b\nb,c\n", 0, "no row")]);
}

#[test]
fn matrices_are_told_from_edge_lists() {
    for (text, edges) in [
        ("0 1 0\n1 0 1\n0 1 0\n", "1-2 2-3"),
        (",a,b,c\na,0,1,0\nb,0,0,2\nc,1,0,0\n", "a>b b>c c>a"),
        ("a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a-b b-c"),
        (",b,a\na,1,0\nb,0,1\n", "a-b"),
        (",a,b,c\na,0\nb,1,0\nc,0,1,0\n", "b-a c-b"),
        ("\"\",\"a.b\",\"X1\"\n\"a b\",0,1\n\"1\",1,0\n", "a b-1"),
        (
            "Visits in May\n;bee;fly;Total\nrose;0,5;0;0,5\nlily;1;NA;1\nTotal;1,5;0;1,5\n",
            "rose-bee lily-bee",
        ),
        ("plant\tbee\tfly\tant\nrose\tx\t\t\nlily\t\tx\tx\n", "rose-bee lily-fly lily-ant"),
        ("Plant,Apis,Musca\nrose,4,0\nlily,2,3\n", "rose-Apis lily-Apis lily-Musca"),
        ("1,0,1,1\n0,1,1,0\n", "r1-c1 r1-c3 r1-c4 r2-c2 r2-c3"),
        ("0 1 5\n1 2 7\n2 0 1\n", "0-1 1-2 2-0"),
    ] {
        assert_eq!(edges_of(&parse(text)), edges, "{text:?}");
    }
    let square = ",a,b\na,0,1\nb,1,0\n";
    let (graph, _) = read(square, &from("incidence")).unwrap();
    assert_eq!((labels(&graph), graph.edges().len()), (vec!["a", "b", "a", "b"], 2));
    assert_eq!(edges_of(&read(square, &ReadOptions::new().with_directed(true)).unwrap().0), "a>b b>a");
    assert!(notes(square).contains("--from incidence"));
}

#[test]
fn random_tables_give_the_graph_that_they_were_made_from() {
    let mut rng = Rng::with_seed(31);
    for _ in 0..1500 {
        let (count, extra) = (rng.usize(4..12), rng.usize(..6));
        let mut pairs: Vec<_> = (random_connected(&mut rng, count, extra, false).edges().iter())
            .map(|edge| (edge.source.index(), edge.target.index()))
            .map(|(a, b)| (a.min(b), a.max(b)))
            .filter(|(a, b)| a != b)
            .collect();
        pairs.sort_unstable();
        pairs.dedup();
        rng.shuffle(&mut pairs);
        let prefix = ["", "v", "Gene_"][rng.usize(..3)];
        let name = |vertex: usize| format!("{prefix}{vertex}");
        let weights: &[&str] = [&["1"][..], &["1", "2", "3"], &["0.5", "12.25"]][rng.usize(..3)];
        let mut rows: Vec<Vec<String>> = Vec::new();
        if rng.bool() {
            let columns = rng.usize(2..5);
            let header =
                [["source", "target", "weight", "year"], ["node1", "node2", "score", "n"]][rng.usize(..2)];
            rows.extend(rng.bool().then(|| header[..columns].iter().map(|&name| name.into()).collect()));
            for &(a, b) in &pairs {
                let row = [name(a), name(b), weights[rng.usize(..weights.len())].into(), "2020".into()];
                rows.push(row[..columns].to_vec());
            }
        } else {
            rows.push(
                [["\"\"", "id"][rng.usize(..2)].into()].into_iter().chain((0..count).map(name)).collect(),
            );
            for a in 0..count {
                let entry = |b: usize| {
                    if pairs.contains(&(a.min(b), a.max(b))) { weights[(a + b) % weights.len()] } else { "0" }
                };
                rows.push([name(a)].into_iter().chain((0..count).map(entry).map(String::from)).collect());
            }
        }
        let mark = [",", ";", "\t", " ", ", "][rng.usize(..5)];
        let text: String = rows.iter().map(|row| row.join(mark) + "\n").collect();
        let text = if mark == ";" { text.replace('.', ",") } else { text };
        let mut expected = numbered(0, [], false);
        expected.add_edges(pairs.iter().map(|&(a, b)| (name(a), name(b))));
        let (graph, _) = read(&text, &ReadOptions::new()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(
            (graph.vertex_count(), labelled_edges(&graph)),
            (count, labelled_edges(&expected)),
            "\n{text}"
        );
    }
}

#[test]
fn errors_give_the_line_and_the_cause() {
    assert_refused(
        &ReadOptions::new(),
        &[
            ("a b\n\"c d\n", 2, "never closed"),
            ("from,to\n\"a\nb\",c\n\"d\"e,f\n", 4, "follows a closing quote"),
            ("from,to\na,b\n,c\n", 3, "blank"),
            (",x,y,z\na,0,1,0\nb,1,many,0\n", 3, "\"many\" is not a number"),
            (",x,y\na,0,1\nb,1,0,1\n", 3, "3 entries"),
            (",x,y\na,0,1\na,1,0\n", 3, "a second row"),
            (",a,y\na,0,1\nb,1,0\n", 0, "--from adjacency"),
        ],
    );
    assert_refused(&from("adjacency"), &[("0 1 1\n1 0 0\n", 0, "square")]);
}

#[test]
fn a_matrix_may_have_its_names_last() {
    for (text, edges) in [
        ("a,b,c,name\n0,1,1,a\n1,0,0,b\n1,0,0,c\n", "a-b a-c"),
        ("a,b,c,,Remarks\n0,1,1,a,seen\n1,0,0,b,seen\n1,0,0,c,new\n", "a-b a-c"),
        ("Our web\nx y\n0 2 x\n0 0 y\n", "x>y"),
        ("a;b;c;\n;1;;c\n;1;;a\n1;;1;b\n", "c-b a-b"),
        ("1,2,3,id\n0,1,0,1\n1,0,1,2\n0,1,0,3\n", "1-2 2-3"),
        ("0 1 0 a\n1 0 1 b\n0 1 0 c\n", "a-b b-c"),
        ("bee,fly,ant,\n4,0,0,rose\n0,2,1,lily\n", "rose-bee lily-fly lily-ant"),
        ("0 1 red\n1 2 blue\n", "0-1 1-2"),
        ("u,v,w,colour\n0,1,0.5,red\n1,2,0,blue\n", "0-1 1-2"),
    ] {
        assert_eq!(edges_of(&parse(text)), edges, "{text:?}");
    }
}

#[test]
fn gephi_says_in_many_languages_which_edges_are_directed() {
    for (header, directed, undirected) in [
        ("Source;Destination;Type", "Dirigé", "Non dirigé"),
        ("Source;Target;Type", "ORIENTÉE", "non-oriente\u{301}"),
        ("Ursprung;Ziel;Typ", "Gerichtet", "Ungerichtet"),
        ("Origen;Destino;Tipo", "Dirigida", "No dirigida"),
        ("Origem;Destino;Tipo", "Dirigido", "Não dirigido"),
        ("Source;Target;Type", "Ориентированное", "Неориентированное"),
        ("源;目标;类型", "有向的", "无向的"),
    ] {
        let (graph, said) =
            read(format!("{header}\na;b;{directed}\nb;c;{undirected}\n"), &from("csv")).unwrap();
        assert!(edges_of(&graph) == "a>b b-c" && !said.contains("ignored"), "{header}: {said}");
    }
    assert_eq!(edges_of(&parse("Source,Target,Type\na,b,direct\n")), "a-b");
}

#[test]
fn two_unicode_forms_are_one_name_only_in_tables() {
    for (text, expected) in [
        ("Zoe\u{308} a\nb Zoë\n", ["Zoe\u{308}", "a", "b"]),
        (",Zoë,a,b\nZoe\u{308},0,1,1\na,1,0,0\nb,1,0,0\n", ["Zoë", "a", "b"]),
    ] {
        assert_eq!(ids(&parse(text)), expected);
        assert!(notes(text).contains("\"Zoë\" on line 2 is typed in another Unicode form"));
    }
    assert_eq!(notes("Zoe\u{308} a\nb Zoe\u{308}\n"), "");
    for text in ["graph { Zoë -- Zoe\u{308} }", r#"[["Zo\u00eb", "Zoe\u0308"]]"#, "(Zoë)Zoe\u{308};"] {
        assert!(parse(text).vertex_count() == 2 && notes(text).contains("two Unicode forms"), "{text}");
    }
}
