"""A table on a sheet: its columns, with their meanings, and its rows of data."""

from dataclasses import dataclass, field

from spatialrisk.samples.columns import Column
from spatialrisk.samples.sheet import Cell, Sheet

NAMES = frozenset({"location", "sample"})
COORDINATES = frozenset(
    {
        "easting",
        "northing",
        "x",
        "y",
        "longitude",
        "latitude",
        "position",
        "position_latitude_first",
    }
)
DEPTHS = frozenset({"top", "bottom", "depth"})

KEYS = NAMES | COORDINATES
OF_A_SAMPLE = KEYS | DEPTHS | {"date", "medium", "sample_type", "elevation"}

# The rank of a column whose role was told from its cells, not its heading.
GUESSED = 99


@dataclass(frozen=True, eq=False)
class Table:
    """Columns and data rows of a sheet, turned if need be so that a row is a sample.

    `limits` is the row of detection limits. `remarks` holds its `titles`, then its notes.
    `left_out`
    holds the labels of rows that are not samples. `beside` gives, for "qualifier" and "limit",
    the row that holds them for each row of data, where a transposed table has one for each sample.
    """

    sheet: Sheet
    columns: list[Column]
    rows: list[int]
    limits: int | None
    remarks: list[str]
    left_out: list[str]
    titles: list[str]
    beside: dict[str, dict[int, int]] = field(default_factory=dict)

    def having(self, role: str) -> list[Column]:
        """Return the columns with a role, the strongest claim first."""
        claims = [column for column in self.columns if column.role == role]
        return sorted(claims, key=lambda column: column.rank)

    def column(self, role: str) -> Column | None:
        """Return the column with the strongest claim to a role."""
        return next(iter(self.having(role)), None)

    def cells(self, column: Column) -> list[Cell]:
        """Return a column's cell in each row of data."""
        return [self.sheet.rows[row][column.index] for row in self.rows]

    @property
    def is_long(self) -> bool:
        """Whether each row names its substance."""
        return bool(self.column("value") and (self.column("substance") or self.column("cas")))

    @property
    def result_columns(self) -> list[Column]:
        """The columns of lab results; none in a table of locations."""
        if self.is_long:
            return self.having("value")[:1]
        return [column for column in self.columns if column.holds_results and column.substance]
