"""Has networkx, igraph, pandas, numpy, scipy and nauty write graphs and tours into a folder, in each way they offer.

Prints a line of JSON for each case: its files, whether a user would add --directed, and what was written.
"""

import itertools
import json
import os
import random
import subprocess
import sys
import warnings
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

os.chdir(sys.argv[1])
random.seed(int(sys.argv[2]))
np.set_printoptions(threshold=sys.maxsize)
warnings.simplefilter("ignore")
file_numbers = itertools.count()


def save(write, subject):
    """Calls write with a path, and saves the text that it returns, if any."""
    path = f"{next(file_numbers)}.mtx"  # scipy insists on this ending, and hamdec ignores it
    text = write(subject, path)
    if isinstance(text, str):
        Path(path).write_text(text, encoding="utf-8")
    return path


def report(name, files, vertices, parts, **facts):
    place = {v: i for i, v in enumerate(vertices)}
    parts = [[[place[u], place[v]] for u, v in edges] for edges in parts]
    print(json.dumps({"name": name, "files": files, "vertices": [str(v) for v in vertices], "parts": parts, **facts}))


# The graphs.


def union(kind, n, cycles, matching=False):
    graph = kind()
    graph.add_nodes_from(range(n))
    for _ in range(cycles):
        nx.add_cycle(graph, random.sample(range(n), n))
    if matching:
        order = random.sample(range(n), n)
        graph.add_edges_from(zip(order[::2], order[1::2], strict=True))
    return graph


def directed_torus(*sides):
    graph = nx.DiGraph()
    for point in itertools.product(*map(range, sides)):
        for axis, side in enumerate(sides):
            graph.add_edge(point, (*point[:axis], (point[axis] + 1) % side, *point[axis + 1 :]))
    return graph


def cayley(size):
    graph = nx.Graph()
    for p in itertools.permutations(range(1, size + 1)):
        graph.add_edge(p, (p[1], p[0], *p[2:]))
        graph.add_edge(p, (*p[1:], p[0]))
    return graph


def named(graph):
    towns = ["Ana", "Łódź", "Bern", "Köln", "Gus", "Riga", "Lima", "Oslo", "Kyiv", "Nice", "Graz", "Évora"]
    return nx.relabel_nodes(graph, dict(zip(graph, towns, strict=False)))


def weighted(graph, draw):
    graph = graph.copy()
    for *_, data in graph.edges(data=True):
        data["weight"] = draw()
    return graph


def without_an_edge(graph):
    graph = graph.copy()
    graph.remove_edge(*random.choice(list(graph.edges())))
    return graph


def regular(degree, n):
    graph = nx.empty_graph(n)
    graph.add_edges_from(nx.random_regular_graph(degree, n, random.randrange(1000)).edges())
    return graph


def circulant(n, steps):
    return nx.DiGraph((v, (v + step) % n) for v in range(n) for step in steps)


GRAPHS = {
    "degree 4": regular(4, 11),
    "degree 6, names": named(regular(6, 10)),
    "degree 4, whole weights": weighted(regular(4, 9), lambda: random.randint(5, 40)),
    "K7, weights": weighted(nx.complete_graph(7), lambda: round(random.uniform(1, 9), 2)),
    "torus": nx.grid_2d_graph(3, 4, periodic=True),
    "Q4": nx.hypercube_graph(4),
    "parallel edges": union(nx.MultiGraph, 8, 3),
    "parallel edges, names": named(union(nx.MultiGraph, 7, 2)),
    "Petersen": nx.petersen_graph(),
    "K6": nx.complete_graph(6),
    "K4, names": named(nx.complete_graph(4)),
    "degree 5, weights": weighted(regular(5, 12), lambda: round(random.uniform(1, 9), 2)),
    "Q3": nx.hypercube_graph(3),
    "permutations": cayley(4),
    "odd, parallel edges": union(nx.MultiGraph, 8, 2, matching=True),
    "one edge missing": without_an_edge(regular(4, 10)),
    "grid": nx.grid_2d_graph(3, 4),
    "wheel, names": named(nx.wheel_graph(8)),
    "uneven, weights": weighted(nx.gnm_random_graph(9, 24, random.randrange(1000)), lambda: random.randint(5, 40)),
    "circulant digraph": circulant(9, [1, 3]),
    "tournament, names": named(circulant(7, [1, 2, 4])),
    "digraph, weights": weighted(circulant(10, [1, 2, 6]), lambda: random.randint(5, 40)),
    "directed torus": directed_torus(3, 3, 3),
    "parallel arcs": union(nx.MultiDiGraph, 7, 3),
    "one arc missing": without_an_edge(circulant(9, [1, 2, 4])),
}

