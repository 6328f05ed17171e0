"""The short account of a run that ends it on the terminal."""

import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from spatialrisk.cli.events import emit_result
from spatialrisk.cli.options import ProgressChoice
from spatialrisk.cli.printing import print_table, print_warnings
from spatialrisk.grid import Layer
from spatialrisk.language import Text, number, say
from spatialrisk.outputs.wording import (
    basis_label,
    excavation_sentence,
    method_label,
    range_sentence,
    substance_label,
)
from spatialrisk.results import DELINEATIONS, Results, of_layer

_MOST_IN_FULL = 12


def report_run(results: Results, out: Path, progress: ProgressChoice) -> None:
    """Print the warnings, the targets, each layer's area and volume, and where the files are."""
    if progress is ProgressChoice.json:
        emit_result(results.warnings, out=str(out.absolute()))
        return

    def words(*cells: Text | str) -> list[str]:
        return [cell.to(results.language) if isinstance(cell, Text) else cell for cell in cells]

    _print_warnings(results)
    print(f"\n{results.name}\n")
    if results.targets:
        _print_targets(results, words)
    _print_volumes(results, words)
    print(say("Results: {path}", path=out.absolute()).to(results.language))
    if (page := out.absolute() / "map.html").exists():
        print(say("Map: {path}", path=page).to(results.language))


def _print_warnings(results: Results) -> None:
    """On a terminal, give each of many warnings one line, so that those on the zones stand out."""
    if len(results.warnings) <= _MOST_IN_FULL or not sys.stderr.isatty():
        print_warnings(results.warnings)
        return
    from rich.cells import cell_len, set_cell_size

    room = shutil.get_terminal_size().columns - len("warning: ") - 1
    lines = [one.to(results.language) for one in (*results.notices, *results.output_notices)]
    print_warnings(
        line if cell_len(line) <= room else set_cell_size(line, room - 3) + "..." for line in lines
    )
    where = say("The report and summary.json have these warnings in full.")
    print(where.to(results.language), end="\n\n", file=sys.stderr)
    print_warnings(notice.to(results.language) for notice in results.zone_notices)


def _print_targets(results: Results, words: Callable[..., list[str]]) -> None:
    header = [say("Substance"), say("Medium"), say("Target"), say("Unit"), say("Basis")]
    uses = {use.land_use: use.label for use in results.exposures}
    rows = []
    for row in results.targets:
        cells = words(
            substance_label(results, row.substance),
            Layer(row.medium, row.top, row.bottom).label,
            number(row.target),
            row.unit,
            basis_label(row.basis),
        )
        rows.append(cells + words(uses[row.land_use]) if len(uses) > 1 else cells)
    if len(uses) > 1:
        header.append(say("Land use"))
    print_table(words(*header), rows, numbers=range(2, 3))


def _print_volumes(results: Results, words: Callable[..., list[str]]) -> None:
    def whole(*values: float | None) -> list[str]:
        return ["-" if value is None else f"{value:,.0f}" for value in values]

    header = [say("Layer"), say("Zones"), say("Area (m²)"), say("Volume (m³)")]
    header += [method_label(method) for method in DELINEATIONS]
    rows = [
        words(
            row.label,
            *whole(of_layer(results.zones, row).sum(), row.area_m2, row.volume_m3),
            *whole(row.area_kriging_m2, row.area_thiessen_m2, row.area_clean_points_m2),
        )
        for row in results.volumes
    ]
    if sum(row.medium == "soil" for row in results.volumes) > 1:
        rows.append(words(say("All soil"), "", "", *whole(results.volume_m3), "", "", ""))
    header[4:] = [say("{name} ({unit})", name=name, unit="m²") for name in header[4:]]
    print_table(words(*header), rows, numbers=range(1, len(header)))
    for sentence in filter(None, [range_sentence(results), excavation_sentence(results)]):
        print(*words(sentence))
