"""The chance of harm from a dose of heat, blast or poison."""

from dataclasses import dataclass

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import exp, ln, maximum, normal_distribution


@dataclass(frozen=True)
class Probit:
    """Y = a + b ln(dose)."""

    a: Value
    b: Value

    def of(self, dose: Value) -> Value:
        """No dose is taken as a vanishing one, which has no chance of harm."""
        return self.a + self.b * ln(maximum(dose, 1e-30))

    def dose_for(self, probit: Value) -> Value:
        return exp((probit - self.a) / self.b)


def probability(probit: Value) -> Value:
    """
    >>> round(float(probability(2.67)), 2)
    0.01
    """
    return normal_distribution(probit - 5)


def heat_dose(flux: Value, time: Value) -> Value:
    """In (W/m²)^(4/3) s, the unit that the heat probits take."""
    return time * flux ** (4 / 3)


HEAT_DEATH = {"tsao_perry": Probit(-36.38, 2.56), "eisenberg": Probit(-38.48, 2.56), "lees": Probit(-29.02, 1.99)}
FIRST_DEGREE_BURN = Probit(-39.83, 3.0186)
SECOND_DEGREE_BURN = Probit(-43.14, 3.0186)
