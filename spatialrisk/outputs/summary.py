"""summary.json: the numbers and words of a run."""

import json
import re
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from spatialrisk.results import FORMAT, Summary

FILE = "summary.json"

_SIMULATED = re.compile(r"_p\d0_|^expected_")


def summary_document(summary: Summary) -> dict[str, Any]:
    """Return the summary as JSON holds it."""
    fields = TypeAdapter(Summary).dump_python(summary, mode="json")
    if not any(row.area_p50_m2 is not None for row in summary.volumes):
        fields["volumes"] = [
            {key: value for key, value in row.items() if not _SIMULATED.search(key)}
            for row in fields["volumes"]
        ]
    return {"format": FORMAT, "warnings": summary.warnings, **fields}


def write_summary(summary: Summary, folder: Path) -> None:
    """Write summary.json."""
    text = json.dumps(summary_document(summary), ensure_ascii=False, indent=1, allow_nan=False)
    (folder / FILE).write_text(text + "\n", encoding="utf-8")
