"""One lab file, and what the user has said about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Source:
    """A [[samples]] entry of the site file."""

    file: Path
    locations: Path | None = None
    sheet: str | None = None
    medium: str | None = None
    unit: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    crs: str | None = None
    depth_unit: str | None = None
    date_order: str | None = None
    decimal: str | None = None
    encoding: str | None = None
