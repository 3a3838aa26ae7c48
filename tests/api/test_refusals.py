"""The public functions refuse what they cannot do, and say what to do instead."""

from pathlib import Path

import pandas as pd
import pytest

import wecopt
from tests.helpers.support import ROOT

HULL = ROOT / "studies" / "bem-buoy.1"
STUDY = {
    "name": "one",
    "device": "heaving-cylinder",
    "parameters": {"radius": {"choices": [3, 5]}, "damping": 0.5},
}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda r: wecopt.compare("one"), "Give the studies to compare"),
        (lambda r: wecopt.compare(r, radius=-1), "one: radius cannot be -1"),
        (lambda r: wecopt.sweep(r, damping="1:2:1000", radius="1:2:1000"), "over the limit"),
        (lambda r: wecopt.sweep(r, radius=[-1, -2]), "No point of the sweep"),
        (lambda r: wecopt.sweep(r, radius="1,nan"), "Cannot sweep"),
        (lambda r: wecopt.sweep("one", "radius"), r"wecopt\.load\('one'\)"),
        (lambda r: wecopt.sensitivity(r), "searches no continuous parameter"),
        (lambda r: wecopt.sensitivity(r, tolerance=0.1), "tolerances by name"),
        (lambda r: wecopt.sensitivity("owc.toml", tolerance={"gravity": "0%"}), "Give a size above zero"),
        (lambda r: wecopt.evaluate_many("flap", pd.DataFrame([[1, 2]], columns=["a", "a"])), "there twice"),
        (lambda r: wecopt.site(ROOT / "studies" / "made-up-site.csv", depth=0), "must be numbers above zero"),
        (lambda r: wecopt.describe_hull(HULL, depth="deep"), "Give a number above 0"),
        (lambda r: wecopt.objective(STUDY)([1, 2]), "one value for each of: radius"),
        (lambda r: wecopt.resume("one", more=0), "at least 1"),
        (lambda r: wecopt.rename("one", "one"), "already called"),
        (lambda r: wecopt.run(STUDY, from_=wecopt.run(STUDY, name="two")), "did not start from 'two'"),
        (lambda r: (wecopt.run(STUDY, "other", seed=5), wecopt.copy("one", "other")), "another definition"),
        (lambda r: r.evaluate(damping="1 / (radius - radius)"), "cannot be built"),
        (lambda r: r.evaluate().power_matrix, "needs a site"),
        (lambda r: r.plot("effciency"), "Did you mean 'efficiency'"),
        (lambda r: r.report("page.pdf"), r"ends in \.html"),
        (lambda r: r.report("results/one.journal/page.html"), "Choose another place"),
        (lambda r: r.write_study("results/one.journal/new.toml"), "Choose another place"),
    ],
)
def test_a_refusal(call, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        call(wecopt.run(STUDY))


def test_a_study_in_which_every_trial_fails_says_why():
    result = wecopt.run(STUDY | {"minimize": ["inf * radius"]})
    assert "All failed, most often with: the objective &#39;inf * radius&#39; is infinite" in result._repr_html_()


def test_a_damaged_study_does_not_hide_the_others():
    wecopt.run(STUDY)
    wecopt.run(STUDY, name="two")
    damaged = Path("results/two.journal")
    damaged.write_text(damaged.read_text().replace("radius", "radiuz"))
    with pytest.warns(wecopt.WecoptWarning, match="damaged"):
        assert wecopt.list_studies()["name"].tolist() == ["one"]


def test_init_leaves_a_folder_that_stands_in_its_way():
    Path("made-up-site.csv").mkdir()
    with pytest.raises(wecopt.WecoptError, match=r"Cannot write site\.toml"):
        wecopt.init("site")
    assert not Path("site.toml").exists()
