"""The sheets of a site study: two forms, and tables with one row an item."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from workbook_engine.calc.declarations import (
    CELSIUS,
    FRACTION,
    PERCENTAGE,
    UNCONFIRMED,
    Choice,
    Field,
    Input,
    Limits,
    Model,
)
from workbook_engine.inputs.entries import Cell
from workbook_engine.models.dispersion.cloud import TERRAIN
from workbook_engine.models.dispersion.toxic import SOUR_SHARE
from workbook_engine.models.pool_fire.spill import GROUND
from workbook_engine.models.shared import air, material

VESSELS = ("pressure_vessel", "process_vessel", "atmospheric_tank")
EQUIPMENT_TYPES = (*VESSELS, "pump", "hose", "pipe")
FREQUENCY_CLASSES = (*VESSELS, "pump", "hose", "pipe_under_75mm", "pipe_75_to_150mm", "pipe_over_150mm")
# Chance of ignition in a minute within a cloud (Purple Book).
IGNITION_KINDS = {
    "flare": 1.0,
    "outdoor_furnace": 0.9,
    "indoor_furnace": 0.45,
    "outdoor_boiler": 0.45,
    "indoor_boiler": 0.23,
    "vehicle": 0.4,
    "chemical_plant": 0.9,
    "heavy_industry": 0.7,
    "power_line_100m": 0.2,
}
_COORDINATE = Limits(least=-1e7, most=1e7)
_FREQUENCY = Limits(least=0, most=10)


@dataclass(frozen=True)
class Sheet:
    """A table. Its `optional` columns may be blank though they have no default."""

    title: str
    description: str
    columns: tuple[Field, ...]
    optional: frozenset[str] = frozenset()

    @property
    def fields(self) -> dict[str, Field]:
        return {column.key: column for column in self.columns}


@dataclass
class Rows:
    """A table as it was read. `place` is that of its headings."""

    cells: list[dict[str, Cell]] = field(default_factory=list)
    place: str = ""


def _text(key: str, label: str, help: str = "") -> Choice:
    return Choice(key, label, (), help=help, open_ended=True)


def _number(key: str, label: str, unit: str, limits: Limits, default: float | None = None, help: str = "") -> Input:
    return Input(key, label, "", unit, limits, default, help)


def _sheet(title: str, description: str, required: tuple[Field, ...], optional: tuple[Field, ...] = ()) -> Sheet:
    return Sheet(title, description, (*required, *optional, NOTES), frozenset(f.key for f in (*optional, NOTES)))


NOTES = _text("notes", "Notes")
_NAME = _text("name", "Name")
_POSITION = (_number("x_m", "East", "m", _COORDINATE), _number("y_m", "North", "m", _COORDINATE))
_DAY_AND_NIGHT = (
    _number("day_pct", "Share of the day", "%", PERCENTAGE),
    _number("night_pct", "Share of the night", "%", PERCENTAGE),
)

EQUIPMENT = _sheet(
    "Equipment",
    "Everything that can leak. A pipe has no position: its course is on the sheet Routes.",
    (
        _text("tag", "Tag"),
        Choice("type", "Type", EQUIPMENT_TYPES),
        material.SUBSTANCE,
        Choice("phase", "Phase", ("liquid", "gas"), "liquid"),
        _number(
            "inventory_kg",
            "Inventory",
            "kg",
            Limits(above=0, most=1e9),
            help="All that can leak, the vessel that feeds a pump or line included.",
        ),
    ),
    (
        *_POSITION,
        _number(
            "temperature_c", "Temperature", "°C", CELSIUS, help="If blank: the air's, or a cryogen's boiling point."
        ),
        replace(
            _number(
                "gauge_pressure_bar",
                "Pressure",
                "barg",
                Limits(least=0, most=1000),
                help="If blank: the liquid's vapour pressure.",
            ),
            datum="gauge",
        ),
        replace(
            _number(
                "relief_pressure_barg", "Relief pressure", "barg", Limits(above=0, most=1500), help="For the fireball."
            ),
            datum="gauge",
        ),
        _number("liquid_head_m", "Liquid head", "m", Limits(least=0, most=200), 0),
        _number(
            "diameter_mm",
            "Bore",
            "mm",
            Limits(least=1, most=3000),
            help="Of the pipe or hose, or the largest connection.",
        ),
        _number("bund_area_m2", "Bund area", "m²", Limits(least=0.1, most=1e7)),
        _number(
            "release_angle_deg", "Jet angle", "deg", Limits(least=0, most=90), 0, "0 is level and downwind, 90 is up."
        ),
        _number(
            "hours_per_year",
            "In use",
            "h",
            Limits(least=0, most=8784),
            8760,
            "Hours a year, which scale the generic frequencies.",
        ),
        _number(
            "isolation_time_s",
            "Isolated after",
            "s",
            Limits(above=0, most=1800),
            help="Credits isolation of leaks through a hole.",
        ),
        _number("isolation_failure_probability", "Isolation fails", "", FRACTION, 0.01),
        replace(material.PROPANE_SHARE, label="Propane in LPG"),
        replace(SOUR_SHARE, label="Hydrogen sulphide"),
    ),
)
ROUTES = _sheet("Routes", "The corners of each pipe, in order.", (_text("tag", "Tag"), *_POSITION))
FREQUENCIES = _sheet(
    "Frequencies",
    "Generic frequencies for a year of continuous use: per item, or per metre of pipe. Change any of them.",
    (
        Choice("type", "Type", FREQUENCY_CLASSES),
        Choice("release", "Release", ("rupture", "ten_minute", "leak")),
        _number("frequency_per_year", "Frequency", "1/year", _FREQUENCY),
    ),
)
SCENARIOS = _sheet(
    "Scenarios",
    'Changes to the scenarios made from the equipment, such as "V-101 rupture", and further ones. '
    "A further one needs its equipment, release and frequency.",
    (_NAME, Choice("include", "Include", ("yes", "no"), "yes")),
    (
        _text("equipment", "Equipment"),
        Choice("release", "Release", ("rupture", "ten_minute", "hole")),
        _number("hole_diameter_mm", "Hole", "mm", Limits(least=0.1, most=3000)),
        _number("frequency_per_year", "Frequency", "1/year", _FREQUENCY, help="For the whole item."),
        _number("immediate_ignition_probability", "Immediate ignition", "", FRACTION),
        _number("delayed_ignition_probability", "Delayed ignition", "", FRACTION, help="If not ignited at once."),
    ),
)
WEATHER = _sheet(
    "Weather",
    "Weather classes. Each period's shares add up to 100 %.",
    (_NAME, replace(air.STABILITY, default=None), replace(air.WIND_SPEED, default=None), *_DAY_AND_NIGHT),
)
WIND_ROSE = _sheet(
    "Wind rose",
    "Equal sectors, by the direction that the wind comes from. Each period's shares add up to 100 %.",
    (_number("direction_deg", "From", "deg", Limits(least=0, most=360), help="Clockwise from north."), *_DAY_AND_NIGHT),
    (_text("weather", "Weather class", "For a rose of that class alone. Blank rows serve the rest."),),
)
POPULATION = _sheet(
    "Population",
    "People at a point, or spread over a rectangle about it.",
    (
        _NAME,
        Choice("group", "Group", ("public", "workers")),
        *_POSITION,
        _number("day_people", "People by day", "", Limits(least=0, most=1e7)),
        _number("night_people", "People by night", "", Limits(least=0, most=1e7)),
        _number("day_indoors_pct", "Indoors by day", "%", PERCENTAGE, 93),
        _number("night_indoors_pct", "Indoors by night", "%", PERCENTAGE, 99),
        _number("width_m", "Width, east", "m", Limits(least=0, most=1e5), 0),
        _number("length_m", "Length, north", "m", Limits(least=0, most=1e5), 0),
        _number("angle_deg", "Turned", "deg", Limits(least=-360, most=360), 0, "Clockwise."),
    ),
)
IGNITION_SOURCES = _sheet(
    "Ignition sources",
    "What can light a cloud. The public count too, at 0.01 a minute each.",
    (_NAME, Choice("kind", "Kind", tuple(IGNITION_KINDS)), *_POSITION),
    (
        _number(
            "ignition_probability", "Chance in a minute", "", FRACTION, help="If blank: the Purple Book's for the kind."
        ),
    ),
)
CONGESTION = _sheet(
    "Congested areas",
    "Plant that turns a burning cloud into an explosion when the cloud covers its centre.",
    (
        _NAME,
        *_POSITION,
        _number("volume_m3", "Volume", "m³", Limits(above=0, most=1e8)),
        _number("blast_strength", "Blast strength", "", Limits(least=1, most=10, whole=True), 10),
    ),
)
BOUNDARY = _sheet("Boundary", "The corners of the site's fence, in order.", _POSITION)
POINTS = _sheet(
    "Points",
    "Places at which to report the individual risk.",
    (_NAME, Choice("group", "Group", ("public", "workers"), "public"), *_POSITION),
)
TABLES = (
    EQUIPMENT,
    ROUTES,
    SCENARIOS,
    FREQUENCIES,
    WEATHER,
    WIND_ROSE,
    POPULATION,
    IGNITION_SOURCES,
    CONGESTION,
    BOUNDARY,
    POINTS,
)


def _form(key: str, title: str, description: str, form: dict[str, tuple[Field, ...]]) -> Model:
    return Model(key, title, description, form, lambda _: None)


SETTINGS = _form(
    "site",
    "Site",
    "Settings for the whole site.",
    {
        "Place": (
            _number(
                "latitude_deg",
                "Latitude of the origin",
                "deg",
                Limits(least=-89, most=89),
                help="Optional, WGS 84. With the longitude, it gives GeoJSON and KML.",
            ),
            _number(
                "longitude_deg",
                "Longitude of the origin",
                "deg",
                Limits(least=-180, most=180),
                help="Optional. East is positive.",
            ),
            GROUND,
            TERRAIN,
            air.AIR_TEMPERATURE,
            air.AIR_PRESSURE,
            air.HUMIDITY,
            _number("day_share_pct", "Share of the time that is day", "%", PERCENTAGE, 44),
        ),
        "Scenarios": (
            Choice(
                "scenario_set",
                "Scenarios made from the equipment",
                ("purple_book", "world_bank", "none"),
                "purple_book",
                "Purple Book: rupture, ten minutes, small leak. World Bank: rupture, and 100 % and 20 % of the bore.",
            ),
            _number(
                "fireball_probability",
                "Fireball, if a vessel's rupture ignites at once",
                "",
                FRACTION,
                0.7,
                "Else a flash fire.",
            ),
            _number(
                "explosion_probability", "Explosion, if a cloud ignites late", "", FRACTION, 0.4, "Else a flash fire."
            ),
        ),
        "Grid": (
            _number("grid_step_m", "Grid step", "m", Limits(least=0.1, most=1000), 4),
            _number("grid_margin_m", "Grid margin round the equipment", "m", Limits(least=10, most=50_000), 1000),
        ),
    },
)
_RISK = Limits(above=0, most=1)
CRITERIA = _form(
    "criteria",
    "Criteria",
    "What the risk is judged against.",
    {
        "Individual risk": (
            _number("worker_limit_per_year", "Intolerable for workers above", "1/year", _RISK, 1e-3, "HSE (2001)."),
            _number(
                "public_limit_per_year",
                "Intolerable for the public above",
                "1/year",
                _RISK,
                1e-4,
                "HSE (2001). Dutch law took 1e-6 at homes.",
            ),
            _number("negligible_per_year", "Broadly acceptable below", "1/year", _RISK, 1e-6, "HSE (2001)."),
        ),
        "Societal risk": (
            Choice(
                "fn_criterion",
                "F-N lines",
                ("uk", "dutch", "user"),
                "uk",
                "UK practice: 1e-2/N and 1e-4/N. Dutch guide value: 1e-3/N² from ten deaths, with no lower line.",
            ),
            _number(
                "intolerable_frequency_per_year", "Upper line at one death", "1/year", _RISK, help="For your own lines."
            ),
            _number(
                "acceptable_frequency_per_year",
                "Lower line at one death",
                "1/year",
                _RISK,
                help="For your own lines. Optional.",
            ),
            _number(
                "criterion_slope",
                "Slope of the lines",
                "",
                Limits(above=0, most=3),
                help="For your own lines: they fall as 1 / deaths to this power.",
            ),
        ),
        "Risk matrix": (
            *(
                _number(f"likelihood_{n}_per_year", f"Likelihood {n} starts at", "1/year", _RISK, f)
                for n, f in ((2, 1e-6), (3, 1e-5), (4, 1e-4))
            ),
            *(
                _number(
                    f"harm_{n}_fatalities",
                    f"Harm {n} starts at",
                    "",
                    Limits(above=0),
                    d,
                    "Mean deaths in a harmful outcome.",
                )
                for n, d in ((2, 0.1), (3, 1), (4, 10))
            ),
        ),
        "Domino effects": (
            _number(
                "tank_flux_kw_m2",
                "Heat that fails an atmospheric tank",
                "kW/m²",
                Limits(least=10),
                15,
                "Cozzani et al.",
            ),
            _number(
                "vessel_flux_kw_m2", "Heat that fails pressurised equipment", "kW/m²", Limits(least=10), 45, UNCONFIRMED
            ),
            _number(
                "tank_overpressure_kpa", "Blast that fails an atmospheric tank", "kPa", Limits(least=1), 22, UNCONFIRMED
            ),
            _number(
                "vessel_overpressure_kpa",
                "Blast that fails pressurised equipment",
                "kPa",
                Limits(least=1),
                16,
                UNCONFIRMED,
            ),
        ),
    },
)
FORMS = (SETTINGS, CRITERIA)
SINGLE_COLUMN = "Value"


@dataclass
class SiteInput:
    """A site as it was read: each sheet's rows by its title. A form is one row."""

    sheets: dict[str, Rows]
    notes: dict[str, dict[str, str]] = field(default_factory=dict)


def site_input(sheets: Mapping[str, Any]) -> SiteInput:
    """From plain values by sheet title: a mapping for a form, and a list of them for a table."""
    rows = {title: given if isinstance(given, list) else [given] for title, given in sheets.items()}
    return SiteInput(
        {
            title: Rows([{key: Cell(value) for key, value in row.items()} for row in each])
            for title, each in rows.items()
        }
    )
