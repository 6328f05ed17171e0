"""With no window: choose the engine, assess a lab file, and print the volume."""

import os
import sys
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

work = Path(os.environ["WORK"])
profile = work / "profiles" / "default"
application = QgsApplication([], False, str(profile))
application.initQgis()
sys.path.insert(0, str(profile / "python" / "plugins"))
plugin = __import__("spatialrisk_qgis").classFactory(None)
plugin.initProcessing()
algorithm = application.processingRegistry().algorithmById("spatialrisk:assess")
chosen = {"FILE": str(work / "lab.csv"), "CELL": 4, "OUTPUT": str(work / "scripted")}
context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
setup = application.processingRegistry().algorithmById("spatialrisk:setup")
existing = {"PYTHON": str(profile / "spatialrisk" / "engine"), "EXISTING": True}
assert setup.run(existing, context, feedback, {}, False)[0]["ENGINE"].endswith("bin/python")
results, _ = algorithm.run(chosen, context, feedback, {}, False)
print(results["VOLUME_M3"], flush=True)
os._exit(0)
