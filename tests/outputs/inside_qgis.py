"""Run by QGIS's own Python: open each run's folder, draw it, and print what QGIS made of it."""

import json
import sys
from pathlib import Path
from xml.etree import ElementTree

from qgis import core
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtXml import QDomDocument


def draw(layers, extent, size):
    settings = core.QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setOutputSize(size)
    settings.setExtent(extent)
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    labels = job.takeLabelingResults().labelsWithinRect(extent)
    return job.renderedImage(), sorted({label.labelText for label in labels})


def describe(node):
    layer, groups, parent = node.layer(), [], node.parent()
    while parent.parent() is not None:
        groups.insert(0, [parent.name(), parent.isMutuallyExclusive()])
        parent = parent.parent()
    found = {"name": layer.name(), "valid": layer.isValid(), "visible": node.isVisible()}
    found |= {"groups": groups, "source": layer.source()}
    if isinstance(layer, core.QgsVectorLayer):
        found["rows"] = sorted(feature.id() - 1 for feature in layer.getFeatures())
        found["legend"] = [item.label() for item in layer.renderer().legendSymbolItems()]
    return found


def read_project(folder):
    project = core.QgsProject.instance()
    assert project.read(str(folder / "project.qgz")), project.error()
    layout = project.layoutManager().printLayouts()[0]
    exporter = core.QgsLayoutExporter(layout)
    exporter.renderPageToImage(0, dpi=110).save(f"{folder}-layout.png")
    frame, bar = layout.itemById("map"), layout.itemById("scale bar")
    vector = core.QgsLayoutExporter.SvgExportSettings()
    vector.textRenderFormat = core.QgsRenderContext.TextFormatAlwaysText
    vector.exportMetadata = False  # with it, QGIS 3.22 cannot export a title that holds "&"
    exporter.exportToSvg(f"{folder}-layout.svg", vector)
    printed = ElementTree.parse(f"{folder}-layout.svg").iterfind(".//{*}text")
    nodes = project.layerTreeRoot().findLayers()
    view = project.viewSettings().defaultViewExtent()
    showing = [node.layer() for node in nodes if node.isVisible()]
    draw(showing, view, QSize(1000, 800))[0].save(f"{folder}-canvas.png")
    document = QDomDocument()
    saved = layout.writeXml(document, core.QgsReadWriteContext()).elementsByTagName("LayoutItem")
    items = [saved.at(place).toElement() for place in range(saved.count())]
    segment = next(
        i.attribute("segmentMillimeters") for i in items if i.attribute("id") == bar.id()
    )
    found = {
        "title": layout.itemById("title").currentText(),
        "crs": [project.crs().isValid(), project.crs().authid()],
        "view": [view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum()],
        "layers": [describe(node) for node in nodes],
        "printed": [text.text for text in printed],
        "bar_metres_per_mm": bar.unitsPerSegment() / float(segment),
        "map_metres_per_mm": frame.extent().width() / frame.rect().width(),
        "arrow_missing": layout.itemById("north arrow").isMissingImage(),
    }
    project.clear()
    return found


def read_raster(path):
    layer = core.QgsRasterLayer(str(path))
    block = layer.renderer().block(1, layer.extent(), layer.width(), layer.height())
    return {
        "legend": [label for label, _ in layer.renderer().legendSymbologyItems()],
        "diagonal": [
            block.image().pixelColor(cell, cell).getRgb()
            for cell in range(min(layer.width(), layer.height()))
        ],
    }


def read_table(folder, name):
    layer = core.QgsVectorLayer(f"{folder / 'results.gpkg'}|layername={name}")
    renderer, context = layer.renderer().clone(), core.QgsRenderContext()
    context.expressionContext().setFields(layer.fields())
    renderer.startRender(context, layer.fields())
    symbols = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        painters = [s.symbolLayer(0) for s in renderer.symbolsForFeature(feature, context)]
        symbols.append([[each.color().name(), each.strokeColor().name()] for each in painters])
    renderer.stopRender(context)
    labels = draw([layer], layer.extent(), QSize(1600, 1600))[1] if symbols else []
    return {"symbols": symbols, "labels": labels}


def read_folder(folder):
    tables = ("samples", "zones", "corners", "delineations", "treatments")
    return {
        **read_project(folder),
        "tables": {name: read_table(folder, name) for name in tables},
        "rasters": {f.name: read_raster(f) for f in sorted(folder.glob("*/*exceedance.tif"))[:3]},
    }


if __name__ == "__main__":
    application = core.QgsApplication([], False)
    application.initQgis()
    print(json.dumps({Path(name).name: read_folder(Path(name)) for name in sys.argv[1:]}))
    application.exitQgis()
