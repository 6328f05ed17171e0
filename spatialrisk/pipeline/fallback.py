"""Why a surface is not kriged, in the reader's words."""

from spatialrisk.geostat import Surface
from spatialrisk.language import Text, say


def fallback_reason(surface: Surface) -> Text | None:
    """Say why a surface is not kriged."""
    return {
        "constant": say("every result is the same, so the map is uniform"),
        "no-structure": say(
            "no spatial structure, so Thiessen polygons are used in place of kriging"
        ),
        "too-few": say("too few places to krige, so Thiessen polygons are used"),
    }.get(surface.fallback or "")
