"""Make the synthetic coking plant's files from a known truth, and print that truth.

Run it from anywhere: python make_site.py. The seed is fixed, so the numbers never change.
"""

import json
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import numpy as np
import shapely
import xlsxwriter
from numpy.typing import NDArray

Array = NDArray[np.float64]

SEED = 2024
ORIGIN = np.array([512_000.0, 3_352_000.0])  # EPSG:4549
BOUNDARY = shapely.Polygon([(0, 20), (130, 0), (360, 0), (360, 190), (290, 260), (0, 260)])
LAYERS = ((0, 0.5), (0.5, 1.5), (1.5, 3), (3, 4.5))
ANALYTICAL_ERROR = 0.08


@dataclass(frozen=True)
class Spill:
    """A Gaussian hot spot: its centre and spread in metres, and its peak in each layer."""

    centre: tuple[float, float]
    spread: tuple[float, float]
    peaks: tuple[float, ...]


@dataclass(frozen=True)
class Analyte:
    """A row of the lab report. Concentrations are in the row's unit."""

    name: str
    unit: str
    limit: float
    screening: float
    background: float
    spills: tuple[Spill, ...] = ()


SOIL = (
    Analyte("砷", "mg/kg", 0.01, 20, 8, (Spill((85, 185), (24, 17), (110, 55, 9, 0)),)),
    Analyte("六价铬", "mg/kg", 0.5, 3, 0.3, (Spill((290, 65), (13, 13), (22, 34, 12, 1)),)),
    Analyte("铅", "mg/kg", 0.1, 400, 28),
    Analyte("镍", "mg/kg", 3, 150, 31),
    Analyte(
        "苯并(a)芘",
        "mg/kg",
        0.1,
        0.55,
        0.06,
        (Spill((185, 130), (25, 13), (16, 7, 1.3, 0.1)), Spill((95, 70), (11, 11), (5, 1.5, 0, 0))),
    ),
    Analyte("苯", "μg/kg", 1.9, 1000, 1.2, (Spill((220, 150), (15, 15), (600, 6e3, 24e3, 7e3)),)),
)
WATER = (
    Analyte("苯", "μg/L", 1.4, 10, 0.4, (Spill((240, 150), (24, 14), (1800,)),)),
    Analyte("砷", "μg/L", 0.3, 10, 1.8),
)


def truth(analyte: Analyte, layer: int, points: Array) -> Array:
    """Return the true concentration: the spills on a background, with a patchy texture."""
    field = np.full(len(points), analyte.background, dtype=float)
    for spill in analyte.spills:
        distance = (((points - spill.centre) / spill.spread) ** 2).sum(axis=1)
        field += spill.peaks[layer] * np.exp(-distance / 2)
    random = np.random.default_rng([SEED, layer, *analyte.name.encode()])
    waves, phases = random.normal(0, 1 / 25, (2, 60)), random.uniform(0, 2 * np.pi, 60)
    return field * np.exp(0.22 * np.sqrt(2 / 60) * np.cos(points @ waves + phases).sum(axis=1))


def _grid(spacing: float, jitter: float, random: np.random.Generator) -> Array:
    axes = np.arange(spacing / 2, 360, spacing), np.arange(spacing / 2, 260, spacing)
    points = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    points += random.uniform(-jitter, jitter, points.shape)
    return points[shapely.contains_xy(BOUNDARY, *points.T)].round(2)


