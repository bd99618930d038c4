"""A site of 200 items, against evaluating each footprint over the whole grid."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from benchmarks.measuring import Figure, at_least, at_most, best_time, python
from workbook_engine.risk import event_tree, schema
from workbook_engine.risk.assessment import SitePlan
from workbook_engine.risk.consequences import Effects, Release
from workbook_engine.risk.lethality import UNPROTECTED, Hazard
from workbook_engine.risk.site import Array
from workbook_engine.templates import definition

_SIDE, _STEP, _PLOT, _SECTORS = 500, 4, 150, 12
_KINDS: list[dict[str, Any]] = [
    {"type": "pressure_vessel", "substance": "propane", "inventory_kg": 20_000, "relief_pressure_barg": 17},
    {"type": "pump", "substance": "propane", "inventory_kg": 20_000, "diameter_mm": 50, "gauge_pressure_bar": 9},
    {"type": "atmospheric_tank", "substance": "toluene", "inventory_kg": 80_000, "liquid_head_m": 5},
    {"type": "pressure_vessel", "substance": "methane", "phase": "gas", "inventory_kg": 3000, "gauge_pressure_bar": 40},
]


def sheets_of(count: int) -> dict[str, Any]:
    """The site template's weather and people round `count` items, no two of one size."""
    random = np.random.default_rng(1)
    places = np.concatenate([[[-_PLOT, -_PLOT], [_PLOT, _PLOT]], random.uniform(-_PLOT, _PLOT, (count - 2, 2))])
    items = []
    for number, (x, y) in enumerate(places.tolist()):
        item: dict[str, Any] = _KINDS[number % len(_KINDS)] | {"tag": f"I{number}", "x_m": x, "y_m": y}
        sizes = {key: item[key] * random.uniform(0.5, 1.5) for key in ("inventory_kg", "diameter_mm") if key in item}
        items.append(item | sizes)
    grid = {"grid_step_m": _STEP, "grid_margin_m": (_SIDE - 1) * _STEP / 2 - _PLOT}
    sheets: dict[str, Any] = definition("site")["site"]
    return sheets | {"Site": grid, "Equipment": items, "Routes": [], "Scenarios": []}


def assess(count: int) -> None:
    plan = SitePlan(schema.site_input(sheets_of(count)))
    assert (len(plan.site.east), len(plan.site.north)) == (_SIDE, _SIDE)
    plan.assess()


def _hazards(effects: Effects) -> list[Hazard]:
    assert effects.at_once is not None
    return [effects.at_once[1], *effects.clouds, *effects.late_fires]


def _chance(hazard: Hazard, offsets: Array, towards: Any) -> Array:
    bearing = np.abs((np.degrees(np.arctan2(offsets[0], offsets[1])) - towards + 180) % 360 - 180)
    return np.asarray(hazard.at(np.hypot(offsets[0], offsets[1]), bearing)[UNPROTECTED])


def _naive_seconds_an_item(plan: SitePlan) -> float:
    """One weather and sector is timed. Day and night share a footprint, and a round one is evaluated only once."""
    site, seconds = plan.site, 0.0
    weathers, grid = site.rows(schema.WEATHER), np.array(np.meshgrid(site.east, site.north))
    for scenario in plan.scenarios:
        for hazard in _hazards(Release(site, scenario, weathers[2], {}).effects):
            once = best_time(partial(_chance, hazard, grid - scenario.item.course[0][:, None, None], 30), 2)
            seconds += once * (1 if hazard.outline == "round" else len(weathers) * _SECTORS)
    return seconds / len(site.items)


def _both_ways(sheets: dict[str, Any]) -> tuple[Array, Array]:
    """The risk at sampled nodes of the grid, and that from each footprint evaluated there every 0.2° of the wind."""
    names = [scenario.name for scenario in SitePlan(schema.site_input(sheets)).scenarios]
    lit = [{"name": name, "delayed_ignition_probability": 0.5} for name in names]
    plan = SitePlan(schema.site_input(sheets | {"Scenarios": lit, "Congested areas": []}))
    site, findings = plan.site, plan.assess()._findings
    grid = findings.field.grid
    rows, columns = np.random.default_rng(1).choice(np.argwhere(grid > 1e-8), 100).T
    nodes, towards = np.array([site.east[columns], site.north[rows]]), np.arange(1800) / 5 - 0.4
    naive = np.zeros(len(rows))
    for outcome in findings.outcomes:
        offsets = (nodes - outcome.scenario.item.course[0][:, None])[..., None]
        late = outcome.branches[event_tree.FLASH_FIRE] + outcome.branches[event_tree.EXPLOSION]
        for weather, winds in zip(site.rows(schema.WEATHER), site.winds, strict=True):
            effects = Release(site, outcome.scenario, weather, {}).effects
            first, *later = (_chance(hazard, offsets, towards) for hazard in _hazards(effects))
            risk = outcome.scenario.frequency * outcome.immediate * first + late * np.max(later, axis=0)
            naive += risk @ np.repeat(winds.sum(axis=0) / 5, 5)
    return grid[rows, columns], naive


def measure() -> Iterator[Figure]:
    few, many = (python(f"from benchmarks.site_risk import assess; assess({count})") for count in (20, 200))
    sample = sheets_of(len(_KINDS))
    naive = 200 * _naive_seconds_an_item(SitePlan(schema.site_input(sample)))
    basis = f"{many.seconds:.0f} s against {naive:,.0f} s"
    yield at_least("Site of 200 items, against whole-grid footprints", naive / many.seconds, 50, "times faster", basis)
    ours, theirs = _both_ways(sample)
    errors = 100 * np.abs(ours - theirs)
    yield at_most("Its differences from them, summed over 100 nodes", errors.sum() / theirs.sum(), 1, "% of the risk")
    errors /= theirs
    spread = f"median {np.median(errors):.2f} %, worst {errors.max():.0f} %, {np.sum(errors <= 1)} within 1 %"
    yield Figure("The same, node by node", spread)
    yield at_most("Its memory", many.megabytes, 1000, "MB")
    yield at_most("200 items against 20", many.seconds / few.seconds, 11, "times the time")
