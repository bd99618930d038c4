import contextlib
import json
from random import Random
from xml.etree import ElementTree

import pyproj
import pytest
from pytest import approx

from tests.support import spreadsheets as sheets
from tests.support.sites import BULLET, site_study, small_site
from tests.support.studies import command
from tools.published import ROOT
from workbook_engine import InputError, run
from workbook_engine.forms import SITE_SHEETS
from workbook_engine.json_output import study_json
from workbook_engine.risk import schema

TEMPLATE = ROOT / "templates" / "site.xlsx"
HOSTILE_TAG = '=1+1 <b>&"Ω'


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    site = small_site(latitude_deg=54, longitude_deg=3) | {"Equipment": [BULLET | {"tag": HOSTILE_TAG}]}
    site_study(site).save(path := tmp_path_factory.mktemp("site") / "result.xlsx")
    return path


def changed(source, target, title, **cells):
    def change(book):
        for address, value in cells.items():
            book[title][address] = value

    return sheets.edit(source, target, change)


def test_the_reader_knows_every_sheet():
    assert set(SITE_SHEETS) == {each.title for each in (*schema.FORMS, *schema.TABLES)}


@pytest.mark.parametrize("engine", [sheets.by_libreoffice, sheets.by_formualizer, sheets.by_formulas])
def test_recalculation_gives_the_stored_values(result, engine):
    assert sheets.differences(sheets.cells(result), engine(result), sheets.formula_cells(result)) == {}


def test_halving_a_frequency_in_the_sheet_moves_the_curve_as_a_new_run_does(result, tmp_path):
    edited = changed(result, tmp_path / "edited.xlsx", "Frequencies", D8=1e-5)
    assert sheets.cells(result)["Frequencies", "D8"] == 2e-5
    run(edited).save(fresh := tmp_path / "fresh.xlsx")
    places = [place for place in sheets.formula_cells(result) if place[0] == "F-N"]
    live = sheets.by_libreoffice(edited)
    assert sheets.differences(sheets.cells(fresh), live, places) == {}
    assert len(sheets.differences(sheets.cells(result), live, places)) > 100
    assert any(str(value).startswith("A frequency has been edited") for value in live.values())


def test_moving_equipment_asks_for_another_run(result, tmp_path):
    live = sheets.by_formualizer(changed(result, tmp_path / "edited.xlsx", "Equipment", G8=50))
    summary = [value for (sheet, _), value in live.items() if sheet == "Summary"]
    assert "run again" in summary
    assert not any(isinstance(value, float) for value in summary)


def test_a_result_is_read_back_as_the_same_study(result, tmp_path):
    run(result).save(again := tmp_path / "again.xlsx")
    assert sheets.cells(again) == sheets.cells(result)


def test_detail_adds_live_calculation_sheets(result, tmp_path):
    assert command("run", result, "-o", out := tmp_path / "out.xlsx", "--detail", f"{HOSTILE_TAG} rupture").status == 0
    assert {case.model for case in run(out).cases.values()} >= {"fireball", "dispersion"}
    assert sheets.differences(sheets.cells(out), sheets.by_formualizer(out), sheets.formula_cells(out)) == {}
    assert command("verify", out).status == 0
    assert "There is no scenario" in command("run", result, "--detail", "rupture").messages


def test_maps_lie_where_the_site_is_and_keep_text_as_text(result):
    features = json.loads(result.with_suffix(".geojson").read_text("utf-8"))["features"]
    contour = next(f["geometry"] for f in features if f["properties"].get("risk_per_year") == 1e-6)
    rings = contour["coordinates"] if contour["type"] == "Polygon" else [part[0] for part in contour["coordinates"]]
    farthest = max(pyproj.Geod(ellps="WGS84").inv(3, 54, *corner)[2] for ring in rings for corner in ring)
    assert farthest == approx(run(result).site.tables["contours"]["reach_m"][2], rel=0.005)
    names = ElementTree.parse(result.with_suffix(".kml")).iterfind(".//{*}Placemark/{*}name")
    assert HOSTILE_TAG in [name.text for name in names]
    assert not any("1+1" in text for text in sheets.formula_cells(result).values())


@pytest.mark.parametrize(
    ("title", "cells", "expected"),
    [
        ("Weather", {"E8": 30}, ["Weather!E8", "add up to 108 %"]),
        ("Wind rose", {"D9": 1}, ["Wind rose!D8", "add up to 93 %"]),
        ("Wind rose", {"B9": 35}, ["Wind rose!B8", "30° apart"]),
        ("Equipment", {"B9": "v-101"}, ["Equipment!B9", "also at Equipment!B8"]),
        ("Routes", {"B8": "L-610"}, ["Routes!B8", "not on the sheet Equipment", "L-601"]),
        ("Scenarios", {"D8": "H-999"}, ["Scenarios!D8", "not on the sheet Equipment"]),
        ("Equipment", {"F8": "lots"}, ["Equipment!F8"]),
        ("Equipment", {"F5": "inventory_kgs"}, ["Equipment!F5", "inventory_kg"]),
        ("Site", {"D19": 0.1}, ["Site!D19", "the limit is 9,000,000"]),
    ],
)
def test_mistakes_are_named_with_their_cells(title, cells, expected, tmp_path):
    outcome = command("run", changed(TEMPLATE, tmp_path / "site.xlsx", title, **cells))
    assert outcome.status == 2
    assert [text for text in expected if text not in outcome.messages] == [], outcome.messages


def test_a_contour_that_leaves_the_grid_is_named(result, tmp_path):
    warnings = run(changed(result, tmp_path / "small.xlsx", "Site", D20=150)).site.warnings
    assert any("1e-08 a year contour leaves the grid" in text and "Site!D20" in text for text in warnings)
    assert not any("leaves the grid" in text for text in run(result).site.warnings)


def test_a_site_of_mutated_numbers_gives_a_result_or_an_input_error():
    """The templates' mutation test stops short of a site's consequences, which are slow for a whole terminal."""
    random = Random(1)
    finished = 0
    for _ in range(12):
        site = small_site(grid_step_m=25)
        rows = [row for each in site.values() for row in (each if isinstance(each, list) else [each])]
        numbers = [(row, key) for row in rows for key in row if not isinstance(row[key], str) and "pct" not in key]
        for row, key in random.sample([(row, key) for row, key in numbers if key != "direction_deg"], 2):
            row[key] = random.choice([0, 1e-9, 0.5, 9, 50, 3000, 1e6])
        with contextlib.suppress(InputError):
            study = site_study(site)
            assert study_json(study) and study._book().to_bytes()
            finished += 1
    assert finished >= 4
