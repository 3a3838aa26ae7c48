"""Names a panel code's modes as body:motion, and finds the one that a user means."""

import re
from collections.abc import Sequence

from wecopt.common.errors import WecoptError, unknown

TRANSLATIONS = ("surge", "sway", "heave")
ROTATIONS = ("roll", "pitch", "yaw")
RIGID = TRANSLATIONS + ROTATIONS


def body_of(mode: str) -> str:
    return mode.rpartition(":")[0]


def motion_of(mode: str) -> str:
    return mode.rpartition(":")[2]


def numbered(number: int) -> str:
    """WAMIT's modes run from 1 to 6 for the first body, 7 to 12 for the second, and so on."""
    return f"{(number - 1) // 6 + 1}:{RIGID[(number - 1) % 6]}"


def named(name: str) -> str:
    """Capytaine's modes are Motion, or body__Motion."""
    body, _, motion = name.strip().lower().rpartition("__")
    return f"{body or 1}:{motion}"


def body_names(stated: Sequence[str]) -> list[str]:
    """The names that a file gives its bodies, as single words, or else their numbers if those would be unclear."""
    names = [re.sub(r"\W+", "_", name.lower()).strip("_") for name in stated]
    clear = len(set(names)) == len(names) and all(name and not re.fullmatch(r"(body)?_?\d+", name) for name in names)
    return names if clear else [str(number) for number in range(1, len(names) + 1)]


def find_mode(text: str, modes: Sequence[str]) -> str:
    """The mode that `text` means. A motion with no body is that of the first body that has it."""
    word = text.strip().lower()
    bodies = list(dict.fromkeys(map(body_of, modes)))
    word = numbered(int(word)) if word.isdecimal() else word
    # Longer names come first, so that a mode called "tip_heave" is not taken for the heave of a body "tip".
    for mode in sorted(modes, key=lambda mode: -len(motion_of(mode))):
        found = re.fullmatch(rf"(?:(.+?)[\s:._]+)?{re.escape(motion_of(mode))}", word)
        if found and (found[1] is None or _body(found[1], bodies) == body_of(mode)):
            return mode
    raise unknown("mode", text.strip(), modes if len(bodies) > 1 else map(motion_of, modes))


def find_modes(text: str, modes: Sequence[str]) -> tuple[str, ...]:
    found = tuple(find_mode(word, modes) for word in split(text))
    if not found or len(set(found)) < len(found):
        raise WecoptError(f"modes is '{text}'. List one or more modes, each once, as in surge,pitch.")
    return found


def split(text: str) -> list[str]:
    """The items of a list, with or without its brackets and quotes."""
    words = (word.strip(" '\"") for word in re.split("[,;]", text.strip().strip("[]()")))
    return [word for word in words if word]


def _body(word: str, bodies: list[str]) -> str | None:
    """The body with this name, this number, or this word in its name."""
    if word in bodies:
        return word
    if number := re.fullmatch(r"(?:body)?[ _]?(\d+)", word):
        position = int(number[1])
        if all(body.isdecimal() for body in bodies):
            return str(position)
        return bodies[position - 1] if 0 < position <= len(bodies) else None
    matches = [body for body in bodies if word in re.split(r"[\W_]+", body)]
    return matches[0] if len(matches) == 1 else None
