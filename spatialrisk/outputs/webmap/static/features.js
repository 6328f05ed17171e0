// Draw the backgrounds, zones, outlines and sampling points, and find which of them was clicked.

const PIXELS_IN_A_MILLIMETRE = 96 / 25.4;
const REACH_PIXELS = matchMedia("(pointer: coarse)").matches ? 12 : 8;

function styleOf(symbol) {
  return {
    interactive: false,
    color: symbol.outline,
    weight: Math.max(symbol.width * PIXELS_IN_A_MILLIMETRE, 0.8),
    dashArray: symbol.dashed ? "7 5" : null,
    fill: Boolean(symbol.fill),
    fillColor: symbol.hatched ? `url(#hatch${symbol.fill.slice(1)})` : symbol.fill,
    fillOpacity: symbol.opacity,
    radius: (symbol.size * PIXELS_IN_A_MILLIMETRE) / 2 + 0.5,
  };
}

function hatching(symbols) {
  const patterns = symbols.filter((symbol) => symbol.hatched).map(({ fill }) =>
    drawing(
      "pattern",
      { id: `hatch${fill.slice(1)}`, width: 7, height: 7, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
      drawing("path", { d: "M3 0V7", stroke: fill }),
    ),
  );
  return drawing("svg", { class: "patterns", "aria-hidden": true }, patterns);
}

async function readLocations(packed) {
  if (!packed) return [];
  const { names, media, places, results } = JSON.parse(new TextDecoder().decode(await inflate(packed)));
  const locations = names.map((name, at) => ({ name, medium: media[at], place: places[at], results: [] }));
  const fields = Object.keys(results);
  results.point.forEach((point, row) => {
    locations[point].results.push(Object.fromEntries(fields.map((field) => [field, results[field][row]])));
  });
  return locations;
}

// The pipeline's rule for the results that count in a layer.
function countsIn(result, layer) {
  if (!result.current) return false;
  if (layer.top === null) return true;
  const [top, bottom] = [result.top || 0, result.bottom || 0];
  const onTheFloor = top === bottom && bottom === layer.bottom;
  return (top < layer.bottom && bottom > layer.top) || onTheFloor || (bottom === 0 && layer.top === 0);
}

function encloses(polygons, { x, y }) {
  let inside = false;
  for (const ring of polygons.flat()) {
    for (let next = 1; next < ring.length; next++) {
      const [[x1, y1], [x2, y2]] = [ring[next - 1], ring[next]];
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) inside = !inside;
    }
  }
  return inside;
}

function backgroundsOf(map, data, onFailure) {
  const backgrounds = data.tiles.map(({ name, addresses, servers, credit }, place) => {
    const attribution = element("span", {}, credit).innerHTML;
    const options = { subdomains: servers, attribution, maxNativeZoom: 18, maxZoom: 30 };
    const layers = addresses.map((address) =>
      // Leaflet throws at any placeholder that it does not know.
      L.tileLayer(address.replace(/\{(?!(?:[sxyzr]|-y)\})/g, "%7B"), options).on("tileerror", onFailure),
    );
    return { name, group: L.layerGroup(layers), shown: place === 0 };
  });
  if (data.plan) {
    const group = L.imageOverlay(data.plan.address, toBounds(map, data.plan.bounds), { pane: "plan" });
    backgrounds.push({ name: data.words.plan, group, shown: true });
  }
  return backgrounds;
}

class Features {
  constructor(map, data, locations) {
    Object.assign(this, { map, data, locations });
    const entry = (name, symbol) => ({ name, symbol, shown: true, group: L.layerGroup() });
    this.zones = entry(data.words.zones, data.symbols.zones);
    this.exceeding = entry(data.words.exceeding, data.symbols.exceeding_sample);
    this.clean = entry(data.words.clean, data.symbols.clean_sample);
    this.overlays = data.overlays.map((overlay) => ({ ...overlay, group: L.layerGroup() }));
    this.entries = [this.zones, this.exceeding, this.clean, ...this.overlays];
    document.body.append(hatching(this.entries.map(({ symbol }) => symbol)));
    map.on("zoomend", () => this.placeNames());
  }

  shape({ place, polygons }, symbol) {
    const style = styleOf(symbol);
    if (place) return L.circleMarker(toLatLng(this.map, place), { ...style, pane: "points" });
    const rings = polygons.map((polygon) => polygon.map((ring) => ring.map((at) => toLatLng(this.map, at))));
    return L.polygon(rings, { ...style, smoothFactor: 0.3 });
  }

  show(layer, substance) {
    const add = (entry, shape) => this.shape(shape, entry.symbol).addTo(entry.group);
    for (const { group } of this.entries) group.clearLayers();
    const place = this.data.layers.indexOf(layer);
    for (const overlay of this.overlays) {
      for (const shape of overlay.shapes) if (!shape.layers || shape.layers.includes(place)) add(overlay, shape);
    }
    this.zonesShown = layer.zones.map((at) => this.data.zones[at]);
    this.names = this.zonesShown.map((zone) => {
      add(this.zones, zone);
      const icon = L.divIcon({ className: "zone-name", html: element("span", {}, zone.name), iconSize: [0, 0] });
      return L.marker(toLatLng(this.map, zone.anchor), { icon, interactive: false, keyboard: false }).addTo(this.zones.group);
    });
    this.points = [];
    for (const location of this.locations.filter(({ medium }) => medium === layer.medium)) {
      const counted = location.results.filter(
        (result) => (!substance.key || result.substance === substance.key) && countsIn(result, layer),
      );
      if (!counted.length) continue;
      const entry = counted.some((result) => result.exceeds) ? this.exceeding : this.clean;
      this.points.push({ location, marker: add(entry, location) });
    }
    this.placeNames();
  }

  // Hide each zone's name that would cover an earlier one.
  placeNames() {
    const taken = [];
    for (const marker of this.names || []) {
      const at = this.map.latLngToLayerPoint(marker.getLatLng());
      const free = taken.every((other) => Math.abs(other.x - at.x) > 30 || Math.abs(other.y - at.y) > 18);
      marker.setOpacity(free ? 1 : 0);
      if (free) taken.push(at);
    }
  }

  pointAt(latlng) {
    const clicked = this.map.project(latlng);
    let [nearest, least] = [null, REACH_PIXELS];
    for (const point of this.points) {
      const distance = this.map.project(point.marker.getLatLng()).distanceTo(clicked);
      if (distance < least && this.map.hasLayer(point.marker)) [nearest, least] = [point, distance];
    }
    return nearest;
  }

  zonesAt(latlng) {
    const place = this.map.options.crs.project(latlng);
    return this.map.hasLayer(this.zones.group) ? this.zonesShown.filter((zone) => encloses(zone.polygons, place)) : [];
  }
}
