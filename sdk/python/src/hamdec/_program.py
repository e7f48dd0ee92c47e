"""Where the hamdec program is."""

from __future__ import annotations

import os
import sys
import sysconfig
from collections.abc import Iterable
from pathlib import Path


def _first(name: str, folders: Iterable[str | Path]) -> str | None:
    """Unlike shutil.which and Windows itself, this never looks in the working folder."""
    if sys.platform == "win32" and not name.lower().endswith(".exe"):
        name += ".exe"
    paths = (os.path.join(folder, name) for folder in folders if os.path.isabs(folder))
    return next((path for path in paths if os.path.isfile(path) and os.access(path, os.X_OK)), None)


def find() -> str:
    """Return the path of the program: the one that is named, or came with this package, or is on PATH."""
    if named := os.environ.get("HAMDEC_PROGRAM"):
        if found := os.path.abspath(named) if os.path.dirname(named) else _first(named, os.get_exec_path()):
            return found
        raise FileNotFoundError(f"HAMDEC_PROGRAM is {named}, which is not on PATH")
    site = Path(__file__).resolve().parent.parent
    folders = [site / "bin"]  # of pip's --target
    for scheme in sysconfig.get_default_scheme(), sysconfig.get_preferred_scheme("user"):
        if Path(sysconfig.get_path("platlib", scheme)).resolve() == site:
            folders.append(Path(sysconfig.get_path("scripts", scheme)))
    folders += [above / name for above in list(site.parents)[1:3] for name in ("bin", "Scripts")]  # of another prefix
    if found := _first("hamdec", [*folders, *os.get_exec_path()]):
        return found
    raise FileNotFoundError(
        "the hamdec program is not installed: install a wheel for this platform, or install again with Go on PATH, "
        "or set HAMDEC_PROGRAM"
    )


def environment() -> dict[str, str]:
    """Return the variables for the program. They name this interpreter, beside which its plugins are installed."""
    return {"HAMDEC_PYTHON": sys.executable or ""} | dict(os.environ)
