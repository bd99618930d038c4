"""Reading a number, with or without a unit, out of a cell or an argument."""

import datetime
import math
import numbers
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np


class UnreadableError(ValueError):
    """A value cannot be used. The message follows "<label> is <value>." and gives the mend."""


@dataclass(frozen=True)
class Percentage:
    """A cell that is formatted as a percentage: it shows 80 % and holds 0.8."""

    fraction: float


@dataclass(frozen=True)
class Unusable:
    """A cell that holds no value, such as an error. `shown` says what it holds."""

    shown: str
    mend: str


_LEADING_NUMBER = re.compile(r"([+-]?(?:\d[\d.,' ]*|[.,]\d+)(?<![ '])(?!(?<= 1)/)(?:[eE][+-]?\d+)?)\s*(.*)", re.DOTALL)
_SPELLINGS = str.maketrans({"−": "-", "–": "-", "’": "'", "\u200b": "", "\ufeff": ""})


def tidy(text: object) -> str:
    """Text with every kind of space made plain and single, and none at its ends."""
    return " ".join(str(text).replace("\u200b", "").replace("\ufeff", "").split())


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not tidy(value))


def shown(value: object) -> str:
    """A value as an error message quotes it."""
    if isinstance(value, Unusable):
        return value.shown
    if isinstance(value, Percentage):
        return f"{value.fraction * 100:g} %"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = tidy(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def read_number(value: Any) -> tuple[Any, str]:
    """The number or array in `value`, and the unit typed after it, if any."""
    if isinstance(value, Unusable):
        raise UnreadableError(value.mend)
    if isinstance(value, Percentage):
        return float(Decimal(repr(value.fraction)) * 100), "%"
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        raise UnreadableError(
            "The spreadsheet took it for a date or time. Set the cell's format to General and type it again."
        )
    if isinstance(value, str):
        match = _LEADING_NUMBER.fullmatch(tidy(value).translate(_SPELLINGS))
        if not match:
            raise UnreadableError("It must be a number.")
        return _finite(_from_digits(match[1])), match[2]
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        return _finite(value), ""
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        return read_number(value.magnitude)[0], f"{value.units:~}"
    return _from_array(value), ""


def _finite(number: Any) -> float:
    if not abs(number) < 1e300 or math.isnan(number):
        raise UnreadableError("It must be a finite number.")
    return float(number)


def _from_array(value: Any) -> Any:
    try:
        array = np.asarray(value)
    except ValueError:
        raise UnreadableError("It must be a number or a rectangular array of numbers.") from None
    if array.dtype.kind not in "iuf" or array.size == 0:
        raise UnreadableError("It must be a number.")
    if np.ma.is_masked(value) or not np.isfinite(array).all():
        raise UnreadableError("Every element must be a finite number.")
    return array.astype(float) if array.ndim else float(array)


def _from_digits(text: str) -> float:
    """Read digits with a decimal point or comma and any usual grouping of thousands."""
    mantissa, _, exponent = text.lower().partition("e")
    sign, digits = (mantissa[0], mantissa[1:]) if mantissa[0] in "+-" else ("", mantissa)
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not exponent:
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise UnreadableError(
            f"The comma is ambiguous: it may mark thousands or decimals. Write {sign}{whole} or {sign}{decimal}."
        )
    for point, groupers in ((".", ", '"), (",", ". '")):
        grouped = rf"[1-9]\d{{0,2}}(?P<mark>[{groupers}])(?:(?:\d{{3}}(?P=mark))*|(?:\d{{2}}(?P=mark))+)\d{{3}}"
        match = re.fullmatch(rf"(?P<whole>\d*|{grouped})(?:[{point}](?P<part>\d*))?", digits)
        if match:
            whole = re.sub(r"\D", "", match["whole"])
            return float(f"{sign}{whole or 0}.{match['part'] or 0}e{exponent or 0}")
    raise UnreadableError("It must be one number, such as 1234.5.")
