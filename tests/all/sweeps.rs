//! The modes of `height` and `test`: filters, counts, shards and resuming.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::{Child, Command};
use std::sync::mpsc;
use std::time::Duration;

use fanplanar::read::{ReadOptions, Reader};
use fanplanar::sweep::{Event, Sweep};
use fanplanar::{Class, Options, Problem, Style, Verdict};

use crate::command::{run, run_in, start};
use crate::support::{complete, free, graph, in_repository, parse};

const TWO_LAYERS: &str = "test - --layers 2 --style proper";

fn nauty(words: &str) -> String {
    let (program, words) = words.split_once(' ').unwrap();
    let output = |name: &str| Command::new(name).arg("-q").args(words.split(' ')).output();
    let output = output(&format!("nauty-{program}")).or_else(|_| output(program)).unwrap();
    String::from_utf8(output.stdout).unwrap()
}

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap_or_default()
}

/// Starts a sweep that waits for more input, and returns once `is_ready`.
fn stalled(folder: &Path, arguments: &str, input: &str, is_ready: impl Fn() -> bool) -> Child {
    let mut child = start(folder, arguments);
    child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
    while !is_ready() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    child
}

#[test]
fn a_filter_passes_on_the_lines_with_its_answer() {
    let input = nauty("geng -cb 8");
    let answers = run(TWO_LAYERS, &input).out;
    for (word, count) in [("yes", 119), ("no", 63)] {
        let ending = format!("\t{word}");
        let wanted: Vec<_> = answers.lines().filter_map(|line| line.strip_suffix(&ending)).collect();
        let passed = run(&format!("{TWO_LAYERS} --only {word}"), &input).out;
        assert_eq!((passed.lines().collect::<Vec<_>>(), wanted.len()), (wanted, count));
    }
    assert_eq!(run("height - --style proper --only 1,none", "@\nA_\nBw\n").out, "@\nBw\n");
}

#[test]
fn a_graph_with_no_line_of_its_own_is_passed_on_as_one() {
    let passed = run("height - --only 2", "graph { a -- b } graph { a -- b -- c -- a }");
    assert_eq!((parse(&passed.out).edges().len(), passed.out.lines().count()), (3, 1));
    assert!(passed.messages.contains("--names"));
    assert_eq!(
        run("height - --only 2 --names", "graph { a -- b } graph { a -- b -- c -- a }").out,
        "stdin#2\n"
    );
    // The second line takes the edge 0-1 from a triangle, and means nothing without the first.
    assert_eq!(parse(run("height - --only 1", ":BcN\n;f\n").out).edges().len(), 2);
}

#[test]
fn a_filter_says_what_it_could_not_decide() {
    // The second graph needs three layers, of which this engine knows nothing.
    let (filter, input) = ("height - --style proper --engine two-layer --only", "Cr\n:J`ECwT`]E^\n");
    let outcome = run(&format!("{filter} 2"), input);
    assert_eq!((outcome.code, &*outcome.out), (3, "Cr\n"));
    assert!(outcome.messages.contains("unknown: 1 graph"), "{}", outcome.messages);
    assert_eq!(run(&format!("{filter} unknown"), input).out, &input[3..]);
}

#[test]
fn the_minimal_graphs_are_the_known_ones() {
    let shapes = |arguments: &str, input: &str| -> Vec<_> {
        let found = run(arguments, input).out;
        found.lines().map(parse).map(|graph| (graph.vertex_count(), graph.edges().len())).collect()
    };
    let small: String = (1..=6).map(|count| nauty(&format!("geng {count}"))).collect();
    // Kuratowski's graphs: K5, K5 with a subdivided edge, and K3,3.
    let mut nonplanar = shapes("height - --class planar --minimal", &small);
    nonplanar.sort_unstable();
    assert_eq!(nonplanar, [(5, 10), (6, 9), (6, 11)]);
    // One layer holds paths: the claw and the cycles are in the way.
    assert_eq!(shapes("test - --layers 1 --minimal", &small), [(3, 3), (4, 3), (4, 4), (5, 5), (6, 6)]);
    let trees = nauty("gentreeg 11") + &nauty("gentreeg 12");
    assert_eq!(shapes(&format!("{TWO_LAYERS} --minimal"), &trees), [(11, 10)]);
}

