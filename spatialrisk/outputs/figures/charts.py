"""The report's charts."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from spatialrisk.language import Language, number, say
from spatialrisk.outputs.figures.drawing import WIDTH, Picture, batches
from spatialrisk.outputs.styling import category_colour
from spatialrisk.outputs.tables.cells import words
from spatialrisk.outputs.wording import substance_label
from spatialrisk.results import Interpolation, Results


def variogram_charts(results: Results) -> Iterator[Picture]:
    """Each fitted variogram over the empirical one."""
    fitted = [row for row in results.interpolations if row.empirical and row.model_curve]
    caption = say("Empirical variograms (points) and fitted models (lines)")
    for batch in batches(fitted, 20):
        yield Picture("variograms", caption, partial(_variograms, results, batch))


def _variograms(
    results: Results, rows: Sequence[Interpolation], figure: Figure, language: Language
) -> None:
    columns = min(max(len(rows), 2), 4)
    width, step = (WIDTH - 0.25) / columns, 1.45 if columns > 2 else 2.2
    total = math.ceil(len(rows) / columns) * step + 0.25
    figure.set_size_inches(WIDTH, total)
    indent = 0.6 + (width / 2 if len(rows) == 1 else 0)
    for place, row in enumerate(rows):
        assert row.empirical and row.model_curve
        left, bottom = indent + place % columns * width, total - (place // columns + 1) * step + 0.2
        axes = figure.add_axes(
            (left / WIDTH, bottom / total, (width - 0.45) / WIDTH, (step - 0.58) / total)
        )
        for curve, line, colour in ((row.empirical, ".", 0), (row.model_curve, "-", 1)):
            axes.plot(
                curve["distance"],
                curve["semivariance"],
                line,
                color=category_colour(colour),
                ms=4,
                lw=1,
            )
        axes.set(xlim=(0, None), ylim=(0, None))
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(2 if columns > 2 else 4))
            axis.set_major_formatter(FuncFormatter(lambda value, _: number(value, 3)))
            # A fixed label position spares matplotlib from measuring every tick's text.
            axis.set_label_coords(0, 0)
        name = words(substance_label(results, row.substance), language)[:26]
        title = f"{name}\n{words(row.label, language)}"
        axes.text(0.5, 1.04, title, transform=axes.transAxes, ha="center", va="bottom", size=7)
    figure.text(0.53, 0.08 / total, words(say("Distance (m)"), language), ha="center")
    label = words(say("Semivariance"), language)
    figure.text((indent - 0.58) / WIDTH, 0.5, label, va="center", rotation=90)


def volume_curve(results: Results) -> Iterator[Picture]:
    """The exceeding soil if the targets were higher or lower."""

    def draw(figure: Figure, language: Language) -> None:
        figure.set_size_inches(WIDTH, 2.9)
        axes = figure.add_axes((0.12, 0.15, 0.6, 0.81))
        names = sorted(
            dict.fromkeys(p.substance for p in results.curve), key=lambda n: n is not None
        )
        lines = []
        for place, name in enumerate(names):
            points = [point for point in results.curve if point.substance == name]
            lines += axes.plot(
                [point.multiple for point in points],
                [point.volume_m3 for point in points],
                color=category_colour(place),
                marker="os^"[place // 7 % 3],
                ms=2.5,
                lw=1 if name else 1.8,
            )
        axes.axvline(1, color="0.5", lw=0.6, ls="--")
        axes.set(xscale="log", ylim=(0, None))
        axes.set_xticks([0.25, 0.5, 1, 2, 5, 10, 20])
        axes.xaxis.set_minor_locator(NullLocator())
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: number(value)))
        axes.grid(color="0.9", lw=0.5)
        axes.set_xlabel(words(say("Multiple of the target"), language))
        axes.set_ylabel(words(say("Exceeding soil (m³)"), language))
        labels = [words(substance_label(results, name), language)[:28] for name in names]
        figure.legend(lines, labels, loc="upper left", bbox_to_anchor=(0.725, 0.98), fontsize=7)

    if any(point.volume_m3 for point in results.curve):
        yield Picture("volume_curve", say("Exceeding soil against the target"), draw)
