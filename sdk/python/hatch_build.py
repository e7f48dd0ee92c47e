"""Puts the hamdec program into the wheel, as a script.

In a release archive the program is at hand, and in a checkout it is built with Go. HAMDEC_WHEEL_PLATFORM
gives the GOOS/GOARCH of a program that is at hand and is for another system. With no program, the wheel
still serves plugins, and its library looks for hamdec on PATH.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


class AddProgram(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # a copy would soon be older than the source
            return
        top = Path(self.root).parent.parent
        if (top / "go.mod").is_file() and (top / "cmd" / "hamdec" / "main.go").is_file() and shutil.which("go"):
            self._folder = tempfile.TemporaryDirectory()
            command = ["go", "build", "-trimpath", "-ldflags=-s -w", "-o", self._folder.name + os.sep, "./cmd/hamdec"]
            subprocess.run(command, cwd=top, env=os.environ | {"CGO_ENABLED": "0"}, check=True)
            top = Path(self._folder.name)
        programs = [path for path in (top / "hamdec", top / "hamdec.exe") if path.is_file()]
        if not programs:
            self.app.display_warning("Go is not on PATH, so the hamdec program is left out")
            return
        platform = os.environ.get("HAMDEC_WHEEL_PLATFORM")
        tag = _TAGS[platform] if platform else sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(tag=f"py3-none-{tag}", pure_python=False, shared_scripts={str(programs[0]): programs[0].name})
