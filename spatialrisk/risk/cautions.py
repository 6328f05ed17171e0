"""What a reader of an assessment must be told: gaps in the data, and what was used instead."""

from collections.abc import Iterator, Sequence

import numpy as np

from spatialrisk.language import Text, listing, say
from spatialrisk.risk.factors import missing_for_vapour
from spatialrisk.risk.lead import BloodLead
from spatialrisk.risk.limits import screening_value
from spatialrisk.risk.pathways import all_pathways
from spatialrisk.risk.scenario import Scenario
from spatialrisk.risk.values import Values
from spatialrisk.standards import Substance


def gaps(
    substance: Substance, medium: str, scenario: Scenario, assessed: Sequence[str]
) -> Iterator[Text]:
    """Say what could not be assessed. `assessed` names the pathways that gave a risk."""
    known, pathways = substance.values.keys(), all_pathways()
    names = {"substance": substance.label, "place": _place(medium)}
    listed = {name: pathways[name] for name in scenario.pathways if pathways[name].medium == medium}
    if not any(pathways[name].medium == medium for name in scenario.standard.pathways):
        yield say(
            "{standard} has no pathways {place}, so risk is not assessed there and targets rest "
            "on limits alone.",
            standard=scenario.standard.name,
            place=names["place"],
        )
    elif not known & {"SFo", "IUR", "RfDo", "RfC"}:
        if (substance.name, medium) != ("lead", "soil"):
            yield say("{substance} has no toxicity value, so its risk is not assessed.", **names)
    elif not assessed and not (medium == "soil" and scenario.is_buried):
        yield say(
            "No pathway in use applies to {substance} {place}, so its risk is not assessed.",
            **names,
        )
    if any(pathway.is_vapour for pathway in listed.values()):
        yield from _vapour(substance, medium)
    for name in ("leaching", "groundwater_skin"):
        missing = listed[name].missing(substance) if name in listed else []
        if missing and known & {"SFo", "RfDo"}:
            yield say(
                'The pathway "{pathway}" is left out for {substance} for lack of {symbols}, so '
                "its risk may be understated.",
                pathway=listed[name].label,
                symbols=listing(missing),
                **names,
            )
    if "crops" in assessed and "BCF" not in known:
        yield say("{substance} has no BCF, so crops carry only the soil that clings.", **names)
    if "ABSgi" not in known and any(listed[name].route == "dermal" for name in assessed):
        yield say("{substance} has no ABSgi; it is taken as 1.", **names)
    if screening_value(substance, medium, scenario) is None:
        sums = (scenario.standard.substances[name] for name in substance.part_of)
        if whole := next((s for s in sums if screening_value(s, medium, scenario)), None):
            yield say(
                "{substance} {place} has no limit of its own; the standard limits {whole}.",
                whole=whole.label,
                **names,
            )


def about_lead(substance: Substance, scenario: Scenario, model: BloodLead | None) -> Iterator[Text]:
    """Say how lead in soil was judged."""
    if scenario.standard.land_uses[scenario.land_use].has_children:
        yield say(
            "Lead where children live needs the IEUBK model, which is not included. Its target is "
            "your own, or else the screening value or a higher background."
        )
    if model is None:
        return
    if scenario.choices["lead_model"] != "adult":
        yield say(
            "Blood lead is by the adult model, for information. Set lead_model to adult to make "
            "its value the control value."
        )
    if np.any(model.control == 0):
        yield say("The baseline blood lead PbB0 alone puts over 5% of foetuses above PbBt.")
    if substance.values.keys() & {"IVBA", "Cext"}:
        yield say("The adult lead model does not use IVBA. Set its absorbed share AFs instead.")


def above_saturation(
    substance: Substance, medium: str, control: Values | None, saturation: Values | None
) -> Iterator[Text]:
    """Flag a control value that the medium cannot hold in solution, in any cell."""
    if control is not None and saturation is not None and np.any(control > saturation):
        yield say(
            "The control value of {substance} {place} is above its {limit}. The equations do not "
            "cover a separate phase: look for one on site.",
            substance=substance.label,
            place=_place(medium),
            limit=say("soil saturation limit") if medium == "soil" else say("solubility limit"),
        )


def _vapour(substance: Substance, medium: str) -> Iterator[Text]:
    known, volatile = substance.values.keys(), substance.group == "volatile"
    missing, inhaled = missing_for_vapour(substance, medium), known & {"IUR", "RfC"}
    if missing and inhaled and (volatile or known & {"H", "Da", "Dw", "Koc"}):
        yield say(
            "Vapour from {substance} {place} is left out for lack of {symbols}, so its risk "
            "may be understated. Give the missing values to include it.",
            symbols=listing(missing),
            substance=substance.label,
            place=_place(medium),
        )
    elif volatile and not inhaled and known & {"SFo", "RfDo"}:
        yield say(
            "{substance} is volatile but has no IUR or RfC, so its vapour is not assessed.",
            substance=substance.label,
        )


def _place(medium: str) -> Text:
    return {
        "soil": say("in soil"),
        "groundwater": say("in groundwater"),
        "soil_gas": say("in soil gas"),
        "flux": say("in the vapour flux"),
    }[medium]
