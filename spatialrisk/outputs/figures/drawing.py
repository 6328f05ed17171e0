"""A figure as a recipe, and its rendering to PNG in a font that has its characters."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from matplotlib import font_manager, rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from spatialrisk.language import Language, Text, say

WIDTH = 6.5
"""Inches: the width of the report's text."""

_DOTS_PER_INCH = 180
_CHINESE_FONTS = (
    "Microsoft YaHei",
    "PingFang SC",
    "Noto Sans CJK SC",
    "Noto Sans SC",
    "Source Han Sans SC",
    "SimHei",
    "Hiragino Sans GB",
    "Heiti SC",
    "WenQuanYi Micro Hei",
    "WenQuanYi Zen Hei",
    "SimSun",
    "Arial Unicode MS",
    # Older matplotlib sees only this face of the Noto collection. It has every Chinese character.
    "Noto Sans CJK JP",
)

Item = TypeVar("Item")


@dataclass(frozen=True)
class Picture:
    """A figure yet to be drawn. `name` is the end of its file's name."""

    name: str
    caption: Text
    draw: Callable[[Figure, Language], None]


class Renderer:
    """Saves pictures, and remembers whether any lacked a font."""

    def __init__(self, language: Language) -> None:
        installed = {font.name for font in font_manager.fontManager.ttflist}
        self._fonts = [name for name in _CHINESE_FONTS if name in installed][:1]
        self._language: Language = language if self._fonts else "en"
        self._in_english = self._language != language
        self._lacking = False

    @property
    def notices(self) -> list[Text]:
        """What a reader must know about the figures so far."""
        found = []
        if self._in_english:
            found.append(
                say(
                    "No Chinese font was found, so the figures are labelled in English. Install "
                    "Noto Sans CJK SC or Microsoft YaHei, and clear matplotlib's font cache."
                )
            )
        elif self._lacking:
            found.append(
                say(
                    "Some characters in the figures show as boxes, as no font in use has them. For "
                    "Chinese, install Noto Sans CJK SC or Microsoft YaHei."
                )
            )
        return found

    def save(self, picture: Picture, path: Path) -> None:
        """Draw a picture into a PNG file."""
        style = {
            "font.family": ["DejaVu Sans", *self._fonts],
            "figure.autolayout": False,
            "figure.constrained_layout.use": False,
            "font.size": 7.5,
            "text.parse_math": False,
            "text.usetex": False,
            "axes.linewidth": 0.5,
            "axes.titlesize": 8,
            "axes.titley": 1.0,
            "axes.titlepad": 4,
            "legend.frameon": False,
            "xtick.labelsize": 6.5,
            "ytick.labelsize": 6.5,
        }
        with rc_context(style), warnings.catch_warnings(record=True) as raised:  # type: ignore[arg-type]
            warnings.simplefilter("always")
            figure = Figure(dpi=_DOTS_PER_INCH, facecolor="white")
            canvas = FigureCanvasAgg(figure)
            picture.draw(figure, self._language)
            canvas.draw()
        self._lacking |= any("missing from" in str(warning.message) for warning in raised)
        pixels = canvas.buffer_rgba()
        image = Image.frombuffer("RGBA", canvas.get_width_height(), pixels)
        image.convert("RGB").save(path, dpi=(_DOTS_PER_INCH, _DOTS_PER_INCH), compress_level=2)


def batches(items: Sequence[Item], most: int) -> Iterator[Sequence[Item]]:
    """Split panels evenly among as few figures as can hold them.

    >>> [len(batch) for batch in batches(range(7), 6)]
    [4, 3]
    """
    if items:
        figures = -(-len(items) // most)
        size = -(-len(items) // figures)
        yield from (items[start : start + size] for start in range(0, len(items), size))
