"""A site whose sheets have been checked against each other."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from workbook_engine.errors import InputError, Problem, suggestion
from workbook_engine.limits import MOST_EQUIPMENT, MOST_GRID_POINTS
from workbook_engine.risk import schema
from workbook_engine.risk.checking import Row, checked_sheets
from workbook_engine.risk.schema import Sheet, SiteInput

Array = NDArray[np.float64]
PERIODS = ("day", "night")
DIRECTIONS = 360
_SUM_TOLERANCE = 0.1


@dataclass(frozen=True, eq=False)
class Item:
    """`course` is a pipe's corners, or one position."""

    row: Row
    course: Array

    @property
    def tag(self) -> str:
        return str(self.row["tag"])

    @property
    def length(self) -> float:
        return float(np.linalg.norm(np.diff(self.course, axis=0), axis=1).sum())

    @property
    def shape(self) -> shapely.LineString | shapely.Point:
        return shapely.LineString(self.course) if len(self.course) > 1 else shapely.Point(self.course[0])


@dataclass(frozen=True)
class Site:
    """`winds` is the share of the year by weather class, period and the whole degree that the wind blows towards."""

    sheets: dict[str, list[Row]]
    items: dict[str, Item]
    winds: Array
    east: Array
    north: Array

    @property
    def settings(self) -> Row:
        return self.sheets[schema.SETTINGS.title][0]

    @property
    def criteria(self) -> Row:
        return self.sheets[schema.CRITERIA.title][0]

    @property
    def period_shares(self) -> Array:
        day = self.settings["day_share_pct"] / 100
        return np.array([day, 1 - day])

    def rows(self, sheet: Sheet) -> list[Row]:
        return self.sheets[sheet.title]


def positions(rows: Iterable[Row]) -> Array:
    return np.array([(row["x_m"], row["y_m"]) for row in rows], float).reshape(-1, 2)


def check_site(given: SiteInput) -> Site:
    """Raises `InputError` with every problem found."""
    count = len(given.sheets[schema.EQUIPMENT.title].cells)
    if count > MOST_EQUIPMENT:
        raise InputError(
            [
                Problem(
                    f"It has {count:,} items, and the limit is {MOST_EQUIPMENT:,}. Split the site.",
                    schema.EQUIPMENT.title,
                )
            ]
        )
    problems: list[Problem] = []
    sheets = checked_sheets(given, problems)
    for table, keys in ((schema.EQUIPMENT, ["tag"]), (schema.FREQUENCIES, ["type", "release"])):
        _check_unique(sheets[table.title], keys, problems)
    for table in (schema.SCENARIOS, schema.WEATHER, schema.POPULATION, schema.POINTS, schema.CONGESTION):
        _check_unique(sheets[table.title], ["name"], problems)
    for table in (schema.EQUIPMENT, schema.WEATHER, schema.WIND_ROSE):
        if not sheets[table.title]:
            problems.append(
                Problem("A site needs this sheet, with at least one row. Copy it from the site template.", table.title)
            )
    tags = [row["tag"] for row in sheets[schema.EQUIPMENT.title]]
    _check_references(sheets[schema.ROUTES.title], "tag", tags, schema.EQUIPMENT, problems)
    _check_references(sheets[schema.SCENARIOS.title], "equipment", tags, schema.EQUIPMENT, problems)
    _check_references(
        sheets[schema.WIND_ROSE.title],
        "weather",
        [row["name"] for row in sheets[schema.WEATHER.title]],
        schema.WEATHER,
        problems,
    )
    _check_weather(sheets, problems)
    _check_forms(sheets, problems)
    items = {row["tag"]: _item(row, sheets[schema.ROUTES.title], problems) for row in sheets[schema.EQUIPMENT.title]}
    if problems:
        raise InputError(problems)
    settings = sheets[schema.SETTINGS.title][0]
    east, north = _grid(settings, np.concatenate([item.course for item in items.values()]))
    return Site(sheets, items, _winds(sheets, settings["day_share_pct"] / 100), east, north)


def _check_unique(rows: list[Row], keys: list[str], problems: list[Problem]) -> None:
    seen: dict[str, Row] = {}
    for row in rows:
        if all(row[key] is not None for key in keys):
            name = " ".join(row[key] for key in keys)
            if (first := seen.setdefault(name.casefold(), row)) is not row:
                problems.append(
                    row.problem(keys[0], f'"{name}" is also at {first.place(keys[0])}. Rename or delete one.')
                )


def _check_references(rows: list[Row], key: str, known: list[str], target: Sheet, problems: list[Problem]) -> None:
    """A reference may differ in letter case: it is given its target's spelling."""
    spellings = {name.casefold(): name for name in known if name}
    for row in rows:
        if row[key] is not None and row[key].casefold() in spellings:
            row[key] = spellings[row[key].casefold()]
        elif row[key] is not None:
            hint = suggestion(row[key], spellings.values()) or " Add it there, or correct it here."
            problems.append(row.problem(key, f'"{row[key]}" is not on the sheet {target.title}.{hint}'))


def _roses(sheets: dict[str, list[Row]]) -> dict[str | None, list[Row]]:
    roses: dict[str | None, list[Row]] = {}
    for row in sheets[schema.WIND_ROSE.title]:
        roses.setdefault(row["weather"], []).append(row)
    return roses


