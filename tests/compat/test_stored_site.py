"""Studies stored before a site file came to be read in another way."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import wecopt
from tests.helpers.support import small_study
from wecopt.compat.first_reading import made
from wecopt.compat.stored_site import with_stored_site
from wecopt.sites.readers import read_site_file
from wecopt.sites.records import SeaStates
from wecopt.sites.site import reduce

CASES = Path(__file__).parents[1] / "sites" / "readers" / "cases"
HS, TP, EQUAL = [1, 2, 3, 2], [8, 10, 12, 10], [1] * 4
# The heights, periods and weights that the first release read.
FIRST_READINGS = {
    "flagged.txt": ([*HS, 19.5], [*TP, 28.6], [1] * 5),
    "maximum-as-hs.csv": (HS, TP, EQUAL),
    "power-as-weight.csv": (HS, TP, [3.9, 19.6, 53, 19.6]),
    "hours-as-clock.csv": (HS, [8, 10, 12, 9], EQUAL),
    "windsea-period.csv": (HS, [4] * 4, EQUAL),
    "ft-in-title.csv": (0.3048 * np.array(HS), TP, EQUAL),
    "upper-edges.csv": (np.repeat([0.5, 1, 1.5], 3), [6, 8, 10] * 3, [10, 5, 1, 20, 25, 4, 5, 20, 10]),
    "power-matrix.csv": (np.repeat([1, 2, 3], 3), [6, 8, 10] * 3, [20, 35, 25, 90, 150, 110, 200, 330, 250]),
}


def first_release(site):
    return {key: value for key, value in site.to_dict().items() if key not in ("account", "fingerprint")}


def stored_from(name):
    return first_release(reduce(SeaStates(*(np.array(part, float) for part in FIRST_READINGS[name]), "tp", "")))


def carried(path, site):
    study = wecopt.Study(**small_study(waves={"site": path}))
    found, notes = with_stored_site(study, study.replace(attachments={"site": site}))
    assert bool(notes) == ((found.attachments or {}).get("site") == site)
    return notes


def test_the_checksum_is_that_of_the_first_release():
    assert stored_from("flagged.txt")["checksum"].startswith("70f8048cb39532d1")


@pytest.mark.parametrize("name", FIRST_READINGS)
def test_only_an_unchanged_file_carries_on(tmp_path, name):
    text, path = (CASES / name).read_text(), tmp_path / name
    path.write_text(text, "utf-16")
    assert "carries on from its stored site" in carried(path, stored_from(name))[0]
    path.write_text("\n".join(text.splitlines()[:-1]))
    assert not carried(path, stored_from(name))


def test_a_unit_added_to_the_header_is_a_change(tmp_path):
    path = tmp_path / "site.csv"
    path.write_text((CASES / "flagged.txt").read_text().replace("(m)", "(ft)"))
    assert not carried(path, stored_from("flagged.txt"))


def test_band_widths():
    path = CASES / "ndbc-bandwidths.txt"
    site = reduce(read_site_file(path))
    assert not carried(path, first_release(site))
    assert "now be 21,021" in carried(path, first_release(replace(site, variance=0.96 * site.variance)))[0]


def test_a_run_carries_on_with_a_file_that_is_now_refused(tmp_path):
    study = small_study(waves={"site": CASES / "maximum-as-hs.csv"})
    wecopt.run(study | {"attachments": {"site": stored_from("maximum-as-hs.csv")}}, tmp_path, trials=2)
    with pytest.warns(wecopt.WecoptWarning, match="would now be refused"):
        assert len(wecopt.run(study, tmp_path, trials=3).trials) == 3


@pytest.mark.parametrize(
    "checksum",  # From the first release, with the peak period and with the mean one.
    [
        "8d6f0482d44d786dab5c4b48588b9fc37f18ef3645742d6366a84b83b18a1a0e",
        "a7633ccc2d94acc24bb76b1ffcca3a2b14ef226a22036bdc31453b5d8b9a00b9",
    ],
)
def test_a_buoys_file_is_known_again(checksum):
    path, header = Path("buoy.txt"), "#YY  MM DD hh mm WVHT   DPD   APD\n#yr  mo dy hr mn    m   sec   sec\n"
    rows = [f"2020 01 01 0{n} 00 {n + 1}.00 {8 + 2 * n}.00 {6 + n}.00\n" for n in range(3)]
    path.write_text(header + "".join(rows))
    site = replace(reduce(read_site_file(path)), checksum=checksum)
    assert made(site, path)
    path.write_text(header + "".join(rows[:2]))
    assert not made(site, path)