# The writers of graphs. Each has some of these marks.
SAYS_DIRECTION = "says direction"  # so that a user would not add --directed
SIMPLE = "simple"  # it cannot hold parallel edges
UNDIRECTED = "undirected"  # it cannot hold arcs
NO_TUPLES = "no tuples"


def array(graph, **options):
    return nx.to_numpy_array(graph, **options)


def counts(graph):
    return array(graph, weight=None, dtype=int)


def sparse(graph):
    return nx.to_scipy_sparse_array(graph)


def numbered(graph):
    return np.array(list(nx.convert_node_labels_to_integers(graph).edges()))


def edge_frame(graph):
    return nx.to_pandas_edgelist(graph)


def matrix_frame(graph, **options):
    return nx.to_pandas_adjacency(graph, **options)


def neighbour_frame(graph):
    return pd.DataFrame.from_dict(nx.to_dict_of_lists(graph), orient="index")


def as_igraph(graph):
    converted = igraph.Graph(len(graph), numbered(graph).tolist(), directed=graph.is_directed())
    converted.vs["name"] = [str(v).replace(" ", "") for v in graph]
    if nx.is_weighted(graph):
        converted.es["weight"] = [weight for *_, weight in graph.edges(data="weight")]
    return converted


def nauty(*command):
    def write(graph, _):
        graph = nx.convert_node_labels_to_integers(graph)
        code = digraph6(graph) if graph.is_directed() else nx.to_graph6_bytes(graph, header=False)
        return subprocess.run(command, input=code, capture_output=True, check=True).stdout.decode()

    return write


def digraph6(graph):
    bits = "".join(map(str, counts(graph).flatten()))
    sixes = [bits[i : i + 6].ljust(6, "0") for i in range(0, len(bits), 6)]
    return b"&" + bytes(63 + number for number in [len(graph), *(int(six, 2) for six in sixes)]) + b"\n"


