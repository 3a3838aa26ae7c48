"""`wecopt.init`, `site` and `describe_hull`, which write and describe the files that a study reads.

Each imports what it needs, so that writing a study does not wait for the readers.
"""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Any

from wecopt.common.errors import WecoptError, warn
from wecopt.study_file.loading import bundled_path
from wecopt.study_file.waves_table import waves_section

if TYPE_CHECKING:
    import pandas as pd

    from wecopt.analysis.hull_description import HullSummary


def init(name: str) -> list[Path]:
    """Write a bundled study, and any data that it names, into the current folder. Returns the paths, its own first."""
    source = bundled_path(name)
    text = source.read_text("utf-8")
    others = [path for path in sorted(source.parent.iterdir()) if path.suffix != ".toml" and f'"{path.stem}.' in text]
    copies = {Path(path.name): path.read_bytes() for path in [source, *others]}
    try:
        for path, content in copies.items():
            if path.exists() and (path.suffix == ".toml" or path.read_bytes() != content):
                raise WecoptError(f"{path} is already here, and is unchanged. Move it to get a fresh copy.")
        for path, content in copies.items():
            path.write_bytes(content)
    except OSError as error:
        raise WecoptError(f"Cannot write {source.name}: {error.strerror}. Go to a writable folder.") from None
    return list(copies)


def site(
    source: Any,
    *,
    depth: float = math.inf,
    water_density: float = 1025.0,
    gravity: float = 9.81,
    records: bool = False,
    **keys: Any,
) -> "pd.DataFrame":
    """A site's figures, with their units, or with `records` a row for each record.

    `source` is a file's path, a DataFrame or an xarray dataset, and `keys` are those of [waves], such as `site_where`.
    The result's `attrs["account"]` says what was read.
    """
    import pandas as pd

    from wecopt.analysis.site_statistics import checked_water, each_record, summary

    water, section = checked_water(depth, water_density, gravity), waves_section({**keys, "site": source})
    found = section.records(Path())
    reduced = section.reduced(found)
    warn(*reduced.notes)
    if records:
        table = pd.DataFrame(each_record(found, water))
    else:
        figures = summary(found, reduced, water)
        table = pd.DataFrame(figures, columns=["quantity", "value", "unit"]).set_index("quantity")
    table.attrs = {"account": reduced.account, "skipped": dict(found.skipped), "site": reduced.to_dict()}
    return table


def describe_hull(file: Any, **given: Any) -> "HullSummary":
    """Read a hull file as `bem-body` would, with those of its parameters that concern the file.

    Without `modes`, each mode that the waves drive is cleaned alone. With it, those modes are cleaned together.
    """
    from wecopt.analysis.hull_description import summarise

    return summarise(file, given)
