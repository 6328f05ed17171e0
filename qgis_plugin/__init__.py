"""The QGIS plugin. SPDX-License-Identifier: GPL-2.0-or-later"""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """Return the plugin. QGIS calls this; `iface` is None in qgis_process."""
    from .plugin import Plugin

    return Plugin(iface)
