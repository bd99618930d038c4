"""A study as JSON. It holds no path and no time, so the same study gives the same bytes."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from workbook_engine.case import Case, plain
from workbook_engine.version import FORMAT_VERSION

if TYPE_CHECKING:
    from workbook_engine.study import Study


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


def study_document(study: "Study") -> dict[str, Any]:
    cases = {name: case_document(case) for name, case in study.cases.items()}
    document: dict[str, Any] = {"format": FORMAT_VERSION, "cases": cases}
    for name, spread in study.uncertainty.items():
        counts = {"samples": spread.samples, "seed": spread.seed, "refused": spread.refused}
        document.setdefault("uncertainty", {})[name] = counts | {"tables": spread._records, "warnings": spread.warnings}
    if site := study.site:
        tables = {name: records(columns) for name, columns in site._records.items()}
        document["site"] = {"results": site.results, "tables": tables, "warnings": site.warnings}
    return document


def study_json(study: "Study") -> bytes:
    return (json.dumps(study_document(study), indent=1, allow_nan=False) + "\n").encode()
