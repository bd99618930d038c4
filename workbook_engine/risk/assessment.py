"""Running a site study from its sheets to its results."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from workbook_engine.case import data_frame
from workbook_engine.errors import InputError, Problem, suggestion
from workbook_engine.forms import Form
from workbook_engine.models import find_model
from workbook_engine.risk import schema
from workbook_engine.risk.consequences import Release
from workbook_engine.risk.contours import contours_of
from workbook_engine.risk.domino import Dominoes
from workbook_engine.risk.exposure import Exposure, Outcome
from workbook_engine.risk.individual import RiskField
from workbook_engine.risk.population import people_of
from workbook_engine.risk.results import Findings, site_results, site_tables, site_warnings
from workbook_engine.risk.scenarios import Scenario, make_scenarios
from workbook_engine.risk.schema import SiteInput
from workbook_engine.risk.site import Array, Site, check_site, positions

if TYPE_CHECKING:
    import pandas as pd

Progress = Callable[[Sequence[Scenario]], Iterable[Scenario]]
_BOUNDARY_SAMPLES = 1500


class SiteRisk:
    """The outcome of a site study: `results`, `tables` and `warnings`, as for a case."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._records = site_tables(findings)
        self.results: Mapping[str, Any] = site_results(findings)
        self.warnings = site_warnings(findings)

    @cached_property
    def tables(self) -> Mapping[str, pd.DataFrame]:
        return {name: data_frame(columns) for name, columns in self._records.items()}


class SitePlan:
    """A site that has passed its checks, and the scenarios made from it. Raises `InputError`."""

    def __init__(self, given: SiteInput) -> None:
        self.site = check_site(given)
        self.scenarios = make_scenarios(self.site)
        # The models refuse in the first weather almost all that they would in any, and that is quick to find.
        problems: dict[str, Problem] = {}
        for scenario in self.scenarios:
            try:
                Release(self.site, scenario, self.site.rows(schema.WEATHER)[0], {})
            except InputError as error:
                problems.setdefault(scenario.item.tag, _problem(scenario, error))
        if problems:
            raise InputError(problems.values())

    def assess(self, progress: Progress = iter) -> SiteRisk:
        site = self.site
        named, fence = positions(site.rows(schema.POINTS) + site.rows(schema.POPULATION)), _fence_posts(site)
        people, dominoes = people_of(site), Dominoes(site)
        field = RiskField(site.east, site.north, np.concatenate([named, fence]))
        exposure = Exposure(site, people, field, dominoes)
        outcomes: list[Outcome] = []
        for scenario in progress(self.scenarios):
            try:
                outcomes.append(exposure.add(scenario))
            except InputError as error:
                raise InputError([_problem(scenario, error)]) from error
        return SiteRisk(
            Findings(
                site, outcomes, people.worker_hours, field, contours_of(field), fence, list(dominoes.found.values())
            )
        )

    def detail_forms(self, names: Iterable[str]) -> list[Form]:
        """The cases that the site study puts to the models for these scenarios, in every weather."""
        known = {scenario.name.casefold(): scenario for scenario in self.scenarios}
        cases: dict[str, dict[str, dict[str, Any]]] = {}
        for name in names:
            if name.casefold() not in known:
                hint = (
                    suggestion(name, [scenario.name for scenario in self.scenarios])
                    or f' One is "{self.scenarios[0].name}".'
                )
                raise InputError(f'There is no scenario "{name}".{hint}')
            scenario = known[name.casefold()]
            for weather in self.site.rows(schema.WEATHER):
                for kind, probe in Release(self.site, scenario, weather, {}).effects.cases.items():
                    label = kind if kind == "fireball" else f"{weather['name']} {kind}"
                    cases.setdefault(probe.model, {}).setdefault(f"{label}, {scenario.name}", probe.inputs)
        return [Form.of(find_model(model), inputs) for model, inputs in cases.items()]


def _problem(scenario: Scenario, error: InputError) -> Problem:
    message = " ".join(problem.message for problem in error.problems)
    message = message.replace("Use the liquid_leak model", "Make its phase liquid")
    blamed = {
        "Substance": "substance",
        "Storage temperature": "temperature_c",
        "Gas pressure": "gauge_pressure_bar",
        "Gauge pressure": "liquid_head_m",
    }
    key = next(
        (key for start, key in blamed.items() if message.startswith(start)),
        "substance" if "is missing" in message else "tag",
    )
    if "is missing" in message:
        message = (
            "Not enough is known of this substance for a site study. Choose a close one from the list. "
            + message.partition(" is missing")[0]
            + " is missing."
        )
    return scenario.item.row.problem(key, f'In "{scenario.name}": {message}')


def _fence_posts(site: Site) -> Array:
    corners = positions(site.rows(schema.BOUNDARY))
    if not len(corners):
        return corners
    fence = shapely.LinearRing(corners)
    return shapely.get_coordinates(shapely.segmentize(fence, max(fence.length / _BOUNDARY_SAMPLES, 0.1)))
