"""One substance's target under every built-in standard."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from spatialrisk.errors import InputError
from spatialrisk.language import Text, listing, say
from spatialrisk.risk.scenario import Scenario, make_scenario
from spatialrisk.risk.targets import Target, derive_target
from spatialrisk.standards import UNITS, Standard, Substance, load_standard, standard_names


@dataclass(frozen=True)
class StandardTarget(Target):
    """A target by one standard's rule. `note` says why there is none, or what was not carried."""

    standard: str = ""
    note: Text | None = None


def compare_standards(
    substance: Substance,
    medium: str,
    scenario: Scenario,
    background: float | None = None,
    protect_groundwater: bool = False,
    standards: Iterable[Standard] | None = None,
) -> tuple[StandardTarget, ...]:
    """Return the target under each standard: by default the built-in ones and the scenario's own.

    The user's parameters carry over where a standard has the same symbol in the same unit.
    """
    own = scenario.standard
    others = map(load_standard, standard_names()) if standards is None else standards
    rows = []
    for name, standard in ({one.name: one for one in others} | {own.name: own}).items():
        row = StandardTarget(substance.name, substance.cas, medium, UNITS.get(medium, ""))
        row = replace(row, standard=name, land_use=scenario.land_use)
        same = substance if standard is own else standard.find(substance.name)
        if same is None:
            row = replace(row, note=say("The standard does not list this substance."))
        elif scenario.land_use not in standard.land_uses:
            row = replace(row, note=say("The standard does not have this land use."))
        else:
            carried, note = (scenario, None) if standard is own else _carried(scenario, standard)
            if carried:
                target = derive_target(same, medium, carried, None, background, protect_groundwater)
                row = replace(row, **vars(target))
            row = replace(row, note=note)
        rows.append(row)
    return tuple(rows)


def _carried(scenario: Scenario, standard: Standard) -> tuple[Scenario | None, Text | None]:
    theirs = standard.land_uses[scenario.land_use].parameters
    given = [row for row in scenario.parameter_table() if row.symbol in scenario.overridden]
    shared = {
        row.symbol: row.value
        for row in given
        if row.symbol in theirs and theirs[row.symbol].unit == row.unit
    }
    excluded = set(scenario.standard.pathways) - set(scenario.pathways)
    try:
        carried = make_scenario(
            standard,
            scenario.land_use,
            shared,
            [name for name in standard.pathways if name in excluded],
            scenario.drinking_water,
        )
    except InputError:
        return None, say("The site's parameters are impossible beside this standard's own.")
    left = [row.symbol for row in given if row.symbol not in shared]
    return carried, say("Without the site's {symbols}.", symbols=listing(left)) if left else None
