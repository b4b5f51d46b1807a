import pytest


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    folder = tmp_path / "a folder with  spaces and µ"
    folder.mkdir()
    monkeypatch.chdir(folder)
