"""Write the harbour's synthetic water samples, boundary and land. Run it from any folder."""

import csv
import json
from pathlib import Path

import numpy as np
from shapely import Point, Polygon, box
from shapely.geometry import mapping

HERE = Path(__file__).parent
ORIGIN = np.array([605_000.0, 3_368_000.0])
WIDTH, HEIGHT = 1200, 800
OUTFALL = np.array([430.0, 190.0])
SHORE_AND_PIER = [
    *[(0, 0), (WIDTH, 0), (WIDTH, 90), (980, 130), (760, 140)],
    *[(760, 430), (720, 430), (720, 140)],
    *[(430, 160), (200, 140), (0, 190)],
]
BACKGROUND, PEAK = 0.15, 85.0


def cadmium(points: np.ndarray) -> np.ndarray:
    """Return the true concentration [µg/L]: a plume that the tide draws out along the shore."""
    distance = np.hypot(*((points - OUTFALL) / (85, 60)).T)
    return np.asarray(BACKGROUND + PEAK * np.exp(-distance))


def stations(land: Polygon, random: np.random.Generator) -> np.ndarray:
    """Return a loose grid over the water, and two arcs around the outfall."""
    grid = np.array([(e, n) for n in range(230, HEIGHT, 130) for e in range(70, WIDTH, 150)])
    arcs = [
        OUTFALL + radius * np.array([np.cos(angle), np.sin(angle)])
        for radius in (35, 100)
        for angle in np.radians([5, 45, 90, 135, 175])
    ]
    points = np.vstack([arcs, grid + random.uniform(-25, 25, grid.shape)]).round(1)
    return points[[land.distance(Point(point)) > 5 for point in points]]


def write_polygon(name: str, polygon: Polygon) -> None:
    """Write one polygon, moved to the site's coordinates."""
    geometry = mapping(Polygon(np.array(polygon.exterior.coords) + ORIGIN))
    document = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": "EPSG:4549"}},
        "features": [
            {"type": "Feature", "properties": {"note": "synthetic"}, "geometry": geometry}
        ],
    }
    (HERE / name).write_text(json.dumps(document) + "\n", encoding="utf-8")


def main() -> None:
    """Write the three files."""
    random = np.random.default_rng(8)
    land = Polygon(SHORE_AND_PIER)
    points = stations(land, random)
    values = cadmium(points) * random.lognormal(0, 0.12, len(points))
    with (HERE / "water.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["station", "easting", "northing", "matrix", "cadmium (µg/L)", "remarks"])
        for index, ((east, north), value) in enumerate(zip(points + ORIGIN, values, strict=True)):
            place = f"W{index + 1:02}", f"{east:.1f}", f"{north:.1f}"
            writer.writerow([*place, "surface water", f"{value:.3g}", "synthetic"])
    write_polygon("boundary.geojson", box(0, 0, WIDTH, HEIGHT))
    write_polygon("land.geojson", land)


if __name__ == "__main__":
    main()
