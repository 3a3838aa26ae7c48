"""Reads from a scatter table's words whether its bins are labelled by edges, and what its cells hold."""

import re

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, unknown
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.scatter_tables import bins
from wecopt.sites.readers.scatter_tables.bins import Bin
from wecopt.sites.readers.scatter_tables.orientation import OTHER, Labels
from wecopt.sites.readers.scatter_tables.scatter_layout import Table
from wecopt.sites.readers.selection.site_options import Options, remedy

_LIMIT = r"(limits?|bounds?|boundar(y|ies)|edges?|ends?|values?)"
_SIDES = {
    "upper": re.compile(rf"\b(upper|top|right|max(imum)?|high) ((bin|class) )?{_LIMIT}\b|\bupper\b|\bup to$"),
    "lower": re.compile(rf"\b(lower|bottom|left|min(imum)?|low) ((bin|class) )?{_LIMIT}\b|\blower\b"),
    "centre": re.compile(r"\b(cent(re|er)s?|mid ?points?|mid)\b"),
}
_MAXIMUM = re.compile(r"\b(h ?max|max(imum)? (wave )?(height|hs?)|(hs|hm0) ?max)\b")
_OF_BINS = re.compile(rf"\b({_LIMIT}|bins?|class(es)?|labels?)\b")
_OCCURRENCE = re.compile(
    r"\b(occurr?[ae]nces?|probabilit\w+|frequenc\w+|hours|counts?|observations|records|of (the )?(time|year)|jpd)\b"
)
_OTHER_CONTENTS = re.compile(
    r"\b((power|energy|flux|yield|production|performance|efficiency|capture( width| length)?|load|force) "
    r"(matrix|matrices|table|output|contribution)|capture (width|length)|aep|rao|cumulative|\w*exceedance|"
    r"(absorbed|electrical|mechanical|generated|output) (power|energy)|of (the )?(total |annual |wave )*energy)\b"
    r"|(?<!\d )\b[kmg]wh?\b|^((mean|average|annual) )?(power|energy|efficiency)( w)?$"
)


def other_contents(table: Table) -> str | None:
    """The last title to say what the cells hold, if it says that they are not occurrences."""
    rows = [list(filter(None, row.cells)) for row in table.grid.head if table.top != row.line < table.start]
    # Rows of metadata, and a quantity with its value, say nothing of the cells.
    titles = [" ".join(row) for row in rows if table.grid.spaced or len(row) <= 3]
    for text in reversed([*titles, table.corner]):
        said = names.PERIOD.sub(" ", names.words(text)).strip()
        is_other = _OTHER_CONTENTS.search(said) and not re.search(r"[:=]\s*\d|[)\]] [\d.]+$", text)
        if re.search(r"cumulative|exceedance", said) and is_other:
            return text
        if _OCCURRENCE.search(said):
            return None
        if is_other:
            return text
    return None


def question_quantities(labels: Labels, line: int, options: Options, tally: Tally) -> None:
    """Refuse bins of the largest wave's height, and warn of a table of only a part of the sea."""
    for label in (labels.corner, *labels.side, *labels.above):
        text = names.parted(label)
        if _MAXIMUM.search(text) and not _side(label) and not options.bins:
            raise WecoptError(
                f"The label '{label}' at line {line} names a maximum, where the significant height is needed. If it "
                f"means the upper edges of the bins, say so with {remedy('bins', 'upper')}."
            )
        if re.search(r"\b(swell|wind ?(sea|waves?))\b", text) and not re.search(r"\b(total|combined)\b", text):
            tally.notes.append(f"The label '{label}' names only a part of the sea, so the rest is left out.")


