"""Study files: the user's, and those that ship with wecopt."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from wecopt.common.errors import WecoptError, option, unknown, warn, worded
from wecopt.common.passwords import holds_password
from wecopt.common.text import decode, read_bytes
from wecopt.model import session_class
from wecopt.study_file.definition import Study
from wecopt.study_file.toml_text import parse

LARGEST = 200_000
StudyLike: TypeAlias = Study | Mapping[str, Any] | str | PathLike[str]


def bundled() -> dict[str, Path]:
    """The bundled studies: inside the package once it is built, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    folder = package / "studies" if (package / "studies").is_dir() else package.parent / "studies"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def bundled_path(name: str) -> Path:
    studies, stem = bundled(), name.lower().removesuffix(".toml")
    if stem not in studies:
        raise unknown("bundled study", name, studies)
    return studies[stem]


def as_study(source: StudyLike) -> Study:
    """The study that `source` is, describes, or is the path or bundled name of."""
    if isinstance(source, Study):
        return source
    if isinstance(source, Mapping):
        return Study(**session_class.by_name(source))
    if not isinstance(source, str | PathLike):
        raise WecoptError(f"A study is a file's path, a Study or a dict of its keys, not a {type(source).__name__}.")
    if holds_password(str(source)) and not Path(source).exists():
        raise WecoptError(f"A database's URL stands where a study's file belongs. Give it as {option('store')}.")
    return read_study(_locate(Path(source)))


def with_waves(study: Study, waves: Mapping[str, Any]) -> Study:
    """The study with some keys of [waves] replaced. A site given here is found from the current folder."""
    given = {key: value for key, value in waves.items() if value is not None}
    if not given:
        return study
    data = study.to_dict()
    if "site" in given or "sea" in given:
        data["waves"] = {key: value for key, value in data["waves"].items() if not key.startswith(("site", "sea"))}
    if isinstance(given.get("site"), str | PathLike):
        given["site"] = str(Path(given["site"]).expanduser().absolute())
    if any(key.startswith(("site", "sea", "spectrum", "gamma")) for key in given):
        data.get("attachments", {}).pop("site", None)
    return Study(**data | {"waves": data["waves"] | given})


def read_study(path: Path) -> Study:
    text = decode(read_bytes(path, "study file", LARGEST))
    try:
        return Study(**{"name": path.stem, "folder": str(path.absolute().parent)} | parse(text, path.parent))
    except WecoptError as error:
        raise WecoptError(f"In {path}: {error}") from None


def _locate(path: Path) -> Path:
    for candidate in (path, Path(f"{path}.toml")):
        if candidate.is_file():
            return candidate
    if str(path).removesuffix(".toml") in bundled():
        if path.suffix:
            warn(f"There is no {path} here, so the bundled study is used.")
        return bundled_path(str(path))
    if not path.exists():
        init = worded(python="wecopt.init('starter')", shell="'wecopt init starter'")
        raise WecoptError(f"There is no study file {path}. Check the path, or write one by {init}.")
    return path
