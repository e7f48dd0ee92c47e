"""Graphs of other libraries, and matrices."""

import io
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse

import hamdec

pytestmark = pytest.mark.usefixtures("program")


def in_rustworkx(g):
    made = rustworkx.PyDiGraph() if g.is_directed() else rustworkx.PyGraph()
    made.add_nodes_from(range(len(g)))
    made.add_edges_from_no_data(list(g.edges()))
    return made


def array(g):
    return nx.to_numpy_array(g, nodelist=sorted(g))


SHAPES = {
    "igraph": lambda g: igraph.Graph(len(g), list(g.edges()), g.is_directed()),
    "rustworkx": in_rustworkx,
    "floats": array,
    "integers": lambda g: array(g).astype(np.uint8),
    "lists": lambda g: array(g).astype(int).tolist(),
    "rows": lambda g: list(array(g)),
    "csr": lambda g: scipy.sparse.csr_array(array(g)),
    "dok": lambda g: scipy.sparse.dok_matrix(array(g)),
    "frame": lambda g: pd.DataFrame(array(g)),
    "columns in another order": lambda g: pd.DataFrame(array(g)).iloc[:, ::-1],
    "csv": lambda g: pd.read_csv(io.StringIO(pd.DataFrame(array(g)).to_csv()), index_col=0),
}
DIGRAPH = nx.DiGraph([(v, (v + jump) % 7) for v in range(7) for jump in (1, 3)])
MULTIGRAPH = nx.MultiGraph([*nx.cycle_graph(6).edges, *nx.cycle_graph([0, 1, 3, 5, 2, 4]).edges])


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("g", [nx.cycle_graph(3), nx.complete_graph(5), DIGRAPH, MULTIGRAPH])
def test_every_shape_gives_the_same_graph(shape, g):
    key = tuple if g.is_directed() else frozenset
    cycles = hamdec.decompose(SHAPES[shape](g)).cycles
    used = Counter(key((cycle[i - 1], v)) for cycle in cycles for i, v in enumerate(cycle))
    assert used == Counter(map(key, g.edges()))


def test_labels_are_the_callers():
    named = igraph.Graph.TupleList(["ab", "bc", "cd", "da"])
    assert sorted(hamdec.decompose(named).cycles[0]) == list("abcd") and hamdec.adjacent(named, "acbd")
    holed = rustworkx.generators.complete_graph(6)
    holed.remove_node(2)
    assert sorted(hamdec.decompose(holed).z) == [0, 1, 3, 4, 5]
    frame = nx.to_pandas_adjacency(nx.complete_graph("abcde"))
    assert sorted(hamdec.decompose(frame).z) == list("abcde")
    arcs = nx.to_pandas_edgelist(DIGRAPH).assign(km=1.5)[["km", "target", "source"]]
    assert hamdec.verify(DIGRAPH, hamdec.decompose(arcs, directed=True))


def test_what_the_entries_of_a_matrix_mean():
    k5 = array(nx.complete_graph(5))
    for matrix in k5 > 0, np.triu(k5), k5 * 0.5, np.where(k5, 1, np.inf), np.where(k5, 1, np.nan):
        assert hamdec.count(matrix).count == 6
    assert len(hamdec.decompose(k5, directed=True).cycles) == len(hamdec.decompose(2 * k5).cycles) == 4
    with pytest.warns(UserWarning, match="parallel edges"):
        assert len(hamdec.decompose(3 * k5).cycles) == 6
    assert hamdec.decompose([(0, 1, 5), (1, 2, 5), (2, 0, 5)])


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        (np.array([[0, 1, 1], [1, 2, 1], [2, 0, 1]]), "may be edges with weights, or an adjacency matrix"),
        ([[0, 2, 1], [2, 0, 1], [1, 1, 0]], "may be edges with weights, or an adjacency matrix"),
        (np.array(nx.complete_graph(5).edges).T, "transpose"),
        (np.add.outer(np.arange(5), np.arange(5)) * (1 - np.eye(5)), "weights or numbers of parallel edges"),
        (1 - 2 * np.eye(5), "entry -1"),
        (scipy.sparse.csr_array(np.ones((3, 4))), "must be square"),
        (pd.DataFrame(1 - np.eye(5), list("abcde"), list("abcdf")), "same vertices"),
        ([sorted(near) for near in nx.petersen_graph().adj.values()], "dict of neighbours"),
        (list(nx.DiGraph(nx.Graph([(0, 1), (1, 2), (2, 0), (2, 3)])).edges), "both directions"),
    ],
)
@pytest.mark.parametrize("cycles", [None, 1])
def test_what_could_be_two_graphs_is_refused(graph, cause, cycles):
    with pytest.raises(ValueError, match=cause):
        hamdec.decompose(graph, cycles=cycles)
