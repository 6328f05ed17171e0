"""Choose among a species' tests, and reduce them to one value for the species."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from statistics import geometric_mean

from spatialrisk.ecology.records import Duration, SpeciesValue, Toxicity
from spatialrisk.language import Text, listing, say

_RANKS = {
    "acute": {"LC50": 0, "EC50": 0},
    "chronic": {"EC10": 0, "EC20": 1, "MATC": 2, "NOEC": 3, "LOEC": 4, "EC50": 5, "LC50": 6},
}
_SAME_AS = {"IC10": "EC10", "LC10": "EC10", "IC20": "EC20", "LC20": "EC20", "IC50": "EC50"}
_UNSTATED = 9
_WHOLE_LIFE = {"full life cycle": 0, "partial life cycle": 1}

Tests = dict[int, Toxicity]
"""Tests by their position in the table."""


def unusable(test: Toxicity, duration: Duration) -> Text | None:
    """Return why a test cannot count, whatever other tests there are."""
    if test.excluded:
        return say("The table marks it as not to be used.")
    if test.value is None:
        return say("It has no value.")
    if test.censored:
        return say("It is a bound, not a value.")
    if test.endpoint and _endpoint(test) not in _RANKS[duration]:
        return say(
            "{endpoint} is not among the endpoints for this duration: {accepted}.",
            endpoint=test.endpoint,
            accepted=listing(_RANKS[duration]),
        )
    return None


def species_values(
    tests: Mapping[int, Toxicity], duration: Duration, important: set[str], warnings: list[Text]
) -> tuple[tuple[SpeciesValue, ...], dict[int, Text]]:
    """Return the species in ascending order, and why each test that was passed over was."""
    reasons: dict[int, Text] = {}
    lowest, scattered = [], []
    for species, own in _grouped(tests, lambda test: test.species):
        effects = []
        for _, alike in _grouped(own, lambda test: test.effect):
            kept = _preferred(alike, duration, reasons)
            values = _values(kept)
            effects.append((_mean(kept), kept))
            if max(values) > 10 * min(values) and str(species) not in scattered:
                scattered.append(str(species))
        value, deciding = min(effects, key=lambda effect: effect[0])
        for _, kept in effects:
            if kept is not deciding:
                reasons |= dict.fromkeys(kept, say("Another effect is more sensitive."))
        lowest.append((value, str(species), next(iter(deciding.values())).effect))
    if scattered:
        warnings.append(
            say(
                "Values for one effect are more than tenfold apart in {species}. All are used; "
                "check them for outliers.",
                species=listing(scattered),
            )
        )
    ranked = tuple(
        SpeciesValue(name, value, effect, rank, rank / (len(lowest) + 1), name in important)
        for rank, (value, name, effect) in enumerate(sorted(lowest), 1)
    )
    return ranked, reasons


def _preferred(tests: Tests, duration: Duration, reasons: dict[int, Text]) -> Tests:
    """Apply the guideline's preferences, in its order, to tests of one species and effect."""

    def keep(ranks: Mapping[int, int], reason: Text) -> Tests:
        best = min(ranks.values())
        reasons.update({index: reason for index, rank in ranks.items() if rank > best})
        return {index: tests[index] for index, rank in ranks.items() if rank == best}

    paired = _paired(tests)
    ranks = {
        index: _RANKS[duration].get("MATC" if index in paired else _endpoint(test), _UNSTATED)
        for index, test in tests.items()
    }
    tests = keep(ranks, say("A preferred endpoint is given for this species and effect."))
    tests = keep(_stage_ranks(tests, duration), say("A preferred life stage was tested."))
    tests = keep(
        {index: int(test.exposure != "flow-through") for index, test in tests.items()},
        say("A flow-through test is preferred."),
    )
    return keep(
        {index: int(not test.measured) for index, test in tests.items()},
        say("A test with measured concentrations is preferred."),
    )


def _stage_ranks(tests: Tests, duration: Duration) -> dict[int, int]:
    if duration == "chronic":
        ranks = {i: _WHOLE_LIFE.get(test.life_stage or "", 2) for i, test in tests.items()}
        if min(ranks.values()) < 2:
            return ranks
    stages = dict(_grouped(tests, lambda test: test.life_stage))
    means = {stage: _mean(own) for stage, own in stages.items() if stage}
    if not means or max(means.values()) <= 2 * min(means.values()):
        return dict.fromkeys(tests, 0)
    sensitive = min(means, key=means.__getitem__)
    return {index: int(test.life_stage != sensitive) for index, test in tests.items()}


def _paired(tests: Tests) -> dict[int, int]:
    """Return each NOEC that has a higher LOEC from the same test, and the reverse."""

    def circumstances(test: Toxicity) -> Hashable:
        water = test.salinity, test.temperature, test.ph
        return test.study, test.life_stage, test.exposure, test.measured, water

    partners: dict[int, int] = {}
    for _, alike in _grouped(tests, circumstances):
        without, lowest = (
            [index for index, test in alike.items() if test.endpoint == name]
            for name in ("NOEC", "LOEC")
        )
        for low, high in zip(without, lowest, strict=False):
            if (tests[low].value or 0) < (tests[high].value or 0):
                partners |= {low: high, high: low}
    return partners


def _values(tests: Tests) -> list[float]:
    """Return the values, with a NOEC and its LOEC as one MATC."""
    values = {index: test.value for index, test in tests.items() if test.value}
    for first, second in _paired(tests).items():
        if first < second:
            values[first] = geometric_mean([values[first], values.pop(second)])
    return list(values.values())


def _mean(tests: Tests) -> float:
    values = _values(tests)
    return values[0] if len(set(values)) == 1 else geometric_mean(values)


def _endpoint(test: Toxicity) -> str:
    return _SAME_AS.get(test.endpoint or "", test.endpoint or "")


def _grouped(
    tests: Mapping[int, Toxicity], key: Callable[[Toxicity], Hashable]
) -> Iterable[tuple[Hashable, Tests]]:
    groups: dict[Hashable, Tests] = defaultdict(dict)
    for index, test in tests.items():
        groups[key(test)][index] = test
    return groups.items()
