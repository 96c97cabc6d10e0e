//! The command, as scripts see it.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use fastrand::Rng;
use serde_json::Value;

use crate::support::{edges_of, in_repository, random_connected};

pub struct Outcome {
    pub code: i32,
    pub out: String,
    pub messages: String,
}

pub fn start(folder: &Path, arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fanplanar"));
    command.current_dir(folder).args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn run_in(folder: &Path, arguments: &str, input: &str) -> Outcome {
    let mut child = start(folder, arguments);
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.to_owned());
    std::thread::spawn(move || pipe.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Outcome { code: output.status.code().unwrap(), out: text(&output.stdout), messages: text(&output.stderr) }
}

pub fn run(arguments: &str, input: &str) -> Outcome {
    run_in(&in_repository(""), arguments, input)
}

const TRIANGLE: &str = "a b\nb c\nc a\n";

fn hard_graph() -> String {
    edges_of(&random_connected(&mut Rng::with_seed(4), 70, 35, false)).replace(' ', "\n").replace('-', " ")
}

#[test]
fn draw_writes_each_output_and_verify_accepts_the_result() {
    let folder = tempfile::tempdir().unwrap();
    let drawn = run_in(folder.path(), "draw - -o a.svg -o a.JSON", TRIANGLE);
    assert_eq!((drawn.code, &*drawn.out, &*drawn.messages), (0, "", "2 layers (optimal), 0 crossings\n"));
    assert!(fs::read_to_string(folder.path().join("a.svg")).unwrap().ends_with("</svg>\n"));
    assert_eq!(run_in(folder.path(), "verify a.JSON", "").code, 0);

    let forged = fs::read_to_string(folder.path().join("a.JSON")).unwrap().replace("unconstrained", "proper");
    let verdict = run("verify -", &forged);
    assert!(verdict.code == 1 && verdict.out.contains("flat-edge rule"), "{}", verdict.out);
    assert_eq!(run("verify -", "{").code, 2);
}

#[test]
fn a_refusal_says_why_and_what_to_try() {
    let strict = run("draw - --style proper --strict --to json", TRIANGLE);
    assert_eq!(strict.messages, "the cycle a-b-c is odd, so there is no proper drawing; try --style short\n");
    let result: Value = serde_json::from_str(&strict.out).unwrap();
    assert_eq!((strict.code, &result["status"], &result["drawing"]), (1, &"infeasible".into(), &Value::Null));

    let lenient = run("draw - --style proper", TRIANGLE);
    assert!(lenient.code == 0 && lenient.messages.contains("1 misfit edge"), "{}", lenient.messages);
}

#[test]
fn sweeps_answer_in_input_order() {
    let input = "C~\nBw\n@\n?\nCr\n".repeat(200);
    let heights = run("height - --style proper --threads 3", &input);
    assert_eq!((heights.code, heights.out), (0, "C~\tnone\nBw\tnone\n@\t1\n?\t0\nCr\t2\n".repeat(200)));
    assert_eq!(run("test - --layers 2 --class planar", "C~\nBw\n").out, "C~\tno\nBw\tyes\n");
}

#[test]
fn lines_before_a_malformed_one_stay() {
    let outcome = run("height -", "Bw\nBw\nB\nBw\n");
    assert_eq!((outcome.code, &*outcome.out), (2, "Bw\t2\nBw\t2\n"));
    assert!(outcome.messages.starts_with("error: stdin:3: "), "{}", outcome.messages);
}

#[test]
fn running_out_of_time_is_unknown() {
    let outcome = run("height - --time-limit 0.001", &hard_graph());
    assert_eq!((outcome.code, &*outcome.out), (3, "stdin\tunknown\n"));
    assert_eq!(run("draw - --layers 5 --time-limit 0.001 --strict", &hard_graph()).code, 3);
    assert_eq!(run("draw - --layers 5 --time-limit 0.001", &hard_graph()).code, 0);
}

#[test]
fn bad_usage_is_exit_2_and_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.svg"), "precious").unwrap();
    for (arguments, input, cause) in [
        ("draw - -o old.svg", "graph {", "stdin:1"),
        ("draw missing.dot -o old.svg", "", "missing.dot"),
        ("draw - -o old.svg -o nowhere/new.svg", TRIANGLE, "nowhere"),
        ("draw - -o new.bmp", TRIANGLE, "--to"),
        ("draw old.svg -o old.svg", "", "replace the input"),
        ("draw - -o old.svg --flow down", TRIANGLE, "--directed"),
        ("draw - --class fancy", TRIANGLE, "fan-planar"),
        ("draw - --time-limit -1", TRIANGLE, "seconds"),
        ("draw - --nth 2", TRIANGLE, "only 1"),
        ("test -", TRIANGLE, "--layers"),
    ] {
        let outcome = run_in(folder.path(), arguments, input);
        assert!(outcome.code == 2 && outcome.messages.contains(cause), "{arguments}: {}", outcome.messages);
    }
    assert_eq!(fs::read_to_string(folder.path().join("old.svg")).unwrap(), "precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_flag_that_has_no_effect_gets_a_note() {
    let drawn = r#"graph { a [pos="0,0"]; b [pos="1,2"]; c [pos="2,0"]; a -- b -- c -- a }"#;
    for command in ["height -", "test - --layers 2", "explain - --layers 1", "draw -", "pathwidth -"] {
        for (flag, value) in [("--y-axis", "up"), ("--outer-face", "a,b")] {
            let outcome = run(&format!("{command} {flag} {value}"), drawn);
            assert_eq!((outcome.code, outcome.out), (0, run(command, drawn).out), "{command} {flag}");
            assert!(
                outcome.messages.starts_with(&format!("note: {flag} has no effect")),
                "{}",
                outcome.messages
            );
        }
    }
    assert_eq!(run("height - --y-axis up --keep-embedding", drawn).messages, "");
    for command in ["reduce - --layers 2 --stage contract --seed 1", "generate ladder -n 4 --seed 1"] {
        let outcome = run(command, drawn);
        assert!(
            outcome.code == 0 && outcome.messages.contains("--seed has no effect"),
            "{}",
            outcome.messages
        );
    }
}

#[test]
fn a_closed_pipe_ends_a_sweep_quietly() {
    let mut child = start(Path::new("."), "height -");
    let mut pipe = child.stdin.take().unwrap();
    std::thread::spawn(move || while pipe.write_all(b"Bw\n").is_ok() {});
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
fn send(signal: &str, child: &Child) {
    Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
}

#[cfg(target_os = "linux")]
#[test]
fn a_command_that_is_ended_while_it_writes_leaves_no_trace() {
    use std::os::unix::process::ExitStatusExt;
    for (signal, number) in [("TERM", 15), ("KILL", 9), ("ABRT", 6)] {
        let folder = tempfile::tempdir().unwrap();
        let (input, output) = ("Bw\n".repeat(100_000), folder.path().join("out.g6"));
        fs::write(&output, "old").unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", "ulimit -c 0; exec \"$0\" convert - -o out.g6", env!("CARGO_BIN_EXE_fanplanar")]);
        let mut child = command.current_dir(&folder).stdin(Stdio::piped()).spawn().unwrap();
        // A pipe holds less than this, so the command is writing its output by the time that all is sent.
        let mut pipe = child.stdin.take().unwrap();
        pipe.write_all(input.as_bytes()).unwrap();
        // On a file system that has no files without a name, only a signal that can be handled removes the draft.
        let is_named = fs::read_dir(&folder).unwrap().count() == 2;
        let (signal, number) = if is_named { ("TERM", 15) } else { (signal, number) };
        send(signal, &child);
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!((&*fs::read(&output).unwrap(), fs::read_dir(&folder).unwrap().count()), (&b"old"[..], 1));
    }
}

