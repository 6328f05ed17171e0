"""Names for the engine's keys. A key that the plugin does not know is shown as it is."""

from __future__ import annotations

from .language import tr


def label(key: str | None) -> str:
    """Return the name of a medium, quantity, basis, method or layer."""
    names = {
        "soil": tr("Soil"),
        "groundwater": tr("Groundwater"),
        "soil_gas": tr("Soil gas"),
        "flux": tr("Flux"),
        "surface_water": tr("Surface water"),
        "concentration": tr("Concentration"),
        "standard_deviation": tr("Standard deviation"),
        "exceedance": tr("Multiple of the target"),
        "probability": tr("Probability of exceeding"),
        "cancer_risk": tr("Cancer risk"),
        "hazard_quotient": tr("Hazard quotient"),
        "target": tr("Target"),
        "dominant_pathway": tr("Dominant pathway"),
        "blood_lead": tr("Blood lead"),
        "blood_lead_probability": tr("Chance of high foetal blood lead"),
        "paired": tr("Paired samples"),
        "sensitive": tr("Sensitive land"),
        "nonsensitive": tr("Non-sensitive land"),
        "park": tr("Park"),
        "risk_quotient_acute": tr("Short-term risk quotient"),
        "risk_quotient_chronic": tr("Long-term risk quotient"),
        "affected_fraction_acute": tr("Species affected, short term"),
        "affected_fraction_chronic": tr("Species affected, long term"),
        "criterion": tr("Water quality criterion"),
        "user": tr("Your own"),
        "control": tr("Control value"),
        "intervention": tr("Intervention value"),
        "screening": tr("Screening value"),
        "background": tr("Background"),
        "ordinary": tr("Ordinary kriging"),
        "universal": tr("Universal kriging"),
        "indicator": tr("Indicator kriging"),
        "3d": tr("3D kriging"),
        "idw": tr("Inverse distance"),
        "thiessen": tr("Thiessen"),
        "spherical": tr("Spherical"),
        "exponential": tr("Exponential"),
        "gaussian": tr("Gaussian"),
        "none": tr("No transform"),
        "log": tr("Logarithm"),
        "normal-score": tr("Normal score"),
        "samples": tr("Samples"),
        "zones": tr("Computed zones"),
        "corners": tr("Corners"),
        "boundary": tr("Boundary"),
        "pit": tr("Pit"),
        "boreholes": tr("Proposed boreholes"),
        "unsupported": tr("Far from any sample"),
        "location": tr("Location"),
        "top": tr("Top (m)"),
        "bottom": tr("Bottom (m)"),
        "depth": tr("Depth (m)"),
        "ignore": tr("Ignore"),
        "map": tr("Web map"),
        "project": tr("QGIS project"),
        "report": tr("Report"),
        "workbook": tr("Workbook"),
        "dxf": "DXF",
        "geojson": "GeoJSON",
        "kml": "KML",
        "shapefile": "Shapefile",
    }
    return names.get(key, key.replace("_", " ")) if key else ""


def figure(value: float | None) -> str:
    """Return a concentration or an error to four significant figures, or nothing."""
    if value is None:
        return ""
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
