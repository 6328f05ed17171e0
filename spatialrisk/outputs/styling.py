"""The classes and symbols of styles/styles.toml, as every map writer takes them."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from spatialrisk.bundled import bundled
from spatialrisk.grid import Layer
from spatialrisk.language import Language, number
from spatialrisk.results import Raster, Results, of_layer


@dataclass(frozen=True)
class Scale:
    """Class breaks, and one colour more than there are breaks."""

    breaks: tuple[float, ...]
    colours: tuple[str, ...]
    names: tuple[str, ...] = ()

    @property
    def labels(self) -> list[str]:
        """The legend's text for each class."""
        if self.names:
            return list(self.names)
        breaks = [number(value) for value in self.breaks]
        between = [f"{low} – {high}" for low, high in pairwise(breaks)]
        return [f"≤ {breaks[0]}", *between, f"> {breaks[-1]}"]


@dataclass(frozen=True)
class Symbol:
    """How a vector layer is drawn. Width and size are in millimetres."""

    outline: str
    width: float
    fill: str | None = None
    opacity: float = 1.0
    size: float | None = None
    dashed: bool = False
    hatched: bool = False


def scale_for(raster: Raster, language: Language = "en") -> Scale:
    """Return the classes of a map, breaking at its decision value where it has one."""
    scales = _styles()["scales"]
    if raster.categories:
        names = [name.to(language) for name in raster.categories]
        names += [""] * (len(names) == 1)  # a scale has at least one break
        edges = tuple(place + 1.5 for place in range(len(names) - 1))
        shades = _styles()["categories"]["colours"][1:]  # the first is black, for lines
        colours = tuple(shades[place % len(shades)] for place in range(len(names)))
        return Scale(edges, colours, tuple(names))
    if (kind := re.sub("_(acute|chronic)$", "", raster.quantity)) in scales:
        scale, factor = scales[kind], 1.0
    elif raster.quantity == "concentration" and raster.target:
        scale, factor = scales["exceedance"], raster.target
    else:
        colours = scales["neutral"]["colours"]
        breaks = _spanning(raster.minimum, raster.maximum, len(colours))
        return Scale(breaks, tuple(colours[: len(breaks) + 1]))
    return Scale(tuple(factor * value for value in scale["breaks"]), tuple(scale["colours"]))


def _spanning(lowest: float, highest: float, classes: int) -> tuple[float, ...]:
    if highest <= 0:
        return (0.0,)
    edges = np.geomspace(max(lowest, highest / 1000), highest, classes + 1)[1:-1]
    return tuple(sorted({float(f"{edge:.2g}") for edge in edges}))


def symbol_for(name: str) -> Symbol:
    """Return the symbol of a vector layer."""
    return Symbol(**_styles()["symbols"][name])


def category_colour(place: int) -> str:
    """Return the colour of the first, second, ... value of a field."""
    colours = _styles()["categories"]["colours"]
    return str(colours[place % len(colours)])


@cache
def _styles() -> dict[str, Any]:
    return tomllib.loads((bundled("styles") / "styles.toml").read_text(encoding="utf-8"))


def exceeding_areas(results: Results, layer: Layer) -> dict[str | None, float]:
    """Rank maps to open on: the area that each substance drives, and that of several together."""
    exceeding = results.exceeding[of_layer(results.exceeding, layer)]
    areas: dict[str | None, float] = dict(exceeding.groupby("substance")["area_m2"].sum())
    return areas | {None: sum(areas.values()) if len(areas) > 1 else -1.0}
