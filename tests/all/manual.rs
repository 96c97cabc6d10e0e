//! Help, man pages and shell completions.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::command::{run, run_in};

/// The lines of the help's section with this title.
fn section(command: &str, title: &str) -> Vec<String> {
    let help = run(&format!("{command} --help"), "").out;
    let lines = help.lines().skip_while(|line| *line != title).skip(1).take_while(|line| !line.is_empty());
    lines.filter(|line| !line.starts_with("   ")).map(|line| line.trim().to_owned()).collect()
}

fn commands() -> Vec<String> {
    let names = section("", "Commands:").into_iter().map(|line| line.split(' ').next().unwrap().to_owned());
    let names: Vec<_> = names.filter(|name| name != "help").collect();
    assert!(names.contains(&"draw".into()));
    names
}

#[cfg(unix)]
#[test]
fn every_command_has_examples_and_they_run() {
    let folder = tempfile::tempdir().unwrap();
    let square = r#"{"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 1}, {"id": "c", "x": 1, "y": 0},
        {"id": "d", "x": 0, "y": 1}], "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"},
        {"source": "c", "target": "d"}, {"source": "d", "target": "a"}]}"#;
    for (name, content) in [
        ("graph.dot", "graph { {a b c} -- {x y z} }"),
        ("edges.txt", "a b\nb c\n"),
        ("graphs.g6", "Bw\nC~\n"),
        ("drawn.json", square),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let programs = Path::new(env!("CARGO_BIN_EXE_fanplanar")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    for command in commands().into_iter().chain([String::new()]) {
        let examples = section(&command, "Examples:");
        assert!(examples.iter().any(|line| line.contains(&format!("fanplanar {command}"))), "{command}");
        for example in examples {
            let mut shell = Command::new("bash");
            shell.args(["-o", "pipefail", "-c", &example]).current_dir(folder.path()).env("PATH", &path);
            let output = shell.output().unwrap();
            assert!(output.status.success(), "{example}: {}", String::from_utf8_lossy(&output.stderr));
        }
    }
}

#[test]
fn each_command_has_a_man_page() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run_in(folder.path(), "man --dir share/man1", "").code, 0);
    for command in commands() {
        let page =
            fs::read_to_string(folder.path().join(format!("share/man1/fanplanar-{command}.1"))).unwrap();
        assert!(
            page.contains(".SH \"EXAMPLES\"") && page == run(&format!("man {command}"), "").out,
            "{page}"
        );
    }
    assert!(run("man", "").out.contains(".SH \"EXIT CODES\""));
    assert!(run("man test", "").out.contains(r"\-\-shard"));
    assert_eq!(run("man fly", "").code, 2);
}

#[cfg(unix)]
#[test]
fn bash_completes_a_flag() {
    let asking = "COMP_WORDS=(fanplanar height --sha); COMP_CWORD=2; _fanplanar fanplanar --sha height";
    let script = format!("{}\n{asking}; echo $COMPREPLY", run("completions bash", "").out);
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, script).unwrap();
    assert_eq!(Command::new("bash").arg(file.path()).output().unwrap().stdout, b"--shard\n");
    for shell in ["zsh", "fish", "powershell"] {
        assert!(run(&format!("completions {shell}"), "").out.contains("keep-embedding"), "{shell}");
    }
}
