"""Sentences in English and Chinese. The English is the key into the files in locale/."""

import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "zh"]


@dataclass(frozen=True)
class Text:
    """One sentence or name in both languages."""

    en: str
    zh: str

    def __str__(self) -> str:
        return self.en

    def to(self, language: Language) -> str:
        """Return the text in one language."""
        return self.zh if language == "zh" else self.en


def say(template: str, /, **values: object) -> Text:
    """Fill an English template and its Chinese translation. A Text value follows the language.

    The template must be a literal, so that the tests can find it and check its translation.
    """

    def fill(pattern: str, language: Language) -> str:
        return pattern.format_map(
            {key: v.to(language) if isinstance(v, Text) else v for key, v in values.items()}
        )

    return Text(fill(template, "en"), fill(chinese().get(template, template), "zh"))


def listing(items: Iterable[Text | str], most: int | None = 12) -> Text:
    """Join names into a list, cut short after `most` of them.

    >>> listing(["BH1", "BH2", "BH3"], most=2).en
    'BH1, BH2 and 1 more'
    """
    texts = [item if isinstance(item, Text) else Text(item, item) for item in items]
    shown = texts[:most]
    joined = Text(", ".join(text.en for text in shown), "、".join(text.zh for text in shown))
    if len(shown) == len(texts):
        return joined
    return say("{names} and {count} more", names=joined, count=len(texts) - len(shown))


def number(value: float | None, digits: int = 4) -> str:
    """Write a value to a few significant digits, and never in powers of ten above one.

    >>> [number(value) for value in (12345.6, 0.5465, 1e-6, 20.0, None)]
    ['12,346', '0.5465', '1e-6', '20', '-']
    """
    if value is None or value != value:
        return "-"
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:,.0f}"
    if 0 < abs(value) < 5e-4:
        return re.sub(r"\.?0*e-0?", "e-", f"{value:.{digits - 1}e}")
    return f"{value:.{digits}g}"


@cache
def chinese() -> dict[str, str]:
    """Return every translation, by its English template."""
    catalogue: dict[str, str] = {}
    for file in sorted((Path(__file__).parent / "locale" / "zh").glob("*.toml")):
        catalogue |= tomllib.loads(file.read_text(encoding="utf-8"))
    return catalogue
