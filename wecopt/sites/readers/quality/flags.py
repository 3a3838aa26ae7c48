"""Tells which columns are quality flags of the waves, and which of their values are good."""

import re
from collections import Counter

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers.columns.frame import Column, Frame, listed
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection import row_filter
from wecopt.sites.readers.selection.site_options import NONE, Options, remedy
from wecopt.sites.readers.text import cells

_GENERAL = re.compile(
    r"\b(waves?|data|records?|primary|overall|agg\w*|rollup|code|control\w*|check|status|level|ind\w*|is|q|bad|good|"
    r"error|spectr\w+|\d+)\b"
)
_BAD = re.compile(r"bad|fail|invalid|suspect|question|doubt|missing|error|reject|poor|spike|not (good|ok|valid)")
_GOOD = re.compile(
    r"\b(good|pass\w*|ok|valid\w*|accept\w*|correct\w*|not (evaluated|checked)|no (qc|quality|check)|unchecked|unknown|"
    r"changed|nominal|interpolated)\b"
)
_LEGEND = re.compile(r"(?<![\w.])(\d)\s*(?:[=:-]|is|means)\s*([A-Za-z][A-Za-z _]*)")
_QARTOD = {"1": "good", "2": "not evaluated", "3": "suspect", "4": "bad", "9": "missing"}
_MUCH = 0.2
"""Losing this share of the records to flags may bias a site, and is worth a warning."""


def is_flag(column: Column) -> bool:
    return bool(column.codes or any(names.FLAG.search(names.parted(n)) for n in (column.name, *column.aliases[:1])))


def passed(frame: Frame, waves: list[Column], whole: Array, options: Options, tally: Tally) -> Array:
    """Which records no flag condemns. Only those that are `whole` show a flag's convention, or are dropped."""
    asked, keep = options.columns.get("flag"), np.ones(len(whole), bool)
    if asked:
        flags = [] if asked.lower() == NONE else frame.several(asked)
    else:
        settled = row_filter.columns_in(frame, options.where)
        flags = [c for c in frame.columns if is_flag(c) and c not in settled + waves and _concerns(c, waves, frame)]
    for column in flags if whole.any() else ():
        texts = column.texts()
        spelling = {text: _code(text) for text in set(texts)}
        codes = np.array([spelling[text] for text in texts], object)
        if not any(codes[whole]):
            continue
        good, why = _convention(frame, column, Counter(codes[whole].tolist()))
        tally.say(f"The quality flag '{column.name}' was read {why}.")
        bad = np.fromiter((code not in good and code != "" for code in codes), bool, len(codes))
        keep = tally.drop(keep, whole & bad, f"rows flagged by '{column.name}'")
    if (lost := np.count_nonzero(~keep)) > max(_MUCH * whole.sum(), 10):
        tally.notes.append(
            f"Quality flags removed {lost / whole.sum():.0%} of the records, which may bias the site. To choose the "
            f"flags that are kept, use {remedy('where', f'{row_filter.handle(frame, flags[0])} <= 2')}."
        )
    return keep


def _concerns(flag: Column, waves: list[Column], frame: Frame) -> bool:
    """Whether the flag is of these columns or of the whole record, and not of another quantity."""
    subject = " ".join(_GENERAL.sub(" ", names.FLAG.sub(" ", names.bare_parted(flag.name))).split())
    if "secondary" in subject:  # It gives the reason for the primary flag.
        return False
    if flag.qualifies and any(column.name in flag.qualifies for column in waves):
        return True
    if own := subject and frame.matching(subject):
        return any(column in waves for column in own)
    meaning = names.meaning(subject)
    quantities = {"period", *(column.meaning.quantity for column in waves)}
    return not subject or (meaning.quantity in quantities and not meaning.objection and not flag.qualifies)


def _code(text: str) -> str:
    number = cells.number(text)
    if number == number:
        return f"{number:g}"
    return "" if cells.is_blank(text) or text.lower() in ("nan", "none", "<na>", "null") else text.lower()


def _convention(frame: Frame, column: Column, counts: Counter[str]) -> tuple[set[str], str]:
    """The good codes, and how that is known. An empty flag condemns nothing."""
    blank = counts.pop("", 0)
    held, total, label = set(counts), counts.total(), names.parted(column.label)
    legend = {f"{code:g}": meaning for code, meaning in column.codes.items()} or _legend(column, frame)
    if good := {code for code, meaning in legend.items() if _is_good(meaning)}:
        return good, f"by the file's own legend, keeping {' and '.join(sorted(good))}"
    if held and all(_is_good(code) or _BAD.search(names.words(code)) for code in held):
        return set(filter(_is_good, held)), "by its words"
    if held <= {"0", "1", "true", "false", "yes", "no"} and (_BAD.search(label) or _is_good(label)):
        if _is_good(label):
            return {"1", "true", "yes"}, "by its name: 1 or true is good"
        return {"0", "false", "no"}, "by its name: 0 or false is good"
    # Where 1 is good, 0 means unchecked or bad, so a file with many of both could be either.
    if (2 * counts["0"] > total and 4 * counts["1"] <= total) or held == {"0"}:
        return {"0"}, "with 0 as good, since most rows have it, and any other value as bad"
    if len(held) == 1 and not blank and not held & {"3", "4", "9"}:
        return held, "as good, since it is the same in every row"
    like_qartod = held <= _QARTOD.keys() and bool(held & {"1", "2"}) and blank <= total
    if like_qartod and (held != {"1", "2"} or "qartod" in label):
        return {"1", "2"}, "as in QARTOD, keeping 1 (good) and 2 (not evaluated)"
    common = [code for code, _ in counts.most_common()]
    example = common[0] if cells.number(common[0]) == cells.number(common[0]) else repr(common[0])
    condition = f"{row_filter.handle(frame, column)} == {repr('') if blank > total else example}"
    raise WecoptError(
        f"The quality flag '{column.label}' has the values {listed(common)}{' or none' if blank else ''}, and does "
        f"not say which are good. Keep the good rows with {remedy('where', condition)}."
    )


def _is_good(meaning: str) -> bool:
    text = names.words(meaning)
    return bool(_GOOD.search(text) and not _BAD.search(text))


def _legend(column: Column, frame: Frame) -> dict[str, str]:
    """Meanings written out in the label, or in titles that speak of flags, as in "flag: 0 = bad, 1 = good"."""
    first = next((i for i, title in enumerate(frame.titles) if names.FLAG.search(names.words(title))), None)
    titles = [] if first is None else frame.titles[first:]
    return dict(_LEGEND.findall(column.label) or _LEGEND.findall(", ".join(titles)))