WRITERS = {
    "write_adjlist": (nx.write_adjlist,),
    "write_adjlist, commas": (lambda g, p: nx.write_adjlist(g, p, delimiter=","),),
    "write_adjlist, tabs": (lambda g, p: nx.write_adjlist(g, p, delimiter="\t"),),
    "write_multiline_adjlist": (nx.write_multiline_adjlist,),
    "write_edgelist": (nx.write_edgelist,),
    "write_edgelist, no data": (lambda g, p: nx.write_edgelist(g, p, data=False),),
    "write_edgelist, commas": (lambda g, p: nx.write_edgelist(g, p, delimiter=","),),
    "write_edgelist, semicolons": (lambda g, p: nx.write_edgelist(g, p, delimiter=";", data=False),),
    "write_weighted_edgelist": (nx.write_weighted_edgelist,),
    "write_gml": (lambda g, p: nx.write_gml(g, p, stringizer=str), SAYS_DIRECTION),
    "write_graphml": (nx.write_graphml, SAYS_DIRECTION),
    "write_gexf": (nx.write_gexf, SAYS_DIRECTION),
    "write_pajek": (nx.write_pajek, SAYS_DIRECTION),
    "write_graph6": (nx.write_graph6, SIMPLE, UNDIRECTED),
    "write_sparse6": (lambda g, p: nx.write_sparse6(nx.convert_node_labels_to_integers(g), p), UNDIRECTED),
    "node_link_data": (lambda g, p: json.dumps(nx.node_link_data(g)), SAYS_DIRECTION),
    "node_link_data, indented": (lambda g, p: json.dumps(nx.node_link_data(g), indent=1), SAYS_DIRECTION),
    "node_link_data, repr": (lambda g, p: repr(nx.node_link_data(g)), SAYS_DIRECTION),
    "adjacency_data": (lambda g, p: json.dumps(nx.adjacency_data(g)), SAYS_DIRECTION),
    "cytoscape_data": (lambda g, p: json.dumps(nx.cytoscape_data(g)), SAYS_DIRECTION),
    "to_dict_of_dicts": (lambda g, p: repr(nx.to_dict_of_dicts(g)),),
    "to_dict_of_lists": (lambda g, p: repr(nx.to_dict_of_lists(g)), SIMPLE),
    "to_dict_of_lists, JSON": (lambda g, p: json.dumps(nx.to_dict_of_lists(g), indent=1), SIMPLE, NO_TUPLES),
    "adj": (lambda g, p: str(g.adj),),
    "edges": (lambda g, p: str(g.edges),),
    "edges, repr": (lambda g, p: repr(g.edges()), SAYS_DIRECTION),
    "edges, data": (lambda g, p: repr(list(g.edges(data=True))),),
    "edges, JSON": (lambda g, p: json.dumps(list(g.edges())),),
    "edges, a line each": (lambda g, p: "".join(f"{edge}\n" for edge in g.edges()),),
    "edge frame, CSV": (lambda g, p: edge_frame(g).to_csv(p),),
    "edge frame, bare CSV": (lambda g, p: edge_frame(g).to_csv(p, index=False, header=False),),
    "edge frame, TSV": (lambda g, p: edge_frame(g).to_csv(p, sep="\t", index=False),),
    "edge frame, text": (lambda g, p: edge_frame(g).to_string(),),
    "edge frame, columns": (lambda g, p: edge_frame(g).to_json(p),),
    "edge frame, records": (lambda g, p: edge_frame(g).to_json(p, orient="records"),),
    "edge frame, lines": (lambda g, p: edge_frame(g).to_json(p, orient="records", lines=True),),
    "edge frame, split": (lambda g, p: edge_frame(g).to_json(p, orient="split"),),
    "edge frame, values": (lambda g, p: edge_frame(g).to_json(p, orient="values"),),
    "edge frame, lists": (lambda g, p: json.dumps(edge_frame(g).to_dict("list")),),
    "edge frame, counted": (lambda g, p: edge_frame(g).value_counts(["source", "target"]).to_csv(p),),
    "matrix frame, CSV": (lambda g, p: matrix_frame(g).to_csv(p), SAYS_DIRECTION),
    "matrix frame, no index": (lambda g, p: matrix_frame(g).to_csv(p, index=False), SAYS_DIRECTION),
    "matrix frame, NaN": (lambda g, p: matrix_frame(g, nonedge=np.nan).to_csv(p), SAYS_DIRECTION),
    "matrix frame, bare NaN": (lambda g, p: matrix_frame(g, nonedge=np.nan).to_csv(p, index=False, header=False),),
    "matrix frame, text": (lambda g, p: matrix_frame(g).to_string(), SAYS_DIRECTION),
    "matrix frame, truths": (lambda g, p: matrix_frame(g).astype(bool).to_csv(p), SAYS_DIRECTION, SIMPLE),
    "matrix frame, JSON": (lambda g, p: matrix_frame(g).to_json(p, orient="index"), SAYS_DIRECTION),
    "matrix frame, split": (lambda g, p: matrix_frame(g).to_json(p, orient="split"), SAYS_DIRECTION),
    "matrix frame, stacked": (lambda g, p: matrix_frame(g).stack().to_csv(p), NO_TUPLES),
    "neighbour frame": (lambda g, p: neighbour_frame(g).to_csv(p), SIMPLE),
    "savetxt": (lambda g, p: np.savetxt(p, array(g)), SAYS_DIRECTION),
    "savetxt, whole": (lambda g, p: np.savetxt(p, counts(g), fmt="%d", delimiter=","), SAYS_DIRECTION),
    "savetxt, inf": (lambda g, p: np.savetxt(p, array(g, nonedge=np.inf), fmt="%g"), SAYS_DIRECTION),
    "savetxt, nan": (lambda g, p: np.savetxt(p, array(g, nonedge=np.nan)), SAYS_DIRECTION),
    "savetxt, -1": (lambda g, p: np.savetxt(p, array(g, nonedge=-1), fmt="%g"), SAYS_DIRECTION),
    "savetxt, 9999": (lambda g, p: np.savetxt(p, array(g, nonedge=9999), fmt="%g"), SAYS_DIRECTION),
    "savetxt, triangle": (lambda g, p: np.savetxt(p, np.triu(counts(g)), fmt="%d"), UNDIRECTED),
    "savetxt, Laplacian": (lambda g, p: np.savetxt(p, nx.laplacian_matrix(g).toarray(), fmt="%g"), UNDIRECTED),
    "savetxt, edges": (lambda g, p: np.savetxt(p, numbered(g)),),
    "savetxt, two rows": (lambda g, p: np.savetxt(p, numbered(g).T, fmt="%d"),),
    "array, repr": (lambda g, p: repr(counts(g)), SAYS_DIRECTION),
    "array, str": (lambda g, p: str(array(g)), SAYS_DIRECTION),
    "array, JSON": (lambda g, p: json.dumps(array(g, nonedge=np.inf).tolist()), SAYS_DIRECTION),
    "array, edges": (lambda g, p: str(numbered(g)),),
    "array, nonzero": (lambda g, p: repr(np.nonzero(counts(g))), SIMPLE),
    "array, argwhere": (lambda g, p: str(np.argwhere(counts(g))), SIMPLE),
    "mmwrite": (lambda g, p: scipy.io.mmwrite(p, sparse(g)), SAYS_DIRECTION),
    "mmwrite, general": (lambda g, p: scipy.io.mmwrite(p, sparse(g), symmetry="general"), SAYS_DIRECTION),
    "mmwrite, pattern": (lambda g, p: scipy.io.mmwrite(p, sparse(g), field="pattern"), SAYS_DIRECTION, SIMPLE),
    "mmwrite, dense": (lambda g, p: scipy.io.mmwrite(p, array(g)), SAYS_DIRECTION),
    "mmwrite, inf": (lambda g, p: scipy.io.mmwrite(p, array(g, nonedge=np.inf)), SAYS_DIRECTION),
    "sparse, str": (lambda g, p: str(scipy.sparse.csr_array(sparse(g), maxprint=10**6)), SAYS_DIRECTION),
    "igraph edgelist": (lambda g, p: as_igraph(g).write_edgelist(p),),
    "igraph ncol": (lambda g, p: as_igraph(g).write_ncol(p),),
    "igraph lgl": (lambda g, p: as_igraph(g).write_lgl(p),),
    "igraph gml": (lambda g, p: as_igraph(g).write_gml(p), SAYS_DIRECTION),
    "igraph graphml": (lambda g, p: as_igraph(g).write_graphml(p), SAYS_DIRECTION),
    "igraph graphmlz": (lambda g, p: as_igraph(g).write_graphmlz(p), SAYS_DIRECTION),
    "igraph dot": (lambda g, p: as_igraph(g).write_dot(p), SAYS_DIRECTION),
    "igraph pajek": (lambda g, p: as_igraph(g).write_pajek(p), SAYS_DIRECTION),
    "igraph leda": (lambda g, p: as_igraph(g).write_leda(p), SAYS_DIRECTION),
    "igraph dimacs": (lambda g, p: as_igraph(g).write_dimacs(p, 0, 1), SAYS_DIRECTION),
    "igraph adjacency": (lambda g, p: as_igraph(g).write_adjacency(p), SAYS_DIRECTION),
    "igraph get_adjacency": (lambda g, p: str(as_igraph(g).get_adjacency()), SAYS_DIRECTION),
    "igraph get_adjlist": (lambda g, p: repr(as_igraph(g).get_adjlist()),),
    "igraph get_edgelist": (lambda g, p: repr(as_igraph(g).get_edgelist()),),
    "igraph edge frame": (lambda g, p: as_igraph(g).get_edge_dataframe().to_csv(p),),
    "igraph summary": (lambda g, p: str(as_igraph(g)), SAYS_DIRECTION),
    "copyg -s": (nauty("nauty-copyg", "-qs"), SIMPLE, UNDIRECTED),
    "copyg -z": (nauty("nauty-copyg", "-q"), SIMPLE, SAYS_DIRECTION),
    "multig -T": (nauty("nauty-multig", "-qT", "-m1"), SIMPLE, UNDIRECTED),
    **{
        f"listg {flags}": (nauty("nauty-listg", *flags.split()), SIMPLE)
        for flags in ["-o0", "-o1 -q", "-e", "-eq", "-a", "-A", "-Aq", "-d", "-M"]
    },
    **{
        f"listg {flags}": (nauty("nauty-listg", flags), SIMPLE, UNDIRECTED)
        for flags in ["-t", "-y", "-H", "-b", "-G", "-c", "-W", "-L"]
    },
}

