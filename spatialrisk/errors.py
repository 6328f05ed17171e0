"""The errors that spatialrisk raises on purpose. The command line exits 2 on each."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path


class SpatialRiskError(Exception):
    """The root of every error that the user can put right."""


class InputError(SpatialRiskError):
    """A file, setting or value cannot be used. The message names the place, cause and remedy."""


class OutputError(SpatialRiskError):
    """The results cannot be written where they were asked for."""


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """Return a sentence that suggests the nearest choice, with a leading space, or nothing.

    >>> did_you_mean("boundry", ["boundary", "grid"])
    ' Did you mean "boundary"?'
    """
    by_folded = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word.casefold(), by_folded, n=1)
    return f' Did you mean "{by_folded[nearest[0]]}"?' if nearest else ""


def existing(path: Path, wanted: str) -> Path:
    """Return the path of a file that exists, or say what is wanted and which file is near."""
    if path.is_file():
        return path
    beside = [file.name for file in path.parent.glob("*") if file.is_file()]
    cause = "is a folder, not a file" if path.is_dir() else "there is no such file"
    raise InputError(f"{path}: {cause}.{did_you_mean(path.name, beside)}\nGive {wanted}.")
