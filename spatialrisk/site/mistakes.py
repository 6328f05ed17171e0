"""Turn a failed validation into one message with the file, line, cause and remedy."""

import re
from collections.abc import Sequence
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from spatialrisk.errors import did_you_mean
from spatialrisk.site.schema import Site


def explain_mistake(error: ValidationError, file: str, text: str) -> str:
    """Describe the first mistake. An unknown key comes first, as it often causes the others."""
    mistake = min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
    keys = [key for key in mistake["loc"] if isinstance(key, str)]
    # Pydantic names the branch of a union that it tried; the user wrote no such key.
    keys = [key for key in keys if key not in ("float", "str", "bool", "int")]
    shown = keys[:1] + [key for key in keys[1:] if key != "substances"]
    line = _line_of(shown, text) if mistake["type"] != "missing" else None
    place = f"{file}, line {line}" if line else file
    name = ".".join(shown)

    if mistake["type"] == "extra_forbidden":
        known = _keys_beside(keys)
        home = (
            " It belongs at the top, above every [table]." if keys[-1] in Site.model_fields else ""
        )
        return (
            f'{place}: "{name}" is not a key of the site file.'
            f"{home or did_you_mean(keys[-1], known)}\nThe keys here are {', '.join(known)}."
        )
    if keys == ["samples"]:
        return f'{place}: no lab results are named.\nAdd [[samples]], then file = "lab.xlsx".'
    if keys == ["format"]:
        return (
            f"{place}: this version reads format 1 only.\nUpgrade spatialrisk, or set format = 1."
        )
    if mistake["type"] == "missing":
        return f'{place}: "{name}" is missing.\nAdd it; docs/site-file.md describes each key.'
    if mistake["type"] == "value_error":
        return f"{place}: {name}: {mistake['msg'].removeprefix('Value error, ').rstrip('.')}."
    wanted = mistake["msg"].replace("Input", "It").replace("a valid tuple", "a [list]")
    return f"{place}: {name} cannot be {mistake['input']!r}.\n{wanted}."


def _line_of(keys: Sequence[str], text: str) -> int | None:
    """Follow the keys down the file, each at or after the line of the one before."""
    lines = [line.split("#")[0] for line in text.splitlines()]
    found = None
    for key in keys:
        pattern = re.compile(rf"(^|[\s\[.{{,])[\"']?{re.escape(key)}[\"']?\s*[=.\]]")
        rest = range(found or 0, len(lines))
        found = next((number for number in rest if pattern.search(lines[number])), found)
    return None if found is None else found + 1


def _keys_beside(keys: Sequence[str]) -> list[str]:
    model: type[BaseModel] = Site
    for key in keys[:-1]:
        if key in model.model_fields:
            model = model_in(model.model_fields[key].annotation) or model
    return [key for key in model.model_fields if model is Site or key != "substances"]


def model_in(annotation: Any) -> type[BaseModel] | None:
    """Return the table of the site file that a field holds, if it holds one."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(model_in, get_args(annotation))), None)
