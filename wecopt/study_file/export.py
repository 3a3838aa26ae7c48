"""Writing a study as a study file."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomlkit

from wecopt.common.errors import WecoptError
from wecopt.model import session_class, user_file
from wecopt.study_file.definition import Study
from wecopt.study_file.waves_table import IN_MEMORY


def starting_from(study: Study, values: Mapping[str, Any]) -> Study:
    """The same study, with each searched parameter starting at its value."""
    box = study.box
    starts = {n: d.model_copy(update={"start": values[n]}) for n, d in zip(box.names, box.dimensions, strict=True)}
    return study.replace(parameters=starts)


def to_toml(study: Study, folder: Path | None = None) -> str:
    """The study file. If it is to be saved in `folder`, its paths are made to lead from there."""
    data = {k: v for k, v in study.to_dict().items() if k not in ("name", "folder", "attachments") and v != []}
    if folder is not None and (found := user_file.split(study.device)):
        data["device"] = f"{_moved(study, found[0], folder)}:{found[1]}"
    if folder is not None and study.waves.site and study.waves.site != IN_MEMORY:
        data["waves"]["site"] = _moved(study, study.waves.site, folder)
    for name, spec in data["parameters"].items():
        if folder is not None and name in (study.attachments or {}) and spec != IN_MEMORY:
            data["parameters"][name] = _moved(study, spec, folder)
        if isinstance(spec, dict):
            data["parameters"][name] = table = tomlkit.inline_table()
            table.update(spec)
    return tomlkit.dumps(data)


def write_study(study: Study, path: Path, title: str) -> None:
    """Write a new file. One that exists is left alone."""
    if session_class.is_named(study.device):
        raise WecoptError("A study file cannot name a class of a Python session. Put the class in a file of its own.")
    text = f"# {title}\n\n{to_toml(study, path.parent)}"
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise WecoptError(f"{path} already exists, and is unchanged. Give a new name.") from None
    except OSError as error:
        raise WecoptError(f"Cannot write {path}: {error.strerror}. Choose another place.") from None


def _moved(study: Study, relative: str, folder: Path) -> str:
    """The path from `folder`, with the slashes that every system reads."""
    if Path(relative).is_absolute():
        return relative
    try:
        return Path(os.path.relpath(study.path(relative), folder)).as_posix()
    except ValueError:  # On Windows there is no way from one drive to another.
        return study.path(relative).absolute().as_posix()
