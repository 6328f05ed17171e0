// Start the page, and join the reader's choices and clicks to what is drawn.

const PANES = { plan: 250, surface: 300, points: 450 };

function whenReady(findMap) {
  addEventListener("DOMContentLoaded", () => start(findMap(), JSON.parse(document.getElementById("data").textContent)));
}

async function start(map, data) {
  const { words } = data;
  const container = map.getContainer();
  const choices = new Choices(data, show);
  const key = element("div", { id: "key", "aria-live": "polite" });
  const switches = element("div", { id: "switches" });
  const status = element("p", { id: "status" }, words.hint);
  container.before(heading(data), choices.node);
  container.after(element("section", { id: "legend" }, key, switches), summaryPanel(data));
  container.append(status);
  // folium's viewport forbids zooming the text.
  document.querySelector("meta[name=viewport]").content = "width=device-width, initial-scale=1";
  if (!window.DecompressionStream) {
    status.textContent = words.oldBrowser;
    return;
  }

  for (const [name, height] of Object.entries(PANES)) map.createPane(name).style.zIndex = height;
  map.options.minZoom = -20;
  const cells = new Cells(data.cells);
  const surface = new Surface(map, data.mesh, cells);
  const features = new Features(map, data, await readLocations(data.locations));
  const backgrounds = backgroundsOf(map, data, () => (status.textContent = words.noTiles));
  const [boundary] = data.overlays;
  const siteBounds = features.shape(boundary.shapes[0], boundary.symbol).getBounds();
  const showWhole = () => map.fitBounds(siteBounds, { padding: L.point(1, 1).multiplyBy(map.getSize().x / 22), animate: false });
  showWhole();
  addControls(map, words, showWhole);
  prepareForPrinting(map, siteBounds, showWhole);
  const labels = features.entries.map((entry) => layerSwitch(map, entry));
  switches.append(...labels, ...backgrounds.map((entry) => layerSwitch(map, entry)));
  if (backgrounds.length) switches.append(opacitySlider(surface.overlay, 0.7, words));

  let view;
  async function show() {
    const own = (view = choices.view());
    document.body.setAttribute("aria-busy", true);
    map.closePopup();
    const raster = own.map && (await cells.raster(own.map.place));
    if (own !== view) return;
    if (raster) surface.paint(raster.classes, own.map.colours);
    else surface.clear();
    features.show(own.layer, own.substance);
    features.entries.forEach(({ group }, place) => (labels[place].hidden = !group.getLayers().length));
    key.replaceChildren(...colourKey(own, words));
    document.body.setAttribute("aria-busy", false);
  }
  await show();
  map.invalidateSize({ animate: false });
  showWhole();
  map.setMinZoom(map.getZoom() - 6).setMaxZoom(map.getZoom() + 8);
  new ResizeObserver(() => map.invalidateSize({ animate: false })).observe(container);

  map.on("click", async ({ latlng }) => {
    const point = features.pointAt(latlng);
    const at = point ? point.marker.getLatLng() : latlng;
    const zones = features.zonesAt(at).map(zoneCard);
    const first = point
      ? locationCard(point.location, view, words)
      : (view.map || !zones.length) && (await placeCard(view, cells, surface.cellAt(at), words));
    const { x, y } = map.getSize();
    const width = Math.min(300, x - 64);
    status.hidden = status.textContent === words.hint;
    map.openPopup(element("div", {}, first, zones), at, { minWidth: width, maxWidth: width, maxHeight: y - 90 });
  });
}
