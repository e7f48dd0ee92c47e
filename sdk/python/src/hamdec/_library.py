"""The questions that hamdec answers, as functions. They are safe in threads and after a fork."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal, cast

from hamdec import _labels, _results, _session, _settings
from hamdec._labels import Problem
from hamdec._results import AdjacencyResult, CountResult, Label, Skeleton, SolveResult
from hamdec._settings import Cycles, Settings

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _ask(question: str, problem: Problem, settings: Settings) -> tuple[Problem, dict[str, Any]]:
    (answer,) = _session.ask(_settings.call(question, settings), [problem])
    return answer


def _several(value: Any, name: str) -> Iterable[Any]:
    """A table or a dict would give its headings, which pass for tours of letters."""
    if type(value) not in (list, tuple) and (
        isinstance(value, Mapping | str) or hasattr(value, "itertuples") or not isinstance(value, Iterable)
    ):
        raise ValueError(f"{name} must be a list or another iterable of them, not a {type(value).__name__}")
    return cast("Iterable[Any]", value)


def solved(problem: Problem, settings: Settings) -> SolveResult[Any]:
    return _results.solved(*_ask("max" if problem.cycles == "max" else "", problem, settings))


def solve(
    x: Iterable[Label],
    y: Iterable[Label] | None = None,
    directed: bool | None = None,
    *,
    cycles: Cycles = None,
    **settings: Unpack[Settings],
) -> SolveResult[Label]:
    """Find a second Hamiltonian decomposition of the union of two tours, or show that there is none.

    With cycles, find so many edge-disjoint Hamiltonian cycles in the union. They may be x and y.
    """
    return solved(_labels.pair(x, y, directed, cycles), settings)


def solve_many(
    pairs: Iterable[Iterable[Iterable[Label]]],
    directed: bool | None = None,
    *,
    cycles: Cycles = None,
    **settings: Unpack[Settings],
) -> Iterator[SolveResult[Label]]:
    """Solve pairs (x, y) on all cores, and yield the results in order. Only a few are read ahead."""

    def problems() -> Iterator[Problem]:
        for i, pair in enumerate(pairs):
            try:
                x, y = _several(pair, "two tours")
                problem = _labels.pair(x, y, directed, cycles)
            except (TypeError, ValueError) as error:
                raise ValueError(f"pairs[{i}]: {error}") from None
            yield problem

    pairs, directed = _several(pairs, "pairs"), _labels.truth(directed, "directed")
    call = _settings.call("max" if _settings.cycles(cycles) == "max" else "", settings)
    return (_results.solved(*answer) for answer in _session.ask(call, problems()))


def adjacent(
    x: Iterable[Label], y: Iterable[Label], directed: bool | None = None, **settings: Unpack[Settings]
) -> AdjacencyResult[Label]:
    """Decide whether two tours are adjacent on the TSP polytope, with a certificate either way."""
    return _results.decided(*_ask("adjacency", _labels.pair(x, y, directed), settings))


def decompose(
    graph: Any, directed: bool | None = None, *, cycles: Cycles = None, **settings: Unpack[Settings]
) -> SolveResult[Any]:
    """Split a regular multigraph or digraph into Hamiltonian cycles, and a perfect matching if its degree is odd.

    With cycles, the graph may be any: find so many edge-disjoint Hamiltonian cycles, or with "max" the most.
    """
    return solved(_labels.graph(graph, directed, cycles), settings)


def count(
    x: Any,
    y: Any = None,
    directed: bool | None = None,
    *,
    cycles: int | None = None,
    list: bool = False,
    limit: int | None = None,
    through: Iterable[Iterable[Any]] = (),
    missed_paths: Literal[2, 3] | None = None,
    **settings: Unpack[Settings],
) -> CountResult[Any]:
    """Count the decompositions of a graph x, or of two tours x and y, which are one of them.

    Those are kept in which, for each path in through, one cycle runs along it. With list or a limit they
    are listed, and missed_paths asks for the paths of so many edges that none of them uses. With cycles,
    the graph may be any, and the ways to choose so many edge-disjoint Hamiltonian cycles are counted.
    """
    problem = _labels.either(x, y, directed, cycles)
    if problem.cycles == "max":
        raise ValueError('count needs a number of cycles; decompose(graph, cycles="max").k is the most')
    problem.detail["Query"] = {
        "Through": [problem.numbered(path, f"through[{i}]") for i, path in enumerate(_several(through, "through"))],
        "List": _labels.truth(list, "list") or limit is not None,
        "Limit": 0 if limit is None else min(_settings.whole(limit, "limit", 1), 2**31),
        "MissedPaths": 0 if missed_paths is None else _settings.whole(missed_paths, "missed_paths", 2, 3),
    }
    return _results.counted(*_ask("count", problem, settings))


def skeleton(tours: Iterable[Iterable[Any]], directed: bool | None = None, **settings: Unpack[Settings]) -> Skeleton:
    """Return the graph of the adjacencies among some tours. Raise RuntimeError if a pair is left undecided."""
    read = [_labels.tour(tour, f"tours[{i}]") for i, tour in enumerate(_several(tours, "tours"))]
    directed = _labels.direction(read, _labels.truth(directed, "directed"))
    problems = (_labels.united(x, y, directed) for x, y in itertools.combinations(read, 2))
    answers, edges = _session.ask(_settings.call("adjacency", settings), problems), []
    for (_, reply), (i, j) in zip(answers, itertools.combinations(range(len(read)), 2), strict=True):
        if reply["status"] in ("unknown", "error"):
            raise RuntimeError(f"the tours {i} and {j} are undecided: {reply.get('error') or reply.get('reason')}")
        if reply["status"] == "adjacent":
            edges.append((i, j))
    return Skeleton(len(read), edges)
