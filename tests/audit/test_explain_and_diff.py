import pytest

from tests.support import spreadsheets as sheets
from tests.support.examples import EXAMPLES
from tests.support.sites import site_study, small_site
from tests.support.studies import THESIS_SHEET, THESIS_TEMPLATE, command, save_result
from workbook_engine import run
from workbook_engine.audit import explain

BULLET = {"substance": "propane", "fireball_model": "ccps", "mass_kg": "8 t", "relief_pressure_barg": 17}


def text_of(*arguments):
    outcome = command(*arguments)
    return outcome.status, outcome.output.decode() + outcome.messages


def test_explain_goes_back_to_the_cell(tmp_path):
    study = save_result(tmp_path / "a.xlsx", "fireball", {"One": BULLET, "Two": BULLET | {"mass_kg": 1000}})
    status, text = text_of("explain", study, "fireball_diameter_m", "--case", "one")
    assert status == 0
    for expected in ("= 116 m", "equation: 5.8 ·", "put in:   5.8 · 8000^(1/3)", "CCPS", "at Fireball!D", "as 8 t"):
        assert expected in text
    assert '"Two"' not in text
    assert "= 58 m" in text_of("explain", study, "fireball_diameter_m")[1]
    assert 'Did you mean "fireball_diameter_m"' in text_of("explain", study, "fireball_diameter")[1]
    assert text_of("explain", study, "mass_kg", "--case", "Three")[0] == 2


@pytest.mark.parametrize("model", EXAMPLES)
def test_every_key_of_every_model_is_explained(model, tmp_path):
    case = run(save_result(tmp_path / "a.xlsx", model, {"Case": EXAMPLES[model][0][0]})).cases["Case"]
    for key in explain._keys(case):
        lines = list(explain._explain(case, key))
        assert key in case._calculation.choices or key.partition(".")[2] in lines[3 if case._calculation.choices else 2]
        assert not any("nan" in line.split() for line in lines)


def test_a_site_is_explained_and_compared(tmp_path):
    site_study(small_site()).save(old := tmp_path / "old.xlsx")
    assert "V-1 leak: 0.0004 per year, from Frequencies!D10" in text_of("explain", old, "far")[1]
    doubled = small_site()
    for row in doubled["Frequencies"]:
        row["frequency_per_year"] *= 2
    doubled["Points"].append({"name": "Gate", "x_m": 5, "y_m": 90})
    site_study(doubled).save(new := tmp_path / "new.xlsx")
    status, text = text_of("diff", old, new)
    assert (status, "Points, Gate: added." in text) == (1, True)
    assert next(line for line in text.splitlines() if "potential_loss" in line).endswith("(+100 %)")


def test_diff_lists_inputs_and_what_they_did(tmp_path):
    old = save_result(tmp_path / "a.xlsx", "fireball", {"One": BULLET, "Gone": BULLET})
    new = save_result(tmp_path / "b.xlsx", "fireball", {"One": BULLET | {"mass_kg": 1000}})
    status, text = text_of("diff", old, new)
    assert status == 1
    for expected in ("mass_kg 8000 kg -> 1000 kg", "fireball_diameter_m: 116 m -> 58 m (-50 %)", '"Gone" was removed'):
        assert expected in text
    assert "zones.distance_m at 37.5 kW/m²" in text


def test_a_study_its_result_and_another_spelling_do_not_differ(thesis_result, tmp_path):
    respelt = sheets.set_inputs(THESIS_TEMPLATE, tmp_path / "b.xlsx", THESIS_SHEET, mass_kg="5 t")
    assert text_of("diff", thesis_result, respelt) == (0, "The inputs and results are the same.\n")
