"""Files as users bring them: each gives the clean file's result, or a message that names the cause."""

import datetime
import json
import re
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from tests.support import spreadsheets as sheets
from tests.support.studies import THESIS_SHEET, THESIS_TEMPLATE, command, save_result
from tools.published import ROOT
from workbook_engine import InputError, run, templates
from workbook_engine.json_output import study_json
from workbook_engine.risk.assessment import SitePlan
from workbook_engine.risk.scenarios import make_scenarios
from workbook_engine.risk.site import check_site
from workbook_engine.study import Study
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.loading import load
from workbook_engine.workbook.loading.parts import Scope
from workbook_engine.workbook.reading import read_study, study_in

SHEET = "Fireball"
CLEAN = {
    "substance": "propane",
    "mass_kg": 12_345.5,
    "relief_pressure_barg": 17,
    "air_temperature_c": -5,
    "relative_humidity_pct": 80,
}
FROZEN = Path(__file__).parent / "format_1"


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clean")

    def keep_inputs(book):
        for name in set(book.sheetnames) - {"Study", SHEET}:
            del book[name]

    return sheets.edit(save_result(folder / "r.xlsx", "fireball", {"Case": CLEAN}), folder / "clean.xlsx", keep_inputs)


def outcome(path):
    try:
        return json.loads(study_json(run(path)))["cases"]
    except InputError as error:
        return str(error)


def typed(clean, folder, key, value, number_format="General"):
    def change(book):
        cell = sheets.form_cell(book[SHEET], key)
        cell.value, cell.number_format = value, number_format

    return sheets.edit(clean, folder / f"{key}.xlsx", change)


def in_sheet(clean, folder, change):
    return sheets.rewrite_parts(
        clean, folder / "x.xlsx", lambda n, xml: change(xml) if n.endswith("sheet2.xml") else xml
    )


@pytest.mark.parametrize("to", ["xlsx", "xlsm", "xls", "ods"])
def test_every_format_keeps_percentages_formulas_dates_errors_and_merges(clean, to, tmp_path):
    def dress(book):
        sheet = book[SHEET]
        humidity, mass = sheets.form_cell(sheet, "relative_humidity_pct"), sheets.form_cell(sheet, "mass_kg")
        humidity.value, humidity.number_format, mass.value = 0.8, "0%", "=12345+0.5"

    def spoil(book):
        values = {"mass_kg": datetime.date(2026, 1, 5), "air_temperature_c": "=1/0", "relief_pressure_barg": True}
        for key, value in values.items():
            sheets.form_cell(book[SHEET], key).value = value

    files = [sheets.edit(clean, tmp_path / f"{change.__name__}.xlsx", change) for change in (dress, spoil)]
    good, bad = sheets.convert(files, tmp_path / "saved", to)
    assert outcome(good) == outcome(clean)
    assert [cause for cause in ("date", "#DIV/0!", "TRUE") if cause not in outcome(bad)] == []
    merged = [load(path, Scope()).grids[1].merged for path in (good, clean)]
    assert sorted(merged[0]) == sorted(merged[1]) != []


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_strict_ooxml(clean, tmp_path):
    def strict(name, xml):
        xml = xml.replace(b"schemas.openxmlformats.org/spreadsheetml/2006/", b"purl.oclc.org/ooxml/spreadsheetml/")
        return xml.replace(b"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/")

    path = sheets.rewrite_parts(clean, tmp_path / "strict.xlsx", strict)
    assert load_workbook(path).sheetnames == []
    assert outcome(path) == outcome(clean)


def test_a_wrong_stored_size(clean, tmp_path):
    path = in_sheet(clean, tmp_path, lambda xml: re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1:B2"', xml))
    assert outcome(path) == outcome(clean)


def test_a_million_formatted_empty_rows(clean, tmp_path):
    rows = b"".join(b'<row r="%d" s="1"><c r="D%d" s="1"/></row>' % (n, n) for n in range(200, 1_000_200))
    path = in_sheet(clean, tmp_path, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))
    assert outcome(path) == outcome(clean)


