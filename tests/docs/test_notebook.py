"""The tutorial's notebook gives its saved output in a real kernel, where a device defined in a cell runs too."""

import copy
import html
import re

import pytest

from tests.helpers.manual import differences, started_at, tutorial_design, without_verdict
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


def as_read(cell):
    """A cell's output as text, without the progress bar, and without the place in the code that a warning names."""
    parts = []
    for output in cell.get("outputs", ()):
        data = output.get("data") or {"text/plain": re.sub(r"^\S+\.py:\d+: ", "", output.text, flags=re.M)}
        if "image/png" in data:
            parts.append("A picture.")
        elif "text/html" not in data:
            parts.append(data["text/plain"])
        elif "<progress" not in data["text/html"]:
            text = re.sub(r"<style.*?</style>|<[^>]*>", " ", data["text/html"].replace("<p>", "\n\n<p>"), flags=re.S)
            parts.append(without_verdict(re.sub(r"^ +", "", html.unescape(text), flags=re.M)))
    return "\n".join(parts)


def test_the_tutorial_and_a_device_from_a_cell(tmp_path):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    notebook = nbformat.read(ROOT / "docs" / "tutorial.ipynb", as_version=4)
    saved = copy.deepcopy(notebook.cells)
    design = tutorial_design((ROOT / "docs" / "tutorial.md").read_text("utf-8"))
    for cell in notebook.cells:
        cell.source = started_at(design, cell.source)
    notebook.cells.append(nbformat.v4.new_code_cell(OWN_DEVICE))
    nbclient.execute(notebook, cwd=str(tmp_path), timeout=300)
    for before, after in zip(saved, notebook.cells[:-1], strict=True):
        assert not differences(as_read(before), as_read(after)), before.source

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
