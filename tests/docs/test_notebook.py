"""The tutorial's notebook runs in a real kernel, and so does a device that is defined in a cell."""

import re

import pytest

from tests.helpers.manual import shortened
from tests.helpers.support import ROOT

OWN_DEVICE = '''
class Ramp(wecopt.Device):
    """Its efficiency is `share`, at every period."""

    share: float = wecopt.parameter("the efficiency", at_least=0)

    def curves(self, waves):
        return {"power": self.share * waves.flux}


own = {"name": "<i>own</i>", "device": Ramp, "parameters": {"share": {"min": 0, "max": 0.4}}}
ramp = wecopt.run(own, store=None, trials=20, workers=2)
many = wecopt.evaluate_many(Ramp, {"share": [0.25, -1]})
print(*(round(table.mean_efficiency[0], 9) for table in (many, wecopt.sweep(ramp, share=[0.3]), wecopt.compare(ramp))))
ramp
'''


def test_the_tutorial_and_a_device_from_a_cell(tmp_path):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    notebook = nbformat.read(ROOT / "docs" / "tutorial.ipynb", as_version=4)
    for cell in notebook.cells:
        cell.source = shortened(cell.source)
    notebook.cells.append(nbformat.v4.new_code_cell(OWN_DEVICE))
    nbclient.execute(notebook, cwd=str(tmp_path), timeout=300)

    def shown(words):
        (cell,) = (cell for cell in notebook.cells if cell.cell_type == "code" and words in cell.source)
        return [output.get("data") or {"text": output.text} for output in cell.outputs]

    run = shown("progress=True")
    assert sum('<progress value="1" max="1">' in output.get("text/html", "") for output in run) == 1
    assert re.search(r"lcoe = [\d.]+ \$/kWh.*<table>", run[-1]["text/html"], re.S)
    for words in ("wecopt.plot(site)", "result.plot(", "wecopt.plot(widths"):
        assert ["image/png" in output for output in shown(words)].count(True) == 1
    *printed, own = shown("class Ramp")
    assert {"text": "0.25 0.3 0.4\n"} in printed and "&lt;i&gt;own" in own["text/html"]
    assert {path.name for path in tmp_path.iterdir()} == {"coast.csv", "farm.html"}