#[test]
fn what_takes_no_part_in_the_rules_is_never_minimal() {
    let problem = free(Class::FanPlanar, Style::Proper).with_max_layers(2);
    let verdict =
        |edges, problem: &Problem| Verdict::with_minimality(&graph(edges), problem, &Options::new());
    assert_eq!(verdict("a-b b-c c-a", &problem), Ok(Verdict::Minimal));
    for more in ["z a-b b-c c-a", "a-b b-c c-a a-a", "a-b b-c c-a b-a"] {
        assert_eq!(verdict(more, &problem), Ok(Verdict::No), "{more}");
    }
    assert_eq!(verdict("a", &problem.clone().with_max_layers(0)), Ok(Verdict::Minimal));
    assert_eq!(
        verdict("a>b b>c", &Problem::for_graph(&graph("a>b")).with_max_layers(2)),
        Ok(Verdict::Minimal)
    );

    let hurried = Options::new().with_time_limit(Duration::ZERO);
    let planar = free(Class::PLANAR, Style::Unconstrained).with_max_layers(2);
    assert_ne!(Verdict::with_minimality(&complete(5), &planar, &hurried), Ok(Verdict::Minimal));
}

#[test]
fn a_minimal_graph_may_keep_its_embedding() {
    let verdict = |edges: &str, layers| {
        let mut graph = graph(edges);
        for (id, position) in [("a", [0., 0.]), ("b", [4., 0.]), ("c", [2., 4.]), ("d", [2., 1.])] {
            graph.set_position(id, position);
        }
        let problem = Problem::for_graph(&graph).with_kept_embedding(true).with_max_layers(layers);
        Verdict::with_minimality(&graph, &problem, &Options::new()).unwrap()
    };
    // A vertex inside a cycle needs a layer above it and one below.
    assert_eq!(verdict("a-b b-c c-a d-a", 2), Verdict::Minimal);
    assert_eq!(verdict("a-b b-c c-a d-a d-b", 2), Verdict::No);
    assert_eq!(verdict("a-b b-c c-a d-a d-b", 3), Verdict::Yes);
}

#[test]
fn proofs_are_numbered_by_the_place_in_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let outcome = run_in(folder.path(), "test - --layers 1 --proof . --shard 1/2", "Bw\nA_\nBw\nBw\n");
    assert_eq!(outcome.out, "A_\tyes\nBw\tno\n");
    assert!(
        read(folder.path(), "graph-4.cnf").contains("p cnf")
            && !read(folder.path(), "graph-4.drat").is_empty()
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn the_summary_counts_by_vertices_and_answer() {
    let input = nauty("geng -cb 6") + &nauty("geng -cb 7");
    let table =
        "vertices graphs yes no unknown\n6 17 15 2 0\n7 44 36 8 0\nall 61 51 10 0\n".replace(' ', "\t");
    assert_eq!(run(&format!("{TWO_LAYERS} --summary"), &input).out, table);

    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        run_in(folder.path(), &format!("{TWO_LAYERS} --summary --only no -o no.g6"), &input).out,
        table
    );
    assert_eq!(read(folder.path(), "no.g6").lines().count(), 10);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let cut = run("height - --summary", "Bw\n@\nB\n");
    let table =
        "vertices graphs 1 2 none unknown\n1 1 1 0 0 0\n3 1 0 1 0 0\nall 2 1 1 0 0\n".replace(' ', "\t");
    assert_eq!((cut.code, cut.out), (2, table));
}

