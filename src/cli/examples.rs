//! The examples that end each command's `--help` and man page. A test runs them all.

use clap::Command;

const EXAMPLES: &[(&str, &[&str])] = &[
    (
        "draw",
        &[
            "fanplanar draw graph.dot -o graph.svg -o result.json",
            "fanplanar draw edges.txt --directed --class planar --to json",
            "fanplanar draw graph.dot --layers 4 --fans --theme dark -o graph.png",
        ],
    ),
    (
        "dot",
        &[
            "fanplanar dot -Tsvg graph.dot -o graph.svg",
            "fanplanar dot -Grankdir=LR -Nshape=box -Tpng -Tcmapx -O graph.dot",
        ],
    ),
    (
        "height",
        &[
            "fanplanar height graph.dot edges.txt --time-limit 60",
            "nauty-geng -c 6 | fanplanar height - --style short --summary",
            "fanplanar height graphs.g6 --shard 0/8 -o part-0.tsv --resume",
        ],
    ),
    (
        "test",
        &[
            "fanplanar test graph.dot --layers 3",
            "nauty-geng -cb 8 | fanplanar test - --layers 2 --style proper --only yes",
            "nauty-gentreeg 11 | fanplanar test - --layers 2 --style proper --minimal",
        ],
    ),
    ("explain", &["fanplanar explain graph.dot --layers 1 -o obstacle.dot -o obstacle.svg"]),
    ("verify", &["fanplanar verify result.json", "fanplanar draw graph.dot --to json | fanplanar verify -"]),
    ("render", &["fanplanar render result.json --left-to-right -o graph.pdf -o graph.html"]),
    (
        "convert",
        &["fanplanar convert graph.dot -o graph.graphml", "fanplanar convert edges.txt --to sparse6"],
    ),
    ("bars", &["fanplanar draw graph.dot --style short --to json | fanplanar bars - -o bars.svg -o bags.td"]),
    ("pathwidth", &["fanplanar pathwidth graph.dot -o bags.td", "fanplanar pathwidth graphs.g6 --bounds"]),
    ("reduce", &["fanplanar reduce drawn.json --layers 2 --stage contract -o contracted.svg"]),
    (
        "generate",
        &[
            "fanplanar generate stegosaurus -n 40 --subgraph | fanplanar draw - -o graph.svg",
            "fanplanar generate tight-tree --layers 2 --style short -o tree.svg",
        ],
    ),
    (
        "completions",
        &["fanplanar completions bash > fanplanar.bash", "fanplanar completions zsh > _fanplanar"],
    ),
    ("man", &["fanplanar man draw > fanplanar-draw.1", "fanplanar man --dir man1"]),
];

pub fn add_to(command: Command) -> Command {
    EXAMPLES.iter().fold(command, |command, (name, lines)| {
        command.mut_subcommand(name, |command| {
            command.after_help(format!("Examples:\n  {}", lines.join("\n  ")))
        })
    })
}
