"""map.html: one file that shows a run in any browser, with no network."""

from pathlib import Path

from spatialrisk.language import Text
from spatialrisk.outputs.webmap import backgrounds, cells, contents, features, page, words
from spatialrisk.outputs.webmap.projection import Projection
from spatialrisk.results import Results

__all__ = ["write_webmap"]

# Mail servers commonly refuse more than 10 MB. Leaflet and the page's own code take the rest.
_MOST_DATA_BYTES = 9_000_000
_LEAST_CELL_BYTES = 1_000_000


def write_webmap(results: Results, folder: Path) -> list[Text]:
    """Write map.html, and return the warnings about the map itself."""
    warnings: list[Text] = []
    projection = Projection.of(results.frame, results.grid)
    layers = contents.layers_of(results)
    document = {
        "layers": [contents.describe_layer(results, layer) for layer in layers],
        "opening": contents.opening_view(results, layers),
        "mesh": projection.mesh(results.grid),
        "zones": features.zones(results, projection),
        "overlays": features.overlays(results, projection, layers),
        "symbols": features.symbols(),
        "locations": features.locations(results, projection, warnings),
        "tiles": backgrounds.tiles(results, warnings),
        "plan": backgrounds.site_plan(results, warnings),
        "words": words.labels(results.language),
    }
    room = max(_MOST_DATA_BYTES - len(page.as_json(document).encode()), _LEAST_CELL_BYTES)
    document["cells"] = cells.pack_rasters(results, room, warnings)
    document["summary"] = words.summary(results, warnings)
    (folder / "map.html").write_text(page.render(results, document), encoding="utf-8")
    return warnings
