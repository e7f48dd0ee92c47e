"""Writes instances into a folder with pandas, numpy, networkx and scipy.

Prints a line for each case: whether it needs --directed, a plain file, and the files that mean the same.
"""

import itertools
import json
import os
import random
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

os.chdir(sys.argv[1])
random.seed(1)
numbers = itertools.count()


def save(write, *args):
    """Calls write with a path, and saves the text that it returns, if any."""
    path = f"{next(numbers)}.mtx"  # scipy insists on this ending, and hamdec ignores it
    text = write(*args, path)
    if isinstance(text, str):
        Path(path).write_text(text, encoding="utf-8")
    return path


def stops(tour):
    return pd.DataFrame({"step": range(len(tour)), "city": tour, "x": 0.5, "y": range(50, 50 + len(tour))})


def legs(tour):
    return pd.DataFrame({"dist": 2.5, "to": tour[1:] + tour[:1], "from": tour}).sample(frac=1, random_state=1)


TOURS = [
    lambda t, p: pd.Series(t).to_csv(p),
    lambda t, p: pd.Series(t, name="tour").to_csv(p, index=False),
    lambda t, p: pd.DataFrame([t]).to_csv(p),
    lambda t, p: stops(t).to_csv(p, sep=";", decimal=","),
    lambda t, p: stops(t).sort_values("city").to_csv(p, sep="\t", index=False),
    lambda t, p: stops(t).to_string(),
    lambda t, p: stops(t).to_json(p),
    lambda t, p: stops(t).to_json(p, orient="records"),
    lambda t, p: stops(t).to_json(p, orient="records", lines=True),
    lambda t, p: stops(t).to_json(p, orient="split"),
    lambda t, p: stops(t).to_json(p, orient="index"),
    lambda t, p: stops(t).to_json(p, orient="table"),
    lambda t, p: legs(t).to_csv(p),
    lambda t, p: legs(t).to_json(p),
    lambda t, p: json.dumps(legs(t).to_dict("list"), indent=1),
    lambda t, p: pd.DataFrame({"cost": [8.5], "tour": [t]}).to_csv(p),
    lambda t, p: pd.DataFrame({"cost": [8.5], "tour": [np.array(t)]}).to_csv(p),
    lambda t, p: repr((np.array(t), np.float64(8.5))),
    lambda t, p: repr(list(np.array(t))),
    lambda t, p: repr(pd.Series(t)),
]

DECLARED = [
    nx.write_gml,
    nx.write_graphml,
    nx.write_pajek,
    lambda g, p: json.dumps(nx.node_link_data(g)),
    lambda g, p: json.dumps(nx.adjacency_data(g), indent=1),
    lambda g, p: json.dumps(nx.cytoscape_data(g)),
    lambda g, p: nx.to_pandas_adjacency(g).to_csv(p),
]

UNDECLARED = [
    nx.write_adjlist,
    nx.write_multiline_adjlist,
    nx.write_edgelist,
    lambda g, p: repr(nx.to_dict_of_dicts(g)),
    lambda g, p: nx.to_pandas_edgelist(g).to_csv(p),
    lambda g, p: repr(list(g.edges(data=True))),
]

MATRICES = [
    lambda g, p: np.savetxt(p, nx.to_numpy_array(g, sorted(g))),
    lambda g, p: repr(nx.to_numpy_array(g, sorted(g), dtype=int)),
    lambda g, p: str(nx.to_numpy_array(g, sorted(g))),
]

MARKET = [
    lambda g, p: scipy.io.mmwrite(p, nx.to_scipy_sparse_array(g, sorted(g))),
    lambda g, p: scipy.io.mmwrite(p, nx.to_numpy_array(g, sorted(g))),
]

NAMES = [f"Łódź{i}" for i in range(30)]

for labels in (list(range(30)), NAMES):
    x, y = random.sample(labels, 30), random.sample(labels, 30)
    plain = save(lambda *_, tours=(x, y): "".join(" ".join(map(str, t)) + "\n" for t in tours))
    for write in TOURS:
        print("-", plain, save(write, x), save(write, y))

for kind in (nx.MultiGraph, nx.MultiDiGraph):
    for labels, writers in (
        (list(range(12)), DECLARED + UNDECLARED + MATRICES),
        (list(range(1, 13)), MARKET),
        (NAMES[:12], DECLARED + UNDECLARED),
    ):
        graph = kind()
        for _ in range(2):
            nx.add_cycle(graph, random.sample(labels, 12))
        head = "# arcs\n" if graph.is_directed() else ""
        plain = save(lambda g, h, _: h + "".join(f"{u} {v}\n" for u, v in g.edges()), graph, head)
        for write in writers:
            print("directed" if head and write in UNDECLARED else "-", plain, save(write, graph))
