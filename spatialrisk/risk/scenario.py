"""A standard applied to one site: its land use, parameters and pathways."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.language import Text
from spatialrisk.risk.ranges import check_together, checked_value
from spatialrisk.risk.values import Values
from spatialrisk.standards import Standard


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
    """All that an assessment needs besides the substance. Build it with make_scenario."""

    standard: Standard
    land_use: str
    pathways: tuple[str, ...]
    drinking_water: bool
    values: Mapping[str, Values] = field(repr=False)
    choices: Mapping[str, str]
    overridden: frozenset[str]

    def parameter_table(self) -> tuple[ParameterRow, ...]:
        """Return every parameter with its value and source."""
        used: dict[str, Values | str] = {**self.values, **self.choices}
        return tuple(
            ParameterRow(
                symbol,
                parameter.label,
                parameter.unit,
                used[symbol],
                "user" if symbol in self.overridden else parameter.source,
            )
            for symbol, parameter in self.standard.land_uses[self.land_use].parameters.items()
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
    drinking pathway is left out and groundwater has its class IV limit instead of class III.
    """
    _require_known("land use", land_use, list(standard.land_uses), standard)
    excluded = [exclude_pathways] if isinstance(exclude_pathways, str) else [*exclude_pathways]
    for pathway in excluded:
        _require_known("pathway", pathway, standard.pathways, standard)
    if not drinking_water:
        excluded.append("drinking_water")

    defaults = standard.land_uses[land_use].parameters
    given = {}
    for symbol, value in (parameters or {}).items():
        if symbol not in defaults:
            raise _unknown_parameter(symbol, standard, land_use)
        given[symbol] = checked_value(defaults[symbol], value)
    for share in ("SAF", "WAF"):
        if share in given:
            given.setdefault(f"{share}_volatile", given[share])

    used = {symbol: given.get(symbol, default.value) for symbol, default in defaults.items()}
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
