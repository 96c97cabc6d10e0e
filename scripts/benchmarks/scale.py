"""Time and memory on large generated graphs."""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import product as combinations
from pathlib import Path
from statistics import median

from . import clustered, drawings, formats, inputs, random_points
from .process import Product, Run
from .report import Journal, Row, settings, share, table

PARTS = ["two-layers", "embeddings", "heights", "points", "readers", "bars", "trees", "clusters", "pictures"]
STYLES = ["proper", "short", "upright", "unconstrained"]
TWO_LAYERS = "test {} --from edges --style proper --layers 2"

Maker = Callable[[Path], object]


@dataclass(frozen=True)
class Case:
    title: str
    size: int
    make: Maker
    command: str
    """`{}` stands for the input, and `{}.svg` and the like for outputs."""
    expected: str | None = None


def made_by(product: Product, commands: Sequence[str], file: Path) -> None:
    for command in commands:
        product.run(*words(command, file)).checked()


def words(command: str, file: Path) -> list[str]:
    return [word.replace("{}", str(file)) for word in command.split()]


def two_layers(product: Product, large: int, seed: int) -> Iterator[Case]:
    for size in large, large // 10:
        for title, family in {
            "Snake": "snake",
            "Subgraph of a stegosaurus": "stegosaurus --subgraph",
            "Spanning tree of one": "stegosaurus --spanning-tree",
        }.items():
            command = f"generate {family} -n {size} --seed {seed} --to edges -o {{}}"
            make = partial(made_by, product, [command])
            yield Case(title, size, make, TWO_LAYERS, "yes")
        for title, edges, answer in [
            ("Path", inputs.path, "yes"),
            ("Cycle", inputs.cycle, "yes"),
            ("Star", inputs.star, "yes"),
            ("Strands side by side", inputs.strands, "yes"),
            ("Tree that fails at one end", inputs.failing_tree, "no"),
            ("Snake that fails at one end", inputs.failing_snake, "no"),
        ]:
            make = partial(inputs.write, edges, size, seed)
            yield Case(title, size, make, TWO_LAYERS, answer)


