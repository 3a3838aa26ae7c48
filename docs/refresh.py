"""Run a page's examples again, and put what they print and draw into it: python docs/refresh.py PAGE...

A block of text straight after an example is its output, and a line of "..." in it stands for lines left out. A picture
that the page shows is replaced by a file of the same name that its examples write. A notebook is run and saved.

The tests compare that output on any processor. So show a search's result only if the search has converged or has tried
every design: see tests/helpers/manual.py.
"""

import contextlib
import re
import shutil
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.helpers.manual import excerpt, outputs


def refresh_page(page):
    text = page.read_text("utf-8")
    for example, printed in reversed(list(outputs(text))):
        if example["shown"] is not None:
            text = text[: example.start("shown")] + excerpt(printed, example["shown"]) + text[example.end("shown") :]
    page.write_text(text, "utf-8")
    for link in re.findall(r"!\[.*?\]\((.*?)\)", text):
        for drawn in Path().rglob(Path(link).name):
            (page.parent / link).parent.mkdir(exist_ok=True)
            shutil.copy(drawn, page.parent / link)


def refresh_notebook(page):
    import nbclient
    import nbformat

    notebook = nbclient.execute(nbformat.read(page, as_version=4), record_timing=False)
    for output in (output for cell in notebook.cells for output in cell.get("outputs", ())):
        if output.output_type == "stream":  # A warning begins with a path on this machine.
            output.text = re.sub(r"^\S+\.py:\d+: ", "", output.text, flags=re.M)
    nbformat.write(notebook, page)


for page in [Path(name).absolute() for name in sys.argv[1:]]:
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        (refresh_notebook if page.suffix == ".ipynb" else refresh_page)(page)
