"""Complete each result's record from what other rows, sheets and files say of its sample."""

import re
from functools import lru_cache

import numpy as np
import pandas as pd

from spatialrisk.language import Text, listing, say

PLACE = ["easting", "northing", "crs"]

_DUPLICATE = re.compile(r"(?i)(.+?)[-_ (]*(?:dup(?:licate)?\d?|fd|px|(?:现场)?平行样?)\)?")
_NUMBERED = re.compile(r"(.+?)[-_/ @][\d.\-~ ]+m?")
_CHECK_NAME = re.compile(
    r"(?i)\b(blank|spike|rinsate)s?\d*\b|空白|加标|质控|标样|标准样|^(lcs|crm|srm)"
)
_FIELD_DUPLICATE = re.compile(r"(?i)field.(replicate|duplicate)")
_CHECK_TYPE = re.compile(
    r"(?i)blank|spike|rinsate|surrogate|lab.?d|(lab|quality)\w*.control|空白|加标|质控|标样|实验室平行"
    r"|(^|\|)(lcsd?|mb|ms_?d?|lb|tb|fb|eb|rb|[a-z]+_[bs]|crm|srm|ncp|sur|sc|is)($|\|)"
)


@lru_cache(maxsize=2**16)
def location_key(name: str) -> str:
    """Return the form in which two spellings of a location are equal.

    >>> location_key("BH-01") == location_key("bh 1"), location_key("S1-1") == location_key("S11")
    (True, False)
    """
    key = re.sub(r"(?<=\d) (?=\d)", "-", name.casefold()).replace(" ", "").replace("_", "-")
    return re.sub(r"(?<=[^\W\d])-?0*(?=\d)|^0+(?=\d)", "", key)


def join_samples(results: pd.DataFrame, registers: pd.DataFrame) -> pd.DataFrame:
    """Fill in location, depth, date and type from tables that list the samples by name."""
    listed = registers[registers["sample"] != ""].drop_duplicates("sample").set_index("sample")
    # A lab's "sample" column often holds the name that the survey calls the location, and back.
    names = results["sample"].where(results["sample"] != "", results["location"])
    if listed.empty or not names.isin(listed.index).any():
        return results
    found = listed.reindex(names).set_axis(results.index)
    filled = {
        field: results[field].where(results[field] != "", found[field].fillna(""))
        for field in ("location", "medium")
    }
    filled["types"] = results["types"] + "|" + found["types"].fillna("")
    for field in ("top", "bottom", "date", "elevation", *PLACE):
        filled[field] = results[field].where(results[field].notna(), found[field])
    return results.assign(**filled)


def without_checks(results: pd.DataFrame, file: Text, warnings: list[Text]) -> pd.DataFrame:
    """Leave out the laboratory's blanks, spikes and reference samples."""
    checks = pd.Series(False, results.index)
    for field, pattern in (
        ("types", _CHECK_TYPE),
        ("location", _CHECK_NAME),
        ("sample", _CHECK_NAME),
    ):
        texts = [t for t in results[field].unique() if not _FIELD_DUPLICATE.search(t)]
        checks |= results[field].isin(list(filter(pattern.search, texts)))
    if len(rows := results[checks]):
        names = rows["sample"].where(rows["sample"] != "", rows["location"]).unique()
        warnings.append(
            say(
                "{file}: {count} results of blanks, spikes and other laboratory checks are left "
                "out: {names}.",
                file=file,
                count=len(rows),
                names=listing(names, most=4),
            )
        )
    return results[~checks]


def join_locations(
    results: pd.DataFrame, places: pd.DataFrame, warnings: list[Text]
) -> pd.DataFrame:
    """Name every result's location, and give it the coordinates known for that name."""
    results, places = _named(results), _named(places)
    places = pd.concat([places, results[places.columns]], ignore_index=True)
    places = places[places["location"] != ""]
    places = places.assign(key=places["location"].map(location_key))
    placed = places[places["easting"].notna()].drop_duplicates(["key", "easting", "northing"])
    known = placed.drop_duplicates("key").set_index("key")
    exact = placed.drop_duplicates("location").set_index("location", drop=False)

    lacking = results["easting"].isna()
    matches = {
        name: exact.loc[name] if name in exact.index else known.loc[key]
        for name in results["location"][lacking].unique()
        if (key := _matching_key(name, known.index))
    }
    if matches:
        found = pd.DataFrame(matches).T.reindex(results["location"]).set_axis(results.index)
        joined = lacking & found["easting"].notna()
        results = results.assign(
            **{
                field: results[field].where(~joined, found[field]).astype(results[field].dtype)
                for field in ("location", *PLACE)
            }
        )
    if renamed := [f"{a} = {b['location']}" for a, b in matches.items() if a != b["location"]]:
        warnings.append(say("These names are taken as one place: {names}.", names=listing(renamed)))
    used = placed[placed["location"].isin(results["location"])]
    if len(moved := used["location"][used.duplicated(["location", "crs"])].unique()):
        warnings.append(
            say(
                "These locations have more than one position. A row keeps its own, and a row "
                "with none takes the first: {locations}.",
                locations=listing(moved),
            )
        )
    levels = places.dropna(subset="elevation").drop_duplicates("key").set_index("key")["elevation"]
    elevation = results["elevation"].fillna(results["location"].map(location_key).map(levels))
    return _name_the_nameless(results.assign(elevation=elevation))


def _named(records: pd.DataFrame) -> pd.DataFrame:
    location = records["location"].where(records["location"] != "", records["sample"])
    return records.assign(location=location)


def _matching_key(name: str, known: pd.Index) -> str | None:
    """Try the name itself, then without a mark of duplication, then without a sample number."""
    candidates = [name]
    for pattern in (_DUPLICATE, _NUMBERED):
        if found := pattern.fullmatch(candidates[-1]):
            candidates.append(found[1])
    return next((key for key in map(location_key, candidates) if key in known), None)


def _name_the_nameless(results: pd.DataFrame) -> pd.DataFrame:
    nameless = results["location"] == ""
    if nameless.any():
        points = results[nameless].groupby(["easting", "northing"], sort=False, dropna=False)
        numbers = np.asarray(points.ngroup()) + 1
        results.loc[nameless, "location"] = [f"point {number}" for number in numbers]
    return results
