"""Where the folders that ship beside the code are."""

from pathlib import Path


def bundled(name: str) -> Path:
    """Return a top-level folder of the project: inside the installed wheel, or in a checkout."""
    package = Path(__file__).parent
    installed = package / "_bundled" / name
    return installed if installed.is_dir() else package.parent / name
