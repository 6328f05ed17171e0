from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spatialrisk import load_standard
from spatialrisk.samples.headings import Vocabulary
from spatialrisk.samples.parsing import Unreadable
from spatialrisk.samples.parsing.angles import parse_coordinate, split_position
from spatialrisk.samples.parsing.dates import parse_date
from spatialrisk.samples.parsing.depths import parse_depth
from spatialrisk.samples.parsing.numbers import parse_number
from spatialrisk.samples.parsing.readings import parse_reading
from spatialrisk.samples.parsing.units import parse_unit

amounts = st.decimals("0.001", "999999", places=3)
FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


@given(
    amounts,
    st.sampled_from(
        ["<{}", "＜{}", "< {}", "ND<{}", "ND({})", "{}L", "{} U", "{} UJ", "未检出(<{})"]
    ),
)
def test_a_non_detect_keeps_its_limit(amount, form):
    reading = parse_reading(form.format(amount))
    assert (reading.value, reading.detected) == (float(amount), False)


@given(
    amounts, st.sampled_from(["{}", " {} ", "{} J", ">{}", "{:,}", "{:E}", "{}*"]), st.booleans()
)
def test_a_detect_keeps_its_value(amount, form, wide):
    reading = parse_reading(form.format(amount).translate(FULL_WIDTH if wide else {}))
    assert (reading.value, reading.detected) == (float(amount), True)


@given(amounts)
def test_continental_numbers(amount):
    assert parse_number(f"{amount:,}".translate(str.maketrans(",.", ".,")), ",") == float(amount)


@given(
    amounts.filter(lambda a: a < 400),
    amounts.filter(lambda a: a < 400),
    st.sampled_from(["-", "～", " to ", "—"]),
)
def test_an_interval_keeps_its_ends(top, thickness, dash):
    assert parse_depth(f"{top}{dash}{top + thickness}m") == (float(top), float(top + thickness))


@given(
    st.dates(date(1980, 1, 1), date(2060, 1, 1)),
    st.sampled_from(
        [
            "%Y-%m-%d",
            "%Y/%m/%d 09:30",
            "%Y年%m月%d日",
            "%Y%m%d",
            "%d-%b-%y",
            "%B %d, %Y",
            "%d.%m.%Y",
        ]
    ),
)
def test_a_date_keeps_its_day(day, form):
    assert parse_date(day.strftime(form)) == day
    assert parse_date(float((day - date(1899, 12, 30)).days)) == day


@given(st.integers(0, 179), st.integers(0, 59), st.integers(0, 599), st.sampled_from("EW"))
def test_degrees_minutes_and_seconds(degrees, minutes, tenths, side):
    angle = (degrees + minutes / 60 + tenths / 36000) * (1 if side == "E" else -1)
    for form in ("{}°{}′{}″{}", "{}°{}'{}\"{}", "{3} {0} {1} {2}", "{}度{}分{}秒{}"):
        assert parse_coordinate(form.format(degrees, minutes, tenths / 10, side)) == pytest.approx(
            angle
        )


@given(
    st.text("0123456789.,-<>eEx×^ LUND/:°'年月m²①", max_size=12) | st.text(max_size=8) | st.floats()
)
def test_any_cell_is_read_or_refused(cell):
    for parser in (parse_reading, parse_depth, parse_date, parse_coordinate, split_position):
        try:
            assert "nan" not in repr(parser(cell))
        except Unreadable as error:
            assert str(error)


def test_superscript_exponents():
    assert parse_reading("4.00×10⁻⁵L").value == 4e-5


@pytest.mark.parametrize("cell", ["", "/", "N.S.", "－", "n/a", "未检测"])
def test_not_tested_is_never_zero(cell):
    assert parse_reading(cell) is None


@pytest.mark.parametrize(
    ("text", "kind", "factor"),
    [
        ("ng/kg", "solid", 1e-6),
        ("μg·kg⁻¹", "solid", 1e-3),
        ("ug/g", "solid", 1),
        ("MG/KG dry wt", "solid", 1),
        ("毫克/千克", "solid", 1),
        ("ng TEQ/kg", "solid", 1e-6),
        ("g/kg", "solid", 1e3),
        ("%", "solid", 1e4),
        ("ng/L", "water", 1e-6),
        ("µg/l", "water", 1e-3),
        ("g/L", "water", 1e3),
        ("µg/m³", "gas", 1e-3),
        ("mg/(m²·h)", "flux", 1 / 3600),
    ],
)
def test_units(text, kind, factor):
    assert (parse_unit(text).kind, parse_unit(text).factor) == (kind, pytest.approx(factor))


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("六价铬", "chromium(VI)"),
        ("铬(Cr6+)", "chromium(VI)"),
        ("Chromium (hexavalent) (w)", "chromium(VI)"),
        ("总铬", "chromium"),
        ("Cr (mg/kg)", "chromium"),
        ("三氯甲烷", "chloroform"),
        ("苯并(a)芘", "benzo[a]pyrene"),
        ("间,对-二甲苯", "m+p-xylene"),
        ("砷As", "arsenic"),
        ("汞（Hg）", "mercury"),
        ("屈", "chrysene"),
        ("Sn", "tin"),
        ("Pb_tot", "lead"),
        ("7439-92-1", "lead"),
        ("六价铬(Cr)", None),
        ("Lead (leachable)", None),
        ("Soil Pb error (mg/kg)", None),
        ("Toluene-d8", None),
    ],
)
def test_names(heading, name):
    substance = Vocabulary(load_standard(), {}, "").meaning(heading).substance
    assert (substance and substance.name) == name