#[test]
fn shards_deal_out_the_lines_in_turn() {
    let input = nauty("geng -cb 7");
    let whole = run(TWO_LAYERS, &input).out;
    for index in 0..3 {
        let shard = run(&format!("{TWO_LAYERS} --shard {index}/3"), &input).out;
        assert!(shard.lines().eq(whole.lines().skip(index).step_by(3)));
    }
}

#[test]
fn a_file_that_is_cut_anywhere_is_resumed_to_the_same_end() {
    let (folder, input) = (tempfile::tempdir().unwrap(), "Cr\nBw\nBw\nEFz_\nCr\n");
    for mode in ["", "--only no", "--shard 1/2"] {
        let whole = run(&format!("{TWO_LAYERS} {mode}"), input).out;
        let name = format!("out{}", mode.len());
        for length in (0..=whole.len()).rev().step_by(2) {
            fs::write(folder.path().join(&name), &whole[..length]).unwrap();
            let outcome = run_in(folder.path(), &format!("{TWO_LAYERS} {mode} -o {name} --resume"), input);
            assert_eq!((outcome.code, read(folder.path(), &name)), (0, whole.clone()), "{mode} {length}");
        }
    }
    // What is there is not solved again.
    fs::write(folder.path().join("kept"), "Cr\tunknown\n").unwrap();
    assert_eq!(run_in(folder.path(), &format!("{TWO_LAYERS} -o kept --resume"), "Cr\nCr\n").code, 3);
    assert_eq!(read(folder.path(), "kept"), "Cr\tunknown\nCr\tyes\n");
}

#[test]
fn a_killed_sweep_loses_and_repeats_no_line() {
    let (first, rest) = (nauty("geng -cb 8"), nauty("geng -cb 7").repeat(2));
    for mode in ["", "--only no", "--minimal"] {
        let (folder, input) = (tempfile::tempdir().unwrap(), first.clone() + &rest);
        let (folder, arguments) = (folder.path(), format!("{TWO_LAYERS} {mode} --summary -o out"));
        let is_saved = || match mode {
            "" => read(folder, "out").lines().count() == 182,
            _ => read(folder, "out.checkpoint").contains("\"graphs\":182"),
        };
        let mut child = stalled(folder, &arguments, &first, is_saved);
        assert!(run_in(folder, &format!("{arguments} --resume"), &input).messages.contains("another sweep"));
        child.kill().unwrap();
        child.wait().unwrap();
        fs::write(folder.join("out"), read(folder, "out") + "F??").unwrap();

        let other_flags = run_in(folder, &format!("{arguments} --resume --class planar"), &input);
        assert!(other_flags.code == 2 && other_flags.messages.contains("other flags"));
        assert_eq!(run_in(folder, &format!("{arguments} --resume"), &rest).code, 2);

        let whole = run_in(folder, &format!("{arguments}-whole"), &input);
        for note in ["after 182 graphs", "after 270 graphs"] {
            let resumed = run_in(folder, &format!("{arguments} --resume --threads 3"), &input);
            assert!(resumed.code == 0 && resumed.messages.contains(note), "{mode}: {}", resumed.messages);
            assert_eq!((&resumed.out, read(folder, "out")), (&whole.out, read(folder, "out-whole")));
        }
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_writes_no_unknown_that_a_resumed_sweep_would_keep() {
    let folder = tempfile::tempdir().unwrap();
    let hard = nauty("genrang -g -S1 -e140 90 1");
    let is_begun = || !read(folder.path(), "out").is_empty();
    let child = stalled(folder.path(), "height - -o out", &format!("Bw\n{hard}Bw\n"), is_begun);
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(3));
    assert_eq!(read(folder.path(), "out"), "Bw\t2\n");
}

#[test]
fn an_old_file_stays_until_the_new_one_is_whole() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("out"), "precious\n").unwrap();
    assert_eq!(run_in(folder, "height - -o out --resume", "Bw\n").code, 2);
    let broken = run_in(folder, "height - -o out", "Bw\nB\n");
    assert!(
        broken.code == 2 && broken.messages.contains("stdin:2") && broken.messages.contains("out.partial")
    );
    assert_eq!((&*read(folder, "out"), &*read(folder, "out.partial")), ("precious\n", "Bw\t2\n"));

    assert_eq!(run_in(folder, "height - -o out --resume", "Bw\n@\n").code, 0);
    assert_eq!((&*read(folder, "out"), folder.join("out.partial").exists()), ("Bw\t2\n@\t1\n", false));
}

