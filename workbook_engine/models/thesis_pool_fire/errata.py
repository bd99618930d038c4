"""Where the thesis slips, found by recomputing each of its printed figures."""

from workbook_engine.calc.declarations import Source

THESIS = Source(
    "Thesis",
    "Vinothkumar (2010), Quantitative Risk Assessment of LPG Storage Tank for Pool Fire, M.Tech thesis, "
    "UPES Dehradun, sections 1.3, 4.18 and 5.",
)

ERRATA = {
    1: "The exponent's sign is the wrong way round. With the thesis's inputs 1 − exp(−Cp ΔT / Hv) is 0.268, "
    "against the printed 0.366.",
    2: "The density is left out, so the result is a loading in kg/m². The thesis's pool is really 3.2 mm deep.",
    3: "The mass should be divided by the rate, not multiplied. The thesis's 1.50 h should be 0.33 h.",
    4: "Only an exponent of 1.4, not the printed 0.7, gives the printed figure. Liquid density is used for "
    "vapour density and the viscosity is in poise, so the flame hardly tilts in any wind.",
    5: "Distances start at the side of a flame that is narrower than the pool, so the thesis's first 7 m are "
    "in burning liquid. Its summary takes the 12.5 kW/m² band to 58 m, its table to 26.56 m.",
    6: "The dose rises with distance, where it should fall. The printed equation does not give the printed "
    "table; this form comes closest, 0.2 % low.",
    7: "Only the outer 50 of the 100 rows are added. All the printed rows come to 4886.4, not 3652.71.",
    8: "Eisenberg's probit needs the natural logarithm of t · I^(4/3), not this base-10 form.",
    9: "A bracket is out of place: the printed probit of 4.94 means 47.6 %, not 27.6 %.",
    10: "The fatality distance is typed in. It does not follow from the fire.",
    11: "The root is taken of the constant only. Taken of the whole ratio, as probably meant, the thesis's "
    "immediate ignition chance is 0.075, not 0.182.",
    12: "The factor appears as 1e6, 1e7 and 1e8. The printed FAR needs 1e8 with 80,000 hours, "
    "more hours than the 8,760 in a year.",
}


def erratum(number: int) -> str:
    return f"Erratum {number}. {ERRATA[number]}"


def equation(number: int | str) -> Source:
    return THESIS.at(f"eq. {number}")
