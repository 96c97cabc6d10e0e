"""The benchmark of large graphs plants what it claims, and counts rightly."""

import itertools
import random
import subprocess
from pathlib import Path

import pytest

from benchmarks import large

FANPLANAR = Path(__file__).resolve().parents[2] / "target/debug/fanplanar"


@pytest.mark.parametrize("title", large.FAMILIES)
def test_the_planted_height_suffices(title):
    family = large.FAMILIES[title]
    text = "".join(f"{a} {b}\n" for a, b in family.make(4, 24, random.Random(1)))
    command = [FANPLANAR, "test", "-", "--from", "edges", "--layers", "4", *family.flags.split()]
    assert subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout.endswith(
        "\tyes\n"
    )


def test_a_maximal_planar_subgraph_of_k5_lacks_one_edge(tmp_path):
    file = tmp_path / "k5.txt"
    file.write_text("".join(f"{a} {b}\n" for a, b in itertools.combinations(range(5), 2)))
    assert large.left_out_greedily(file) == 1


def test_the_table_shows_misfits_and_the_worst_costs():
    def row(layers, size, height, misfits):
        costs = {"seconds": layers, "megabytes": size, "setting": "a PC"}
        case = {"part": "planted", "title": "Grid", "layers": layers, "size": size}
        return {**case, "height": height, "misfits": misfits, **costs}

    rows = [row(3, 100, 4, 0), row(10, 100, 12, 2), row(10, 10, 9, 0)]
    assert "| Grid | 4 | - | 12 (misfits: 2) | 9 | 10.0 s | 100 MB |" in large.tables(rows)["planted"]
