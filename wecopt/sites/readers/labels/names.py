"""Tells which quantity a label names, how surely, and why a column that seems to hold it does not."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from wecopt.sites.records import KINDS, PeriodKind

# Each quantity's names, the preferred first: a spectral estimate before one from counting waves.
_NAMES = {
    "hs": (
        r"v?h m [0o]",
        r"h (s|sig|sign)|swh|wvht|sig(nificant|n)? (wave )?(heights?|ht|hgt)|height significant",
        r"h 1 3|vavh",
    ),
    "te": (r"t e", r"t (m ){0,2}1 0|vtm10|t0m1|energy (wave )?periods?|period from .* inverse frequency moment"),
    "tp": (
        r"t p|t peak|dpd|v?tpk|pp1d|pwp|(peak|dominant) (wave |spectral )?(periods?|wpd)|period at .* density maximum",
        r"r t (peak|p)",
        r"tps|tp smoo",
    ),
    "tz": (
        r"v?t (m )?0 2|mp2|period from .* second frequency moment",
        r"t z|vtza|apd|average wpd|zero (up |down )?cross(ing)? (mean )?(wave )?periods?",
    ),
    "fp": (r"f p|f peak|(omega|ω) p|peak (wave |angular )?freq(uency)?|frequency at .* density maximum",),
}
_ANY_HEIGHT = r"heights?|h"
_ANY_PERIOD = r"periods?|mwp|t|t (m|mean|avg|a|s|m 0 1|0 1|1 3)"
_KNOWN = 10
"""The rank of a quantity's preferred name. The others follow it, and a longer label that includes one has rank 3."""


def _phrase(*patterns: str) -> re.Pattern[str]:
    """Whole words, between which the spaces may have been left out."""
    either = "|".join(patterns).replace(" ", " ?")
    return re.compile(rf"\b(?:sea ?surface ?)?(?:wave ?)?(?:mean (?=period from))?(?:{either})\b")


_RANKED = {quantity: [_phrase(name) for name in known] for quantity, known in _NAMES.items()}
_NAMED = {quantity: _phrase(*known) for quantity, known in _NAMES.items()}
HEIGHT = _phrase(*_NAMES["hs"], _ANY_HEIGHT)
PERIOD = _phrase(*(name for kind in KINDS for name in _NAMES[kind]), _ANY_PERIOD)

FLAG = re.compile(
    r"\b(\w*flags?|flg|qc|qf|qa|qual|quality|qartod|(in)?valid(ity)?)\b|^(is )?(bad|good|ok|suspect|status)$"
)
_WHOLE = re.compile(r"\b(combined|total)\b")
_PART = re.compile(
    r"\b(swell\w*|wind\w*|ww|ws|sw\d?|(?<!north )(?<!open )seas?(?! surface| state)|part|partition\w*|p\d|"
    r"primary|secondary|tertiary|ig|infra ?gravity)\b"
)
_STATISTIC = re.compile(
    r"\b(\w*max|maxim\w+|min|minim\w+|dir\w*|std\w*|stdev|deviation|err|error|uncertainty|bias|ratio|anomaly|"
    r"from(?! var)|to|lower|upper|extreme|return|percentile|crest)\b"
)
_OTHER_HEIGHT = re.compile(r"\b(mean|average|avg|rms|root|highest|largest|individual|tenth|10|peak|breaking)\b")
_TRAILING_UNIT = re.compile(
    r" (in )?(m|cm|mm|dm|ft|feet|(centi|milli)?met(er|re)s?|inch(es)?|s|secs?|seconds?|hz|rad s)$"
)


class Meaning(NamedTuple):
    """`quantity` is hs, te, tp, tz, fp, "period" for one of no stated kind, or empty. A higher `rank` is surer."""

    quantity: str = ""
    rank: int = 0
    objection: str = ""


def words(label: str) -> str:
    """The label in lower case, with one space for each run of punctuation."""
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", label).lower()))


def parted(label: str) -> str:
    """As `words`, with names such as TpSwell parted too."""
    return words(re.sub(r"(?<=[A-Za-z][a-z\d])(?=[A-Z][A-Za-z])", " ", label))


def bare(label: str) -> str:
    """The words before any bracket."""
    return words(re.sub(r"[(\[].*", "", label, flags=re.S))


def bare_parted(label: str) -> str:
    return parted(re.split(r"[(\[]", label)[0])


def kinds(labels: Iterable[str]) -> set[PeriodKind]:
    """The periods that any of the labels names."""
    return {kind for label in labels for kind in KINDS if _NAMED[kind].search(words(label))}


def quantities(label: str) -> list[str]:
    """Which of "hs" and "period" the label names, in its order."""
    text = words(label)
    found = {"hs": HEIGHT.search(text), "period": PERIOD.search(text)}
    return [name for _, name in sorted((match.start(), name) for name, match in found.items() if match)]


@lru_cache(maxsize=4096)
def meaning(label: str) -> Meaning:
    """What a column's name says that it holds."""
    if len(label) > 200:
        return Meaning()
    name = bare(label)
    if exact := _exactly(name) or _exactly(_TRAILING_UNIT.sub("", name)):
        return Meaning(*exact, _objection(words(label).removeprefix(name), exact))
    for text in (words(label), parted(label)):
        for quantity, rank, pattern in _included(text):
            return Meaning(quantity, rank, _objection(pattern.sub(" ", parted(label), count=1), (quantity, rank)))
    return Meaning()


def _exactly(name: str) -> tuple[str, int] | None:
    if name == "t10":  # the period of the highest tenth, where T-10 is Te
        return "period", 2
    for quantity, patterns in _RANKED.items():
        for place, pattern in enumerate(patterns):
            if pattern.fullmatch(name):
                return quantity, _KNOWN - place
    if HEIGHT.fullmatch(name):
        return "hs", 2 if name.startswith(("wave", "sea")) else 1
    if PERIOD.fullmatch(name):
        return "period", 2 if len(name) > 1 else 1
    return None


def _included(text: str) -> list[tuple[str, int, re.Pattern[str]]]:
    """The one quantity whose name is among the words, if there is just one."""
    found = [(quantity, 3, pattern) for quantity, pattern in _NAMED.items() if pattern.search(text)]
    if not found:
        vague = (("hs", 1, HEIGHT), ("period", 1, PERIOD))
        found = [one for one in vague if any(len(match[0]) > 1 for match in one[2].finditer(text))]
        found = [one for one in found if one[0] == "period" or "wave" in text or _PART.search(text)]
    return found if len(found) == 1 else []


def _objection(rest: str, fit: tuple[str, int]) -> str:
    """Why the rest of a label's words rule the column out."""
    if FLAG.search(rest):
        return "is a quality flag"
    if _PART.search(rest) and not _WHOLE.search(rest):
        return "is only a part of the sea"
    if _STATISTIC.search(rest) or (fit[0] == "hs" and fit[1] < 3 and _OTHER_HEIGHT.search(rest)):
        return "is another statistic"
    return ""
