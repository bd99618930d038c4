"""A pure chemical's record, from the `chemicals` package. Only tabulated data are taken: nothing is estimated.

A record is plain data: constants as [value, origin], and curves as [values, origin] over temperatures in K.
"""

from collections.abc import Callable
from typing import Any

import chemicals
import numpy as np
from chemicals import dippr, heat_capacity, miscdata, phase_change, safety, vapor_pressure, volume

Correlation = tuple[Callable[[float], float], str]

_LIQUID_POINTS = 24
_GAS_TEMPERATURES = [100, 150, 200, 250, 300, 350, 400, 500, 600, 800]
_PERRY, _VDI, _CRC = "Perry's Handbook, 8th ed.", "VDI Heat Atlas", "CRC Handbook"
_TERMS = ["C1", "C2", "C3", "C4"]


def look_up(name: str) -> dict[str, Any] | None:
    """The record for a name or CAS number, or None if `chemicals` does not know it."""
    try:
        found = chemicals.search_chemical(name)
    except (ValueError, KeyError, IndexError, TypeError):
        return None
    cas, weight = found.CASs, found.MW
    atoms = chemicals.simple_formula_parser(found.formula)
    constants = {"molecular_weight": [weight, "from the formula"], **_constants(cas), **_combustion(cas, atoms, weight)}
    record: dict[str, Any] = {"chemical": found.common_name, "cas": cas, "atoms": atoms, "constants": constants}
    record |= {"liquid": {}, "gas": {}}

    freezing, critical = chemicals.Tm(cas), chemicals.Tc(cas)
    if freezing and critical and freezing < 0.9 * critical:
        temperatures = np.linspace(max(freezing, 0.3 * critical), 0.98 * critical, _LIQUID_POINTS).round(2)
        finders = {
            "density": _density,
            "specific_heat": _specific_heat,
            "latent_heat": _latent_heat,
            "vapour_pressure": _vapour_pressure,
        }
        record["liquid_temperatures"] = temperatures.tolist()
        for key, finder in finders.items():
            if correlation := finder(cas, weight):
                record["liquid"] |= _tabulated(key, correlation, record["liquid_temperatures"])
    if correlation := _gas_heat_capacity(cas):
        record["gas_temperatures"] = _GAS_TEMPERATURES
        record["gas"] = _tabulated("heat_capacity", correlation, _GAS_TEMPERATURES)
    return record


def _tabulated(key: str, correlation: Correlation, temperatures: Any) -> dict[str, Any]:
    values = [float(f"{value:.6g}") for value in map(correlation[0], temperatures)]
    return {key: [values, correlation[1]]} if all(0 < value < np.inf for value in values) else {}


def _constants(cas: str) -> dict[str, list[Any]]:
    found = {}
    for key, find, methods in (
        ("critical_temperature", chemicals.Tc, chemicals.Tc_methods),
        ("critical_pressure", chemicals.Pc, chemicals.Pc_methods),
        ("acentric_factor", chemicals.omega, chemicals.omega_methods),
        ("boiling_point", chemicals.Tb, chemicals.Tb_methods),
        ("lower_flammable_limit", safety.LFL, safety.LFL_methods),
        ("upper_flammable_limit", safety.UFL, safety.UFL_methods),
    ):
        if method := next(filter(_is_tabulated, methods(CASRN=cas)), None):
            found[key] = [float(f"{find(CASRN=cas, method=method):.6g}"), method]
    return found


def _is_tabulated(method: str) -> bool:
    return not any(estimate in method.upper() for estimate in ("JOBACK", "WILSON", "FEDORS", "WIKI", "SERAT"))


def _combustion(cas: str, atoms: dict[str, int], weight: float) -> dict[str, list[Any]]:
    method = next(filter(_is_tabulated, chemicals.Hfg_methods(cas)), None)
    if method is None or not {"C", "H"} & set(atoms) or set(atoms) - {"C", "H", "O", "N", "S", "Cl"}:
        return {}
    burnt = chemicals.combustion_data(atoms, Hf=chemicals.Hfg(cas, method=method), MW=weight)
    if burnt.stoichiometry.get("O2", 0) >= 0 or burnt.LHV >= 0:
        return {}
    return {
        "heat_of_combustion": [
            float(f"{-burnt.LHV / weight:.6g}"),
            f"lower value, from the {method} heat of formation",
        ],
        "oxygen_demand": [-burnt.stoichiometry["O2"], "from the formula"],
    }


