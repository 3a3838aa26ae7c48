"""The manual's examples run, and its links lead somewhere."""

import re

import pytest

from tests.helpers.manual import EXAMPLE, outputs, shortened
from tests.helpers.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
by_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


@pytest.mark.parametrize("page", [p for p in PAGES if EXAMPLE.search(p.read_text("utf-8"))], ids=lambda page: page.stem)
def test_examples(page):
    text = page.read_text("utf-8")
    for example, printed in outputs(shortened(text) if page.stem == "tutorial" else text):
        assert printed or not example["code"].lstrip().startswith("wecopt "), example["code"]


def test_the_index_lists_every_page():
    index = "".join((ROOT / "docs" / name).read_text("utf-8") for name in ("README.md", "devices/README.md"))
    assert not [page.name for page in PAGES if page.name != "README.md" and f"{page.name})" not in index]


@by_page
def test_links(page):
    for target in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text("utf-8")):
        path, _, anchor = target.partition("#")
        linked = page.parent / path if path else page
        assert linked.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles], target
