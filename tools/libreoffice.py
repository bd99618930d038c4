"""Driving LibreOffice, for the tests and the benchmarks."""

from collections.abc import Iterable
from pathlib import Path

# Left alone, it keeps the stored values of a file that XlsxWriter wrote, even wrong ones.
_ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>"""


def conversion_command(program: str, paths: Iterable[Path], folder: Path, to: str) -> list[str | Path]:
    """Makes a profile in `folder` that forces recalculation, and returns the command that saves the files there."""
    profile = folder / "profile"
    (profile / "user").mkdir(parents=True, exist_ok=True)
    (profile / "user" / "registrymodifications.xcu").write_text(_ALWAYS_RECALCULATE)
    options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", to, "--outdir"]
    return [program, *options, folder, *paths]
