"""The chance of harm from a dose of heat, blast or poison."""

import math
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

# The dose is the side-on overpressure in Pa.
LUNG_DEATH = Probit(-77.1, 6.91)
BLAST_DEATH = Probit(5.13 - 1.37 * math.log(1e5), 1.37)
EARDRUM = Probit(-15.6, 1.93)
STRUCTURAL_DAMAGE = Probit(-23.8, 2.92)
GLASS = Probit(-18.1, 2.79)
GREEN_BOOK_EARDRUM = Probit(-12.9, 1.54)
OLD_WINDOWS = Probit(-11.97, 2.12)
NEW_WINDOWS = Probit(-16.58, 2.53)


def building_collapse(overpressure: Value, impulse: Value) -> Value:
    """The probit, from Pa and Pa s."""
    return 5 - 0.22 * ln((40_000 / overpressure) ** 7.4 + (460 / impulse) ** 11.3)


# a, b and n for a dose of C^n t with t in minutes: C is in mg/m³ for the Purple Book and in ppm for Lees.
TOXIC_DEATH = {
    "hydrogen sulphide": {"purple_book": (-11.5, 1.0, 1.9), "lees": (-31.42, 3.008, 1.43)},
    "chlorine": {"purple_book": (-6.35, 0.5, 2.75), "lees": (-8.29, 0.92, 2.0)},
    "ammonia": {"purple_book": (-15.6, 1.0, 2.0), "lees": (-35.9, 1.85, 2.0)},
    "carbon monoxide": {"purple_book": (-7.4, 1.0, 1.0), "lees": (-37.98, 3.7, 1.0)},
}
ONE_PERCENT = 5 - 2.3263479
