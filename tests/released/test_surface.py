"""What each release offered still works. Its own code wrote the files beside this one: never regenerate them."""

import json
from pathlib import Path

import pytest

import wecopt
from tests.helpers.support import ROOT
from tests.released import surface

RELEASES = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).parent.glob("*.json"))}


@pytest.mark.parametrize("release", RELEASES)
def test_names_and_study_keys(release):
    assert set(RELEASES[release]["names"]) <= set(wecopt.__all__)
    assert set(RELEASES[release]["study_keys"]) <= set(surface.study_keys())


@pytest.mark.parametrize("release", RELEASES)
def test_arguments_keep_their_places_and_defaults(release):
    now = surface.arguments()
    for name, then in RELEASES[release]["arguments"].items():
        positional = [argument for argument in then if argument[1].startswith("POSITIONAL")]
        assert now[name][: len(positional)] == positional, name
        assert all(argument in now[name] for argument in then), name


@pytest.mark.parametrize("part", ["attributes", "flags", "device_names", "output_keys"])
def test_nothing_is_taken_away(part):
    now = getattr(surface, part)()
    offered = [item for release in RELEASES.values() for item in release.get(part, {}).items()]
    assert offered
    assert not [(name, lost) for name, then in offered if (lost := set(then) - set(now.get(name, ())))]


@pytest.mark.parametrize(("release", "device"), [(name, d) for name in RELEASES for d in RELEASES[name]["scores"]])
def test_devices_score_as_they_did(release, device, monkeypatch):
    monkeypatch.chdir(ROOT / "studies")
    scores = RELEASES[release]["scores"][device]
    for case, (keys, then) in scores["cases"].items():
        now = wecopt.evaluate(device, **scores["design"] | keys).metrics
        assert {name: now[name] for name in then} == pytest.approx(then, rel=1e-3 if keys else 1e-5), case
