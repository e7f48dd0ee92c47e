"""The functions that run a command of the program once, with the instance as text."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from hamdec import _edges, _labels, _program, _results, _session, _settings
from hamdec._labels import Problem
from hamdec._results import AdjacencyResult, CountResult, SolveResult, VerifyResult
from hamdec._settings import Cycles, Settings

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
    if all(isinstance(v, int) and 0 <= v < 10**15 and not isinstance(v, bool) for v in labels):
        return labels
    if all(type(v) is str and v.isprintable() and v.strip() for v in labels):
        keys = [key for key in map(_as_read, labels) if key == key]  # "nan" equals nothing, so it cannot be looked up
        numbers = [int(key) for key in keys if isinstance(key, float) and key.is_integer() and abs(key) < 10**15]
        if len(set(keys)) == len(labels):
            return numbers if len(numbers) == len(labels) else [v.strip() for v in labels]
    return list(range(1, len(labels) + 1))


def _as_text(problem: Problem) -> tuple[str, str]:
    """Return the name of an input format, and the instance in it."""
    names, numbers = _names(problem.labels), problem.numbers
    if problem.is_pair:
        return "tours", f"{json.dumps(names)}\n{json.dumps([names[v] for v in numbers])}\n"
    # A graph is written as "hamdec convert" writes it, which leaves nothing to guess.
    cells = ['"' + str(name).replace("\\", "\\\\").replace('"', "\\x22") + '"' for name in names]
    lines = ["# arcs" if problem.detail["Directed"] else "# edges", "# names"]
    lines += [f"{cells[u]},{cells[v]}" for u, v in zip(numbers[::2], numbers[1::2], strict=True)]
    lines += [cells[v] for v in sorted(set(range(len(names))) - set(numbers))]  # the vertices without edges
    return "multigraph", "\n".join([*lines, "# end", ""])


def _run(command: str, problem: Problem, flags: Sequence[str], *fine: int) -> subprocess.CompletedProcess[str]:
    """Run a command. The exit statuses that are fine are no error if it has written something."""
    layout, text = _as_text(problem)
    if problem.cycles:
        flags = [*flags, f"--cycles={problem.cycles}"]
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


def checked_path(file: object) -> File:
    if not isinstance(file, str | os.PathLike):
        raise ValueError(f"the path of a file is wanted, not {file!r:.60}")
    return file


def sort_arguments(x: Any, y: Any, file: File | None) -> tuple[Any, Any, File | None]:
    """After a graph, the file stands in the place of y. A string there is a tour only if it has the letters of x."""
    if file is None and isinstance(y, str | os.PathLike):
        x = list(x) if isinstance(x, Iterator) else x
        may_be_tour = isinstance(x, Iterable) and not _edges.is_graph(x) and not hasattr(x, "itertuples")
        if not (may_be_tour and isinstance(y, str) and all(isinstance(v, str) and v in y for v in x)):
            y, file = None, y
    return x, y, None if file is None else checked_path(file)


def export(
    x: Any,
    y: Any = None,
    path: File | None = None,
    *,
    directed: bool | None = None,
    cycles: int | None = None,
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
    x, y, path = sort_arguments(x, y, path)
    problem = _labels.either(x, y, directed, cycles)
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
    cycles: int | None = None,
    formulation: str = "dfj",
    **settings: Unpack[Settings],
) -> SolveResult[Any]:
    """Verify a solver's solution file of an exported model: decode(graph, solution) or decode(x, y, solution).

    The instance must be given as it was to export. If the point has subtours, the status is unknown.
    """
    x, y, solution = sort_arguments(x, y, solution)
    problem = _labels.either(x, y, directed, cycles)
    if not solution:
        raise ValueError("the path of the solution is needed")
    flags = [*_model_flags(formulation, settings), f"--solution={os.path.abspath(solution)}", "--format=json"]
    reply = json.loads(_run("decode", problem, flags, 3).stdout)
    number = {_as_read(name): v for v, name in enumerate(_names(problem.labels))}
    for field, lists in ("cycles", _results.cycles_of(reply)), ("matching", reply.get("matching")):
        if lists:
            reply[field] = [[number[_as_read(name)] for name in names] for names in lists]
    return _results.solved(problem, reply)


def _row(problem: Problem, result: Any) -> dict[str, Any]:
    """Return a result as the command would have stored it. A KeyError gives a label that is no vertex."""
    names = dict(zip(problem.labels, _names(problem.labels), strict=True))

    def named(tour: object) -> list[Any]:
        return [names[v] for v in _labels.listed(tour, "a tour")]

    def split(cycles: Iterable[object]) -> dict[str, Any]:
        return {"cycles": [named(_labels.tour(cycle, "a cycle").labels) for cycle in cycles]}

    if not isinstance(result, SolveResult | AdjacencyResult | CountResult):
        row: dict[str, Any] = {"status": "found"} | split(_labels.listed(result, "the result"))
        if problem.cycles == "max":
            return row | {"k": len(row["cycles"]), "at_most": len(row["cycles"])}
        return row | {"k": problem.cycles}
    row = {"status": result.status, "backend": result._backend}
    if isinstance(result, AdjacencyResult):
        if c := result.combination:
            terms = [{"weight": term.weight, "tour": named(term.tour)} for term in c.tours]
            row["combination"] = {"x": c.x, "y": c.y, "tours": terms}
        if result.costs is not None:
            row["costs"] = [[names[u], names[v], cost] for u, v, cost in result.costs]
        return row
    row["k"] = problem.cycles if result.k is None and problem.cycles != "max" else result.k
    if isinstance(result, SolveResult):
        if result.matching is not None:
            row["matching"] = list(map(named, result.matching))
        return row | {"at_most": result.at_most} | (split(result.cycles) if result.cycles else {})
    if result.decompositions is not None:
        row["decompositions"] = list(map(split, result.decompositions))
    if result.missed_paths is not None:
        row["missed_paths"] = list(map(named, result.missed_paths))
    if counted := result._problem:
        row["through"] = [named(counted.named(path)) for path in counted.detail["Query"]["Through"]]
        row["missed_length"] = counted.detail["Query"]["MissedPaths"]
    return row | {"count": result.count, "at_least": result.at_least}


def _as_json(row: dict[str, Any]) -> str:
    """json.dumps would refuse a count of thousands of digits."""
    fields = (
        f'"{name}":{_results.digits(value) if isinstance(value, int) else json.dumps(value)}'
        for name, value in row.items()
        if value is not None
    )
    return "{" + ",".join(fields) + "}"


def verify(
    x: Any,
    y: Any,
    result: Any = None,
    *,
    directed: bool | None = None,
    cycles: Cycles = None,
    strict: bool = False,
    **settings: Unpack[Settings],
) -> VerifyResult:
    """Check a result, or a list of cycles: verify(graph, result) or verify(x, y, result).

    A list must be a decomposition, unless cycles says how many it must have. A none, a count and at_most have
    no certificate. With strict they are confirmed by a second method, for which time_limit is a minute unless
    it is given.
    """
    if result is None:
        y, result = None, y
    if directed is None and (asked := getattr(result, "_problem", None)) and asked.detail["Directed"]:
        directed = True
    if cycles is None:
        cycles = "max" if getattr(result, "at_most", None) is not None else getattr(result, "k", None)
    problem, strict = _labels.either(x, y, directed, cycles), bool(_labels.truth(strict, "strict"))
    call = _call(settings)
    try:
        row = _row(problem, result)
        text = _as_json(row)
    except KeyError as error:
        return VerifyResult("rejected", f"{error.args[0]!r} is not a vertex of the instance")
    except TypeError as error:
        raise ValueError(f"the result must be one of hamdec's, or cycles of hashable labels: {error}") from None
    with tempfile.TemporaryDirectory() as folder:
        stored = Path(folder, "result")
        stored.write_text(text)
        flags = ["-", f"--results={stored}", f"--strict={strict}", "--format=json"]
        if "time_limit" in settings:
            flags.append(f"--time-limit={call['TimeLimit']}ns")
        report = json.loads(_run("verify", problem, flags, 1, 3).stdout)
    if report["verified"]:
        return VerifyResult("verified")
    reasons = {complaint["verdict"]: complaint["reason"] for complaint in report["complaints"]}
    if report["rejected"]:
        return VerifyResult("rejected", reasons["rejected"])
    if report["undecided"]:
        return VerifyResult("unchecked", "it decides nothing")
    return VerifyResult("unchecked", reasons.get("unchecked", "it has no certificate; strict=True confirms it"))
