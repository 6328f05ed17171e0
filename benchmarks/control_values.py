"""Rewrite the table in docs/substances.md that sets our control values beside GB 36600."""

from pathlib import Path

from spatialrisk.risk import derive_target, make_scenario
from spatialrisk.standards import Standard, Substance, load_standard

PAGE = Path(__file__).parents[1] / "docs" / "substances.md"
MARK = "<!-- Everything below is written by benchmarks/control_values.py. -->\n"
# GB 36600 rounds many values to one or two digits.
TOLERANCE = 0.10


def control(standard: Standard, substance: Substance, land_use: str, porosity: str) -> float | None:
    """Return the soil control value over all pathways."""
    scenario = make_scenario(standard, land_use, {"porosity": porosity})
    return derive_target(substance, "soil", scenario).control


def figure(value: float | None) -> str:
    """Write a value to four significant digits."""
    return "none" if value is None else f"{float(f'{value:.4g}'):g}"


def table() -> str:
    """Return the count of matches and the table, as Markdown."""
    standard = load_standard()
    rows, verdicts = [], []
    for substance in standard.substances.values():
        if not substance.sources.get("screening_sensitive", "").startswith("GB 36600"):
            continue
        cells = [substance.name]
        for land_use in standard.land_uses:
            published = substance.limits[f"screening_{land_use}"]
            own, soil = (control(standard, substance, land_use, way) for way in ("own", "soil"))
            ratio = ""
            if soil is not None:
                verdicts.append(abs(soil / published - 1) <= TOLERANCE)
                ratio = figure(round(soil / published, 2))
                ratio = ratio if verdicts[-1] else f"**{ratio}**"
            cells += [figure(published), figure(own), figure(soil), ratio]
        rows.append(f"| {' | '.join(cells)} |")
    return "\n".join(
        [
            "",
            f"Of the {2 * len(rows)} screening values of {len(rows)} substances, {len(verdicts)} "
            f"have a control value, and {sum(verdicts)} of those are within {TOLERANCE:.0%}.",
            "",
            "| Substance | Sensitive: GB 36600 | `own` | `soil` | Ratio "
            "| Non-sensitive: GB 36600 | `own` | `soil` | Ratio |",
            "|---|" + "--:|" * 8,
            *rows,
            "",
        ]
    )


if __name__ == "__main__":
    prose = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    PAGE.write_text(prose + MARK + table(), encoding="utf-8")
