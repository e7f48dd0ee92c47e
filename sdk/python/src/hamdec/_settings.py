"""The keywords that all of the library's functions take."""

from __future__ import annotations

import datetime
import math
import operator
import os
from collections.abc import Mapping
from typing import Any, Literal, TypedDict

Cycles = int | Literal["max"] | None
"""A number of edge-disjoint Hamiltonian cycles, or as many as there are. None asks for a decomposition."""


class Settings(TypedDict, total=False):
    """Each is like the flag of that name."""

    pipeline: str | None
    time_limit: float | datetime.timedelta | None
    """Seconds for each instance. 0 means no limit."""
    seed: int
    backend: str | None
    options: Mapping[str, object]
    """As for --set: {"vnd.depth_limit": 8}."""
    config: str | os.PathLike[str] | None
    jobs: int


def whole(value: Any, name: str, least: int, most: int | None = None) -> int:
    try:
        if least <= (number := operator.index(value)) <= (most or number):
            return number
    except TypeError:
        pass
    raise ValueError(f"{name} must be a whole number from {least}{f' to {most}' if most else ''}, not {value!r:.60}")


def cycles(value: Any) -> Cycles:
    if value is None:
        return None
    if isinstance(value, str) and value == "max":
        return "max"
    try:
        if not isinstance(value, bool):
            return whole(value, "cycles", 1, 2**63 - 1)
    except ValueError:
        pass
    raise ValueError(f'cycles must be a whole number from 1, or "max", and not {value!r:.60}')


def _nanoseconds(limit: Any) -> int:
    seconds = limit.total_seconds() if isinstance(limit, datetime.timedelta) else 0 if limit is None else limit
    try:
        if seconds >= 0 and not type(seconds).__name__.startswith(("bool", "timedelta")):  # numpy's too
            return math.ceil(float(min(seconds, 1e9)) * 1e9)
    except (TypeError, ValueError, ArithmeticError):
        pass
    raise ValueError(f"time_limit must be a number of seconds, with 0 or None for no limit, and not {limit!r:.60}")


def call(question: str, s: Settings) -> dict[str, Any]:
    """Return the settings as the program takes them."""
    if unknown := s.keys() - Settings.__annotations__.keys():
        raise TypeError(f"there is no setting {min(unknown)!r}; the settings are {', '.join(Settings.__annotations__)}")
    pipeline, backend, options = s.get("pipeline") or "", s.get("backend") or "", s.get("options") or {}
    if not (isinstance(pipeline, str) and isinstance(backend, str) and isinstance(options, Mapping)):
        raise ValueError('pipeline and backend must be names, and options a dict such as {"vnd.depth_limit": 8}')
    config = s.get("config") or os.environ.get("HAMDEC_CONFIG")
    return {
        "Question": question,
        "Pipeline": pipeline,
        "Backend": backend,
        "Set": [f"{name}={value}" for name, value in options.items()],
        "Seed": whole(s.get("seed", 1), "seed", 0, 2**64 - 1),
        "TimeLimit": _nanoseconds(s.get("time_limit")),
        "Config": os.path.abspath(config) if config else "",
        "Jobs": whole(s.get("jobs", 0), "jobs", 0, 4096),
    }
