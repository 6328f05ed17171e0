"""Real files, against the facts that were counted in them apart from this reader."""

import pytest

import spatialrisk

pytestmark = pytest.mark.field_data


def of(table, name, medium="soil"):
    return table[(table["substance"] == name) & (table["medium"] == medium)]


def highest(rows):
    return tuple(rows.loc[rows["value"].idxmax(), ["value", "location", "top"]])


def test_glasgow(field_data):
    table = spatialrisk.read_samples(field_data / "glasgow_park.ags")
    lead, arsenic, pyrene = (of(table, name) for name in ("lead", "arsenic", "benzo[a]pyrene"))
    assert (len(lead), lead["location"].nunique(), highest(lead)) == (56, 40, (1340, "TP319", 1))
    assert (len(arsenic), (~arsenic["detected"]).sum()) == (56, 39)
    assert ((~pyrene["detected"]).sum(), highest(pyrene)) == (17, (29.5, "TP209", 0.5))


def test_the_plume(field_data, write):
    results, wells = (field_data.as_posix() + f"/plume_{name}.csv" for name in ("results", "wells"))
    site = write("site.toml", f"[[samples]]\nfile = '{results}'\nlocations = '{wells}'")
    table = spatialrisk.read_samples(site)
    toluene = of(table, "toluene", "groundwater")
    assert (len(toluene), (~toluene["detected"]).sum(), toluene["value"].max()) == (
        391,
        221,
        62.801,
    )
    assert (~table["detected"]).sum() == 615
    assert any("427 of 1844 results" in w and "GW, NAPL" in w for w in table.attrs["warnings"])
    assert table["easting"].notna().all()
    assert len(spatialrisk.run(site, cell=1).zones) > 0


def test_paris(field_data):
    results = spatialrisk.run(field_data / "paris_lead.csv", cell=20)
    lead = results.samples["value"]
    assert (len(lead), lead.median(), lead.max(), (lead > 400).sum()) == (100, 144.5, 9007, 25)
    assert results.zones.union_all().covers(results.samples[lead > 400].union_all())


def test_us_topsoil(field_data):
    table = spatialrisk.read_samples(field_data / "us_topsoil.csv")
    lead = of(table, "lead")
    assert (lead["detected"].sum(), (~lead["detected"]).sum(), lead["value"].max()) == (
        4839,
        2,
        12400,
    )
    assert (~of(table, "cadmium")["detected"]).sum() == 1054


@pytest.mark.parametrize("name", ["esdat.Chemistry2e.csv", "esdat.Sample2e.csv"])
def test_esdat(field_data, name):
    table = spatialrisk.read_samples(field_data / name)
    assert (table["location"].nunique(), (~table["detected"]).sum()) == (1, 6)
    assert list(of(table, "chloride", "groundwater")["value"]) == [35]
    # pH, conductivity and the two ion sums are results, but not concentrations.
    assert len(table) == 20
    assert any("4 of 24 results" in warning for warning in table.attrs["warnings"])