def sides(labels: Labels, rows: str, options: Options) -> dict[str, str]:
    """For "hs" and "period", which of upper, lower and centre the single numbers are, where that is said."""
    if options.bins:
        given = (
            options.bins.lower().replace(" ", "").replace("center", "centre").replace("centres", "centre").split(",")
        )
        for side in given:
            if side not in _SIDES or len(given) > 2:
                raise unknown("label of a bin", options.bins, _SIDES)
        return {"hs": given[0], "period": given[-1]}
    said: dict[str, str] = {}
    for title in labels.titles:
        if _OF_BINS.search(names.words(title)):
            said |= _said(title, ("hs", "period"))
    for texts, axis in ((labels.side, rows), (labels.above, OTHER[rows])):
        for text in texts:
            if names.quantities(text) or _OF_BINS.search(names.words(text)) or names.words(text) in _SIDES:
                said |= _said(text, (axis,))
    return said | _said(labels.corner, ("hs", "period"))


def _said(label: str, axes: tuple[str, ...]) -> dict[str, str]:
    """The sides that a label gives to the quantities that it names, or else to `axes`."""
    named = names.quantities(label)
    if len(named) < 2:
        return dict.fromkeys(named or axes, side) if (side := _side(label)) else {}
    parts = [part for part in re.split(r"[/\\;,|]|\b(?:and|vs|by)\b", label) if part.strip()]
    each = {found[0]: _side(part) for part in parts if len(found := names.quantities(part)) == 1}
    if len(each) == 2 and all(each.values()):
        return each
    if not (side := _side(label)):
        return {}
    if (
        len(each) < 2
        or not any(each.values())
        or re.search(r"(limit|bound|edge|centre|center|bin|point)s", label, re.I)
    ):
        return dict.fromkeys(named, side)
    if each[named[0]] or side == "centre":
        return {name: side for name in named if each[name]}
    raise WecoptError(
        f"The label '{label}' may give {side} edges for one quantity or for both. Say what the labels of the heights "
        f"and of the periods are, as with {remedy('bins', f'centre,{side}')}."
    )


def _side(label: str) -> str:
    text = names.words(
        re.sub(r"(<=?|≤)(?!\s*[\w=])", " upper ", re.sub(r"(?<!-)(>=?|≥)(?!\s*[\w=])", " lower ", label))
    )
    found = [side for side, pattern in _SIDES.items() if pattern.search(text)]
    return found[0] if len(found) == 1 else ""


def centres(axis: list[Bin], side: str, place: str, line: int, tally: Tally) -> Array:
    """The value that each bin stands for. `side` is what a single number is said to be."""
    if side in ("upper", "lower") and not any(np.isfinite(one.centre) and one.low < one.high for one in axis):
        tally.say(f"The labels of {place} are the {side} edges of their bins, and each bin stands for its centre.")
        return bins.centres(_from_edges(axis, side), line)
    found = bins.centres(axis, line)
    for one, centre in zip(axis, found, strict=True):
        if not np.isfinite(one.centre):
            tally.say(f"The open bin {'below' if one.centre < 0 else 'above'} {one.stated:g} was taken as {centre:g}.")
    if Bin(0, 0) in axis and not side:
        tally.notes.append(
            f"A bin is labelled 0, and labels are read as centres. If they are edges, use {remedy('bins', 'lower')}."
        )
    elif any(one.low == one.high for one in axis):
        tally.say("A bin that is labelled by one number has that as its centre.")
    return found


def _from_edges(axis: list[Bin], side: str) -> list[Bin]:
    """Each bin reaches to the next label. The outermost is as wide as its neighbour, but stops at zero."""
    labelled = [one for one in axis if (one.high < np.inf if side == "upper" else one.low > -np.inf)]
    edges = sorted({one.stated for one in labelled})
    if len(edges) < 2:
        raise WecoptError(f"A single bin's width cannot be told from its {side} edge. Label it with a range.")
    below, above = max(2 * edges[0] - edges[1], 0), 2 * edges[-1] - edges[-2]
    ends = [below, *edges] if side == "upper" else [*edges, above]
    closed = {edge: Bin(low, high) for edge, low, high in zip(edges, ends, ends[1:], strict=False)}
    return [closed[one.stated] if one in labelled else one for one in axis]
