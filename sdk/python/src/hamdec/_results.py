"""What the library's functions return. All vertices are the caller's own labels."""

from __future__ import annotations

import dataclasses
import decimal
import math
import reprlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from hamdec import _session
from hamdec._graph import Combination, WeightedTour
from hamdec._labels import Problem

Label = TypeVar("Label")

_MOST_SHOWN = 8000  # ends of edges, in a notebook
_short = reprlib.Repr()
_short.maxlist, _short.maxother, _short.maxstring = 16, 400, 400


def svg(problem: Problem, picture: dict[str, object]) -> str:
    detail = problem.detail | {"Labels": list(map(str, problem.labels)), "Picture": picture}
    ((_, reply),) = _session.ask({"Only": "draw"}, [dataclasses.replace(problem, detail=detail)])
    return str(reply["svg"])


def _shown(problem: Problem | None, picture: dict[str, object]) -> str | None:
    if problem is None or len(problem.numbers) * (4 if problem.is_pair else 1) > _MOST_SHOWN:
        return None
    return svg(problem, picture)


@dataclass(frozen=True, repr=False, kw_only=True)
class _Result:
    reason: str = ""
    """Why the status is unknown, or sometimes why it is none."""
    error: str = ""
    decided_by: str = ""
    seconds: float = field(default=0, compare=False)
    _backend: str = field(default="", compare=False)
    _problem: Problem | None = field(default=None, compare=False)
    _picture: dict[str, object] = field(default_factory=dict, compare=False)

    def __repr__(self) -> str:
        names = [f.name for f in dataclasses.fields(self) if not f.kw_only] + ["reason", "error"]
        shown = {name: value for name in names if (value := getattr(self, name)) not in (None, "")}
        if "z" in shown:  # two cycles are shown once
            for name in ("z", "w") if "k" in shown or "matching" in shown else ("cycles",):
                shown.pop(name, None)
        words = (f"{k}={decimal.Decimal(v) if isinstance(v, int) else _short.repr(v)}" for k, v in shown.items())
        return f"{type(self).__name__}({', '.join(words)})"

    def _sketch(self) -> tuple[Problem | None, dict[str, object]]:
        return self._problem, self._picture

    def _repr_svg_(self) -> str | None:
        """The picture that a notebook shows."""
        return _shown(*self._sketch())


def _truth(status: str, true: str) -> bool:
    if status in ("unknown", "error", "unchecked"):
        raise ValueError(f"the status is {status}, which is neither true nor false")
    return status == true


@dataclass(frozen=True, repr=False)
class SolveResult(_Result, Generic[Label]):
    """With the status found, the result is true and has verified Hamiltonian cycles. If two, they are z and w."""

    status: Literal["found", "none", "unknown", "error"]
    z: list[Label] | None = None
    w: list[Label] | None = None
    cycles: list[list[Label]] | None = None
    matching: list[tuple[Label, Label]] | None = None
    """The edges that the cycles leave of a graph of odd degree."""
    k: int | None = None
    """With cycles=, the number that was asked for. With "max" it is the number found, even if the status is unknown."""
    at_most: int | None = None
    """With cycles="max", a proven bound on the number."""

    def __post_init__(self) -> None:
        if self.z is not None and self.w is not None:
            object.__setattr__(self, "cycles", [self.z, self.w])
        elif self.cycles and len(self.cycles) == 2:
            object.__setattr__(self, "z", self.cycles[0])
            object.__setattr__(self, "w", self.cycles[1])

    def __bool__(self) -> bool:
        return _truth(self.status, "found")


@dataclass(frozen=True, repr=False)
class AdjacencyResult(_Result, Generic[Label]):
    """It is true if the tours are adjacent."""

    status: Literal["adjacent", "non-adjacent", "same", "unknown", "error"]
    combination: Combination[Label] | None = None
    costs: list[tuple[Label, Label, int]] | None = None
    """Under (u, v, cost), with 0 for the other edges, x and y are the only best tours in their union."""

    def __bool__(self) -> bool:
        return _truth(self.status, "adjacent")


@dataclass(frozen=True, repr=False)
class CountResult(_Result, Generic[Label]):
    """With the status counted there is a count, and with unknown a lower bound."""

    status: Literal["counted", "unknown", "error"]
    count: int | None = None
    at_least: int | None = None
    decompositions: list[tuple[list[Label], ...]] | None = None
    missed_paths: list[list[Label]] | None = None
    k: int | None = None
    """With cycles=, the number that was asked for."""


