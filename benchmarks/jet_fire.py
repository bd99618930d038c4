"""A methane jet fire with its flux on a 200 by 200 grid, beside HyRAM+ 6.1."""

import json
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.measuring import ROOT, Figure, at_least, best_time, process
from workbook_engine import calculate

# HyRAM+ is under the GPL, and fails on SciPy 1.17.
_ENVIRONMENT, _PEER = ROOT / "benchmarks" / ".venv", ("hyram==6.1.*", "scipy==1.16.*")
_JET = {
    "substance": "methane",
    "pressure_bara": 19,
    "temperature_c": 20,
    "hole_diameter_mm": 60,
    "discharge_coefficient": 0.85,
    "release_height_m": 1,
    "release_angle_deg": 0,
    "wind_speed_m_s": 0,
}


def _with_grid() -> Any:
    east, north = np.meshgrid(np.linspace(-100, 150, 200), np.linspace(-125, 125, 200))
    bearing = np.degrees(np.arctan2(north, east))
    jet = calculate("gas_leak", **_JET, receiver_distance_m=np.hypot(east, north), receiver_bearing_deg=bearing)
    return jet.results["receiver_flux_kw_m2"]


def measure() -> Iterator[Figure]:
    peer = _ENVIRONMENT / "bin" / "python"
    if not peer.exists():
        process([sys.executable, "-m", "venv", _ENVIRONMENT])
    process([peer, "-m", "pip", "install", "--quiet", *_PEER])
    their_first, their_time, *theirs = json.loads(process([peer, "-m", "benchmarks.hyram_jet"]).output.splitlines()[-1])
    first, our_time = best_time(_with_grid), best_time(_with_grid, 5)
    basis = f"{our_time:.3f} s against {their_time:.2f} s"
    yield at_least(
        "Jet fire on a 200 by 200 grid, against HyRAM+ 6.1", their_time / our_time, 10, "times faster", basis
    )
    yield Figure("Its first call, which lays the steps down", f"{first:.2f} s against {their_first:.2f} s")
    jet = calculate("gas_leak", **_JET)
    zones = jet.tables["zones"].set_index("flux_kw_m2")["distance_m"]
    ours = {
        "Release rate (kg/s)": jet.results["release_rate_kg_s"],
        "Flame length (m)": jet.results["flame_length_m"],
        **{f"Reach of {level:g} kW/m² (m)": zones[level] for level in (37.5, 12.5, 4)},
    }
    for (name, our), their in zip(ours.items(), theirs, strict=True):
        yield Figure(name, f"{our:.1f} here, {their:.1f} in HyRAM+")
