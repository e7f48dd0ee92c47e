"""The questions that hamdec answers, as functions. They are safe in threads and after a fork."""

from __future__ import annotations

import itertools
import json
import math
import operator
import os
import subprocess
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from hamdec import _labels, _results, _session
from hamdec._labels import Problem
from hamdec._results import AdjacencyResult, CountResult, Label, Skeleton, SolveResult

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Settings(TypedDict, total=False):
    """The keywords that all functions take. Each is like the flag of that name."""

    pipeline: str | None
    time_limit: float | None
    """Seconds for each instance."""
    seed: int
    backend: str | None
    options: Mapping[str, object]
    """As for --set: {"vnd.depth_limit": 8}."""
    config: str | os.PathLike[str] | None
    jobs: int


def _call(question: str, s: Settings) -> dict[str, Any]:
    if unknown := s.keys() - Settings.__annotations__.keys():
        raise TypeError(f"there is no setting {min(unknown)!r}; the settings are {', '.join(Settings.__annotations__)}")
    limit, seed, jobs = s.get("time_limit"), operator.index(s.get("seed", 1)), operator.index(s.get("jobs", 0))
    if limit is not None and not limit >= 0:
        raise ValueError(f"time_limit must be a number of seconds, or None, and not {limit!r}")
    if not (0 <= seed < 2**64 and 0 <= jobs <= 4096):
        raise ValueError("seed must be from 0 to 2**64 - 1, and jobs from 0 to 4096")
    config = s.get("config") or os.environ.get("HAMDEC_CONFIG")
    return {
        "Question": question,
        "Pipeline": s.get("pipeline") or "",
        "Backend": s.get("backend") or "",
        "Set": [f"{name}={value}" for name, value in s.get("options", {}).items()],
        "Seed": seed,
        "TimeLimit": math.ceil(min(limit or 0, 1e9) * 1e9),
        "Config": os.path.abspath(config) if config else "",
        "Jobs": jobs,
    }


def _ask(question: str, problem: Problem, settings: Settings) -> tuple[Problem, dict[str, Any]]:
    (answer,) = _session.ask(_call(question, settings), [problem])
    return answer


def _either(x: object, y: object, directed: bool | None) -> Problem:
    return _labels.graph(x, directed) if y is None else _labels.pair(x, y, bool(directed))


def solve(
    x: Iterable[Label], y: Iterable[Label], directed: bool = False, **settings: Unpack[Settings]
) -> SolveResult[Label]:
    """Find a second Hamiltonian decomposition of the union of two tours, or show that there is none."""
    return _results.solved(*_ask("", _labels.pair(x, y, directed), settings))


def solve_many(
    pairs: Iterable[Iterable[Iterable[Label]]], directed: bool = False, **settings: Unpack[Settings]
) -> Iterator[SolveResult[Label]]:
    """Solve pairs (x, y) on all cores, and yield the results in order. Only a few are read ahead."""

    def problems() -> Iterator[Problem]:
        for i, pair in enumerate(pairs):
            try:
                x, y = pair
                problem = _labels.pair(x, y, directed)
            except (TypeError, ValueError) as error:
                raise ValueError(f"pairs[{i}]: {error}") from None
            yield problem

    call = _call("", settings)
    return (_results.solved(*answer) for answer in _session.ask(call, problems()))


def adjacent(
    x: Iterable[Label], y: Iterable[Label], directed: bool = False, **settings: Unpack[Settings]
) -> AdjacencyResult[Label]:
    """Decide whether two tours are adjacent on the TSP polytope, with a certificate either way."""
    return _results.decided(*_ask("adjacency", _labels.pair(x, y, directed), settings))


def decompose(graph: Any, directed: bool | None = None, **settings: Unpack[Settings]) -> SolveResult[Any]:
    """Split a 4-regular multigraph, given as edges or as a networkx graph, into two Hamiltonian cycles."""
    return _results.solved(*_ask("", _labels.graph(graph, directed), settings))


