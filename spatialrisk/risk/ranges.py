"""Refuse parameter values that cannot occur. NaN cells of an array pass through."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.risk import transport
from spatialrisk.risk.values import Values, plain
from spatialrisk.standards import Parameter

# Whether zero is possible, and the greatest possible value.
_RANGES = {
    "positive": (False, math.inf),
    "non-negative": (True, math.inf),
    "fraction": (True, 1),
    "positive fraction": (False, 1),
    "days a year": (True, 366),
    "per thousand": (True, 1000),
    "density": (False, 23),
}


def checked_value(parameter: Parameter, given: object) -> Values | str:
    """Return the user's value for a parameter as a float, a read-only array or a choice."""
    place = f"Parameter {parameter.symbol} ({parameter.label})"
    if isinstance(parameter.value, str):
        choices = parameter.range.split("|")
        if not isinstance(given, str) or given not in choices:
            raise InputError(
                f"{place} is {given!r}.{did_you_mean(str(given), choices)}\n"
                f"Choose from: {', '.join(choices)}."
            )
        return given
    if np.asarray(given).dtype.kind not in "iuf":
        raise InputError(f"{place} is {given!r}. Write a number, without quotes or unit.")
    values: NDArray[np.float64] = np.array(np.ma.filled(np.ma.asarray(given, dtype=float), np.nan))
    may_be_zero, most = _RANGES[parameter.range]
    bad = (values < 0 if may_be_zero else values <= 0) | (values > most) | np.isinf(values)
    if values.ndim == 0:
        bad |= np.isnan(values)
    if bad.any():
        where = f" in {bad.sum()} of {bad.size} cells" if values.ndim else ""
        allowed = "of 0 or more" if may_be_zero else "above 0"
        allowed += f" and at most {most}" if most < math.inf else ""
        unit = f", in {parameter.unit}" if parameter.unit else ""
        raise InputError(
            f"{place} is {values[bad][0]:g}{where}, which is impossible.\n"
            f"Give a value {allowed}{unit}."
        )
    values.flags.writeable = False
    return plain(values)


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
        _below(f"{air} + {water}", values[air] + values[water], "the whole volume", 1)
    for indoor, outdoor in (("EFIa", "EFOa"), ("EFIc", "EFOc")):
        if indoor in values:
            _below(f"{indoor} + {outdoor}", values[indoor] + values[outdoor], "a year", 366)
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
