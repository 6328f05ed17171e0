"""Tornado charts: how far each parameter moves the risk that sets a control value."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from spatialrisk.language import Language, say
from spatialrisk.outputs.figures.drawing import WIDTH, Picture, batches
from spatialrisk.outputs.styling import category_colour
from spatialrisk.outputs.tables.analysis import leading_ratios, outcome_label
from spatialrisk.outputs.tables.cells import words
from spatialrisk.outputs.tables.entries import subject_label
from spatialrisk.results import Results, SiteSensitivity
from spatialrisk.risk.analysis.sensitivity import CHANGES

_BARS = 8
_COLOURS = (1, 5)  # lowered, raised
_STEP = 1.85  # inches from one row of charts to the next


def tornado_charts(results: Results) -> Iterator[Picture]:
    """The parameters that matter most to each substance."""
    caption = say("Change in the result when one parameter is lowered or raised by 50%")
    for batch in batches(leading_ratios(results, _BARS), 8):
        yield Picture("tornado", caption, partial(_sheet, results, batch))


def _sheet(
    results: Results,
    groups: Sequence[Sequence[SiteSensitivity]],
    figure: Figure,
    language: Language,
) -> None:
    total = math.ceil(len(groups) / 2) * _STEP + 0.3
    figure.set_size_inches(WIDTH, total)
    for place, rows in enumerate(groups):
        left = 0.14 + 0.5 * (place % 2) + 0.22 * (len(groups) == 1)
        bottom = total - (place // 2 + 1) * _STEP + 0.25
        axes = figure.add_axes((left, bottom / total, 0.33, (_STEP - 0.62) / total))
        _tornado(axes, rows)
        lines = subject_label(results, rows[0]), outcome_label(rows[0].quantity)
        title = "\n".join(words(line, language)[:60] for line in lines)
        axes.text(0.45, 1.03, title, transform=axes.transAxes, ha="center", va="bottom", size=7)
    keys = {
        say("Parameter lowered"): Patch(fc=category_colour(_COLOURS[0])),
        say("Parameter raised"): Patch(fc=category_colour(_COLOURS[1])),
        say("50% is impossible; 5% shown"): Patch(fc="white", ec="0.3", lw=0.5),
    }
    labels = [words(label, language) for label in keys]
    figure.legend(keys.values(), labels, loc="lower center", ncols=3, fontsize=7)


def _tornado(axes: Axes, rows: Sequence[SiteSensitivity]) -> None:
    bars = sorted(
        ((row.symbol, _change(row, 0, 1), _change(row, 3, 2)) for row in rows),
        key=lambda bar: -abs(bar[1][0]) - abs(bar[2][0]),
    )
    boxes, fills, edges = [], [], []
    for place, (symbol, *sides) in enumerate(bars):
        # Both changes can move the result the same way; the shorter bar goes on top.
        for side, (change, whole) in sorted(enumerate(sides), key=lambda one: -abs(one[1][0])):
            low, high = place - 0.36, place + 0.36
            boxes.append([(0, low), (change, low), (change, high), (0, high)])
            fills.append(category_colour(_COLOURS[side]) if whole else "white")
            edges.append(category_colour(_COLOURS[side]))
        beside = axes.get_yaxis_transform()
        axes.text(-0.02, place, symbol, transform=beside, ha="right", va="center", size=6.5)
    axes.add_collection(PolyCollection(boxes, facecolors=fills, edgecolors=edges, linewidths=0.5))
    axes.axvline(0, color="0.2", lw=0.6)
    axes.autoscale_view()
    axes.set(ylim=(_BARS - 0.4, -0.6), yticks=[])
    axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(
        FuncFormatter(lambda value, _: f"{value:+.0%}" if value else "0")
    )


def _change(row: SiteSensitivity, large: int, small: int) -> tuple[float, bool]:
    """Return the relative change in the result, and whether the large change was possible."""
    place = small if row.ratios[large] is None else large
    return (row.ratios[place] or 0.0) * CHANGES[place], place == large
