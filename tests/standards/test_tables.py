import re
import subprocess
import sys

import pytest

from spatialrisk.errors import InputError
from spatialrisk.standards import load_standard
from spatialrisk.standards.substance import GROUPS, is_cas_number, name_key

STANDARD = load_standard()
SUBSTANCES = list(STANDARD.substances.values())


def test_every_cas_number_has_its_check_digit():
    assert [s.name for s in SUBSTANCES if s.cas and not is_cas_number(s.cas)] == []


def test_all_119_rows_of_table_c1_are_there():
    rows = {s.sources["ABSgi"].split(" row ")[1].split()[0] for s in SUBSTANCES if s.values}
    assert {int(row.rstrip(",")) for row in rows} == set(range(1, 120))


@pytest.mark.parametrize(
    ("limit", "document", "count"),
    [
        ("screening_sensitive", "GB 36600", 85),
        ("intervention_nonsensitive", "GB 36600", 85),
        ("screening_sensitive", "DB33", 63 - 40),  # table A.2 less GB 36600's table 2
        ("groundwater_III", "GB/T 14848", 93 - 9),  # nine indicators are not in mg/L
    ],
)
def test_every_published_limit_is_there(limit, document, count):
    assert sum(s.sources.get(limit, "").startswith(document) for s in SUBSTANCES) == count


def test_every_value_is_positive_and_has_a_source():
    for substance in SUBSTANCES:
        numbers = {**substance.values, **substance.limits}
        assert numbers and min(numbers.values()) > 0
        assert numbers.keys() == substance.sources.keys()
        assert substance.group in GROUPS
        assert set(substance.part_of) <= STANDARD.substances.keys()


def test_no_two_substances_share_a_spelling():
    holders = {}
    for s in SUBSTANCES:
        for spelling in filter(None, (s.name, s.name_zh, s.cas, *s.aliases)):
            holders.setdefault(name_key(spelling), set()).add(s.name)
    # Table C.1 itself gives three rows the CAS number of all PCBs.
    assert [key for key, names in holders.items() if len(names) > 1] == [name_key("1336-36-3")]


@pytest.mark.parametrize(
    ("name", "spellings"),
    {
        "chromium(VI)": ["六价铬", "铬（六价）", "Cr6+", "Cr⁶⁺", "Cr (Ⅵ)", "Hexavalent Chromium"],
        "chromium": ["Cr", "铬", "总铬", "Chromium (III+VI)"],
        "benzo[a]pyrene": ["苯并(a)芘", "BaP", "Benzo(a) pyrene", "50-32-8", "000050-32-8"],
        "m+p-xylene": ["间,对-二甲苯", "m & p xylene", "meta- & para-Xylene", "108-38-3;106-42-3"],
        "chrysene": ["屈", "䓛"],
        "trichloroethylene": ["Trichloroethene", "TCE"],
        "1,2-dichloroethane": ["1.2-Dichloroethane", "Dichloroethane, 1,2-", "1，2－二氯乙烷"],
        "indeno[1,2,3-cd]pyrene": ["Indeno(1.2.3.cd)pyrene", "Indeno(1,2,3-c,d)pyrene"],
        "DDT": ["4,4'-DDT", "4.4`-DDT", "p,p′-DDT"],
        "vanadium": ["7440-62-2", "1314-62-1"],
        "total PCBs": ["1336-36-3", "多氯联苯（总量）"],
        "chloride": ["16887-00-6"],
        "nitrate as N": ["Nitrate (as N)", "硝酸盐（以N计）"],
        "petroleum hydrocarbons C10-C40": ["石油烃(C10-C40)", "石油烃（C₁₀~C₄₀）"],
    }.items(),
)
def test_laboratory_spellings_are_found(name, spellings):
    assert {STANDARD.require(spelling).name for spelling in spellings} == {name}


@pytest.mark.parametrize("text", ["nitrate", "硝酸盐", "TPH", "石油烃", "ammonia", "", "71432"])
def test_an_ambiguous_name_takes_no_limit(text):
    assert STANDARD.find(text) is None


def test_a_misspelling_gets_a_suggestion():
    with pytest.raises(InputError, match='Did you mean "benzene"'):
        STANDARD.require("benzen")
    with pytest.raises(InputError, match=r'Did you mean "hj25\.3-2019"'):
        load_standard("hj25.3")


def test_loading_imports_no_heavy_library():
    code = (
        "import sys; from spatialrisk.standards import load_standard; load_standard();"
        "sys.exit('pandas' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("name", "table", "rows"),
    [
        ("db50-725-2016", "E.1", set(range(1, 108)) - {3, 21}),  # lead and total cyanide: no values
        ("groundwater-guide-2014", "B.1", set(range(1, 119))),
    ],
)
def test_a_standard_has_its_own_toxicity_table_and_no_other(name, table, rows):
    substances = load_standard(name).substances.values()
    sources = {s.sources.get(symbol) for s in substances for symbol in ("SFo", "RfDo", "RfC")}
    found = {re.search(rf"table {table} row (\d+)", source)[1] for source in sources if source}
    assert set(map(int, found)) == rows
    assert all(is_cas_number(s.cas) for s in substances if s.cas)


def test_only_zhejiang_has_backgrounds():
    zhejiang = load_standard("db33-892-2022")
    assert zhejiang.backgrounds.keys() == zhejiang.background_labels.keys()
    assert zhejiang.backgrounds["column-3"]["arsenic"] == 21.8  # table G.1
    assert STANDARD.backgrounds == {}
