"""A CCPS fireball's diameter is 5.8 M^(1/3), so its percentiles follow from the mass's."""

import json

import numpy as np
import pytest
from pytest import approx
from scipy.stats import norm

from tests.support import spreadsheets as sheets
from tests.support.examples import EXAMPLES
from tests.support.studies import THESIS, command
from workbook_engine import InputError, run
from workbook_engine.forms import Form, StudyInput
from workbook_engine.json_output import study_json
from workbook_engine.models import find_model
from workbook_engine.study import Study
from workbook_engine.uncertainty.given import UncertaintyInput

BULLET = {"substance": "propane", "fireball_model": "ccps", "mass_kg": 8000, "relief_pressure_barg": 17}
SHARES = np.array([0.05, 0.25, 0.5, 0.75, 0.95])
Z = norm.ppf(SHARES)
MASS = {"key": "mass_kg", "low": 1000, "high": 27_000}


def study(*rows, model="fireball", inputs=BULLET, **settings):
    forms = [Form.of(find_model(model), {"Case": inputs})]
    return Study(StudyInput({}, forms, uncertainty=UncertaintyInput.of(rows, **settings)), [])


def table(result, name, key="fireball_diameter_m"):
    frame = result.uncertainty["Case"].tables[name]
    return frame[frame["result"] == key]


def percentiles(result, key="fireball_diameter_m"):
    return table(result, "percentiles", key)[["p5", "p25", "p50", "p75", "p95"]].to_numpy(float)[0]


@pytest.mark.parametrize(
    ("row", "masses"),
    [
        (MASS, 1000 + 26_000 * SHARES),
        (MASS | {"low": 1, "high": "27000 kg", "unit": "t"}, 1000 + 26_000 * SHARES),
        (MASS | {"distribution": "log_uniform"}, 1000 * 27**SHARES),
        (MASS | {"distribution": "triangular", "mode": 27_000}, 1000 + 26_000 * np.sqrt(SHARES)),
        (MASS | {"distribution": "triangular", "low": 8000}, 27_000 - 19_000 * np.sqrt(1 - SHARES)),
        (MASS | {"distribution": "lognormal"}, 1000 * 27 ** (0.5 + Z / Z[-1] / 2)),
        (MASS | {"distribution": "normal", "low": 20_000}, 23_500 + 3500 * Z / Z[-1]),
        ({"key": "mass_kg", "distribution": "normal", "mean": 9000, "standard_deviation": 900}, 9000 + 900 * Z),
        (
            {"key": "mass_kg", "distribution": "lognormal", "mean": 9000, "standard_deviation": 9000},
            9000 / np.sqrt(2) * np.exp(np.sqrt(np.log(2)) * Z),
        ),
    ],
)
def test_percentiles_of_every_distribution(row, masses):
    assert percentiles(study(row)) == approx(5.8 * masses ** (1 / 3), rel=0.003)


def test_two_inputs_combine_independently():
    """The emissive power goes as radiant fraction over duration, so two lognormals give a lognormal."""
    rows = [
        {"key": "radiant_fraction", "distribution": "lognormal", "low": 0.2, "high": 0.4},
        {"key": "fireball_duration_s", "distribution": "lognormal", "low": 5, "high": 15},
    ]
    result = study(*rows, samples=20_000)
    median = np.sqrt(0.08) * 8000 * 46_338 / (np.pi * 116**2 * np.sqrt(75))
    spread = np.hypot(np.log(2), np.log(3)) / 2 / Z[-1]
    assert percentiles(result, "emissive_power_kw_m2") == approx(median * np.exp(spread * Z), rel=0.01)
    tornado = table(result, "tornado", "emissive_power_kw_m2")
    assert list(tornado["input"]) == ["fireball_duration_s", "radiant_fraction"]
    assert list(tornado["result_high"] / tornado["result_low"]) == approx([1 / 3, 2])


def test_mean_and_exceedance():
    result = study(MASS)
    assert table(result, "percentiles")["mean"].item() == approx(5.8 * 0.75 * (30**4 - 10**4) / 26_000, rel=1e-4)
    curve = table(result, "exceedance")
    assert list(curve["exceeded_pct"]) == approx(list(100 * (27_000 - (curve["value"] / 5.8) ** 3) / 26_000), abs=0.1)


