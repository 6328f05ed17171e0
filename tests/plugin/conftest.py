import importlib
import importlib.util
import sys

import pytest

from spatialrisk.bundled import bundled

# These scripts run inside QGIS, whose Python has no pytest.
collect_ignore = ["in_qgis"]


@pytest.fixture(scope="session")
def plugin_module():
    """Import one of the plugin's modules that need no QGIS."""
    spec = importlib.util.spec_from_file_location(
        "plugin_alone", bundled("qgis_plugin") / "__init__.py"
    )
    sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    return lambda name: importlib.import_module(f"{spec.name}.{name}")
