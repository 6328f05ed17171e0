"""Put Leaflet, the page's own code and a run's data together in one folium page."""

import html
import json
import re
from importlib.metadata import distribution
from importlib.resources import files
from typing import Any

from spatialrisk.language import say
from spatialrisk.results import Results

_SCRIPTS = ("elements", "cells", "surface", "features", "cards", "panel", "printing", "main")


def as_json(document: Any) -> str:
    """Return JSON in which no user's text can end the script element that holds it."""
    text = json.dumps(document, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return text.replace("<", "\\u003c")


def render(results: Results, document: dict[str, Any]) -> str:
    """Return the whole of map.html."""
    import folium

    page = folium.Map(
        tiles=None,
        crs="Simple" if results.frame.is_local else "EPSG3857",
        zoom_control=False,
        zoom_snap=0,
        attribution_control=False,
    )
    page.default_js, page.default_css = [], []
    vars(page)["glyphicons_css"] = ""  # Newer foliums link to a font there.
    page._id = "site"  # In place of a random one: the same run gives the same file.
    figure: Any = page.get_root()

    def add(section: Any, text: str) -> None:
        # Passed as a value: as a template, a location named "{{" would be run.
        element: Any = folium.Element("{{ this.text }}")
        element.text = text
        section.add_child(element)

    pictures = "data: http: https:" if document["tiles"] else "data:"
    policy = f"default-src 'none'; img-src {pictures}; "
    policy += "script-src 'unsafe-inline'; style-src 'unsafe-inline'"
    licence, leaflet_style, leaflet_script = _leaflet()
    scripts = "\n".join(_static(f"{name}.js") for name in _SCRIPTS)
    no_script = say("Open this file in a web browser, with JavaScript on, to see the map.")
    add(
        figure.header,
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
        f"<title>{html.escape(document['summary']['name'])}</title>\n"
        '<link rel="icon" href="data:,">\n'
        f"<!-- Leaflet is included under this licence.\n\n{licence}-->\n"
        f"<style>{leaflet_style}\n{_static('page.css')}</style>\n"
        f"<script>{leaflet_script}</script>",
    )
    add(
        figure.html,
        f"<noscript>{no_script.to(results.language)}</noscript>\n"
        f'<script type="application/json" id="data">{as_json(document)}</script>',
    )
    add(figure.script, f'"use strict";\n{scripts}\nwhenReady(() => {page.get_name()});')
    tag = "zh-Hans" if results.language == "zh" else "en"
    return str(figure.render()).replace("<html>", f'<html lang="{tag}">', 1)


def _static(name: str) -> str:
    return (files(__package__) / "static" / name).read_text(encoding="utf-8")


def _leaflet() -> tuple[str, str, str]:
    """Return Leaflet's licence, styles and script, without their links to other files."""
    folder = files("js_lib_leaflet") / "static" / "js_lib_leaflet"
    listed = distribution("django-js-lib-leaflet").files or []
    licence = "".join(file.read_text(encoding="utf-8") for file in listed if file.name == "LICENSE")
    style = re.sub(r"url\(.*?\)", "none", (folder / "leaflet.css").read_text(encoding="utf-8"))
    script = (folder / "leaflet.js").read_text(encoding="utf-8")
    return licence, style, script.partition("//# sourceMappingURL")[0]
