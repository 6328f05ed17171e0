"""Lab files, read into one tidy table; and boundaries and other areas, read into polygons.

A container turns a file into sheets of cells. `layout` finds the tables on a sheet (through
`header_rows`, `body` and `transposed`), `records` lists their results, `joining` adds what other
tables say of each sample, and `interpreting` settles substance, medium, unit and value.
`reading` does these in order.
"""

from spatialrisk.samples.areas import read_area, read_polygons
from spatialrisk.samples.containers.text import read_text
from spatialrisk.samples.reading import COLUMNS, read_sources
from spatialrisk.samples.source import Source

__all__ = ["COLUMNS", "Source", "read_area", "read_polygons", "read_sources", "read_text"]
