"""How a study differs from one that is stored."""

import hashlib
import json
from collections.abc import Collection, Iterator
from typing import Any

from wecopt.common.errors import WecoptError, option, worded
from wecopt.study_file.definition import Study

RUN_SETTINGS = ("trials", "timeout", "stop")
"""The keys of [search] that say how long a study runs, and may change without making it another."""


def differences(stored: Study, given: Study, defaulted: Collection[str] = ()) -> list[str]:
    """A line for each setting in which the two define different studies.

    `defaulted` names the parameters that neither states, whose defaults may differ between releases.
    """
    old, new = dict(settings(stored)), dict(settings(given))
    skipped = {f"parameters.{name}" for name in defaulted}
    lines = [
        f"{key}: stored {_show(old.get(key))}, now {_show(new.get(key))}"
        for key in old | new
        if old.get(key) != new.get(key) and key not in skipped
    ]
    return [*lines, *changed_files(stored, given).values()]


def changed_files(stored: Study, given: Study) -> dict[str, str]:
    """A line for each attachment whose contents differ."""
    old, new = stored.attachments or {}, given.attachments or {}
    return {
        key: f"checksum of the {key} file: stored {_checksum(old.get(key))}, now {_checksum(new.get(key))}"
        for key in old | new
        if not _same_content(old.get(key), new.get(key))
    }


def changed_error(name: str, lines: list[str], offer_start: bool = True) -> WecoptError:
    listing = "".join(f"\n  {line}" for line in lines)
    start = f"  start from them, and keep it too:  {option('from_', name)}\n"
    return WecoptError(
        f"A different study called '{name}' is already stored:{listing}\nIts trials are untouched. You can\n"
        f"{start * offer_start}  replace it:  {option('overwrite', True)}\n"
        f"  run this one beside it:  {option('name', 'NEW')} or {option('store')}\n"
        f"  carry on with the stored one:  {worded(python=f'wecopt.resume({name!r})', shell='wecopt resume')}"
    )


def settings(study: Study) -> Iterator[tuple[str, Any]]:
    """What defines the study, by dotted key. A file is defined by what it holds, wherever it lies."""
    data = study.to_dict()
    for key in ("name", "folder", "attachments"):
        data.pop(key, None)
    for key in RUN_SETTINGS:
        data["search"].pop(key, None)
    data["waves"].pop("site", None)
    for name in study.attachments or {}:
        data["parameters"].pop(name, None)
    data["device"] = data["device"].replace("\\", "/").rpartition("/")[2]
    data["constraints"].sort()
    for key, value in data.items():
        if isinstance(value, dict):
            yield from ((f"{key}.{inner}", setting) for inner, setting in value.items())
            yield key, "set"  # An empty table may mean something, as [cost] does.
        else:
            yield key, value


def _same_content(old: Any, new: Any) -> bool:
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return bool(old == new)
    if old.get("python") != new.get("python"):  # A class's checksum is of its compiled code, which Python may change.
        return True
    if "checksum" in old:
        return bool(old["checksum"] == new.get("checksum"))
    # A later reader may take more from the same file, so only what the stored one took is compared.
    taken = [name for name, value in old.items() if value is not None and name not in ("source", "notes")]
    return json.dumps([old[name] for name in taken]) == json.dumps([new.get(name) for name in taken])


def _checksum(content: Any) -> str:
    stated = content.get("checksum") if isinstance(content, dict) else None
    return _show(content and (stated or hashlib.sha256(json.dumps(content).encode()).hexdigest())[:12])


def _show(value: Any) -> str:
    return "not set" if value is None else json.dumps(value, ensure_ascii=False)