def count(
    x: Any,
    y: Any = None,
    directed: bool | None = None,
    *,
    list: bool = False,
    limit: int | None = None,
    through: Iterable[Iterable[Any]] = (),
    missed_paths: Literal[2, 3] | None = None,
    **settings: Unpack[Settings],
) -> CountResult[Any]:
    """Count the decompositions of a graph x, or of two tours x and y, which are one of them.

    Those are kept in which, for each path in through, one cycle runs along it. With list or a limit they
    are listed, and missed_paths asks for the paths of so many edges that none of them uses.
    """
    if missed_paths not in (None, 2, 3) or (limit is not None and limit < 1):
        raise ValueError("missed_paths must be 2 or 3, and limit at least 1")
    problem = _either(x, y, directed)
    problem.detail["Query"] = {
        "Through": [problem.numbered(path, f"through[{i}]") for i, path in enumerate(through)],
        "List": bool(list or limit),
        "Limit": min(operator.index(limit or 0), 2**31),
        "MissedPaths": int(missed_paths or 0),
    }
    return _results.counted(*_ask("count", problem, settings))


def skeleton(tours: Iterable[Iterable[Any]], directed: bool = False, **settings: Unpack[Settings]) -> Skeleton:
    """Return the graph of the adjacencies among some tours. Raise RuntimeError if a pair is left undecided."""
    named = [(f"tours[{i}]", _labels.tour(tour, f"tours[{i}]")) for i, tour in enumerate(tours)]
    problems = (_labels.pair(x, y, directed, (a, b)) for (a, x), (b, y) in itertools.combinations(named, 2))
    answers, edges = _session.ask(_call("adjacency", settings), problems), []
    for (_, reply), (i, j) in zip(answers, itertools.combinations(range(len(named)), 2), strict=True):
        if reply["status"] in ("unknown", "error"):
            raise RuntimeError(f"the tours {i} and {j} are undecided: {reply.get('error') or reply.get('reason')}")
        if reply["status"] == "adjacent":
            edges.append((i, j))
    return Skeleton(len(named), edges)


def export(
    x: Any,
    y: Any = None,
    path: str | os.PathLike[str] | None = None,
    *,
    directed: bool | None = None,
    formulation: str = "dfj",
    format: Literal["mps", "lp", "cnf"] | None = None,
    subtours: Literal["none", "needed", "all"] = "none",
    **settings: Unpack[Settings],
) -> str | None:
    """Write the model of a graph x, or of two tours x and y, as the command export does.

    The format goes by the ending of the path. Without a path, the model is returned, by default as MPS.
    """
    problem, call = _either(x, y, directed), _call("", settings)
    labels: list[Any] = problem.labels
    if not all(type(v) is str and v.isprintable() and v for v in labels) and not all(
        isinstance(v, int) and 0 <= v < 10**15 and v is not True and v is not False for v in labels
    ):
        labels = list(range(1, len(labels) + 1))
    ends = [labels[v] for v in problem.numbers]
    if problem.is_pair:
        layout, text = "tours", f"{json.dumps(labels)}\n{json.dumps(ends)}\n"
    else:
        cells = ['"' + v.replace('"', '""') + '"' if isinstance(v, str) else str(v) for v in ends]
        layout, text = "edgelist", "source,target\n" + "".join(map("{},{}\n".format, cells[::2], cells[1::2]))
    flags = [
        f"--input-format={layout}",
        f"--directed={problem.detail['Directed']}",
        f"--formulation={formulation}",
        f"--subtours={subtours}",
        f"--output={os.path.abspath(path) if path else '-'}",
        *([f"--model-format={format or 'mps'}"] if format or not path else []),
        *(f"--set={setting}" for setting in call["Set"]),
        f"--backend={call['Backend']}",
        f"--config={call['Config']}",
        f"--seed={call['Seed']}",
        f"--time-limit={call['TimeLimit']}ns",
    ]
    run = subprocess.run(
        [_session.program(), "export", "-q", *flags], input=text, capture_output=True, encoding="utf-8"
    )
    if run.returncode != 0:
        raise (ValueError if run.returncode == 2 else RuntimeError)(run.stderr.strip().removeprefix("hamdec: "))
    return None if path else run.stdout
