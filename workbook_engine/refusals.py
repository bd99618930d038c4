"""Finding the cases whose answer would be meaningless."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.evaluation import Values
from workbook_engine.calc.expression import Named, ancestry
from workbook_engine.calc.functions import absence
from workbook_engine.calc.parts import Quantity


@dataclass(frozen=True, eq=False)
class Refusal:
    """Why the cases marked in `failed` are refused. A `last_resort` only says that the arithmetic broke."""

    subject: Quantity
    values: NDArray[Any]
    failed: NDArray[np.bool_]
    mend: str
    blame: tuple[str, ...]
    last_resort: bool = False

    def describe(self, shape: tuple[int, ...] = ()) -> str:
        first = int(np.argmax(self.failed))
        where = ""
        if self.failed.size > 1:
            index = ", ".join(map(str, np.unravel_index(first, shape)))
            where = f" at index [{index}] ({self.failed.sum()} of {self.failed.size} cases)"
        if self.last_resort:
            return f"{self.subject.label} cannot be calculated{where}. {self.mend}"
        value = f"{self.values[first % len(self.values)]:.6g} {self.subject.unit}".strip()
        verb = "is" if self.subject.declared else "comes out as"
        return f"{self.subject.label} {verb} {value}{where}. {self.mend}"


def find_refusals(calculation: Calculation, values: Values) -> list[Refusal]:
    """Inputs beyond their limits, then failed requirements, leaving out what merely follows from another."""
    refusals = []
    for quantity in (*calculation.inputs.values(), *calculation.steps.values()):
        if quantity.declared:
            value, limits = values[quantity], quantity.declared.limits
            failed = value != np.round(value) if limits.whole else np.zeros(value.shape, bool)
            for holds in limits.conditions(value):
                failed |= ~np.asarray(holds)
            if failed.any():
                mend = f"It must be {limits.describe(quantity.unit)}."
                refusals.append(Refusal(quantity, value, failed, mend, (quantity.key,)))

    for check in calculation.checks:
        if check.kind == "requirement" and not values[check.condition].all():
            causes = set(ancestry([check.condition]))
            failed = _unexplained(~values[check.condition], [r for r in refusals if r.subject in causes])
            if failed.any():
                refusals.append(Refusal(check.subject, values[check.subject], failed, check.message, check.blame))

    for node, value in values.items():
        if isinstance(node, Named) and value.dtype.kind == "f" and not np.isfinite(value).all():
            failed = _unexplained(_broken(node, value), refusals)
            if failed.any():
                refusals.append(_broken_arithmetic(calculation, node, value, failed))
    return refusals


def _unexplained(failed: NDArray[np.bool_], refusals: list[Refusal]) -> NDArray[np.bool_]:
    for refusal in refusals:
        failed = failed & ~refusal.failed
    return failed


def _broken(node: Named, value: NDArray[Any]) -> NDArray[np.bool_]:
    rows = np.atleast_2d(value)
    broken = [np.isinf(row) if absence(node, index) else ~np.isfinite(row) for index, row in enumerate(rows)]
    return np.asarray(np.any(broken, axis=0))


def _broken_arithmetic(
    calculation: Calculation, node: Named, value: NDArray[Any], failed: NDArray[np.bool_]
) -> Refusal:
    subject = node if isinstance(node, Quantity) else Quantity("", f"The working {node.symbol}", "", "", node)
    causes = [q for q in ancestry([node]) if isinstance(q, Quantity) and q.declared]
    given = [q for q in causes if calculation.entries.has(q.key)] or causes
    given.sort(key=lambda q: q.key not in calculation.steps)
    mend = f"Look for an extreme value among: {', '.join(q.key for q in given)}."
    return Refusal(subject, value, failed, mend, (*(q.key for q in given), ""), last_resort=True)
