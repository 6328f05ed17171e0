"""One substance, and the rules by which its names are compared."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field

from spatialrisk.language import Text
from spatialrisk.standards.tables import rows

# The label and unit of each symbol that a substance can have.
PROPERTIES: Mapping[str, tuple[Text, str]] = {
    row["symbol"]: (Text(row["name"], row["name_zh"]), row["unit"]) for row in rows("symbols.csv")
}
SYMBOLS = tuple(PROPERTIES)
EXTRACTION = ("Cext", "Vext", "Csoil", "mass")
GROUPS = ("inorganic", "volatile", "semivolatile", "petroleum", "indicator", "other")
# The unit in which each medium's concentrations and limits are held.
UNITS = {
    "soil": "mg/kg",
    "groundwater": "mg/L",
    "surface_water": "mg/L",
    "soil_gas": "mg/m³",
    "flux": "mg/(m²·s)",
}

_IGNORED = re.compile(r"""[\s()\[\]{}【】〔〕,、;_'"`′‘’“”ʹ\-‐‑‒–—−~\u0301\u200b\ufeff]""")
# Australian laboratories write 1.2-dichloroethane, to keep commas out of their CSV files.
_LOCANT_STOP = re.compile(r"(?<=\w)\.(?=\w)")


@dataclass(frozen=True)
class Substance:
    """A substance with its toxicity, properties and limits. What is not known is absent.

    `values` goes by the symbols and units of PROPERTIES. `limits` holds screening_<land use> and
    intervention_<land use> [mg/kg], groundwater_III and groundwater_IV [mg/L]. `sources` covers
    both. `part_of` names the sums that count this substance.
    """

    name: str
    name_zh: str
    cas: str | None = None
    group: str = "other"
    values: Mapping[str, float] = field(default_factory=dict, hash=False)
    sources: Mapping[str, str] = field(default_factory=dict, hash=False, repr=False)
    limits: Mapping[str, float] = field(default_factory=dict, hash=False)
    aliases: tuple[str, ...] = field(default=(), repr=False)
    part_of: tuple[str, ...] = ()

    @property
    def label(self) -> Text:
        """The name in both languages."""
        return Text(self.name, self.name_zh)


def name_key(text: str) -> str:
    """Return the form in which two spellings of one name are equal.

    >>> name_key("Benzo (a) pyrene") == name_key("benzo[a]pyrene")
    True
    """
    folded = unicodedata.normalize("NFKC", text).casefold()
    return _IGNORED.sub("", _LOCANT_STOP.sub("", folded))


def extracted_share(values: Mapping[str, float]) -> float:
    """Return the bioaccessibility IVBA from an extraction. Remediation target guide, eq. C.1."""
    return values["Cext"] * values["Vext"] / (values["Csoil"] * values["mass"])


def is_cas_number(text: str) -> bool:
    """Say whether the text has the form of a CAS number and the right check digit.

    >>> is_cas_number("2385-85-5"), is_cas_number("9385-85-5")
    (True, False)
    """
    if not re.fullmatch(r"[0-9]{2,7}-[0-9]{2}-[0-9]", text):
        return False
    check, *digits = (int(digit) for digit in reversed(text.replace("-", "")))
    return sum(place * digit for place, digit in enumerate(digits, 1)) % 10 == check
