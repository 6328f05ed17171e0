"""Find the substance in a name that a laboratory has decorated."""

import re

from spatialrisk.standards import Standard, Substance

# Only words that leave the substance what it is. "Leachable", "error" and the like are not here.
_DECORATION = re.compile(
    r"(?<![a-z])(?:total|tot|dissolved|diss|filtered|recoverable|(?:in )?(?:top)?soil"
    r"|(?:in )?(?:ground)?water(?! sol)|concentration|conc|content|result|value|dry(?: weight| wt)?"
    r"|dw|ts|tm|ms|ds|btex(?= -)"
    r"|aqua regia extractable|xrf|icp(?:-?(?:ms|oes|aes))?|(?<=\()w(?=\)))"
    r"(?![a-z])\.?"
    r"|含量|浓度|实测值|检测值|检测结果|土壤中?|地下水中?|干[重基]|溶解态|单位|[*#※★△]",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(r"^\d{1,3}[.、)] ?(?=[^\W\d])")
# Superscripts for "as received" or "dried", and for accreditation, as in ArsenicDM#.
_ACCREDITATION = re.compile(r"(?<=[a-z]{3})[AD]M?#?$|(?<=\))[AD]M?#?$")
_EMPTY_BRACKETS = re.compile(r"\([\s,]*\)|\[[\s,]*\]")
_SPLITS = (
    re.compile(r"(.+?)\s*[(\[](.+)[)\]]"),
    re.compile(r"(.*[一-鿿]\)?)\s*/?\s*([^一-鿿]+)"),
    re.compile(r"([^一-鿿]+?)\s*/?\s*([一-鿿].*)"),
    re.compile(r"(.+?)\s*(?:/| - |,| as )\s*(.+)"),
    re.compile(r"(.+) (\S+)"),
)


def find_substance(name: str, standard: Standard) -> Substance | None:
    """Return the substance that a name means, or None if there is any doubt.

    A name in two parts, such as 砷As or Lead (Pb), counts only if both mean the same.
    """
    name = _tidy(name.replace("_", " "))
    if len(name) > 200:
        return None
    plain = _tidy(_FOOTNOTE.sub("", _DECORATION.sub(" ", _ACCREDITATION.sub("", name))))
    if substance := standard.find(name) or standard.find(plain):
        return substance
    for split in _SPLITS:
        if found := split.fullmatch(plain):
            first, second = map(standard.find, found.groups())
            if first and first is second:
                return first
            # Chromium is named first and its valence after: 铬(Cr6+), Chromium (Cr VI).
            if (
                first
                and second
                and second.name.startswith("chromium(")
                and first is standard.find("Cr")
            ):
                return second
    return None


def _tidy(name: str) -> str:
    return " ".join(_EMPTY_BRACKETS.sub(" ", name).split()).strip(" ,:;/.。")
