"""What the commands that run one stage have in common."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from spatialrisk.cli.events import emit_result, showing_progress
from spatialrisk.cli.options import ProgressChoice
from spatialrisk.cli.printing import print_warnings
from spatialrisk.language import Text, number


@dataclass
class Outcome:
    """The warnings and the results that a command has to report."""

    warnings: list[Text] = field(default_factory=list)
    fields: dict[str, Any] = field(default_factory=dict)


@contextmanager
def reporting(progress: ProgressChoice) -> Iterator[Outcome]:
    """Report an outcome as JSON lines, or as a line for each field."""
    outcome = Outcome()
    with showing_progress(progress, "en"):
        yield outcome
    warnings = [warning.en for warning in dict.fromkeys(outcome.warnings)]
    if progress is ProgressChoice.json:
        emit_result(warnings, **_plain(outcome.fields))
        return
    print_warnings(warnings)
    for name, value in _plain(outcome.fields).items():
        for key, one in value.items() if isinstance(value, dict) else [(name, value)]:
            if one is not None:
                print(f"{key}: {number(one) if isinstance(one, float) else one}")


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(member) for key, member in value.items()}
    return str(value.absolute()) if isinstance(value, Path) else value
