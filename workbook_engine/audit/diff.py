"""Two revisions of a study, side by side."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from workbook_engine.audit.changes import (
    case_changes,
    change_text,
    changed_keys,
    detail_changes,
    site_changes,
    uncertainty_changes,
)
from workbook_engine.case import Case, plain
from workbook_engine.risk.assessment import SiteRisk
from workbook_engine.study import Study
from workbook_engine.text_output import number_text

_ROUNDING = 1e-9
_SITE_TABLES = {
    "points": ("risk_per_year", "verdict"),
    "contours": ("reach_m", "area_m2"),
    "scenarios": ("frequency_per_year", "loss_of_life_per_year"),
}


def differences(old: Study, new: Study) -> list[str]:
    """Lines to print. There are none if the studies are the same."""
    sites = (study.site._findings.site.sheets if study.site else None for study in (old, new))
    inputs = [
        *detail_changes(old._given.details, new._given.details),
        *case_changes(old.cases, new.cases),
        *uncertainty_changes(old._given.uncertainty, new._given.uncertainty),
        *site_changes(*sites),
    ]
    results = []
    for name, before in old.cases.items():
        if (after := new.cases.get(name)) and after.model == before.model:
            results += _section(f'Results of case "{name}"', _case_results(before, after))
            results += _section(f'Percentiles of case "{name}"', _percentiles(old, new, name))
    if old.site and new.site:
        results += _section("Results of the site", _site_results(old.site, new.site))
    return [*_section("Inputs", inputs), *(results or ["No result in common changed."])] if inputs or results else []


def _section(title: str, lines: Iterable[str]) -> list[str]:
    indented = [f"  {line}" for line in lines]
    return [title, *indented, ""] if indented else []


def _case_values(case: Case) -> tuple[dict[str, Any], dict[str, str]]:
    """Steps, and the cells of the tables that the Summary shows, with their units."""
    values, units = dict(case.results), {key: step.unit for key, step in case._calculation.steps.items()}
    for table in case._calculation.tables.values():
        if table.summary:
            columns, first = case._columns(table), table.columns[0]
            for row, level in enumerate(columns[first.key]):
                for column in table.columns[1:]:
                    key = f"{table.name}.{column.key} at {number_text(plain(level), first.unit)}"
                    values[key], units[key] = plain(columns[column.key][row]), column.unit
    return values, units


def _case_results(old: Case, new: Case) -> Iterator[str]:
    (before, old_units), (after, new_units) = _case_values(old), _case_values(new)
    for key in changed_keys(before, after, _ROUNDING):
        yield f"{key}: {change_text(before.get(key), after.get(key), (old_units | new_units)[key], 'none')}"
    yield from _warnings(old.warnings, new.warnings)


def _percentiles(old: Study, new: Study, name: str) -> Iterator[str]:
    if name in old.uncertainty and name in new.uncertainty:
        before, after = (
            {f"{row['result']}, {p}": row[p] for row in rows for p in ("p5", "p50", "p95")}
            for rows in (study.uncertainty[name]._records["percentiles"] for study in (old, new))
        )
        for key in changed_keys(before, after, _ROUNDING):
            yield f"{key}: {change_text(before.get(key), after.get(key), absent='none')}"


def _site_values(site: SiteRisk) -> Mapping[str, Any]:
    values = dict(site.results)
    for table, keys in _SITE_TABLES.items():
        columns = site._records[table]
        for row, name in enumerate(next(iter(columns.values()))):
            values |= {f"{table}.{key} of {number_text(name)}": columns[key][row] for key in keys}
    return values


def _site_results(old: SiteRisk, new: SiteRisk) -> Iterator[str]:
    before, after = _site_values(old), _site_values(new)
    for key in changed_keys(before, after, _ROUNDING):
        yield f"{key}: {change_text(before.get(key), after.get(key), absent='none')}"
    yield from _warnings(old.warnings, new.warnings)


def _warnings(old: list[str], new: list[str]) -> Iterator[str]:
    yield from (f"New warning: {text}" for text in new if text not in old)
    yield from (f"Warning gone: {text}" for text in old if text not in new)
