"""Fixtures shared by the tests that run the real binary."""

import os
import subprocess
from pathlib import Path

import pytest

pytest_plugins = ["browser_page"]

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def hexfdp() -> Path:
    """The path of the binary: the one that $HEXFDP names, or else a fresh debug build."""
    if given := os.environ.get("HEXFDP"):
        return Path(given).resolve()
    subprocess.run(["cargo", "build", "--quiet", "--package", "hexfdp"], cwd=ROOT, check=True)
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug" / "hexfdp"
