import json
import shutil

import openpyxl
import pytest

from tests.support import spreadsheets as sheets
from tests.support.studies import THESIS, THESIS_SHEET, THESIS_TEMPLATE, command
from workbook_engine import InputError, __version__, calculate, run


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_help_and_version():
    assert all(word in command("--help").output.decode() for word in ("new", "run", "calc"))
    assert __version__ in command("--version").output.decode()


def test_new_lists_writes_and_never_replaces_unasked(tmp_path):
    assert b"lpg_pool_fire" in command("new").output
    assert command("new", "lpg_pool_fire").status == 0
    (tmp_path / "lpg_pool_fire.xlsx").write_text("my work")
    assert command("new", "lpg_pool_fire").status == 2
    assert (tmp_path / "lpg_pool_fire.xlsx").read_text() == "my work"
    assert 'Did you mean "lpg_pool_fire"' in command("new", "lpg_poolfire").messages


def test_a_bare_file_name_runs_and_the_result_goes_beside_it(tmp_path):
    shutil.copy(THESIS_TEMPLATE, "study.xlsx")
    assert command("study.xlsx").status == 0
    names = openpyxl.load_workbook("study_result.xlsx").sheetnames
    assert names[:3] == ["Summary", "Study", THESIS_SHEET]
    assert {"LPG bullet", "Checks", "About"} < set(names)


def test_json_is_the_same_from_a_study_and_from_its_result(thesis_result, tmp_path):
    first = command("run", THESIS_TEMPLATE, "--json", "-").output
    assert first == command("run", thesis_result, "--json", "-").output
    assert list(tmp_path.iterdir()) == []
    case = json.loads(first)["cases"]["LPG bullet"]
    assert list(case) == ["model", "inputs", "results", "tables", "warnings"]
    assert case["tables"]["zones"][0]["distance_m"] == pytest.approx(9.27, abs=0.005)


def test_calc_prints_or_writes():
    arguments = [f"{key}={value}" for key, value in THESIS.items()]
    assert b"57.41" in command("calc", "thesis_pool_fire", *arguments).output
    outcome = command("calc", "thesis_pool_fire", *arguments, "emissive_power_kw_m2=12", "-o", "c.xlsx", "--json", "-")
    assert json.loads(outcome.output)["cases"]["Case 1"]["tables"]["zones"][0]["distance_m"] is None
    assert run("c.xlsx").cases["Case 1"].results["emissive_power_kw_m2"] == 12
    assert command("calc", "thesis_pool_fire", "mass_kg").status == 2


def test_every_problem_is_listed_with_its_cell_and_nothing_is_written(tmp_path):
    bad = {"mass_kg": "lots", "storage_temperature_c": 150, "sump_width_m": -30, "wind_speed_m_s": None}
    study = sheets.set_inputs(THESIS_TEMPLATE, tmp_path / "bad.xlsx", THESIS_SHEET, **bad)
    outcome = command("run", study, "-o", "out.xlsx", "--json", "out.json")
    assert outcome.status == 2
    assert list(tmp_path.iterdir()) == [study]
    sheet = openpyxl.load_workbook(study)[THESIS_SHEET]
    lines = outcome.messages.splitlines()
    for line, key, mend in zip(
        lines, bad, ("must be a", "Set the storage", "above 0 m", "Enter a number"), strict=True
    ):
        assert line.startswith(f'{THESIS_SHEET}!{sheets.form_cell(sheet, key).coordinate}, case "LPG bullet": ')
        assert mend in line


def test_a_study_is_replaced_by_its_result_only_when_asked(tmp_path):
    study = shutil.copy(THESIS_TEMPLATE, tmp_path / "study.xlsx")
    assert command("run", study, "-o", "./study.xlsx").status == 2
    assert command("run", study, "--json", study).status == 2
    with pytest.raises(InputError, match="the study itself"):
        run(study).save(study)
    assert study.read_bytes() == THESIS_TEMPLATE.read_bytes()
    assert command("run", study, "-o", study, "--overwrite").status == 0
    assert "Summary" in openpyxl.load_workbook(study).sheetnames


def test_another_case_is_another_column(tmp_path):
    def add_case(book):
        sheet = book[THESIS_SHEET]
        sheet.insert_cols(5)
        for row in sheet.iter_rows(min_col=4, max_col=5, min_row=4):
            row[1].value = row[0].value
        sheet["E4"] = "Double"
        sheets.form_cell(sheet, "mass_kg", 5).value = 10_000

    cases = run(sheets.edit(THESIS_TEMPLATE, tmp_path / "two.xlsx", add_case)).cases
    assert [case.results["pool_mass_kg"] for case in cases.values()] == pytest.approx([2895.63, 5791.25], abs=0.01)


def test_like_calls_share_their_steps_but_not_their_values():
    first, second = (
        calculate("fireball", substance="propane", fireball_model="ccps", mass_kg=m, receiver_distance_m=99)
        for m in ([1000, 8000], [27_000, 64])
    )
    assert list(second.results["fireball_diameter_m"]) == pytest.approx([174, 23.2])
    alone = calculate("fireball", substance="propane", fireball_model="ccps", mass_kg="8 t", receiver_distance_m=99)
    assert {key: values[1] for key, values in first.results.items()} == pytest.approx(dict(alone.results))
    assert list(first.tables["radiation"].query("case == 1")["flux_kw_m2"]) == pytest.approx(
        list(alone.tables["radiation"]["flux_kw_m2"])
    )
