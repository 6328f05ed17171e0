"""Measure map.html: its size, and the time to write it and to draw it in Chromium.

With a path as its argument, it also saves the picture that the README shows.
"""

import shutil
import statistics
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright
from scipy.ndimage import zoom

import spatialrisk
from spatialrisk.bundled import bundled
from spatialrisk.outputs.webmap import write_webmap
from spatialrisk.results import Results

DRAWN = "body[aria-busy=false]"
NEXT_FRAME = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


def enlarged(results: Results, times: int = 10, count: int = 400) -> Results:
    """Return a synthetic large run: one map on a finer grid, many times over."""
    grid, raster = results.grid, results.rasters[0]
    finer = replace(
        grid, cell=grid.cell / times, rows=grid.rows * times, columns=grid.columns * times
    )
    cells = zoom(results.arrays[raster.path], times, order=1)
    return replace(results, grid=finer, rasters=(raster,) * count, arrays={raster.path: cells})


def measure(name: str, results: Results, browser: Browser, folder: Path) -> None:
    """Print one line of the table. Drawing is the median of five fresh pages."""
    start = time.perf_counter()
    warnings = write_webmap(results, folder)
    writing, drawing = time.perf_counter() - start, []
    for _ in range(5):
        page = browser.new_page(offline=True)
        page.goto((folder / "map.html").as_uri())
        page.wait_for_selector(DRAWN)
        drawing.append(page.evaluate(f"{NEXT_FRAME}.then(() => performance.now() / 1000)"))
        page.close()
    print(
        f"{name}: {len(results.rasters)} rasters of {results.grid.rows * results.grid.columns:,} "
        f"cells, {(folder / 'map.html').stat().st_size / 1e6:.1f} MB, written in {writing:.1f} s, "
        f"drawn in {statistics.median(drawing):.2f} s",
        *warnings,
        sep="\n  ",
    )


def photograph(browser: Browser, folder: Path, picture: str) -> None:
    """Save the map of benzo[a]pyrene, with an exceeding borehole's profile open."""
    page = browser.new_page(offline=True, viewport={"width": 1400, "height": 860})
    page.goto((folder / "map.html").as_uri())
    page.wait_for_selector(DRAWN)
    page.select_option("#substance", label="Benzo[a]pyrene")
    page.wait_for_selector(DRAWN)
    boxes = [point.bounding_box() for point in page.locator("#map_site [fill='#000000']").all()]
    box = max(boxes, key=lambda box: box["x"] - 2 * box["y"])
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.wait_for_timeout(600)
    page.screenshot(path=picture)


def main() -> None:
    """Measure both sample sites and a large one."""
    sites = bundled("sample_sites")
    coking_plant = spatialrisk.run(sites / "coking_plant" / "site.toml")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        folder = Path(scratch)
        measure("coking_plant", coking_plant, browser, folder)
        for picture in sys.argv[1:]:
            photograph(browser, folder, picture)
        measure("meuse", spatialrisk.run(sites / "meuse" / "site.toml"), browser, folder)
        measure("synthetic", enlarged(coking_plant), browser, folder)


if __name__ == "__main__":
    main()
