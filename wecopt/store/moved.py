"""Finds a stored study's own files after its project has been moved or copied."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from wecopt.model import user_file
from wecopt.store.interface import Store
from wecopt.store.stored_study import FOLDER, HEADER, StoredStudy
from wecopt.study_file.definition import Study


def way_to_folder(study: Study, store: Store) -> dict[str, Any]:
    """The attribute that leads from a store to a study's files, and still does if the two move together."""
    with suppress(ValueError):  # On Windows there is no way from one drive to another.
        if study.folder and store.home:
            return {FOLDER: Path(os.path.relpath(study.folder, store.home)).as_posix()}
    return {}


def with_folder_found(stored: StoredStudy, store: Store) -> StoredStudy:
    """The study, with its folder set to the first likely one that holds its device file, or else its data."""
    data = stored.attributes[HEADER]["study"]
    if data.get("folder") and (file := _own_file(data)):
        with suppress(OSError):
            places = _places(data["folder"], stored.attributes.get(FOLDER), store.home)
            stored.folder = next((os.path.normpath(place) for place in places if (place / file).exists()), None)
    return stored


def _own_file(data: dict[str, Any]) -> str | None:
    if found := user_file.split(data["device"]):
        return found[0]
    files = (data["parameters"].get(name) for name in data.get("attachments", {}))
    return next((file for file in [*files, data["waves"].get("site")] if isinstance(file, str)), None)


def _places(former: str, way: str | None, home: Path | None) -> Iterator[Path]:
    if home and way:
        yield Path(os.path.normpath(home.absolute() / way))
    yield Path(former)
    # The project is most often the store's parent or the current folder, and the files may lie some way inside it.
    parts = [part for part in former.replace("\\", "/").split("/")[1:] if part]
    for root in [*([home.absolute().parent] if home else []), Path.cwd()]:
        yield from (root.joinpath(*parts[start:]) for start in range(len(parts) + 1))
