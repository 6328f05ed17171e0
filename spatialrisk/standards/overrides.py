"""The user's own substances and values, checked and laid over a standard."""

import math
from collections.abc import Mapping
from dataclasses import replace
from numbers import Real

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.standards.standard import Standard
from spatialrisk.standards.substance import (
    EXTRACTION,
    GROUPS,
    SYMBOLS,
    Substance,
    extracted_share,
    is_cas_number,
    name_key,
)

_DESCRIPTIONS = ("name_zh", "cas", "group", "volatile", "source")


def with_substance(standard: Standard, text: str, entries: Mapping[str, object]) -> Standard:
    """Return the standard with one substance added, or changed if the text already names one."""
    place = f'Substance "{text}"'
    if not name_key(text):
        raise InputError(f"{place} has no name. Give it one.")
    if not isinstance(entries, Mapping):
        raise InputError(f"{place} is {entries!r}. Give a table of values, such as RfDo = 0.01.")
    substance = standard.find(text) or Substance(text.strip(), text.strip())
    substance = _described(substance, standard, place, entries)

    targets = _numeric_keys(standard)
    values, limits, sources = {**substance.values}, {**substance.limits}, {**substance.sources}
    source = _words(place, "source", entries.get("source", "user"))
    # Shorthand goes first, so that a value for one land use outranks it.
    for key in sorted(entries, key=lambda key: key not in targets.get(key, ()), reverse=True):
        if key in _DESCRIPTIONS:
            continue
        if key not in targets:
            known = [*targets, *_DESCRIPTIONS]
            raise InputError(
                f'{place}: "{key}" is not a known symbol.{did_you_mean(key, known)}\n'
                f"Choose from: {', '.join(known)}."
            )
        for symbol in targets[key]:
            (values if symbol in SYMBOLS else limits)[symbol] = _number(place, key, entries[key])
            sources[symbol] = source
    _check_extraction(place, values)
    substance = replace(substance, values=values, limits=limits, sources=sources)
    return replace(standard, substances={**standard.substances, substance.name: substance})


def _check_extraction(place: str, values: Mapping[str, float]) -> None:
    missing = [symbol for symbol in EXTRACTION if symbol not in values]
    if len(missing) == len(EXTRACTION):
        return
    if "IVBA" in values:
        raise InputError(f"{place} has both IVBA and extraction results. Give only one of them.")
    if missing:
        raise InputError(
            f"{place}: the extraction lacks {', '.join(missing)}.\n"
            "Give Cext in mg/L, Vext in L, Csoil in mg/kg and mass in kg, or give IVBA."
        )
    if extracted_share(values) > 1 + 1e-12:
        raise InputError(
            f"{place}: the extract holds {extracted_share(values):.3g} times what the soil held.\n"
            "Give Cext in mg/L, Vext in L, Csoil in mg/kg and mass in kg."
        )


def _numeric_keys(standard: Standard) -> dict[str, tuple[str, ...]]:
    """Map each key that takes a number to the symbols that it sets."""
    shorthand = {
        "screening": tuple(f"screening_{use}" for use in standard.land_uses),
        "intervention": tuple(f"intervention_{use}" for use in standard.land_uses),
        "groundwater_limit": ("groundwater_III", "groundwater_IV"),
    }
    singles = [*SYMBOLS, *(symbol for symbols in shorthand.values() for symbol in symbols)]
    return {**{symbol: (symbol,) for symbol in singles}, **shorthand}


def _described(
    substance: Substance, standard: Standard, place: str, entries: Mapping[str, object]
) -> Substance:
    names = {key: _words(place, key, entries[key]) for key in ("name_zh", "cas") if key in entries}
    if "cas" in names and not is_cas_number(names["cas"]):
        raise InputError(
            f'{place}: "{names["cas"]}" is not a CAS number: its form or check digit is wrong.\n'
            'Write it like "71-43-2", or leave it out.'
        )
    former = (substance.name_zh, substance.cas)
    for key, name in names.items():
        holder = standard.find(name)
        if holder and holder.name != substance.name and name not in former:
            raise InputError(
                f'{place}: {key} "{name}" belongs to {holder.name}.\n'
                f'Put the values under "{holder.name}", or leave {key} out.'
            )
    return replace(
        substance,
        name_zh=names.get("name_zh", substance.name_zh),
        cas=names.get("cas", substance.cas),
        group=_group(place, substance.group, entries),
        aliases=(*substance.aliases, *filter(None, former)) if names else substance.aliases,
    )


def _group(place: str, present: str, entries: Mapping[str, object]) -> str:
    group = _words(place, "group", entries.get("group", present))
    if group not in GROUPS:
        raise InputError(
            f'{place}: there is no group "{group}".{did_you_mean(group, GROUPS)}\n'
            f"Choose from: {', '.join(GROUPS)}."
        )
    volatile = entries.get("volatile", group == "volatile")
    if not isinstance(volatile, bool):
        raise InputError(f"{place}: volatile is {volatile!r}. Write true or false.")
    if volatile == (group == "volatile"):
        return group
    if "group" in entries:
        raise InputError(f'{place}: volatile contradicts group "{group}". Give only one of them.')
    return "volatile" if volatile else "semivolatile"


def _words(place: str, key: str, value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"{place}: {key} is {value!r}. Write it as text, in quotes.")
    return value.strip()


def _number(place: str, key: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{place}: {key} is {value!r}. Write a number, without quotes or unit.")
    number = float(value)
    if key in ("ABSgi", "ABSd", "ABSo", "IVBA") and number > 1:
        raise InputError(f"{place}: {key} is {number:g}. Give a fraction of at most 1.")
    may_be_zero = key in ("Koc", "Kd", "BCF")
    if number < 0 or (number == 0 and not may_be_zero):
        least = "0 or more" if may_be_zero else "above 0"
        raise InputError(f"{place}: {key} is {number:g}. Give a value {least}, or leave it out.")
    return number
