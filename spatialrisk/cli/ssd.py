"""spatialrisk ssd"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from spatialrisk.cli import options
from spatialrisk.cli.printing import print_json, print_table, print_warnings
from spatialrisk.errors import InputError
from spatialrisk.language import Language, Text, number, say

if TYPE_CHECKING:
    from spatialrisk.ecology import Criterion

_MOST_PANELS = 20

Level = Annotated[
    float | None, typer.Option(help="That of the site's water, used if toxicity depends on it.")
]


def ssd(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="Toxicity tests, one a row.")],
    as_json: options.JsonOption = False,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE.png", help="Draw the curves into a new file.")
    ] = None,
    language: options.LanguageOption = None,
    substance: Annotated[
        str | None, typer.Option(metavar="NAME", help="Name the table's substance, or pick one.")
    ] = None,
    unit: Annotated[
        str | None, typer.Option(metavar="U", help="For values without one: ug/L, say.")
    ] = None,
    duration: Annotated[
        Literal["acute", "chronic"] | None, typer.Option(help="For tests without one.")
    ] = None,
    model: Annotated[
        Literal["normal", "logistic"] | None, typer.Option(help="Default: the better fit.")
    ] = None,
    estimator: Annotated[
        Literal["moments", "mle"],
        typer.Option(help="For the normal fit. mle is maximum likelihood, as in ssdtools."),
    ] = "moments",
    bootstrap: Annotated[
        int, typer.Option(metavar="N", help="Resamples for a 95% interval of HC5.")
    ] = 0,
    seed: Annotated[int, typer.Option(metavar="N", help="That of the bootstrap.")] = 1,
    salinity: Level = None,
    temperature: Level = None,
    ph: Level = None,
) -> None:
    """Derive water quality criteria from species sensitivity."""
    from spatialrisk.pipeline.criteria import criterion_subject, derive_criteria

    language = language or "en"
    if plot and plot.suffix.lower() != ".png":
        raise InputError(f"{plot}: the plot is a PNG image.\nGive a name that ends in .png.")
    criteria = derive_criteria(
        table,
        substance=substance,
        unit=unit,
        duration=duration,
        model=model,
        estimator=estimator,
        bootstrap=bootstrap,
        seed=seed,
        salinity=salinity,
        temperature=temperature,
        ph=ph,
    )
    titled = [(criterion, criterion_subject(criterion)) for criterion in criteria]
    warnings = [warning for criterion in criteria for warning in criterion.warnings]
    if plot:
        warnings += _plot(titled, plot, language)
    print_warnings(warning.to(language) for warning in dict.fromkeys(warnings))
    if as_json:
        print_json([_in_language(asdict(criterion), language) for criterion in criteria])
        return
    for criterion, title in titled:
        _print_criterion(criterion, title, language)


def _plot(titled: list[tuple["Criterion", Text]], path: Path, language: Language) -> list[Text]:
    from spatialrisk.outputs.figures.drawing import Renderer
    from spatialrisk.outputs.figures.species import species_curves
    from spatialrisk.outputs.single import new_file

    if len(titled) > _MOST_PANELS:
        raise InputError(
            f"{path}: {len(titled)} curves are too many for one image.\nPick one --substance."
        )
    renderer = Renderer(language)
    with new_file(path) as aside:
        renderer.save(species_curves(titled), aside)
    return renderer.notices


def _in_language(data: Any, language: Language) -> Any:
    if isinstance(data, tuple):
        return [_in_language(item, language) for item in data]
    if not isinstance(data, dict):
        return data
    if set(data) == {"en", "zh"}:
        return data[language]
    return {key: _in_language(item, language) for key, item in data.items()}


def _print_criterion(criterion: "Criterion", title: Text, language: Language) -> None:
    from spatialrisk.ecology.conditions import condition_label

    unit, interval = criterion.unit, criterion.interval
    models = {"normal": say("Log-normal fit"), "logistic": say("Log-logistic fit")}
    lines = [
        say("{subject}: {caution}", subject=title, caution=criterion.label).to(language)
        + f" {number(criterion.criterion, 3)} {unit}",
        say(
            "{model} to {species} species, from {used} of {rows} rows. Assessment factor {factor}.",
            model=models[criterion.model],
            species=len(criterion.species),
            used=sum(row.used for row in criterion.rows),
            rows=len(criterion.rows),
            factor=criterion.assessment_factor,
        ).to(language),
    ]
    if interval:
        name = say("95% bootstrap interval of HC5").to(language)
        lines.append(f"{name}: {number(interval.lower)} - {number(interval.upper)} {unit}")
    for found in criterion.corrections:
        regression = say(
            "Regression on {name}: slope {slope}, p = {p}, {count} tests.",
            name=condition_label(found.condition),
            slope=number(found.slope),
            p=number(found.p, 3),
            count=found.tests,
        )
        lines.append(regression.to(language))
    print("\n".join(lines), end="\n\n")
    print_table(
        ["", *(f"HC{hazard.percent}" for hazard in criterion.hazards)],
        [[unit, *(number(hazard.concentration) for hazard in criterion.hazards)]],
        numbers=range(1, 8),
    )
    print_table(
        ["", "RMSE", "p (K-S)"],
        ([models[f.model].to(language), f"{f.rmse:.4f}", number(f.p, 3)] for f in criterion.fits),
        numbers=range(1, 3),
    )
    if unused := [(row, row.reason) for row in criterion.rows if row.reason]:
        print_table(
            [say("Rows not used").to(language), "", ""],
            ([row.place, row.species, reason.to(language)] for row, reason in unused),
            numbers=range(0),
        )
