"""Decide a result's medium and unit from its row, its headings, its title and the site file."""

import re
from dataclasses import dataclass

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.samples.parsing.units import Unit, find_unit, parse_unit
from spatialrisk.samples.source import Source
from spatialrisk.samples.table import Table

LEACHATE = "leachate"

_KINDS = {
    "soil": "solid",
    "groundwater": "water",
    "surface_water": "water",
    "soil_gas": "gas",
    "flux": "flux",
}
_USUAL = {
    "solid": "soil",
    "water": "groundwater",
    "gas": "soil_gas",
    "flux": "flux",
    "ratio": "soil",
}
_WORDS = {
    LEACHATE: r"(?<![a-z])leach|eluate|\btclp|\bsplp|\bcen[ \d]|\bnra\b"
    r"|\b(2|8|10):1 (cum|eq)|浸出|淋溶",
    "soil_gas": r"soil ?(gas|vapou?r)|^(gas|air|vapou?r|gs)$|土壤气",
    "flux": r"\bflux|通量",
    "surface_water": r"surface ?water|sea ?water|^(ws|sw)$|地表水|海水|河水",
    "groundwater": r"ground ?water|\bwells?(?![a-z])|^(wg|gw)$|地下水|井",
    "water": r"\bwater\b(?! sol)|liquid|aqueous|^w$|水样|水质|^水$",
    "soil": r"soil|solid|sediment|^(so|s)$|土",
}


@dataclass(frozen=True)
class Setting:
    """What holds for a whole table unless a row or a column says otherwise."""

    table: Table
    source: Source
    hint: str | None
    units: tuple[Unit, ...]

    @classmethod
    def of(cls, table: Table, source: Source) -> "Setting":
        """Gather the medium and units from the sheet's name, its titles and the site file."""
        location = table.column("location")
        texts = [table.sheet.name or "", *table.titles[:3], location.heading if location else ""]
        hints = [_only_medium(text) for text in [*texts, source.file.stem]]
        stated = [find_unit(text)[0] for text in table.remarks if "%" not in text]
        units = tuple(dict.fromkeys(filter(None, stated)))
        for text in table.remarks:
            units += tuple(filter(None, [find_unit(find_unit(text)[1])[0]] if units else []))
        if source.unit:
            if not (unit := parse_unit(source.unit)):
                raise InputError(
                    f'{source.file.name}: unit = "{source.unit}" is not a unit of concentration.\n'
                    "Write one such as mg/kg, µg/kg, mg/L or µg/L."
                )
            units = (unit,)
        return cls(table, source, next(filter(None, hints), None), tuple(dict.fromkeys(units)))


def medium_named(text: str) -> str | None:
    """Return the medium that a matrix cell names: one of ours, "water" or "leachate"."""
    text = text.replace("_", " ")
    return next((m for m, words in _WORDS.items() if re.search(words, text, re.IGNORECASE)), None)


def _only_medium(text: str) -> str | None:
    """A title such as 土壤和地下水检测结果 tells nothing."""
    medium = medium_named(text)
    both = medium not in ("soil", "soil_gas", LEACHATE) and re.search("(?i)soil|土壤", text)
    return None if both else medium


def settle(
    setting: Setting, matrix: str | None, unit: Unit | None, place: str, warnings: list[Text]
) -> tuple[str, float] | Text:
    """Return a result's medium and its factor to that medium's unit, or why it is left out."""
    wanted, file = setting.source.medium, setting.table.sheet.title
    if setting.hint == LEACHATE and not (matrix or wanted):
        return say("leaching tests")
    if unit is None and len(setting.units) > 1:
        raise InputError(
            f"{place}: this result has no unit, and the titles and notes name several.\n"
            'Put the unit in each heading, or give unit = "mg/kg" under [[samples]].'
        )
    unit = unit or next(iter(setting.units), None)
    medium = matrix or wanted
    if medium is None:
        fits = setting.hint and (not unit or unit.kind in (_kind(setting.hint), "ratio"))
        medium = setting.hint if fits else _USUAL[unit.kind] if unit else "soil"
        if medium == "groundwater" and not fits:
            medium = "water"
    if medium == "water":
        named = [m for m in (wanted, setting.hint) if m in ("groundwater", "surface_water")]
        medium = named[0] if named else "groundwater"
        if not named and not wanted:
            warnings.append(say("{file}: water samples are taken as groundwater.", file=file))
    assert medium is not None
    if wanted and medium != wanted:
        return say("not of the medium that the site file gives")
    if unit is None:
        if medium != "soil":
            raise InputError(
                f"{place}: this {medium.replace('_', ' ')} result has no unit, and mg and µg are "
                'both usual.\nPut the unit in the heading, or give unit = "µg/L" under [[samples]].'
            )
        warnings.append(say("{file}: results with no unit are taken as soil, in mg/kg.", file=file))
        return medium, 1.0
    if unit.kind == _kind(medium) or (unit.kind == "ratio" and _kind(medium) in ("solid", "water")):
        return medium, unit.factor
    return say("in a unit that does not suit their medium")


def _kind(medium: str) -> str:
    return _KINDS.get(medium, "water")
