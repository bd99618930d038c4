"""A case's calculation sheet: its inputs, then one row for each step."""

from typing import Any

from workbook_engine.calc.declarations import UNCONFIRMED, Choice
from workbook_engine.calc.expression import Expr, ancestry
from workbook_engine.calc.formula import quoted, readable_text
from workbook_engine.calc.parts import Quantity
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Formula
from workbook_engine.workbook.case_cells import CHECK_INPUTS, RUN_AGAIN, UP_TO_DATE, CaseCells, flag_status, mask
from workbook_engine.workbook.input_links import OK, InputLinks
from workbook_engine.workbook.input_sheets import FormPage
from workbook_engine.workbook.styles import RED_FLAG

HEADINGS = ("No.", "Quantity", "Symbol", "Equation", "Value", "Unit", "Source and notes", "Key", "Check")
_WIDTHS = (4.5, 33, 7.5, 44, 17, 10.5, 42, 29, 10)
_VALUE, _CHECK = HEADINGS.index("Value"), HEADINGS.index("Check")


class CalculationSheet:
    def __init__(self, book: Book, cells: CaseCells, form: FormPage) -> None:
        self._cells = cells
        self._calculation = calculation = cells.case._calculation
        self._page = page = book.page(book.free_name(cells.case.name), _WIDTHS, ranks.CASES, landscape=True)
        self._links = InputLinks(form, cells, page)
        self._count = self._guards = 0
        self._heading = ""

        page.line(f"Calculation: {cells.case.name}", "title")
        page.put(
            0, f"{calculation.model.description} Change inputs on the sheet {calculation.model.title}.", "subtitle", 4
        )
        page.put(_VALUE, Formula(self._status, UP_TO_DATE), "result")
        cells.status = (page, page.row, _VALUE)
        status = flag_status(page, _VALUE)
        page.row += 1
        page.gap()
        styles = ["header"] * len(HEADINGS)
        styles[_VALUE : _VALUE + 2] = "header_right", "header_indented"
        page.cells(HEADINGS, styles)
        page.repeat_header()

        self._first = page.row
        self._write_inputs()
        first_step = page.row
        order = list(calculation.headings)
        for step in sorted(calculation.steps.values(), key=lambda step: order.index(step.heading)):
            self._start_group(step.heading)
            if step.declared:
                self._write_entered(step)
            else:
                self._write_step(step)
        mask(page, (first_step, _VALUE, page.row - 1, _VALUE), status)
        check = page.ref(self._first, _CHECK, page)
        page.flag((self._first, _CHECK, page.row - 1, _CHECK), f'AND({check}<>"",{check}<>{quoted(OK)})', RED_FLAG)

    def _status(self) -> str:
        page = self._page
        guards = page.area((self._first, _CHECK), (page.row - 1, _CHECK), page)
        passed, expected = f"COUNTIF({guards},{quoted(OK)})", self._guards
        if self._cells.requirements:
            checks, first, last, column = self._cells.requirements
            passed += f'+COUNTIF({checks.area((first, column), (last, column))},"pass")'
            expected += last - first + 1
        sound = f"IF({passed}={expected},{quoted(UP_TO_DATE)},{quoted(CHECK_INPUTS)})"
        return f"IF(COUNTIF({guards},{quoted(RUN_AGAIN)})>0,{quoted(RUN_AGAIN)},{sound})"

    def _start_group(self, heading: str) -> None:
        if heading != self._heading:
            self._heading = heading
            self._page.keep_together(self._page.row, self._page.row + 2)
            self._page.line(heading, "group")

    def _write_inputs(self) -> None:
        calculation = self._calculation
        self._start_group("Inputs")
        for key, field in calculation.model.fields.items():
            if isinstance(field, Choice) and key in calculation.choices:
                chosen = calculation.choices[key]
                guard = self._links.choice_guard(key)
                self._row((field.label, "", "Fixed when the study is run"), chosen, "linked", ("", "Input", key), guard)
            elif key in calculation.inputs:
                self._write_entered(calculation.inputs[key])
        guard = self._links.blanks_guard()
        self._row(
            ("Other inputs and overrides", "", "Left blank when the study was run"), None, "text", ("", "", ""), guard
        )

    def _write_entered(self, quantity: Quantity) -> None:
        assert quantity.declared is not None
        raw = next(n for n in ancestry([quantity]) if isinstance(n, Quantity) and n.entry and n.key == quantity.key)
        assert raw.entry is not None
        overrides = quantity.declared.role == "override"
        source = "Override: the user's value" if overrides else "Input"
        if quantity.declared.default is not None:
            source += f"; {quantity.declared.default:g} {quantity.unit}".rstrip() + " if blank"
        if quantity.is_unconfirmed:
            source += f". {UNCONFIRMED}"
        if quantity.declared.role == "record":
            source = "For the record: no equation uses it"
        style = "override" if overrides else "linked"
        limits = quantity.declared.limits.describe()
        value = self._cells.value(quantity)
        if raw is quantity:
            content = Formula(self._links.entry_text(raw), value)
        else:
            self._cells.place(raw, self._page, _VALUE)
            entered = Formula(self._links.entry_text(raw), self._cells.value(raw))
            self._row((raw.label, raw.symbol, raw.entry.typed or ""), entered, style, (raw.unit, source, ""))
            content = Formula(lambda: self._links.converted_text(quantity, raw), value)
            limits, source, style = readable_text(quantity.definition), "Unit conversion", "number"
        self._cells.place(quantity, self._page, _VALUE)
        guard = self._links.number_guard(quantity, raw)
        self._row(
            (quantity.label, quantity.symbol, limits), content, style, (quantity.unit, source, quantity.key), guard
        )

    def _write_step(self, step: Quantity) -> None:
        self._cells.place(step, self._page, _VALUE)
        source = f"{step.source.short}. {step.note}" if step.note else step.source.short
        equation = readable_text(step.definition) if isinstance(step.definition, Expr) else ""
        self._row(
            (step.label, step.symbol, equation),
            self._cells.content(step, self._page),
            "result" if step in self._calculation.headlines else "number",
            (step.unit, source, step.key),
            number=self._cells.number_format(step),
            noted=step.note.startswith("Erratum") or step.is_unconfirmed,
        )

    def _row(
        self,
        before: tuple[str, str, str],
        value: Any,
        style: str,
        after: tuple[str, str, str],
        guard: str = "",
        number: str = "",
        noted: bool = False,
    ) -> None:
        page = self._page
        self._count += 1
        self._guards += bool(guard)
        page.put(0, self._count, "centred")
        for column, text in enumerate(before, start=1):
            page.put(column, text)
        page.put(_VALUE, value, style, number=number)
        looks = ("indented", "noted" if noted else "quiet", "quiet")
        for column, (text, look) in enumerate(zip(after, looks, strict=True), start=_VALUE + 1):
            page.put(column, text, look)
        page.put(_CHECK, Formula(guard, OK) if guard else None, "quiet")
        page.row += 1
