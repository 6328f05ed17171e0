"""The tables of the dig: its quantities, its treatments and its cost."""

from spatialrisk.language import say
from spatialrisk.outputs.tables.cells import Cell, Column, Table
from spatialrisk.outputs.tables.entries import unit_of
from spatialrisk.outputs.wording import substance_label, treatment_label
from spatialrisk.results import Results


def quantities(results: Results) -> Table:
    """What is dug, in place and loose."""
    rows: list[tuple[Cell, ...]] = []
    notes = []
    if dig := results.excavation:
        rows = [
            (say("Soil from the zones"), dig.contaminated_m3, "m³"),
            (say("Clean cover"), dig.overburden_m3, "m³"),
            (say("Slopes and working room"), dig.sides_m3, "m³"),
            (say("Whole dig, in place"), dig.total_m3, "m³"),
            (say("Whole dig, bulked"), dig.bulked_m3, "m³"),
            (say("Left in no-dig areas or beyond the boundary"), dig.out_of_reach_m3, "m³"),
            (say("Mass of soil from the zones"), dig.contaminated_t, "t"),
            (say("Mass of the whole dig"), dig.total_t, "t"),
            (say("Area of the pit at the surface"), dig.crest_m2, "m²"),
            (say("Upright cut that needs support"), dig.retained_m, "m"),
        ]
        notes = [
            say(
                "The side slope is {slope:g} across to 1 down, the working margin {margin:g} m, "
                "and the density {density:g} t/m³. The ground is taken as level.",
                slope=results.settings["excavation"]["slope"],
                margin=results.settings["excavation"]["margin"],
                density=dig.density,
            )
        ]
    return Table(
        say("Excavation"),
        say("Excavation quantities"),
        [Column(say("Item")), Column(say("Amount"), form="whole"), Column(say("Unit"))],
        [row for row in rows if row[1] is not None],
        notes,
    )


def treatments(results: Results) -> Table:
    """The dug soil, by the groups of substances in it."""
    found = results.excavation.treatment_m3 if results.excavation else {}
    return Table(
        say("Treatments"),
        say("Soil by treatment"),
        [Column(say("Substances that exceed")), Column(say("Soil volume"), "m³", "whole")],
        [(treatment_label(name), volume) for name, volume in found.items()],
    )


def masses(results: Results) -> Table:
    """Each substance's mass in the dug soil."""
    found = results.excavation.mass_kg if results.excavation else {}
    return Table(
        say("Masses"),
        say("Mass of each substance in the dug zones"),
        [Column(say("Substance")), Column(say("Mass"), "kg")],
        [(substance_label(results, name), mass) for name, mass in found.items()],
        [say("Masses come from the concentration maps. A map of the median understates them.")],
    )


def costs(results: Results) -> Table:
    """The bill at the user's rates."""
    items = {"digging": say("Digging"), "disposal": say("Disposal"), "backfill": say("Backfill")}
    dig, currency = results.excavation, results.settings["excavation"]["currency"] or ""
    rows: list[tuple[Cell, ...]] = [
        (
            items.get(line.item, line.item),
            treatment_label(line.treatment) if line.treatment else None,
            line.quantity,
            line.unit,
            line.rate,
            line.cost,
        )
        for line in (dig.costs if dig else ())
    ]
    if dig and rows:
        rows.append((say("Total"), None, None, None, None, dig.cost))
    return Table(
        say("Costs"),
        say("Cost at the rates given"),
        [
            Column(say("Item")),
            Column(say("Substances that exceed")),
            Column(say("Amount"), form="whole"),
            Column(say("Unit")),
            Column(say("Rate"), currency, "exact"),
            Column(say("Cost"), currency, "whole"),
        ],
        rows,
    )


def curve(results: Results) -> Table:
    """The exceeding volume under other targets."""
    return Table(
        say("Volume curve"),
        say("Exceeding soil against the target"),
        [
            Column(say("Substance")),
            Column(say("Multiple of the target")),
            Column(say("Target")),
            Column(say("Unit")),
            Column(say("Soil volume"), "m³", "whole"),
        ],
        [
            (
                substance_label(results, point.substance),
                point.multiple,
                point.target,
                point.substance and unit_of(results, "soil", point.substance),
                point.volume_m3,
            )
            for point in results.curve
        ],
    )
