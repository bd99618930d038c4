"""A site's findings as results, tables and warnings."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

import numpy as np

from workbook_engine.calc.declarations import UNCONFIRMED
from workbook_engine.risk import event_tree, schema, societal
from workbook_engine.risk.checking import Row
from workbook_engine.risk.contours import Contour
from workbook_engine.risk.domino import HEAT, Domino
from workbook_engine.risk.exposure import Outcome
from workbook_engine.risk.individual import RiskField
from workbook_engine.risk.site import Array, Site
from workbook_engine.risk.societal import Lines, Toll

Columns = dict[str, list[Any]]
LIKELIHOOD_KEYS = tuple(f"likelihood_{n}_per_year" for n in (2, 3, 4))
HARM_KEYS = tuple(f"harm_{n}_fatalities" for n in (2, 3, 4))


@dataclass(frozen=True)
class Event:
    """One toll of one outcome of one scenario."""

    outcome: Outcome
    branch: str
    toll: Toll

    @property
    def frequency(self) -> float:
        return self.outcome.branches[self.branch] * self.toll.chance


@dataclass(frozen=True)
class Ranked:
    outcome: Outcome
    harmful_frequency: float
    loss_of_life: float

    @property
    def mean_deaths(self) -> float:
        return self.loss_of_life / self.harmful_frequency if self.harmful_frequency else 0.0


@dataclass(frozen=True)
class Findings:
    """The field's points are the named ones, then the population's centres, then the `fence`'s."""

    site: Site
    outcomes: list[Outcome]
    worker_hours: float
    field: RiskField
    contours: list[Contour]
    fence: Array
    dominoes: list[Domino]

    @cached_property
    def events(self) -> list[Event]:
        """The deadliest first."""
        events = [Event(o, branch, toll) for o in self.outcomes for branch, tolls in o.tolls.items() for toll in tolls]
        return sorted(events, key=lambda event: -event.toll.fatalities)

    @cached_property
    def exceedances(self) -> list[float]:
        return list(accumulate(event.frequency for event in self.events))

    @cached_property
    def ranking(self) -> list[Ranked]:
        losses: dict[str, float] = defaultdict(float)
        for event in self.events:
            losses[event.outcome.scenario.name] += event.frequency * event.toll.fatalities
        ranked = [
            Ranked(o, sum(f for name, f in o.branches.items() if name != event_tree.NOTHING), losses[o.scenario.name])
            for o in self.outcomes
        ]
        return sorted(ranked, key=lambda each: -each.loss_of_life)

    @cached_property
    def loss_of_life(self) -> float:
        return sum(event.frequency * event.toll.fatalities for event in self.events)

    @cached_property
    def worker_loss_of_life(self) -> float:
        return sum(event.frequency * event.toll.workers for event in self.events)

    @property
    def lines(self) -> Lines:
        return societal.criterion_lines(self.site.criteria)

    @cached_property
    def highest_line(self) -> float:
        """The frequency at one death of the criterion line that just touches the curve."""
        corners = np.array(self.exceedances), np.array([event.toll.fatalities for event in self.events])
        return float(np.max(np.asarray(societal.line_through(*corners, self.lines.slope, self.lines.least)), initial=0))

    @cached_property
    def at_points(self) -> Array:
        return np.asarray(np.sum([outcome.at_points for outcome in self.outcomes], axis=0))

    @property
    def places(self) -> list[Row]:
        return self.site.rows(schema.POINTS) + self.site.rows(schema.POPULATION)

    @cached_property
    def worst_post(self) -> int | None:
        """Which of the field's points has the highest risk on the boundary."""
        return len(self.places) + int(np.argmax(self.at_points[len(self.places) :])) if len(self.fence) else None

    def individual_verdict(self, risk: float, group: str) -> str:
        criteria = self.site.criteria
        return str(societal.verdict(risk, criteria[limit_key(group)], criteria["negligible_per_year"]))

    def matrix_cell(self, ranked: Ranked) -> tuple[Any, Any]:
        criteria = self.site.criteria
        return (
            societal.level(ranked.harmful_frequency, *(criteria[key] for key in LIKELIHOOD_KEYS)),
            societal.level(ranked.mean_deaths, *(criteria[key] for key in HARM_KEYS)),
        )


def limit_key(group: str) -> str:
    return "worker_limit_per_year" if group == "workers" else "public_limit_per_year"


def site_results(findings: Findings) -> dict[str, Any]:
    post, hours = findings.worst_post, findings.worker_hours
    east, north = (None, None) if post is None else map(float, findings.fence[post - len(findings.places)])
    boundary = None if post is None else float(findings.at_points[post])
    has_people = bool(findings.site.rows(schema.POPULATION))
    return {
        "potential_loss_of_life_per_year": float(findings.loss_of_life),
        "worker_loss_of_life_per_year": float(findings.worker_loss_of_life),
        "far": societal.fatal_accident_rate(findings.worker_loss_of_life, hours) if hours else None,
        "most_fatalities": max((event.toll.fatalities for event in findings.events if event.frequency), default=0.0),
        "societal_verdict": societal.verdict(findings.highest_line, findings.lines.upper, findings.lines.lower)
        if has_people
        else None,
        "highest_individual_risk_per_year": float(findings.field.grid.max()),
        "boundary_risk_per_year": boundary,
        "boundary_risk_x_m": east,
        "boundary_risk_y_m": north,
        "boundary_verdict": None if boundary is None else findings.individual_verdict(boundary, "public"),
    }


