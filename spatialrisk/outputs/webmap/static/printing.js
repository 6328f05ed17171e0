// Lay the page out for paper. The browser does not wait for a resize, so it is done beforehand.

function prepareForPrinting(map, siteBounds, showWhole) {
  const notes = document.querySelector("details") || {};
  let before = null;
  addEventListener("beforeprint", () => {
    if (before) return;
    const bounds = map.getBounds();
    before = { centre: map.getCenter(), zoom: map.getZoom(), open: notes.open };
    notes.open = true;
    map.closePopup();
    document.body.classList.add("paper");
    map.invalidateSize({ animate: false });
    if (bounds.contains(siteBounds)) showWhole();
    else map.fitBounds(bounds, { animate: false });
  });
  addEventListener("afterprint", () => {
    if (!before) return;
    notes.open = before.open;
    document.body.classList.remove("paper");
    map.invalidateSize({ animate: false });
    map.setView(before.centre, before.zoom, { animate: false });
    before = null;
  });
}
