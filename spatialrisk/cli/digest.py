"""The short account of a run that ends it on the terminal."""

from pathlib import Path

from spatialrisk.cli.printing import print_table, print_warnings
from spatialrisk.grid import medium_label
from spatialrisk.language import Text, number, say
from spatialrisk.outputs.wording import basis_label, substance_label
from spatialrisk.results import Results, of_layer


def print_digest(results: Results, out: Path) -> None:
    """Print the warnings, the targets, each layer's area and volume, and where the files are."""

    def words(*cells: Text | str) -> list[str]:
        return [cell.to(results.language) if isinstance(cell, Text) else cell for cell in cells]

    print_warnings(results.warnings)
    print(f"\n{results.name}\n")
    if results.targets:
        print_table(
            words(say("Substance"), say("Medium"), say("Target"), say("Unit"), say("Basis")),
            (
                words(
                    substance_label(results, row.substance),
                    medium_label(row.medium),
                    number(row.target),
                    row.unit,
                    basis_label(row.basis),
                )
                for row in results.targets
            ),
            numbers=range(2, 3),
        )
    rows = [
        words(
            row.label,
            str(of_layer(results.zones, row).sum()),
            f"{row.area_m2:,.0f}",
            "-" if row.volume_m3 is None else f"{row.volume_m3:,.0f}",
        )
        for row in results.volumes
    ]
    if sum(row.medium == "soil" for row in results.volumes) > 1:
        rows.append(words(say("All soil"), "", "", f"{results.volume_m3:,.0f}"))
    header = words(say("Layer"), say("Zones"), say("Area (m²)"), say("Volume (m³)"))
    print_table(header, rows, numbers=range(1, 4))
    print(say("Results: {path}", path=out.absolute()).to(results.language))
    if (page := out.absolute() / "map.html").exists():
        print(say("Map: {path}", path=page).to(results.language))
