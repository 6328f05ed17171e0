"""A user's first day, in the QGIS window. Each step returns what it saw, for test_in_qgis.py."""

import os
import sys
from contextlib import suppress
from pathlib import Path

import processing
import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
)

sys.path.insert(0, os.environ["SCRIPTS"])
from driving import NAME, WORK, drive, finish, install_zip, wait

EAST, NORTH = 500_100, 3_350_100
project = QgsProject.instance()


def dock():
    return qgis.utils.plugins[NAME].dock


def run(name, feedback=None, **parameters):
    return processing.run(f"spatialrisk:{name}", parameters, feedback=feedback)


def refusal(name, **parameters):
    try:
        run(name, **parameters)
    except QgsProcessingException as error:
        return str(error)


def points():
    return project.mapLayersByName("钻孔")[0]


def at_centre(path):
    layer = QgsRasterLayer(path)
    return layer.dataProvider().sample(QgsPointXY(EAST + 1, NORTH + 1), 1)[0]


def engines():
    """Return the processes that run this profile's engine."""
    found = []
    for file in Path("/proc").glob("[0-9]*/cmdline"):
        with suppress(OSError):
            if file.read_bytes().startswith(bytes(WORK)):
                found.append(file.parent.name)
    return found


def drawn_tops(layer):
    context, renderer = QgsRenderContext(), layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    tops = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        tops += [feature["top"]] * renderer.willRenderFeature(feature, context)
    renderer.stopRender(context)
    return tops


def square(half):
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    ring = [QgsPointXY(EAST + half * east, NORTH + half * north) for east, north in corners]
    return QgsGeometry.fromMultiPolygonXY([[ring]])


def without_engine():
    install_zip()
    # As the launcher of QGIS on Windows does. No other Python can start with these.
    os.environ.update(PYTHONHOME=str(WORK / "wrong"), PROJ_LIB=str(WORK / "wrong"))
    source = (WORK / "points.csv").as_uri() + "?xField=E&yField=N&crs=EPSG:4549"
    project.addMapLayer(QgsVectorLayer(source, "钻孔", "delimitedtext"))
    algorithms = QgsApplication.processingRegistry().providerById("spatialrisk").algorithms()
    return {
        "status": dock().engine_page.status.text(),
        "help": {one.name(): one.shortHelpString() for one in algorithms},
        "refusal": refusal("drill", RUN=str(WORK), OUTPUT="TEMPORARY_OUTPUT"),
    }


def set_up():
    dock().engine_page.install_button.click()
    message = finish(dock())
    standards = dock().site_page.standard
    return {
        "message": message,
        "status": dock().engine_page.status.text(),
        "standards": [standards.itemData(index) for index in range(standards.count())],
    }


def cancel():
    page = dock().site_page
    page.points.setLayer(points())
    page.folder.setFilePath(str(WORK / "runs"))
    page.unit.setCurrentText("mg/kg")
    page.cell.setValue(4)
    meanings = {"Hole": "location", "As_tot": "arsenic", "E": "Ignore", "N": "Ignore"}
    for line in range(page.fields.rowCount()):
        if page.fields.item(line, 0).text() in meanings:
            page.fields.cellWidget(line, 1).setCurrentText(
                meanings[page.fields.item(line, 0).text()]
            )
    page.run_button.click()
    wait(lambda: engines() or dock().jobs.job is None)
    before = engines()
    dock().jobs.cancel_button.click()
    message = finish(dock())
    left = [path.name for path in (WORK / "runs").iterdir()]
    return {"before": before, "after": engines(), "message": message, "left": left}


def assess_in_dock():
    page, seen = dock().site_page, {"volumes": [], "targets": []}
    for own in ("", "100"):
        if own:
            page.targets.widget.item(0, 3).setText(own)
        page.run_button.click()
        seen["message"] = finish(dock())
        assert dock().layers, seen["message"]
        seen["volumes"].append(dock().layers.run.soil_volume())
        seen["targets"].append([page.targets.widget.item(0, cell).text() for cell in range(4)])
    maps = dock().maps_page
    seen["validated"], seen["lags"] = len(maps.validation.points), len(maps.variogram.points)
    seen["painted"] = not maps.grab().isNull()
    seen["steps"] = []
    for button in (dock().down_button, dock().up_button):
        button.click()
        visible = project.layerTreeRoot().checkedLayers()
        rasters = [one for one in visible if isinstance(one, QgsRasterLayer)]
        seen["steps"].append(
            {
                "rasters": [[Path(one.source()).name, one.renderer().type()] for one in rasters],
                "tops": drawn_tops(dock().layers.vector("zones")),
                "samples": len(drawn_tops(dock().layers.vector("samples"))),
            }
        )
    seen["invalid"] = [one.name() for one in project.mapLayers().values() if not one.isValid()]
    return seen


def edit_extents():
    page = dock().extents_page
    page.edit(WORK / "我的 范围.gpkg")
    assert not finish(dock()), dock().jobs.message.text()
    layer = page.layer

    def judged():
        wait(lambda: page.verdict is None, 20)
        at_once = page.total.text()
        wait(lambda: not page.judgement.text().endswith("…"))
        assert page.verdict, page.judgement.text()
        marks = [page.highlights.ground.size(), page.highlights.samples.numberOfVertices()]
        return {"at_once": at_once, "marks": marks, **page.verdict}

    seen = {"copied": judged()}
    upper, lower = sorted(layer.getFeatures(), key=lambda feature: feature["top"])
    layer.changeGeometry(upper.id(), square(10))
    layer.deleteFeature(lower.id())
    added = QgsFeature(lower)
    added.setGeometry(square(30))
    layer.addFeature(added)
    seen["edited"] = judged()
    seen["unsaved"] = layer.isModified()
    seen["drawn"] = drawn_tops(layer)
    page.export_button.click()
    seen["export"] = finish(dock())
    seen["saved"] = layer.commitChanges()
    judged()
    return seen


