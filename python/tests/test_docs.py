"""The examples in the README and the docs run. `cargo test` runs those in Rust."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import fanplanar

ROOT = Path(__file__).parents[2]
PAGES = [
    "README.md",
    "docs/guide/dot.md",
    "docs/guide/python.md",
    "docs/guide/sweeps.md",
    "docs/reference/layout.md",
]
# scripts/check-release tries the ways to install, and this test is a part of scripts/test.
ELSEWHERE = re.compile(r"(cargo install|pip install|scripts/test)\b")


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


@pytest.fixture
def folder(tmp_path, monkeypatch, program):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{program.parent}{os.pathsep}{os.environ['PATH']}")


def shell(script):
    script = script.replace("cargo run --release --", "fanplanar")
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script], check=False, capture_output=True, text=True
    )
    assert done.returncode == 0, f"{script}\n{done.stderr}"
    return done.stdout


@pytest.mark.parametrize("page", PAGES)
def test_the_examples_run(page, folder):
    scripts = [
        "\n".join(line for line in block.splitlines() if not ELSEWHERE.match(line))
        for block in blocks(page, "sh")
    ]
    transcripts, programs, sessions = blocks(page, "console"), blocks(page, "python"), blocks(page, "pycon")
    assert any(scripts) or sessions
    for script in scripts:
        shell(script)
    for transcript in transcripts:
        command, shown = transcript.removeprefix("$ ").split("\n", 1)
        assert shell(command).split() == shown.split()
    for program in programs:
        subprocess.run([sys.executable, "-c", program], check=True, env=os.environ | {"MPLBACKEND": "agg"})
    session = doctest.DocTestParser().get_doctest("\n".join(sessions), {}, page, page, 0)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(session).failed == 0


def test_the_example_in_the_docstring_runs():
    assert doctest.testmod(fanplanar) == (0, 2)


def test_the_research_script_gives_the_start_of_its_page(tmp_path):
    script = [sys.executable, ROOT / "scripts/research.py", tmp_path, "--trees=14", "--graphs=6"]
    lines = subprocess.run(script, check=True, capture_output=True, encoding="utf-8").stdout.splitlines()
    page = (ROOT / "docs/guide/research.md").read_text(encoding="utf-8").splitlines()
    rows = [line for line in lines if line.startswith(("| 11 ", "| 14 ", "| 1-planar | unconstrained"))]
    assert len(rows) == 3 and set(rows) <= set(page)
    trees = (tmp_path / "minimal-trees.s6").read_text().split()
    assert trees == (ROOT / "docs/research/minimal-trees.s6").read_text().split()[:2]
