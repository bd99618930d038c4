import math

import numpy as np
import openpyxl
import pytest

from tests.support.spreadsheets import cells
from tests.support.studies import THESIS, save_result
from tools.published import published_cases
from workbook_engine import InputError, calculate

PRINTED, WITH_PRINTED_DOSE = published_cases("vinothkumar_2010")
TABLE_HEADINGS = {
    "radiation": ("Distance, x (m)", "Heat radiation, I (kW/m²)"),
    "zones": ("Heat radiation, I (kW/m²)", "Distance, x (m)"),
    "dose": ("Share of the safe distance, p (%)", "Distance, x (m)", "Dose, d (kJ/m²)"),
}


def thesis(**changes):
    return calculate("thesis_pool_fire", **THESIS | changes)


def figure_in_workbook(book, case, figure):
    if not figure.table:
        return next(row[4] for row in book[case].values if row[7] == figure.key)
    headings = TABLE_HEADINGS[figure.table]
    rows = [row for sheet in book if sheet.title.startswith(case) for row in sheet.values]
    start = next(index for index, row in enumerate(rows) if row[: len(headings)] == headings)
    by = len(headings) - 2
    return next(row[by + 1] for row in rows[start:] if row[by] == figure.at)


def misses(path, case, figures):
    book = openpyxl.load_workbook(path, data_only=True)
    found = {figure: figure_in_workbook(book, case, figure) for figure in figures}
    return {figure: value for figure, value in found.items() if not abs(value - figure.printed) <= figure.within}


def test_result_workbook_holds_all_169_printed_figures(thesis_result):
    assert len(PRINTED.figures) == 169
    assert misses(thesis_result, "LPG bullet", PRINTED.figures) == {}


def test_printed_dose_as_an_override_gives_the_printed_digits(tmp_path):
    path = save_result(tmp_path / "r.xlsx", "thesis_pool_fire", {"Dose": WITH_PRINTED_DOSE.inputs})
    assert misses(path, "Dose", WITH_PRINTED_DOSE.figures) == {}
    assert "Override: the user's value" in cells(path).values()


def test_summary_owns_up_and_every_erratum_stands_beside_a_step(thesis_result):
    texts = [(sheet, text) for (sheet, _), text in cells(thesis_result).items() if isinstance(text, str)]
    assert any(sheet == "Summary" and "repeats the thesis's slips" in text for sheet, text in texts)
    for number in range(1, 13):
        assert any(sheet == "LPG bullet" and f"Erratum {number}. " in text for sheet, text in texts)


@pytest.mark.parametrize(("flash", "share"), [(0.0999, 0), (0.1, 0.1), (0.2, 0.1), (0.2001, 0.15)])
def test_entrainment_branches_and_their_edges(flash, share):
    assert thesis(flash_fraction=flash).results["entrained_mass_kg"] == pytest.approx(5000 * flash * share)


@pytest.mark.parametrize(
    ("probit", "percent"), [(5, math.exp(3.135) / 0.7843), (6, 100 - math.exp(2.135 / 0.7843)), (8.1, 100)]
)
def test_probit_branches(probit, percent):
    assert thesis(fatality_probit=probit).results["fatality_pct"] == pytest.approx(percent)


def test_ignition_caps():
    both_capped, delayed_capped = thesis(mass_kg=30_000).results, thesis(mass_kg=20_000).results
    assert both_capped["immediate_ignition_probability"] == 0.99
    assert both_capped["delayed_ignition_probability"] == pytest.approx(0.01)
    assert delayed_capped["immediate_ignition_probability"] == pytest.approx(4 * 0.1821, abs=2e-4)
    assert delayed_capped["ignition_probability"] == pytest.approx(1)


def test_still_air_has_no_tilt():
    assert thesis(wind_speed_m_s=0).results["flame_tilt_rad"] == 0


def test_a_level_that_is_never_reached_is_absent():
    distances = thesis(emissive_power_kw_m2=12).tables["zones"]["distance_m"]
    assert list(distances.isna()) == [True, False, False, False, False]


@pytest.mark.parametrize(
    ("frequency", "verdict"), [(2e-3, "Intolerable"), (2e-4, "Tolerable if ALARP"), (9e-6, "Broadly acceptable")]
)
def test_alarp_regions_at_ten_deaths(frequency, verdict):
    assert thesis(fatalities=10, fire_frequency_per_year=frequency).results["alarp_verdict"] == verdict


@pytest.mark.parametrize(
    ("override", "spared"),
    [
        ({"emissive_power_kw_m2": 60}, ["molecular_weight"]),
        ({"flash_fraction": 0.2}, ["specific_heat_cal_g_c", "storage_temperature_c"]),
        ({"flame_length_m": 50}, ["regression_rate_cm_min", "extinction_per_cm"]),
        ({"total_dose": 3000}, ["escape_speed_m_s", "air_viscosity", "sump_depth_m"]),
    ],
)
def test_an_input_that_only_overridden_steps_need_is_not_required(override, spared):
    blanks = dict.fromkeys(spared)
    assert thesis(**override, **blanks).results["far"] == thesis(**override).results["far"]
    with pytest.raises(InputError, match=f"{spared[0]}. is missing"):
        thesis(**blanks)


def test_every_numeric_step_can_be_overridden():
    for key, value in thesis().results.items():
        if isinstance(value, float) and key != "standard_scaled_wind":  # That one is at its lower limit.
            assert thesis(**{key: value * 0.99}).results[key] == value * 0.99


def test_arrays_broadcast_and_agree_with_single_cases():
    masses, widths = np.array([[4000], [30_000]]), [20, 30, 40]
    many = thesis(mass_kg=masses, sump_width_m=widths)
    one = thesis(mass_kg=30_000, sump_width_m=20)
    assert {key: value[1, 0] for key, value in many.results.items()} == pytest.approx(dict(one.results))
    zones = many.tables["zones"]
    assert list(zones[zones["case"] == 3]["distance_m"]) == pytest.approx(list(one.tables["zones"]["distance_m"]))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"storage_temperature_c": 120}, "Flash fraction comes out as 1.27.*between 0 and 1"),
        ({"storage_temperature_c": -40}, "Flash fraction comes out as -0.03"),
        ({"storage_temperature_c": 88}, "No pool forms"),
        ({"mass_kg": 300}, "No pool is left"),
        ({"mass_kg": [5000, -1]}, r"is -1 kg at index \[1\]"),
        ({"mass_kg": [1, 2], "sump_width_m": [1, 2, 3]}, "does not broadcast"),
        ({"mass_kg": float("nan")}, "finite"),
        ({"mass_kg": True}, "TRUE. It must be a number"),
        ({"frequency_constant_a": 0}, "must not be zero"),
        ({"frequency_constant_a": -1e-9}, "cannot be calculated"),
        ({"flame_lenght_m": 3}, 'Did you mean "flame_length_m"'),
        ({"flash_fraction": 1.5}, "at most 1"),
    ],
)
def test_meaningless_cases_are_refused_with_one_cause(changes, message):
    with pytest.raises(InputError, match=message) as refusal:
        thesis(**changes)
    assert len(refusal.value.problems) == 1
