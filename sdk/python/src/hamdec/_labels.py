"""Users' tours and graphs, checked, and numbered for the program."""

from __future__ import annotations

import struct
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Problem:
    """An instance whose vertex v is called labels[v]. In a pair, x is 0..n-1."""

    labels: list[Any]
    numbers: Sequence[int]
    """The tour y, or else the two ends of each edge."""
    is_pair: bool
    detail: dict[str, object] = field(default_factory=dict)

    def packed(self) -> bytes:
        return struct.pack(f"<{len(self.numbers)}i", *self.numbers)

    def named(self, vertices: Iterable[int]) -> list[Any]:
        labels = self.labels
        return [labels[v] for v in vertices]

    def numbered(self, path: object, name: str) -> list[int]:
        labels = _listed(path, name)
        if len(_index(labels, name)) < 2:
            raise ValueError(f"{name} needs two or more vertices")
        return _look_up(_index(self.labels, "the instance"), labels, name, "the instance")


def _listed(value: Any, name: str) -> list[Any]:
    """Arrays and tensors give up their elements as plain Python values."""
    if isinstance(value, Set | Mapping):
        raise ValueError(f"{name} must be a sequence in visiting order, not a {type(value).__name__}")
    try:
        return list(value.tolist() if hasattr(value, "tolist") else value)
    except TypeError:
        raise ValueError(f"{name} must be a sequence, not {value!r:.60}") from None


def _index(labels: list[Any], name: str) -> dict[Hashable, int]:
    try:
        index = dict(zip(labels, range(len(labels)), strict=True))
    except TypeError as error:
        raise ValueError(f"{name} must be a flat sequence of hashable labels: {error}") from None
    if len(index) < len(labels):
        raise ValueError(f"{name} visits vertex {Counter(labels).most_common(1)[0][0]!r} twice")
    return index


def _look_up(index: dict[Hashable, int], labels: list[Any], name: str, other: str) -> list[int]:
    try:
        return list(map(index.__getitem__, labels))
    except KeyError as error:
        raise ValueError(f"{name} has vertex {error.args[0]!r}, and {other} does not") from None
    except TypeError as error:
        raise ValueError(f"{name} must be a flat sequence of hashable labels: {error}") from None


def tour(value: object, name: str) -> list[Any]:
    """A tour may end with its start."""
    labels = _listed(value, name)
    if len(labels) > 3 and isinstance(labels[0], Hashable) and labels[0] == labels[-1]:
        labels.pop()
    if len(labels) < 3:
        raise ValueError(f"a tour needs at least 3 vertices, and {name} has {len(labels)}")
    return labels


def pair(x: object, y: object, directed: bool, names: tuple[str, str] = ("x", "y")) -> Problem:
    first, second = tour(x, names[0]), tour(y, names[1])
    if len(first) != len(second):
        raise ValueError(f"{names[0]} has {len(first)} vertices and {names[1]} has {len(second)}")
    numbers = _look_up(_index(first, names[0]), second, names[1], names[0])
    if len(set(numbers)) < len(numbers):
        _index(second, names[1])
    return Problem(first, numbers, True, {"Directed": bool(directed)})


def graph(value: Any, directed: bool | None) -> Problem:
    """Take edges, or anything with the methods of a networkx graph."""
    index: dict[Hashable, int] = {}
    if hasattr(value, "is_directed"):
        if directed is not None and directed != value.is_directed():
            raise ValueError(f"directed is {directed}, and the graph says otherwise")
        directed, index, value = value.is_directed(), _index(list(value), "the graph"), list(value.edges())
    if isinstance(value, Mapping):
        raise ValueError("the graph must be edges or a networkx graph, not a mapping")
    ends: list[int] = []
    for edge in _listed(list(value) if isinstance(value, Set) else value, "the graph"):
        try:
            u, v, *rest = edge  # a weight or a key may follow
            ends += index.setdefault(u, len(index)), index.setdefault(v, len(index))
        except (TypeError, ValueError):
            raise ValueError(f"an edge is two hashable labels, not {edge!r:.60}") from None
        if len(rest) > 2:
            raise ValueError(f"an edge is two hashable labels, not {edge!r:.60}")
    if len(index) < 3:
        raise ValueError(f"a graph needs at least 3 vertices, and this one has {len(index)}")
    leaving, entering = Counter(ends[::2]), Counter(ends[1::2])
    for label, v in index.items():
        if directed and (leaving[v], entering[v]) != (2, 2):
            raise ValueError(
                f"vertex {label!r} has out-degree {leaving[v]} and in-degree {entering[v]}; both must be 2"
            )
        if leaving[v] + entering[v] != 4:
            raise ValueError(f"vertex {label!r} has degree {leaving[v] + entering[v]}; it must be 4")
    return Problem(list(index), ends, False, {"Directed": bool(directed)})
