"""spatialrisk samples"""

import sys

from spatialrisk.cli import options
from spatialrisk.cli.printing import print_warnings


def samples(site: options.SiteArgument, crs: options.CrsOption = None) -> None:
    """Print what was read from the lab files, as UTF-8 CSV."""
    from spatialrisk.pipeline.inputs import read_samples

    table = read_samples(site, crs=crs)
    print_warnings(table.attrs["warnings"])
    table["detected"] = table["detected"].map({True: "true", False: "false"})
    text = table.to_csv(
        index=False, float_format="%.12g", date_format="%Y-%m-%d", lineterminator="\n"
    )
    sys.stdout.buffer.write(text.encode("utf-8"))
    sys.stdout.flush()
