"""The functions that run a command of the program once, with the instance as text."""

from __future__ import annotations

import json
import os
import re
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from hamdec import _labels, _program, _results, _session, _settings
from hamdec._labels import Problem
from hamdec._results import AdjacencyResult, CountResult, SolveResult, VerifyResult
from hamdec._settings import Settings

if TYPE_CHECKING:
    from typing_extensions import Unpack

File = str | os.PathLike[str]


def _as_read(name: object) -> object:
    """The program takes "007" and "7.0" for 7, and may trim a name."""
    try:
        return float(str(name))
    except ValueError:
        return str(name).strip()


def _names(labels: list[Any]) -> list[Any]:
    """The labels if a file can hold them, so that the command gives the same model, and else 1..n."""
    if all(isinstance(v, int) and 0 <= v < 10**15 and not isinstance(v, bool) for v in labels) or (
        all(type(v) is str and v.isprintable() and v.strip() for v in labels)
        and len({key for key in map(_as_read, labels) if key == key}) == len(labels)
    ):
        return labels
    return list(range(1, len(labels) + 1))


def _run(command: str, problem: Problem, flags: Sequence[str], *fine: int) -> subprocess.CompletedProcess[str]:
    names, numbers = _names(problem.labels), problem.numbers
    if problem.is_pair:
        layout, text = "tours", f"{json.dumps(names)}\n{json.dumps([names[v] for v in numbers])}\n"
    else:
        cells = ['"' + v.replace('"', '""') + '"' if isinstance(v, str) else str(v) for v in names]
        # In an edge list, an edge and its reverse may be read as one.
        layout = "edgelist" if len(numbers) <= 4 * len(names) else "multigraph"
        edges = zip(numbers[::2], numbers[1::2], strict=True)
        text = "source,target\n" + "".join(f"{cells[u]},{cells[v]}\n" for u, v in edges)
    run = subprocess.run(
        [
            _program.find(),
            command,
            "-q",
            f"--input-format={layout}",
            f"--directed={problem.detail['Directed']}",
            *flags,
        ],
        input=text,
        env=_program.environment(),
        capture_output=True,
        encoding="utf-8",
    )
    if run.returncode != 0 and not (run.returncode in fine and run.stdout):
        raise (ValueError if run.returncode == 2 else RuntimeError)(run.stderr.strip().removeprefix("hamdec: "))
    return run


def _call(settings: Settings) -> dict[str, Any]:
    """These commands run no pipeline of the caller's, but a wrong name is a mistake all the same."""
    call = _settings.call("", settings)
    if call["Pipeline"]:
        list(_session.ask(call | {"Only": "check"}, [Problem([], [], False)]))
    return call


def _model_flags(formulation: str, settings: Settings) -> list[str]:
    call = _call(settings)
    return [
        f"--formulation={formulation}",
        *(f"--set={setting}" for setting in call["Set"]),
        f"--backend={call['Backend']}",
        f"--config={call['Config']}",
        f"--seed={call['Seed']}",
        f"--time-limit={call['TimeLimit']}ns",
    ]


def _with_file(x: Any, y: Any, file: File | None, directed: object) -> tuple[Problem, File | None]:
    """After a graph, the file stands in the place of y. A string there is a tour only if it has the letters of x."""
    if file is None and isinstance(y, str | os.PathLike):
        x = list(x) if isinstance(x, Iterator) else x
        letters = isinstance(y, str) and isinstance(x, Iterable) and all(isinstance(v, str) and v in y for v in x)
        if not letters or hasattr(x, "is_directed"):
            y, file = None, y
    if not isinstance(file, str | os.PathLike | None):
        raise ValueError(f"the path of a file is wanted, not {file!r:.60}")
    return _labels.either(x, y, directed), file


def export(
    x: Any,
    y: Any = None,
    path: File | None = None,
    *,
    directed: bool | None = None,
    formulation: str = "dfj",
    format: Literal["mps", "lp", "cnf"] | None = None,
    subtours: Literal["none", "needed", "all"] = "none",
    cuts_from: File | Iterable[File] = (),
    **settings: Unpack[Settings],
) -> str | None:
    """Write a model as the command does: export(graph, path) or export(x, y, path).

    The format goes by the ending of the path. Without a path, the model is returned, by default as MPS.
    The subtours of the solutions in cuts_from are cut off.
    """
    problem, path = _with_file(x, y, path, directed)
    solutions = [cuts_from] if isinstance(cuts_from, str | os.PathLike) else cuts_from
    flags = [
        *_model_flags(formulation, settings),
        f"--subtours={subtours}",
        f"--output={os.path.abspath(path) if path else '-'}",
        *([f"--model-format={format or 'mps'}"] if format or not path else []),
        *(f"--cuts-from={os.path.abspath(solution)}" for solution in solutions),
    ]
    model = _run("export", problem, flags).stdout
    return None if path else model


