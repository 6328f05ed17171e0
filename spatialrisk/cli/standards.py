"""spatialrisk standards"""

from dataclasses import asdict

from spatialrisk.cli import options
from spatialrisk.cli.printing import print_json, print_table


def standards(as_json: options.JsonOption = False) -> None:
    """List the built-in standards and their land uses."""
    from spatialrisk.standards import load_standard, standard_names

    found = [load_standard(name) for name in standard_names()]
    if not as_json:
        rows = ([one.name, ", ".join(one.land_uses), one.title.en] for one in found)
        print_table(["Standard", "Land uses", "Title"], rows, numbers=range(0))
        return
    print_json(
        [
            {
                "name": one.name,
                "title": asdict(one.title),
                "land_uses": [
                    {"name": name, "label": asdict(use.label)}
                    for name, use in one.land_uses.items()
                ],
            }
            for one in found
        ]
    )
