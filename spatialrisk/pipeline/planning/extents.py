"""Read extents that the user has drawn, and judge them against a finished run."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely
from geopandas import GeoDataFrame

from spatialrisk import limits
from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.language import Text, listing, say
from spatialrisk.results import Raster, Results, prisms_of, samples_outside
from spatialrisk.samples import read_polygons
from spatialrisk.zones.shapes import SURVEY, unite
from spatialrisk.zones.solids import between, outside, slabs, volume_of


@dataclass(frozen=True)
class Remaining:
    """The highest value of one quantity outside the extents, in a map or at a sample."""

    quantity: str
    value: float
    substance: str
    medium: str
    top: float | None
    bottom: float | None


@dataclass(frozen=True)
class Verdict:
    """What drawn extents take, and what they leave. Volumes are of soil."""

    volume_m3: float
    area_m2: float
    left_outside_m3: float
    samples_outside: int
    extents: list[dict[str, Any]]
    samples: list[dict[str, Any]]
    ground_outside: list[dict[str, Any]]
    remaining: list[Remaining]
    warnings: list[str]


def read_extents(path: Path, results: Results, warnings: list[Text]) -> GeoDataFrame:
    """Return each polygon's `zone`, `medium`, `top` and `bottom`, in the run's working system."""
    table = read_polygons(path, results.frame, warnings, layer="zones")
    fields = {str(name).lower(): table[name] for name in table.columns}
    media = sorted({row.medium for row in results.volumes})
    blank = pd.Series(None, table.index, dtype=object)
    medium = (
        fields.get("medium", blank).fillna("").replace("", "soil" if "soil" in media else media[0])
    )
    names = fields.get("zone", fields.get("name", blank))
    rows = []
    for index, shape in table.geometry.items():
        name = f"E{index + 1}" if pd.isna(names[index]) or names[index] == "" else str(names[index])
        place = f"{path.name}, feature {index + 1} ({name})"
        if medium[index] not in media:
            raise InputError(
                f'{place}: this run has no medium "{medium[index]}".'
                f"{did_you_mean(str(medium[index]), media)}\nChoose from: {', '.join(media)}."
            )
        cells = [fields.get(field, blank)[index] for field in ("top", "bottom")]
        top, bottom = _depths(cells, place) if medium[index] == "soil" else (np.nan, np.nan)
        rows.append((name, medium[index], top, bottom, shape))
    extents = GeoDataFrame(
        rows, columns=["zone", "medium", "top", "bottom", "geometry"], crs=results.frame.crs
    ).astype({"top": float, "bottom": float})
    # Splitting a polygon in QGIS gives both halves its name.
    repeat = extents.groupby("zone").cumcount()
    extents["zone"] = extents["zone"].where(
        repeat == 0, extents["zone"] + "-" + (repeat + 1).astype(str)
    )
    _check_inside(extents, results, path, warnings)
    return extents


def _depths(cells: list[Any], place: str) -> tuple[float, float]:
    top, bottom = map(float, pd.to_numeric(pd.Series(cells, dtype=object), errors="coerce"))
    if not 0 <= top < bottom <= limits.DEPTH:
        top_text, bottom_text = ("empty" if pd.isna(cell) else cell for cell in cells)
        raise InputError(
            f"{place}: top is {top_text} and bottom is {bottom_text}.\nGive each polygon the "
            "fields top and bottom, in metres below ground, with the bottom deeper."
        )
    return top, bottom


def _check_inside(
    extents: GeoDataFrame, results: Results, path: Path, warnings: list[Text]
) -> None:
    boundary = results.boundary.geometry.iloc[0]
    if len(extents) and not extents.intersects(boundary).any():
        raise InputError(
            f"{path.name}: no polygon touches the site; the nearest is "
            f"{extents.distance(boundary).min():,.0f} m away.\nCheck the file's coordinate system."
        )
    if len(beyond := extents["zone"][extents.difference(boundary.buffer(0.05)).area > 0]):
        warnings.append(
            say(
                "These extents reach beyond the boundary, and count in full: {zones}.",
                zones=listing(beyond),
            )
        )


def judge_extents(results: Results, path: str | Path) -> Verdict:
    """Measure drawn extents, and what exceeds outside them."""
    warnings: list[Text] = []
    extents = read_extents(Path(path), results, warnings)
    soil = prisms_of(extents, "soil")
    left = results.samples[samples_outside(results.samples, extents)]
    missed = left[left["exceeds"]]
    ground = [
        (medium, prism)
        for medium in results.exceeding["medium"].unique()
        for prism in outside(prisms_of(results.exceeding, medium), prisms_of(extents, medium))
    ]
    sized = extents.assign(
        area_m2=extents.area, volume_m3=extents.area * (extents["bottom"] - extents["top"])
    )
    shown = ["location", "medium", "top", "bottom", "substance", "value", "unit", "target"]
    return Verdict(
        volume_m3=volume_of(soil),
        area_m2=unite(prism.plan for prism in soil).area,
        left_outside_m3=sum((prism.volume for medium, prism in ground if medium == "soil"), 0.0),
        samples_outside=len(missed.drop_duplicates(shown[:4])),
        extents=_records(sized.drop(columns="geometry")),
        samples=_records(missed[shown].assign(wkt=missed.geometry.to_wkt())),
        ground_outside=[
            {
                "medium": medium,
                "top": prism.top if medium == "soil" else None,
                "bottom": prism.bottom if medium == "soil" else None,
                "area_m2": prism.plan.area,
                "wkt": shapely.to_wkt(prism.plan, rounding_precision=3),
            }
            for medium, prism in ground
        ],
        remaining=list(_remaining(results, extents, left)),
        warnings=[warning.to(results.language) for warning in warnings],
    )


def _records(table: pd.DataFrame) -> list[dict[str, Any]]:
    return list(pd.DataFrame(table).astype(object).where(table.notna(), None).to_dict("records"))


def _remaining(results: Results, extents: GeoDataFrame, left: GeoDataFrame) -> Iterator[Remaining]:
    dug = {}
    for row in results.volumes:
        top, bottom = row.top or 0.0, row.bottom or 1.0
        through = slabs(between(prisms_of(extents, row.medium), top, bottom), (top, bottom))
        dug[row.layer] = results.grid.within(
            shapely.intersection_all([s.plan for s in through]).buffer(SURVEY, quad_segs=1)
        )
    detected = left[left["detected"]].assign(exceedance=left["value"] / left["target"])
    for medium in dict.fromkeys(row.medium for row in results.volumes):
        for quantity in ("exceedance", "cancer_risk", "hazard_quotient"):
            best = _highest_sample(detected[detected["medium"] == medium], quantity)
            maps = [r for r in results.rasters if (r.medium, r.quantity) == (medium, quantity)]
            for raster in sorted((r for r in maps if r.substance), key=lambda r: -r.maximum):
                if best is None or raster.maximum > best.value:
                    best = _higher(best, raster, results.arrays[raster.path][~dug[raster.layer]])
            if best:
                yield best


def _highest_sample(samples: pd.DataFrame, quantity: str) -> Remaining | None:
    if samples[quantity].isna().all():
        return None
    (row,) = _records(samples.loc[[samples[quantity].idxmax()]])
    return Remaining(
        quantity, row[quantity], *(row[k] for k in ("substance", "medium", "top", "bottom"))
    )


def _higher(best: Remaining | None, raster: Raster, cells: np.ndarray) -> Remaining | None:
    value = float(np.fmax.reduce(cells, initial=-np.inf))
    if value <= (best.value if best else -np.inf):
        return best
    return Remaining(
        raster.quantity, value, raster.substance or "", raster.medium, raster.top, raster.bottom
    )
