"""Checks over the finished table: missing limits, missing positions and stray points."""

import numpy as np
import pandas as pd

from spatialrisk.frame import parse_crs
from spatialrisk.language import Text, listing, say
from spatialrisk.samples.positions import inside_area_of_use

_STRAY_FACTOR = 10
_FEWEST_TO_JUDGE = 4


def fill_limits(table: pd.DataFrame, warnings: list[Text]) -> pd.Series:
    """Return the values, with a limit for each "ND" that states none, where one can be had."""
    unstated = table["value"].isna()
    if not unstated.any():
        return table["value"]
    keys = [table["medium"], table["substance"]]
    lowest = table["value"].where(table["value"] > 0).groupby(keys).transform("min")
    if (guessed := unstated & lowest.notna()).any():
        warnings.append(
            say(
                "Some non-detects state no limit, so the lowest limit or result of the same "
                "substance stands in: {names}. A row of detection limits would settle this.",
                names=listing(table["substance"][guessed].unique()),
            )
        )
    if (unknown := unstated & lowest.isna()).any():
        warnings.append(
            say(
                "These were never detected and state no limit, so they count as zero: {names}.",
                names=listing(table["substance"][unknown].unique()),
            )
        )
    return table["value"].fillna(lowest)


def check_positions(table: pd.DataFrame, warnings: list[Text]) -> None:
    """Name the locations that have no position, or an unlikely one."""
    places = table.drop_duplicates(["location", "easting", "northing"])
    if (unplaced := places["easting"].isna()).any():
        warnings.append(
            say(
                "These locations have no coordinates, so they are in no map or zone: {locations}.",
                locations=listing(places["location"][unplaced]),
            )
        )
    for crs, rows in places[~unplaced].groupby("crs"):
        points = rows[["easting", "northing"]].to_numpy(dtype=float)
        if (outside := ~inside_area_of_use(points, str(crs))).any():
            warnings.append(
                say(
                    "These locations lie outside the area of use of {system}; check the "
                    "coordinates and crs: {locations}.",
                    system=parse_crs(str(crs)).name,
                    locations=listing(rows["location"][outside]),
                )
            )
        distinct = np.unique(points, axis=0)
        centre = np.median(distinct, axis=0)
        usual = np.percentile(np.hypot(*(distinct - centre).T), 75, method="lower")
        stray = np.hypot(*(points - centre).T) > _STRAY_FACTOR * usual
        if len(distinct) >= _FEWEST_TO_JUDGE and stray.any():
            warnings.append(
                say(
                    "These locations are far from all the others; check their coordinates: "
                    "{locations}.",
                    locations=listing(rows["location"][stray]),
                )
            )
