"""Read a site file, or make the site that a lone table of results implies."""

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from spatialrisk import limits
from spatialrisk.errors import InputError, existing
from spatialrisk.samples import read_text
from spatialrisk.site.mistakes import explain_mistake
from spatialrisk.site.schema import Site


def load_site(source: str | Path | Site, *overrides: Mapping[str, Any] | None) -> Site:
    """Read a site file (.toml) or a table of lab results, or amend a Site.

    Each override is laid over the keys in turn, table by table: {"grid": {"cell": 2}}.
    """
    if isinstance(source, Site):
        site_file, text = source.path, ""
        path, table = site_file or Path("settings"), source.model_dump(exclude_unset=True)
    else:
        path = existing(Path(source), "a site file (.toml) or a table of lab results")
        site_file = path.absolute() if path.suffix.lower() == ".toml" else None
        text = _read_small(path) if site_file else ""
        table = _parse(text, path) if site_file else {"samples": [{"file": path.absolute()}]}
        table = {"name": path.stem} | table
    for override in overrides:
        table = _overlay(table, override or {})
    try:
        site = Site.model_validate(table, context={"folder": path.parent})
    except ValidationError as error:
        raise InputError(explain_mistake(error, path.name, text)) from None
    site._path = site_file
    return site


def read_settings(path: Path) -> dict[str, Any]:
    """Return overrides that another program has saved as JSON."""
    try:
        return dict(json.loads(_read_small(existing(path, "a JSON file of settings"))))
    except (ValueError, TypeError) as error:
        raise InputError(
            f"{path.name}: {error}.\nGive one JSON object, with the site file's keys."
        ) from None


def _read_small(path: Path) -> str:
    if path.stat().st_size > limits.SITE_FILE_BYTES:
        raise InputError(
            f"{path.name}: the limit for a file of settings is 1 MB.\nPut results in a lab file."
        )
    return read_text(path, [])


def _parse(text: str, path: Path) -> dict[str, Any]:
    text = re.sub(r"\r\n?", "\n", text)
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        found = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip() if found else ""
        if "\\" in line:
            remedy = "Write a Windows path with / or in 'single quotes'."
        else:
            remedy = 'Put text in "straight quotes", and so too a key with Chinese or brackets.'
        raise InputError(f"{path.name}: {error}: {line}\n{remedy}") from None


def _overlay(table: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(table)
    for key, value in overrides.items():
        if isinstance(value, Mapping) and isinstance(merged.get(key, {}), Mapping):
            merged[key] = _overlay(merged.get(key, {}), value)
        elif value is not None:
            merged[key] = value
    return merged