def _columns(keys: str, rows: Any) -> Columns:
    rows = list(rows)
    return {key: [row[index] for row in rows] for index, key in enumerate(keys.split())}


def site_tables(findings: Findings) -> dict[str, Columns]:
    events, post = findings.events, findings.worst_post
    curve = {
        event.toll.fatalities: total for event, total in zip(events, findings.exceedances, strict=True) if total > 0
    }
    cells = [findings.matrix_cell(ranked) for ranked in findings.ranking]

    def share(part: float, whole: float) -> float | None:
        return float(100 * part / whole) if whole else None

    return {
        "fn_curve": _columns("fatalities frequency_per_year", sorted(curve.items())),
        "outcomes": _columns(
            "scenario outcome frequency_per_year fatalities worker_fatalities",
            (
                (e.outcome.scenario.name, e.branch, e.frequency, e.toll.fatalities, e.toll.workers)
                for e in events
                if e.frequency
            ),
        ),
        "event_trees": _columns(
            "scenario outcome frequency_per_year",
            ((o.scenario.name, *branch) for o in findings.outcomes for branch in o.branches.items()),
        ),
        "scenarios": _columns(
            "scenario frequency_per_year loss_of_life_per_year loss_of_life_pct boundary_risk_pct reach_m "
            "likelihood harm",
            (
                (
                    r.outcome.scenario.name,
                    r.outcome.scenario.frequency,
                    r.loss_of_life,
                    share(r.loss_of_life, findings.loss_of_life),
                    None if post is None else share(r.outcome.at_points[post], findings.at_points[post]),
                    r.outcome.reach,
                    *cell,
                )
                for r, cell in zip(findings.ranking, cells, strict=True)
            ),
        ),
        "points": _columns(
            "name group x_m y_m risk_per_year verdict",
            (
                (
                    row["name"],
                    row["group"],
                    row["x_m"],
                    row["y_m"],
                    float(risk),
                    findings.individual_verdict(float(risk), row["group"]),
                )
                for row, risk in zip(findings.places, findings.at_points, strict=False)
            ),
        ),
        "contours": _columns(
            "risk_per_year reach_m area_m2 leaves_grid",
            ((c.level, c.reach, c.region.area, c.leaves_grid) for c in findings.contours),
        ),
        "risk_matrix": _columns(
            "likelihood harm scenarios",
            ((row, column, cells.count((row, column))) for row in range(1, 5) for column in range(1, 5)),
        ),
        "domino": _columns(
            "source target scenario distance_m flux_kw_m2 overpressure_kpa",
            (
                (d.source, d.target, d.scenario, d.distance, *((d.load, None) if d.effect == HEAT else (None, d.load)))
                for d in findings.dominoes
            ),
        ),
    }


def site_warnings(findings: Findings) -> list[str]:
    site = findings.site
    margin = site.settings.place("grid_margin_m")
    warnings = [
        f"The {c.level:.0e} a year contour leaves the grid, so its reach and area are too small. Raise the margin "
        f"at {margin}."
        for c in findings.contours
        if c.leaves_grid
    ]
    for sheet, loss in (
        (schema.POPULATION, "there is no societal risk"),
        (schema.BOUNDARY, "there is no risk on the boundary"),
        (schema.CONGESTION, "explosions make no blast"),
        (schema.IGNITION_SOURCES, "clouds are lit only by the public and by a background chance"),
    ):
        if not site.rows(sheet):
            warnings.append(f"The sheet {sheet.title} is empty, so {loss}.")
    unchecked = [
        field.label
        for key, field in schema.CRITERIA.fields.items()
        if UNCONFIRMED in field.help and site.criteria[key] == field.default
    ]
    rates = {id(o.scenario.rate): o.scenario.rate for o in findings.outcomes if o.scenario.is_generic}
    unchecked += [
        f"{row['type']} {row['release']} frequency"
        for row in rates.values()
        if row and "unconfirmed" in (row["notes"] or "").casefold()
    ]
    if unchecked:
        warnings.append(f"Not checked against their sources, and open to change: {'; '.join(unchecked)}.")
    raised: dict[str, list[str]] = defaultdict(list)
    for outcome in findings.outcomes:
        for warning in outcome.warnings:
            raised[warning].append(outcome.scenario.name)
    return warnings + [
        f"{warning} ({names[0]}{f' and {len(names) - 1} more' * (len(names) > 1)})" for warning, names in raised.items()
    ]
