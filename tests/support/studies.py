"""Making studies and running the command line."""

import contextlib
import io
from dataclasses import dataclass

from tools.published import ROOT, published_cases
from workbook_engine.cli import main
from workbook_engine.forms import Form, StudyInput
from workbook_engine.models import find_model
from workbook_engine.study import Study

THESIS_TEMPLATE = ROOT / "templates" / "lpg_pool_fire.xlsx"
THESIS_SHEET = "Thesis pool fire"
THESIS = published_cases("vinothkumar_2010")[0].inputs


def save_result(path, model, cases):
    Study(StudyInput({"title": "Test"}, [Form.of(find_model(model), cases)]), []).save(path)
    return path


@dataclass
class Outcome:
    status: int
    output: bytes
    messages: str


def command(*arguments):
    output, messages = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
    status = 0
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(messages):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
    output.flush()
    return Outcome(status, output.buffer.getvalue(), messages.getvalue())
