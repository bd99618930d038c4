"""How a site's results arise from its scenarios."""

from collections.abc import Iterator

from workbook_engine.risk.assessment import SiteRisk
from workbook_engine.risk.results import Findings
from workbook_engine.text_output import number_text

_LOSS, _WORKER_LOSS, _BOUNDARY = (
    "potential_loss_of_life_per_year",
    "worker_loss_of_life_per_year",
    "boundary_risk_per_year",
)
_AT_POST = "where on the boundary the individual risk is highest"
SITE_KEYS = {
    _LOSS: "the sum over all outcomes of frequency × deaths",
    _WORKER_LOSS: "the sum over all outcomes of frequency × deaths among workers",
    "far": "10⁸ × the workers' loss of life per year / their hours on site per year",
    "most_fatalities": "the deaths in the worst outcome",
    "societal_verdict": "the criterion line that touches the F-N curve, against the upper and lower lines",
    "highest_individual_risk_per_year": "the highest, on the grid, of the sum of frequency × chance of death",
    _BOUNDARY: "the highest, on the boundary, of the sum of frequency × chance of death",
    "boundary_risk_x_m": _AT_POST,
    "boundary_risk_y_m": _AT_POST,
    "boundary_verdict": "the highest risk on the boundary, against the limits for the public",
}


def site_explanation(site: SiteRisk, key: str) -> Iterator[str]:
    findings, value = site._findings, site.results[key]
    yield f"{key} = {'none, for want of people or a boundary' if value is None else number_text(value)}"
    yield f"  equation: {SITE_KEYS[key]}"
    yield "  source:   Purple Book (1999), chapter 6"
    if value is None:
        return
    if key == "far":
        yield f"  put in:   10⁸ × {findings.worker_loss_of_life:.6g} / {findings.worker_hours:.6g}"
    if key == "societal_verdict":
        lines = findings.lines
        yield f"  put in:   {findings.highest_line:.6g} against {lines.upper:g} and {lines.lower or 'none'}, at 1 death"
    if key == "most_fatalities":
        yield from [f"  in:       {e.outcome.scenario.name}, {e.branch}" for e in findings.events if e.frequency][:1]
    elif key.startswith("boundary") and (post := findings.worst_post) is not None:
        for outcome in sorted(findings.outcomes, key=lambda outcome: -outcome.at_points[post]):
            yield f"{outcome.scenario.name}: {outcome.at_points[post]:.6g} per year there"
    elif key in (_LOSS, _WORKER_LOSS, "far"):
        yield from _losses(findings, workers=key != _LOSS)
    yield '\nFor a scenario\'s consequences step by step, run the study with --detail "SCENARIO".'


def _losses(findings: Findings, workers: bool) -> Iterator[str]:
    for outcome in (ranked.outcome for ranked in findings.ranking):
        scenario = outcome.scenario
        assert scenario.rate is not None
        origin = scenario.rate.place("frequency_per_year")
        yield f"\n{scenario.name}: {scenario.frequency:.6g} per year, from {origin}"
        yield f"  ignition: {outcome.immediate:.3g} at once, else {outcome.delayed:.3g} later"
        for branch, tolls in outcome.tolls.items():
            deaths = sum(toll.chance * (toll.workers if workers else toll.fatalities) for toll in tolls)
            frequency = outcome.branches[branch]
            yield f"  {branch}: {frequency:.6g} per year × {deaths:.6g} deaths = {frequency * deaths:.6g}"