def _row(table: Any, cas: str) -> Any:
    return table.loc[cas] if cas in table.index else None


def _held(row: Any, temperature: float) -> float:
    return float(min(max(temperature, row.Tmin), row.Tmax))


def _density(cas: str, weight: float) -> Correlation | None:
    """In kg/m³."""
    if (row := _row(volume.rho_data_Perry_8E_105_l, cas)) is not None:
        return (lambda t: dippr.EQ105(_held(row, t), *row[_TERMS]) * weight / 1000), _PERRY
    if (row := _row(volume.rho_data_VDI_PPDS_2, cas)) is not None:
        return (lambda t: volume.volume_VDI_PPDS(t, row.Tc, row.rhoc, *row[list("ABCD")])), _VDI
    if (row := _row(miscdata.CRC_organic_data, cas)) is not None:
        return (lambda _: row.rho), f"{_CRC}, at room temperature"
    return None


def _specific_heat(cas: str, weight: float) -> Correlation | None:
    """In kJ/(kg K)."""
    if (row := _row(heat_capacity.Cp_data_Perry_Table_153_100, cas)) is not None:
        return (lambda t: dippr.EQ100(_held(row, t), *row[list("ABCDE")]) / weight / 1000), _PERRY
    if (row := _row(heat_capacity.Cp_data_Perry_Table_153_114, cas)) is not None:
        return (lambda t: dippr.EQ114(_held(row, t), chemicals.Tc(cas), *row[list("ABCD")]) / weight / 1000), _PERRY
    if (row := _row(heat_capacity.CRC_standard_data, cas)) is not None:
        return (lambda _: row.Cpl / weight), f"{_CRC}, at 25 °C"
    return None


def _latent_heat(cas: str, weight: float) -> Correlation | None:
    """In kJ/kg."""
    if (row := _row(phase_change.phase_change_data_Perrys2_150, cas)) is not None:
        return (lambda t: dippr.EQ106(t, row.Tc, *row[_TERMS]) / weight), _PERRY
    if (row := _row(phase_change.phase_change_data_VDI_PPDS_4, cas)) is not None:
        return (lambda t: phase_change.PPDS12(t, row.Tc, *row[list("ABCDE")]) / weight), _VDI
    if (row := _row(phase_change.Hvap_data_CRC, cas)) is not None:
        return (lambda _: row.HvapTb / weight), f"{_CRC}, at the boiling point"
    return None


def _vapour_pressure(cas: str, _weight: float) -> Correlation | None:
    """In kPa."""
    if (row := _row(vapor_pressure.Psat_data_Perrys2_8, cas)) is not None:
        return (lambda t: dippr.EQ101(t, *row[[*_TERMS, "C5"]]) / 1000), _PERRY
    if (row := _row(vapor_pressure.Psat_data_VDI_PPDS_3, cas)) is not None:
        return (lambda t: vapor_pressure.Wagner(t, row.Tc, row.Pc, *row[list("ABCD")]) / 1000), _VDI
    if (row := _row(vapor_pressure.Psat_data_AntoinePoling, cas)) is not None:
        return (lambda t: vapor_pressure.Antoine(t, row.A, row.B, row.C) / 1000), "Poling et al."
    return None


def _gas_heat_capacity(cas: str) -> Correlation | None:
    """Of the ideal gas, in J/(mol K)."""
    if (row := _row(heat_capacity.TRC_gas_data, cas)) is not None:
        return (lambda t: heat_capacity.TRCCp(_held(row, t), *row[[f"a{n}" for n in range(8)]])), "TRC tables"
    if (row := _row(heat_capacity.CRC_standard_data, cas)) is not None:
        return (lambda _: row.Cpg), f"{_CRC}, at 25 °C"
    return None
