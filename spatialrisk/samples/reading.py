"""Read a site's lab files into one table."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.language import Text, listing, say
from spatialrisk.samples import checks, joining, records
from spatialrisk.samples.containers import esdat_pair, open_sheets
from spatialrisk.samples.fields import decimal_mark
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.interpreting import Interpreter
from spatialrisk.samples.layout import find_tables
from spatialrisk.samples.measurements import result_records
from spatialrisk.samples.media import Setting
from spatialrisk.samples.parsing.units import find_unit
from spatialrisk.samples.sheet import Sheet
from spatialrisk.samples.source import Source
from spatialrisk.samples.table import GUESSED, Table
from spatialrisk.standards import UNITS, Standard

COLUMNS = (
    *("location", "easting", "northing", "top", "bottom", "date"),
    *("medium", "substance", "cas", "value", "unit", "detected"),
)

_SURROGATE = re.compile(r"(?i)[- ]d\d+\b")
_CHECKS_SHEET = re.compile(r"(?i)\bq[ac]\b|qaqc|quality control|质控|质量控制|空白|加标")


@dataclass(frozen=True, eq=False)
class _Found:
    """One table, with what its rows say of their samples."""

    table: Table
    source: Source
    vocabulary: Vocabulary
    decimal: str | None
    samples: pd.DataFrame


def read_sources(
    sources: Sequence[Source], standard: Standard, crs: str | None, warnings: list[Text]
) -> pd.DataFrame:
    """Return COLUMNS, and each result's `elevation`, `crs` and `source`."""
    found = [one for source in sources for one in _read_source(source, standard, crs, warnings)]
    listed = [one.samples for one in found if not one.table.result_columns]
    registers = pd.concat([found[0].samples[:0], *listed], ignore_index=True)
    parts = []
    for one in found:
        if one.table.result_columns:
            results = result_records(one.table, one.samples).reset_index(drop=True)
            title = one.table.sheet.title
            results = joining.join_samples(results.assign(source=title.en), registers)
            results = joining.without_checks(results, title, warnings)
            setting = Setting.of(one.table, one.source)
            parts.append(Interpreter(setting, one.vocabulary, one.decimal, warnings).read(results))
    table = pd.concat(parts, ignore_index=True)
    if table.empty:
        reasons = "".join(f"\n{warning}" for warning in warnings if "left out" in warning.en)
        raise InputError(
            f"{sources[0].file.name}: no result was found under the headings.{reasons}\n"
            "Check the file, and the medium and unit in the site file."
        )
    places = pd.concat([registers, *(one.samples for one in found)], ignore_index=True)
    table = joining.join_locations(table, places, warnings)
    _report_unknown(table, standard, warnings)
    # Unit factors leave binary dust: 0.7 µg/kg must equal 0.0007 mg/kg.
    table["value"] = [float(f"{value:.12g}") for value in checks.fill_limits(table, warnings)]
    table["unit"] = table["medium"].map(UNITS)
    checks.check_positions(table, warnings)
    warnings[:] = dict.fromkeys(warnings)
    return table[[*COLUMNS, "elevation", "crs", "source"]]


def _read_source(
    source: Source, standard: Standard, crs: str | None, warnings: list[Text]
) -> list[_Found]:
    vocabulary = Vocabulary(standard, source.columns, source.file.name)
    main, *others = esdat_pair(source.file) or (source.file,)
    sheets = open_sheets(main, warnings, source.encoding)
    tables = list(_tables(sheets, source.sheet, vocabulary, warnings))
    if not any(table.result_columns for table in tables):
        raise _no_results(main, tables, standard)
    for path in [*others, *filter(None, [source.locations])]:
        sheets = open_sheets(path, warnings, source.encoding)
        listed = [t for t in _tables(sheets, None, vocabulary, warnings) if not t.result_columns]
        if not listed:
            raise InputError(
                f"{path.name}: no table of locations was found.\n"
                "It needs the headings location, easting and northing, or names under columns."
            )
        tables += listed

    found = []
    for table in tables:
        decimal = source.decimal or decimal_mark(table, warnings)
        samples = records.sample_records(table, source, crs, decimal, warnings)
        found.append(_Found(table, source, vocabulary, decimal, samples))
        _report_layout(table, standard, warnings)
        for column in table.having("substance"):
            for cell in set(table.cells(column)):
                vocabulary.meaning(cell)
    if unused := vocabulary.unused:
        headings = [column.heading for table in tables for column in table.columns]
        raise InputError(
            f'{source.file.name}: columns names "{unused[0]}", but there is no such heading.'
            f"{did_you_mean(unused[0], headings)}\nThe headings are {listing(headings, most=30)}."
        )
    return found


