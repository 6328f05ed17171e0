"""What the project holds, how it is grouped, and what shows when it opens."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

import pandas as pd

from spatialrisk.grid import Layer, medium_label
from spatialrisk.language import Text, say
from spatialrisk.outputs import geopackage, qml
from spatialrisk.outputs.styling import exceeding_areas, scale_for
from spatialrisk.outputs.wording import raster_title, substance_label
from spatialrisk.results import Raster, Results, of_layer

_OFF_AT_FIRST = ("pit", "treatments", "exceeding", "delineations")
_MOST_TELLING_FIRST = ("exceedance", "concentration", "probability")


@dataclass(frozen=True)
class MapLayer:
    """A layer in QGIS's sense. Only a raster has `classes`."""

    name: Text
    source: str
    style: Element
    checked: bool
    classes: int = 0


@dataclass(frozen=True)
class Group:
    """A folder of the layer tree. In an exclusive one, ticking a child unticks the others."""

    name: Text
    children: Sequence["Group | MapLayer"]
    checked: bool = True
    exclusive: bool = False
    in_legend: bool = False

    def layers(self) -> Iterator[MapLayer]:
        """Yield every layer below, from the top of the drawing to the bottom."""
        for child in self.children:
            yield from child.layers() if isinstance(child, Group) else [child]


def layer_tree(results: Results) -> Group:
    """Return the whole tree, with the layer that has the largest zones showing."""
    children: list[Group | MapLayer] = [
        _vector(results, table, name)
        for table, name in [
            ("boreholes", say("Proposed boreholes")),
            ("no_dig", say("No-dig areas")),
            ("land_uses", say("Land use")),
            ("land", say("Land")),
            ("pit", say("Pit outline")),
            ("boundary", say("Site boundary")),
        ]
        if len(getattr(results, table))
    ]
    mapped = list(dict.fromkeys(row.layer for row in (*results.volumes, *results.rasters)))
    names = [layer.medium for layer in mapped]
    names += [*results.zones["medium"], *results.samples["medium"]]
    media = [_medium(results, medium, mapped) for medium in dict.fromkeys(names)]
    if media := [group for group in media if group.children]:
        opening = max(mapped, key=lambda layer: _interest(results, layer), default=None)
        labels = [group.name for group in media]
        wanted = medium_label(opening.medium) if opening else None
        shown = labels.index(wanted) if wanted in labels else 0
        children.append(_one_of(say("Results by medium"), media, shown))
    return Group(Text("", ""), children)


def _interest(results: Results, layer: Layer) -> tuple[bool, bool, float]:
    area = float(results.zones[of_layer(results.zones, layer)].area.sum())
    return area > 0, layer.medium == "soil", area


def _one_of(name: Text, children: Sequence[Group | MapLayer], shown: int) -> Group:
    ticked = [replace(child, checked=place == shown) for place, child in enumerate(children)]
    return Group(name, ticked, exclusive=True)


def _medium(results: Results, medium: str, mapped: Sequence[Layer]) -> Group:
    whole = _depth(results, Layer(medium, None, None))
    slices = [layer for layer in mapped if layer.medium == medium and layer.thickness is not None]
    depths = {layer: group for layer in slices if (group := _depth(results, layer)).children}
    if not depths:
        return whole
    shown = list(depths).index(max(depths, key=lambda layer: _interest(results, layer)))
    # Drawn extents and samples may lie below the deepest layer; they show here.
    whole = replace(whole, name=say("{medium}, all depths", medium=whole.name))
    return _one_of(medium_label(medium), [*depths.values(), whole], shown)


def _depth(results: Results, layer: Layer) -> Group:
    children: list[Group | MapLayer] = []
    for table, name in [
        ("samples", say("Sampling points")),
        ("corners", say("Zone corners")),
        ("zones", say("Remediation zones")),
        ("treatments", say("Soil by treatment")),
        ("exceeding", say("Exceeding ground by substance")),
        ("delineations", say("Extents by method")),
        ("unsupported", say("Ground far from any sample")),
    ]:
        per_layer = table in ("exceeding", "delineations", "unsupported")
        if per_layer and layer.medium == "soil" and layer.thickness is None:
            continue
        subset = _sample_filter(layer) if table == "samples" else _overlap_filter(layer)
        if _matches(getattr(results, table), subset):
            children.append(_vector(results, table, name, subset))
    if rasters := [raster for raster in results.rasters if raster.layer == layer]:
        children.append(_maps(results, layer, rasters))
    return Group(layer.label, children, in_legend=True)


def _maps(results: Results, layer: Layer, rasters: Sequence[Raster]) -> Group:
    areas = exceeding_areas(results, layer)

    def interest(raster: Raster) -> tuple[int, float, float]:
        rank = (*_MOST_TELLING_FIRST, raster.quantity).index(raster.quantity)
        return -rank, areas.get(raster.substance, 0.0), raster.maximum

    substances = list(dict.fromkeys(raster.substance for raster in rasters))
    groups = []
    for substance in substances:
        own = [raster for raster in rasters if raster.substance == substance]
        maps = [_raster(results, raster) for raster in own]
        shown = own.index(max(own, key=interest))
        groups.append(_one_of(substance_label(results, substance), maps, shown))
    shown = substances.index(max(rasters, key=interest).substance)
    return _one_of(say("Maps by substance"), groups, shown)


def _raster(results: Results, raster: Raster) -> MapLayer:
    scale = scale_for(raster, results.language)
    name, style = raster_title(results, raster), qml.raster_style(scale)
    return MapLayer(name, f"./{raster.path}", style, False, len(scale.colours))


def _vector(results: Results, table: str, name: Text, subset: str = "") -> MapLayer:
    source = f"./{geopackage.FILE}|layername={table}" + (f"|subset={subset}" if subset else "")
    style = qml.vector_style(table, results.language, getattr(results, table))
    return MapLayer(name, source, style, table not in _OFF_AT_FIRST)


def _overlap_filter(layer: Layer) -> str:
    same = f"\"medium\" = '{layer.medium}'"
    if layer.thickness is None:
        return same
    return f'{same} AND "top" < {layer.bottom} AND "bottom" > {layer.top}'


def _sample_filter(layer: Layer) -> str:
    """The pipeline's rule for the results that count in a layer, in SQL."""
    same = f'"medium" = \'{layer.medium}\' AND "current" = 1'
    if layer.thickness is None:
        return same
    top, bottom = 'coalesce("top", 0)', 'coalesce("bottom", 0)'
    cases = [
        f"({top} < {layer.bottom} AND {bottom} > {layer.top})",
        f"({top} = {bottom} AND {bottom} = {layer.bottom})",
    ]
    if layer.top == 0:
        cases.append(f"{bottom} = 0")
    return f"{same} AND ({' OR '.join(cases)})"


def _matches(table: pd.DataFrame, subset: str) -> bool:
    """Ask SQLite, as QGIS will, whether a filter leaves any row."""
    fields = pd.DataFrame(table.filter(["medium", "top", "bottom", "current"])).drop_duplicates()
    with closing(sqlite3.connect(":memory:")) as database:
        fields.to_sql("features", database)
        return database.execute(f"SELECT 1 FROM features WHERE {subset}").fetchone() is not None
