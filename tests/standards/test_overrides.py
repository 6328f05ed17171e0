import pytest

from spatialrisk.errors import InputError
from spatialrisk.standards import load_standard


def test_an_override_changes_one_value_and_leaves_the_built_in_table_alone():
    benzene = load_standard(substances={"苯": {"SFo": 0.1}}).substances["benzene"]
    assert (benzene.values["SFo"], benzene.sources["SFo"]) == (0.1, "user")
    assert benzene.values["IUR"] == 7.8e-3  # DB33 table C.1
    assert load_standard().substances["benzene"].values["SFo"] == 0.055


def test_an_added_substance_is_found_by_each_name():
    entries = {"cas": "1634-04-4", "name_zh": "甲基叔丁基醚", "RfC": 3, "volatile": True}
    standard = load_standard(substances={"MTBE": {**entries, "source": "IRIS"}, "tracer": {}})
    added = standard.require("mtbe")
    assert added == standard.find("1634-04-4") == standard.find("甲基叔丁基醚")
    assert (added.group, added.values, added.sources) == ("volatile", {"RfC": 3}, {"RfC": "IRIS"})
    assert standard.require("tracer").values == {}


def test_a_limit_for_one_land_use_outranks_the_shorthand():
    standard = load_standard(substances={"x": {"screening_sensitive": 1, "screening": 5}})
    assert standard.require("x").limits == {"screening_sensitive": 1, "screening_nonsensitive": 5}


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"rfdo": 1}, 'Did you mean "RfDo"'),
        ({"SFo": 0}, "above 0"),
        ({"Kd": -1}, "0 or more"),
        ({"ABSd": 13}, "at most 1"),
        ({"H": "high"}, "Write a number"),
        ({"H": True}, "Write a number"),
        ({"H": float("nan")}, "Write a number"),
        ({"cas": "71-43-3"}, "check digit"),
        ({"cas": "71-43-2"}, "belongs to benzene"),
        ({"volatile": "yes"}, "true or false"),
        ({"group": "volatil"}, 'Did you mean "volatile"'),
        ({"group": "inorganic", "volatile": True}, "contradicts"),
    ],
)
def test_impossible_entries_are_refused(entries, message):
    with pytest.raises(InputError, match=message):
        load_standard(substances={"x": entries})
