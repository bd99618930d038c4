"""The unit that an input was entered in, and its conversion by pint to the model's."""

import re
from functools import cache
from typing import Any

from workbook_engine.calc.declarations import Input
from workbook_engine.calc.parts import Conversion
from workbook_engine.inputs.numbers import UnreadableError, tidy

_KINDS = {
    "mass": ("kg", "t", "g", "lb"),
    "length": ("m", "mm", "cm", "km", "in", "ft"),
    "area": ("m²", "cm²", "ha", "ft²"),
    "volume": ("m³", "L", "ft³", "US gal"),
    "time": ("s", "min", "h"),
    "temperature": ("°C", "°F", "K"),
    "speed": ("m/s", "km/h", "mph", "knot", "ft/s", "cm/min", "mm/min"),
    "mass flow": ("kg/s", "kg/min", "kg/h", "t/h", "lb/s"),
    "density": ("kg/m³", "g/cm³", "lb/ft³", "mg/m³"),
    "pressure": ("kPa", "Pa", "bar", "mbar", "atm", "psi", "mmHg", "kg/cm²"),
    "pressure marked gauge or absolute": ("bara", "barg", "kPa a", "kPa g", "psia", "psig", "kg/cm² a", "kg/cm² g"),
    "heat per mass": ("kJ/kg", "MJ/kg", "cal/g", "Btu/lb"),
    "specific heat": ("kJ/(kg K)", "J/(kg K)", "cal/(g °C)", "Btu/(lb °F)"),
    "heat flux": ("kW/m²", "W/m²", "Btu/(h ft²)"),
}
# Pint would convert any of these into any other, as none has a dimension.
_RATIOS = {"": {"%": 0.01}, "%": {"ppm": 1e-4, "vol%": 1.0, "%v/v": 1.0, "percent": 1.0}}
_ANGLES = {"deg": 1.0, "°": 1.0, "degree": 1.0, "degrees": 1.0, "rad": 57.29577951308232}
_SPELLINGS = {
    "kg": "kg", "kgs": "kg", "kw": "kW", "kpa": "kPa", "kj": "kJ", "km": "km", "mj": "MJ", "mt": "tonne",
    "te": "tonne", "tonnes": "tonne", "bar": "bar", "psi": "psi", "btu": "Btu", "hr": "h", "hrs": "h", "lbs": "lb",
    "c": "degC", "f": "degF", "degc": "degC", "degf": "degF", "k": "K", "ltr": "L", "cal": "cal", "yr": "year",
}  # fmt: skip
_AMBIGUOUS = {
    r"tons?": 'A ton may be metric, short or long. Write "t", "short_ton" or "long_ton".',
    r"gal(lon)?s?": 'A gallon may be US or imperial. Write "US gal" or "imperial_gallon".',
    r"m[pP]a": 'Write "MPa" for megapascals.',
}
_DATUM = re.compile(r"(bars?|pa|psi|cm\^?2|atm|hg)[ _-]?\(?(g|gauge|a|abs|absolute)\)?$", re.IGNORECASE)
_PLAIN_SIGNS = str.maketrans({"²": "2", "³": "3", "·": " ", "º": "°", "℃": "°C", "℉": "°F", "*": " "})


def _kind(declared: Input) -> tuple[str, tuple[str, ...]]:
    return next(((kind, units) for kind, units in _KINDS.items() if declared.unit in units), ("", (declared.unit,)))


def unit_choices(declared: Input) -> list[str]:
    return list(_kind(declared)[1])


def conversion(unit: str, declared: Input) -> Conversion:
    """How to get from `unit` to the input's own. Raises `UnreadableError` with the mend if there is no way."""
    text, target = _plain(unit), _plain(declared.unit)
    if text in ("", "-", target):
        return Conversion(declared.unit)
    if target in _RATIOS or target in _ANGLES:
        factors = _RATIOS.get(target) or {name: size / _ANGLES[target] for name, size in _ANGLES.items()}
        if text.casefold() not in factors:
            raise UnreadableError(_wanted(declared))
        return Conversion(unit, factors[text.casefold()])

    text, datum = _split_datum(text)
    factor, offset = _line(text, _split_datum(target)[0], declared)
    if declared.datum and not datum:
        raise UnreadableError(f'Say whether it is gauge or absolute: write "{unit} g" or "{unit} a".')
    if datum == "gauge" and not declared.datum:
        raise UnreadableError("It cannot be a gauge pressure. Give it without the g.")
    atmospheres = 0 if not declared.datum or datum == declared.datum else 1 if datum == "gauge" else -1
    return Conversion(unit, factor, offset, atmospheres)


def _plain(unit: str) -> str:
    return tidy(unit.replace("**", "^").translate(_PLAIN_SIGNS))


def _split_datum(text: str) -> tuple[str, str]:
    match = _DATUM.search(text)
    if not match:
        return text, ""
    return text[: match.end(1)], "gauge" if match[2][0] in "gG" else "absolute"


def _wanted(declared: Input) -> str:
    kind, units = _kind(declared)
    if not kind:
        return f"It must be a number in {declared.unit}." if declared.unit else "It must be a number without a unit."
    article = "an" if kind[0] in "aeiou" else "a"
    return f"It must be {article} {kind}, in a unit such as {', '.join(units[:4])}."


def _line(text: str, target: str, declared: Input) -> tuple[float, float]:
    for pattern, mend in _AMBIGUOUS.items():
        if re.search(rf"(?<![\w])(?<!US ){pattern}\b", text):
            raise UnreadableError(mend)
    line = _pint_line(_for_pint(text), _for_pint(target)) if len(text) < 40 else None
    if line is None:
        raise UnreadableError(_wanted(declared))
    return line


def _for_pint(text: str) -> str:
    text = re.sub(r"(?:°|\bdeg\.?) ?([CFcf])\b", lambda match: f"deg{match[1].upper()}", text).replace("°K", "K")
    text = re.sub(r"(?i)\bkg ?/ ?cm\^?2$", "kgf/cm2", text).replace("US gal", "gallon")
    text = re.sub(r"[A-Za-z_]+", lambda word: _SPELLINGS.get(word[0].casefold(), word[0]), text)
    text = re.sub(r"(?<=[A-Za-z])\^?(-?[1-4])(?!\d)", r"^\1", text).replace(".", " ")
    text = re.sub(r"^(?:/|per )", "1/", text)
    # Engineers write kJ/kg K for kJ/(kg K).
    return re.sub(r"/([^/()]+ [^/()]+)$", r"/(\1)", text)


@cache
def _pint_line(unit: str, target: str) -> tuple[float, float] | None:
    # Pint evaluates arithmetic, so it is given nothing but names and small powers.
    if not re.fullmatch(r"(?:1/)?(?:[^\W\d]+(?:\^-?[1-4])?(?![^\W\d])|[ /()])+", unit):
        return None
    registry = _registry()
    try:
        origin, far = (registry.Quantity(size, registry.parse_units(unit)).to(target).magnitude for size in (0.0, 9e6))
    # Pint's parser raises errors of many unrelated types.
    except Exception:  # noqa: BLE001
        return None
    return float(f"{(far - origin) / 9e6:.15g}"), float(f"{origin:.14g}")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
