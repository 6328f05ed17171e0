"""Size and price the dig."""

from collections.abc import Iterator
from typing import Any

from geopandas import GeoDataFrame

from spatialrisk.grid import Layer
from spatialrisk.language import Text, listing, say
from spatialrisk.results import Cost, Excavation, Results, layer_table, of_layer, prisms_of
from spatialrisk.site import ExcavationSettings
from spatialrisk.zones.pit import Pit, Sides, dig
from spatialrisk.zones.shapes import CRUMB, clip, subtract, unite
from spatialrisk.zones.solids import Prism, between, slabs
from spatialrisk.zones.treatment import split_by_kind
from spatialrisk.zones.zonal import integral

NO_TREATMENT = "none"


def excavate(
    results: Results, zones: GeoDataFrame, settings: ExcavationSettings, warnings: list[Text]
) -> tuple[Excavation | None, GeoDataFrame, GeoDataFrame]:
    """Return the quantities, the outline of the pit, and the dug soil split by treatment."""
    frame, soil = results.frame, prisms_of(zones, "soil")
    if not soil:
        return None, layer_table("pit", [], frame), layer_table("treatments", [], frame)
    allowed = subtract(results.boundary.geometry.iloc[0], unite(results.no_dig.geometry))
    sides = Sides(settings.slope, settings.margin, settings.bench_height, settings.bench_width)
    pit = dig(soil, sides, allowed)
    reachable = [Prism(prism.top, prism.bottom, clip(prism.plan, allowed)) for prism in soil]
    dug = slabs(reachable, results.settings["grid"]["layers"])
    treatments = layer_table("treatments", list(_treatments(results, dug)), frame)
    by_treatment = {
        str(k): float(v) for k, v in treatments.groupby("treatment")["volume_m3"].sum().items()
    }
    density = settings.density or 0.0
    costs = tuple(_costs(pit, by_treatment, density, settings, warnings))
    _warn(pit, warnings)
    quantities = Excavation(
        contaminated_m3=pit.contaminated_m3,
        overburden_m3=pit.overburden_m3,
        sides_m3=pit.sides_m3,
        total_m3=pit.total_m3,
        out_of_reach_m3=pit.out_of_reach_m3,
        bulked_m3=settings.bulking and pit.total_m3 * settings.bulking,
        density=density,
        contaminated_t=pit.contaminated_m3 * density,
        total_t=pit.total_m3 * density,
        crest_m2=pit.crest.area,
        retained_m=pit.retained_m,
        treatment_m3=by_treatment,
        mass_kg=_masses(results, dug, density),
        costs=costs,
        cost=sum(line.cost for line in costs) if costs else None,
    )
    return quantities, layer_table("pit", [{"geometry": pit.crest}], frame), treatments


def _treatments(results: Results, dug: list[Prism]) -> Iterator[dict[str, Any]]:
    for slab in dug:
        grounds = results.exceeding[
            of_layer(results.exceeding, Layer("soil", slab.top, slab.bottom))
        ]
        groups = grounds["substance"].map(results.groups)
        kinds = {group: unite(grounds.geometry[groups == group]) for group in set(groups)}
        for combination, piece in split_by_kind(slab.plan, kinds).items():
            present = groups.isin(combination) & (grounds.intersection(piece).area > CRUMB)
            yield {
                "medium": "soil",
                "top": slab.top,
                "bottom": slab.bottom,
                "treatment": "+".join(combination) or NO_TREATMENT,
                "substances": "; ".join(grounds["substance"][present]),
                "volume_m3": piece.area * (slab.bottom - slab.top),
                "geometry": piece,
            }


def _masses(results: Results, dug: list[Prism], density: float) -> dict[str, float]:
    masses: dict[str, float] = {}
    for raster in results.rasters:
        if (raster.medium, raster.quantity) == ("soil", "concentration") and raster.substance:
            cells = results.arrays[raster.path]
            grams = density * sum(  # mg/kg is g/t
                (slab.bottom - slab.top) * integral(cells, results.grid, slab.plan)
                for slab in between(dug, raster.top or 0.0, raster.bottom or 0.0)
            )
            masses[raster.substance] = masses.get(raster.substance, 0.0) + grams / 1000
    return masses


def _costs(
    pit: Pit,
    by_treatment: dict[str, float],
    density: float,
    settings: ExcavationSettings,
    warnings: list[Text],
) -> Iterator[Cost]:
    def line(item: str, treatment: str | None, quantity: float, unit: str, rate: float) -> Cost:
        return Cost(item, treatment, quantity, unit, rate, quantity * rate)

    rates = settings.rates
    if rates.digging is not None:
        yield line("digging", None, pit.total_m3, "m³", rates.digging)
    by_group: dict[str, float] = dict(rates.disposal_by_group.items())
    unpriced = []
    for treatment, volume in by_treatment.items():
        # Soil with several kinds of substance goes at the dearest of their rates.
        own = [by_group.get(group, rates.disposal) for group in treatment.split("+")]
        if None not in own:
            yield line(
                "disposal", treatment, volume * density, "t", max(filter(None, own), default=0.0)
            )
        elif by_group:
            unpriced.append(treatment)
    if unpriced:
        warnings.append(
            say(
                "The cost leaves out soil that has no disposal rate: {kinds}.",
                kinds=listing(unpriced),
            )
        )
    if rates.backfill is not None:
        yield line("backfill", None, pit.total_m3, "m³", rates.backfill)


def _warn(pit: Pit, warnings: list[Text]) -> None:
    if pit.out_of_reach_m3 >= 0.5:
        warnings.append(
            say(
                "{volume:,.0f} m³ of the zones lie in a no-dig area or beyond the boundary, and "
                "are not in the excavation.",
                volume=pit.out_of_reach_m3,
            )
        )
    if pit.sides_m3 and pit.retained_m >= 0.5:
        warnings.append(
            say(
                "The pit meets the boundary or a no-dig area along {length:,.0f} m. Its side is "
                "taken as upright there, and needs support.",
                length=pit.retained_m,
            )
        )
