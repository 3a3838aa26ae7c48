from importlib.metadata import EntryPoint

import pytest

import wecopt
from wecopt.model import registry


@pytest.mark.parametrize(("target", "message"), [("no_such:Buoy", "Reinstall its package"), ("math:pi", "subclass")])
def test_a_broken_entry_point_is_named(monkeypatch, target, message):
    monkeypatch.setattr(registry, "_registered", lambda: {"broken": EntryPoint("broken", target, "wecopt.devices")})
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.evaluate("broken")
