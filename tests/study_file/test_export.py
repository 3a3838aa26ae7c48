import os
from pathlib import Path

from wecopt.study_file.export import write_study
from wecopt.study_file.loading import as_study

KEYS = {
    "device": "model.py:Model",
    "parameters": {"gear": {"min": 1, "max": 9}},
    "waves": {"site": "data/site.csv", "site_columns": {"hs": "Hsig"}},
    "take_off": {"control": "damper", "force_limit": "1e5 * gear"},
    "cost": {},
}


def test_every_table_is_written_with_paths_from_the_new_folder():
    Path("next").mkdir()
    write_study(study := as_study(KEYS), Path("next/a.toml"), "A title")
    written = as_study("next/a.toml")
    assert (written.take_off, written.cost, written.parameters) == (study.take_off, study.cost, study.parameters)
    assert (written.device, written.waves.site) == ("../model.py:Model", "../data/site.csv")


def test_a_path_on_another_drive_is_written_whole(monkeypatch):
    def across_drives(*_):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    with monkeypatch.context() as patch:
        patch.setattr(os.path, "relpath", across_drives)
        write_study(as_study(KEYS), Path("a.toml"), "A title")
    assert Path(as_study("a.toml").waves.site) == Path("data/site.csv").absolute()
