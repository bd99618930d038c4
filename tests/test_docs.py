"""Every command and program in the manual is run, page by page, in an empty folder."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.support.studies import command
from tools.published import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, *languages):
    found = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    return [(language, text) for language, text in found if language in languages]


def run_line(line, folder):
    """A line that ends in "# exits with N" must. Setting up is left to .ci/run, which must have the same commands."""
    line, _, expected = line.partition("# exits with ")
    program, *arguments = shlex.split(line, comments=True)
    if program.endswith("workbook-engine"):
        outcome = command(*arguments)
        assert outcome.status == int(expected or 0), outcome.messages
        return outcome.output.decode()
    if program == "python":
        for name in ("workbook_engine", "tools", "benchmarks", "reference_sheets", "docs"):
            shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns(".venv"), dirs_exist_ok=True)
        done = subprocess.run([sys.executable, *arguments], capture_output=True, encoding="utf-8", errors="replace")
        # A benchmark that misses its target on a busy machine has still run.
        assert (done.stderr, bool(done.stdout)) == ("", True)
        return done.stdout
    assert " ".join([program, *arguments][:2]) in (ROOT / ".ci" / "run").read_text() + ".ci/run"
    return ""


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh", "python")], ids=lambda page: page.name)
def test_commands_run_and_print_what_the_page_shows(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "templates", tmp_path / "templates")
    monkeypatch.chdir(tmp_path)
    printed, names = "", {}
    for language, text in blocks(page, "sh", "python", "output"):
        if language == "python":
            exec(text, names)
            printed = capsys.readouterr().out
        elif language == "sh":
            printed = "".join(run_line(line, tmp_path) for line in re.split(r"\n| && ", text.strip()))
        else:
            assert [line for line in text.splitlines() if line.strip() != "..." and line not in printed] == []


def test_the_windows_commands_are_the_same_ones():
    (_, unix), (_, windows) = blocks(PAGES[0], "sh")[0], blocks(PAGES[0], "bat")[0]
    assert windows == unix.replace("python3", "py").replace(".venv/bin/", ".venv\\Scripts\\").replace("s/l", "s\\l")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`]*`", "", page.read_text("utf-8"))
    for target, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^)]+)\)", prose)):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in path.read_text("utf-8").lower()