@pytest.mark.parametrize(
    ("key", "value", "number_format"),
    [
        *(("mass_kg", text, "@") for text in ("12345.5", "12345,5", "12,345.5", "12.345,5", "12\xa0345,5 ")),
        ("air_temperature_c", "−5", "@"),
        ("relative_humidity_pct", 0.8, "0%"),
        ("relative_humidity_pct", 80, '0" %"'),
        ("relative_humidity_pct", "=0.4*2", "0.0%"),
        ("mass_kg", "=SUM(12000,345)+1/2", "General"),
        ("substance", '=IF(1<2,"pro"&"pane","")', "General"),
        ("substance", " PROPANE ", "@"),
    ],
)
def test_other_ways_to_write_a_value(clean, key, value, number_format, tmp_path):
    assert (
        outcome(typed(clean, tmp_path, key, value, number_format))["Case"]["results"]
        == outcome(clean)["Case"]["results"]
    )


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("mass_kg", "1,234", "ambiguous"),
        ("relief_pressure_barg", "17 bar", "gauge"),
        ("mass_kg", "#REF!", "the error #REF!"),
        ("mass_kg", "=1/0", "the error #DIV/0!"),
        ("mass_kg", "=MyName*2", "cannot be calculated"),
        ("mass_kg", "=SUM(D1:D60)", "cannot be calculated"),
        ("mass_kg", "=RAND()", "cannot be calculated"),
    ],
)
def test_what_cannot_be_read_is_named_with_its_cell(clean, key, value, cause, tmp_path):
    message = outcome(typed(clean, tmp_path, key, value))
    assert re.match(r"Fireball!D\d+, case", message)
    assert cause in message


def test_a_formula_may_use_the_users_sheet_but_no_other_file(clean, tmp_path):
    def change(book):
        own = book.create_sheet("Mes données")
        own["A500"], own["B1"] = "=B1*2", 6172.75
        sheets.form_cell(book[SHEET], "mass_kg").value = "='Mes données'!$A$500"

    assert outcome(sheets.edit(clean, tmp_path / "other.xlsx", change)) == outcome(clean)
    for link in ("='[other.xlsx]Mes données'!B1", f"='{tmp_path}/[other.xlsx]Mes données'!B1", "=[1]Fireball!D9"):
        assert "cannot be calculated" in outcome(typed(clean, tmp_path, "mass_kg", link))


@pytest.mark.parametrize(("stored", "mass"), [(0, 500), (700, 700)])
def test_a_stored_value_is_used_unless_it_is_a_writers_placeholder(stored, mass, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "written.xlsx") as book:
        sheet = book.add_worksheet(SHEET)
        for row, (key, value) in enumerate({"Key": "Case", **CLEAN}.items()):
            sheet.write_row(row, 0, (key, "" if row else "Unit", value))
        sheet.write_formula("C3", "=5*100", None, stored)
    assert outcome(path)["Case"]["inputs"]["mass_kg"] == mass


def test_a_rearranged_sheet(clean, tmp_path):
    def change(book):
        rows = list(book[SHEET].iter_rows(min_row=4, values_only=True))
        del book[SHEET]
        book.create_sheet("计算", 0)["A1"] = "Mine"
        sheet = book.create_sheet(" FIREBALL ")
        sheet.append(["A title of my own"])
        sheet.merge_cells("A1:G2")
        sheet.append([])
        for label, key, unit, value, note in (rows[0], *reversed(rows[1:])):
            sheet.append([])
            sheet.append([None, value, note, None, unit, key and f" {key.upper()} ", label])
        sheet.row_dimensions[20].hidden = sheet.column_dimensions["E"].hidden = True

    assert outcome(sheets.edit(clean, tmp_path / "x.xlsx", change)) == outcome(clean)


def test_a_value_merged_over_two_cases_serves_both(tmp_path):
    def merge(book):
        row = sheets.form_cell(book[SHEET], "relative_humidity_pct").row
        book[SHEET].merge_cells(f"D{row}:E{row}")

    both = save_result(tmp_path / "r.xlsx", "fireball", {"A": CLEAN, "B": CLEAN})
    assert outcome(sheets.edit(both, tmp_path / "merged.xlsx", merge)) == outcome(both)


