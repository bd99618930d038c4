"""The look of every cell."""

from collections.abc import Sequence
from typing import Any

NAVY, TEAL, GREY, RULE = "#1F3A5F", "#2A7F8E", "#595959", "#D0D5DB"
SERIES_COLOURS = ("#B2182B", "#E07B00", "#1F3A5F", "#2A9D8F", "#7B52AB", "#6B8E23", "#7F7F7F")
RED_FLAG = {"bg_color": "#F8D7DA", "font_color": "#842029"}
AMBER_FLAG = {"bg_color": "#FFE5B4", "font_color": "#6B4300"}
GREEN_FLAG = {"bg_color": "#DDEFDD", "font_color": "#1E5B25"}

BASE: dict[str, Any] = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter", "text_wrap": True}
_RULED = {"bottom": 1, "bottom_color": RULE}
_BOXED = {"border": 1, "border_color": RULE, "align": "right"}

STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 16, "bold": True, "font_color": NAVY},
    "subtitle": {"font_color": GREY},
    "section": {"font_size": 12, "bold": True, "font_color": NAVY, "bottom": 2, "bottom_color": TEAL},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY},
    "header_right": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "align": "right"},
    "group": {"bold": True, "font_color": NAVY, "bg_color": "#E4EBF3"},
    "band": {"bold": True, "font_color": NAVY, "bg_color": "#E4EBF3", "text_wrap": False},
    "help": _RULED | {"font_color": GREY, "font_size": 9, "indent": 1},
    "group_right": {"bold": True, "font_color": NAVY, "bg_color": "#E4EBF3", "align": "right"},
    "working": _RULED | {"align": "right", "font_size": 9},
    "lead": {"bold": True, "top": 1, "top_color": RULE},
    "given": {"bg_color": "#EADCF4", "font_color": "#4B2470"},
    "plain": {},
    "text": _RULED,
    "indented": _RULED | {"indent": 1},
    "header_indented": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "indent": 1},
    "label": _RULED | {"bold": True},
    "quiet": _RULED | {"font_color": GREY, "font_size": 9},
    "note": {"font_color": GREY, "font_size": 9},
    "noted": _RULED | {"font_color": "#8A4B00", "font_size": 9},
    "centred": _RULED | {"align": "center"},
    "number": _RULED | {"align": "right"},
    "result": _RULED | {"align": "right", "bold": True},
    "input": _BOXED | {"bg_color": "#FFF9DB", "font_color": "#0000C0"},
    "input_text": _BOXED | {"bg_color": "#FFF9DB", "font_color": "#0000C0", "align": "left"},
    "linked": _RULED | {"align": "right", "font_color": "#1E6B34"},
    "override": _BOXED | {"bg_color": "#EADCF4", "font_color": "#4B2470", "bold": True},
    "computed": _RULED | {"align": "right", "bg_color": "#EFEFEF", "italic": True},
    "low": _BOXED | GREEN_FLAG,
    "medium": _BOXED | AMBER_FLAG,
    "high": _BOXED | RED_FLAG,
    "warning": _RULED | AMBER_FLAG,
}

CHANCE_FORMAT = '[>=1]0.00;[>=0.001]0.0000;"under 0.001"'
_SCIENTIFIC = "0.000E+00"


def number_format(values: Sequence[Any]) -> str:
    """A format that shows about four figures of these values, and of others that an edit may bring."""
    numbers = [value for value in values if isinstance(value, float) and value == value]
    sizes = [abs(number) for number in numbers if number]
    if not sizes:
        return "General"
    if max(sizes) >= 1e9 or (len(numbers) == 1 and sizes[0] < 1e-3):
        return _SCIENTIFIC
    if min(numbers) < 0:
        return "#,##0.00" if max(sizes) >= 1 else "0.0000"
    if min(numbers) == 0 and min(sizes) >= 0.01:
        return "#,##0.00" if max(sizes) >= 1 else "0.0000"
    if len(numbers) > 1 and max(sizes) >= 1 and min(sizes) >= 0.1:
        return "[>=0.1]#,##0.00;[>0]0.00E+00;0"
    if min(numbers) == 0:
        return "[>=0.1]#,##0.00;[>0]0.00E+00;0"
    return f"[>=1]#,##0.00;[>=0.01]0.0000;{_SCIENTIFIC}"
