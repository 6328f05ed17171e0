"""What the scripts that drive the QGIS window share. They run in WORK, beside plugin.zip."""

import json
import os
import sys
import time
import traceback
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTimer

WORK = Path(os.environ["WORK"])
NAME = "spatialrisk_qgis"


def wait(condition, seconds=400):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        QgsApplication.processEvents()
        time.sleep(0.01)


def pause(seconds):
    end = time.monotonic() + seconds
    wait(lambda: time.monotonic() > end)


def install_zip():
    """Do what Install from ZIP does, and return the dock."""
    import pyplugin_installer

    pyplugin_installer.instance().installFromZipFile(str(WORK / "plugin.zip"))
    return qgis.utils.plugins[NAME].dock


def finish(dock):
    """Wait for the dock's job, and return what the dock then says."""
    wait(lambda: dock.jobs.job is None)
    return dock.jobs.message.text()


def drive(*steps):
    """Run the steps once the window is up, write what each returned or raised, and quit."""

    def run():
        seen = {"uncaught": []}
        sys.excepthook = lambda *error: seen["uncaught"].append(traceback.format_exception(*error))
        for step in steps:
            try:
                seen[step.__name__] = step()
            except Exception:
                seen[step.__name__] = {"traceback": traceback.format_exc()}
            (WORK / "seen.json").write_text(json.dumps(seen), encoding="utf-8")
        os._exit(0)

    QTimer.singleShot(0, run)
