"""Where a command's pictures and pages go."""

from pathlib import Path
from typing import TYPE_CHECKING

from wecopt.cli.options import STORE
from wecopt.cli.output import note

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def output_folder(store: str | Path) -> Path:
    """Where pictures and pages go by default: the store, or `results` if that is a database."""
    from wecopt.store.location import is_url

    return Path(STORE if is_url(store) else store).expanduser()


def default_output(store: str | Path, name: str, ending: str) -> Path:
    from wecopt.store.folder import file_stem

    return output_folder(store) / (file_stem(name) + ending)


def write_picture(figure: "Figure", output: Path | None, store: str, name: str, ending: str) -> None:
    """Save a figure as `output`, or else in the store under the name, and say where."""
    from wecopt.report.style import save

    path = output or default_output(store, name, ending)
    save(figure, path)
    note(f"Wrote {path}.")
