"""Adjacency matrices: lists of rows, and those of numpy, scipy and pandas, none of which is imported."""

from __future__ import annotations

import math
import numbers
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any


@dataclass
class Matrix:
    labels: list[Any]
    entries: dict[tuple[int, int], Any]
    """By row and column, without those that mean no edge."""


def _is_edge(entry: Any) -> bool:
    return entry is not None and entry != 0 and math.isfinite(entry)


def is_square(rows: Sequence[Any]) -> bool:
    """Whether the rows are three or more, with as many numbers in each."""
    n = len(rows)
    if n < 3 or not all(isinstance(row, list | tuple) and len(row) == n for row in rows):
        return False
    kinds = {type(entry) for row in rows for entry in row}
    return all(issubclass(kind, numbers.Real | None) or kind.__name__ in ("bool", "bool_") for kind in kinds)


def of_rows(rows: Sequence[Sequence[Any]], labels: list[Any] | None = None) -> Matrix:
    entries = {(u, v): entry for u, row in enumerate(rows) for v, entry in enumerate(row) if _is_edge(entry)}
    return Matrix(labels or list(range(len(rows))), entries)


def of_sparse(value: Any) -> Matrix:
    if len(value.shape) != 2 or value.shape[0] != value.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, and this one has the shape {value.shape}")
    stored = value.tocoo(copy=True)
    stored.sum_duplicates()
    places = zip(stored.row.tolist(), stored.col.tolist(), strict=True)
    entries = {place: entry for place, entry in zip(places, stored.data.tolist(), strict=True) if _is_edge(entry)}
    return Matrix(list(range(value.shape[0])), entries)


def of_frame(frame: Any, rows: Sequence[Sequence[Any]]) -> Matrix | None:
    """Return the matrix of a square DataFrame whose headings are its vertices, or else None."""
    index, columns = frame.index.tolist(), frame.columns.tolist()
    unnamed = list(range(len(rows)))
    if columns == unnamed == index:
        return None  # it is no more than an array
    column_of = {str(label): place for place, label in enumerate(columns)}  # read_csv makes strings of headings
    if len(column_of) == len(rows) and column_of.keys() == set(map(str, index)):
        return of_rows([[row[column_of[str(label)]] for label in index] for row in rows], index)
    if len(rows) <= 4:
        return None  # it may be edges with weights
    if len(column_of) == len(rows) and index == unnamed:
        return of_rows(rows, columns)
    if len(set(index)) == len(rows) and columns == unnamed:
        return of_rows(rows, index)
    raise ValueError("the rows and the columns of an adjacency matrix must be named by the same vertices, once each")


def _is_directed(m: Matrix, directed: bool | None) -> bool:
    """A matrix is undirected if it is symmetric or triangular, unless the caller says otherwise."""
    is_symmetric = all(m.entries.get((v, u)) == entry for (u, v), entry in m.entries.items())
    is_triangular = all(u <= v for u, v in m.entries) or all(u >= v for u, v in m.entries)
    if directed is False and not (is_symmetric or is_triangular):
        raise ValueError("directed is False, and the matrix is neither symmetric nor triangular")
    return bool(directed) or not (is_symmetric or is_triangular)


def _check_counts(n: int, counts: dict[tuple[int, int], int], directed: bool) -> None:
    """Whole numbers over 1 may count edges or weigh them. They count only if that gives a regular graph."""
    most = max(counts.values(), default=1)
    if most == 1:
        return
    degree = Counter[int]()
    for (u, v), count in counts.items():
        degree[u] += count
        degree[n + v if directed else v] += count
    is_regular = len({degree[v] for v in range(2 * n if directed else n)}) == 1
    if not is_regular or sum(counts.values()) > 20_000_000:
        raise ValueError(
            f"the matrix has whole numbers up to {most}, which may be weights or numbers of parallel edges; "
            "for weights give matrix != 0, and for parallel edges give a list of edges"
        )
    if most > 2:
        message = f"entries up to {most} are taken as numbers of parallel edges; for weights give matrix != 0"
        warnings.warn(message, stacklevel=2)


def ends(m: Matrix, directed: bool | None) -> tuple[list[int], bool]:
    """Return the two ends of each edge, and whether they are arcs."""
    if (least := min(m.entries.values(), default=0)) < 0:
        raise ValueError(f"the matrix has the entry {least}, which may be a weight or mean no edge; give 0 and 1")
    directed = _is_directed(m, directed)
    are_weights = any(entry != int(entry) for entry in m.entries.values())
    counts = {}
    for (u, v), entry in sorted(m.entries.items()):
        counts[(u, v) if directed else (min(u, v), max(u, v))] = 1 if are_weights else int(entry)
    _check_counts(len(m.labels), counts, directed)
    return [end for edge, count in counts.items() for end in edge * count], directed
