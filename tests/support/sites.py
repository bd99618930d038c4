"""Small sites, as plain values by sheet."""

from workbook_engine.forms import StudyInput
from workbook_engine.risk.schema import site_input
from workbook_engine.study import Study

UNIFORM_ROSE = [{"direction_deg": 30 * n, "day_pct": 100 / 12, "night_pct": 100 / 12} for n in range(12)]
_SHARES = (30, 15, 5, 2, 1, 2, 5, 5, 5, 5, 10, 15)
UNEVEN_ROSE = [{"direction_deg": 30 * n, "day_pct": share, "night_pct": share} for n, share in enumerate(_SHARES)]
D5 = [{"name": "D5", "stability_class": "D", "wind_speed_m_s": 5, "day_pct": 100, "night_pct": 100}]
BULLET = {
    "tag": "V-1",
    "type": "pressure_vessel",
    "substance": "propane",
    "inventory_kg": 10_000,
    "x_m": 0,
    "y_m": 0,
    "relief_pressure_barg": 17,
}


def one_scenario(item, scenario, settings=None, **sheets):
    return {
        "Site": {"scenario_set": "none", "grid_step_m": 10, "grid_margin_m": 500} | (settings or {}),
        "Equipment": [item],
        "Scenarios": [{"name": "Only", "equipment": item["tag"], "frequency_per_year": 1e-5} | scenario],
        "Weather": D5,
        "Wind rose": UNIFORM_ROSE,
    } | sheets


def points(*places):
    return [{"name": f"P{n}", "x_m": float(x), "y_m": float(y)} for n, (x, y) in enumerate(places)]


def small_site(**settings):
    """A bullet's three standard scenarios, with something on every sheet but Routes."""
    rates = {"rupture": 2e-5, "ten_minute": 3e-5, "leak": 4e-4}
    return {
        "Site": {"grid_step_m": 4, "grid_margin_m": 500} | settings,
        "Equipment": [dict(BULLET)],
        "Frequencies": [{"type": "pressure_vessel", "release": k, "frequency_per_year": f} for k, f in rates.items()],
        "Weather": [dict(row) for row in D5],
        "Wind rose": [dict(row) for row in UNEVEN_ROSE],
        "Population": [
            {"name": "Crew", "group": "workers", "x_m": 20, "y_m": -15, "day_people": 5, "night_people": 1},
            {"name": "Homes", "group": "public", "x_m": -30, "y_m": -170, "day_people": 40, "night_people": 90}
            | {"width_m": 80, "length_m": 60},
        ],
        "Ignition sources": [{"name": "Boiler", "kind": "outdoor_boiler", "x_m": 10, "y_m": -70}],
        "Congested areas": [{"name": "Rack", "x_m": -10, "y_m": -40, "volume_m3": 2000}],
        "Boundary": [{"x_m": x, "y_m": y} for x, y in ((-90, -90), (90, -90), (90, 90), (-90, 90))],
        "Points": points((0, -150), (100, 0)),
    }


def site_study(sheets, detail=()):
    return Study(StudyInput({"title": "Test"}, [], site=site_input(sheets)), [], detail=detail)


def assess(sheets):
    return site_study(sheets).site


def risks(site):
    return site.tables["points"]["risk_per_year"].to_numpy()
