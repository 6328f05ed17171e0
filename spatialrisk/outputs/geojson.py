"""zones.geojson"""

from pathlib import Path

from spatialrisk.frame import WGS84
from spatialrisk.language import Text, say
from spatialrisk.results import Results


def write_geojson(results: Results, folder: Path) -> list[Text]:
    """Write the zones in longitude and latitude, as the format requires."""
    zones = results.zones.assign(source=results.extents or "computed")
    zones = zones if results.frame.is_local else zones.to_crs(WGS84)
    zones = zones.set_geometry(zones.orient_polygons()).set_crs(None, allow_override=True)
    text = zones.to_json(drop_id=True, ensure_ascii=False)
    (folder / "zones.geojson").write_text(text + "\n", encoding="utf-8")
    if results.frame.is_local:
        return [say("zones.geojson is on the local grid, not in longitude and latitude.")]
    return []