def embeddings(large: int, seed: int) -> Iterator[Case]:
    for fails, size in combinations([False, True], [large, large // 10]):
        make = partial(drawings.write, count=size, layers=3, kept=0.7, seed=seed, fails=fails)
        for style in "proper", "unconstrained":
            title = f"{'Fails at one end' if fails else 'Drawable'}, {style}"
            command = f"test {{}} --keep-embedding --engine decomposition --layers 3 --style {style}"
            yield Case(title, size, make, command, "no" if fails else "yes")


def heights(seed: int) -> Iterator[Case]:
    for layers, kept in combinations(range(3, 9), [0.3, 0.9]):
        make = partial(drawings.write, count=100, layers=layers, kept=kept, seed=10 * seed + layers)
        for style in STYLES:
            command = f"height {{}} --keep-embedding --time-limit 10 --style {style}"
            yield Case(f"{layers} rows, {kept} kept, {style}", 100, make, command)


def points(seed: int) -> Iterator[Case]:
    count = random_points.DRAWINGS_PER_FAMILY
    for family, own_seed in combinations(random_points.FAMILIES, range(count * seed, count * (seed + 1))):
        make = partial(random_points.write, count=100, family=family, seed=own_seed)
        for style in STYLES:
            command = f"draw {{}} --keep-embedding --style {style} --to json"
            yield Case(f"{family}, seed {own_seed}, {style}", 100, make, command)


def trees(size: int, seed: int) -> Iterator[Case]:
    for title, family in {
        "Recursive": inputs.tree,
        "Preferential": inputs.preferential_tree,
        "Binary search": inputs.search_tree,
        "Uniform": inputs.uniform_tree,
    }.items():
        make = partial(inputs.write, family, size, seed)
        for style in STYLES:
            output = "{}.svg" if style == "unconstrained" else "{}.json"
            yield Case(f"{title}, {style}", size, make, f"draw {{}} --from edges --style {style} -o {output}")


def clusters(large: int, seed: int) -> Iterator[Case]:
    for size in large, large // 10:
        for title, extra in {"Tree": 0.0, "With 25% more edges": 0.25}.items():
            make = partial(clustered.write, size, extra=extra, seed=seed)
            yield Case(title, size, make, "draw {} --from dot --time-limit 1 --to json -o {}.json")


def readers(large: int, seed: int) -> Iterator[Case]:
    for title, size in combinations(formats.WRITERS, [large, large // 10]):
        yield Case(title, size, partial(formats.write, title, size, seed), "convert {} --to gr -o {}.gr")


def cases(product: Product, part: str, shrink: int, seed: int) -> list[Case]:
    million = 1_000_000 // shrink
    snake = [
        f"generate snake -n {million} --seed {seed} -o {{}}.txt",
        "draw {}.txt --style proper --to json -o {}",
    ]
    make_drawing, picture = partial(made_by, product, snake), "draw {} -o {}.svg"
    make_sparse = partial(inputs.write, inputs.sparse, million // 100, seed)
    return {
        "two-layers": list(two_layers(product, million, seed)),
        "embeddings": list(embeddings(million // 10, seed)),
        "readers": list(readers(million // 10, seed)),
        "heights": list(heights(seed)),
        "points": list(points(seed)),
        "bars": [Case("Snake", million, make_drawing, "bars {} --no-bags -o {}.json")],
        "trees": list(trees(million, seed)),
        "clusters": list(clusters(million // 100, seed)),
        "pictures": [Case("Sparse graph", million // 100, make_sparse, picture)],
    }[part]


def record(part: str, title: str, size: int, run: Run, outcome: str) -> Row:
    return {
        "part": part,
        "title": title,
        "size": size,
        **run.costs(),
        "outcome": outcome if run.code in (0, 3) else f"FAILED: {run.message}",
    }


def all_trees(product: Product, size: int, journal: Journal) -> None:
    name = f"two-layers: all trees, {size}"
    generator = shutil.which("nauty-gentreeg") or shutil.which("gentreeg")
    if generator is None:
        print(f"{name}: left out, for want of nauty's gentreeg", file=sys.stderr)
    elif not journal.has(name):
        with subprocess.Popen([generator, "-q", str(size)], stdout=subprocess.PIPE) as trees:
            command = "test", "-", "--style", "proper", "--layers", "2"
            run = product.run(*command, source=trees.stdout)
        total, drawable = run.output.count("\n"), run.output.count("\tyes")
        title, outcome = f"All {total:,} trees, piped in", f"{drawable:,} yes"
        journal.add(name, record("two-layers", title, size, run, outcome))


def measure_part(product: Product, part: str, shrink: int, seed: int, journal: Journal) -> None:
    named = {f"{part}: {c.title}, {c.size}": c for c in cases(product, part, shrink, seed)}
    named = {name: case for name, case in named.items() if not journal.has(name)}
    with tempfile.TemporaryDirectory() as folder:
        files = {c.make: Path(folder, str(at)) for at, c in enumerate(named.values())}
        # In other processes, since a child's peak memory counts from that of this one.
        with ProcessPoolExecutor() as pool:
            for job in [pool.submit(make, file) for make, file in files.items()]:
                job.result()
        for name, case in named.items():
            run = product.run(*words(case.command, files[case.make]))
            outcome = run.output.strip().rpartition("\t")[2] or run.message
            if part == "points" and run.code == 0:
                outcome = random_points.outcome(run.output)
            if part == "readers":
                outcome = "read"
            if case.expected not in (None, outcome):
                outcome += f", NOT {case.expected}"
            journal.add(name, record(part, case.title, case.size, run, outcome))


def measure(product: Product, parts: Sequence[str], shrink: int, seed: int, journal: Journal) -> None:
    for part in parts:
        measure_part(product, part, shrink, seed, journal)
    # Last, since its output makes this process larger.
    if "two-layers" in parts:
        all_trees(product, {1: 20, 10: 17, 100: 14}[shrink], journal)


def brief(outcome: str) -> str:
    """The numbers in the summary of a drawing. Any other outcome stays as it is."""
    if not re.match(r"\d+ layers.*at least", outcome):
        return outcome
    bound = re.findall(r"at least \d+", outcome)[0]
    layers, *rest = re.findall(r"^\d+ layers|\d+ crossings?|\d+ misfit edges?", outcome)
    return ", ".join([f"{layers} ({bound})", *rest])


def growth_table(rows: Sequence[Row]) -> str:
    """If an input has the same outcome at a tenth of its size, that run shows only in the column "Growth"."""
    by_size = {(row["title"], row["outcome"], row["size"]): row for row in rows}
    lines = []
    for row in (row for row in rows if (row["title"], row["outcome"], 10 * row["size"]) not in by_size):
        small = by_size.get((row["title"], row["outcome"], row["size"] // 10))
        lines.append(
            [
                row["title"],
                f"{row['size']:,}",
                brief(row["outcome"]),
                f"{row['seconds']:.2f} s",
                f"{row['megabytes']:.0f} MB",
                f"{row['seconds'] / small['seconds']:.1f}" if small else "-",
            ]
        )
    header = ["Input", "Vertices", "Outcome", "Time", "Peak memory", "Growth"]
    columns = 6 if len(lines) < len(rows) else 5
    return table(header[:columns], (line[:columns] for line in lines))


def height_table(rows: Sequence[Row]) -> str:
    lines = []
    for style in STYLES:
        if own := [row for row in rows if row["title"].endswith(style)]:
            found = [int(row["outcome"]) for row in own if row["outcome"].isdigit()]
            times = [row["seconds"] for row in own]
            lines.append(
                [
                    style,
                    share([row["outcome"].isdigit() for row in own]),
                    f"{min(found)} to {max(found)}" if found else "-",
                    f"{median(times):.2f} s",
                    f"{max(times):.2f} s",
                ]
            )
    return table(["Style", "Proved", "Heights", "Median time", "Longest time"], lines)


def tree_table(rows: Sequence[Row]) -> str:
    def heights_of(outcome: str) -> str:
        drawn, bound = re.match(r"(\d+) layers", outcome), re.search(r"at least (\d+)", outcome)
        return f"{drawn[1]} ({(bound or drawn)[1]})" if drawn else outcome

    by_title = {row["title"]: row for row in rows}
    lines = []
    for family in dict.fromkeys(title.partition(",")[0] for title in by_title):
        if row := by_title.get(f"{family}, unconstrained"):
            outcomes = (by_title[f"{family}, {style}"]["outcome"] for style in STYLES)
            costs = f"{row['seconds']:.2f} s", f"{row['megabytes']:.0f} MB"
            lines.append([family, f"{row['size']:,}", *map(heights_of, outcomes), *costs])
    return table(["Tree", "Vertices", *STYLES, "Time", "Peak memory"], lines)


def tables(rows: Sequence[Row]) -> dict[str, str]:
    found = {}
    for part in PARTS:
        if own := [row for row in rows if row["part"] == part]:
            makers = {"heights": height_table, "points": random_points.summary, "trees": tree_table}
            body = makers.get(part, growth_table)(own)
            found[part] = f"{body}\n\n{settings(own)}"
    return found
