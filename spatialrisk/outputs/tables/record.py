"""The tables that let a run be repeated: its warnings, inputs and settings."""

from collections.abc import Iterator
from typing import Any

from spatialrisk.language import Text, say
from spatialrisk.outputs.tables.cells import Cell, Column, Table
from spatialrisk.results import Results


def assumptions(results: Results) -> list[Text]:
    """Return what a reader must know before relying on the results."""
    unofficial = say(
        "No official copy of the standards was at hand. Equations, parameters and limits "
        "come from transcriptions and from documents that restate them; check them "
        "against the official text."
    )
    return [unofficial, *results.notices, *results.zone_notices]


def warnings(results: Results) -> Table:
    """Every assumption and warning."""
    title = say("Assumptions and warnings")
    return Table(title, title, [Column(title)], [(text,) for text in assumptions(results)])


def inputs(results: Results) -> Table:
    """Each input file's fingerprint."""
    return Table(
        say("Inputs"),
        say("Input files"),
        [Column(say("File")), Column(Text("SHA-256", "SHA-256"))],
        list(results.inputs.items()),
    )


def settings(results: Results) -> Table:
    """Every setting that bears on the numbers, and the software's versions."""
    # [map] can hold the user's key for a basemap, which must not travel with the tables.
    used = {key: value for key, value in results.settings.items() if key not in ("map", "outputs")}
    return Table(
        say("Settings"),
        say("Settings and software versions"),
        [Column(say("Item")), Column(say("Value"), form="exact")],
        list(_flattened({**used, "versions": results.versions}, ())),
    )


def _flattened(value: Any, path: tuple[str, ...]) -> Iterator[tuple[Cell, Cell]]:
    if isinstance(value, dict | list | tuple):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _flattened(inner, (*path, str(key)))
    elif value is not None:
        yield ".".join(path), value
