"""map.html: the zones and samples on a web map."""

import html
from pathlib import Path

import folium
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from spatialrisk.frame import WGS84, reproject_shape
from spatialrisk.outputs.styling import symbol_for
from spatialrisk.results import Results, of_layer


def write_webmap(results: Results, folder: Path) -> None:
    """Write the map, with one overlay for each layer's zones."""

    def draw(shape: BaseGeometry, name: str, tooltip: str | None = None) -> folium.GeoJson:
        symbol = symbol_for(name)
        style = {"color": symbol.outline, "weight": 2, "fill": bool(symbol.fill)}
        marker = folium.CircleMarker(radius=1.5 * symbol.size) if symbol.size else None
        return folium.GeoJson(
            reproject_shape(shape, results.frame.working, WGS84).__geo_interface__,
            style_function=lambda _: style | {"fillColor": symbol.fill, "fillOpacity": 0.5},
            marker=marker,
            tooltip=tooltip and html.escape(tooltip),
            control=False,
        )

    page = folium.Map(tiles=None, crs="Simple" if results.frame.is_local else "EPSG3857")
    boundary = draw(results.boundary.geometry.iloc[0], "boundary").add_to(page)
    for row in results.volumes:
        group = folium.FeatureGroup(row.label.to(results.language)).add_to(page)
        for zone in results.zones[of_layer(results.zones, row)].itertuples():
            draw(zone.geometry, "zones", f"{zone.zone}: {zone.area_m2:,.0f} m²").add_to(group)
    for exceeds, samples in results.samples.groupby("exceeds"):
        name = "exceeding_sample" if exceeds else "clean_sample"
        draw(shapely.union_all(samples.geometry), name).add_to(page)
    folium.LayerControl(collapsed=False).add_to(page)
    page.fit_bounds(np.array(boundary.get_bounds(), dtype=float).tolist())
    (folder / "map.html").write_text(page.get_root().render(), encoding="utf-8")
