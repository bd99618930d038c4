"""Installed away from the checkout, the program finds everything it needs in its own package."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support import spreadsheets
from tools.published import ROOT


def call(*arguments, **options):
    return subprocess.run([*map(str, arguments)], check=True, capture_output=True, text=True, **options).stdout


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_new_then_run(origin, tmp_path):
    source = tmp_path / "source"
    shutil.copytree(ROOT / "workbook_engine", source / "workbook_engine")
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    if origin == "wheel":
        call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", cwd=source)
        requirement = next((source / "dist").glob("*.whl"))
    else:
        identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
        for step in (("init",), ("add", "."), (*identity, "commit", "-m", "Test")):
            call(spreadsheets.installed("git"), *step, cwd=source)
        requirement = f"git+{source.as_uri()}"
    installed, work = tmp_path / "installed", tmp_path / "work"
    offline = ("--no-deps", "--no-index", "--no-build-isolation")
    call(sys.executable, "-m", "pip", "install", *offline, "--target", installed, requirement)
    work.mkdir()
    there = {"cwd": work, "env": os.environ | {"PYTHONPATH": str(installed)}}
    assert str(installed) in call(sys.executable, "-c", "import workbook_engine as w; print(w.__file__)", **there)
    program = next(installed.glob("*/workbook-engine*"))
    call(program, "new", "lpg_pool_fire", **there)
    call(program, "run", "lpg_pool_fire.xlsx", "-o", "result.xlsx", **there)
    assert (work / "result.xlsx").stat().st_size > 20_000
