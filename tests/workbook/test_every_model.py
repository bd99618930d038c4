"""The recalculation and edit checks, over every model and every choice of correlation."""

import re

import pytest

from tests.support import spreadsheets as sheets
from tests.support.examples import EXAMPLES, variants
from tests.support.studies import save_result
from workbook_engine import calculate, run, templates
from workbook_engine.models import SHEET_TITLES, find_model

LONGEST_FORMULA = 450


def edit_and_compare(engine, model, inputs, edits, folder):
    original = save_result(folder / "original.xlsx", model, {"Case": inputs})
    formulas = sheets.formula_cells(original)
    # That package takes the normal distribution from erf, so a chance in percent is good to 100 times 2e-16 at best.
    least = 1e-13 if engine is sheets.by_formulas else 1e-15
    assert sheets.differences(sheets.cells(original), engine(original), formulas, least) == {}
    assert [text for text in formulas.values() if len(text) > LONGEST_FORMULA][:1] == []

    # Filling in an input that these choices do not use rightly asks for another run.
    edits = {key: value for key, value in edits.items() if key in calculate(model, **inputs).inputs}
    edited = sheets.set_inputs(original, folder / "edited.xlsx", SHEET_TITLES[model], **edits)
    run(edited).save(fresh := folder / "fresh.xlsx")
    # The Summary lists the warnings of the run that wrote it, so its rows differ. Its numbers are links.
    places = [place for place in formulas if place[0] != "Summary"]
    expected = sheets.cells(fresh)
    assert sheets.differences(expected, engine(edited), places, least) == {}
    assert len(sheets.differences(expected, sheets.cells(original), places)) > len(edits)


@pytest.mark.parametrize(("model", "inputs", "edits"), variants())
def test_every_choice(model, inputs, edits, tmp_path):
    edit_and_compare(sheets.by_formualizer, model, inputs, edits, tmp_path)


def test_the_variants_leave_out_no_model_and_no_option():
    for model in set(SHEET_TITLES) - {"thesis_pool_fire"}:
        tried = [variant.values[1] for variant in variants() if variant.values[0] == model]
        for key, field in find_model(model).fields.items():
            if hasattr(field, "options") and not field.open_ended:
                assert {inputs.get(key, field.default) for inputs in tried} >= set(field.options), (model, key)


@pytest.mark.parametrize("engine", [sheets.by_libreoffice, sheets.by_formulas])
@pytest.mark.parametrize("model", EXAMPLES)
def test_other_engines(model, engine, tmp_path):
    edit_and_compare(engine, model, *EXAMPLES[model][0], tmp_path)


@pytest.mark.parametrize("edit", [{"substance": "diesel"}, {"flame_length_model": "thomas"}, {"flame_length_m": 9}])
def test_another_substance_correlation_or_override_asks_for_another_run(edit, tmp_path):
    original = save_result(
        tmp_path / "original.xlsx", "pool_fire", {"Case": {"substance": "lng", "pool_diameter_m": 9}}
    )
    edited = sheets.by_formualizer(sheets.set_inputs(original, tmp_path / "edited.xlsx", "Pool fire", **edit))
    summary = [value for (sheet, _), value in edited.items() if sheet == "Summary"]
    assert "run again" in summary
    assert all(isinstance(value, str) for value in summary)


@pytest.mark.parametrize("template", templates.NAMES)
def test_printed_results_show_no_error_or_overflow(template, tmp_path):
    (study := tmp_path / "study.xlsx").write_bytes(templates.template_workbook(template))
    run(study).save(result := tmp_path / "result.xlsx")
    text = sheets.printed_text(result, tmp_path)
    assert "up to date" in text
    assert not re.findall(r"###|#[A-Z/0]+[!?]|#N/A|Err:\d+|\bnan\b|run again|check inputs", text)
