"""summary.json: the numbers and words of a run."""

import json
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from spatialrisk.results import FORMAT, Summary

FILE = "summary.json"


def summary_document(summary: Summary) -> dict[str, Any]:
    """Return the summary as JSON holds it."""
    fields = TypeAdapter(Summary).dump_python(summary, mode="json")
    return {"format": FORMAT, "warnings": summary.warnings, **fields}


def write_summary(summary: Summary, folder: Path) -> None:
    """Write summary.json."""
    text = json.dumps(summary_document(summary), ensure_ascii=False, indent=1, allow_nan=False)
    (folder / FILE).write_text(text + "\n", encoding="utf-8")
