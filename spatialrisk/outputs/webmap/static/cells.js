// Unpack the rasters, each when it is first wanted. cells.py describes the packing.

const LOWEST_POWER = -46;
const STEPS_IN_A_DECADE = 900;
const RASTERS_KEPT = 24;

async function inflate(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let place = 0; place < bytes.length; place++) bytes[place] = binary.charCodeAt(place);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function valueOfCode(code) {
  if (code === 0) return 0;
  const size = Math.abs(code);
  const power = Math.floor(size / STEPS_IN_A_DECADE) + LOWEST_POWER;
  return Math.sign(code) * Number(`${(size % STEPS_IN_A_DECADE) + 100}e${power - 2}`);
}

class Cells {
  constructor(grid) {
    this.grid = grid;
    this.kept = new Map();
  }

  // The number of the cell that holds a point, or -1.
  at(easting, northing) {
    const { west, north, size, rows, columns } = this.grid;
    const column = Math.floor((easting - west) / size);
    const row = Math.floor((north - northing) / size);
    return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
  }

  raster(place) {
    if (!this.kept.has(place)) {
      if (this.kept.size >= RASTERS_KEPT) this.kept.delete(this.kept.keys().next().value);
      this.kept.set(place, this.unpack(place));
    }
    return this.kept.get(place);
  }

  // `value` is null for a raster that holds only classes.
  async unpack(place) {
    const { rows, columns, packed } = this.grid;
    const count = rows * columns;
    const bytes = await inflate(packed[place]);
    const classes = bytes.slice(0, count);
    if (bytes.length === count) return { classes, value: null };
    const codes = new Int32Array(count);
    for (let row = 0, cell = 0; row < rows; row++) {
      for (let column = 0, change = 0; column < columns; column++, cell++) {
        let unsigned = 0;
        for (let plane = 4; plane > 0; plane--) unsigned = (unsigned << 8) | bytes[plane * count + cell];
        change += (unsigned >>> 1) ^ -(unsigned & 1);
        codes[cell] = change + (row ? codes[cell - columns] : 0);
      }
    }
    return { classes, value: (cell) => valueOfCode(codes[cell]) };
  }
}
