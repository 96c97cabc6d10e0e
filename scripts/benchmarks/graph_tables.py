"""The tables for given graphs, by directedness and size."""

from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median

from .report import Row, settings, share, table

SIZES = {
    "up to 40": range(41),
    "41 to 60": range(41, 61),
    "over 60": range(61, 1 << 32),
}
PROMPT_SECONDS = 0.3

Columns = dict[str, Callable[[Sequence[Row]], object]]


def groups(rows: Sequence[Row], with_totals: bool) -> dict[str, list[Row]]:
    found = {}
    for kind, directed in ("Undirected", False), ("Directed", True):
        own = [row for row in rows if row.get("directed") is directed]
        for name, sizes in SIZES.items():
            found[f"{kind}, {name}"] = [row for row in own if row["vertices"] in sizes]
        found[f"{kind}, all"] = own if with_totals else []
    return {name: members for name, members in found.items() if members}


def is_proved(row: Row) -> bool:
    return row["status"] in ("optimal", "infeasible")


def is_close(row: Row) -> bool:
    return is_proved(row) or row["misfits"] == 0 and row["height"] <= row["lower_bound"] + 1


def where_dot_fits(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row["dot"]["fan_planar"]]


def matches_dot(row: Row) -> bool:
    return bool(row["misfits"] == 0 and row["height"] <= row["dot"]["height"])


PROOFS: Columns = {
    "Optimal": lambda rows: share([row["status"] == "optimal" for row in rows]),
    "Optimal or infeasible": lambda rows: share([is_proved(row) for row in rows]),
    "No misfit": lambda rows: share([row["misfits"] == 0 for row in rows]),
    "Most misfits": lambda rows: max(row["misfits"] for row in rows),
    "Median time": lambda rows: f"{median(row['seconds'] for row in rows):.2f} s",
    "Longest time": lambda rows: f"{max(row['seconds'] for row in rows):.2f} s",
}
GAPS: Columns = {
    "Proved, or height and bound 1 apart": lambda rows: share([is_close(row) for row in rows]),
    "The same height and misfits after 1 s": lambda rows: share(
        [all(row[key] == row["brief"][key] for key in ("height", "misfits")) for row in rows]
    ),
    "Proved after 1 s": lambda rows: share([is_proved(row["brief"]) for row in rows]),
}
BESIDE_DOT: Columns = {
    "Median layers": lambda rows: f"{median(row['height'] for row in rows):g}",
    "dot's median layers": lambda rows: f"{median(row['dot']['height'] for row in rows):g}",
    "dot's median time": lambda rows: f"{median(row['dot']['seconds'] for row in rows):.2f} s",
    "dot is fan-planar": lambda rows: share([r["dot"]["fan_planar"] for r in rows]),
    "There: no misfit": lambda rows: share([row["misfits"] == 0 for row in where_dot_fits(rows)]),
    "There: no misfit, and no more layers": lambda rows: share(
        [matches_dot(row) for row in where_dot_fits(rows)]
    ),
}
HASTE: Columns = {
    f"A picture in {PROMPT_SECONDS} s": lambda rows: share(
        [row["seconds"] <= PROMPT_SECONDS for row in rows]
    ),
    "Median layers": BESIDE_DOT["Median layers"],
    **{name: PROOFS[name] for name in ("No misfit", "Median time", "Longest time")},
}
HELD_OUT: Columns = {
    "Median vertices": lambda rows: f"{median(row['vertices'] for row in rows):g}",
    **PROOFS,
    **{name: BESIDE_DOT[name] for name in ("Median layers", "dot's median layers")},
}


def fill(columns: Columns, members: dict[str, list[Row]]) -> str:
    lines = ([name, *(column(own) for column in columns.values())] for name, own in members.items())
    return table(["Graphs, by vertices", *columns], lines)


def caption(rows: Sequence[Row]) -> str:
    limits = sorted({row["limit"] for row in rows if "limit" in row})
    note = f"{settings(rows)} The limit was {' or '.join(f'{s:g}' for s in limits)} s."
    if failed := [Path(row["name"]).name for row in rows if "error" in row]:
        note += f" Files that failed, and are in no table: {', '.join(failed)}."
    return note


def held_out_tables(rows: Sequence[Row]) -> dict[str, str]:
    return {"held-out": f"{fill(HELD_OUT, groups(rows, with_totals=False))}\n\n{caption(rows)}"}


def network_tables(rows: Sequence[Row]) -> dict[str, str]:
    """Gives each graph a row of its own, for a few graphs that have little in common."""

    def line(row: Row) -> list[object]:
        bound = "-" if row["status"] == "infeasible" else row["lower_bound"]
        counts = row["vertices"], row["edges"], row["status"], row["misfits"], row["height"], bound
        return [Path(row["name"]).stem, *counts, row["dot"]["height"], f"{row['seconds']:.2f} s"]

    header = ["Graph", "Vertices", "Edges", "Status", "Misfits", "Layers", "Bound", "dot's layers", "Time"]
    lines = map(line, sorted((row for row in rows if "error" not in row), key=lambda row: row["edges"]))
    return {"networks": f"{table(header, lines)}\n\n{caption(rows)}"}


def tables(rows: Sequence[Row]) -> dict[str, str]:
    grouped = groups(rows, with_totals=True)
    hasty = {name: [row["hasty"] for row in own] for name, own in grouped.items()}
    return {
        "proofs": f"{fill(PROOFS, grouped)}\n\n{caption(rows)}",
        "gaps": fill(GAPS, grouped),
        "dot": fill(BESIDE_DOT, grouped),
        "haste": fill(HASTE, hasty),
    }
