"""zones.shp"""

from pathlib import Path

import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from spatialrisk.results import Results

# The format allows ten letters in a field's name, and 254 bytes in its text.
_FIELDS = {
    **{name: name for name in ("zone", "medium", "top", "bottom", "substances")},
    **{name: name for name in ("area_m2", "volume_m3", "open_below", "geometry")},
    "open_sideways": "open_side",
}
_LONGEST_TEXT = 254


def write_shapefile(results: Results, folder: Path) -> None:
    """Write the zones in the working system."""
    zones = results.zones[list(_FIELDS)].rename(columns=_FIELDS)
    zones["source"] = results.extents or "computed"
    for field in ("zone", "substances", "source"):
        zones[field] = [
            text.encode()[:_LONGEST_TEXT].decode(errors="ignore") for text in zones[field]
        ]
    try:
        pyogrio.write_dataframe(
            zones, folder / "zones.shp", encoding="UTF-8", geometry_type="Polygon"
        )
    except (DataSourceError, DataLayerError) as error:
        raise OSError(str(error)) from error
