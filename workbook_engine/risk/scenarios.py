"""The ways in which each item can lose its contents, and how often."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, cast

from workbook_engine.calc.expression import Value
from workbook_engine.errors import InputError, Problem, suggestion
from workbook_engine.risk import schema
from workbook_engine.risk.checking import Row
from workbook_engine.risk.site import Item, Site

LONGEST_RELEASE = 1800.0
HOURS_IN_A_YEAR = 8760
_VESSEL_LEAK_MM, _LARGEST_LEAK_MM = 10, 50


@dataclass(frozen=True, eq=False)
class Scenario:
    """A "rupture" is sudden. `rate` is the row that gives the frequency: generic, or the user's own.

    `changes` is the user's row for it, if any. `isolation` is None where none is credited.
    """

    name: str
    item: Item
    release: str
    hole_mm: float | None
    rate: Row | None
    changes: Row | None = None
    isolation: Literal["works", "fails"] | None = None

    @property
    def is_generic(self) -> bool:
        return self.rate is not self.changes

    @property
    def length(self) -> float:
        """The multiple of a generic frequency that the item's size calls for."""
        return self.item.length if self.is_generic and self.item.row["type"] == "pipe" else 1.0

    @property
    def duration(self) -> float:
        return self.item.row["isolation_time_s"] if self.isolation == "works" else LONGEST_RELEASE

    def frequency_from(self, rate: Value, length: Value, hours: Value, failure: Value) -> Value:
        whole = rate * length * hours / HOURS_IN_A_YEAR if self.is_generic else rate
        return whole if self.isolation is None else whole * (failure if self.isolation == "fails" else 1 - failure)

    @property
    def frequency(self) -> float:
        assert self.rate is not None
        row = self.item.row
        factors = self.length, row["hours_per_year"], row["isolation_failure_probability"]
        return cast(float, self.frequency_from(self.rate["frequency_per_year"], *factors))

    def chosen(self, key: str) -> float | None:
        return self.changes[key] if self.changes else None


def make_scenarios(site: Site) -> list[Scenario]:
    """Raises `InputError` for a change that fits no scenario, or a frequency that is not known."""
    problems: list[Problem] = []
    generic = {(row["type"], row["release"]): row for row in site.rows(schema.FREQUENCIES)}
    made = {
        f"{item.tag} {name}".casefold(): Scenario(
            f"{item.tag} {name}", item, release, hole, generic.get((_frequency_class(item), rate))
        )
        for item in site.items.values()
        for name, release, hole, rate in _standard(item, site.settings["scenario_set"], problems)
    }
    for row in site.rows(schema.SCENARIOS):
        if scenario := _changed(made.get(row["name"].casefold()), row, site, [s.name for s in made.values()], problems):
            made[row["name"].casefold()] = scenario
    scenarios = [s for s in made.values() if s.changes is None or s.changes["include"] == "yes"]
    for scenario in scenarios:
        if scenario.rate is None:
            message = (
                f'"{scenario.name}" has no frequency. Add a row for {_frequency_class(scenario.item)} to the '
                "sheet Frequencies."
            )
            problems.append(scenario.item.row.problem("type", message))
    if not scenarios and not problems:
        problems.append(
            site.settings.problem(
                "scenario_set", "No scenario is left. Choose a set, or add one on the sheet Scenarios."
            )
        )
    if problems:
        raise InputError(problems)
    return [split for scenario in scenarios for split in _with_isolation(scenario)]


def _frequency_class(item: Item) -> str:
    if item.row["type"] != "pipe":
        return str(item.row["type"])
    bore = item.row["diameter_mm"]
    return "pipe_under_75mm" if bore < 75 else "pipe_75_to_150mm" if bore <= 150 else "pipe_over_150mm"


def _standard(item: Item, chosen: str, problems: list[Problem]) -> list[tuple[str, str, float | None, str]]:
    """Each scenario's name, release and hole, and the release whose generic frequency it takes."""
    bore, is_vessel = item.row["diameter_mm"], item.row["type"] in schema.VESSELS
    rupture = ("rupture", "rupture", None, "rupture")
    if chosen == "none":
        return []
    if chosen == "purple_book":
        if is_vessel:
            return [
                rupture,
                ("ten-minute release", "ten_minute", None, "ten_minute"),
                ("leak", "hole", _VESSEL_LEAK_MM, "leak"),
            ]
        return [("rupture", "hole", bore, "rupture"), ("leak", "hole", min(bore / 10, _LARGEST_LEAK_MM), "leak")]
    if bore is None:
        problems.append(
            item.row.problem("diameter_mm", "The World Bank's scenarios need the bore of the largest connection.")
        )
        return []
    holes = [
        ("100 % hole", "hole", bore, "ten_minute" if is_vessel else "rupture"),
        ("20 % hole", "hole", bore / 5, "leak"),
    ]
    return [rupture, *holes] if is_vessel else [*holes]


def _changed(
    standard: Scenario | None, row: Row, site: Site, names: list[str], problems: list[Problem]
) -> Scenario | None:
    if standard is None:
        missing = [key for key in ("equipment", "release", "frequency_per_year") if row[key] is None]
        if missing:
            message = (
                f'No scenario is called "{row["name"]}".{suggestion(row["name"], names)} A further one needs: '
                f"{', '.join(missing)}."
            )
            problems.append(row.problem("name", message))
            return None
        standard = Scenario(row["name"], site.items[row["equipment"]], row["release"], None, row)
    if row["equipment"] not in (None, standard.item.tag):
        problems.append(
            row.problem(
                "equipment",
                f'"{standard.name}" belongs to {standard.item.tag}. Clear this cell, or give the scenario another '
                "name.",
            )
        )
    release, hole = row["release"] or standard.release, row["hole_diameter_mm"] or standard.hole_mm
    if release == "rupture" and standard.item.row["type"] not in schema.VESSELS:
        release, hole = "hole", row["hole_diameter_mm"] or standard.item.row["diameter_mm"]
    if (release == "hole") != (hole is not None) and (release == "hole" or row["hole_diameter_mm"]):
        problems.append(
            row.problem("hole_diameter_mm", 'A hole\'s diameter goes with the release "hole", and only with that.')
        )
    rate = standard.rate if row["frequency_per_year"] is None else row
    return replace(standard, release=release, hole_mm=hole, rate=rate, changes=row)


def _with_isolation(scenario: Scenario) -> Iterator[Scenario]:
    if scenario.release != "hole" or scenario.item.row["isolation_time_s"] is None:
        yield scenario
    else:
        yield replace(scenario, isolation="works")
        yield replace(scenario, name=f"{scenario.name}, not isolated", isolation="fails")
