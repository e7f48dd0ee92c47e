"""Instances, and the splits of their edges."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeVar

Edge = tuple[int, int]
Vertex = TypeVar("Vertex")


@dataclass(frozen=True)
class WeightedTour(Generic[Vertex]):
    """A term of a Combination."""

    weight: int
    tour: Sequence[Vertex]


@dataclass(frozen=True)
class Combination(Generic[Vertex]):
    """Other tours that, with positive weights, add up edge by edge to x and y with the weights x and y."""

    x: int
    y: int
    tours: Sequence[WeightedTour[Vertex]]


def _steps(tour: Sequence[int]) -> list[Edge]:
    return list(zip(tour, [*tour[1:], *tour[:1]], strict=True))


class Instance:
    """A 4-regular multigraph on the vertices 0..n-1, with the edges 0..2n-1.

    A pair is the union of the tours x and y, and asks for a decomposition other than those. Its
    edge i runs from x[i] to the next vertex of x, and edge n+i from y[i] to the next of y. A general
    instance has no tours, may have loops, and asks for any decomposition.

    A split is a list that says for each edge whether it is in z (True) or in w (False).
    """

    def __init__(self, n: int, edges: Iterable[Edge], directed: bool = False) -> None:
        """Make a general instance."""
        self.n = n
        self.directed = directed
        self.x: Sequence[int] = ()
        self.y: Sequence[int] = ()
        self._edges = list(edges)

    @classmethod
    def pair(cls, x: Iterable[int], y: Iterable[int], directed: bool = False) -> Instance:
        """Make the union of two tours."""
        first = list(x)
        g = cls(len(first), (), directed)
        g.x, g.y = first, list(y)
        return g

    @property
    def is_pair(self) -> bool:
        return bool(self.x)

    @cached_property
    def edges(self) -> Sequence[Edge]:
        """The two ends of each edge; tail and head if the instance is directed."""
        return self._edges or _steps(self.x) + _steps(self.y)

    @cached_property
    def incidence(self) -> Sequence[Sequence[int]]:
        """The four edges at each vertex, with a loop twice. Leaving arcs come first."""
        at: list[list[int]] = [[] for _ in range(self.n)]
        for side in (0, 1):
            for e, ends in enumerate(self.edges):
                at[ends[side]].append(e)
        return at

    @cached_property
    def twins(self) -> Sequence[int | None]:
        """For each edge another copy of it, or None. In a pair, those are the shared edges."""
        twins: list[int | None] = [None] * len(self.edges)
        first: dict[Edge, int] = {}
        for e, edge in enumerate(self.edges):
            other = first.setdefault(self._key(edge), e)
            if other != e:
                twins[e], twins[other] = other, e
        return twins

    def _key(self, edge: Edge) -> Edge:
        return edge if self.directed or edge[0] <= edge[1] else (edge[1], edge[0])

    def cycles(self, split: Sequence[bool]) -> tuple[list[list[int]], list[list[int]]]:
        """Return the cycles of z and of w. Raise ValueError if they are not both 2-factors."""
        if len(split) != len(self.edges):
            raise ValueError(f"the split has {len(split)} edges, not {len(self.edges)}")
        for v, (a, b, c, d) in enumerate(self.incidence):
            if split[a] + split[b] + split[c] + split[d] != 2 or (self.directed and split[a] == split[b]):
                raise ValueError(f"the degrees at vertex {v} are wrong")
        return self._factor(split, True), self._factor(split, False)

    def _factor(self, split: Sequence[bool], side: bool) -> list[list[int]]:
        cycles = []
        seen = [False] * self.n
        for start in range(self.n):
            cycle, v, via = [], start, -1
            while not seen[v]:
                seen[v] = True
                cycle.append(v)
                via = next(e for e in self.incidence[v] if split[e] == side and e != via)
                v = sum(self.edges[via]) - v
            if cycle:
                cycles.append(cycle)
        return cycles

    def is_answer(self, z: Sequence[int], w: Sequence[int]) -> bool:
        """Say whether z and w are Hamiltonian cycles that use up the edges, and are not x and y."""
        if not sorted(z) == sorted(w) == list(range(self.n)):
            return False
        in_z, in_w, in_x, in_y = (Counter(map(self._key, _steps(t))) for t in (z, w, self.x, self.y))
        return in_z + in_w == Counter(map(self._key, self.edges)) and in_z not in (in_x, in_y)

    def random_split(self, rng: random.Random) -> list[bool]:
        """Return a random split into two 2-factors. Both copies of an edge may land in one."""
        tail = [u for u, _ in self.edges] if self.directed else self._orient(rng)
        head = [sum(edge) - u for edge, u in zip(self.edges, tail, strict=True)]
        leaving, entering = [0] * self.n, [0] * self.n  # sums of two edges, so that one gives the other
        for e in range(len(tail)):
            leaving[tail[e]] += e
            entering[head[e]] += e
        split: dict[int, bool] = {}
        for first in range(len(tail)):
            e, side = first, rng.random() < 0.5
            while e not in split:
                other = entering[head[e]] - e
                split[e], split[other] = side, not side
                e = leaving[tail[other]] - other
        return [split[e] for e in range(len(tail))]

    def _orient(self, rng: random.Random) -> list[int]:
        """Return a tail for each edge such that two edges leave each vertex."""
        tail = [-1] * len(self.edges)
        for start in range(self.n):
            v = start
            while unused := [e for e in self.incidence[v] if tail[e] < 0]:
                e = rng.choice(unused)
                tail[e], v = v, sum(self.edges[e]) - v
        return tail


@dataclass(frozen=True)
class Regular:
    """A multigraph of degree 2k on the vertices 0..n-1, or a digraph with k arcs into and out of each."""

    n: int
    edges: Sequence[Edge]
    directed: bool = False

    @property
    def k(self) -> int:
        """The number of cycles in a decomposition."""
        return len(self.edges) // self.n


@dataclass(frozen=True)
class Packing:
    """Any multigraph or digraph on the vertices 0..n-1, in which to find k Hamiltonian cycles that share no edge.

    Edges may be left over, and a loop always is. Every vertex has enough other edges for k cycles.
    """

    n: int
    edges: Sequence[Edge]
    directed: bool = False
    k: int = 1
