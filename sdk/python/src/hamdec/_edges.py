"""The shapes in which a graph may come. Other libraries are known by their methods, and never imported."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from hamdec import _matrices


@dataclass
class Edges:
    labels: list[Any]
    ends: list[int]
    """The two ends of each edge, as places in labels."""
    directed: bool | None
    """None if the shape does not say."""


def _numbered(edges: Iterable[Any], vertices: Iterable[Hashable], directed: bool | None) -> Edges:
    index = {label: v for v, label in enumerate(vertices)}
    ends: list[int] = []
    for edge in edges:
        try:
            u, v, *rest = edge  # a weight or a key may follow
            ends += index.setdefault(u, len(index)), index.setdefault(v, len(index))
        except (TypeError, ValueError):
            raise ValueError(f"an edge is two hashable labels, not {edge!r:.60}") from None
        if len(rest) > 2 or (rest and isinstance(edge, str | Set | Mapping)):
            raise ValueError(f"an edge is two hashable labels, not {edge!r:.60}")
    return Edges(list(index), ends, directed)


def _of_neighbours(near: Mapping[Any, Any], kind: str, directed: bool | None) -> Edges:
    """An undirected edge stands at both of its ends. In networkx, the two then share one dict of data."""
    arcs, data = [], set[int]()
    for u, others in near.items():
        if isinstance(others, str) or not isinstance(others, Iterable):
            raise ValueError(f"a mapping must give the neighbours of each vertex, and {u!r} has {others!r:.60}")
        for v in others:
            copies: list[Any] = [None]
            if isinstance(others, Mapping):
                if not isinstance(others[v], Mapping):
                    raise ValueError(f"{others[v]!r:.60} may be a weight or a count; list the neighbours of {u!r}")
                is_multi = others[v] and all(isinstance(value, Mapping) for value in others[v].values())
                copies = list(others[v].values()) if is_multi else [others[v]]
            arcs += [(u, v)] * len(copies)
            data.update(map(id, copies))
    g = _numbered(arcs, near, True)
    if not _both_ways(g) or (len(data) == len(arcs) if "Adjacency" in kind else directed):
        return g
    return _numbered(
        ((u, v) for (u, v), i, j in zip(arcs, g.ends[::2], g.ends[1::2], strict=True) if i <= j), near, False
    )


def _both_ways(g: Edges) -> bool:
    tails, heads = g.ends[::2], g.ends[1::2]
    return sorted(tails) == sorted(heads) and Counter(zip(tails, heads, strict=True)) == Counter(
        zip(heads, tails, strict=True)
    )


def networkx_class(value: object) -> str:
    return type(value).__name__ if type(value).__module__.startswith("networkx.") else ""


def is_graph(value: object) -> bool:
    """Whether it is a graph of networkx, igraph or rustworkx, or a sparse matrix."""
    return any(hasattr(value, method) for method in ("is_directed", "node_indices", "tocoo"))


def _of_igraph(g: Any) -> Edges:
    """The labels are the attribute "name" if each vertex has its own, and otherwise the indices."""
    labels = list(range(g.vcount()))
    if "name" in g.vertex_attributes():
        names = g.vs["name"]
        if all(isinstance(name, Hashable) for name in names) and len(set(names) - {None}) == len(labels):
            labels = names
    return Edges(labels, [end for edge in g.get_edgelist() for end in edge], g.is_directed())


def _of_matrix(matrix: _matrices.Matrix, directed: bool | None) -> Edges:
    return Edges(matrix.labels, *_matrices.ends(matrix, directed))


def of_graph(value: Any, name: str, directed: bool | None = None) -> Edges | None:
    """Return the edges of a graph or of a view of one, and None for anything else."""
    if hasattr(value, "itertuples"):  # whose columns pass for attributes
        return None
    if hasattr(value, "get_edgelist"):
        return _of_igraph(value)
    if hasattr(value, "node_indices"):  # rustworkx
        return _numbered(value.edge_list(), value.node_indices(), hasattr(value, "in_degree"))
    if hasattr(value, "tocoo"):
        return _of_matrix(_matrices.of_sparse(value), directed)
    if hasattr(value, "is_directed"):
        if not hasattr(value, "edges"):
            raise ValueError(f"{name} is a {type(value).__name__}, which hamdec does not know; give a list of edges")
        return _numbered(value.edges(), value, value.is_directed())
    kind = networkx_class(value)
    if "Edge" in kind:
        return _numbered(value, (), kind.startswith(("Out", "In")))
    if "Adjacency" in kind:
        return _of_neighbours(value, kind, None)
    return None


_HEADINGS_OF_ENDS = ("source", "target"), ("from", "to"), ("tail", "head"), ("src", "dst"), ("u", "v")


def _of_frame(frame: Any, directed: bool | None) -> Edges:
    """A DataFrame is edges if two headings say so, a matrix if its headings are its vertices, or else its rows."""
    rows = list(frame.itertuples(index=False, name=None))
    if _matrices.is_square(rows) and (matrix := _matrices.of_frame(frame, rows)):
        return _of_matrix(matrix, directed)
    headings = [str(heading).lower() for heading in frame.columns]
    for tail, head in _HEADINGS_OF_ENDS:
        if tail in headings and head in headings:
            u, v = headings.index(tail), headings.index(head)
            return _of_edges([(row[u], row[v]) for row in rows], directed)
    return _of_rows(rows, directed, is_array=True)


def _of_rows(rows: list[Any], directed: bool | None, is_array: bool) -> Edges:
    """The rows are a matrix if they are a square of numbers, and otherwise edges."""
    if is_array and len(rows) == 2 and isinstance(rows[0], list | tuple) and len(rows[0]) > 2:
        raise ValueError("the array has two rows; if each column is an edge, transpose it")
    if not _matrices.is_square(rows):
        return _of_edges(rows, directed)
    # Three or four rows may also be edges, each with a weight or a key.
    may_be_edges = len(rows) <= 4 and len({end for row in rows for end in row[:2]}) >= 3
    if not may_be_edges:
        return _of_matrix(_matrices.of_rows(rows), directed)
    has_loops_as_matrix = any(row[v] for v, row in enumerate(rows))
    if has_loops_as_matrix and not is_array:
        return _of_edges(rows, directed)
    raise ValueError(
        f"the {len(rows)} rows may be edges with weights, or an adjacency matrix; for edges give only the first "
        "two columns, and for a matrix give a sparse one of scipy"
    )


def _of_edges(rows: list[Any], directed: bool | None) -> Edges:
    """Two other things pass for lists of edges, though never for those of a 4-regular graph."""
    if _are_neighbour_lists(rows):
        raise ValueError("the rows may be edges with weights, or neighbours; give pairs, or a dict of neighbours")
    g = _numbered(rows, (), directed)
    is_cycle_twice = len(rows) == 2 * len(g.labels) and set(Counter(g.ends[::2]).values()) == {2}
    if directed is None and rows and not is_cycle_twice and _both_ways(g):
        raise ValueError(
            "each edge is listed in both directions; list it once, or say directed=True for arcs, "
            "or directed=False for doubled edges"
        )
    return g


def _are_neighbour_lists(rows: list[Any]) -> bool:
    """Whether there is a row for each vertex, with nothing but vertices in it, and the rows are not all pairs."""
    try:
        if all(len(row) == 2 for row in rows):
            return False
        ends = Counter(item for row in rows for item in row[:2])
        others = {item for row in rows for item in row[2:]}
    except (TypeError, LookupError):
        return False
    if len(rows) == len(ends) and others == ends.keys():
        return True
    is_weighted_cycle = set(ends.values()) == {2}
    numberings = set(range(len(rows))), set(range(1, len(rows) + 1))
    return not is_weighted_cycle and ends.keys() | others in numberings


def _of_any(value: Any, directed: bool | None) -> Edges:
    if g := of_graph(value, "the graph", directed):
        return g
    if isinstance(value, Mapping):
        return _of_neighbours(value, "", directed)
    if hasattr(value, "itertuples"):
        return _of_frame(value, directed)
    is_array = hasattr(value, "tolist")
    try:
        rows = [row.tolist() if hasattr(row, "tolist") else row for row in (value.tolist() if is_array else value)]
    except TypeError:
        raise ValueError(f"the graph must be edges, a matrix or another library's graph, not {value!r:.60}") from None
    return _of_rows(rows, directed, is_array)


def read(value: Any, directed: bool | None) -> Edges:
    g = _of_any(value, directed)
    if directed is False and "Edge" in networkx_class(value):  # the arcs of a digraph, taken as edges
        g.directed = False
    if directed is not None and directed != g.directed:
        raise ValueError(f"directed is {directed}, and the graph says otherwise")
    return g
