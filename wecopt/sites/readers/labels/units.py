"""Finds the units that labels and titles state."""

import re
from collections.abc import Iterable

from wecopt.common.errors import WecoptError
from wecopt.sites.readers.labels import names

LENGTHS = {"m": 1.0, "ft": 0.3048, "cm": 0.01, "mm": 0.001, "dm": 0.1, "in": 0.0254}
HERTZ, RADIANS = "Hz", "rad/s"

_SPELLINGS = {
    "m": "m|meters?|metres?",
    "ft": "ft|feet|foot",
    "cm": "cm|centimet..s?",
    "mm": "mm|millimet..s?",
    "dm": "dm",
    "in": "inch|inches|in",
    "s": "s|secs?|seconds?",
    HERTZ: "hz|hertz|1 s|s 1|cps",
    RADIANS: "rad(ians?)? (per )?(s|secs?|seconds?)( 1)?",
    "hours a year": "(h|hrs?|hours?|d|days?) ((per|a) )?(a|y|yr|year|annum)( 1)?",
    "hours": "h|hrs?|hours?|days?",
    "%": "pct|per ?cent",
    "other": r"km|yd|yards?|fathoms?|ms|min|minutes?|deg\w*( \w+)?|c|k|celsius|kelvin|rad|[hk]?pa|mb|kg( .*)?|kn|"
    r"knots?|[km]?w(h|att)?s?( .*)?|[km]?j( .*)?|m s( 1)?|mm (h|hr|day)|m ?[23]( .*)?|m of water.*",
}
_ANY_LENGTH = re.compile(rf"(?<!\d )\b({'|'.join(_SPELLINGS[unit] for unit in LENGTHS)})\b")
# What may follow a unit in a sentence. After "Ft" or "CM", any other word makes it part of a name.
_AFTER_UNIT = re.compile(r"$|/|(and|vs|versus|against|by|with|at|for|from|off|in|x|rows?|columns?|bins?|s|secs?)\b")
_OF_SOMETHING_ELSE = re.compile(r"\b((depth|deep|elevation|altitude|distance|sensor)( \w+)?|(hh|dd|yy|yyyy)( /)?) $")


def stated(label: str) -> tuple[str, str]:
    """The unit in a column's brackets or at the end of its name: its kind, a key of `_SPELLINGS`, and its text."""
    bracketed = [part for group in re.findall(r"[(\[]([^)\]]*)", label) for part in group.split(",")]
    for text in bracketed:
        if kind := "%" if "%" in text else "other" if "°" in text else _kind(names.words(text)):
            return kind, text.strip()
    name = names.bare(label).split()
    for start in range(1, len(name)):
        text = " ".join(name[start:])
        # The ends of H_s, T_m and Hs_min are no units.
        if (
            text != "min"
            and (kind := _kind(text))
            and (len(text) > 1 or names.meaning(" ".join(name[:start])).rank > 1)
        ):
            return kind, text
    return ("%", "%") if "%" in label else ("", "")


def _kind(text: str) -> str:
    return next((kind for kind, pattern in _SPELLINGS.items() if re.fullmatch(pattern, text)), "")


def misfit(label: str, quantity: str) -> str:
    """Why the label's unit cannot be that of the quantity, if it cannot."""
    kind, text = stated(label)
    allowed = LENGTHS if quantity == "hs" else (HERTZ, RADIANS) if quantity == "fp" else ("s",)
    return f"has the unit '{text}'" if kind and kind not in allowed else ""


def length(labels: Iterable[str]) -> str | None:
    """The first unit of length in the labels. One that belongs to a number, a depth or a place is passed over."""
    for label in labels:
        text = " / ".join(map(names.words, re.split(r"[)\],;/]", label))).strip()
        if named := names.HEIGHT.search(text):
            text = text[named.end() :] + " / " + text[: named.start()]
        for match in _ANY_LENGTH.finditer(text):
            if _is_unit(match, label) and not _OF_SOMETHING_ELSE.search(text[: match.start()]):
                return _kind(match[0])
    return None


def _is_unit(match: re.Match[str], label: str) -> bool:
    rest = match.string[match.end() :].strip()
    if match[0] == "in":
        return rest[:1] in ("", "/")
    may_be_name = match[0] == "ft" or (len(match[0]) == 2 and match[0] not in label)
    return not may_be_name or any(pattern.match(rest) for pattern in (_AFTER_UNIT, names.PERIOD, names.HEIGHT))


def about_heights(titles: Iterable[str]) -> list[str]:
    """The titles in which a unit would be that of the wave height."""
    said = ((title, names.words(title)) for title in titles)
    return [title for title, text in said if names.HEIGHT.search(text) or re.match(r"units?\b", text)]


def refuse_foreign(labels: Iterable[str], line: int) -> None:
    """Refuse a bracketed unit of a scatter table's bins that cannot be converted."""
    for label in labels:
        for unit in re.findall(r"[(\[]([^)\]]*)", label):
            if re.fullmatch(r"km|yd|yards?|fathoms?|hz|rad s|ms|min|minutes?", names.words(unit)):
                raise WecoptError(
                    f"The label '{label}' at line {line} gives the unit '{unit}'. Give periods in seconds, and "
                    "heights in m, cm, mm or ft."
                )


def of_frequency(labels: Iterable[str]) -> set[str]:
    """Which of Hz and rad/s the labels mention, as the unit of a frequency or within that of a density."""
    text = " ".join(names.words(label) for label in labels)
    signs = {HERTZ: r"(?<![a-z])(hz|hertz)\b", RADIANS: r"(?<![a-z])(rad|radians?|omega|ω|angular)\b"}
    return {unit for unit, sign in signs.items() if re.search(sign, text)}
