"""Divide the site by land use."""

import re
from pathlib import Path

from shapely.geometry.base import BaseGeometry

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.frame import Frame
from spatialrisk.language import Text, say
from spatialrisk.samples import read_polygons
from spatialrisk.standards import Standard
from spatialrisk.zones.shapes import clip, subtract, unite

_SLIVER = 0.5  # m wide
_SLIVER_SHARE = 1e-4
_FIELD = re.compile(r"(?i)land.?use|use|用地(类型|类别|性质)?")
_SYNONYMS = {
    "sensitive": r"residential|敏感用地|第?一类用地|居住用地",
    "nonsensitive": r"non-sensitive|commercial|industrial|非敏感用地|第?二类用地|工业用地|商服用地",
    "park": r"公园绿地",
}


def land_use_areas(
    path: Path, standard: Standard, frame: Frame, boundary: BaseGeometry, warnings: list[Text]
) -> dict[str, BaseGeometry]:
    """Return the ground of each land use. The most sensitive is first, and wins an overlap."""
    table = read_polygons(path, frame, warnings, layer="land_use")
    field = next((name for name in table.columns if _FIELD.fullmatch(str(name))), None)
    if field is None:
        raise InputError(
            f"{path.name}: there is no field land_use.\n"
            f"Add one, holding {' or '.join(standard.land_uses)}."
        )
    uses = [
        _named(str(text), standard, f"{path.name}, feature {row + 1}")
        for row, text in table[field].items()
    ]
    first, *others = standard.land_uses
    areas, left = {}, boundary
    for use in (first, *others):
        areas[use] = clip(
            unite(s for s, own in zip(table.geometry, uses, strict=True) if own == use), left
        )
        left = subtract(left, areas[use])
    if not _is_sliver(left, boundary):
        warnings.append(
            say(
                "{file} leaves {area:,.0f} m² of the site without a land use. It is taken as "
                "{use}.",
                file=path.name,
                area=left.area,
                use=standard.land_uses[first].label,
            )
        )
    areas[first] = unite([areas[first], left])
    slivers = [areas.pop(use) for use in list(areas) if _is_sliver(areas[use], boundary)]
    strictest = next(iter(areas))
    return areas | {strictest: unite([areas[strictest], *slivers])}


def _is_sliver(area: BaseGeometry, boundary: BaseGeometry) -> bool:
    """Whether ground is no more than the gap or overlap between two tracings of one fence."""
    return bool(area.area <= _SLIVER_SHARE * boundary.area and area.buffer(-_SLIVER / 2).is_empty)


def _named(text: str, standard: Standard, place: str) -> str:
    word = text.strip().lower()
    for use in standard.land_uses:
        if word == use.lower() or re.fullmatch(_SYNONYMS.get(use, "(?!)"), word):
            return use
    raise InputError(
        f'{place}: {standard.name} has no land use "{text}".'
        f"{did_you_mean(text, standard.land_uses)}\n"
        f"Choose from: {', '.join(standard.land_uses)}."
    )
