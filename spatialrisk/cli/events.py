"""Show a long job's progress: as a bar, or as JSON lines for the QGIS plugin."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from spatialrisk.cli.options import ProgressChoice
from spatialrisk.cli.printing import print_json
from spatialrisk.errors import SpatialRiskError
from spatialrisk.language import Language, Text
from spatialrisk.pipeline.progress import Listener


def emit(event: str, **fields: Any) -> None:
    """Print one event on one line."""
    print_json({"event": event, **fields}, indent=None)


def emit_result(warnings: Iterable[str], **fields: Any) -> None:
    """Print a job's warnings, then the event that ends it."""
    for warning in warnings:
        emit("warning", message=warning)
    emit("done", **fields)


@contextmanager
def showing_progress(choice: ProgressChoice, language: Language) -> Iterator[Listener]:
    """Yield the function that a job reports to."""
    if choice is ProgressChoice.json:
        try:
            yield lambda fraction, message: emit(
                "progress", fraction=round(fraction, 4), message=message.to(language)
            )
        except SpatialRiskError as error:
            emit("error", message=str(error))
            raise
        return

    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda fraction, message: None
        return
    columns = BarColumn(), TaskProgressColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("", total=1)

        def advance(fraction: float, message: Text) -> None:
            bar.update(task, completed=fraction, description=message.to(language))

        yield advance
