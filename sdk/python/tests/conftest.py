import os
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).parents[3]


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    """The program is built from this checkout."""
    path = tmp_path_factory.mktemp("bin") / "hamdec"
    subprocess.run(["go", "build", "-o", path, "./cmd/hamdec"], cwd=TOP, check=True)
    os.environ.update(HAMDEC_PROGRAM=str(path), HAMDEC_CONFIG=os.devnull)
    return path
