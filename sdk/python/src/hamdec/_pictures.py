"""Pictures of instances and of results."""

from __future__ import annotations

import math
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hamdec import _commands, _labels, _library, _results, _settings
from hamdec._commands import File
from hamdec._results import AdjacencyResult, CountResult, Skeleton, SolveResult
from hamdec._settings import Cycles, Settings

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _place(coordinates: Any, label: Any) -> list[float]:
    try:
        by_label = coordinates.loc if hasattr(coordinates, "itertuples") else coordinates
        x, y = map(float, by_label[label])
    except (LookupError, TypeError, ValueError):
        raise ValueError(f"coordinates[{label!r}] must be two numbers, the place of that vertex") from None
    if not (math.isfinite(x) and math.isfinite(y)):
        raise ValueError(f"the place of vertex {label!r} is not finite")
    return [x, y]


def draw(
    x: Any,
    y: Any = None,
    path: File | None = None,
    *,
    directed: bool | None = None,
    cycles: Cycles = None,
    adjacent: bool = False,
    coordinates: Any = None,
    captions: bool = True,
    **settings: Unpack[Settings],
) -> str | None:
    """Draw a result as SVG: draw(result, path). draw(graph, path) and draw(x, y, path) solve first.

    Without a path, the picture is returned. With adjacent, it shows the certificate of adjacency of x and y.
    coordinates[label] is the place of a vertex, as in a layout of networkx.
    """
    if isinstance(x, SolveResult | AdjacencyResult | CountResult | Skeleton):
        result, path = x, path or y
    else:
        x, y, path = _commands.sort_arguments(x, y, path)
        if not _labels.truth(adjacent, "adjacent"):
            result = _library.solved(_labels.either(x, y, directed, cycles), settings)
        elif cycles is None:
            result = _library.adjacent(x, y, directed, **settings)
        else:
            raise ValueError("adjacent and cycles are different questions; give one of them")
    _settings.call("", settings)  # a wrong name is a mistake, even if nothing is solved
    if path is not None and Path(_commands.checked_path(path)).suffix.lower() not in ("", ".svg"):
        raise ValueError(f"the picture is SVG, so the name {path} should end in .svg")
    problem, picture = result._sketch()
    if problem is None:
        raise ValueError("there is nothing to draw: the result does not know its instance")
    picture = picture | {"NoCaptions": not _labels.truth(captions, "captions")}
    if coordinates is not None:
        picture["Places"] = [_place(coordinates, label) for label in problem.labels]
    svg = _results.svg(problem, picture)
    if path is None:
        return svg
    Path(path).write_text(svg, encoding="utf-8")
    return None