def algorithms():
    feedback, progress = QgsProcessingFeedback(), []
    feedback.progressChanged.connect(progress.append)
    seen = {"progress": progress}
    seen["assess"] = run(
        "assess",
        feedback,
        POINTS=points(),
        FIELDS=["As_tot"],
        LOCATION="Hole",
        TOP="top",
        BOTTOM="bottom",
        COLUMNS=["As_tot", "arsenic"],
        TARGETS=["arsenic", 100],
        CELL=4,
        LOAD=False,
        OUTPUT=str(WORK / "runs"),
    )
    folder, extents = seen["assess"]["OUTPUT"], dock().extents_page.layer
    points().setSubsetString("top = 0")
    seen["krige"] = run("krige", POINTS=points(), FIELD="As_tot", CELL=2, OUTPUT="TEMPORARY_OUTPUT")
    points().setSubsetString("")
    raster = seen["krige"]["OUTPUT"]
    seen["risk"] = run(
        "risk", RASTER=raster, SUBSTANCE="砷", UNIT="mg/kg", OUTPUT="TEMPORARY_OUTPUT"
    )
    seen["centre"] = [at_centre(raster), at_centre(seen["risk"]["EXCEEDANCE"])]
    chosen = {"RASTER": raster, "TARGET": 100, "TOP": 0, "BOTTOM": 2, "OUTPUT": "TEMPORARY_OUTPUT"}
    before = set(project.mapLayers())
    seen["zones"] = processing.runAndLoadResults("spatialrisk:zones", chosen)
    seen["loaded"] = [project.mapLayer(key).source() for key in set(project.mapLayers()) - before]
    seen["volume"] = run("volume", RUN=folder, EXTENTS=extents)
    holes = run("drill", RUN=folder, COUNT=2, OUTPUT=str(WORK / "holes.gpkg"))["OUTPUT"]
    seen["boreholes"] = (QgsVectorLayer(holes) if isinstance(holes, str) else holes).featureCount()
    seen["export"] = run("export", RUN=folder, EXTENTS=extents, ONLY=[0], OUTPUT=str(WORK / "out"))
    seen["refusal"] = refusal(
        "risk", RASTER=raster, SUBSTANCE="arsenc", UNIT="mg/kg", OUTPUT="TEMPORARY_OUTPUT"
    )
    return seen


def cancel_algorithm():
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda _: feedback.cancel())
    out = WORK / "cancelled"
    outputs = run("assess", feedback, FILE=str(WORK / "lab.csv"), OUTPUT=str(out))
    return {"outputs": outputs, "after": engines(), "left": out.exists()}


def reopen():
    file = str(WORK / "work.qgz")
    project.write(file)
    project.clear()
    closed = dock().layers is None
    qgis.utils.iface.addProject(file)
    page = dock().extents_page
    return {"closed": closed, "run": dock().layers.run.folder.name, "total": page.total.text()}


def open_project():
    other = QgsProject()
    read = other.read(str(WORK / "runs" / "run-2" / "project.qgz"))
    return {"read": read, "valid": [layer.isValid() for layer in other.mapLayers().values()]}


def from_the_toolbox():
    """Run a lab file on a local grid from the algorithm's own dialog, then edit its extents."""
    chosen = {"FILE": str(WORK / "lab.csv"), "CELL": 4, "OUTPUT": str(WORK / "local")}
    dock().extents_page.watch(None)
    dialog = processing.createAlgorithmDialog("spatialrisk:assess", chosen)
    dialog.runAlgorithm()
    wait(lambda: dock().layers.run.folder.name == "local", 120)
    page = dock().extents_page
    page.edit(WORK / "local.gpkg")
    finish(dock())
    wait(lambda: not page.judgement.text().endswith("…"))
    assert page.verdict, page.judgement.text()
    return {"at_once": page.total.text(), **page.verdict}


def unload():
    unloaded = qgis.utils.unloadPlugin(NAME)
    wait(lambda: not QgsApplication.taskManager().countActiveTasks(), 60)
    provider = QgsApplication.processingRegistry().providerById("spatialrisk")
    return {"unloaded": unloaded, "provider": provider is not None, "after": engines()}


def in_chinese():
    qgis.core.QgsSettings().setValue("locale/overrideFlag", True)
    qgis.core.QgsSettings().setValue("locale/userLocale", "zh-Hans")
    qgis.utils.loadPlugin(NAME)
    qgis.utils.startPlugin(NAME)
    qgis.core.QgsSettings().setValue("locale/overrideFlag", False)
    qgis.core.QgsSettings().sync()
    algorithm = QgsApplication.processingRegistry().algorithmById("spatialrisk:assess")
    return {"button": dock().site_page.run_button.text(), "algorithm": algorithm.displayName()}


drive(
    without_engine,
    set_up,
    cancel,
    assess_in_dock,
    edit_extents,
    algorithms,
    cancel_algorithm,
    reopen,
    open_project,
    from_the_toolbox,
    unload,
    in_chinese,
)
