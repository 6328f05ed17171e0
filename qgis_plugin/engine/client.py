"""Call the engine's commands, and read their JSON."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, Mapping, Sequence

from ..language import tr
from .process import EngineError, Finished, Watcher, run_child

_BAD_INPUT = 2


def options(**values: Any) -> list[str]:
    """Return command-line options, without those that are not given."""
    return [
        f"--{name.replace('_', '-')}={value}"
        for name, value in values.items()
        if value is not None and value != ""
    ]


@dataclass(frozen=True)
class Engine:
    """A Python that has spatialrisk, and the variables to start it with."""

    python: str
    variables: Mapping[str, str]

    def check(self, wanted: str, watcher: Watcher) -> None:
        """Explain why this engine cannot serve a plugin of the wanted version, if it cannot."""
        finished = run_child(self._command(["--version"]), self.variables, watcher)
        words = finished.out.split()
        if finished.status or words[-2:-1] != ["spatialrisk"]:
            raise EngineError(
                tr(
                    "{python} cannot start the engine. Install the engine, or choose the Python "
                    "of an environment that has it.\n{detail}",
                    python=self.python,
                    detail=finished.last_words(),
                )
            )
        if words[-1] != wanted:
            raise EngineError(
                tr(
                    "The engine in {python} is version {found}, and this plugin needs {wanted}. "
                    "Install the engine again from the Engine tab.",
                    python=self.python,
                    found=words[-1],
                    wanted=wanted,
                )
            )

    def job(self, arguments: Sequence[Any], watcher: Watcher) -> dict[str, Any]:
        """Run a command that reports progress, and return its `done` event."""
        events: dict[str, dict[str, Any]] = {}

        def follow(line: str) -> None:
            try:
                event = json.loads(line)
                events[event["event"]] = event
            except (ValueError, KeyError, TypeError):
                return  # A library's own printing.
            if event["event"] == "progress":
                watcher.progress(event["fraction"], event["message"])
            elif event["event"] == "warning":
                watcher.warning(event["message"])

        command = self._command([*arguments, "--progress=json"])
        finished = run_child(command, self.variables, watcher, follow)
        if "error" in events:
            raise EngineError(events["error"]["message"])
        if finished.status or "done" not in events:
            raise _failure(finished)
        return events["done"]

    def ask(self, arguments: Sequence[Any], watcher: Watcher) -> Any:
        """Run a command that prints one JSON document, and return that."""
        finished = run_child(self._command([*arguments, "--json"]), self.variables, watcher)
        if finished.status:
            raise _failure(finished)
        return json.loads(finished.out)

    def _command(self, arguments: Sequence[Any]) -> list[str]:
        return [self.python, "-m", "spatialrisk", *map(str, arguments)]


def _failure(finished: Finished) -> EngineError:
    if finished.status == _BAD_INPUT:
        return EngineError(finished.err.strip())
    return EngineError(
        tr(
            "The engine stopped unexpectedly (status {status}).\n{detail}",
            status=finished.status,
            detail=finished.last_words(),
        )
    )
