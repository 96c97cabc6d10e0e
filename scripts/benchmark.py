#!/usr/bin/env python3
"""Measures fanplanar, and writes the tables and the plot of docs/reference/benchmarks.md."""

import argparse
import math
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from benchmarks import compare, diagrams, graph_tables, graphs, large, sample, scale, textbook
from benchmarks.process import BenchmarkError, Product
from benchmarks.report import Journal, Row, insert, publish, read_rows

ROOT = Path(__file__).resolve().parent.parent
TABLES: dict[str, list[Callable[[list[Row]], dict[str, str]]]] = {
    "graphs": [graph_tables.tables],
    "held-out": [graph_tables.held_out_tables],
    "networks": [graph_tables.network_tables],
    "textbook": [textbook.tables],
    "diagrams": [diagrams.tables],
    "scale": [scale.tables, large.tables],
}


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def parser() -> argparse.ArgumentParser:
    program = argparse.ArgumentParser(add_help=False)
    program.add_argument(
        "--fanplanar",
        type=Path,
        default=ROOT / "target/release/fanplanar",
        metavar="PATH",
        help="the program to measure (default: the release build)",
    )
    common = argparse.ArgumentParser(add_help=False, parents=[program])
    common.add_argument(
        "--out",
        type=Path,
        default=ROOT / "target/benchmarks",
        metavar="FOLDER",
        help="where the raw rows and the plot go (default: target/benchmarks)",
    )
    common.add_argument(
        "--page",
        type=Path,
        metavar="FILE",
        help="also replace the marked tables of this page, and put the plot beside it",
    )
    saved = common.add_mutually_exclusive_group()
    saved.add_argument("--resume", action="store_true", help="measure only what the saved rows lack")
    saved.add_argument("--rebuild", action="store_true", help="measure nothing; use the saved rows")
    top = argparse.ArgumentParser(description=__doc__)
    modes = top.add_subparsers(dest="mode", required=True)
    real = modes.add_parser("graphs", parents=[common], help="your graphs, beside dot")
    plain = modes.add_parser("textbook", parents=[common], help="your graphs, beside a plain SAT encoding")
    unseen = modes.add_parser("held-out", parents=[common], help="like graphs, for the held-out table")
    each = modes.add_parser("networks", parents=[common], help="like graphs, with a row for each graph")
    for mode in real, unseen, each, plain:
        mode.add_argument("paths", nargs="*", type=Path, metavar="PATH", help="graph files or folders")
        mode.add_argument("--list", type=Path, metavar="FILE", help="a file that names one graph a line")
        mode.add_argument(
            "--root", type=Path, metavar="FOLDER", help="where the names of --list start (default: beside it)"
        )
    for mode in real, unseen, each:
        mode.add_argument(
            "--time-limit", type=seconds, default=10.0, metavar="SECONDS", help="for each graph (default: 10)"
        )
    files = modes.add_parser("diagrams", parents=[common], help="fanplanar dot beside dot, on DOT files")
    files.add_argument("paths", nargs="*", type=Path, metavar="PATH", help="DOT files or folders")
    made = modes.add_parser("scale", parents=[common], help="large generated graphs")
    made.add_argument("--only", choices=scale.PARTS + large.PARTS, action="append", help="may be repeated")
    made.add_argument(
        "--shrink",
        type=int,
        choices=[1, 10, 100],
        default=1,
        help="divide the large sizes by this, for a quick trial",
    )
    made.add_argument("--seed", type=int, default=0, help="makes other graphs of the same families")
    pick = modes.add_parser("sample", parents=[program], help="list graphs like those of another list")
    pick.add_argument("root", type=Path, metavar="FOLDER", help="the collection to pick from")
    pick.add_argument("used", type=Path, metavar="LIST", help="the graphs in FOLDER to match and leave out")
    pick.add_argument("--seed", type=int, default=0)
    both = modes.add_parser("compare", help="the costs and outcomes of two earlier runs, side by side")
    for name in "old", "new":
        both.add_argument(name, type=Path, metavar=name.upper(), help=f"the --out folder of the {name} run")
    return top


def measure(arguments: argparse.Namespace, rows: Path) -> None:
    product = Product(arguments.fanplanar)
    setting = product.setting() if arguments.mode in ("scale", "textbook") else graphs.setting(product)
    if arguments.mode == "scale" and arguments.seed:
        setting += f", with the graphs of seed {arguments.seed}"
    journal = Journal(rows, setting, arguments.resume)
    if arguments.mode == "scale":
        for module in large, scale:
            parts = [part for part in module.PARTS if part in (arguments.only or module.PARTS)]
            module.measure(product, parts, arguments.shrink, arguments.seed, journal)
    elif arguments.mode == "diagrams":
        diagrams.measure(product, graphs.find(arguments.paths), journal)
    else:
        files = graphs.find([*arguments.paths, *graphs.listed(arguments.list, arguments.root)])
        if arguments.mode == "textbook":
            textbook.measure(product, files, journal)
        else:
            graphs.measure(product, files, arguments.time_limit, journal)


def print_sample(arguments: argparse.Namespace) -> None:
    files, used = graphs.find([arguments.root]), graphs.find(graphs.listed(arguments.used, arguments.root))
    for file in sample.held_out(Product(arguments.fanplanar), files, used, arguments.seed):
        print(file.relative_to(arguments.root).as_posix())


def report(arguments: argparse.Namespace) -> None:
    rows = arguments.out / f"{arguments.mode}.jsonl"
    if not arguments.rebuild:
        measure(arguments, rows)
    for tables in TABLES[arguments.mode]:
        publish(tables(read_rows(rows)), arguments.page)
    if arguments.mode != "graphs":
        return
    # Loaded last: a child's peak memory counts from that of this process.
    from benchmarks import plot

    folder = arguments.page.parent if arguments.page else arguments.out
    plot.write(read_rows(rows), folder / "solved.svg")
    print(f"The plot is {folder / 'solved.svg'}", file=sys.stderr)
    if arguments.page:
        caption = "The share of graphs that are solved, against time"
        insert({"plot": f"![{caption}](solved.svg)"}, arguments.page)


def main() -> int:
    arguments = parser().parse_args()
    try:
        if arguments.mode == "sample":
            print_sample(arguments)
        elif arguments.mode == "compare":
            print(compare.tables(arguments.old, arguments.new))
        else:
            report(arguments)
    except (BenchmarkError, OSError, subprocess.CalledProcessError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except ModuleNotFoundError as error:
        advice = "pip install -r scripts/requirements.txt, then use --resume"
        print(f"error: this needs {error.name}; {advice}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Stopped. Go on with --resume, or use --rebuild.", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
