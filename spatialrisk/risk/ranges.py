"""Refuse parameter values that cannot occur. NaN cells of an array pass through."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from spatialrisk.errors import InputError
from spatialrisk.risk import transport
from spatialrisk.risk.values import Values
from spatialrisk.standards import Parameter
from spatialrisk.standards.ranges import RANGES, checked_single

SOIL_HYDRAULICS = ("Ks", "theta_r", "M")


def checked_value(parameter: Parameter, given: object) -> Values | str:
    """Return the user's value for a parameter as a float, a read-only array or a choice."""
    if parameter.range not in RANGES or np.asarray(given).dtype.kind not in "iuf":
        return checked_single(parameter, given)
    values: NDArray[np.float64] = np.array(np.ma.filled(np.ma.asarray(given, dtype=float), np.nan))
    if values.ndim == 0:
        return checked_single(parameter, float(values))
    possible = RANGES[parameter.range]
    bad = values < possible.least if possible.closed else values <= possible.least
    bad |= (values > possible.most) | np.isinf(values)
    if bad.any():
        raise InputError(
            f"Parameter {parameter.symbol} ({parameter.label}) is {values[bad][0]:g} in "
            f"{bad.sum()} of {bad.size} cells, which is impossible.\n"
            f"{possible.remedy(parameter.unit)}"
        )
    values.flags.writeable = False
    return values


def check_together(values: Mapping[str, Values]) -> None:
    """Refuse values that are possible alone, but not beside each other."""
    shapes = {symbol: np.shape(value) for symbol, value in values.items() if np.ndim(value)}
    try:
        np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{symbol} {shape}" for symbol, shape in shapes.items())
        raise InputError(f"Parameters differ in shape: {listed}. Put them on one grid.") from None

    _below("rho_b", values["rho_b"], "the particle density rho_s", values["rho_s"], strictly=True)
    _below(
        "the water content rho_b × Pws",
        transport.water_content(values["rho_b"], values["Pws"]),
        "the porosity 1 - rho_b/rho_s",
        transport.total_porosity(values["rho_b"], values["rho_s"]),
    )
    _below("hcap", values["hcap"], "the depth to groundwater Lgw, in cm", values["Lgw"])
    for air, water in (("theta_acap", "theta_wcap"), ("theta_acrack", "theta_wcrack")):
        if air in values:
            _below(f"{air} + {water}", values[air] + values[water], "the whole volume", 1)
    for indoor, outdoor in (("EFIa", "EFOa"), ("EFIc", "EFOc")):
        if indoor in values:
            _below(f"{indoor} + {outdoor}", values[indoor] + values[outdoor], "a year", 366)
    if "EFs" in values:
        _below("EFs", values["EFs"], "the averaging time ATs", values["ATs"])
    if "Ab" in values:
        _check_entry(values)


def _check_entry(values: Mapping[str, Values]) -> None:
    """Check what decides the flow of soil gas into a building."""
    missing = [symbol for symbol in SOIL_HYDRAULICS if symbol not in values]
    if not missing:
        porosity = transport.total_porosity(values["rho_b"], values["rho_s"])
        _below("theta_r", values["theta_r"], "the porosity", porosity, strictly=True)
        water = transport.water_content(values["rho_b"], values["Pws"])
        _below("theta_r", values["theta_r"], "the water content rho_b × Pws", water)
    elif len(missing) < len(SOIL_HYDRAULICS):
        raise InputError(
            f"Parameters: permeability from soil properties lacks {', '.join(missing)}.\n"
            "Give Ks, theta_r and M together, or give Kv."
        )
    width = transport.crack_width(values["Ab"], values["eta"], values["Xcrack"])
    _below(
        "the crack width Ab × eta / Xcrack",
        np.where(values["dP"] > 0, width, 0),
        "2 × Zcrack",
        2 * values["Zcrack"],
        strictly=True,
    )


def _below(
    name: str, value: Values, bound_name: str, bound: Values, strictly: bool = False
) -> None:
    values, bounds = np.broadcast_arrays(value, bound)
    bad = values >= bounds if strictly else values > bounds * (1 + 1e-12)
    if bad.any():
        where = f" in {bad.sum()} of {bad.size} cells" if bad.ndim else ""
        raise InputError(
            f"Parameters: {name} is {values[bad][0]:.4g}{where}, but must "
            f"{'be below' if strictly else 'not exceed'} {bound_name} ({bounds[bad][0]:.4g}).\n"
            "Check these values and their units."
        )