def _tables(
    sheets: list[Sheet], wanted: str | None, vocabulary: Vocabulary, warnings: list[Text]
) -> Iterator[Table]:
    names = [sheet.name or "" for sheet in sheets]
    if wanted and wanted not in names:
        raise InputError(
            f'{sheets[0].file}: there is no sheet "{wanted}".{did_you_mean(wanted, names)}\n'
            f"The sheets are {listing(names, most=None)}."
        )
    for sheet in sheets:
        chosen = sheet.name == wanted or not wanted
        is_checks = not wanted and _CHECKS_SHEET.search(sheet.name or "")
        tables = [] if is_checks else find_tables(sheet, vocabulary)
        tables = [records.with_repeats_filled(records.without_notes(table)) for table in tables]
        tables = [
            named
            for table in tables
            if table.rows and (named := records.with_location_from_title(table, warnings))
        ]
        if chosen and not tables and len(sheets) > 1 and sheet.rows:
            warnings.append(
                say(
                    "{file} holds no field results or locations, and is not read.", file=sheet.title
                )
            )
        yield from (table for table in tables if chosen or not table.result_columns)


def _unknown_headings(table: Table, standard: Standard) -> list[Text | str]:
    headings = [c.heading for c in table.columns if c.heading and not c.role and not c.substance]
    if table.is_long:
        headings += [c.heading for c in table.columns if c.substance and not c.role]
    return [_with_suggestion(heading, standard) for heading in dict.fromkeys(headings)]


def _with_suggestion(name: str, standard: Standard, present: Collection[str] = ()) -> Text | str:
    """Add the substance that a name may misspell, unless that one is `present` beside it."""
    # One slip at most: chemicals are spelt much alike, and a wrong hint invites a wrong target.
    plain = find_unit(name)[1]
    nearest = standard.nearest(plain, 1 - 1.1 / max(sum(map(str.isalnum, plain)), 4))
    if nearest is None or nearest in present:
        return name
    if _SURROGATE.search(name) or (name.isascii() and len(name) < 4):
        return name
    return say("{name} ({nearest}?)", name=name, nearest=standard.require(nearest).label)


def _report_layout(table: Table, standard: Standard, warnings: list[Text]) -> None:
    file = table.sheet.title
    if table.result_columns and (unknown := _unknown_headings(table, standard)):
        warnings.append(
            say(
                "{file}: these headings were not understood, and are not read: {names}. Name "
                "any that matter under columns.",
                file=file,
                names=listing(unknown, most=None),
            )
        )
    if (name := table.column("location")) and name.rank == GUESSED:
        warnings.append(
            say('{file}: "{heading}" is taken as the location.', file=file, heading=name.heading)
        )
    if table.left_out:
        warnings.append(
            say(
                "{file}: these are not samples, and are left out: {names}.",
                file=file,
                names=listing(dict.fromkeys(table.left_out)),
            )
        )
    if borrowed := [column.heading for column in table.result_columns if column.borrowed]:
        warnings.append(
            say(
                "{file}: these have no unit of their own, and take the last one stated before "
                "them: {names}.",
                file=file,
                names=listing(borrowed),
            )
        )


def _report_unknown(table: pd.DataFrame, standard: Standard, warnings: list[Text]) -> None:
    present = set(table["substance"][table["known"]])
    names = table["substance"][~table["known"]].unique()
    if len(names):
        warnings.append(
            say(
                "These substances are not in the standard's tables, and are not assessed: {names}. "
                "Give one a target to map it, or name it under columns.",
                names=listing((_with_suggestion(name, standard, present) for name in names), None),
            )
        )


def _no_results(path: Path, tables: list[Table], standard: Standard) -> InputError:
    unknown = [heading for table in tables for heading in _unknown_headings(table, standard)]
    detail = f" Not understood: {listing(unknown, most=30)}." if unknown else ""
    return InputError(
        f"{path.name}: no table of results was found.{detail}\nIt needs a heading for the location "
        "or coordinates, and rows of results under the substances' names. Name your own under "
        '[[samples]]: columns = { Pb_tot = "lead" }.'
    )
