"""Write one file that is not part of a run's folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from spatialrisk.errors import OutputError


@contextmanager
def new_file(path: Path) -> Iterator[Path]:
    """Yield a place to build a file, and any beside it; they arrive only when whole.

    An existing file is never replaced.
    """

    def refuse_existing(file: Path) -> None:
        if file.exists():
            raise OutputError(f"{file}: this file exists, and is not replaced.\nChoose a new name.")

    refuse_existing(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".spatialrisk-", dir=path.parent) as folder:
            yield Path(folder, path.name)
            built = {file: path.with_name(file.name) for file in Path(folder).iterdir()}
            for destination in built.values():
                refuse_existing(destination)
            for file, destination in built.items():
                file.replace(destination)
    except OSError as error:
        raise OutputError(
            f"{path}: cannot be written: {error.strerror or error}.\nChoose another place."
        ) from None
