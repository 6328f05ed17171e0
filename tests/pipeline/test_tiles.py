"""However the work is cut up, and wherever it runs, the results are the same."""

import os
import signal

import distributed
import numpy as np
import pytest

import spatialrisk
from spatialrisk.pipeline import canvas, store

ZINC = {"targets": {"soil": {"zinc": 300}}}


def assert_same(one, other, tolerance=0):
    assert [raster.path for raster in one.rasters] == [raster.path for raster in other.rasters]
    for raster in one.rasters:
        np.testing.assert_allclose(
            other.arrays[raster.path],
            one.arrays[raster.path],
            rtol=tolerance,
            atol=1e-9 * bool(tolerance),
        )
    assert len(one.zones) == len(other.zones) > 0
    assert one.zones.hausdorff_distance(other.zones).max() <= 1000 * tolerance  # a millimetre


@pytest.mark.parametrize("neighbours", [None, 12])
def test_tiles_leave_no_seams(plume, monkeypatch, neighbours):
    settings = ZINC | {"kriging": {"neighbours": neighbours}, "zones": {"tolerance": 0}}
    whole = spatialrisk.run(plume(shift=(512_000.3, 3_352_000.7)), settings=settings, cell=2)
    monkeypatch.setattr(canvas, "TILE", 17)
    tiled = spatialrisk.run(plume(shift=(512_000.3, 3_352_000.7)), settings=settings, cell=2)
    assert_same(whole, tiled, 1e-6)
    assert tiled.curve == whole.curve


def test_maps_that_spill_to_disk_are_the_same(plume, monkeypatch, tmp_path):
    held = spatialrisk.run(plume(), settings=ZINC, cell=4)
    monkeypatch.setattr(store, "_MOST_IN_MEMORY", 0)
    assert_same(held, spatialrisk.run(plume(), settings=ZINC, cell=4))
    off = {"outputs": dict.fromkeys(["map", "report", "workbook", "project", "dxf"], False)}
    assert_same(held, spatialrisk.run(plume(), tmp_path / "out", settings=ZINC | off, cell=4))
    assert not (tmp_path / "out/.spatialrisk/scratch").exists()


def test_dask_gives_the_same_results_though_a_worker_is_killed(plume, monkeypatch):
    monkeypatch.setattr(canvas, "TILE", 32)
    threaded = spatialrisk.run(plume(), settings=ZINC, cell=1)
    options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=2, **options) as cluster:
        with distributed.Client(cluster) as client:
            victim, _ = client.run(os.getpid).values()
        tiles = []

        def kill_on_the_tenth_tile(fraction, message):
            tiles.extend([fraction] * message.en.startswith("Kriging"))
            if len(tiles) == 10:
                os.kill(victim, getattr(signal, "SIGKILL", signal.SIGTERM))

        address = cluster.scheduler_address
        spread = spatialrisk.run(
            plume(), settings=ZINC, cell=1, scheduler=address, progress=kill_on_the_tenth_tile
        )
    assert len(tiles) > 40
    assert_same(threaded, spread)


def test_a_local_cluster_runs_from_the_command_line(cli, write):
    lab = write("lab.csv", "location,x,y,lead (mg/kg)\nA,0,0,900\nB,40,0,5")
    assert cli("run", lab, "--scheduler", "local", "--workers", 1, "--cell", 2).status == 0
    assert spatialrisk.read_results("lab-results").volume_m3 > 0
