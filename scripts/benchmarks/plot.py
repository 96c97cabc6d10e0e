"""The share of graphs solved, against time."""

import io
from collections.abc import Sequence
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from .graph_tables import SIZES, groups, is_proved
from .report import Row, replace_file

FIRST_SECONDS = 0.001


def write(rows: Sequence[Row], path: Path) -> None:
    grouped = groups(rows, with_totals=False)
    kinds = list(dict.fromkeys(name.split(", ")[0] for name in grouped)) or ["None"]
    times = (max(r["limit"], r["seconds"]) for r in rows if "error" not in r)
    end = 1.1 * max(times, default=1)
    figure = Figure(figsize=(4.6 * len(kinds), 4.4), layout="constrained")
    panels = {kind: figure.add_subplot(1, len(kinds), at) for at, kind in enumerate(kinds, 1)}
    for name, own in grouped.items():
        kind, size = name.split(", ")
        proofs = [row["seconds"] for row in own if is_proved(row)]
        fans = [row["dot"]["seconds"] for row in own if row["dot"]["fan_planar"]]
        for label, line, solved in ("proved", "-", proofs), ("dot", ":", fans):
            counts = [*range(len(solved) + 1), len(solved)]
            panels[kind].step(
                [FIRST_SECONDS, *sorted(solved), end],
                [count / len(own) for count in counts],
                f"C{list(SIZES).index(size)}{line}",
                where="post",
                label=f"{size} vertices: {label}",
            )
    for kind, axes in panels.items():
        axes.set(title=f"{kind} graphs", xlabel="seconds", xscale="log")
        axes.set(xlim=(FIRST_SECONDS, end), ylim=(-0.02, 1.02))
        axes.set_ylabel("proved, or fan-planar by dot")
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.grid(alpha=0.3)
        if grouped:
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.17), ncols=2, fontsize=8)
    picture = io.StringIO()
    # Equal rows give equal bytes.
    with rc_context({"svg.hashsalt": "fanplanar", "svg.fonttype": "none"}):
        figure.savefig(picture, format="svg", metadata={"Date": None, "Creator": None})
    replace_file(path, picture.getvalue())
