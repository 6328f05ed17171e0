import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

import spatialrisk
from spatialrisk.bundled import bundled
from spatialrisk.cli import main

collect_ignore = ["outputs/inside_qgis.py"]  # runs under QGIS's own Python

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run a command in a scratch folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code, *capsys.readouterr())

    return call


@pytest.fixture
def write(tmp_path):
    """Write text or bytes into a scratch folder."""

    def save(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def plume(write):
    """Write a round plume on an even grid: 5 + 2000 exp(-r² / 2 30²), centred on (100, 100)."""

    def save(name="plume.csv", heading="zinc (mg/kg)", factor=1.0, spacing=20, shift=(0, 0)):
        axis = np.arange(0, 201, spacing)
        lines = [f"location,easting,northing,{heading}"]
        for number, (east, north) in enumerate((e, n) for e in axis for n in axis):
            value = 5 + 2000 * np.exp(-((east - 100) ** 2 + (north - 100) ** 2) / 1800)
            lines.append(f"P{number},{east + shift[0]},{north + shift[1]},{value * factor:.10g}")
        return write(name, "\n".join(lines))

    return save


@pytest.fixture(scope="session")
def coking_plant(tmp_path_factory):
    """The folder of a finished run of the sample site. Tests must not change it."""
    out = tmp_path_factory.mktemp("coking_plant")
    spatialrisk.run(bundled("sample_sites") / "coking_plant" / "site.toml", out)
    return out


@pytest.fixture(scope="session")
def field_data():
    """The folder of other people's real lab files, which the project does not carry."""
    beside = Path(__file__).parents[2] / "shared" / "field_data"
    folder = Path(os.environ.get("SPATIALRISK_FIELD_DATA", beside))
    if not folder.is_dir():
        pytest.skip("SPATIALRISK_FIELD_DATA names no folder")
    return folder
