// Warp the cells into the map's plane and colour them. A click finds its cell through the same mesh.

const SURFACE_PIXELS = 2000;

function toLatLng(map, [across, up]) {
  return map.options.crs.unproject(L.point(across, up));
}

function toBounds(map, [west, south, east, north]) {
  return L.latLngBounds(toLatLng(map, [west, south]), toLatLng(map, [east, north]));
}

class Surface {
  constructor(map, mesh, cells) {
    Object.assign(this, { map, mesh, cells });
    const [west, south, east, north] = mesh.bounds;
    const scale = SURFACE_PIXELS / Math.max(east - west, north - south);
    const [width, height] = [east - west, north - south].map((length) => Math.ceil(length * scale));
    this.canvas = element("canvas", { width, height, class: "surface" });
    this.overlay = L.svgOverlay(this.canvas, toBounds(map, mesh.bounds), { pane: "surface" }).addTo(map);
    this.cellOfPixel = new Int32Array(width * height);
    for (let row = 0, pixel = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        this.cellOfPixel[pixel++] = this.cellUnder((column + 0.5) / width, (row + 0.5) / height);
      }
    }
  }

  // `across` and `down` run from 0 to 1 over the mesh.
  cellUnder(across, down) {
    const { nodes, east, north } = this.mesh;
    const column = Math.floor(across * (nodes - 1));
    const row = Math.floor(down * (nodes - 1));
    const right = across * (nodes - 1) - column;
    const low = down * (nodes - 1) - row;
    const node = row * nodes + column;
    return this.cells.at(blend(east, node, nodes, right, low), blend(north, node, nodes, right, low));
  }

  cellAt(latlng) {
    const { x, y } = this.map.options.crs.project(latlng);
    const [west, south, east, north] = this.mesh.bounds;
    if (x < west || x >= east || y <= south || y > north) return -1;
    return this.cellUnder((x - west) / (east - west), (north - y) / (north - south));
  }

  clear() {
    this.canvas.getContext("2d").clearRect(0, 0, this.canvas.width, this.canvas.height);
  }

  paint(classes, colours) {
    const channels = colours.flatMap((hex) => [...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)), 255]);
    const palette = new Uint32Array(Uint8Array.from([0, 0, 0, 0, ...channels]).buffer);
    const image = new ImageData(this.canvas.width, this.canvas.height);
    const pixels = new Uint32Array(image.data.buffer);
    const cellOfPixel = this.cellOfPixel;
    for (let pixel = 0; pixel < pixels.length; pixel++) {
      if (cellOfPixel[pixel] >= 0) pixels[pixel] = palette[classes[cellOfPixel[pixel]]];
    }
    this.canvas.getContext("2d").putImageData(image, 0, 0);
  }
}

function blend(values, node, nodes, right, low) {
  const upper = values[node] * (1 - right) + values[node + 1] * right;
  const lower = values[node + nodes] * (1 - right) + values[node + nodes + 1] * right;
  return upper * (1 - low) + lower * low;
}
