"""Species sensitivity distributions, with each species named."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, PercentFormatter

from spatialrisk.ecology import Criterion
from spatialrisk.ecology.distributions import cumulative, hazard_concentration
from spatialrisk.language import Language, Text, number, say
from spatialrisk.outputs.figures.drawing import WIDTH, Picture
from spatialrisk.outputs.styling import category_colour
from spatialrisk.outputs.tables.cells import words

_LINE = 0.095
"""Inches: the height of one species' name."""

_MOST_NAMES = 80
_ABOVE, _BELOW = 0.3, 0.45


def species_curve(criterion: Criterion, title: Text) -> Picture:
    """One criterion's curve. `title` names its substance and duration."""
    caption = say("Species sensitivity distribution: {subject}", subject=title)
    return Picture(f"species_{criterion.duration}", caption, partial(_draw, [(criterion, title)]))


def species_curves(panels: Sequence[tuple[Criterion, Text]]) -> Picture:
    """Several criteria with their titles, one under another."""
    return Picture("species", say("Species sensitivity distributions"), partial(_draw, panels))


def _draw(panels: Sequence[tuple[Criterion, Text]], figure: Figure, language: Language) -> None:
    heights = [max(2.8, _LINE * (min(len(c.species), _MOST_NAMES) + 1)) for c, _ in panels]
    total = top = sum(heights) + len(panels) * (_ABOVE + _BELOW)
    figure.set_size_inches(WIDTH, total)
    for (criterion, title), height in zip(panels, heights, strict=True):
        top -= _ABOVE + height + _BELOW
        axes = figure.add_axes((0.09, (top + _BELOW) / total, 0.89, height / total))
        axes.set_title(words(title, language)[:80])
        _curve(axes, criterion, language)
        _species(axes, criterion, language)


def _curve(axes: Axes, criterion: Criterion, language: Language) -> None:
    fit, unit, interval = criterion.fit, criterion.unit, criterion.interval
    ends = [criterion.criterion, criterion.species[0].value, criterion.species[-1].value]
    ends += [hazard_concentration(fit, 95), interval.lower if interval else criterion.hc5]
    low, high = np.log10([min(ends), max(ends)])
    # The room on the right is for the names.
    logs = np.linspace(low - 0.05 * (high - low), high + 0.36 * (high - low), 300)
    curve = say("Log-normal fit") if fit.model == "normal" else say("Log-logistic fit")
    axes.plot(
        10**logs,
        cumulative(fit.model, fit.location, fit.scale, logs),
        color=category_colour(1),
        lw=1.2,
        label=words(curve, language),
    )
    label = f"HC5: {number(criterion.hc5)} {unit}"
    axes.plot(criterion.hc5, 0.05, "D", color=category_colour(1), ms=4, label=label)
    if interval:
        label = words(say("95% bootstrap interval of HC5"), language)
        axes.plot([interval.lower, interval.upper], [0.05] * 2, "|-", c="0.6", lw=0.7, label=label)
    label = f"{words(criterion.label, language)}: {number(criterion.criterion, 3)} {unit}"
    axes.axvline(criterion.criterion, ymax=0.65, color="0.3", lw=0.7, ls="--", label=label)
    axes.set(xscale="log", xlim=(10 ** logs[0], 10 ** logs[-1]), ylim=(0, 1))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: number(value)))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.grid(color="0.92", lw=0.5)
    axes.set_xlabel(f"{words(say('Concentration'), language)} ({unit})")
    axes.set_ylabel(words(say("Species affected"), language))
    axes.legend(loc="upper left", fontsize=6.5)


def _species(axes: Axes, criterion: Criterion, language: Language) -> None:
    species = criterion.species
    values, fractions = [one.value for one in species], [one.fraction for one in species]
    axes.plot(values, fractions, "o", color=category_colour(0), ms=2.8)
    # Of a very long list, evenly spaced names from the most sensitive species on.
    for one in species[:: -(-len(species) // _MOST_NAMES)]:
        name = words(one.species, language)[:40]
        on_curve = hazard_concentration(criterion.fit, 100 * one.fraction)
        # A name steps over a curve that is close, and would otherwise run through it.
        beside = on_curve if one.value < on_curve < 4 * one.value else one.value
        axes.annotate(
            name,
            (beside, one.fraction),
            xytext=(5, 0),
            textcoords="offset points",
            va="center",
            size=5.8,
            style="italic" if name.isascii() else "normal",
            weight="bold" if one.important else "normal",
        )
