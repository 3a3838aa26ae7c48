"""Lists the panel codes' file formats, each of which has its reader in one file here."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from wecopt.panels.readers import aqwa, bemio, capytaine, nemoh, wamit, wamit_out
from wecopt.panels.table import BemTable


class Format(NamedTuple):
    """`recognises` is given the path and the file's first bytes, of which a folder has none."""

    name: str
    recognises: Callable[[Path, bytes], bool]
    read: Callable[[Path], BemTable]


FORMATS = (
    Format("a Nemoh.cal or its folder", nemoh.recognises, nemoh.read_nemoh),
    Format("BEMIO's .h5", bemio.recognises, bemio.read_bemio),
    Format("Capytaine's NetCDF file", capytaine.recognises, capytaine.read_capytaine),
    Format("WAMIT's .1", wamit.recognises, wamit.read_wamit),
    Format("WAMIT's .out", wamit_out.recognises, wamit_out.read_wamit_out),
    Format("AQWA's .AH1", aqwa.recognises, aqwa.read_aqwa),
)
"""The first that recognises a file reads it."""
