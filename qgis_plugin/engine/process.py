"""Run a child process, follow its output, and end it on request."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from queue import Empty, Queue
from threading import Thread
from typing import IO, Callable, Mapping, Sequence

from ..language import tr

_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class EngineError(Exception):
    """A failure whose message is for the user."""


class Cancelled(Exception):
    """The user stopped the job."""


@dataclass(frozen=True)
class Watcher:
    """Where a job reports, and how it learns that it must stop."""

    progress: Callable[[float, str], None] = lambda fraction, message: None
    warning: Callable[[str], None] = lambda message: None
    cancelled: Callable[[], bool] = lambda: False


@dataclass(frozen=True)
class Finished:
    """What a child left."""

    status: int
    out: str
    err: str

    def last_words(self) -> str:
        """Return the end of what it wrote, where the cause of a failure stands."""
        return "\n".join((self.err.strip() or self.out.strip()).splitlines()[-12:])


def run_child(
    command: Sequence[str],
    variables: Mapping[str, str],
    watcher: Watcher,
    on_line: Callable[[str], None] = lambda line: None,
) -> Finished:
    """Run a program, never through a shell, and pass on each line of its standard output."""
    try:
        child = subprocess.Popen(
            command,
            env=variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            start_new_session=sys.platform != "win32",
            creationflags=_NO_WINDOW,
        )
    except OSError as error:
        message = tr("Cannot start {program}: {cause}.", program=command[0], cause=error.strerror)
        raise EngineError(message) from None
    lines: Queue[tuple[bool, str | None]] = Queue()

    def read(stream: IO[str], is_out: bool) -> None:
        with stream:
            for line in stream:
                lines.put((is_out, line))
        lines.put((is_out, None))

    for pipe in ((child.stdout, True), (child.stderr, False)):
        Thread(target=read, args=pipe, daemon=True).start()
    written: dict[bool, list[str]] = {True: [], False: []}
    open_pipes = 2
    try:
        while open_pipes or child.poll() is None:
            if watcher.cancelled():
                raise Cancelled
            if not open_pipes:
                time.sleep(0.01)
                continue
            with suppress(Empty):
                is_out, line = lines.get(timeout=0.1)
                if line is None:
                    open_pipes -= 1
                    continue
                written[is_out].append(line)
                if is_out:
                    on_line(line)
    finally:
        if child.poll() is None:
            _end(child)
    return Finished(child.returncode, "".join(written[True]), "".join(written[False]))


def _end(child: subprocess.Popen[str]) -> None:
    """End the child and any workers that it started."""
    with suppress(OSError):
        if sys.platform == "win32":
            taskkill = os.environ.get("SYSTEMROOT", r"C:\Windows") + r"\System32\taskkill.exe"
            command = [taskkill, "/T", "/F", "/PID", str(child.pid)]
            subprocess.run(command, capture_output=True, creationflags=_NO_WINDOW, check=False)
        else:
            os.killpg(child.pid, signal.SIGKILL)
    child.kill()
    child.wait()
