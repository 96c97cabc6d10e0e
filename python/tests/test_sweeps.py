"""Sweeps in one process and on a Dask cluster."""

import os
import signal
import subprocess
import sys

import pytest
from distributed import Client, LocalCluster

import fanplanar
import fanplanar.dask
from fanplanar import Command

TWO_LAYERS = {"layers": 2, "style": "proper"}


@pytest.fixture(scope="module")
def client():
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False},
    )
    with cluster, Client(cluster) as client:
        yield client


@pytest.fixture(scope="module")
def graphs(geng):
    return subprocess.run([geng, "-cbq", "9"], capture_output=True, check=True).stdout


def test_a_sweep_gives_the_commands_counts_and_graphs(command, geng, graphs):
    summary = fanplanar.sweep(Command([geng, "-cb", "9"]), only="no", threads=3, **TWO_LAYERS)
    assert summary.counts == {(9, "yes"): 363, (9, "no"): 367}
    flags = ["test", "-", "--layers=2", "--style=proper"]
    assert [name for name, _ in summary.graphs] == command(*flags, "--only=no", input=graphs.decode()).split()
    minimal = fanplanar.sweep(graphs, minimal=True, shard=(1, 2), **TWO_LAYERS).graphs
    assert (
        [name for name, _ in minimal]
        == command(*flags, "--minimal", "--shard=1/2", input=graphs.decode()).split()
        != []
    )


def test_a_summary_prints_as_a_table():
    summary = fanplanar.sweep([b"@\nBw\n", b"Bg\n"], style="proper", only=[1, "none"])
    assert summary.graphs == [("@", 1), ("Bw", "none")]
    assert str(summary).replace("\t", " ") == "vertices graphs 1 2 none\n1 1 1 0 0\n3 2 0 1 1\nall 3 1 1 1"


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (b"Bw\nB\n", {}, "input:2"),
        (Command("no-such-generator"), {}, "cannot be run"),
        (
            Command([sys.executable, "-c", "print('Bw'); exit('out of memory')"]),
            {},
            "status 1: out of memory",
        ),
        (b"Bw\n", {"only": "yes"}, "keep nothing"),
        (b"Bw\n", {"shard": (2, 2)}, "shard"),
        ([[(0, 1)]], {}, "files and commands"),
    ],
)
def test_a_sweep_that_is_not_whole_is_an_error(source, options, cause):
    with pytest.raises(fanplanar.FanplanarError, match=cause):
        fanplanar.sweep(source, **options)


def test_a_cluster_splits_by_files(client, graphs, tmp_path):
    paths = [tmp_path / "first.g6", tmp_path / "second.g6"]
    paths[0].write_bytes(graphs)
    paths[1].write_text("Bw\nCr\n")
    alone = fanplanar.sweep(paths, only="no", **TWO_LAYERS)
    assert fanplanar.dask.sweep(client, paths, only="no", **TWO_LAYERS) == alone
    assert fanplanar.dask.sweep(client, paths, parts=3, **TWO_LAYERS).counts == alone.counts

    paths[1].write_text("Bw\nC\n")
    with pytest.raises(fanplanar.InputError) as caught:
        fanplanar.dask.sweep(client, paths)
    assert caught.value.line == 2


def test_a_worker_that_is_killed_on_the_way_changes_no_count(client, geng, tmp_path):
    # The first time that part 3 runs, it prints its graphs and then kills the worker that is reading them.
    workers = client.run(os.getpid).values()
    script = f"""
        {geng} -cbq 10 "$1"
        echo "$1" >> "$0.log"
        if [ "$1" = 3/8 ] && mkdir "$0"; then
            case $PPID in {"|".join(map(str, workers))}) kill -{signal.SIGKILL.value} $PPID;; esac
        fi"""
    generator = Command(["sh", "-c", script, str(tmp_path / "killed")])
    found = fanplanar.dask.sweep(client, generator, parts=8, minimal=True, **TWO_LAYERS)
    assert (tmp_path / "killed.log").read_text().count("3/8") >= 2

    alone = fanplanar.sweep(Command([geng, "-cb", "10"]), minimal=True, **TWO_LAYERS)
    assert (found.counts, sorted(found.graphs)) == (alone.counts, sorted(alone.graphs))
    assert (found.totals.total(), found.totals["yes"]) == (4032, 1279)