for (kind, graph), (how, (write, *marks)) in itertools.product(GRAPHS.items(), WRITERS.items()):
    has_tuples = isinstance(next(iter(graph)), tuple)
    cannot_hold_it = (
        (SIMPLE in marks and graph.is_multigraph())
        or (UNDIRECTED in marks and graph.is_directed())
        or (NO_TUPLES in marks and has_tuples)
    )
    if cannot_hold_it:
        continue
    try:
        path = save(write, graph)
    except (subprocess.CalledProcessError, igraph.InternalError, nx.NetworkXError):  # the writer refuses this graph
        continue
    degrees = {degree for _, degree in graph.degree()}
    report(
        f"{how}: {kind}",
        [path],
        list(graph),
        [graph.edges()],
        directed=graph.is_directed(),
        flag=graph.is_directed() and SAYS_DIRECTION not in marks,
        regular=len(degrees) == 1,
    )

# The writers of tours.


def stops(tour):
    return pd.DataFrame({"step": range(len(tour)), "city": tour, "x": 0.5, "y": range(50, 50 + len(tour))})


def legs(tour):
    return pd.DataFrame({"dist": 2.5, "to": tour[1:] + tour[:1], "from": tour}).sample(frac=1, random_state=1)


def column(tour):
    return pd.Series(tour).to_numpy()


