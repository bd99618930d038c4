"""The formulas, calculated by other programs, give our numbers: as written and after edits."""

import re

import pytest

from tests.support import spreadsheets as sheets
from tests.support.studies import THESIS, THESIS_SHEET, save_result
from workbook_engine import run

ENGINES = [sheets.by_formulas_model, sheets.by_libreoffice, sheets.by_formualizer]

THESIS_EDITS = {
    "No entrainment": {"storage_temperature_c": -20},
    "Some entrainment": {"storage_temperature_c": -5, "latent_heat_cal_g": 95},
    "Middle probit": {"escape_speed_m_s": 0.5, "population_per_ha": 900},
    "All die": {"escape_speed_m_s": 0.05, "intolerable_frequency_per_year": 2e-4},
    "Delayed cap": {"mass_kg": 20_000, "sump_width_m": 45},
    "Immediate cap": {"mass_kg": 40_000, "frequency_constant_b": 1.2},
    "Still air": {"wind_speed_m_s": 0},
    "Tiny flame": {"sump_width_m": 1, "sump_length_m": 1, "molecular_weight": 30},
}


@pytest.mark.parametrize("engine", ENGINES)
def test_every_computed_cell_is_reproduced_and_a_wrong_cached_value_is_caught(engine, thesis_result, tmp_path):
    stored, computed = sheets.cells(thesis_result), sheets.formula_cells(thesis_result)
    assert len(computed) > 500
    row = next(address[1:] for (s, address), v in stored.items() if (s, v) == ("LPG bullet", "flame_length_m"))

    def spoil(_, content):
        return re.sub(rf'(<c r="E{row}"[^>]*><f>42[^<]*</f><v>)[^<]*'.encode(), rb"\g<1>57.4", content)

    spoilt = sheets.rewrite_parts(thesis_result, tmp_path / "spoilt.xlsx", spoil)
    recalculated = engine(spoilt)
    assert sheets.differences(stored, recalculated, computed) == {}
    assert list(sheets.differences(sheets.cells(spoilt), recalculated, computed)) == [("LPG bullet", f"E{row}")]


@pytest.mark.parametrize("engine", ENGINES[1:])
def test_edited_inputs_give_the_numbers_of_a_fresh_run(engine, tmp_path):
    original = save_result(tmp_path / "original.xlsx", "thesis_pool_fire", dict.fromkeys(THESIS_EDITS, THESIS))

    def change(book):
        for column, edits in enumerate(THESIS_EDITS.values(), start=4):
            for key, value in edits.items():
                sheets.form_cell(book[THESIS_SHEET], key, column).value = value

    edited = sheets.edit(original, tmp_path / "edited.xlsx", change)
    study = run(edited)
    study.save(fresh := tmp_path / "fresh.xlsx")
    results = [case.results for case in study.cases.values()]
    assert {round(r["entrained_mass_kg"] / r["flashed_mass_kg"], 2) for r in results} == {0, 0.1, 0.15}
    assert {(r["fatality_probit"] > 5) + (r["fatality_probit"] > 8.09) for r in results} == {0, 1, 2}
    assert 0.99 in {r["immediate_ignition_probability"] for r in results}

    # The Summary lists the warnings of the run that wrote it, so its rows differ. Its numbers are links.
    places = [place for place in sheets.formula_cells(fresh) if place[0] != "Summary"]
    assert sheets.differences(sheets.cells(fresh), engine(edited), places) == {}


def add_override(sheet):
    sheet.append(["Flame length", "flame_length_m", "m", 40])


def setting(key, value, column=4):
    return lambda sheet: setattr(sheets.form_cell(sheet, key, column), "value", value)


@pytest.mark.parametrize(
    ("change", "shown"),
    [
        (add_override, "run again"),
        (setting("mass_kg", "t", column=3), "run again"),
        (setting("mass_kg", "5 t"), "run again"),
        (setting("mass_kg", None), "run again"),
        (setting("sump_width_m", -3), "check inputs"),
        (setting("storage_temperature_c", 150), "check inputs"),
    ],
)
def test_summary_shows_no_number_after_an_edit_that_formulas_cannot_follow(change, shown, thesis_result, tmp_path):
    edited = sheets.edit(thesis_result, tmp_path / "edited.xlsx", lambda book: change(book[THESIS_SHEET]))
    summary = [value for (sheet, _), value in sheets.by_formualizer(edited).items() if sheet == "Summary"]
    assert summary.count(shown) > 15
    assert all(isinstance(value, str) for value in summary)


def test_printed_sheets_show_no_stale_number(thesis_result, tmp_path):
    edited = sheets.edit(thesis_result, tmp_path / "edited.xlsx", lambda book: add_override(book[THESIS_SHEET]))
    text = sheets.printed_text(edited, tmp_path)
    assert text.count("run again") > 200
    assert "57.42" not in text
