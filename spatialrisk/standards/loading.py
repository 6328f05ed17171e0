"""Read a standard from its data files."""

import csv
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.language import Text
from spatialrisk.standards.overrides import with_substance
from spatialrisk.standards.standard import LandUse, Parameter, Standard
from spatialrisk.standards.substance import SYMBOLS, Substance

_DATA = Path(__file__).parent / "data"


def standard_names() -> tuple[str, ...]:
    """Return the names of the built-in standards."""
    return tuple(sorted(file.stem for file in _DATA.glob("*.toml")))


def load_standard(
    name: str = "hj25.3-2019",
    substances: Mapping[str, Mapping[str, float | str | bool]] | None = None,
) -> Standard:
    """Return a built-in standard, with the user's added substances and overridden values.

    >>> load_standard(substances={"苯": {"SFo": 0.1}}).require("71-43-2").values["SFo"]
    0.1
    """
    names = standard_names()
    if name not in names:
        raise InputError(
            f'There is no standard "{name}".{did_you_mean(name, names)}\n'
            f"Choose from: {', '.join(names)}."
        )
    standard = _built_in(name)
    for text, entries in (substances or {}).items():
        standard = with_substance(standard, text, entries)
    return standard


@cache
def _built_in(name: str) -> Standard:
    document = tomllib.loads((_DATA / f"{name}.toml").read_text(encoding="utf-8"))
    land_uses = {
        key: LandUse(
            label=Text(entry["name"], entry["name_zh"]),
            cancer_receptors=tuple(entry["cancer"]),
            noncancer_receptor=entry["noncancer"],
            parameters=_parameters(document["parameters"], key),
        )
        for key, entry in document["land_uses"].items()
    }
    return Standard(
        name=name,
        title=Text(document["title"], document["title_zh"]),
        land_uses=land_uses,
        pathways=tuple(document["pathways"]),
        substances=_substances(document["tables"]),
    )


def _parameters(file: str, land_use: str) -> dict[str, Parameter]:
    definitions = {row["symbol"]: row for row in _rows("parameters.csv")}
    parameters = {}
    for row in _rows(file):
        if cell := row[land_use]:
            definition = definitions[row["symbol"]]
            parameters[row["symbol"]] = Parameter(
                symbol=row["symbol"],
                label=Text(definition["name"], definition["name_zh"]),
                unit=definition["unit"],
                range=definition["range"],
                value=cell if cell.isalpha() else float(cell),
                source=row["source"],
            )
    return parameters


def _substances(tables: Iterable[str]) -> dict[str, Substance]:
    """Join the list of substances to tables of numbers. A later table outranks an earlier."""
    identities = _rows("substances.csv")
    numbers: dict[str, dict[str, float]] = {row["name"]: {} for row in identities}
    sources: dict[str, dict[str, str]] = {name: {} for name in numbers}
    for table in tables:
        for row in _rows(table):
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


def _rows(file: str) -> list[dict[str, str]]:
    with (_DATA / file).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))
