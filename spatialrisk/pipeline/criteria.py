"""Derive water quality criteria from a file of toxicity tests."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from spatialrisk.ecology import (
    Criterion,
    Duration,
    Estimator,
    Method,
    Model,
    TooFewSpeciesError,
    Toxicity,
    derive_criterion,
)
from spatialrisk.ecology.records import Condition
from spatialrisk.errors import InputError, did_you_mean
from spatialrisk.language import Text, say
from spatialrisk.outputs.wording import toxicity_subject
from spatialrisk.samples.toxicity import read_toxicity, substance_name
from spatialrisk.standards import Standard, load_standard

Sets = Mapping[tuple[str | None, Duration], list[Toxicity]]


def derive_criteria(
    table: str | Path,
    *,
    substance: str | None = None,
    unit: str | None = None,
    duration: str | None = None,
    model: Model | None = None,
    estimator: Estimator = "moments",
    bootstrap: int = 0,
    seed: int = 1,
    salinity: float | None = None,
    temperature: float | None = None,
    ph: float | None = None,
) -> tuple[Criterion, ...]:
    """Return a criterion for each substance and duration in a table that has enough species.

    `substance` names the one in a table without that column, and picks one from a table with it.
    `unit` and `duration` serve rows that give none. `salinity`, `temperature` and `ph` are those
    of the site's water. Warnings about the whole table are in every criterion's `warnings`.
    """
    levels: dict[Condition, float | None] = {
        "salinity": salinity,
        "temperature": temperature,
        "ph": ph,
    }
    references = {condition: level for condition, level in levels.items() if level is not None}
    method = Method(model, estimator, bootstrap, seed, references)
    path, standard = Path(table), load_standard()
    shared: list[Text] = []
    read = read_toxicity(path, standard, unit, duration, shared)
    sets = _of_substance(read.sets, substance, standard, path) if substance else read.sets
    if unit and len({name for name, _ in sets}) > 1:
        shared.append(
            say("Values without a unit are taken as {unit} for every substance.", unit=unit)
        )
    criteria, refusals = [], []
    for (name, lasting), tests in sets.items():
        subject = _subject(name, lasting, standard)
        try:
            criterion = derive_criterion(tests, name, lasting, read.unit, method)
        except TooFewSpeciesError as error:
            refusals.append(
                say("{subject}: no criterion. {reason}", subject=subject, reason=error.reason)
            )
            continue
        own = (say("{subject}: {caution}", subject=subject, caution=w) for w in criterion.warnings)
        criteria.append(replace(criterion, warnings=tuple(own)))
    if not criteria:
        causes = "\n".join(f"{path.name}: {refusal}" for refusal in refusals)
        raise InputError(f"{causes}\nAdd tests of further species.")
    return tuple(replace(c, warnings=(*shared, *refusals, *c.warnings)) for c in criteria)


def criterion_subject(criterion: Criterion) -> Text:
    """Name a criterion's substance and duration."""
    return _subject(criterion.substance, criterion.duration, load_standard())


def _subject(name: str | None, duration: Duration, standard: Standard) -> Text:
    if name is None:
        return toxicity_subject(None, duration)
    known = standard.find(name)
    return toxicity_subject(Text(name, (known and known.name_zh) or name), duration)


def _of_substance(sets: Sets, substance: str, standard: Standard, path: Path) -> Sets:
    wanted = substance_name(substance, standard)
    chosen: dict[tuple[str | None, Duration], list[Toxicity]] = {}
    for (name, duration), tests in sets.items():
        if name is None or name.casefold() == wanted.casefold():
            chosen.setdefault((wanted, duration), []).extend(tests)
    if not chosen:
        names = list(dict.fromkeys(name for name, _ in sets if name))
        raise InputError(
            f'{path.name}: no test is of "{substance}".{did_you_mean(substance, names)}\n'
            f"The table has {', '.join(names)}."
        )
    return chosen
