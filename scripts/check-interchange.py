#!/usr/bin/python3
"""check-interchange.py COMMAND...: networkx and igraph write one network in every format that the tool reads.

Every file must give the same curve, by hops and, where it can hold them, by weights and by geometry.
"""
import json
import math
import random
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import igraph
import networkx as nx
import scipy.io


def network():
    """A ring with chords. Its names are numbers in another order than its vertices, as writers renumber them."""
    draw = random.Random(3)
    names = draw.sample(range(14), 14)
    graph = nx.Graph()
    for name in names:
        graph.add_node(name, x=float(draw.randrange(1000)), y=float(draw.randrange(1000)))
    for u, v in [*zip(names, names[1:] + names[:1]), *(draw.sample(names, 2) for _ in range(9))]:
        straight = math.dist(*([graph.nodes[end]["x"], graph.nodes[end]["y"]] for end in (u, v)))
        graph.add_edge(u, v, weight=float(round(straight * draw.uniform(1, 3))))
    return graph


def write(graph, folder):
    """Yields each file with the lengths that it holds, and any flags that it needs."""
    everything, weights, hops = ("hops", "weights", "geometry"), ("hops", "weights"), ("hops",)
    place = {name: index for index, name in enumerate(graph)}
    other = igraph.Graph([(place[u], place[v]) for u, v in graph.edges])
    other.vs["name"] = [str(name) for name in graph]
    other.vs["x"], other.vs["y"] = ([graph.nodes[name][axis] for name in graph] for axis in "xy")
    other.es["weight"] = [weight for _, _, weight in graph.edges(data="weight")]
    writers = {
        "nx.graphml": (everything, lambda path: nx.write_graphml(graph, path)),
        "nx.graphml.gz": (everything, lambda path: nx.write_graphml(graph, path)),
        "nx.gml": (everything, lambda path: nx.write_gml(graph, path)),
        "nx.gexf": (everything, lambda path: nx.write_gexf(graph, path)),
        "nx.net": (everything, lambda path: nx.write_pajek(graph, path)),
        "nx.json": (everything, lambda path: Path(path).write_text(json.dumps(nx.node_link_data(graph)))),
        "nx.edgelist": (weights, lambda path: nx.write_edgelist(graph, path)),
        "nx-weighted.edgelist": (weights, lambda path: nx.write_weighted_edgelist(graph, path)),
        "nx.csv": (weights, lambda path: nx.write_edgelist(graph, path, delimiter=",")),
        "nx.mtx": (weights, lambda path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(graph))),
        "ig.graphml": (everything, other.write_graphml),
        "ig.graphmlz": (everything, other.write_graphmlz),
        "ig.gml": (everything, other.write_gml),
        "ig.net": (everything, other.write_pajek),
        "ig.ncol": (weights, other.write_ncol),
        "ig.edges": (hops, other.write_edgelist),
        "ig.dimacs": (weights, lambda path: other.write_dimacs(path, 0, 1, "weight")),
    }
    for name, (lengths, writer) in writers.items():
        writer(f"{folder}/{name}")
        # igraph's DIMACS is a flow problem, whose numbers are capacities.
        flags = ["--weight", "capacity"] if name == "ig.dimacs" else []
        yield from ((f"{folder}/{name}", length, flags) for length in lengths)


def curve(command, path, lengths, flags):
    args = [*command, "curve", path, "--lengths", lengths, "--against", "intact", "--stretch", "1.2", *flags, "--json"]
    done = subprocess.run(args, capture_output=True, text=True)
    return str([row["loss"] for row in json.loads(done.stdout)["curve"]]) if done.returncode == 0 else done.stderr.strip()


def main(command):
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        runs = list(write(network(), folder))
        curves = list(pool.map(lambda run: curve(command, *run), runs))
    first = {}
    wrong = 0
    for (path, lengths, _), found in zip(runs, curves):
        if first.setdefault(lengths, found) != found or not found.startswith("["):
            print(f"{Path(path).name} by {lengths}: {found}, where the first file gives {first[lengths]}")
            wrong += 1
    print(f"{len(runs) - wrong} of {len(runs)} curves agree: {first}")

    # If the three lengths gave one curve, a file that lost its weights would pass.
    return 1 if wrong or len(set(first.values())) < len(first) else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