def _write_results(
    book: xlsxwriter.Workbook,
    name: str,
    analytes: tuple[Analyte, ...],
    places: dict[str, Array],
    random: np.random.Generator,
) -> None:
    sheet = book.add_worksheet(name)
    centred = book.add_format({"align": "center", "border": 1})
    layers = range(len(LAYERS) if analytes is SOIL else 1)
    samples = [(place, layer) for place in places for layer in layers]
    header = {"点位名称": [place for place, _ in samples]}
    header["样品编号"] = [f"{place}-{layer + 1}" for place, layer in samples]
    if analytes is SOIL:
        header["采样深度（m）"] = ["{:g}～{:g}".format(*LAYERS[layer]) for _, layer in samples]
    header["采样日期"] = ["2024.03.15"] * len(samples)
    last = len(samples) + 1

    sheet.merge_range(0, 0, 0, 9, f"{name}检测结果（合成数据，非真实地块）")
    for row, (label, cells) in enumerate(header.items(), 1):
        sheet.merge_range(row, 0, row, 1, label, centred)
        sheet.write_row(row, 2, cells, centred)
    for number, place in enumerate(places if len(layers) > 1 else ()):
        start = 2 + number * len(layers)
        sheet.merge_range(1, start, 1, start + len(layers) - 1, place, centred)
    row = len(header) + 1
    sheet.write_row(row, 0, ["检测项目", "单位"], centred)
    sheet.merge_range(row, 2, row, last, "检测结果", centred)
    sheet.merge_range(1, last + 1, row, last + 1, "方法检出限", centred)
    sheet.merge_range(1, last + 2, row, last + 2, "执行标准限值", centred)
    for analyte in analytes:
        row += 1
        values = [truth(analyte, layer, places[place][None])[0] for place, layer in samples]
        measured = values * random.lognormal(0, ANALYTICAL_ERROR, len(values))
        shown = ["ND" if value < analyte.limit else float(f"{value:.3g}") for value in measured]
        limits = [analyte.limit, analyte.screening]
        sheet.write_row(row, 0, [analyte.name, analyte.unit, *shown, *limits], centred)
    sheet.write(row + 1, 0, "备注：ND 表示未检出。")
    sheet.set_column(0, last + 2, 12)


def main() -> None:
    """Write lab.xlsx and boundary.geojson beside this script."""
    folder, random = Path(__file__).parent, np.random.default_rng(SEED)
    centres = np.array([spill.centre for analyte in SOIL for spill in analyte.spills])
    infill = np.repeat(centres, 5, axis=0) + random.uniform(-28, 28, (5 * len(centres), 2))
    holes = np.vstack([_grid(40, 7, random), infill.round(2)])
    wells = np.vstack([_grid(70, 12, random), random.normal((240, 150), (45, 28), (8, 2))])
    boreholes = {f"S{number:02}": point for number, point in enumerate(holes, 1)}
    monitoring = {f"W{number:02}": point.round(2) for number, point in enumerate(wells, 1)}

    with xlsxwriter.Workbook(folder / "lab.xlsx") as book:
        book.set_properties({"title": "Synthetic data", "created": datetime(2024, 3, 15)})
        _write_results(book, "土壤", SOIL, boreholes, random)
        _write_results(book, "地下水", WATER, monitoring, random)
        survey = book.add_worksheet("点位坐标")
        survey.write_row(0, 0, ["点位名称", "X坐标（m）", "Y坐标（m）", "地面高程（m）"])
        for row, (name, point) in enumerate((boreholes | monitoring).items(), 1):
            easting, northing = (ORIGIN + point).round(2)
            survey.write_row(row, 0, [name, northing, easting, round(6.2 - point[0] / 300, 2)])
        survey.set_column(0, 3, 15)

    outline = shapely.transform(BOUNDARY, lambda points: points + ORIGIN).__geo_interface__
    feature = {"type": "Feature", "properties": {"note": "synthetic"}, "geometry": outline}
    system = {"type": "name", "properties": {"name": "EPSG:4549"}}
    collection = {"type": "FeatureCollection", "crs": system, "features": [feature]}
    (folder / "boundary.geojson").write_text(json.dumps(collection) + "\n", encoding="utf-8")

    cells = _grid(1, 0, random)
    for layer, (top, bottom) in enumerate(LAYERS):
        above = np.any([truth(one, layer, cells) > one.screening for one in SOIL], axis=0)
        print(f"soil {top}-{bottom} m: {above.sum():,} m2 above the screening values")
    above = np.any([truth(one, 0, cells) > one.screening for one in WATER], axis=0)
    print(f"groundwater: {above.sum():,} m2 above the class III limits")


if __name__ == "__main__":
    main()