def decode(
    x: Any,
    y: Any = None,
    solution: File | None = None,
    *,
    directed: bool | None = None,
    formulation: str = "dfj",
    **settings: Unpack[Settings],
) -> SolveResult[Any]:
    """Verify a solver's solution file of an exported model: decode(graph, solution) or decode(x, y, solution).

    The instance must be given as it was to export. If the point has subtours, the status is unknown.
    """
    problem, solution = _with_file(x, y, solution, directed)
    if not solution:
        raise ValueError("the path of the solution is needed")
    flags = [*_model_flags(formulation, settings), f"--solution={os.path.abspath(solution)}", "--format=json"]
    reply = json.loads(_run("decode", problem, flags, 3).stdout)
    number = {_as_read(name): v for v, name in enumerate(_names(problem.labels))}
    if cycles := _results.cycles_of(reply):
        reply["cycles"] = [[number[_as_read(name)] for name in cycle] for cycle in cycles]
    return _results.solved(problem, reply)


def _row(problem: Problem, result: Any) -> dict[str, Any]:
    """Return a result as the command would have stored it. A KeyError gives a label that is no vertex."""
    names = dict(zip(problem.labels, _names(problem.labels), strict=True))

    def named(tour: object) -> list[Any]:
        return [names[v] for v in _labels.listed(tour, "a tour")]

    def split(cycles: Iterable[object]) -> dict[str, Any]:
        tours = [named(_labels.tour(cycle, "a cycle").labels) for cycle in cycles]
        return dict(zip("zw", tours, strict=True)) if len(tours) == 2 else {"cycles": tours}

    if not isinstance(result, SolveResult | AdjacencyResult | CountResult):
        return {"status": "found"} | split(_labels.listed(result, "the result"))
    row: dict[str, Any] = {"status": result.status, "decided_by": result.decided_by}
    if isinstance(result, SolveResult):
        return row | (split(result.cycles) if result.cycles else {})
    if isinstance(result, AdjacencyResult):
        if c := result.combination:
            terms = [{"weight": term.weight, "tour": named(term.tour)} for term in c.tours]
            row["combination"] = {"x": c.x, "y": c.y, "tours": terms}
        if result.costs is not None:
            row["costs"] = [[names[u], names[v], cost] for u, v, cost in result.costs]
        return row
    if result.decompositions is not None:
        row["decompositions"] = list(map(split, result.decompositions))
    if result.missed_paths is not None:
        row["missed_paths"] = list(map(named, result.missed_paths))
    if (counted := result._problem) and (paths := counted.detail["Query"]["Through"]):
        row["through"] = [named(counted.named(path)) for path in paths]
    number = _results.digits(result.count or result.at_least)  # last, where verify takes off its quotes
    return row | {"at_least" if result.count is None else "count": number}


def verify(
    x: Any,
    y: Any,
    result: Any = None,
    *,
    directed: bool | None = None,
    strict: bool = False,
    **settings: Unpack[Settings],
) -> VerifyResult:
    """Check a result, or a list of cycles: verify(graph, result) or verify(x, y, result).

    A none and a count have no certificate. With strict they are confirmed by a second method, for which
    time_limit is a minute unless it is given.
    """
    if result is None:
        y, result = None, y
    if directed is None and (asked := getattr(result, "_problem", None)) and asked.detail["Directed"]:
        directed = True
    problem, strict = _labels.either(x, y, directed), bool(_labels.truth(strict, "strict"))
    call = _call(settings)
    try:
        row = _row(problem, result)
    except KeyError as error:
        return VerifyResult("rejected", f"{error.args[0]!r} is not a vertex of the instance")
    except TypeError as error:
        raise ValueError(f"the result must be one of hamdec's, or cycles of hashable labels: {error}") from None
    decided = row["status"] not in ("unknown", "error")
    with tempfile.TemporaryDirectory() as folder:
        stored = Path(folder, "result")
        stored.write_text(re.sub(r'("count"|"at_least"): "(\d+)"}$', r"\1: \2}", json.dumps(row)))
        flags = ["-", f"--results={stored}", f"--strict={strict and decided}"]
        flags += [f"--time-limit={call['TimeLimit']}ns"] * ("time_limit" in settings)
        run = _run("verify", problem, flags, 1, 3)
    why = re.search(r"is (?:rejected|not checked): (.*)", run.stderr)
    if run.returncode == 1:
        return VerifyResult("rejected", why[1] if why else run.stderr.strip())
    if run.stdout.startswith("1 verified"):
        return VerifyResult("verified")
    unproven = "it has no certificate; strict=True confirms it" if decided else "it decides nothing"
    return VerifyResult("unchecked", why[1] if why else unproven)
