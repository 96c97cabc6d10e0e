import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def program():
    """The command, as `cargo test` or `cargo build` left it."""
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug" / "fanplanar"


@pytest.fixture(scope="session")
def command(program):
    def run(*words, input=""):
        words = [program, *map(str, words)]
        return subprocess.run(words, input=input, capture_output=True, text=True, check=True).stdout

    return run


@pytest.fixture(scope="session")
def geng():
    return shutil.which("nauty-geng") or "geng"


@pytest.fixture(scope="session")
def hard_edges():
    """No engine settles this graph's height in minutes."""
    rng = random.Random(4)
    return [(rng.randrange(v), v) for v in range(1, 90)] + [
        tuple(rng.sample(range(90), 2)) for _ in range(50)
    ]
