import pytest

from tests.support import spreadsheets as sheets
from tests.support.studies import THESIS, THESIS_SHEET, THESIS_TEMPLATE, save_result
from workbook_engine import InputError, calculate, run
from workbook_engine.inputs.units import conversion, unit_choices
from workbook_engine.models import SHEET_TITLES, find_model


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("mass_kg", "5 t", 5000),
        ("mass_kg", "5 MT", 5000),
        ("mass_kg", "5000 Kg", 5000),
        ("mass_kg", "10000lb", 4535.9237),
        ("storage_temperature_c", "77 °F", 25),
        ("storage_temperature_c", "77 deg F", 25),
        ("storage_temperature_c", "298.15 K", 25),
        ("storage_temperature_c", "25 C", 25),
        ("storage_pressure_kg_cm2", "10 kg/cm2", 10),
        ("storage_pressure_kg_cm2", "980.665 kPa", 10),
        ("latent_heat_cal_g", "102.1 cal/g", 102.1),
        ("latent_heat_cal_g", "418.4 kJ/kg", 100),
        ("specific_heat_cal_g_c", "2.092 kJ/kg K", 0.5),
        ("specific_heat_cal_g_c", "2092 J/(kg·°C)", 0.5),
        ("liquid_density_kg_m3", "0.597 g/cm3", 597),
        ("wind_speed_m_s", "36 km/h", 10),
        ("sump_width_m", "100 ft", 30.48),
        ("extinction_per_cm", "2.7 1/m", 0.027),
        ("population_per_ha", "5000 /km2", 50),
        ("flash_fraction", "25 %", 0.25),
        ("flame_tilt_rad", "45°", 0.7853981633974483),
    ],
)
def test_typed_units(key, typed, value):
    assert calculate("thesis_pool_fire", **THESIS | {key: typed}).inputs[key] == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("key", "typed", "message"),
    [
        ("mass_kg", "5000 litres", "It must be a mass"),
        ("mass_kg", "5 tons", "metric, short or long"),
        ("mass_kg", "5 kg**9**9**9", "It must be a mass"),
        ("mass_kg", "5 to 6", "It must be a mass"),
        ("mass_kg", "5 (kg", "It must be a mass"),
        ("flash_fraction", "0.2 rad", "without a unit"),
        ("storage_pressure_kg_cm2", "1 mPa", "megapascals"),
        ("vapour_pressure_kg_cm2", "3 barg", "cannot be a gauge pressure"),
    ],
)
def test_wrong_or_doubtful_units_are_refused(key, typed, message):
    with pytest.raises(InputError, match=message):
        calculate("thesis_pool_fire", **THESIS | {key: typed})


@pytest.mark.parametrize("model", SHEET_TITLES)
def test_every_unit_in_a_drop_down_converts(model):
    for field in find_model(model).fields.values():
        if hasattr(field, "unit"):
            assert all(conversion(unit, field).factor > 0 for unit in unit_choices(field))


def test_the_unit_cell_converts_as_a_visible_live_step(tmp_path):
    in_tonnes = sheets.set_inputs(THESIS_TEMPLATE, tmp_path / "a.xlsx", THESIS_SHEET, column=3, mass_kg="t")
    run(sheets.set_inputs(in_tonnes, in_tonnes, THESIS_SHEET, mass_kg=5)).save(result := tmp_path / "r.xlsx")
    assert {"Quantity leaked, as entered", "Q′ · 1000", "Unit conversion"} <= set(sheets.cells(result).values())
    assert run(result).cases["LPG bullet"].inputs["mass_kg"] == 5000
    doubled = sheets.by_formualizer(sheets.set_inputs(result, tmp_path / "e.xlsx", THESIS_SHEET, mass_kg=10))
    assert any(v == pytest.approx(2 * 2895.63, abs=0.01) for (sheet, _), v in doubled.items() if sheet == "Summary")


@pytest.mark.parametrize(("edit", "shown"), [(10_000, pytest.approx(2 * 2895.63, abs=0.01)), ("6 t", "run again")])
def test_a_typed_unit_is_kept_and_its_edits_are_followed_or_flagged(edit, shown, tmp_path):
    result = save_result(tmp_path / "r.xlsx", "thesis_pool_fire", {"A": THESIS | {"mass_kg": "5 t"}})
    assert sheets.cells(result)[THESIS_SHEET, "D6"] == "5 t"
    edited = sheets.by_formualizer(sheets.set_inputs(result, tmp_path / "e.xlsx", THESIS_SHEET, mass_kg=edit))
    assert any(value == shown for (sheet, _), value in edited.items() if sheet == "Summary")