ONE_TOUR = {
    "series, CSV": lambda t, p: pd.Series(t).to_csv(p),
    "series, named": lambda t, p: pd.Series(t, name="tour").to_csv(p, index=False),
    "series, repr": lambda t, p: repr(pd.Series(t)),
    "row, CSV": lambda t, p: pd.DataFrame([t]).to_csv(p),
    "stops, German CSV": lambda t, p: stops(t).to_csv(p, sep=";", decimal=","),
    "stops, sorted": lambda t, p: stops(t).sort_values("city").to_csv(p, sep="\t", index=False),
    "stops, text": lambda t, p: stops(t).to_string(),
    **{
        f"stops, {o}": lambda t, p, o=o: stops(t).to_json(p, orient=o)
        for o in ["columns", "records", "split", "index", "table"]
    },
    "stops, lines": lambda t, p: stops(t).to_json(p, orient="records", lines=True),
    "legs, CSV": lambda t, p: legs(t).to_csv(p),
    "legs, JSON": lambda t, p: legs(t).to_json(p),
    "legs, lists": lambda t, p: json.dumps(legs(t).to_dict("list"), indent=1),
    "list in a cell": lambda t, p: pd.DataFrame({"cost": [8.5], "tour": [t]}).to_csv(p),
    "array in a cell": lambda t, p: pd.DataFrame({"cost": [8.5], "tour": [column(t)]}).to_csv(p),
    "array and length": lambda t, p: repr((np.array(t), np.float64(8.5))),
    "list of numpy's": lambda t, p: repr(list(np.array(t))),
    "repr": lambda t, p: repr(t),
    "closed": lambda t, p: repr([*t, t[0]]),
    "JSON, indented": lambda t, p: json.dumps({"tour": t}, indent=1),
    "find_cycle": lambda t, p: repr(nx.find_cycle(nx.cycle_graph(t))),
    "cycle as edge list": lambda t, p: nx.write_edgelist(nx.cycle_graph(t), p),
}

TWO_TOURS = {
    "JSON": lambda pair, p: json.dumps(pair),
    "repr": lambda pair, p: repr(pair),
    "object": lambda pair, p: json.dumps({"side": 3, "cycles": pair}),
    "a line each": lambda pair, p: "".join(" ".join(map(str, tour)) + "\n" for tour in pair),
    "arrows": lambda pair, p: "".join(" -> ".join(map(str, tour)) + "\n" for tour in pair),
    "frame, rows": lambda pair, p: pd.DataFrame(pair).to_csv(p),
    "frame, columns": lambda pair, p: pd.DataFrame(dict(zip("xy", pair, strict=True))).to_csv(p, index=False),
    "frame, transposed": lambda pair, p: pd.DataFrame(pair).T.to_csv(p),
    "array": lambda pair, p: repr(np.array(pair)),
}

LABELS = {
    "numbers": list(range(30)),
    "names": [f"Łódź{i}" for i in range(30)],
    "points": list(itertools.product(range(3), range(4))),
    "points in space": list(itertools.product(range(3), repeat=3)),
}

for kind, labels in LABELS.items():
    pair = [random.sample(labels, len(labels)) for _ in "xy"]
    parts = [list(zip(tour, tour[1:] + tour[:1], strict=True)) for tour in pair]
    for how, write in ONE_TOUR.items():
        report(f"{how}: tours of {kind}", [save(write, tour) for tour in pair], labels, parts)
    for how, write in TWO_TOURS.items():
        report(f"{how}: a pair of {kind}", [save(write, pair)], labels, parts)