#[cfg(unix)]
#[test]
fn an_output_keeps_its_permissions_and_its_symbolic_link() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [old, link, new, usual] =
        ["old.g6", "link.g6", "new.g6", "usual"].map(|name| folder.path().join(name));
    [&old, &usual].into_iter().for_each(|path| fs::write(path, "old").unwrap());
    fs::set_permissions(&old, fs::Permissions::from_mode(0o604)).unwrap();
    symlink("old.g6", &link).unwrap();
    assert_eq!(run_in(folder.path(), "convert - -o link.g6 -o new.g6", TRIANGLE).code, 0);
    let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    assert_eq!((link.is_symlink(), mode(&old), mode(&new)), (true, 0o604, mode(&usual)));
    assert_eq!([old, new].map(|path| fs::read_to_string(path).unwrap()), ["Bw\n"; 2]);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 4);
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_keeps_the_best_drawing() {
    let mut child = start(Path::new("."), "draw - --time-limit none --to json");
    child.stdin.take().unwrap().write_all(hard_graph().as_bytes()).unwrap();
    let catches_it = || {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !catches_it() {
        std::thread::yield_now();
    }
    send("INT", &child);
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("interrupted"));
    assert!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["drawing"].is_object());
}

#[test]
fn the_example_in_the_readme_is_drawn_optimally() {
    let outcome = run("draw examples/florentine.dot", "");
    assert!(outcome.messages.contains("layers (optimal)"), "{}", outcome.messages);
    assert!(fs::read_to_string(in_repository("README.md")).unwrap().contains(outcome.messages.trim()));
}
