"""The About sheet: version, fingerprint, methods, sources, limits and the colour legend."""

from collections.abc import Iterable

from workbook_engine.calc.declarations import Source
from workbook_engine.version import FORMAT_VERSION, VERSION
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book

NAME = "About"
_LEGEND = (
    ("input", "An input. Change it and every formula follows."),
    ("linked", "An input, repeated on a calculation sheet."),
    ("override", "An override: the user's value in place of a calculated step."),
    ("number", "A live formula on other cells."),
    ("computed", "A value that the program computed and no formula recalculates."),
    ("warning", "A warning."),
)
_EDITING = (
    "Numbers on the input sheets can be changed here, and the results follow. Another method, substance or "
    "unit, a new override or a new case needs another run of the program on this file. Until then the "
    "results say so instead of showing numbers, and the charts are out of date."
)


def write_about(
    book: Book, fingerprint: str, methods: Iterable[tuple[str, str, tuple[str, ...]]], sources: Iterable[Source]
) -> None:
    """Each method is a title, a description and its limits."""
    page = book.page(NAME, (22, 92), ranks.ABOUT)
    page.line("About this workbook", "title")
    page.section("Program")
    for row in (
        ("Written by", f"Workbook Engine {VERSION}"),
        ("Format version", str(FORMAT_VERSION)),
        ("Input fingerprint", f"{fingerprint} (SHA-256 of the inputs when the study was run)"),
        ("Editing", _EDITING),
    ):
        page.cells(row, ("label", "text"))
    page.section("Methods and their limits")
    for title, description, limitations in methods:
        page.cells((title, description), ("label", "text"))
        for limitation in limitations:
            page.cells(("Limit", limitation), ("quiet", "text"))
    page.section("Sources")
    for citation in sorted({source.full for source in sources if source.full}):
        page.line(citation, "text")
    page.section("Colours")
    for style, meaning in _LEGEND:
        page.cells(("Example", meaning), (style, "indented"))