@pytest.mark.parametrize(("key", "cause"), [("mass_kg", "is also at"), ("relative_humdity_pct", "Did you mean")])
def test_a_repeated_or_misspelt_key(clean, key, cause, tmp_path):
    def change(book):
        sheets.form_cell(book[SHEET], "relative_humidity_pct", 2).value = key

    assert cause in outcome(sheets.edit(clean, tmp_path / "x.xlsx", change))


def test_any_case_name_works_and_stays_text(tmp_path):
    names = [
        "x" * 40,
        "x" * 41,
        "a/b:[c]*?",
        "Tank",
        "TANK",
        "Summary",
        "球罐 ١",
        "=1+1",
        "+A1",
        "-2",
        "@SUM(A1)",
        "it's",
    ]
    path = save_result(tmp_path / "r.xlsx", "fireball", dict.fromkeys(names, CLEAN))
    assert list(outcome(path)) == names
    titles = load_workbook(path, read_only=True).sheetnames
    assert len({title.casefold() for title in titles}) == len(titles)
    assert all(len(title) <= 31 and not re.search(r"[\[\]:*?/\\]", title) for title in titles)
    assert not {"=1+1", "=+A1", "=-2", "=@SUM(A1)"} & set(sheets.formula_cells(path).values())
    assert sheets.differences(sheets.cells(path), sheets.by_formualizer(path), sheets.formula_cells(path)) == {}


def test_a_title_and_a_note_that_look_like_formulas_stay_text(tmp_path):
    def change(book):
        for cell in (book["Study"]["C5"], sheets.form_cell(book[THESIS_SHEET], "mass_kg", 5)):
            cell.value, cell.data_type = "=2+3", "s"

    assert command(sheets.edit(THESIS_TEMPLATE, tmp_path / "s.xlsx", change)).status == 0
    assert list(sheets.cells(tmp_path / "s_result.xlsx").values()).count("=2+3") == 3
    assert "=2+3" not in sheets.formula_cells(tmp_path / "s_result.xlsx").values()


@pytest.mark.parametrize("name", templates.NAMES)
def test_format_1_is_still_read(name):
    """These files are never rebuilt. Every value in them must arrive, and be accepted."""
    given, problems = read_study(FROZEN / f"{name}.xlsx")
    assert (problems, given.remarks) == ([], [])
    if given.site:
        assert len(SitePlan(given.site).scenarios) == 26
        return
    cases = run(FROZEN / f"{name}.xlsx").cases
    for form in given.forms:
        rows = list(load_workbook(FROZEN / f"{name}.xlsx")[form.model.title].iter_rows(min_row=4, values_only=True))
        for column, case in enumerate(rows[0][3:-1], start=3):
            filled = {row[1]: row[column] for row in rows[1:] if isinstance(row[column], int | float)}
            assert filled and {key: cases[case].inputs[key] for key in filled} == filled


VALUES = st.one_of(
    st.none(),
    st.booleans(),
    st.floats(allow_nan=False, allow_infinity=False),
    st.integers(-5, 400),
    st.text(max_size=12),
    st.datetimes(),
    st.sampled_from(["Key", "Unit", "mass_kg", "5 t", "1e308", "kg", "°F", "barg", "%", "hydrogen", "pipe", "1,234"]),
)


@pytest.mark.parametrize("name", templates.NAMES)
def test_any_mutation_gives_a_result_or_an_input_error(name):
    grids = load(ROOT / "templates" / f"{name}.xlsx", Scope()).grids
    places = [(n, at) for n, grid in enumerate(grids) for at, value in grid.cells.items() if len(str(value)) < 30]
    numbers = [(n, at) for n, at in places if not isinstance(grids[n].cells[at], str)]

    @settings(max_examples=150 if name == "site" else 20)
    @given(st.lists(st.tuples(st.sampled_from(places) | st.sampled_from(numbers), VALUES), min_size=1, max_size=2))
    def mutate(changes):
        copies = [Grid(grid.name, dict(grid.cells), grid.merged) for grid in grids]
        for (index, at), value in changes:
            copies[index].cells[at] = value
            if value is None or not str(value).strip():
                del copies[index].cells[at]
        try:
            study, problems = study_in(copies, name)
            if study.site:
                assert problems or make_scenarios(check_site(study.site))
            else:
                assert b"NaN" not in study_json(done := Study(study, problems))
                assert done._book().pages
        except InputError as error:
            assert error.problems

    mutate()
