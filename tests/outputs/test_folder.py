import pytest

from spatialrisk import OutputError
from spatialrisk.outputs.folder import OutputFolder


def publish(path, **files):
    with OutputFolder(path) as folder:
        for name, text in files.items():
            (folder.staging / name).write_text(text)


def contents(path):
    return {file.name: file.read_text() for file in path.iterdir() if file.is_file()}


def test_a_run_replaces_its_own_files_and_keeps_the_users(tmp_path):
    publish(tmp_path, a="1", b="1")
    (tmp_path / "notes").write_text("mine")
    publish(tmp_path, a="2")
    assert contents(tmp_path) == {"a": "2", "notes": "mine"}


@pytest.mark.parametrize(("name", "cause"), [("a", "was changed"), ("b", "was not written by")])
def test_an_edited_or_foreign_file_is_never_replaced(tmp_path, name, cause):
    publish(tmp_path, a="1")
    (tmp_path / name).write_text("mine")
    with pytest.raises(OutputError, match=cause):
        publish(tmp_path, a="2", b="2")
    assert contents(tmp_path) == {"a": "1", name: "mine"}


def test_a_failed_first_run_leaves_no_folder(tmp_path):
    with pytest.raises(ZeroDivisionError), OutputFolder(tmp_path / "out"):
        _ = 1 / 0
    assert not (tmp_path / "out").exists()
