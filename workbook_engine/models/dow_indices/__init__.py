"""Dow's screening indices, and whether they call for a fuller study."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, Input, Model
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import maximum, where
from workbook_engine.models.dow_indices import exposure, fire_index
from workbook_engine.models.shared import air, material, plan, sources

THRESHOLD = Input(
    "study_threshold",
    "Index that calls for a fuller study",
    "T",
    "",
    POSITIVE,
    100,
    "Behari and Noga (2017) take 100 for both.",
)


def define(calc: Calculation) -> None:
    weather = air.Air(calc)
    substance = material.Material(calc, weather)
    index, radius = fire_index.fire_index_steps(calc, substance, weather)
    zones = {"Exposure": (radius, "F&EI: equipment within it is exposed to a fire or explosion.")}
    highest: Value = index
    if calc.has(exposure.ERPGS[1]) | calc.has(exposure.HOLE) | calc.has(exposure.AIRBORNE):
        chemical, distances = exposure.exposure_steps(calc, substance, weather)
        zones |= distances
        highest = maximum(index, chemical)
    else:
        calc.caution(
            "Without an ERPG-2 value and a hole size there is no Chemical Exposure Index, so the verdict leaves "
            "toxicity out."
        )

    calc.heading("Verdict")
    verdict = where(highest > calc.input(THRESHOLD), "Fuller study needed", "Screening is enough")
    calc.headline(calc.step("verdict", "Verdict", "", "", verdict, sources.BEHARI), compare=True)
    table = calc.table("zones", "Screening distances", len(zones), summary=True)
    table.column("zone", "Zone", "", "", list(zones))
    table.column("distance_m", "Distance", "x", "m", [distance for distance, _ in zones.values()])
    table.column("meaning", "Meaning", "", "", [meaning for _, meaning in zones.values()])
    plan.plan_chart(
        calc, "Screening distances", [(name, plan.circle(distance)) for name, (distance, _) in zones.items()]
    )


MODEL = Model(
    "dow_indices",
    "Dow indices",
    "The Fire and Explosion Index and the Chemical Exposure Index: a first screening of a unit.",
    {
        "The unit": (*material.IDENTITY, *fire_index.UNIT_FIELDS, material.STORAGE_TEMPERATURE),
        "General process hazards: penalties": fire_index.GENERAL,
        "Special process hazards: penalties": fire_index.SPECIAL,
        "Chemical exposure": (*exposure.FIELDS, THRESHOLD),
        "Weather": air.WEATHER,
        "Known values, in place of calculated ones": (
            *fire_index.OVERRIDES,
            exposure.AIRBORNE,
            material.HEAT_OF_COMBUSTION,
        ),
    },
    define,
    limitations=(
        "The indices rank units. Their distances are no substitute for a consequence model.",
        "The guides were read at second hand. Loss control credits are left out.",
    ),
)
