"""One seeded tree in each format, to measure the readers."""

import json
import random
from collections.abc import Callable
from pathlib import Path

from .inputs import Edges, tree


def children(count: int, edges: Edges) -> list[list[int]]:
    lists: list[list[int]] = [[] for _ in range(count)]
    for parent, child in edges:
        lists[parent].append(child)
    return lists


def mermaid(_: int, edges: Edges) -> str:
    return "flowchart TD\n" + "".join(f"v{a} -->|to| v{b}[Step {b}]\n" for a, b in edges)


def gexf(count: int, edges: Edges) -> str:
    nodes = "".join(f'<node id="{vertex}" label="v{vertex}"/>\n' for vertex in range(count))
    links = "".join(f'<edge source="{a}" target="{b}"/>\n' for a, b in edges)
    return f"<gexf><graph><nodes>{nodes}</nodes><edges>{links}</edges></graph></gexf>"


def pajek(count: int, edges: Edges) -> str:
    nodes = "".join(f'{vertex + 1} "v{vertex}"\n' for vertex in range(count))
    return f"*Vertices {count}\n{nodes}*Arcs\n" + "".join(f"{a + 1} {b + 1}\n" for a, b in edges)


def nexus(count: int, edges: Edges) -> str:
    below = children(count, edges)

    def newick(vertex: int) -> str:
        return f"({','.join(map(newick, below[vertex]))})" if below[vertex] else f"{vertex}:0.1"

    table = ",\n".join(f"{vertex} v{vertex}" for vertex in range(count) if not below[vertex])
    return f"#NEXUS\nbegin trees;\ntranslate {table};\ntree one = {newick(0)};\nend;\n"


def nested(count: int, edges: Edges) -> str:
    below = children(count, edges)

    def node(vertex: int) -> dict[str, object]:
        return {"id": vertex, "children": [*map(node, below[vertex])]}

    return json.dumps(node(0))


def adjacency(count: int, edges: Edges) -> str:
    lists = [[{"id": child} for child in own] for own in children(count, edges)]
    nodes = [{"id": vertex} for vertex in range(count)]
    return json.dumps({"directed": True, "nodes": nodes, "adjacency": lists})


def cytoscape(count: int, edges: Edges) -> str:
    nodes = [{"data": {"id": vertex}} for vertex in range(count)]
    links = [{"data": {"source": a, "target": b}} for a, b in edges]
    return json.dumps({"elements": {"nodes": nodes, "edges": links}})


def elk(count: int, edges: Edges) -> str:
    links = [{"sources": [a], "targets": [b]} for a, b in edges]
    return json.dumps({"children": [{"id": vertex} for vertex in range(count)], "edges": links})


def parents(_: int, edges: Edges) -> str:
    return json.dumps([{"id": 0}, *({"id": b, "parentIds": [a]} for a, b in edges)])


def lists(count: int, edges: Edges) -> str:
    return json.dumps(dict(enumerate(children(count, edges))))


WRITERS: dict[str, Callable[[int, Edges], str]] = {
    "Mermaid": mermaid,
    "GEXF": gexf,
    "Pajek": pajek,
    "Nexus": nexus,
    "JSON, tree": nested,
    "JSON, adjacency": adjacency,
    "JSON, Cytoscape": cytoscape,
    "JSON, ELK": elk,
    "JSON, d3-dag": parents,
    "JSON, dict of lists": lists,
}


def write(title: str, count: int, seed: int, file: Path) -> None:
    file.write_text(WRITERS[title](count, tree(count, random.Random(seed))))
