"""The substance library: every chemical of fuels.toml, looked up in `chemicals`."""

import json

from workbook_engine.substances.library import fuels
from workbook_engine.substances.lookup import look_up


def substance_library() -> bytes:
    lines = []
    for name, entry in fuels()["substances"].items():
        record = look_up(entry.get("chemical", name))
        if record is None:
            raise LookupError(f"chemicals does not know {name}.")
        lines.append(f"{json.dumps(name)}: {json.dumps(record)}")
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()
