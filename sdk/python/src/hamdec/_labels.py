"""Users' tours and graphs, checked, and numbered for the program."""

from __future__ import annotations

import struct
from collections import Counter
from collections.abc import Hashable, Iterable, KeysView, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Any

from hamdec import _edges, _settings
from hamdec._edges import Edges


@dataclass
class Problem:
    """An instance whose vertex v is called labels[v]. In a pair, x is 0..n-1."""

    labels: list[Any]
    numbers: Sequence[int]
    """The tour y, or else the two ends of each edge."""
    is_pair: bool
    detail: dict[str, Any] = field(default_factory=dict)
    cycles: _settings.Cycles = None
    """How many edge-disjoint ones are asked for. None asks for a decomposition."""

    def asking(self, cycles: object) -> Problem:
        self.cycles = _settings.cycles(cycles)
        if self.cycles:
            self.detail["Cycles"] = 1 if self.cycles == "max" else self.cycles  # max ignores the number
        return self

    def packed(self) -> bytes:
        return struct.pack(f"<{len(self.numbers)}i", *self.numbers)

    def named(self, vertices: Iterable[int]) -> list[Any]:
        labels = self.labels
        return [labels[v] for v in vertices]

    def numbered(self, path: object, name: str) -> list[int]:
        labels = listed(path, name)
        if len(_index(labels, name)) < 2:
            raise ValueError(f"{name} needs two or more vertices")
        return _look_up(_index(self.labels, "the instance"), labels, name, "the instance")


def truth(value: Any, name: str) -> bool | None:
    """Only what plainly means yes or no counts, since a stray tour or "no" would be true."""
    if value is None:
        return None
    plain = value.item() if getattr(value, "shape", None) == () else value
    if isinstance(plain, int) and plain in (0, 1):
        return bool(plain)
    hint = "; for more than two tours, call solve_many or skeleton" * (
        name == "directed" and isinstance(value, Iterable) and not isinstance(value, str)
    )
    raise ValueError(f"{name} must be True or False, not {value!r:.60}{hint}")


def listed(value: Any, name: str) -> list[Any]:
    """Arrays and tensors give up their elements as plain Python values."""
    if type(value) is list:
        return value.copy()
    # These can be iterated, but give headings, or vertices in no visiting order.
    unordered = isinstance(value, Mapping) or (isinstance(value, Set) and not isinstance(value, KeysView))
    if unordered or _edges.is_graph(value) or hasattr(value, "itertuples") or _edges.networkx_class(value):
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


@dataclass
class Tour:
    name: str
    labels: list[Any]
    directed: bool | None = None
    """Known if it came as a graph."""


def _follow(g: Edges, name: str) -> list[Any]:
    """Walk along a graph that is one cycle, or one path."""
    steps: list[list[int]] = [[] for _ in g.labels]
    for u, v in zip(g.ends[::2], g.ends[1::2], strict=True):
        steps[u].append(v)
        if not g.directed:
            steps[v].append(u)
    entering = Counter(v for near in steps for v in near)
    most = 1 if g.directed else 2
    for v, label in enumerate(g.labels):
        if max(len(steps[v]), entering[v]) > most:
            raise ValueError(f"{name} is a graph that branches at vertex {label!r}, so no tour; see decompose")
    walk = [min(range(len(steps)), key=entering.__getitem__)] if steps else []
    seen = set(walk)
    while walk and (ahead := [v for v in steps[walk[-1]] if v not in seen]):
        walk.append(ahead[0])
        seen.add(ahead[0])
    closing = len(g.ends) // 2 - (len(walk) - 1)
    if len(walk) < len(steps) or (walk and closing != (walk[0] in steps[walk[-1]])):
        raise ValueError(f"{name} is a graph, and its edges are not one cycle through all its vertices")
    return [g.labels[v] for v in walk]


def tour(value: object, name: str) -> Tour:
    """A tour may end with its start."""
    if type(value) is not list and (g := _edges.of_graph(value, name)):
        t = Tour(name, _follow(g, name), g.directed)
    else:
        t = Tour(name, labels := listed(value, name))
        if len(labels) > 3 and isinstance(labels[0], Hashable) and labels[0] == labels[-1]:
            labels.pop()
    if len(t.labels) < 3:
        raise ValueError(f"a tour needs at least 3 vertices, and {name} has {len(t.labels)}")
    return t


def direction(tours: Sequence[Tour], directed: bool | None) -> bool:
    """Tours are directed if the caller says so, or else if one came as a digraph."""
    if directed is None:
        directed = True in [t.directed for t in tours]
    for t in tours if directed else ():
        if t.directed is False:
            raise ValueError(f"the tours are directed, and {t.name} is an undirected graph")
    return directed


def united(x: Tour, y: Tour, directed: bool) -> Problem:
    if len(x.labels) != len(y.labels):
        raise ValueError(f"{x.name} has {len(x.labels)} vertices and {y.name} has {len(y.labels)}")
    numbers = _look_up(_index(x.labels, x.name), y.labels, y.name, x.name)
    if len(set(numbers)) < len(numbers):
        _index(y.labels, y.name)
    return Problem(x.labels, numbers, True, {"Directed": directed})


def pair(x: object, y: object, directed: object, cycles: object = None) -> Problem:
    if y is None:
        raise ValueError("two tours x and y are needed; to split a graph into Hamiltonian cycles, call decompose")
    tours = tour(x, "x"), tour(y, "y")
    return united(*tours, direction(tours, truth(directed, "directed"))).asking(cycles)


def _check_regular(g: Edges) -> None:
    leaving, entering = Counter(g.ends[::2]), Counter(g.ends[1::2])
    usual = Counter(leaving[v] + entering[v] for v in range(len(g.labels))).most_common(1)[0][0]
    k = usual // 2
    hint = '. To find cycles in a graph that is not regular, give cycles=1, 2, ... or "max"'
    for v, label in enumerate(g.labels):
        degree = leaving[v] + entering[v]
        if g.directed and (leaving[v], entering[v]) != (k or 1, k or 1):
            wanted = f"both must be {k}" if k and usual == 2 * k else "they must be equal, and not 0"
            raise ValueError(
                f"vertex {label!r} has out-degree {leaving[v]} and in-degree {entering[v]}; {wanted}{hint}"
            )
        if degree != usual:
            raise ValueError(f"vertex {label!r} has degree {degree}; most have {usual}{hint}")
        if degree < 2:
            raise ValueError(f"vertex {label!r} has degree {degree}; it must be at least 2{hint}")


def graph(value: object, directed: object, cycles: object = None) -> Problem:
    g = _edges.read(value, truth(directed, "directed"))
    if len(g.labels) < 3:
        raise ValueError(f"a graph needs at least 3 vertices, and this one has {len(g.labels)}")
    if cycles is None:
        _check_regular(g)
    return Problem(g.labels, g.ends, False, {"Directed": bool(g.directed), "N": len(g.labels)}).asking(cycles)


def either(x: object, y: object, directed: object, cycles: object = None) -> Problem:
    return graph(x, directed, cycles) if y is None else pair(x, y, directed, cycles)
