// The page around the map: its heading, the choices, the legend and the summary.

function heading({ summary, words }) {
  return element("header", {}, element("h1", {}, summary.name), element("p", {}, words.subtitle));
}

function summaryPanel({ summary, words }) {
  const { findings, details, notes } = summary;
  const printer = element("button", { type: "button" }, words.print);
  printer.addEventListener("click", () => print());
  return element(
    "section",
    { id: "summary" },
    element("h2", {}, words.summary),
    findings.map((sentence) => element("p", { class: "finding" }, sentence)),
    summary.table.length > 0 && table("volumes", summary.table),
    details.map((sentence) => element("p", { class: "quiet" }, sentence)),
    notes.length > 0 &&
      element(
        "details",
        {},
        element("summary", {}, words.notes),
        element("ul", {}, notes.map((note) => element("li", {}, note))),
      ),
    printer,
  );
}

// Four lists. Each keeps the reader's last choice wherever that is still on offer.
class Choices {
  constructor({ layers, opening, words }, onChange) {
    this.layers = layers;
    const { medium, depthName } = layers[opening.layer];
    this.wanted = { medium, depth: depthName, substance: opening.substance, quantity: opening.quantity };
    this.lists = {};
    this.node = element("form", { id: "choices" });
    for (const name of Object.keys(this.wanted)) {
      const list = (this.lists[name] = element("select", { id: name, autocomplete: "off" }));
      list.addEventListener("change", () => {
        this.wanted[name] = list.value;
        onChange();
      });
      this.node.append(element("label", {}, words[name], list));
    }
  }

  offer(name, options, keyField, nameField) {
    const chosen =
      options.find((option) => option[keyField] === this.wanted[name]) ||
      options.find((option) => option.maps?.length) ||
      options[0];
    const names = new Map(options.map((option) => [option[keyField], option[nameField]]));
    const list = this.lists[name];
    list.replaceChildren(...[...names].map(([key, text]) => new Option(text, key)));
    list.disabled = names.size < 2;
    if (chosen) list.value = chosen[keyField];
    return chosen;
  }

  view() {
    const { medium } = this.offer("medium", this.layers, "medium", "mediumName");
    const layer = this.offer("depth", this.layers.filter((one) => one.medium === medium), "depthName", "depthName");
    const substance = this.offer("substance", layer.substances, "key", "name") || { name: "", target: "", maps: [] };
    return { layer, substance, map: this.offer("quantity", substance.maps, "key", "name") };
  }
}

function colourKey({ layer, substance, map }, words) {
  const classes = map?.classes.map((label, place) => element("li", {}, swatch(map.colours[place]), label));
  return [
    element("h2", {}, map ? map.title : substance.name, " ", element("span", {}, layer.name)),
    map ? element("ol", {}, classes) : "",
    element("p", { class: "quiet" }, `${substance.target} ${map ? map.meaning : words.noMap}`),
  ];
}

function symbolPicture(symbol) {
  const style = styleOf(symbol);
  const paint = {
    stroke: style.color,
    "stroke-width": style.weight,
    "stroke-dasharray": symbol.dashed ? "4 3" : "none",
    fill: style.fill ? style.fillColor : "none",
    "fill-opacity": style.fillOpacity,
  };
  const shape = symbol.size
    ? drawing("circle", { cx: 9, cy: 8, r: style.radius, ...paint })
    : drawing("rect", { x: 1, y: 2, width: 16, height: 12, ...paint });
  return drawing("svg", { width: 18, height: 16, "aria-hidden": true }, shape);
}

// A line of the legend that also turns its layer on and off.
function layerSwitch(map, { name, symbol, group, shown }) {
  const box = element("input", { type: "checkbox", autocomplete: "off" });
  const label = element("label", {}, box, symbol && symbolPicture(symbol), name);
  const apply = () => {
    label.classList.toggle("off", !box.checked);
    if (box.checked) group.addTo(map);
    else group.remove();
  };
  box.checked = shown;
  box.addEventListener("change", apply);
  apply();
  return label;
}

function opacitySlider(overlay, value, words) {
  const slider = element("input", { type: "range", min: 0, max: 1, step: 0.05, value, autocomplete: "off" });
  slider.addEventListener("input", () => overlay.setOpacity(slider.value));
  overlay.setOpacity(value);
  return element("label", { class: "slider" }, words.opacity, slider);
}

function addControls(map, words, showWhole) {
  const place = (position, node) => Object.assign(L.control({ position }), { onAdd: () => node }).addTo(map);
  const picture = (width, height, ...shapes) => drawing("svg", { width, height, "aria-hidden": true }, shapes);
  L.control.zoom({ zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut }).addTo(map);
  const corners = drawing("path", { d: "M1 5V1h4M9 1h4v4M13 9v4H9M5 13H1V9", fill: "none", stroke: "#000", "stroke-width": 2 });
  const whole = element("button", { class: "whole", title: words.whole, "aria-label": words.whole }, picture(14, 14, corners));
  L.DomEvent.disableClickPropagation(whole).on(whole, "click", showWhole);
  place("topleft", whole);
  place("topright", element("div", { class: "north" }, "N", picture(14, 22, drawing("path", { d: "M7 0l7 22-7-6-7 6z" }))));
  L.control.scale({ imperial: false, maxWidth: 140 }).addTo(map);
  L.control.attribution({ prefix: "Leaflet" }).addTo(map);
}