def test_a_sweep():
    sweep = study(MASS | {"distribution": "sweep"}).uncertainty["Case"].tables["sweep"]
    assert list(sweep["fireball_diameter_m"]) == approx(5.8 * np.linspace(1000, 27_000, 21) ** (1 / 3))


def test_a_standard_deviation_in_fahrenheit_takes_no_offset():
    row = {"key": "air_temperature_c", "distribution": "normal", "unit": "°F", "mean": 50, "standard_deviation": 9}
    assert table(study(row), "tornado")["input_high"].item() == approx(10 + 5 * Z[-1])


def test_refused_samples_are_counted_and_shown(tmp_path):
    result = study(MASS | {"low": -9000})
    spread = result.uncertainty["Case"]
    assert (spread.refused, spread.tables["refused"]["samples"].sum()) == (500, 500)
    assert "refused 500 of 2,000" in spread.warnings[0]
    assert table(result, "tornado")["refused_low"].item()
    assert percentiles(result) == approx(5.8 * (27_000 * SHARES) ** (1 / 3), rel=0.003)
    result.save(path := tmp_path / "result.xlsx")
    assert any(s == "Summary" and "500 were refused" in str(v) for (s, _), v in sheets.cells(path).items())


def test_the_seed_decides_the_samples():
    assert study_json(study(MASS, seed=7)) == study_json(study(MASS, seed=7))
    assert not np.array_equal(percentiles(study(MASS, seed=7)), percentiles(study(MASS, seed=8)))


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (MASS | {"key": "mas_kg"}, 'Did you mean "mass_kg"'),
        (MASS | {"key": "substance"}, "is not a number"),
        (MASS | {"case": "Other"}, "There is no case"),
        (MASS | {"high": 10}, "High must be above Low"),
        (MASS | {"mean": 10}, "takes Low and High"),
        (MASS | {"unit": "m"}, "unit"),
        (MASS | {"distribution": "lognormal", "low": 0}, "above 0"),
        (MASS | {"distribution": "triangular", "high": 2000}, "must lie from Low to High"),
        (MASS | {"low": -2, "high": -1}, "refuses every sample"),
    ],
)
def test_mistakes(row, words):
    with pytest.raises(InputError, match=words):
        study(row)


@pytest.mark.parametrize("model", ["thesis_pool_fire", *EXAMPLES])
def test_every_model_at_a_range_of_no_width_gives_its_own_results(model):
    inputs = THESIS if model == "thesis_pool_fire" else EXAMPLES[model][0][0]
    key, value = next((key, value) for key, value in inputs.items() if not isinstance(value, str) and value > 0)
    rows = [{"key": key, "low": value, "high": value * (1 + 1e-9), "distribution": d} for d in ("uniform", "sweep")]
    result = study(*rows, model=model, inputs=inputs, samples=20)
    found = result.uncertainty["Case"].tables["percentiles"][["base", "p50"]].fillna(0).to_numpy(float)
    assert found[:, 1] == approx(found[:, 0], rel=1e-5)
    assert result._book().to_bytes()


@pytest.mark.parametrize(("sheet", "address"), [("Uncertainty", "E11"), ("Fireball", None)])
def test_the_workbook_is_read_back_verified_and_notices_edits(sheet, address, tmp_path):
    result = study(MASS, MASS | {"distribution": "sweep"})
    result.save(path := tmp_path / "result.xlsx")
    assert json.loads(study_json(run(path))) == json.loads(study_json(result))
    assert command("verify", sheets.convert([path], tmp_path / "saved")[0]).status == 0

    def change(book):
        (book[sheet][address] if address else sheets.form_cell(book[sheet], "relief_pressure_barg")).value = 15

    edited = sheets.edit(path, tmp_path / "edited.xlsx", change)
    assert sheets.by_formualizer(edited)["Uncertainty results", "J1"] == "run again"
    assert b"Only inputs were edited" in command("verify", edited).output
