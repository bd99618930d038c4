"""The jet fire of jet_fire.py put to HyRAM+. It runs in an environment of its own, and prints JSON."""

import json
import time

import numpy as np
from hyram import phys

if __name__ == "__main__":
    east, north = np.meshgrid(np.linspace(-100, 150, 200), np.linspace(-125, 125, 200))
    times = []
    for _ in range(5):
        start = time.perf_counter()
        gas, air = phys.Fluid("CH4", T=293.15, P=19e5), phys.Fluid("air", T=293.15, P=101_325)
        flame = phys.Flame(gas, phys.Orifice(0.06, 0.85), air, y0=1)
        flame.Qrad_multi(east, np.zeros_like(east), north, 0.7)
        times.append(time.perf_counter() - start)
    along = np.arange(0.05, 300, 0.1)
    flux = flame.Qrad_multi(along, np.zeros_like(along), np.zeros_like(along), 0.7) / 1000
    reaches = [float(along[flux >= level].max(initial=0)) for level in (37.5, 12.5, 4)]
    print(json.dumps([times[0], min(times), float(flame.mass_flow_rate), float(flame.length()), *reaches]))
