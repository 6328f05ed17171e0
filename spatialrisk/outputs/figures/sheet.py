"""A sheet of maps of the site, with a legend, and a scale bar and north arrow on each map."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from spatialrisk.grid import round_down
from spatialrisk.language import Language, Text, number, say
from spatialrisk.outputs.figures.drawing import WIDTH
from spatialrisk.outputs.styling import Symbol, scale_for, symbol_for
from spatialrisk.outputs.tables.cells import breadth, words
from spatialrisk.results import Raster, Results

_POINTS_PER_MM = 72 / 25.4
_MOST_PIXELS = 700
_TITLE, _FOOT, _GAP = 0.2, 0.22, 0.08
_TITLE_SIZE, _TITLE_LINE, _TITLE_LETTER = 8.5, 0.14, 0.066


def _folded(title: str, room: float) -> list[str]:
    """Break a title that would run into its neighbour, before its last clause."""
    clauses = re.fullmatch(r"(.+)(?:, |(?=（))(.+)", title)
    return list(clauses.groups()) if clauses and breadth(title) * _TITLE_LETTER > room else [title]


class Sheet:
    """Lays out the maps, and gathers a legend from what is drawn on them. Sizes are in inches."""

    def __init__(
        self,
        figure: Figure,
        results: Results,
        language: Language,
        titles: Sequence[Text],
        *,
        classes: bool = False,
    ) -> None:
        self._figure, self._results, self._language = figure, results, language
        self._classes: dict[str, Artist] = {}
        self._symbols: dict[str, Artist] = {}
        west, south, east, north = results.grid.bounds
        tall = (north - south) / (east - west)
        paired = len(titles) == 4 or (len(titles) > 4 and tall < 1)
        columns = min(len(titles), 2 if paired else 3)
        rows = math.ceil(len(titles) / columns)
        self._weight = 1.0 if columns == 1 else 0.55
        width = WIDTH / columns - _GAP
        room = WIDTH if columns == 1 else 2.0
        headings = [_folded(words(title, language), room) for title in titles]
        head = _TITLE + _TITLE_LINE * (max(map(len, headings)) - 1)
        # Two maps of a wide site share a page; a tall site needs most of one.
        height = min(max(width * tall, 0.8), 3.15 if tall < 1 else 5.4, 7.5 / rows - head - _FOOT)
        width = min(width, max(height / tall, 2.0))
        margin = (WIDTH - columns * (width + _GAP) + _GAP) / 2
        self._metres = 1.04 * max((east - west) / width, (north - south) / height)
        step = height + _FOOT + head + _GAP / 2
        legend = 0.68 if classes else 0.4
        total = rows * step + legend
        figure.set_size_inches(WIDTH, total)
        self._legend_top = (legend - 0.02) / total
        self.maps: list[Axes] = []
        for place, lines in enumerate(headings):
            left = place % columns * (width + _GAP) + margin
            bottom = total - (place // columns + 1) * step
            axes = figure.add_axes(
                (left / WIDTH, bottom / total, width / WIDTH, (height + _FOOT) / total)
            )
            across, up = width * self._metres / 2, height * self._metres / 2
            axes.set_xlim((west + east) / 2 - across, (west + east) / 2 + across)
            axes.set_ylim((south + north) / 2 - up - _FOOT * self._metres, (south + north) / 2 + up)
            axes.set_axis_off()
            figure.text(
                (left + width / 2) / WIDTH,
                (bottom + height + _FOOT + 0.05) / total,
                "\n".join(lines),
                ha="center",
                size=_TITLE_SIZE * min(1, room / (_TITLE_LETTER * max(*map(breadth, lines), 1))),
            )
            self._furnish(axes, width, height + _FOOT)
            self.areas(
                axes, results.boundary.geometry, symbol_for("boundary"), say("Site boundary")
            )
            self.areas(axes, results.land.geometry, symbol_for("land"), say("Land"))
            self.maps.append(axes)

    def _furnish(self, axes: Axes, width: float, height: float) -> None:
        """Draw the frame, the scale bar and the north arrow."""
        inches = Affine2D().scale(1 / width, 1 / height) + axes.transAxes
        length = round_down(width * self._metres / 3)
        end, arrow = 0.12 + length / self._metres, width - 0.16
        frame = Path([(0, 0), (width, 0), (width, height), (0, height), (0, 0)])
        bar = Path([(0.12, 0.15), (0.12, 0.1), (end, 0.1), (end, 0.15)])
        needle = Path(
            [(arrow, 0.26), (arrow + 0.05, 0.05), (arrow, 0.1), (arrow - 0.05, 0.05), (arrow, 0.26)]
        )
        for path, fill, edge, line in (
            (frame, "none", "0.6", 0.5),
            (bar, "none", "k", 1),
            (needle, "k", "k", 0.3),
        ):
            axes.add_artist(
                PathPatch(path, fc=fill, ec=edge, lw=line, transform=inches, clip_on=False)
            )
        axes.text(end + 0.05, 0.09, f"{number(length)} m", transform=inches, size=6.5)
        axes.text(arrow - 0.17, 0.09, "N", transform=inches, size=7.5)

    def raster(self, axes: Axes, raster: Raster) -> None:
        """Draw a raster in its classes, thinned to what a page can show."""
        grid, scale = self._results.grid, scale_for(raster, self._language)
        step = math.ceil(max(grid.shape) / _MOST_PIXELS)
        cells = self._results.arrays[raster.path][::step, ::step]
        colours = (to_rgba_array([*scale.colours, "white"]) * 255).round().astype(np.uint8)
        classes = np.searchsorted(np.array(scale.breaks, cells.dtype), cells)
        classes[np.isnan(cells)] = -1
        rows, columns = np.multiply(cells.shape, step * grid.cell)
        extent = (grid.west, grid.west + columns, grid.north - rows, grid.north)
        axes.imshow(colours[classes], extent=extent, aspect="auto", interpolation="nearest")
        for label, colour in zip(scale.labels, scale.colours, strict=True):
            if label:
                self._classes[label] = Patch(fc=colour, ec="0.5", lw=0.3)

    def areas(self, axes: Axes, shapes: Iterable[Any], symbol: Symbol, label: Text) -> None:
        """Draw polygons, with their holes."""
        paths = []
        for polygon in shapely.get_parts(list(shapes)) if len(list(shapes)) else ():
            for ring in shapely.get_rings(shapely.normalize(polygon)):
                paths.append(Path(shapely.get_coordinates(ring), closed=True))
        if not paths:
            return
        style: dict[str, Any] = {
            "fc": to_rgba(symbol.fill, symbol.opacity)
            if symbol.fill and not symbol.hatched
            else "none",
            "ec": symbol.outline,
            "lw": symbol.width * _POINTS_PER_MM * self._weight * 0.8,
            "ls": "--" if symbol.dashed else "-",
            "hatch": "////" if symbol.hatched else None,
        }
        axes.add_artist(PathPatch(Path.make_compound_path(*paths), zorder=2, **style))
        self._symbols[words(label, self._language)] = Patch(**style)

    def points(
        self, axes: Axes, shapes: Any, symbol: Symbol, label: Text, marker: str = "o"
    ) -> None:
        """Draw points, smaller where they are many. One with no place is left out."""
        places = np.unique(shapely.get_coordinates(shapes), axis=0)
        if not len(places):
            return
        weight = min(self._weight + 0.1, 0.9) * (0.6 if len(places) > 300 else 1)
        style: dict[str, Any] = {
            "ls": "none",
            "marker": marker,
            "ms": (symbol.size or 1) * _POINTS_PER_MM * weight,
            "mfc": symbol.fill,
            "mec": symbol.outline,
            "mew": symbol.width * _POINTS_PER_MM * weight,
        }
        axes.add_artist(Line2D(places[:, 0], places[:, 1], zorder=3, **style))
        self._symbols[words(label, self._language)] = Line2D([], [], **style)

    def outside(self, shapes: Any, centres: Any) -> Any:
        """Return where to start each point's short label so that it lies away from its centre."""
        places = shapely.get_coordinates(shapes)
        away = places - shapely.get_coordinates(centres)
        away /= np.maximum(np.hypot(*away.T), 1e-9)[:, None]
        return shapely.points(places + (away * (0.13, 0.09) - (0.1, 0.055)) * self._metres)

    def names(self, axes: Axes, *groups: tuple[Any, Iterable[str], dict[str, Any]]) -> None:
        """Label points in turn, leaving out any label that would cover an earlier one."""
        taken: set[tuple[int, int]] = set()
        unit = 0.055 * self._metres
        for shapes, names, style in groups:
            for (east, north), name in zip(shapely.get_coordinates(shapes), names, strict=True):
                text = words(name, self._language)[:24]
                size = style["size"] / 5.5
                across, up = int(east // unit), int(north // unit)
                box = {
                    (across + i, up + j)
                    for i in range(math.ceil(len(text) * size))
                    for j in range(math.ceil(2 * size))
                }
                if not box & taken and len(taken) < 1500:
                    taken |= box
                    axes.text(east + unit / 2, north + unit / 2, text, zorder=4, **style)

    def finish(self, heading: Text | None = None) -> None:
        """Add the legend: the classes in one row under their heading, then the symbols."""
        top = self._legend_top
        title = words(heading, self._language) if heading else None
        for entries, columns, name in ((self._classes, 7, title), (self._symbols, 4, None)):
            if entries:
                self._figure.legend(
                    entries.values(),
                    entries.keys(),
                    title=name,
                    ncols=columns,
                    loc="upper center",
                    bbox_to_anchor=(0.5, top),
                    fontsize=6.8,
                    borderaxespad=0,
                    columnspacing=1.1,
                    handlelength=1.5,
                    handletextpad=0.4,
                )
                top *= 0.48
