"""The headings of a toxicity table and the words in its cells, in English and Chinese."""

import re
from collections.abc import Mapping
from typing import TypeVar

from spatialrisk.ecology.records import Duration, Exposure
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.units import find_unit
from spatialrisk.samples.sheet import Cell, text_of

Word = TypeVar("Word")

# Where two columns claim a role, the earlier pattern wins.
_HEADINGS = {
    "species": (
        "(species)?(scientific|latin)(name)?|(物种)?(拉丁(文|学)?名?|学名)",
        "(test)?(species|organism|taxon)(name)?|(受试)?(物种|生物)(名称?)?|种名",
        "(species)?commonname|中文名",
    ),
    "value": (
        "(toxicity|effect|species)?value|毒性值|效应浓度|[sa]av|scv|[ac]tv|(种|物种)?[急慢]性值",
        "(effect)?conc(entration)?|result|toxicity|浓度值?|数值|结果",
    ),
    "unit": ("(conc(entration)?|value)?units?|(浓度)?单位",),
    "duration": (
        "acute(or)?chronic|急慢性|急性或?慢性",
        "duration|(毒性|数据)类[型别]",
        "(test|toxicity|data)?type|(试验|实验)?类[型别]",
    ),
    "substance": (
        "(substance|chemical|analyte|compound|contaminant|pollutant|toxicant)(name)?"
        "|(污染物|化合物|化学品|物质|受试物)(名称)?",
        "cas(no|number|rn|号)?",
    ),
    "endpoint": ("(toxicity)?endpoint|(毒性|试验)?终点",),
    "effect": ("effect(type|group)?|(毒性)?效应(类[型别]|指标)?",),
    "life_stage": ("(organism)?(life)?stage|生命阶段|生活史阶段",),
    "exposure": ("exposure(type|method|system)|flow|暴露方式", "exposure"),
    "measured": ("measured(concentration)?|chemicalanalysis|是否实测|实测|浓度测定",),
    "study": ("study|test(id|no)|试验编号", "reference|source|citation|(参考)?文献|(数据)?来源"),
    "family": ("family|科名?",),
    "trophic_level": ("trophic(level)?|营养级",),
    "important": ("important(species)?|(是否)?重要(物种)?",),
    "use": ("used?|include|reliable|是否采用|采用",),
    "qualifier": ("qualifier|operator|op|符号",),
    "salinity": ("salinity(psu|ppt)?|盐度",),
    "temperature": ("(water)?temp(erature)?(deg)?c?|(温度|水温)c?",),
    "ph": ("ph值?",),
}
_DURATIONS: dict[Duration, str] = {
    "acute": "a|(acute|shortterm|st)(toxicity)?|(急性|短期)(毒性)?",
    "chronic": "c|(chronic|longterm|lt)(toxicity)?|(慢性|长期)(毒性)?",
}
_EXPOSURES: dict[Exposure, str] = {
    "flow-through": "f|ft|flow(through)?|流水式?",
    "renewal": "r|(static)?renewal|semistatic|半静[态水]式?",
    "static": "s|static|静[态水]式?",
}
_ANSWERS = {
    True: "y|yes|true|1|x|m|measured|important|是|实测|重要",
    False: "n|no|false|0|u|unmeasured|nominal|否|未测|理论|名义",
}
_STAGES = {
    "full life cycle": "(full|whole)?lifecycle|全生命周期|全生活史",
    "partial life cycle": "partiallifecycle|部分生命周期|部分生活史",
}
_TICKS = ("√", "✓", "✔", "*")


def heading_role(cell: Cell) -> tuple[str, int] | None:
    """Return the role that a heading names, and its rank. It may be in both languages.

    >>> heading_role("毒性值 Value（μg/L）"), heading_role("Notes")
    (('value', 0), None)
    """
    text = find_unit(text_of(cell))[1]
    key = _key(text)
    bare = _key(re.sub(r"[(\[].*?[)\]]", "", text))
    if found := _role(key) or _role(bare):
        return found
    chinese, latin = _role(re.sub("[^一-鿿]", "", bare)), _role(re.sub("[一-鿿]", "", bare))
    return chinese if chinese and latin and chinese[0] == latin[0] else None


def parse_duration(cell: Cell) -> Duration:
    """Read "acute" or "chronic"."""
    return _one_of(cell, _DURATIONS, 'Write "acute" or "chronic".')


def parse_exposure(cell: Cell) -> Exposure:
    """Read how the water was renewed."""
    return _one_of(cell, _EXPOSURES, 'Write "flow-through", "renewal" or "static".')


def parse_answer(cell: Cell) -> bool:
    """Read yes or no."""
    return text_of(cell) in _TICKS or _one_of(cell, _ANSWERS, 'Write "yes" or "no".')


def parse_stage(cell: Cell) -> str:
    """Read a life stage. Any name is one; tests over a life cycle get a fixed name."""
    named = (name for name, pattern in _STAGES.items() if re.fullmatch(pattern, _key(cell)))
    return next(named, text_of(cell).casefold())


def parse_endpoint(cell: Cell) -> str:
    """Read an endpoint, without any test length around it.

    >>> parse_endpoint("96-h lc₅₀"), parse_endpoint("ErC 10")
    ('LC50', 'EC10')
    """
    text = text_of(cell).upper()
    if found := re.search(r"(?<![A-GI-Z])([EIL])[RBY]?C[ _(-]?(\d+)", text):
        return f"{found[1]}C{found[2]}"
    found = re.search("MATC|[NL]OEC", text.replace("CHV", "MATC"))
    return found[0] if found else text


def _one_of(cell: Cell, patterns: Mapping[Word, str], remedy: str) -> Word:
    for word, pattern in patterns.items():
        if re.fullmatch(f"({pattern}){{1,2}}", _key(cell)):
            return word
    raise Unreadable(remedy)


def _role(key: str) -> tuple[str, int] | None:
    for role, patterns in _HEADINGS.items():
        for rank, pattern in enumerate(patterns):
            if re.fullmatch(pattern, key):
                return role, rank
    return None


def _key(cell: Cell) -> str:
    return re.sub(r"[\W_]", "", text_of(cell).lower())
