//! The hybrids of extended Newick, and Nexus.

use super::*;
use crate::support::{edges_of, parse, try_parse};

#[test]
fn the_copies_of_a_hybrid_are_one_vertex() {
    for (first, second) in [
        ("x#1", "x#1"),
        ("x#h1", "#H1"),
        ("'x#H1'", "'x#H1'"),
        ("'x'#LGT2", "#lgt2:1::0.4"),
        ("#1", "x#1"),
        ("x#H1", "##H1"),
    ] {
        let graph = parse(format!("(((a){first})p,({second})q)r;"));
        assert_eq!(edges_of(&graph), "r>p p>x x>a r>q q>x", "{first}");
    }
    assert_eq!(ids(&parse("(clone#1,isolate#1,x#2)r;")), ["r", "clone#1", "isolate#1", "x#2"]);
    // PAML marks branches so.
    assert_eq!(parse("((a,b)#1,(c,d)#1,e #1);").vertex_count(), 8);
}

#[test]
fn nexus_trees_are_translated() {
    let text = "#nexus\n[a [nested] comment; tree x = (1);]\nBEGIN TAXA; TAXLABELS Ash_tree 'it''s; B' C; END;\n\
        begin data; matrix 5'end AC 'x;y' GT; end;\n\
        Begin Trees;\n Translate\n 1 C,\n 2 'it''s; B',\n three Ash_tree\n ;\n\
        TREE * 'first tree' [&lnP=-3] = [&R] ((1[&rate={1,2}]:0.1,2)1:2,three);\nEnd;\n\
        begin trees; utree second=(1,3)r; end;";
    let graphs = try_parse(text).unwrap();
    assert_eq!(labels(&graphs[0]), ["", "", "C", "it's; B", "Ash tree"]);
    assert_eq!((graphs.len(), &*edges_of(&graphs[1]), graphs[1].name()), (2, "r>Ash_tree r>C", "input#2"));
    assert_eq!(read(text, &from("tre")).unwrap().0.vertex_count(), 5);
    assert_refused(
        &ReadOptions::new(),
        &[
            ("#NEXUS\nbegin data; matrix a AC; end;", 0, "holds no tree"),
            ("#NEXUS\nbegin trees;\ntree (a,b);", 3, "'='"),
            ("#NEXUS\nbegin trees;\ntranslate 1 a 2 b;", 3, "after a taxon"),
            ("#NEXUS\nbegin trees;\ntree a = (a,b);\ntree b = (a,b;", 4, "expected ',' or ')'"),
        ],
    );
}
