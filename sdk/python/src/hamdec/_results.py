"""What the library's functions return. All vertices are the caller's own labels."""

from __future__ import annotations

import dataclasses
import decimal
import reprlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from hamdec import _session
from hamdec._graph import Combination, WeightedTour
from hamdec._labels import Problem

Label = TypeVar("Label")

_MOST_DRAWN = 2000
_short = reprlib.Repr()
_short.maxlist, _short.maxother, _short.maxstring = 16, 400, 400


@dataclass(frozen=True, repr=False, kw_only=True)
class _Result:
    reason: str = ""
    """Why the status is unknown, or sometimes why it is none."""
    error: str = ""
    decided_by: str = ""
    seconds: float = field(default=0, compare=False)
    _problem: Problem | None = field(default=None, compare=False)
    _picture: dict[str, object] = field(default_factory=dict, compare=False)

    def __repr__(self) -> str:
        names = [f.name for f in dataclasses.fields(self) if not f.kw_only] + ["reason", "error"]
        shown = {name: value for name in names if (value := getattr(self, name)) not in (None, "")}
        words = (f"{k}={decimal.Decimal(v) if isinstance(v, int) else _short.repr(v)}" for k, v in shown.items())
        return f"{type(self).__name__}({', '.join(words)})"

    def _repr_svg_(self) -> str | None:
        """The picture that a notebook shows."""
        if self._problem is None or len(self._problem.labels) > _MOST_DRAWN:
            return None
        detail = self._problem.detail | {"Labels": list(map(str, self._problem.labels)), "Picture": self._picture}
        ((_, reply),) = _session.ask({"Picture": True}, [dataclasses.replace(self._problem, detail=detail)])
        return str(reply["svg"])


def _truth(status: str, true: str) -> bool:
    if status in ("unknown", "error"):
        raise ValueError(f"the status is {status}, which is neither true nor false")
    return status == true


@dataclass(frozen=True, repr=False)
class SolveResult(_Result, Generic[Label]):
    """With the status found, z and w are verified Hamiltonian cycles, and the result is true."""

    status: Literal["found", "none", "unknown", "error"]
    z: list[Label] | None = None
    w: list[Label] | None = None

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
    decompositions: list[tuple[list[Label], list[Label]]] | None = None
    missed_paths: list[list[Label]] | None = None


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


def _common(p: Problem, reply: dict[str, Any], **picture: object) -> dict[str, Any]:
    common = {name: reply[name] for name in ("status", "reason", "error", "decided_by", "seconds") if name in reply}
    return common | {"_problem": p, "_picture": {"Caption": reply["status"]} | picture}


def solved(p: Problem, reply: dict[str, Any]) -> SolveResult[Any]:
    if "z" not in reply:
        return SolveResult(**_common(p, reply))
    z, w = reply["z"], reply["w"]
    return SolveResult(z=p.named(z), w=p.named(w), **_common(p, reply, Decomposition={"Z": z, "W": w}))


def decided(p: Problem, reply: dict[str, Any]) -> AdjacencyResult[Any]:
    if c := reply.get("combination"):
        terms = [WeightedTour(term["weight"], p.named(term["tour"])) for term in c["tours"]]
        return AdjacencyResult(combination=Combination(c["x"], c["y"], terms), **_common(p, reply, Combination=c))
    costs = [(p.labels[u], p.labels[v], cost) for u, v, cost in reply["costs"]] if "costs" in reply else None
    return AdjacencyResult(costs=costs, **_common(p, reply))


def counted(p: Problem, reply: dict[str, Any]) -> CountResult[Any]:
    listed, missed = reply.get("decompositions"), reply.get("missed_paths")
    return CountResult(
        count=reply.get("count"),
        at_least=reply.get("at_least"),
        decompositions=None if listed is None else [(p.named(d["z"]), p.named(d["w"])) for d in listed],
        missed_paths=None if missed is None else list(map(p.named, missed)),
        **_common(p, reply, Decomposition=listed[0] if listed else {}),
    )
