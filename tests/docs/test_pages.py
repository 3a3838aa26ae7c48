"""The manual's examples print what its pages show, and its links lead somewhere."""

import re

import pytest

import wecopt
from tests.helpers.manual import EXAMPLE, differences, excerpt, outputs, started_at, tutorial_design, without_verdict
from tests.helpers.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TUTORIAL = ROOT / "docs" / "tutorial.md"
by_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def check_examples(text, compared=lambda output: output):
    for example, printed in outputs(text):
        assert printed or not example["code"].lstrip().startswith("wecopt "), example["code"]
        if example["shown"] is not None:
            shown = compared(example["shown"])
            now = excerpt(compared(printed), shown)
            wrong = differences(shown, now)
            assert not wrong, f"{example['code']}now prints\n{now}Shown, and printed: {wrong[:5]}. See docs/refresh.py."


@pytest.mark.parametrize(
    "page", [p for p in PAGES if p != TUTORIAL and EXAMPLE.search(p.read_text("utf-8"))], ids=lambda page: page.stem
)
def test_examples(page):
    check_examples(page.read_text("utf-8"))


def test_the_tutorial():
    """In place of the search, the design that it shows is scored, and must beat its neighbours."""
    text = TUTORIAL.read_text("utf-8")
    design = tutorial_design(text)
    check_examples(started_at(design, text), without_verdict)
    nearby = wecopt.sweep(wecopt.load("farm"), **{name: [0.99 * x, x, 1.01 * x] for name, x in design.items()})
    assert nearby.loc[nearby.lcoe.idxmin(), ["half_width", "damping"]].to_dict() == pytest.approx(design)


@pytest.mark.parametrize(("true", "stale"), [("3180.3", "3184.3"), ("site_flux", "wave_flux"), ("kWh/m", "kWh")])
def test_a_stale_page_is_caught(true, stale):
    example = EXAMPLE.search((ROOT / "docs" / "sites.md").read_text("utf-8"))[0]
    check_examples(example)
    with pytest.raises(AssertionError, match=stale):
        check_examples(example.replace(true, stale))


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
