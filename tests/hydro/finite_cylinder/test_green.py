import os
from pathlib import Path

import numpy as np
import pytest

from wecopt import WecoptError
from wecopt.hydro.finite_cylinder import green


def test_the_table_is_capytaines_own_and_is_kept(monkeypatch, tmp_path):
    capytaine = pytest.importorskip("capytaine")
    monkeypatch.setenv("WECOPT_CACHE", str(tmp_path))
    monkeypatch.setattr(green, "TABLE", (40, 30, 21))
    own = capytaine.Delhommeau(
        tabulation_nr=40, tabulation_nz=30, tabulation_nb_integration_points=21, tabulation_cache_dir=None
    )
    assert np.array_equal(green.green_function.__wrapped__().tabulated_integrals, own.tabulated_integrals)
    assert (tmp_path / f"capytaine-{capytaine.__version__}-40-30-21").exists()


def test_an_import_that_fails_names_the_extra(monkeypatch):
    def missing(name):
        raise ImportError(name)

    monkeypatch.setattr(green, "import_module", missing)
    with pytest.raises(WecoptError, match="needs capytaine"):
        green.capytaine.__wrapped__()


def test_a_read_only_home_gives_way_to_a_temporary_folder(monkeypatch, tmp_path):
    def make_its_folder(name):
        Path(os.environ["CAPYTAINE_CACHE_DIR"], name).mkdir()
        return name

    (tmp_path / "home").touch()
    monkeypatch.setenv("CAPYTAINE_CACHE_DIR", str(tmp_path / "home"))
    monkeypatch.setattr(green.tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(green, "import_module", make_its_folder)
    assert green.capytaine.__wrapped__() == "capytaine"
