import pytest

from spatialrisk import InputError, load_site

SAMPLES = '[[samples]]\nfile = "lab.csv"\n'


@pytest.fixture
def site(write):
    write("lab.csv", "")
    return lambda text: load_site(write("site.toml", text))


def test_only_samples_are_needed_and_paths_follow_the_site_file(site, tmp_path):
    loaded = site(SAMPLES)
    assert loaded.samples[0].file == tmp_path / "lab.csv"
    assert (loaded.standard, loaded.land_use) == ("hj25.3-2019", "sensitive")


def test_a_substances_kriging_is_laid_over_the_sites(site):
    kriging = site(
        SAMPLES + '[kriging]\ntransform = "log"\nneighbours = 9\n[kriging.zinc]\ntransform = "none"'
    ).kriging
    merged = kriging.merged(kriging.substances["zinc"])
    assert (merged.transform, merged.neighbours) == ("none", 9)


def test_a_bare_background_is_for_soil(site):
    assert site(SAMPLES + "[background]\narsenic = 40").background.soil == {"arsenic": 40}


def test_a_site_can_be_amended(site):
    loaded = site(SAMPLES + '[grid]\nlayers = [0, 1]\n[kriging.zinc]\ntransform = "log"')
    amended = load_site(loaded, {"grid": {"cell": 5}})
    assert (amended.grid.cell, amended.grid.layers) == (5, (0, 1))
    assert amended.kriging == loaded.kriging


def test_a_site_file_from_notepad_opens(write):
    write("data/lab.csv", "")
    text = "name = '焦化厂'\r\n[[samples]]\r\nfile = 'data\\lab.csv'\r\n"
    for encoding in ("utf-8-sig", "gb18030", "utf-16"):
        assert load_site(write("site.toml", text.encode(encoding))).name == "焦化厂"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('boundry = "x"\n' + SAMPLES, 'line 1: "boundry" is not a key.*Did you mean "boundary"'),
        (SAMPLES + "[grid]\ncel = 2", 'line 4: "grid.cel".*Did you mean "cell"'),
        (
            SAMPLES + "[kriging.zinc]\ntranform = 'log'",
            'line 4: "kriging.zinc.tranform".*"transform"',
        ),
        (SAMPLES + "land_use = 'x'", "belongs at the top"),
        (SAMPLES + "[grid]\ncell = -2", "line 4: grid.cell cannot be -2"),
        (SAMPLES + "[grid]\ncell = nan", "grid.cell cannot be nan"),
        (SAMPLES + "[grid]\nlayers = [0, 2, 1]", "each deeper than the last"),
        (SAMPLES + "[targets.soil]\nlead = true", "targets.soil.lead cannot be True"),
        (SAMPLES + "[zones]\nprobability = 1", "less than 1"),
        ('crs = "EPSG:0"\n' + SAMPLES, "line 1: crs.*not a coordinate system"),
        ("format = 2\n" + SAMPLES, "format 1 only"),
        ('[[samples]]\nfile = "lab.cvs"', 'line 2.*no such file. Did you mean "lab.csv"'),
        ('[[samples]]\nfile = "C:\\Users\\lab.csv"', "line 2.*\n.*single quotes"),
        ('name = "x"', "no lab results are named"),
    ],
)
def test_a_mistake_is_placed_and_explained(site, text, message):
    with pytest.raises(InputError, match=f"site.toml.*{message}|(?s:site.toml.*{message})"):
        site(text)