def _check_weather(sheets: dict[str, list[Row]], problems: list[Problem]) -> None:
    classes, roses = sheets[schema.WEATHER.title], _roses(sheets)
    for rows in filter(None, (classes, *roses.values())):
        for period in PERIODS:
            shares = [row[f"{period}_pct"] for row in rows]
            if None not in shares and abs(sum(shares) - 100) > _SUM_TOLERANCE + 1e-9:
                last = rows[-1].place(f"{period}_pct").rpartition("!")[2]
                message = f"The {period} shares from here to {last} add up to {sum(shares):g} %. Make them 100 %."
                problems.append(rows[0].problem(f"{period}_pct", message))
    for rose in roses.values():
        if None not in (directions := [row["direction_deg"] for row in rose]):
            ordered = np.sort(np.mod(directions, 360))
            if not np.allclose(np.diff(ordered), 360 / len(rose), atol=0.11):
                message = (
                    f"The {len(rose)} directions must be {360 / len(rose):g}° apart, each once. Give a calm sector 0 %."
                )
                problems.append(rose[0].problem("direction_deg", message))
    if roses and None not in roses:
        problems += [
            row.problem("name", "This class has no wind rose. Add one, or one with no class.")
            for row in classes
            if row["name"] not in roses
        ]


def _check_forms(sheets: dict[str, list[Row]], problems: list[Problem]) -> None:
    (settings,), (criteria,) = (sheets[form.title] for form in schema.FORMS)
    place = ("latitude_deg", "longitude_deg")
    if len(settings.given.intersection(place)) == 1:
        problems += [
            settings.problem(key, "Give both the latitude and the longitude, or neither.")
            for key in place
            if key not in settings.given
        ]
    own = ("intolerable_frequency_per_year", "criterion_slope", "acceptable_frequency_per_year")
    if criteria["fn_criterion"] == "user":
        problems += [
            criteria.problem(key, f"Your own F-N lines need {key}. Fill it in.")
            for key in own[:2]
            if key not in criteria.given
        ]
    elif criteria["fn_criterion"]:
        problems += [
            criteria.problem(key, 'This counts only with "user" F-N lines. Choose those, or clear it.')
            for key in own
            if key in criteria.given
        ]
    for keys in (
        [f"likelihood_{n}_per_year" for n in (2, 3, 4)],
        [f"harm_{n}_fatalities" for n in (2, 3, 4)],
        [own[2], own[0]],
        ["negligible_per_year", "public_limit_per_year"],
    ):
        if None not in (values := [criteria[key] for key in keys]) and sorted(values) != values:
            problems.append(criteria.problem(keys[0], f"These must not fall, in this order: {', '.join(keys)}."))
    corners = sheets[schema.BOUNDARY.title]
    if 0 < len(corners) < 3:
        problems.append(corners[0].problem("x_m", "A boundary needs at least three corners. Add some, or clear it."))


def _item(row: Row, routes: list[Row], problems: list[Problem]) -> Item:
    corners = [corner for corner in routes if corner["tag"] == row["tag"]]
    needed = ["gauge_pressure_bar"] if row["phase"] == "gas" else []
    if row["type"] == "pipe":
        item = Item(row, positions(corners))
        if item.length == 0:
            problems.append(row.problem("tag", "A pipe needs at least two different corners on the sheet Routes."))
    else:
        needed += ["x_m", "y_m"]
        item = Item(row, positions([row]))
        if row["type"]:
            problems += [
                corner.problem("tag", "Only a pipe has a route. Change its type, or delete this row.")
                for corner in corners
            ]
    if row["type"] in ("pump", "hose", "pipe"):
        needed.append("diameter_mm")
    problems += [
        row.problem(key, f"{schema.EQUIPMENT.fields[key].label} ({key}) is missing. This item needs it.")
        for key in needed
        if key not in row.given
    ]
    return item


def _grid(settings: Row, corners: Array) -> tuple[Array, Array]:
    step, low, high = settings["grid_step_m"], corners.min(axis=0), corners.max(axis=0)
    counts = np.ceil((high - low + 2 * settings["grid_margin_m"]) / step - 1e-9).astype(int) + 1
    if (total := int(counts[0]) * int(counts[1])) > MOST_GRID_POINTS:
        message = (
            f"The grid would have {total:,} points, and the limit is {MOST_GRID_POINTS:,}. Raise the step or "
            "lower the margin."
        )
        raise InputError([settings.problem("grid_step_m", message)])
    east, north = (
        middle + step * (np.arange(n) - (n - 1) / 2) for middle, n in zip((low + high) / 2, counts, strict=True)
    )
    return east, north


def _winds(sheets: dict[str, list[Row]], day_share: float) -> Array:
    """The wind is spread evenly over each sector, so that sectors leave no rays in the risk."""
    classes, roses = sheets[schema.WEATHER.title], _roses(sheets)
    winds = np.zeros((len(classes), len(PERIODS), DIRECTIONS))
    for index, weather in enumerate(classes):
        rose = roses.get(weather["name"]) or roses[None]
        half = 180 / len(rose)
        for sector in rose:
            off = np.abs((np.arange(DIRECTIONS) - sector["direction_deg"]) % 360 - 180)
            within = np.clip(half + 0.5 - off, 0, 1) if len(rose) > 1 else np.ones(DIRECTIONS)
            winds[index] += np.outer([sector[f"{period}_pct"] for period in PERIODS], within / within.sum())
        winds[index] *= np.array([[weather[f"{period}_pct"]] for period in PERIODS]) / winds[index].sum(
            axis=1, keepdims=True
        )
    return np.asarray(winds / winds.sum(axis=(0, 2), keepdims=True) * np.array([[day_share], [1 - day_share]]))
