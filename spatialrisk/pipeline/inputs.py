"""Turn a site's settings into its standard, its scenario and its table of samples."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import pandas as pd

from spatialrisk.errors import InputError
from spatialrisk.language import Text
from spatialrisk.samples import COLUMNS, Source, read_sources
from spatialrisk.site import Site, load_site
from spatialrisk.standards import Standard, load_standard

Value = TypeVar("Value")


def read_samples(site: str | Path | Site, *, crs: str | None = None) -> pd.DataFrame:
    """Return the lab results as one tidy table. Its attrs["warnings"] lists every assumption."""
    site = load_site(site, {"crs": crs})
    warnings: list[Text] = []
    table = site_samples(site, site_standard(site), warnings)[list(COLUMNS)]
    table.attrs["warnings"] = [text.to(site.language) for text in dict.fromkeys(warnings)]
    return table


def site_standard(site: Site, more: Iterable[str] = ()) -> Standard:
    """Return the site's standard. An unknown name with a target, or in `more`, is added bare."""
    with blamed_on(site):
        standard = load_standard(site.standard, site.substance)
        named = [name for targets in dict(site.targets).values() for name in targets]
        named += [*(site.substances or ()), *more]
        unknown: dict[str, dict[str, float]] = {n: {} for n in named if not standard.find(n)}
        return load_standard(site.standard, {**site.substance, **unknown}) if unknown else standard


def site_samples(site: Site, standard: Standard, warnings: list[Text]) -> pd.DataFrame:
    """Read all of the site's lab files into one table."""
    sources = [Source(**dict(entry)) for entry in site.samples]
    return read_sources(sources, standard, site.crs, warnings)


def by_substance(table: Mapping[str, Value], site: Site, standard: Standard) -> dict[str, Value]:
    """Key a table of the site file by substance name, however the user wrote each."""
    with blamed_on(site):
        return {standard.require(written).name: value for written, value in table.items()}


@contextmanager
def blamed_on(site: Site) -> Iterator[None]:
    """Name the site file in an error that one of its settings causes."""
    try:
        yield
    except InputError as error:
        if site.path is None:
            raise
        raise InputError(f"{site.path.name}: {error}") from None