#[test]
fn flags_that_would_do_nothing_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.g6"), "Bw\n").unwrap();
    for (arguments, cause) in [
        ("height - --only yes", "a height"),
        ("test - --layers 2 --only 2", "yes, no"),
        ("height - --only minimal", "--minimal"),
        ("height - --only maybe", "unknown answer"),
        ("height - --names", "--only"),
        ("height - --only 2 --summary", "-o"),
        ("height - --shard 4/4", "0/4 to 3/4"),
        ("height - --shard 0/0", "such as"),
        ("height - --resume", "--output"),
        ("height - --resume -o -", "regular file"),
        ("height in.g6 -o in.g6", "replace the input"),
        ("height missing.g6 -o out", "missing.g6"),
        ("height - -o nowhere/out", "nowhere"),
    ] {
        let outcome = run_in(folder.path(), arguments, "Bw\n");
        assert!(outcome.code == 2 && outcome.messages.contains(cause), "{arguments}: {}", outcome.messages);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn the_draft_of_a_checkpoint_does_not_outlive_the_next_sweep() {
    for (old, flag) in [("", ""), ("Bw\tno\n", ""), ("Bw\tno\n", "--resume")] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("out"), old).unwrap();
        fs::write(folder.path().join("out.checkpoint.draft"), "{").unwrap();
        assert_eq!(run_in(folder.path(), &format!("{TWO_LAYERS} -o out {flag}"), "Bw\n").code, 0);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), if flag.is_empty() { 1 } else { 2 });
    }
}

#[test]
fn the_checkpoint_of_the_first_release_is_resumed() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out"), "Bw\n").unwrap();
    fs::copy(in_repository("tests/data/first-release.checkpoint"), folder.path().join("out.checkpoint"))
        .unwrap();
    let arguments = format!("{TWO_LAYERS} --only no --shard 0/1 -o out --resume");
    assert!(run_in(folder.path(), &format!("{arguments} --directed"), "").messages.contains("other flags"));
    let outcome = run_in(folder.path(), &arguments, "Bw\nCr\nC~\n");
    assert!(outcome.messages.contains("after 2 graphs"), "{}", outcome.messages);
    assert_eq!(read(folder.path(), "out"), "Bw\nC~\n");
}

#[test]
fn a_sweep_that_its_listener_ends_lets_go_of_an_endless_input() {
    /// Dropping the sender is the signal.
    struct Triangles {
        bytes: usize,
        _alive: mpsc::Sender<()>,
    }
    impl io::Read for Triangles {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let count = (&b"Bw\n"[self.bytes % 3..]).read(buffer)?;
            self.bytes += count;
            Ok(count)
        }
    }
    let (input, input_is_gone) = mpsc::channel();
    let (rules, rules_are_gone) = mpsc::channel::<()>();
    let problem = move |graph: &_| {
        _ = &rules;
        Problem::for_graph(graph)
    };
    let mut sweep = Sweep::new(None, problem, Options::new().with_threads(3));
    let outcome = sweep.run(
        [Reader::new(Triangles { bytes: 0, _alive: input }, "endless", &ReadOptions::new())],
        |event| match event {
            Event::Rows([first, ..]) => Err::<(), Box<dyn std::error::Error>>(first.line.clone().into()),
            _ => Ok(()),
        },
    );
    assert_eq!(outcome.unwrap_err().to_string(), "Bw\t2\n");
    drop(sweep);
    for gone in [input_is_gone, rules_are_gone] {
        assert_eq!(gone.recv_timeout(Duration::from_secs(120)), Err(mpsc::RecvTimeoutError::Disconnected));
    }
}
