"""A user's own standard: a TOML file laid over a built-in one. It names no other file."""

import re
import tomllib
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from spatialrisk.errors import InputError, did_you_mean, existing
from spatialrisk.language import Text
from spatialrisk.standards.overrides import with_substance
from spatialrisk.standards.ranges import checked_single
from spatialrisk.standards.standard import LandUse, Standard, with_volatile_shares

_KEYS = ("extends", "title", "title_zh", "pathways", "parameters", "land_uses", "substance")
_LAND_USE_KEYS = ("like", "name", "name_zh", "without", "parameters")


def read_extension(
    path: Path, names: Sequence[str], built_in: Callable[[str], Standard]
) -> Standard:
    """Return the standard that a file describes. It goes by the file's name."""
    existing(path, "a .toml file that extends a built-in standard")
    try:
        document = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except UnicodeDecodeError:
        raise InputError(f"{path}: the file is not UTF-8. Save it as UTF-8.") from None
    except (tomllib.TOMLDecodeError, OSError) as error:
        raise InputError(f"{path}: cannot be read: {error}.\nCorrect the file.") from None
    try:
        _known_keys("the file", document, _KEYS)
        base = built_in(_one_of("extends", document.get("extends"), names))
        return _extended(base, document, path.name)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _extended(base: Standard, document: Mapping[str, Any], name: str) -> Standard:
    title = _label(document, "title", Text(name, name))
    pathways = _pathways(document, "pathways", base, base.pathways)
    standard = replace(base, name=name, title=title, pathways=pathways)

    shared = _table(document, "parameters")
    anywhere = {symbol: 0 for use in base.land_uses.values() for symbol in use.parameters}
    _known_keys("[parameters]", shared, anywhere)
    uses = {
        key: _with_parameters(use, {s: v for s, v in shared.items() if s in use.parameters}, name)
        for key, use in base.land_uses.items()
    }
    models, entries = dict(uses), _table(document, "land_uses")
    for key in entries:
        place, entry = f"[land_uses.{key}]", _table(entries, key)
        _known_keys(place, entry, _LAND_USE_KEYS)
        if key in models:
            if "like" in entry:
                raise InputError(f"{place} exists in {base.name}. Leave out like, or rename it.")
            use = models[key]
        else:
            if not re.fullmatch(r"[\w-]+", key):
                raise InputError(f"{place}: name a land use with letters, digits, - and _ only.")
            model = _one_of(f"{place} is a new land use, and its like", entry.get("like"), models)
            use = replace(models[model], label=Text(key, key))
            standard = standard.with_limits_of(model, key)
        own = _table(entry, "parameters")
        _known_keys(f"[land_uses.{key}.parameters]", own, use.parameters)
        uses[key] = replace(
            _with_parameters(use, own, name),
            label=_label(entry, "name", use.label),
            without=(*use.without, *_pathways(entry, "without", base, ())),
        )
    standard = replace(standard, land_uses=uses)

    substances = _table(document, "substance")
    for text in substances:
        standard = with_substance(standard, text, {"source": name, **_table(substances, text)})
    return standard


def _with_parameters(use: LandUse, given: Mapping[str, object], source: str) -> LandUse:
    parameters = dict(use.parameters)
    for symbol, value in with_volatile_shares(given, use.parameters).items():
        checked = checked_single(parameters[symbol], value)
        parameters[symbol] = replace(parameters[symbol], value=checked, source=source)
    return replace(use, parameters=parameters)


def _pathways(
    table: Mapping[str, Any], key: str, base: Standard, default: tuple[str, ...]
) -> tuple[str, ...]:
    listed = table.get(key, default)
    if not isinstance(listed, list | tuple):
        raise InputError(f'{key} is {listed!r}. Write a list, such as ["drinking_water"].')
    chosen = {_one_of(f"an entry of {key}", name, base.pathways) for name in listed}
    return tuple(name for name in base.pathways if name in chosen)


def _label(table: Mapping[str, Any], key: str, default: Text) -> Text:
    for one in (key, f"{key}_zh"):
        if one in table and not (isinstance(table[one], str) and table[one].strip()):
            raise InputError(f"{one} is {table[one]!r}. Write it as text, in quotes.")
    return Text(table.get(key, default.en), table.get(f"{key}_zh", table.get(key, default.zh)))


def _table(table: Mapping[str, Any], key: str) -> dict[str, Any]:
    found = table.get(key, {})
    if not isinstance(found, dict):
        raise InputError(f"{key} is {found!r}. Write it as a table, under a heading in brackets.")
    return found


def _one_of(place: str, value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    cause = "is missing." if value is None else f"is {value!r}.{did_you_mean(str(value), choices)}"
    raise InputError(f"{place} {cause}\nChoose from: {', '.join(choices)}.")


def _known_keys(place: str, table: Mapping[str, Any], known: Collection[str]) -> None:
    for key in table:
        if key not in known:
            raise InputError(
                f'{place} has an unknown key "{key}".{did_you_mean(key, known)}\n'
                f"Choose from: {', '.join(known)}."
            )
