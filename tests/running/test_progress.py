import sys
from types import SimpleNamespace

import pytest

import wecopt


def test_in_a_notebook_one_output_is_updated(monkeypatch):
    display, states = pytest.importorskip("IPython.display"), []

    def show(state, **_):
        states.append(state)
        return SimpleNamespace(update=show)

    monkeypatch.setattr(display, "display", show)
    monkeypatch.setattr(sys.modules["IPython"], "get_ipython", lambda: SimpleNamespace(kernel=True))
    wecopt.run("heaving-cylinder", None, name="<b>", trials=3, progress=True)
    assert states[0]["text/html"].startswith('&lt;b&gt; <progress value="0" max="3">')
    assert states[-1]["text/plain"].startswith("<b> 3/3")
