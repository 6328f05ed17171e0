"""What lies under the results: map tiles and the site plan, each only if asked for."""

import base64
import io
from typing import Any

import numpy as np
import rasterio
from PIL import Image

from spatialrisk.errors import InputError
from spatialrisk.language import Text, say
from spatialrisk.outputs.webmap import plan
from spatialrisk.results import Results

_TIANDITU = (
    "https://t{{s}}.tianditu.gov.cn/{layer}_w/wmts?SERVICE=WMTS&REQUEST=GetTile&VERSION=1.0.0"
    "&LAYER={layer}&STYLE=default&TILEMATRIXSET=w&FORMAT=tiles"
    "&TILEMATRIX={{z}}&TILEROW={{y}}&TILECOL={{x}}&tk={key}"
)
_MOST_PLAN_BYTES = 2_000_000


def tiles(results: Results, warnings: list[Text]) -> list[dict[str, Any]]:
    """Return the basemaps that the user asked for."""
    settings, language = results.settings["map"], results.language
    found = []
    if address := settings["basemap"]:
        name = say("Basemap").to(language)
        credit = settings["attribution"]
        found.append({"name": name, "addresses": [address], "servers": "abc", "credit": credit})
    if key := settings["tianditu_key"]:
        name = say("Tianditu").to(language)
        addresses = [_TIANDITU.format(layer=layer, key=key) for layer in ("img", "cia")]
        found.append({"name": name, "addresses": addresses, "servers": "01234567", "credit": name})
    if found and results.frame.is_local:
        warnings.append(
            say("A local grid has no place on the globe, so the web map has no basemap.")
        )
        return []
    if "tile.openstreetmap.org" in (address or ""):
        warnings.append(
            say("OpenStreetMap refuses pages opened from disk. Its tiles show only on a website.")
        )
    return found


def site_plan(results: Results, warnings: list[Text]) -> dict[str, Any] | None:
    """Return the site plan as a picture to embed, with its bounds on the plane."""
    if not results.site_plan:
        if results.settings["map"]["site_plan"]:
            warnings.append(
                say("The run's folder has lost {file}, so the web map has no plan.", file=plan.FILE)
            )
        return None
    try:
        with rasterio.MemoryFile(results.site_plan) as file, file.open(driver="GTiff") as stored:
            picture, bounds = Image.fromarray(np.dstack(list(stored.read()))), list(stored.bounds)
    except rasterio.RasterioIOError:
        raise InputError(f"{plan.FILE}: this file is damaged.\nRun the site again.") from None
    while True:
        saved = io.BytesIO()
        picture.save(saved, "WEBP", quality=80, method=2)
        if saved.tell() <= _MOST_PLAN_BYTES:
            break
        picture = picture.resize((picture.width * 3 // 4, picture.height * 3 // 4))
    address = "data:image/webp;base64," + base64.b64encode(saved.getvalue()).decode()
    return {"address": address, "bounds": bounds}
