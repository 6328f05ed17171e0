"""The kinds of value that a site file holds."""

from pathlib import Path
from typing import Annotated

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    Strict,
    ValidationInfo,
)

from spatialrisk.errors import InputError, existing
from spatialrisk.frame import name_crs, parse_crs


class Section(BaseModel):
    """A table of the site file."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


def existing_file(path: Path, info: ValidationInfo) -> Path:
    """Return the full path of a file that the site file names."""
    full = (info.context or {}).get("folder", Path()) / path
    if not full.exists():  # A site file written on Windows must still open elsewhere.
        full = Path(str(full).replace("\\", "/"))
    try:
        return existing(full, "a path relative to the site file").absolute()
    except InputError as error:
        raise ValueError(str(error)) from None


def _known_crs(value: object) -> str:
    try:
        return name_crs(parse_crs(str(value)))
    except InputError as error:
        raise ValueError(str(error)) from None


File = Annotated[Path, AfterValidator(existing_file)]
Crs = Annotated[str, BeforeValidator(_known_crs)]
Number = Annotated[float, Strict()]
Positive = Annotated[Number, Field(gt=0)]
NotNegative = Annotated[Number, Field(ge=0)]
Count = Annotated[int, Strict(), Field(ge=0)]
