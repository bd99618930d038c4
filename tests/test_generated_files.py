import io

import pytest

from tests.support.spreadsheets import cells, differences
from tools.generate import generated_files
from tools.published import ROOT, publications
from tools.reference_sheets import AGREES, DIFFERS


@pytest.mark.parametrize("path", generated_files())
def test_kept_file_is_current(path):
    """If this fails, run: python -m tools.generate"""
    fresh = generated_files()[path]()
    if path.endswith(".xlsx"):
        made, kept = cells(io.BytesIO(fresh)), cells(ROOT / path)
        if path.startswith("reference_sheets"):
            # A difference between near-equal numbers is mostly rounding, which varies by machine.
            made, kept = ({k: round(v, 8) if isinstance(v, float) else v for k, v in c.items()} for c in (made, kept))
        assert differences(made, kept, {*made, *kept}) == {}
    else:
        assert fresh.decode() == (ROOT / path).read_text("utf-8")


@pytest.mark.parametrize("name", publications())
def test_no_figure_on_a_reference_sheet_differs(name):
    verdicts = set(cells(ROOT / "reference_sheets" / f"{name}.xlsx").values())
    assert AGREES in verdicts
    assert DIFFERS not in verdicts
