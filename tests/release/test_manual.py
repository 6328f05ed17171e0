"""The manual's examples run, its links lead somewhere, and it names all that is public."""

import doctest
import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest

import spatialrisk
from spatialrisk.bundled import bundled
from spatialrisk.cli import app
from spatialrisk.site.mistakes import model_in

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("sample_sites/*/*.md")])


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks(language):
    return [
        pytest.param(page.name, block, id=f"{page.name}-{number}")
        for page in PAGES
        for number, block in enumerate(
            re.findall(f"```{language}\n(.*?)```", text(page), re.DOTALL)
        )
    ]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```python" in text(page)], ids=lambda p: p.name
)
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(bundled("sample_sites"), tmp_path / "sites"))
    session = "\n".join(re.findall("```python\n(.*?)```", text(page), re.DOTALL))
    example = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner().run(example)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@pytest.mark.parametrize(("page", "block"), blocks("toml"))
def test_toml_examples(page, block, write):
    table = tomllib.loads(block)
    if "extends" in table:
        assert spatialrisk.load_standard(write("mine.toml", block)).name == "mine.toml"
        return
    for name in re.findall(r'"([\w.]+\.(?:csv|xlsx|tif|geojson|gpkg))"', block + '"lab.csv"'):
        folder = write(name, "").parent
    table.setdefault("samples", [{"file": "lab.csv"}])
    assert spatialrisk.Site.model_validate(table, context={"folder": folder}).samples


def test_the_readmes_commands_run(cli):
    script = "".join(re.findall("```sh\n(.*?)```", text("README.md"), re.DOTALL))
    for line in re.findall(r"(?m)^spatialrisk (.+)$", script):
        assert cli(*shlex.split(line)).status == 0
    assert Path("site-results/map.html").exists()


def test_every_link_leads_somewhere():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text(page)):
            linked = page.parent / target if target else page
            assert linked.exists(), f"{page.name}: {target}"
            if anchor:
                headings = re.findall(r"(?m)^#+ (.+)$", text(linked))
                slugs = [re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings]
                assert anchor in slugs, f"{page.name}: {target}#{anchor}"


def test_every_public_name_command_and_key_is_in_the_manual():
    def keys(model):
        for name, field in model.model_fields.items():
            yield name
            yield from keys(inner) if (inner := model_in(field.annotation)) else ()

    names = [name for name in spatialrisk.__all__ if getattr(spatialrisk, name)]
    assert [name for name in names if f"`{name}" not in text("docs/python.md")] == []
    commands = [
        one.name or one.callback.__name__.replace("_", "-") for one in app.registered_commands
    ]
    assert [
        name for name in commands if f"`spatialrisk {name}" not in text("docs/site-file.md")
    ] == []
    words = set(re.findall(r"\w+", text("docs/site-file.md") + text("docs/analysis.md")))
    assert set(keys(spatialrisk.Site)) - words == set()
