"""A case's workings: the intermediate values that keep every formula short."""

from collections import Counter

from workbook_engine.calc.expression import Constants, Named, ancestry
from workbook_engine.calc.formula import readable_text
from workbook_engine.calc.parts import Quantity
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Page
from workbook_engine.workbook.case_cells import CaseCells, mask

_ABREAST = 11
_WIDTHS = (9, 72, *[10] * _ABREAST)


def write_workings(book: Book, cells: CaseCells) -> None:
    groups = _groups(cells)
    if not groups:
        return
    name = cells.case.name
    page = book.page(book.free_name(name, " workings"), _WIDTHS, ranks.WORKINGS, landscape=True)
    page.put(0, f"Workings: {name}", "title", len(_WIDTHS) - 2)
    status = cells.show_status(page, len(_WIDTHS) - 2, 2)
    page.row += 1
    page.line("Intermediate values, under the step or table column that first needs them.", "subtitle")
    for title, nodes in groups:
        _write_group(page, cells, title, nodes)
    mask(page, (2, 2, page.row - 1, len(_WIDTHS) - 1), status)


def _groups(cells: CaseCells) -> list[tuple[str, list[Named]]]:
    """Workings by their first user and, within that, by the table they run down."""
    calculation = cells.case._calculation
    columns = [column for table in calculation.tables.values() for column in table.columns]
    conditions = [check.condition for check in calculation.checks]
    owners = [n for n in ancestry([*calculation.steps.values(), *columns]) if isinstance(n, Quantity)]
    seen: set[Named] = set(owners)
    groups = []
    for owner in (*owners, None):
        roots = conditions if owner is None else owner.args
        found = [n for n in ancestry(roots, lambda n: n not in seen) if isinstance(n, Named) and n not in seen]
        seen.update(found)
        title = "Checks" if owner is None else f"{owner.rows.title}: {owner.label}" if owner.rows else owner.label
        for rows in dict.fromkeys(node.rows for node in found):
            groups.append((title, [node for node in found if node.rows is rows]))
    return groups


def _write_group(page: Page, cells: CaseCells, title: str, nodes: list[Named]) -> None:
    counts: Counter[str] = Counter()
    symbols: dict[Named | Constants, str] = {}
    for node in nodes:
        counts[node.symbol] += 1
        symbols[node] = node.symbol + (f".{counts[node.symbol]}" if counts[node.symbol] > 1 else "")
    equations = [readable_text(node.args[0], lambda n, _: symbols.get(n, n.symbol)) for node in nodes]
    table = nodes[0].rows
    size = table.size if table else 1
    for start in range(0, size, _ABREAST):
        indices = range(start, min(size, start + _ABREAST))
        page.keep_together(page.row, page.row + 3)
        headings = [f"Row {index + 1}" if table else "Value" for index in indices]
        page.cells([title, *headings], ["group"] + ["group_right"] * len(indices), [2] + [1] * len(indices))
        for node, equation in zip(nodes, equations, strict=True):
            page.put(0, symbols[node], "quiet")
            page.put(1, equation, "quiet")
            for column, index in enumerate(indices, start=2):
                cells.place(node, page, column)
                content = cells.content(node, page, index)
                size_of = abs(content.value) if isinstance(content.value, float) else 0
                page.put(
                    column,
                    content,
                    "working",
                    number="0.0000" if size_of < 1e4 and not 0 < size_of < 0.01 else "0.000E+00",
                )
            page.row += 1
