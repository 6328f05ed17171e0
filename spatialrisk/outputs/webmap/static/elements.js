// Build the page's elements. Strings become text nodes, so a user's text is never read as markup.

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function drawing(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

// The first row is the heading, unless it is null.
function table(kind, [heading, ...rows]) {
  const line = (tag, cells) => element("tr", {}, cells.map((cell) => element(tag, {}, cell)));
  return element("table", { class: kind }, heading && line("th", heading), rows.map((row) => line("td", row)));
}

function swatch(colour) {
  return element("i", { class: "swatch", style: `background:${colour}` });
}

function figure(value) {
  if (value !== 0 && Math.abs(value) < 1e-3) return Number(value.toPrecision(6)).toExponential();
  return value.toLocaleString("en", { maximumSignificantDigits: 6 });
}
