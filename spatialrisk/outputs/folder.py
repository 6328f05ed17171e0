"""Put a run's files in place all together or not at all, and never over the user's work.

Files are built in a hidden folder, then exchanged with those of the run before. A journal lets
the next reader or writer undo an exchange that was cut short.
"""

import hashlib
import json
import shutil
from collections.abc import Iterable
from pathlib import Path
from types import TracebackType

from filelock import FileLock, Timeout

from spatialrisk.errors import OutputError

_HIDDEN = ".spatialrisk"
_SQLITE_HEADER = 100


class OutputFolder:
    """A context in which files are written to `staging`, and published when it ends well."""

    def __init__(self, path: Path) -> None:
        self.path = path
        hidden = path / _HIDDEN
        self.staging = hidden / "new"
        self.scratch = hidden / "scratch"
        self._earlier = hidden / "earlier"
        self._journal = hidden / "journal.json"
        self._manifest = f"{_HIDDEN}/written.json"
        self._lock = FileLock(hidden / "lock", timeout=0)
        self._written: dict[str, str] = {}
        self._created = not path.exists()

    def __enter__(self) -> "OutputFolder":
        try:
            self.staging.parent.mkdir(parents=True, exist_ok=True)
            self._lock.acquire()
        except Timeout:
            raise OutputError(
                f"{self.path}: another run is writing to this folder.\n"
                "Wait for it to end, or choose another folder with --out."
            ) from None
        except OSError as error:
            raise self._explain(error) from None
        try:
            self._undo()
            self._written = self._read_manifest()
            self._refuse_to_replace(self._written)
            self.staging.mkdir()
        except BaseException as error:
            self.__exit__(type(error), error, None)
            raise
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        try:
            try:
                if error is None:
                    self._publish()
            finally:
                self._undo()
        except OSError as failure:
            error = failure
        finally:
            self._lock.release()
        if self._created and [file.name for file in self.path.iterdir()] == [_HIDDEN]:
            shutil.rmtree(self.path, ignore_errors=True)
        if isinstance(error, OSError):
            raise self._explain(error) from None

    def _publish(self) -> None:
        files = [file for file in sorted(self.staging.rglob("*")) if file.is_file()]
        new = {file.relative_to(self.staging).as_posix(): _fingerprint(file) for file in files}
        self._refuse_to_replace(new)
        stale = [name for name in self._written if name not in new and self._is_ours(name)]
        (self.staging / _HIDDEN).mkdir()
        (self.staging / self._manifest).write_text(json.dumps(new), encoding="utf-8")
        arriving = [*new, self._manifest]
        draft = self._journal.with_suffix(".draft")
        draft.write_text(json.dumps(arriving), encoding="utf-8")
        draft.replace(self._journal)
        for name in [*stale, *arriving]:
            if (self.path / name).exists():
                _move(self.path / name, self._earlier / name)
        for name in arriving:
            _move(self.staging / name, self.path / name)
        self._journal.unlink()

    def _undo(self) -> None:
        """Restore the earlier run if an exchange is half done, and clear away what is left."""
        if self._journal.exists():
            for name in _inside(json.loads(self._journal.read_bytes())):
                if not (self.staging / name).exists() and (self.path / name).exists():
                    _move(self.path / name, self.staging / name)
            for file in [file for file in self._earlier.rglob("*") if file.is_file()]:
                _move(file, self.path / file.relative_to(self._earlier))
            self._journal.unlink()
        for folder in (self.staging, self.scratch, self._earlier):
            shutil.rmtree(folder, ignore_errors=True)

    def _read_manifest(self) -> dict[str, str]:
        try:
            manifest = json.loads((self.path / self._manifest).read_bytes())
            return {name: manifest[name] for name in _inside(manifest)}
        except (OSError, ValueError, TypeError):
            return {}

    def _is_ours(self, name: str) -> bool:
        file = self.path / name
        return file.is_file() and _fingerprint(file) == self._written.get(name)

    def _refuse_to_replace(self, names: Iterable[str]) -> None:
        for name in names:
            file = self.path / name
            if file.exists() and not self._is_ours(name):
                known = name in self._written
                cause = "was changed after the last run" if known else "was not written by a run"
                raise OutputError(
                    f"{file}: this file {cause}, so it is not replaced.\n"
                    "Rename or move it to keep it, or choose another folder with --out."
                )
            log = file.with_name(f"{file.name}-wal")
            if log.exists():
                raise OutputError(
                    f"{file}: this file is open in another program, such as QGIS.\n"
                    "Close it there, or choose another folder with --out."
                )

    def _explain(self, error: OSError) -> OutputError:
        place = Path(error.filename).name if error.filename else "a file"
        if isinstance(error, PermissionError):
            remedy = (
                "Close it if it is open in another program, or choose another folder with --out."
            )
        else:
            remedy = "Check the path and the free space, or choose another folder with --out."
        return OutputError(
            f"{self.path}: cannot write {place}: {error.strerror or error}. "
            f"Earlier results are unchanged.\n{remedy}"
        )


def recover(path: Path) -> None:
    """Put a folder right if the run that wrote to it last was killed while publishing."""
    folder = OutputFolder(path)
    if folder._journal.exists():
        with folder._lock.acquire(timeout=-1):
            folder._undo()


def _inside(names: Iterable[str]) -> list[str]:
    """A folder may come from someone else; its records must not reach outside it."""
    return [name for name in names if not Path(name).anchor and ".." not in Path(name).parts]


def _move(source: Path, destination: Path) -> None:
    destination.parent.mkdir(parents=True, exist_ok=True)
    source.replace(destination)


def sha256(path: Path, start: int = 0) -> str:
    """Return the hash of a file, from one byte on."""
    with path.open("rb") as file:
        file.seek(start)
        return hashlib.file_digest(file, "sha256").hexdigest()


def _fingerprint(path: Path) -> str:
    # QGIS rewrites a GeoPackage's header merely by opening it.
    return sha256(path, _SQLITE_HEADER if path.suffix == ".gpkg" else 0)
