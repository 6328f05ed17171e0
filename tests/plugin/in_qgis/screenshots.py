"""Take the pictures of docs/qgis.md, which gives the command."""

import os
import sys

from qgis.core import QgsGeometry, QgsProject, QgsRectangle, QgsSettings
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar
from qgis.utils import iface, loadPlugin, plugins, startPlugin, unloadPlugin

sys.path.insert(0, os.environ["SCRIPTS"])
from driving import NAME, WORK, drive, finish, install_zip, pause, wait


def save(widget, name):
    iface.messageBar().clearWidgets()
    pause(1.5)
    wait(lambda: not iface.mapCanvas().isDrawing())
    image = widget.grab().toImage()
    image.convertToFormat(QImage.Format.Format_RGB888).save(str(WORK / f"qgis-{name}.png"))


def arrange(dock):
    window = iface.mainWindow()
    for panel in window.findChildren(QDockWidget):
        panel.setVisible(panel.objectName() in ("Layers", "SpatialRisk"))
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window:
            bar.setVisible(bar.objectName() in ("mDigitizeToolBar", "mMapNavToolBar"))
    window.setGeometry(0, 0, 1280, 800)
    layers = window.findChild(QDockWidget, "Layers")
    window.resizeDocks([layers, dock], [270, 450], Qt.Orientation.Horizontal)
    return window


def pictures():
    dock = install_zip()
    window = arrange(dock)
    dock.engine_page.python.setFilePath(os.environ["ENGINE"])
    dock.engine_page.existing_button.click()
    assert not finish(dock), dock.jobs.message.text()
    dock.tabs.setCurrentIndex(0)
    dock.site_page.source.setCurrentIndex(1)
    dock.site_page.file.setFilePath(str(WORK / "site.toml"))
    dock.site_page.run_button.click()
    message = finish(dock)
    assert dock.layers, message
    pause(1)
    iface.mapCanvas().zoomToFeatureExtent(dock.layers.vector("boundary").extent())
    save(dock, "site")
    dock.tabs.setCurrentIndex(1)
    dock.maps_page.substance.setCurrentIndex(1)
    save(window, "maps")

    dock.tabs.setCurrentIndex(2)
    page = dock.extents_page
    page.edit(dock.layers.run.folder / "extents.gpkg")
    finish(dock)
    surface = [one for one in page.layer.getFeatures() if one["top"] == 0]
    largest = max(surface, key=lambda one: one.geometry().area())
    box = largest.geometry().boundingBox()
    kept = QgsRectangle(box)
    kept.setXMaximum(box.xMinimum() + 0.6 * box.width())
    shape = largest.geometry().intersection(QgsGeometry.fromRect(kept))
    shape.convertToMultiType()
    page.layer.changeGeometry(largest.id(), shape)
    page.layer.triggerRepaint()
    pause(0.2)
    wait(lambda: page.verdict, 60)
    arrange(dock)
    save(window, "extents")
    page.layer.rollBack()

    folder = dock.layers.run.folder
    unloadPlugin(NAME)
    QgsProject.instance().removeAllMapLayers()
    QgsSettings().setValue("locale/overrideFlag", True)
    QgsSettings().setValue("locale/userLocale", "zh-Hans")
    loadPlugin(NAME)
    startPlugin(NAME)
    QgsSettings().setValue("locale/overrideFlag", False)
    dock = plugins[NAME].dock
    pause(0.5)
    arrange(dock)
    dock.open_run(folder)
    dock.tabs.setCurrentIndex(1)
    dock.maps_page.substance.setCurrentIndex(1)
    save(dock, "chinese")
    return {}


drive(pictures)
