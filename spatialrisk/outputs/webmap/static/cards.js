// What a click tells: the values at a place, a zone's size, a borehole's profile.

const MOST_PROFILE_ROWS = 40;

async function placeCard({ layer, substance }, cells, cell, words) {
  const rows = await Promise.all(
    substance.maps.map(async (map) => {
      const { classes, value } = await cells.raster(map.place);
      const shade = cell < 0 ? -1 : classes[cell] - 1;
      if (shade < 0) return null;
      // Classes that are names, not ranges, say more than the numbers that stand for them.
      const numeric = value && map.classes[0].startsWith("≤");
      const text = numeric ? figure(value(cell)) : map.classes[shade];
      return [map.name, [`${text} ${map.unit}`.trim(), swatch(map.colours[shade])]];
    }),
  );
  const known = rows.filter(Boolean);
  return element(
    "section",
    { class: "place" },
    element("h3", {}, known.length ? words.here : words.noValue),
    element("p", { class: "quiet" }, `${substance.name} · ${layer.name}`),
    known.length > 0 && table("facts", [null, ...known]),
  );
}

function zoneCard(zone) {
  return element(
    "section",
    { class: "zone" },
    element("h3", {}, zone.title),
    table("facts", [null, ...zone.facts]),
    zone.cautions.map((caution) => element("p", { class: "caution" }, caution)),
  );
}

function locationCard(location, { layer, substance }, words) {
  const substances = substance.key ? [substance] : layer.substances;
  const profiles = substances.map(({ key, name }) => {
    const results = location.results.filter((result) => result.substance === key);
    if (!results.length) return null;
    return [element("p", { class: "quiet" }, `${name} · ${results[0].unit}`), profile(results, layer, words)];
  });
  return element("section", { class: "location" }, element("h3", {}, location.name), profiles);
}

// One bar for each result, from the surface down or from the first date on, beside its own target.
function profile(all, layer, words) {
  const byDepth = all.some((result) => result.bottom !== null);
  const dates = new Set(all.map((result) => result.date));
  const byDate = dates.size > 1 || (!byDepth && !dates.has(null));
  const results = [...all]
    .sort((a, b) => a.top - b.top || a.bottom - b.bottom || (a.date || "").localeCompare(b.date || ""))
    .slice(byDate ? -MOST_PROFILE_ROWS : 0);
  const longest = 1.05 * Math.max(...results.flatMap(({ value, target }) => [value, target || 0])) || 1;
  const share = (value) => `${(100 * Math.max(value, 0)) / longest}%`;
  const rows = results.map((result) => {
    const { top, bottom, date, value, target, detected } = result;
    const depth = bottom === null ? "" : `${[...new Set([top ?? bottom, bottom])].map(figure).join("–")} m`;
    const above = detected && target !== null && value > target;
    const bar = element(
      "div",
      { class: "track" },
      element("div", { class: above ? "bar above" : "bar", style: `width:${share(value)}` }),
      target !== null && element("div", { class: "limit", style: `left:${share(target)}` }),
    );
    return [
      element(countsIn(result, layer) ? "b" : "span", {}, [depth, byDate && date].filter(Boolean).join(" ")),
      bar,
      element("span", { class: above ? "caution" : "" }, (detected ? "" : "<") + figure(value)),
      target === null ? "–" : figure(Number(target.toPrecision(4))),
    ];
  });
  const first = byDepth ? words.depth : byDate ? words.date : "";
  return table("profile", [[first, "", words.result, [element("i", { class: "tick" }), words.target]], ...rows]);
}
