"""A study as JSON. It holds no path and no time, so the same study gives the same bytes."""

import json
from collections.abc import Mapping
from typing import Any

from workbook_engine.case import Case, plain
from workbook_engine.version import FORMAT_VERSION


def records(columns: Mapping[str, Any]) -> list[dict[str, Any]]:
    return [dict(zip(columns, map(plain, row), strict=True)) for row in zip(*columns.values(), strict=True)]


def case_document(case: Case) -> dict[str, Any]:
    return {
        "model": case.model,
        "inputs": case.inputs,
        "results": case.results,
        "tables": {name: records(case._columns(table)) for name, table in case._calculation.tables.items()},
        "warnings": case.warnings,
    }


def study_json(cases: Mapping[str, Case]) -> bytes:
    document = {"format": FORMAT_VERSION, "cases": {name: case_document(case) for name, case in cases.items()}}
    return (json.dumps(document, indent=1, allow_nan=False) + "\n").encode()
