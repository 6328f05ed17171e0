import ast
from pathlib import Path
from string import Formatter

import spatialrisk
from spatialrisk.language import Text, chinese, say


def templates():
    found = set()
    for file in Path(spatialrisk.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "say":
                assert isinstance(node.args[0], ast.Constant), f"{file}:{node.lineno}"
                found.add(node.args[0].value)
    return found


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_sentence_has_a_translation_and_none_is_unused():
    assert sorted(templates() - set(chinese())) == []
    assert sorted(set(chinese()) - templates()) == []


def test_a_translation_keeps_its_placeholders():
    assert [en for en, zh in chinese().items() if placeholders(en) != placeholders(zh)] == []


def test_a_users_braces_are_not_a_template():
    text = say("Writing {name}", name=Text("{0.__class__}", "{x}"))
    assert text.en == "Writing {0.__class__}"
    assert "{x}" in text.zh
