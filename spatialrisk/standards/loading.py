"""Read a standard from its data files."""

import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.language import Text
from spatialrisk.standards.extension import read_extension
from spatialrisk.standards.overrides import with_substance
from spatialrisk.standards.standard import LandUse, Parameter, Standard
from spatialrisk.standards.substance import SYMBOLS, Substance
from spatialrisk.standards.tables import DATA, rows

_DEFAULT = "hj25.3-2019"


def standard_names() -> tuple[str, ...]:
    """Return the names of the built-in standards, the default first."""
    names = (file.stem for file in DATA.glob("*.toml"))
    return tuple(sorted(names, key=lambda name: (name != _DEFAULT, name)))


def load_standard(
    name: str | Path = _DEFAULT,
    substances: Mapping[str, Mapping[str, float | str | bool]] | None = None,
) -> Standard:
    """Return a standard, with the user's added substances and overridden values.

    `name` is that of a built-in standard, or the path of a .toml file that extends one.

    >>> load_standard(substances={"苯": {"SFo": 0.1}}).require("71-43-2").values["SFo"]
    0.1
    """
    names = standard_names()
    if isinstance(name, Path) or name.lower().endswith(".toml"):
        standard = read_extension(Path(name), names, _built_in)
    elif name in names:
        standard = _built_in(name)
    else:
        raise InputError(
            f'There is no standard "{name}".{did_you_mean(name, names)}\n'
            f"Choose from: {', '.join(names)}; or give the path of your own .toml file."
        )
    for text, entries in (substances or {}).items():
        standard = with_substance(standard, text, entries)
    return standard


@cache
def _built_in(name: str) -> Standard:
    document = tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))
    land_uses = {
        key: LandUse(
            label=Text(entry["name"], entry["name_zh"]),
            cancer_receptors=tuple(entry["cancer"]),
            noncancer_receptor=entry["noncancer"],
            parameters=_parameters(document["parameters"], key),
            without=tuple(entry.get("without", ())),
        )
        for key, entry in document["land_uses"].items()
    }
    backgrounds, labels = {}, {}
    for row in rows(document["backgrounds"]) if "backgrounds" in document else ():
        key = row.pop("key")
        labels[key] = Text(row.pop("name"), row.pop("name_zh"))
        backgrounds[key] = {substance: float(cell) for substance, cell in row.items()}
    standard = Standard(
        name=name,
        title=Text(document["title"], document["title_zh"]),
        land_uses=land_uses,
        pathways=tuple(document["pathways"]),
        substances=_substances(document["substances"], document["tables"]),
        backgrounds=backgrounds,
        background_labels=labels,
        equations=document.get("equations", {}),
    )
    for key, entry in document["land_uses"].items():
        if "limits" in entry:
            standard = standard.with_limits_of(entry["limits"], key)
    return standard


def _parameters(files: Iterable[str], land_use: str) -> dict[str, Parameter]:
    given = {row["symbol"]: row for file in files for row in rows(file) if row[land_use]}
    return {
        definition["symbol"]: Parameter(
            symbol=definition["symbol"],
            label=Text(definition["name"], definition["name_zh"]),
            unit=definition["unit"],
            range=definition["range"],
            value=_value(row[land_use]),
            source=row["source"],
        )
        for definition in rows("parameters.csv")
        if (row := given.get(definition["symbol"]))
    }


def _value(cell: str) -> float | str | None:
    if cell == "optional":
        return None
    return cell if cell.isalpha() else float(cell)


def _substances(lists: Iterable[str], tables: Iterable[str]) -> dict[str, Substance]:
    """Join the list of substances to tables of numbers. A later table outranks an earlier."""
    identities = [row for file in lists for row in rows(file)]
    numbers: dict[str, dict[str, float]] = {row["name"]: {} for row in identities}
    sources: dict[str, dict[str, str]] = {name: {} for name in numbers}
    for table in tables:
        for row in rows(table):
            name, source = row.pop("name"), row.pop("source")
            for symbol, cell in row.items():
                if cell and not symbol.endswith("_note"):
                    note = row.get(f"{symbol}_note")
                    numbers[name][symbol] = float(cell)
                    sources[name][symbol] = f"{source} ({note})" if note else source
    return {
        row["name"]: Substance(
            name=row["name"],
            name_zh=row["name_zh"],
            cas=row["cas"] or None,
            group=row["group"],
            values={key: value for key, value in numbers[row["name"]].items() if key in SYMBOLS},
            limits={k: value for k, value in numbers[row["name"]].items() if k not in SYMBOLS},
            sources=sources[row["name"]],
            aliases=tuple(filter(None, row["aliases"].split("|"))),
            part_of=tuple(filter(None, row["part_of"].split("|"))),
        )
        for row in identities
    }
