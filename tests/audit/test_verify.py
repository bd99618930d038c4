import re

import pytest

from tests.support import spreadsheets as sheets
from tests.support.sites import site_study, small_site
from tests.support.studies import THESIS_TEMPLATE, command, save_result

CASE = {"substance": "propane", "mass_kg": 10_000, "relief_pressure_barg": 17, "receiver_distance_m": 150}


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    cases = {"Bullet": CASE | {"fireball_model": "ccps", "radiant_fraction": 0.3}}
    return save_result(tmp_path_factory.mktemp("verify") / "result.xlsx", "fireball", cases)


@pytest.fixture(scope="module")
def diameter(result):
    """The address of the fireball's diameter."""
    return next(
        f"E{a[1:]}" for (s, a), v in sheets.cells(result).items() if (s, v) == ("Bullet", "fireball_diameter_m")
    )


def verify(path):
    outcome = command("verify", path)
    return outcome.status, outcome.output.decode() + outcome.messages


def put(result, folder, sheet, address, value):
    return sheets.edit(result, folder / "changed.xlsx", lambda book: book[sheet].__setitem__(address, value))


def resaved(path, folder):
    return sheets.convert([path], folder / "saved")[0]


def test_a_sound_result_passes_and_its_overrides_are_listed(result):
    status, text = verify(result)
    assert status == 0
    assert re.search(r'Overrides\n  Fireball!D\d+, case "Bullet": .*radiant_fraction\) is given as 0.3', text)


def test_saving_again_in_libreoffice_changes_nothing(result, thesis_result, tmp_path):
    site_study(small_site()).save(site := tmp_path / "site.xlsx")
    for path in (result, thesis_result, site):
        status, text = verify(resaved(path, tmp_path))
        assert (status, "edited" in text) == (0, False), text


@pytest.mark.parametrize("recalculate", [False, True])
@pytest.mark.parametrize(("value", "finding"), [(100, "formula typed over with 100"), ("=5*E9", "formula altered")])
def test_a_changed_formula_is_named_alone(result, diameter, value, finding, recalculate, tmp_path):
    changed = put(result, tmp_path, "Bullet", diameter, value)
    status, text = verify(resaved(changed, tmp_path) if recalculate else changed)
    assert status == 1
    assert f"Changed outside the inputs\n  Bullet!{diameter}: {finding}" in text
    assert text.count("Bullet!") == 1


def test_an_altered_formula_is_found_though_it_gives_the_same_value(result, diameter, tmp_path):
    formula = sheets.formula_cells(result)["Bullet", diameter]
    status, text = verify(put(result, tmp_path, "Bullet", diameter, f"=MIN({formula[1:]},200)"))
    assert (status, f"Bullet!{diameter}: formula altered" in text) == (1, True)


def test_a_changed_constant_a_changed_text_and_a_lost_sheet_are_named(thesis_result, tmp_path):
    stored = sheets.cells(thesis_result, formulas=True)
    sheet, number = next(at for at, v in stored.items() if at[0].endswith("tables") and isinstance(v, float))

    def change(book):
        book[sheet][number] = 1.0001 * stored[sheet, number]
        book["Summary"]["A1"] = "Approved"
        del book["About"]

    status, text = verify(sheets.edit(thesis_result, tmp_path / "changed.xlsx", change))
    assert status == 1
    for finding in (f"{sheet}!{number}: constant changed", "Summary!A1: constant changed", "About was deleted"):
        assert finding in text


def test_a_stale_value_is_named(result, diameter, tmp_path):
    stored = f"<v>{sheets.cells(result)['Bullet', diameter]!r}</v>".encode()
    stale = sheets.rewrite_parts(result, tmp_path / "stale.xlsx", lambda _, xml: xml.replace(stored, b"<v>99</v>"))
    status, text = verify(stale)
    assert status == 1
    assert f"Bullet!{diameter} shows 99, but its formula gives 124.957" in text
    assert "Changed outside" not in text


def test_an_edited_input_is_not_tampering(result, tmp_path):
    status, text = verify(resaved(sheets.set_inputs(result, tmp_path / "e.xlsx", "Fireball", mass_kg=8000), tmp_path))
    assert status == 0, text
    assert re.search(r'Fireball!D\d+, case "Bullet": mass_kg 10000 kg -> 8000 kg', text)


def test_an_edit_without_recalculation_leaves_stale_values(result, tmp_path):
    def change(name, xml):
        return xml.replace(b"<v>10000</v>", b"<v>8000</v>") if name.endswith("sheet3.xml") else xml

    status, text = verify(sheets.rewrite_parts(result, tmp_path / "e.xlsx", change))
    assert (status, "Stale values" in text, "mass_kg 10000 kg" in text, "Changed outside" in text) == (1, 1, 1, 0)


@pytest.mark.parametrize("edit", [{"substance": "butane"}, {"mass_kg": -1}])
def test_an_edit_that_formulas_cannot_follow_asks_for_a_run(result, edit, tmp_path):
    status, text = verify(sheets.set_inputs(result, tmp_path / "e.xlsx", "Fireball", **edit))
    assert (status, "Only inputs were edited" in text) == (1, True)


def test_a_row_inserted_on_an_input_sheet_is_not_tampering(result, tmp_path):
    def lower(reference):
        return re.sub(r"\d+", lambda row: str(int(row[0]) + 1), reference[0])

    def insert(book):
        book["Fireball"].merged_cells.ranges.clear()
        book["Fireball"].insert_rows(1)
        for (sheet, address), formula in sheets.formula_cells(result).items():
            book[sheet][address] = re.sub(r"'Fireball'![$A-Z0-9:]+", lower, formula)

    status, text = verify(sheets.edit(result, tmp_path / "lower.xlsx", insert))
    assert status == 0, text


def test_a_site_with_an_edited_frequency_is_out_of_date(tmp_path):
    site_study(small_site()).save(site := tmp_path / "site.xlsx")
    status, text = verify(put(site, tmp_path, "Frequencies", "D8", 1e-5))
    assert (status, "Only inputs were edited" in text) == (1, True)
    assert "Frequencies!D8, pressure_vessel rupture, frequency_per_year: 2e-05 1/year -> 1e-05" in text


def test_a_checkers_notes_are_listed_and_pass(result, tmp_path):
    status, text = verify(put(result, tmp_path, "Bullet", "K9", "Checked"))
    assert (status, "Cells were added: Bullet!K9" in text) == (0, True)


def test_tampering_is_found_without_the_record(result, diameter, tmp_path):
    def change(book):
        book.custom_doc_props.props = []
        book["Bullet"][diameter] = 100

    status, text = verify(sheets.edit(result, tmp_path / "changed.xlsx", change))
    assert (status, f"Bullet!{diameter}: formula typed over" in text, "record of the run is gone" in text) == (1, 1, 1)


def test_a_template_is_not_a_result():
    status, text = verify(THESIS_TEMPLATE)
    assert (status, "is not a result" in text) == (2, True)
