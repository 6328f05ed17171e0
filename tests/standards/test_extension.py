import re
from pathlib import Path

import pytest

from spatialrisk.errors import InputError
from spatialrisk.risk import derive_target, make_scenario
from spatialrisk.standards import load_standard

BASE = 'extends = "hj25.3-2019"\n'


def loaded(tmp_path, text):
    (tmp_path / "own.toml").write_text(text, encoding="utf-8")
    return load_standard(str(tmp_path / "own.toml"))


def test_the_example_in_the_docs_works(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "standards.md").read_text(encoding="utf-8")
    standard = loaded(tmp_path, re.search(r"```toml\n(.*?)```", page, re.S)[1])
    school = make_scenario(standard, "school")
    copper = derive_target(standard.require("copper"), "soil", school)
    # DB33's equations 2 and 75, at 200 days a year.
    assert copper.control == pytest.approx(0.04 * 0.5 * 19.2 * 2190 / (200e-6 * 200 * 6))
    assert (copper.screening, copper.land_use) == (2000, "school")
    assert derive_target(standard.require("zinc"), "soil", school).screening == 3500
    assert "groundwater_vapour_indoor" not in school.pathways
    assert {row.symbol: row.source for row in school.parameter_table()}["fom"] == "own.toml"
    assert "school" not in load_standard().land_uses


def test_a_file_can_narrow_the_pathways(tmp_path):
    assert loaded(tmp_path, BASE + 'pathways = ["dust"]').pathways == ("dust",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "extends is missing"),
        ('extends = "own.toml"', "Choose from: hj25"),
        ("extends = ", "cannot be read"),
        (BASE + 'tables = ["other.csv"]', 'unknown key "tables"'),
        (BASE + "title = 3", "as text"),
        (BASE + "parameters = 3", "as a table"),
        (BASE + 'pathways = ["dusts"]', 'Did you mean "dust"'),
        (BASE + 'pathways = "dust"', "Write a list"),
        (BASE + "[parameters]\nfom = -1", "fom .* impossible"),
        (BASE + "[parameters]\nfom = [1, 2]", "Write a number"),
        (BASE + "[land_uses.school]", "like is missing"),
        (BASE + '[land_uses.sensitive]\nlike = "nonsensitive"', "Leave out like"),
        (BASE + "[land_uses.nonsensitive.parameters]\nBWc = 15", 'unknown key "BWc"'),
        (BASE + "[substance]\nzinc = 3", "as a table"),
    ],
)
def test_a_bad_file_is_refused_with_its_name(tmp_path, text, message):
    with pytest.raises(InputError, match=rf"(?s)own\.toml: .*{message}"):
        loaded(tmp_path, text)