@dataclass(frozen=True)
class VerifyResult:
    """It is true if the result was verified. Otherwise there is a reason."""

    status: Literal["verified", "rejected", "unchecked"]
    reason: str = ""

    def __bool__(self) -> bool:
        return _truth(self.status, "verified")


@dataclass(frozen=True)
class Skeleton:
    """The graph of the adjacencies among some tours, whose vertices are their places from 0."""

    n: int
    edges: list[tuple[int, int]]

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return iter(self.edges)

    def to_networkx(self) -> Any:
        """Return it as a networkx.Graph, with the tours that are adjacent to none."""
        import networkx

        g = networkx.empty_graph(self.n)
        g.add_edges_from(self.edges)
        return g

    def _sketch(self) -> tuple[Problem | None, dict[str, object]]:
        caption = f"{len(self.edges)} of the {math.comb(self.n, 2)} pairs of tours are adjacent."
        graph = Problem(list(range(self.n)), [v for edge in self.edges for v in edge], False)
        return graph if self.n else None, {"Title": "the skeleton", "Caption": caption}

    def _repr_svg_(self) -> str | None:
        """The picture that a notebook shows."""
        return _shown(*self._sketch())


def _common(p: Problem, reply: dict[str, Any], caption: str = "", **picture: object) -> dict[str, Any]:
    names = "status", "reason", "error", "decided_by", "seconds", "k", "at_most"
    common = {name: reply[name] for name in names if name in reply}
    picture |= {"Caption": caption or reply["status"], "IsPacking": p.cycles is not None or "matching" in reply}
    return common | {"_problem": p, "_picture": picture, "_backend": reply.get("backend", "")}


def cycles_of(reply: dict[str, Any]) -> list[list[Any]] | None:
    return reply.get("cycles") or ([reply["z"], reply["w"]] if "z" in reply else None)


def solved(p: Problem, reply: dict[str, Any]) -> SolveResult[Any]:
    if (numbers := cycles_of(reply)) is None:
        return SolveResult(**_common(p, reply))
    matched = reply.get("matching", [])
    return SolveResult(
        cycles=list(map(p.named, numbers)),
        matching=[(p.labels[u], p.labels[v]) for u, v in matched] or None,
        **_common(p, reply, Cycles=numbers, Matching=[{"U": u, "V": v} for u, v in matched]),
    )


def decided(p: Problem, reply: dict[str, Any]) -> AdjacencyResult[Any]:
    if c := reply.get("combination"):
        terms = [WeightedTour(term["weight"], p.named(term["tour"])) for term in c["tours"]]
        return AdjacencyResult(combination=Combination(c["x"], c["y"], terms), **_common(p, reply, Combination=c))
    if "costs" not in reply:
        return AdjacencyResult(**_common(p, reply))
    costs = [(p.labels[u], p.labels[v], cost) for u, v, cost in reply["costs"]]
    drawn = [{"U": u, "V": v, "Cost": cost} for u, v, cost in reply["costs"]]
    return AdjacencyResult(costs=costs, **_common(p, reply, Costs=drawn))


def digits(count: int | None) -> str:
    """Python refuses str() of a very long number, and a count may be one."""
    return str(decimal.Decimal(count or 0))


def _count_caption(p: Problem, reply: dict[str, Any], listed: int) -> str:
    number = digits(reply.get("count") or reply.get("at_least"))
    plural = "" if number == "1" else "s"
    if len(number) > 40:
        number = f"{decimal.Decimal(number):.6e}"
    if p.cycles is None:
        caption = f"{number} Hamiltonian decomposition{plural}"
    elif p.cycles == 1:
        caption = f"{number} Hamiltonian cycle{plural}"
    else:
        caption = f"{number} set{plural} of {p.cycles} edge-disjoint Hamiltonian cycles"
    if "count" not in reply:
        caption = "At least " + caption
    if p.detail["Query"]["Through"]:
        caption += " along the given paths"
    elif p.is_pair and p.cycles is None:
        caption += ", x and y included"
    return caption + ("; this is the first." if listed > 1 else ".")


def counted(p: Problem, reply: dict[str, Any]) -> CountResult[Any]:
    count, at_least, missed = reply.get("count"), reply.get("at_least"), reply.get("missed_paths")
    listed = [cycles_of(d) or [] for d in reply.get("decompositions", [])]
    caption = "" if reply["status"] == "error" else _count_caption(p, reply, len(listed))
    return CountResult(
        count=count,
        at_least=at_least,
        decompositions=[tuple(map(p.named, cycles)) for cycles in listed] if "decompositions" in reply else None,
        missed_paths=None if missed is None else list(map(p.named, missed)),
        **_common(p, reply, caption, Cycles=listed[0] if listed else None),
    )
