"""python -m benchmarks [NAME...] prints a table, and exits with 1 if a target is missed."""

import sys
from importlib import import_module

NAMES = ("cold_start", "jet_fire", "arrays", "many_cases", "refusals", "site_risk")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(NAMES)}.")
    print("| Figure | Measured | Target | Met |\n|---|---|---|---|")
    missed = False
    for name in sys.argv[1:] or NAMES:
        for figure in import_module(f"benchmarks.{name}").measure():
            verdict = "" if figure.met is None else "yes" if figure.met else "**no**"
            print(f"| {figure.name} | {figure.measured} | {figure.target} | {verdict} |", flush=True)
            missed |= figure.met is False
    sys.exit(missed)
