"""The risk of carrying out the works. DB33/T 892-2022, annex H."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from spatialrisk.errors import InputError

Volatility = Literal["nonvolatile", "semivolatile", "volatile"]

HIGH_FROM = 16
_VOLATILITY = {"nonvolatile": 1, "semivolatile": 3, "volatile": 5}
_DEPTHS, _MULTIPLES = (5, 10), (5, 20)


@dataclass(frozen=True)
class Contamination:
    """A substance to be remediated: its greatest depth [m] and multiple of the target.

    A depth that is not known is None, and scores worst. An odorous substance is "volatile".
    """

    substance: str
    volatility: Volatility
    medium: str
    depth: float | None
    multiple: float


@dataclass(frozen=True)
class ClassScore:
    """One class of substances in one medium: score = T (D + I) + R."""

    volatility: Volatility
    medium: str
    substances: tuple[str, ...]
    depth: float | None
    multiple: float
    volatility_score: int
    depth_score: int
    multiple_score: int
    score: int


@dataclass(frozen=True)
class ImplementationRisk:
    """The site's score P, which is its worst class's. The distance is in metres."""

    score: int
    high: bool
    receptor_distance: float | None
    receptor_score: int
    classes: tuple[ClassScore, ...]


def implementation_risk(
    contamination: Iterable[Contamination], receptor_distance: float | None = None
) -> ImplementationRisk | None:
    """Return P = max over classes of T max(D1 + I1, D2 + I2) + R. Eq. H.1 and H.2.

    A distance that is not known scores worst. With nothing to remediate there is no score.

    >>> implementation_risk([Contamination("benzene", "volatile", "soil", 3, 12)], 500).score
    23
    """
    if receptor_distance is not None and not receptor_distance >= 0:
        raise InputError(f"The receptor's distance is {receptor_distance:g}. Give 0 m or more.")
    distance = receptor_distance or 0.0
    receptor = 1 if distance >= 1000 else 3 if distance >= 200 else 5
    groups: dict[tuple[Volatility, str], list[Contamination]] = {}
    for one in contamination:
        if one.volatility not in _VOLATILITY:
            raise InputError(
                f'{one.substance} has the volatility "{one.volatility}".\n'
                f"Choose from: {', '.join(_VOLATILITY)}."
            )
        groups.setdefault((one.volatility, one.medium), []).append(one)
    classes = sorted((_score(own, receptor) for own in groups.values()), key=lambda c: -c.score)
    if not classes:
        return None
    worst = classes[0].score
    return ImplementationRisk(
        worst, worst >= HIGH_FROM, receptor_distance, receptor, tuple(classes)
    )


def _score(members: list[Contamination], receptor: int) -> ClassScore:
    depths = [one.depth for one in members if one.depth is not None]
    depth = max(depths) if len(depths) == len(members) else None
    multiple = max(one.multiple for one in members)
    kind, deep = _VOLATILITY[members[0].volatility], _band(depth, _DEPTHS)
    strong = _band(multiple, _MULTIPLES)
    return ClassScore(
        volatility=members[0].volatility,
        medium=members[0].medium,
        substances=tuple(one.substance for one in members),
        depth=depth,
        multiple=multiple,
        volatility_score=kind,
        depth_score=deep,
        multiple_score=strong,
        score=kind * (deep + strong) + receptor,
    )


def _band(value: float | None, edges: tuple[int, int]) -> int:
    return 5 if value is None else 1 + 2 * sum(value > edge for edge in edges)
