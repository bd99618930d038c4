"""A reference page for each model, made from its declaration and a template's example."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from workbook_engine import templates
from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Choice, Field
from workbook_engine.calc.expression import Constants, Expr, ancestry
from workbook_engine.calc.formula import readable_text
from workbook_engine.calc.parts import Quantity
from workbook_engine.case import run_case
from workbook_engine.workbook.input_sheets import help_text


def _table(headings: str, rows: Iterable[Iterable[str]]) -> str:
    lines = [headings.split(), ["---"] * len(headings.split()), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines)


def _input_row(field: Field) -> tuple[str, ...]:
    if isinstance(field, Choice):
        allowed = "see [Inputs](../inputs.md#substances)" if field.open_ended else ", ".join(field.options)
    else:
        allowed = field.limits.describe(field.unit)
        allowed += f" ({field.unit})" if field.unit and field.unit not in allowed else ""
    return f"`{field.key}`", field.label, allowed, help_text(field)


def _step_row(step: Quantity) -> tuple[str, ...]:
    is_equation = isinstance(step.definition, Expr) and not step.declared
    equation = f"`{step.symbol or 'result'} = {readable_text(step.definition)}`" if is_equation else step.symbol
    if any(isinstance(node, Constants) for node in ancestry([step.definition], lambda n: not isinstance(n, Quantity))):
        equation = f"{step.symbol or 'Read'} from tabulated data"
    source = "Given in this example." if step.declared else f"{step.source.short}. {step.note}".strip()
    return f"`{step.key}`", step.label + f" ({step.unit})" * bool(step.unit), equation, source


def _sections(calculation: Calculation, template: str, case: str) -> Iterator[str]:
    model = calculation.model
    yield f"# {model.title}"
    yield "<!-- Made by `python -m tools.generate` from the model's declaration. -->"
    yield f"{model.description} Model `{model.key}`, sheet `{model.title}`, example in the template `{template}`."
    yield "## Limits"
    yield "\n".join(f"- {limitation}" for limitation in model.limitations)
    yield "## Inputs"
    for heading, fields in model.form.items():
        yield f"### {heading}"
        yield _table("Key Input Allowed Notes", map(_input_row, fields))
    yield "## Steps"
    yield (
        f'These are for the case "{case}" of that template. Other choices and substances give other steps, which '
        "the calculation sheet and `explain` show. Any numeric step can be overridden by its key. Symbols that are "
        "not listed are inputs, or intermediate values on the workings sheet."
    )
    order = list(calculation.headings)
    steps = sorted(calculation.steps.values(), key=lambda step: order.index(step.heading))
    for heading, group in groupby(steps, lambda step: step.heading):
        yield f"### {heading}"
        yield _table("Key Result Equation Source", map(_step_row, group))
    yield "## Tables"
    tables = calculation.tables.items()
    yield _table(
        "Name Title Columns", ((f"`{n}`", t.title, ", ".join(f"`{c.key}`" for c in t.columns)) for n, t in tables)
    )
    if calculation.checks:
        yield "## Checks"
        outcomes = (
            (c.label, "Refused" if c.kind == "requirement" else "Warned", c.message) for c in calculation.checks
        )
        yield _table("Check Otherwise Message", outcomes)
    yield "## Sources"
    columns = [column for table in calculation.tables.values() for column in table.columns]
    cited = {node.source.full for node in ancestry([*steps, *columns]) if isinstance(node, Quantity)}
    yield "\n".join(f"- {citation}" for citation in sorted(cited - {""}))


def model_page(model: str) -> bytes:
    for template in templates.NAMES:
        for form in templates.template_input(template).forms:
            if form.model.key == model:
                name = next(iter(form.cases))
                calculation = run_case(form.model, form.entries(name))._calculation
                return ("\n\n".join(_sections(calculation, template, name)) + "\n").encode()
    raise LookupError(f"No template has an example of {model}.")
