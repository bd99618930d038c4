"""For each model, example inputs with edits that the sheet must follow."""

from itertools import zip_longest

import pytest

from workbook_engine.models import find_model

_WEATHER_EDITS = {"wind_speed_m_s": 9, "air_temperature_c": 5, "relative_humidity_pct": 30}

EXAMPLES = {
    "pool_fire": [
        (
            {
                "substance": "lpg",
                "mass_kg": 5000,
                "storage_temperature_c": 25,
                "bund_length_m": 30,
                "bund_width_m": 20,
                "receiver_distance_m": 90,
            },
            _WEATHER_EDITS
            | {
                "mass_kg": 9000,
                "storage_temperature_c": -10,
                "propane_share_pct": 90,
                "receiver_distance_m": 35,
                "receiver_height_m": 1.5,
                "zone_2_flux_kw_m2": 8,
                "ignition_delay_s": 10,
            },
        ),
        (
            {"substance": "gasoline", "release_rate_kg_s": 5, "mass_kg": 3000, "receiver_distance_m": 3},
            {"release_rate_kg_s": 40, "wind_speed_m_s": 0, "receiver_bearing_deg": 130, "receiver_distance_m": 50},
        ),
    ],
    "gas_leak": [
        (
            {
                "substance": "natural gas",
                "pressure_bara": 19,
                "hole_diameter_mm": 60,
                "pipe_diameter_mm": 300,
                "receiver_distance_m": 70,
            },
            _WEATHER_EDITS
            | {
                "pressure_bara": 1.5,
                "release_angle_deg": 60,
                "receiver_bearing_deg": 30,
                "hole_diameter_mm": 150,
                "air_pressure_kpa": 90,
            },
        ),
        ({"substance": "ethylene", "pressure_bara": "200 psig", "hole_diameter_mm": "1 in"}, {"air_pressure_kpa": 70}),
        (
            {"substance": "hydrogen", "release_rate_kg_s": 2, "receiver_distance_m": 10},
            {"release_rate_kg_s": 0.3, "release_angle_deg": 170},
        ),
    ],
    "liquid_leak": [
        (
            {
                "substance": "propane",
                "hole_diameter_mm": 25,
                "liquid_head_m": 2,
                "tank_diameter_m": 3,
                "flow_path_length_m": 0.05,
                "receiver_distance_m": 50,
                "bund_length_m": 20,
                "bund_width_m": 15,
                "tank_length_m": 9,
            },
            _WEATHER_EDITS
            | {"hole_diameter_mm": 60, "liquid_head_m": 3, "flow_path_length_m": 0.5, "isolation_time_s": 120},
        ),
        (
            {"substance": "butane", "hole_diameter_mm": 20, "storage_temperature_c": 20},
            {"storage_temperature_c": -10, "liquid_head_m": 4},
        ),
        (
            {"substance": "ammonia", "hole_diameter_mm": 10, "mass_kg": 900, "receiver_distance_m": 40},
            {"mass_kg": 50, "wind_speed_m_s": 0},
        ),
    ],
    "dispersion": [
        (
            {"substance": "lng", "vapour_rate_kg_s": 90, "duration_s": 150, "receiver_distance_m": 200},
            {"vapour_rate_kg_s": 20, "duration_s": 20, "wind_speed_m_s": 1.5, "receiver_bearing_deg": 20},
        ),
        (
            {
                "substance": "natural gas",
                "hydrogen_sulphide_pct": 10,
                "vapour_rate_kg_s": 20,
                "source_temperature_c": 10,
                "receiver_distance_m": 90,
            },
            {"source_temperature_c": -150, "hydrogen_sulphide_pct": 30},
        ),
        (
            {"substance": "chlorine", "mass_kg": 900, "receiver_distance_m": 300},
            {"mass_kg": 0.002, "wind_speed_m_s": 15, "receiver_distance_m": 2},
        ),
        (
            {"substance": "lpg", "mass_kg": 5000, "target_concentration_pct": 0.3, "receiver_distance_m": 30},
            {"mass_kg": 90, "receiver_bearing_deg": 160},
        ),
    ],
    "fireball": [
        (
            {
                "substance": "lpg",
                "mass_kg": 20_000,
                "relief_pressure_barg": 17,
                "vapour_volume_m3": 10,
                "receiver_distance_m": 300,
            },
            _WEATHER_EDITS
            | {"mass_kg": 90_000, "relief_pressure_barg": 12, "receiver_distance_m": 60, "receiver_height_m": 10},
        )
    ],
    "explosion": [
        (
            {
                "substance": "propane",
                "mass_kg": 900,
                "congested_volume_m3": 5000,
                "blast_strength": 6,
                "receiver_distance_m": 80,
            },
            {
                "mass_kg": 200,
                "blast_strength": 3,
                "receiver_distance_m": 5000,
                "air_pressure_kpa": 85,
                "zone_3_overpressure_kpa": 1,
            },
        )
    ],
    "dow_indices": [
        (
            {
                "substance": "propane",
                "mass_kg": 50_000,
                "handling_penalty": 0.5,
                "relief_pressure_barg": 17,
                "gauge_pressure_bar": 8,
                "erpg2_mg_m3": 3780,
                "erpg3_mg_m3": 9000,
                "hole_diameter_mm": 50,
            },
            {"mass_kg": 900, "leakage_penalty": 0.3, "access_penalty": 0.1, "hole_diameter_mm": 10},
        )
    ],
}


def variants():
    """Each example as it is. Then the first with the second option of every choice, the third, and so on."""
    found = []
    for model, examples in EXAMPLES.items():
        found += [pytest.param(model, *example, id=f"{model}-example-{n}") for n, example in enumerate(examples)]
        choices = [f for f in find_model(model).fields.values() if hasattr(f, "options") and not f.open_ended]
        others = [[(f.key, option) for option in f.options if option != f.default] for f in choices]
        for number, chosen in enumerate(zip_longest(*others)):
            inputs, edits = examples[0]
            found.append(
                pytest.param(model, inputs | dict(filter(None, chosen)), edits, id=f"{model}-options-{number}")
            )
    for expansion in ("2D", "3D"):
        inputs, edits = EXAMPLES["explosion"][0]
        method = {
            "blast_model": "baker_strehlow_tang",
            "flame_expansion": expansion,
            "reactivity": "high",
            "congestion": "low",
        }
        found.append(pytest.param("explosion", inputs | method, edits, id=f"explosion-flame-{expansion}"))
    inputs, edits = EXAMPLES["dispersion"][3]
    found.append(
        pytest.param("dispersion", inputs | {"dispersion_model": "gaussian"}, edits, id="dispersion-passive-puff")
    )
    inputs, edits = EXAMPLES["dispersion"][2]
    found.append(pytest.param("dispersion", inputs | {"toxic_probit": "lees"}, edits, id="dispersion-lees"))
    return found
