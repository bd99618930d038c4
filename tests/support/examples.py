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
    ]
}


def variants():
    """Each example as it is. Then the first with the second option of every choice, the third, and so on.

    An example that names a choice keeps it, so that methods which need their own inputs get their own example.
    """
    found = []
    for model, examples in EXAMPLES.items():
        found += [pytest.param(model, *example, id=f"{model}-example-{n}") for n, example in enumerate(examples)]
        named = {key for inputs, _ in examples for key in inputs}
        choices = [f for f in find_model(model).fields.values() if hasattr(f, "options") and f.key not in named]
        others = [[(f.key, option) for option in f.options if option != f.default] for f in choices]
        for number, chosen in enumerate(zip_longest(*others)):
            inputs, edits = examples[0]
            found.append(
                pytest.param(model, inputs | dict(filter(None, chosen)), edits, id=f"{model}-options-{number}")
            )
    return found
