"""The formulas that tie a calculation sheet to its form, and notice edits that formulas cannot follow."""

from itertools import groupby

from workbook_engine.calc.formula import formula_text, quoted
from workbook_engine.calc.functions import all_of, floor
from workbook_engine.calc.parts import Quantity
from workbook_engine.inputs.units import conversion
from workbook_engine.workbook.book import Page
from workbook_engine.workbook.case_cells import RUN_AGAIN, CaseCells
from workbook_engine.workbook.input_sheets import KEY_COLUMN, UNIT_COLUMN, FormPage

OK = "ok"
_ROWS_FOR_ADDITIONS = 50
_LONGEST_LITERAL = 200


class InputLinks:
    def __init__(self, form: FormPage, cells: CaseCells, page: Page) -> None:
        self._form, self._cells, self._page = form, cells, page
        self._name = cells.case.name
        self._column = form.columns[self._name]
        self._watched: set[str] = set()

    def entry_text(self, raw: Quantity) -> str:
        """The number as entered."""
        assert raw.entry is not None
        cell = self._cell(raw.key)
        if raw.entry.typed:
            return self._cells.text(raw.entry.magnitude, self._page)
        default = self._default(raw.key)
        if default is None:
            return cell
        in_row_unit = (default - raw.entry.conversion.offset) / raw.entry.conversion.factor
        return f"IF(ISBLANK({cell}),{self._cells.text(in_row_unit, self._page)},{cell})"

    def converted_text(self, quantity: Quantity, raw: Quantity) -> str:
        """The number in the model's unit. A plain number may replace a typed "5 t" if no conversion is due."""
        converted = self._cells.text(quantity.definition, self._page)
        if raw.entry and raw.entry.typed and self._takes_plain_number(quantity):
            cell = self._cell(quantity.key)
            return f"IF(ISNUMBER({cell}),{cell},{converted})"
        return converted

    def number_guard(self, quantity: Quantity, raw: Quantity) -> str:
        assert quantity.declared is not None and raw.entry is not None
        key, cell = quantity.key, self._cell(quantity.key)
        self._watched.add(key)
        accepted = [self._unchanged(key)] if raw.entry.typed else []
        if not raw.entry.typed or self._takes_plain_number(quantity):
            accepted.append(f"ISNUMBER({cell})")
        if not raw.entry.typed and self._default(key) is not None:
            accepted.append(f"ISBLANK({cell})")
        if key in self._cells.case._calculation.presence_matters and raw.entry.defaulted:
            accepted = [f"ISBLANK({cell})"]
        elif key in self._cells.case._calculation.presence_matters:
            accepted = [test for test in accepted if not test.startswith("ISBLANK")]
        unit = f"EXACT({self._form.page.ref(self._form.rows[key], UNIT_COLUMN)},{quoted(self._form.units[key])})"
        follows = accepted[0] if len(accepted) == 1 else f"OR({','.join(accepted)})"

        conditions = list(quantity.declared.limits.conditions(quantity))
        if quantity.declared.limits.whole:
            conditions.append(quantity <= floor(quantity))
        verdict = quoted(OK)
        if conditions:
            own = self._page.ref(self._page.row, self._cells.places[quantity][1][0][1], self._page)
            verdict = f'IF({formula_text(all_of(*conditions), lambda *_: own)},{verdict},"out of range")'
        return f"IF(AND({follows},{unit}),{verdict},{quoted(RUN_AGAIN)})"

    def choice_guard(self, key: str) -> str:
        self._watched.add(key)
        same = self._unchanged(key)
        if self._form.written[self._name, key] is None:
            same = f"OR({same},EXACT({self._cell(key)},{quoted(self._cells.case._calculation.choices[key])}))"
        return f"IF({same},{quoted(OK)},{quoted(RUN_AGAIN)})"

    def blanks_guard(self) -> str:
        """Holds while no other cell of the case has been filled in, in the form's rows or in new ones."""
        form = self._form
        steps = self._cells.case._calculation.steps
        filled = {key for key in form.rows if key in steps and steps[key].declared}
        watched = {form.rows[key] for key in self._watched | filled}
        first, last = min(form.rows.values()), max(form.rows.values()) + _ROWS_FOR_ADDITIONS
        live = [list(rows) for is_live, rows in groupby(range(first, last), watched.__contains__) if is_live]
        areas = ",".join(form.page.area((rows[0], self._column), (rows[-1], self._column)) for rows in live)
        column = form.page.area((first, self._column), (last, self._column))
        keys = form.page.area((first, KEY_COLUMN), (last, KEY_COLUMN))
        unchanged = f"AND(COUNTA({column})=COUNTA({areas}),COUNTA({keys})={len(form.rows)})"
        return f"IF({unchanged},{quoted(OK)},{quoted(RUN_AGAIN)})"

    def _cell(self, key: str) -> str:
        return self._form.page.ref(self._form.rows[key], self._column)

    def _default(self, key: str) -> float | None:
        quantity = self._cells.case._calculation.inputs.get(key)
        return quantity.declared.default if quantity is not None and quantity.declared else None

    def _unchanged(self, key: str) -> str:
        written = self._form.written[self._name, key]
        if written is None:
            return f"ISBLANK({self._cell(key)})"
        if len(written) > _LONGEST_LITERAL:
            return f"EXACT(LEFT({self._cell(key)},{_LONGEST_LITERAL}),{quoted(written[:_LONGEST_LITERAL])})"
        return f"EXACT({self._cell(key)},{quoted(written)})"

    def _takes_plain_number(self, quantity: Quantity) -> bool:
        assert quantity.declared is not None
        row_converts = conversion(self._form.units[quantity.key], quantity.declared).changes_value
        return quantity.entry is None and not row_converts
