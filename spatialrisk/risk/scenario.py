"""A standard applied to one site: its land use, parameters and pathways."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.language import Text, listing, say
from spatialrisk.risk.ranges import check_together, checked_value
from spatialrisk.risk.values import Values
from spatialrisk.standards import Standard
from spatialrisk.standards.standard import with_volatile_shares

_SURFACE_ONLY = ("soil_ingestion", "soil_skin", "dust", "crops", "surface_vapour_outdoor")
_LAYER_SYMBOLS = ("d", "dsub", "Ls")
_LEFT_OPEN = "left to the site"  # how the data files begin the source of a stand-in
_UNDER_THE_FLOOR = 1.0  # cm; the vapour equations divide by the depth of the source


@dataclass(frozen=True)
class ParameterRow:
    """One parameter as used. `source` is "user" for an override."""

    symbol: str
    label: Text
    unit: str
    value: Values | str
    source: str


@dataclass(frozen=True, eq=False)
class Scenario:
    """All that an assessment needs besides the substance. Build it with make_scenario.

    `layer` is the top and bottom [m] of soil that is assessed where it lies.
    """

    standard: Standard
    land_use: str
    pathways: tuple[str, ...]
    drinking_water: bool
    values: Mapping[str, Values] = field(repr=False)
    choices: Mapping[str, str]
    overridden: frozenset[str]
    layer: tuple[float, float] | None = None

    @property
    def is_buried(self) -> bool:
        """Whether the soil stays under other soil, out of reach."""
        return self.layer is not None and self.layer[0] > 0

    @property
    def warnings(self) -> tuple[Text, ...]:
        """What was assumed for the whole site, whatever the substance."""
        found = []
        if assumed := [
            row.symbol for row in self.parameter_table() if row.source.startswith(_LEFT_OPEN)
        ]:
            found.append(
                say(
                    "{standard} leaves {symbols} to be measured on site. Customary values stand "
                    "in; give your own under [parameters].",
                    standard=self.standard.name,
                    symbols=listing(assumed, most=None),
                )
            )
        if ("Ks" in self.values or "Kv" in self.overridden) and not np.any(self.values["dP"] > 0):
            found.append(say("The soil's permeability plays no part while dP is 0."))
        return tuple(found)

    def in_place(self, top: float, bottom: float) -> "Scenario":
        """Return the scenario of a layer that stays where it is. Depths are in m.

        The surface layer keeps contact, dust, crops and surface vapour, and may lie right under a
        floor. A deeper one keeps vapour from its own depth. Both keep leaching.
        """
        if not 0 <= top < bottom < math.inf:
            raise InputError(
                f"A layer from {top:g} to {bottom:g} m is impossible.\n"
                "Give depths below ground, the top less than the bottom."
            )
        lost = _SURFACE_ONLY if top > 0 else ("subsurface_vapour_outdoor",)
        thickness = 100.0 * (bottom - top)
        geometry = {"d": thickness, "dsub": thickness, "Ls": max(100.0 * top, _UNDER_THE_FLOOR)}
        geometry = {symbol: value for symbol, value in geometry.items() if symbol in self.values}
        return replace(
            self,
            pathways=tuple(name for name in self.pathways if name not in lost),
            values={**self.values, **geometry},
            overridden=self.overridden.union(geometry),
            layer=(top, bottom),
        )

    def parameter_table(self) -> tuple[ParameterRow, ...]:
        """Return every parameter that has a value, with its source."""
        used: dict[str, Values | str] = {**self.values, **self.choices}
        sources = dict.fromkeys(self.overridden, "user")
        if self.layer:
            sources |= dict.fromkeys(_LAYER_SYMBOLS, "the layer's depths")
        return tuple(
            ParameterRow(
                symbol,
                parameter.label,
                parameter.unit,
                used[symbol],
                sources.get(symbol, parameter.source),
            )
            for symbol, parameter in self.standard.land_uses[self.land_use].parameters.items()
            if symbol in used
        )


def make_scenario(
    standard: Standard,
    land_use: str = "sensitive",
    parameters: Mapping[str, Values | str] | None = None,
    exclude_pathways: Sequence[str] = (),
    drinking_water: bool = True,
) -> Scenario:
    """Check the user's choices and lay them over the standard's defaults.

    `parameters` go by the standard's symbols, and may be arrays. Without `drinking_water` the
    drinking pathways are left out and groundwater has its class IV limit instead of class III.
    """
    _require_known("land use", land_use, list(standard.land_uses), standard)
    excluded = [exclude_pathways] if isinstance(exclude_pathways, str) else [*exclude_pathways]
    for pathway in excluded:
        _require_known("pathway", pathway, standard.pathways, standard)
    if not drinking_water:
        excluded += ["drinking_water", "leaching"]
    excluded += standard.land_uses[land_use].without

    defaults = standard.land_uses[land_use].parameters
    given = {}
    for symbol, value in (parameters or {}).items():
        if symbol not in defaults:
            raise _unknown_parameter(symbol, standard, land_use)
        given[symbol] = checked_value(defaults[symbol], value)
    given = with_volatile_shares(given, defaults)

    used: dict[str, Values | str] = {
        symbol: default.value for symbol, default in defaults.items() if default.value is not None
    }
    used |= given
    if "Ks" in used:
        if "Kv" in given:
            raise InputError("Parameters: Kv is computed from Ks, theta_r and M. Give it or them.")
        del used["Kv"]
    values = {symbol: value for symbol, value in used.items() if not isinstance(value, str)}
    check_together(values)
    return Scenario(
        standard=standard,
        land_use=land_use,
        pathways=tuple(name for name in standard.pathways if name not in excluded),
        drinking_water=drinking_water,
        values=values,
        choices={symbol: value for symbol, value in used.items() if isinstance(value, str)},
        overridden=frozenset(given),
    )


def _require_known(kind: str, name: str, choices: Sequence[str], standard: Standard) -> None:
    if name not in choices:
        raise InputError(
            f'{standard.name} has no {kind} "{name}".{did_you_mean(name, choices)}\n'
            f"Choose from: {', '.join(choices)}."
        )


def _unknown_parameter(symbol: str, standard: Standard, land_use: str) -> InputError:
    if symbol == "hv":
        return InputError("Parameter hv is computed as Lgw - hcap. Set those instead.")
    if any(symbol in use.parameters for use in standard.land_uses.values()):
        return InputError(
            f"Parameter {symbol} plays no part on {standard.land_uses[land_use].label}.\n"
            "Leave it out, or change the land use."
        )
    known = standard.land_uses[land_use].parameters
    return InputError(
        f'{standard.name} has no parameter "{symbol}".{did_you_mean(symbol, known)}\n'
        f"Choose from: {', '.join(known)}."
    )
